#include "maths/posterior/verdict.h"

#include "base/calendar.h"
#include "base/memory.h"
#include "maths/counts/spans.h"
#include "maths/latent/latent.h"
#include "maths/posterior/belief.h"
#include "maths/walk/walk.h"

enum {
    REACH = 6,              /* days that an estimate may lie from any information */
    ENDING_SILENCE = 7,     /* days without pressure that end an outbreak */
    UNSETTLED_DAYS = 7,     /* at the end, which more data will change most */
    RECENT_DAYS = 8 * WEEK, /* over which the latest rhythm of reporting is judged */
};

/* Of log R on the first day, unless a prior is given: R is then between 1/4 and 4. */
static const double FIRST_SD = 0.7;

/* A gamma prior becomes the log-normal with its mean and sd. */
Normal first_log_r(Prior prior) {
    if (prior.rate == 0)
        return (Normal){0, FIRST_SD * FIRST_SD};
    double variance = log1p(1 / prior.shape);
    return (Normal){log(prior.shape / prior.rate) - variance / 2, variance};
}

/* How many days from `t` on have no pressure. */
static size_t silence_at(const Curve *curves, size_t days, size_t t) {
    size_t end = t;
    while (end < days && (curves[end].flags & FLAG_NO_PRESSURE))
        end++;
    return end - t;
}

bool next_outbreak(const Curve *curves, size_t days, Outbreak *outbreak) {
    outbreak->first = outbreak->end += silence_at(curves, days, outbreak->end);
    while (outbreak->end < days && silence_at(curves, days, outbreak->end) < ENDING_SILENCE)
        outbreak->end++;
    return outbreak->first < days;
}

bool has_estimate(const Curve *curves, Outbreak outbreak, size_t day, bool past_only) {
    size_t first = day < outbreak.first + REACH ? outbreak.first : day - REACH;
    size_t last = past_only ? day : day + REACH;
    return !(curves[day].flags & FLAG_NO_PRESSURE) &&
           is_informed(curves, first, last < outbreak.end ? last : outbreak.end - 1);
}

/* Whether most of the counted days from `first` up to `end` belong to long reports. */
static bool is_weekly(const Curve *curves, size_t first, size_t end) {
    size_t counted = 0, weekly = 0;
    for (size_t next; first < end; first = next) {
        next = curves_report_end(curves, end, first);
        size_t days = curves[next - 1].model && curves[first].count >= 0 ? next - first : 0;
        counted += days;
        weekly += days >= LONG_REPORT ? days : 0;
    }
    return 2 * weekly > counted;
}

/* The walk takes each day's exposure for known, as it nearly is when counts come daily. Without
 * later rows, the choice must rest on the first report. */
static bool needs_latent_infections(const Curve *curves, size_t days,
                                    const PosteriorSettings *settings) {
    if (settings->latent || settings->delay)
        return true;
    size_t first = 0;
    while (first < days && !curves[first].model)
        first++;
    if (first == days || curves[first].model == &table_model)
        return false;
    if (curves[first].is_rate)
        return true;
    if (settings->past_only)
        return is_weekly(curves, first, curves_report_end(curves, days, first));
    return is_weekly(curves, first, days) ||
           (days > RECENT_DAYS && is_weekly(curves, days - RECENT_DAYS, days));
}

Verdict *verdicts_of(const Curve *curves, size_t days, const PosteriorSettings *settings) {
    Verdict *verdicts = reallocate(NULL, days, sizeof *verdicts);
    for (Verdict *verdict = verdicts; verdict < verdicts + days; verdict++) {
        verdict->log_r.count = 0;
        verdict->flags = FLAG_NO_DATA;
        verdict->withdrawn = 0;
        verdict->by_report = verdict->infections = (Normal){NAN, NAN};
        verdict->log_evidence = verdict->sigma = NAN;
    }
    if (needs_latent_infections(curves, days, settings))
        latent_through(curves, days, settings, verdicts);
    else
        walk_through(curves, days, settings, verdicts);
    for (size_t t = days > UNSETTLED_DAYS ? days - UNSETTLED_DAYS : 0; t < days; t++)
        if (verdicts[t].log_r.count > 0 && !settings->past_only)
            verdicts[t].flags |= FLAG_PROVISIONAL;
    return verdicts;
}
