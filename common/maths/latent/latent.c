#include "maths/latent/latent.h"

#include <stdlib.h>

#include "base/memory.h"
#include "maths/counts/nearby.h"
#include "maths/delay/timing.h"
#include "maths/latent/last_reports.h"
#include "maths/posterior/belief.h"
#include "maths/walk/observation.h"

/* With --past-only, each day is fitted afresh to at most this many days before it. */
enum { REMEMBERED_DAYS = 26 * 7 };

/* A day is `abrupt` from this chance of an event on, or once the log of the share reported has
 * moved by the other within the last reports. */
static const double ABRUPT_CHANCE = 0.4, ABRUPT_SHIFT = M_LN2;

/* The log-likelihood that a miss of some eight standard deviations loses. */
static const double INEXPLICABLE = 35;

/* A day, which lies `part` of the way from one knot to the next. */
typedef struct {
    int knot;
    double part;
} Place;

static Place place_of(const Epidemic *epidemic, int day) {
    int knot = knot_of(epidemic, day);
    return (Place){knot, 1 - (double)(knot_day(epidemic, knot) - day) / epidemic->step};
}

/* A part for each process model and ending. Between knots a step in log R may have come yet or not,
 * which adds to the variance. */
VECTORISED static void mix(const Fit *fit, Place at, int quantity, Mixture *mixture) {
    double part = at.part, rest = 1 - part, total = 0;
    double between = quantity != OF_REPORT_R ? tuning.between_knots * part * rest : 0;
    mixture->count = 0;
    for (const Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
        const KnotFit *after = &pack->knots[at.knot], *before = after - 1;
        Lanes model = rest * before->weight + part * after->weight;
        bool has_events = at.knot > fit->first_moved_knot;
        for (int ending = 0; ending < (has_events ? ENDINGS : 1); ending++) {
            const Normals *a = &before->estimate[ending][quantity],
                          *b = &after->estimate[ending][quantity];
            Lanes weight = has_events ? model * pack->ending[ending] : model;
            Lanes mean = rest * a->mean + part * b->mean;
            Lanes variance =
                rest * a->variance + part * b->variance + between * after->step * after->step;
            for (int l = 0; l < LANES; l++)
                if (weight[l] > NEGLIGIBLE_WEIGHT) {
                    mixture_add(mixture, weight[l],
                                (Normal){mean[l], larger(variance[l], LEAST_VARIANCE)});
                    total += weight[l];
                }
        }
    }
    for (int i = 0; i < mixture->count; i++)
        mixture->weight[i] /= total;
}

static Normal moments_at(const Fit *fit, int day, int quantity) {
    Mixture mixture;
    mix(fit, place_of(&fit->epidemic, day), quantity, &mixture);
    return mixture_moments(&mixture);
}

/* About the infections of `day`, which are mostly reported on the other. */
static void judge(const Fit *fit, int day, int reported, Verdict *verdict) {
    Place at = place_of(&fit->epidemic, day);
    int shown = knot_of(&fit->epidemic, reported);
    mix(fit, at, OF_R, &verdict->log_r);
    double begun = 0;
    verdict->sigma = 0;
    for (const Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++)
        for (int l = 0; l < LANES; l++) {
            verdict->sigma += pack->knots[at.knot].weight[l] * pack->sigma[l];
            begun += pack->knots[shown].weight[l] * pack->knots[shown].begun[l];
        }
    verdict->flags &= ~(Flags)FLAG_NO_DATA;
    if (begun > ABRUPT_CHANCE || (shown > fit->settled.knots &&
                                  fabs(fit->knots[shown].log_share -
                                       fit->knots[fit->settled.knots].log_share) > ABRUPT_SHIFT))
        verdict->flags |= FLAG_ABRUPT;
    if (!fit->settings->delay)
        return;
    verdict->infections = moments_at(fit, day, OF_INFECTIONS);
    if (!fit->curves[fit->measurements->first].is_rate) /* the day's own chance */
        verdict->infections.variance += log1p(tuning.daily_chance * exp(-verdict->infections.mean));
    verdict->infections.mean += log(fit->measurements->case_size);
}

