#include "maths/delay/timing.h"

#include <gsl/gsl_sf_bessel.h>
#include <stdlib.h>

#include "base/memory.h"

/* The days either side that have a say in a blurred day. They reach out to BLUR_SDS. */
enum { NEIGHBOURS = 5 };
static const double BLUR_SDS = 3;

/* Each day's belief before it is blurred. A variance of 0 means that it has none. */
typedef struct {
    Normal *moments;
    size_t days;
} Course;

/* The weight of each neighbour, from the day itself outwards, and how many days apart they are. */
typedef struct {
    double weight[NEIGHBOURS + 1];
    size_t stride;
} Blur;

/* The discrete analogue of a normal curve, exp(-v) I_k(v), has the variance v however small. */
static Blur blur_of(const Delay *delay) {
    double variance = delay->error * delay->error;
    Blur blur = {.stride = 1 + (size_t)(BLUR_SDS * sqrt(variance) / NEIGHBOURS)};
    variance /= (double)(blur.stride * blur.stride);
    for (int k = 0; k <= NEIGHBOURS; k++)
        blur.weight[k] = gsl_sf_bessel_In_scaled(k, variance);
    return blur;
}

static bool has_moments(const Course *course, size_t day) {
    return day < course->days && course->moments[day].variance > 0;
}

/* The belief about `other`, a day after `day`. Past the end of the estimates it goes on widening as
 * it did before the end, or else blurring would lend the last days the certainty of earlier ones.
 */
static Normal later_moments(const Course *course, size_t day, size_t other) {
    size_t end = day;
    while (end < other && has_moments(course, end + 1))
        end++;
    Normal later = course->moments[end];
    size_t mirrored = end - (other - end);
    if (has_moments(course, mirrored))
        later.variance += fmax(later.variance - course->moments[mirrored].variance, 0);
    return later;
}

static void blur_day(const Course *course, const Blur *blur, size_t day, Mixture *log_r) {
    double total = blur->weight[0];
    if (log_r->count > MOST_PARTS - 2 * NEIGHBOURS)
        mixture_reset(log_r, course->moments[day]);
    for (int i = 0; i < log_r->count; i++)
        log_r->weight[i] *= total;
    for (int k = -NEIGHBOURS; k <= NEIGHBOURS; k++) {
        size_t other = day + (size_t)k * blur->stride;
        if (k == 0 || (k < 0 && !has_moments(course, other)))
            continue;
        Normal part = k < 0 ? course->moments[other] : later_moments(course, day, other);
        double gap = (part.mean - course->moments[day].mean) / k;
        part.variance += gap * gap / 12; /* so that a ramp is not drawn as a row of peaks */
        mixture_add(log_r, blur->weight[abs(k)], part);
        total += blur->weight[abs(k)];
    }
    for (int i = 0; i < log_r->count; i++)
        log_r->weight[i] /= total;
}

static void blur_timing(Verdict *verdicts, size_t days, const Delay *delay) {
    Course log_r = {allocate(2 * days, sizeof(Normal)), days};
    Course infections = {log_r.moments + days, days};
    for (size_t day = 0; day < days; day++)
        if (verdicts[day].log_r.count > 0) {
            log_r.moments[day] = mixture_moments(&verdicts[day].log_r);
            infections.moments[day] = verdicts[day].infections;
        }
    Blur blur = blur_of(delay);
    for (size_t day = 0; day < days; day++)
        if (verdicts[day].log_r.count > 0) {
            blur_day(&log_r, &blur, day, &verdicts[day].log_r);
            Mixture mixture;
            mixture_reset(&mixture, verdicts[day].infections);
            blur_day(&infections, &blur, day, &mixture);
            verdicts[day].infections = mixture_moments(&mixture);
        }
    free(log_r.moments);
}

void date_by_infection(Verdict *verdicts, const Curve *curves, size_t days, const Delay *delay) {
    size_t last = last_reported(curves, days), usual = (size_t)lround(delay->mean);
    for (size_t day = 0; day < days; day++) {
        Verdict *verdict = &verdicts[day];
        verdict->withdrawn |= MOVED_BY_DELAY;
        verdict->flags |= curves[day + usual < last ? day + usual : last].flags & MOVED_BY_DELAY;
        if (verdict->log_r.count > 0)
            verdict->flags |= delay_flags(delay, day, last);
    }
    if (delay->error > 0)
        blur_timing(verdicts, days, delay);
}
