#include "maths/walk/redating.h"

#include <gsl/gsl_sf_bessel.h>
#include <stdlib.h>

#include "base/memory.h"

/* The days either side that have a say in a blurred day. They reach out to BLUR_SDS. */
enum { NEIGHBOURS = 5 };
static const double BLUR_SDS = 3;

/* The doubt about timing that remains when the delay is known: this many days for each by which
 * the cascade misses it, and for each day of its own spread. */
static const double DOUBT_OF_MISFIT = 1, DOUBT_OF_SPREAD = 0.15;

/* What stays with the day of the report. */
struct Reported {
    Normal log_r;
    double log_evidence;
};

Redating redating_open(const Delay *delay, const Curve *curves, size_t days) {
    Redating redating = {delay,
                         curves,
                         days,
                         reallocate(NULL, days, sizeof(Verdict)),
                         allocate(days, sizeof(Normal)),
                         allocate(days, sizeof(Reported))};
    for (size_t day = 0; day < days; day++)
        withhold(&redating.verdicts[day], NAN);
    return redating;
}

void redating_keep(void *context, size_t day, Verdict *verdict) {
    Redating *redating = context;
    size_t shift = redating->delay->cascade.shift;
    if (day < redating->days)
        redating->reported[day] = (Reported){verdict->by_report, verdict->log_evidence};
    if (day < shift || verdict->log_r.count == 0)
        return;
    redating->moments[day - shift] = mixture_moments(&verdict->log_r);
    redating->verdicts[day - shift] = *verdict;
}

/* The weight of each neighbour, from the day itself outwards, and how many days apart they are. */
typedef struct {
    double weight[NEIGHBOURS + 1];
    size_t stride;
} Blur;

/* The discrete analogue of a normal curve, exp(-v) I_k(v), has the variance v however small. */
static Blur blur_of(const Delay *delay) {
    double misfit = DOUBT_OF_MISFIT * delay->cascade.misfit, spread = DOUBT_OF_SPREAD * delay->sd;
    double variance = delay->error * delay->error + misfit * misfit + spread * spread;
    Blur blur = {.stride = 1 + (size_t)(BLUR_SDS * sqrt(variance) / NEIGHBOURS)};
    variance /= (double)(blur.stride * blur.stride);
    for (int k = 0; k <= NEIGHBOURS; k++)
        blur.weight[k] = gsl_sf_bessel_In_scaled(k, variance);
    return blur;
}

static bool has_moments(const Redating *redating, size_t day) {
    return day < redating->days && redating->moments[day].variance > 0;
}

/* The belief about `other`, a day after `day`. Past the end of the estimates it goes on widening as
 * it did before the end, or else blurring would lend the last days the certainty of earlier ones.
 */
static Normal later_moments(const Redating *redating, size_t day, size_t other) {
    size_t end = day;
    while (end < other && has_moments(redating, end + 1))
        end++;
    Normal later = redating->moments[end];
    size_t mirrored = end - (other - end);
    if (has_moments(redating, mirrored))
        later.variance += fmax(later.variance - redating->moments[mirrored].variance, 0);
    return later;
}

static void blur_day(const Redating *redating, const Blur *blur, size_t day, Mixture *log_r) {
    double total = blur->weight[0];
    for (int i = 0; i < log_r->count; i++)
        log_r->weight[i] *= total;
    for (int k = -NEIGHBOURS; k <= NEIGHBOURS; k++) {
        size_t other = day + (size_t)k * blur->stride;
        if (k == 0 || (k < 0 && !has_moments(redating, other)))
            continue;
        Normal part = k < 0 ? redating->moments[other] : later_moments(redating, day, other);
        double gap = (part.mean - redating->moments[day].mean) / k;
        part.variance += gap * gap / 12; /* so that a ramp is not drawn as a row of peaks */
        mixture_add(log_r, blur->weight[abs(k)], part);
        total += blur->weight[abs(k)];
    }
    for (int i = 0; i < log_r->count; i++)
        log_r->weight[i] /= total;
}

void redating_close(Redating *redating, Listener listener) {
    const Delay *delay = redating->delay;
    Blur blur = blur_of(delay);
    size_t last = last_reported(redating->curves, redating->days),
           usual = (size_t)lround(delay->mean);
    for (size_t day = 0; day < redating->days; day++) {
        Verdict *verdict = &redating->verdicts[day];
        Flags carried =
            redating->curves[day + usual < last ? day + usual : last].flags & MOVED_BY_DELAY;
        if (carried & FLAG_NO_PRESSURE)
            withhold(verdict, NAN);
        verdict->by_report = redating->reported[day].log_r;
        verdict->log_evidence = redating->reported[day].log_evidence;
        verdict->flags |= carried;
        if (verdict->log_r.count > 0) {
            blur_day(redating, &blur, day, &verdict->log_r);
            verdict->flags |= delay_flags(delay, day, last);
        }
        listener.hear(listener.context, day, verdict);
    }
    free(redating->verdicts);
    free(redating->moments);
    free(redating->reported);
}