/* The day's own likelihood of R, averaged over what the earlier reports predict. */
static double log_evidence(const Fit *fit, size_t i, const Curve *curve, Trace *scratch) {
    const Measurement *measured = &fit->measurements[i];
    Mixture forecast = {0};
    for (const Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++)
        for (int l = 0; l < LANES; l++)
            mixture_add(
                &forecast, pack->knots[fit->reports[i].knot].weight[l],
                (Normal){pack->reports[i].forecast.mean[l], pack->reports[i].forecast.variance[l]});
    Normal log_r = mixture_moments(&forecast);
    if (!measured->tabulated)
        log_r.mean -= log((curve->is_rate ? 1 : measured_days(measured)) * curve->exposure);
    double log_scale = NAN;
    Observation seen = observation_fit(curve, log_r, scratch, &log_scale);
    double spread = 1 + seen.precision * log_r.variance, miss = seen.mean - log_r.mean;
    return log_scale + curve->model->log_constant(curve) -
           (seen.precision * miss * miss / spread + log(spread)) / 2;
}

/* What is said of the reports from day `first` on. This model's judgement of a long report or a
 * rate replaces that of the likelihood stage. */
static void judge_reports(const Fit *fit, const Curve *curves, int first, Verdict *verdicts) {
    Trace scratch = {0};
    for (size_t i = 0; i < fit->count; i++) {
        const Measurement *measured = &fit->measurements[i];
        bool outlier = report_average(fit, i, offsetof(ReportFit, outlier)) > OUTLIER_CHANCE;
        for (int day = measured->first > first ? measured->first : first; day <= measured->last;
             day++) {
            if (measured_days(measured) >= LONG_REPORT || curves[day].is_rate)
                verdicts[day].withdrawn = FLAG_OUTLIER | FLAG_ABRUPT;
            verdicts[day].flags |= outlier ? FLAG_OUTLIER : 0;
            if (fit->settings->evidence && curves[day].model)
                verdicts[day].log_evidence = log_evidence(fit, i, &curves[day], &scratch);
        }
    }
    trace_free(&scratch);
}

/* A user's curves say nothing of the infections' level, which is taken from the counts nearby. Its
 * error is theirs, and that of R over the generations of the delay. */
static void scale_to_counts(const Fit *fit, const Curve *curves, Outbreak days, int lag,
                            Verdict *verdicts) {
    const double fade = 0.85, generations = lag / generation_mean(fit->generation);
    size_t count = days.end - days.first;
    double *counted = allocate(4 * count, sizeof *counted), *fitted = counted + count;
    double *near_counted = fitted + count, *near_fitted = near_counted + count;
    for (size_t i = 0; i < count; i++) {
        int day = (int)(days.first + i);
        counted[i] = larger(curves[day].count, 0);
        fitted[i] = curves[day].count >= 0
                        ? exp(log_reported(&fit->epidemic, curves,
                                           &(Measurement){.first = day, .last = day})
                                  .value)
                        : 0;
    }
    sum_both_nearby(counted, fitted, count, 1, fade, near_counted, near_fitted);
    for (int day = (int)days.first > lag ? (int)days.first - lag : 0; day < (int)days.end; day++) {
        size_t reported = (size_t)day + (size_t)lag;
        size_t i = reported < days.end ? reported - days.first : count - 1;
        Normal *infections = &verdicts[day].infections;
        infections->mean +=
            log((near_counted[i] + counted[i] + 0.5) / (near_fitted[i] + fitted[i]));
        if (verdicts[day].log_r.count > 0)
            infections->variance =
                1 / (near_counted[i] + counted[i] + 0.5) +
                generations * generations * mixture_moments(&verdicts[day].log_r).variance;
    }
    free(counted);
}

typedef struct {
    const Curve *curves;
    size_t days;
    const PosteriorSettings *settings;
    Verdict *verdicts;
} Task;

/* A long report that says something speaks for all its days, however few cases it has. */
static bool is_estimated(const Task *task, Outbreak fitted, size_t day) {
    const Curve *curves = task->curves;
    size_t first = day, end = curves_report_end(curves, fitted.end, day);
    while (first > fitted.first && curves[first - 1].shares_next)
        first--;
    if (end - first >= LONG_REPORT && curves[(first + end) / 2].model)
        return !(curves[day].flags & FLAG_NO_PRESSURE);
    return has_estimate(curves, fitted, day, task->settings->past_only);
}

/* Flags `edge` where no course of R explains the reports: where the path did not settle, and at the
 * end if even the best event leaves the last reports far out. */
static void flag_misfits(const Fit *fit, int first, int last, Verdict *verdicts) {
    int settled = fit->settled.knots;
    double loglik = 0;
    for (const Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++)
        for (int k = settled; k < fit->epidemic.knots; k++)
            for (int l = 0; l < LANES; l++)
                loglik += pack->knots[fit->epidemic.knots - 1].weight[l] * pack->knots[k].loglik[l];
    for (int day = first; day <= last; day++) {
        int k = knot_of(&fit->epidemic, day);
        if (verdicts[day].log_r.count > 0 &&
            (fit->knots[k].unsettled || (k >= settled && loglik < -INEXPLICABLE)))
            verdicts[day].flags |= FLAG_EDGE;
    }
}

/* Fits the days of `fitted`, and gives verdicts from `first` on. With a delay, each day takes the
 * standing of the report that comes the mean delay later, or of the last. */
static void estimate(const Task *task, Outbreak fitted, size_t first) {
    const PosteriorSettings *settings = task->settings;
    Fit fit;
    if (!fit_open(&fit, task->curves, fitted, settings, false))
        return;
    int lag = settings->delay ? (int)lround(settings->delay->mean) : 0, last = (int)fitted.end - 1;
    int measured = fit.measurements[fit.count - 1].last;
    int from = (int)first - lag > fit.epidemic.origin ? (int)first - lag : fit.epidemic.origin + 1;
    int to = fitted.end < task->days ? last - lag : last;
    from = from > 0 ? from : 0;
    for (int day = from; day <= to; day++) {
        int latest = day > measured ? day : measured;
        int reported = day + lag < latest || fitted.end < task->days ? day + lag : latest;
        if (is_estimated(task, fitted, (size_t)reported))
            judge(&fit, day, reported, &task->verdicts[day]);
    }
    for (int day = (int)first; settings->delay && day <= last; day++)
        if (day > fit.epidemic.origin && is_estimated(task, fitted, (size_t)day))
            task->verdicts[day].by_report = moments_at(&fit, day, OF_REPORT_R);
    flag_misfits(&fit, from, to, task->verdicts);
    judge_reports(&fit, task->curves, (int)first, task->verdicts);
    if (settings->delay && fit.measurements->tabulated)
        scale_to_counts(&fit, task->curves, (Outbreak){(size_t)fit.measurements->first, fitted.end},
                        lag, task->verdicts);
    fit_close(&fit);
}

/* Each report's days are judged as the last of a series. */
static void estimate_as_it_went(const Task *task, Outbreak outbreak) {
    for (size_t first = outbreak.first, end, oldest = first; first < outbreak.end; first = end) {
        end = curves_report_end(task->curves, outbreak.end, first);
        while (first - oldest > REMEMBERED_DAYS)
            oldest = curves_report_end(task->curves, outbreak.end, oldest);
        estimate(task, (Outbreak){oldest, end}, first);
    }
}

void latent_through(const Curve *curves, size_t days, const PosteriorSettings *settings,
                    Verdict *verdicts) {
    Task task = {curves, days, settings, verdicts};
    for (Outbreak outbreak = {0}; next_outbreak(curves, days, &outbreak);)
        if (settings->past_only)
            estimate_as_it_went(&task, outbreak);
        else
            estimate(&task, outbreak, outbreak.first);
    if (settings->delay)
        date_by_infection(verdicts, curves, days, settings->delay);
}
