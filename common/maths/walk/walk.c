#include "maths/walk/walk.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "maths/posterior/belief.h"
#include "maths/walk/ending.h"
#include "maths/walk/observation.h"
#include "maths/walk/redating.h"

enum {
    REACH = 6,          /* days that an estimate may lie from any information */
    ENDING_SILENCE = 7, /* days without pressure that end an outbreak */
    UNSETTLED_DAYS = 7, /* at the end, which more data will change most */
};

/* Of log R on the first day, unless a prior is given: R is then between 1/4 and 4. */
static const double FIRST_SD = 0.7;

/* A smooth course was fitted to the samples, so only they may say where the infections start. */
static const double FIRST_COURSE_VARIANCE = 1;

/* Such a course takes R's daily steps for noise, the more so the more noise there is. So every way
 * gets further steps: the least, and this share of a sample's sd, up to the most. */
static const double LEAST_HIDDEN_SD = 0.013, HIDDEN_SHARE = 0.045, MOST_HIDDEN_SD = 0.032;

/* The exposure at which a lurch has half its variance. */
static const double FEW = 20;

/* The most that a warm-up day is trusted: an sd of 0.5 in log R. */
static const double WARMUP_PRECISION = 4;

/* A report is inexplicable if even the best way loses this much log-likelihood on it, as on a miss
 * of 7 standard deviations. But a curve with less than the other precision may have its top far out
 * only to keep its slope. It is excused what a belief with a variance of 1 would lose too. */
static const double INEXPLICABLE = 25, SURE_PRECISION = 2;

/* With a delay, R is bent to fit such a report. On each side of it, that reaches for the delay's
 * mean and this many of its standard deviations. */
static const double BENT_SDS = 3;

typedef struct {
    const Curve *curves;
    size_t days;
    size_t ahead; /* days after those, which a delay hides */
    const PosteriorSettings *settings;
    Bank bank;
    Day *day;
    Verdict *verdicts;
    Ending ending;
    Trace trace;
} Walk;

static void start(const Walk *walk, PerLane *states) {
    Prior prior = walk->settings->prior;
    if (prior.rate == 0) {
        bank_start(&walk->bank, 0, FIRST_SD * FIRST_SD, states);
    } else { /* the log-normal with the gamma's mean and sd */
        double variance = log1p(1 / prior.shape);
        bank_start(&walk->bank, log(prior.shape / prior.rate) - variance / 2, variance, states);
    }
    for (int lane = 0; lane < MOST_LANES && walk->curves->assumed_r > 0; lane++)
        states[covariance_entry(Z, Z)].lane[lane] = FIRST_COURSE_VARIANCE;
}

/* A Poisson curve whose exposure lacks the days before the series is sharp and too high, and would
 * make R seem to move wildly. A model that knows of echoes has allowed for that itself. */
static bool is_misleading(const Walk *walk, const Curve *curve) {
    return (curve->flags & FLAG_WARMUP) && curve->echo_days == 0 && walk->settings->sigma == 0;
}

static void follow_course(const Curve *curve, Observation *seen) {
    double noise_sd = sqrt(1 / curve->exposure + curve->overdispersion);
    double step_sd = fmin(LEAST_HIDDEN_SD + HIDDEN_SHARE * noise_sd, MOST_HIDDEN_SD);
    seen->guided = true;
    seen->assumed = log(curve->assumed_r);
    seen->echo_days = curve->echo_days;
    seen->step_variance = step_sd * step_sd;
}

static void take_in(Walk *walk, size_t t) {
    const Bank *bank = &walk->bank;
    const Curve *curve = &walk->curves[t];
    Day *day = &walk->day[t];

    const Model *scored = walk->settings->evidence ? curve->model : NULL;
    double log_scale = NAN;
    Normal expected = track_expect(bank, day);
    Observation *seen = &day->observation;
    *seen = observation_fit(curve, expected, &walk->trace, scored ? &log_scale : NULL);
    /* A count that was filled in echoes as a reported one would. */
    seen->echo_variance =
        curve->model || t == 0 ? curve->echo_variance : day[-1].observation.echo_variance;
    seen->echo_days = curve->model || t == 0 ? curve->echo_days : day[-1].observation.echo_days;
    if (curve->assumed_r > 0)
        follow_course(curve, seen);
    seen->scarcity = curve->model ? 1 / (1 + pow(curve->exposure / FEW, 2)) : 0;
    if (is_misleading(walk, curve) && seen->precision > WARMUP_PRECISION) {
        seen->precision = WARMUP_PRECISION;
        log_scale = NAN;
    }
    if (walk->settings->delay)
        cascade_staying(&walk->settings->delay->cascade, walk->curves, walk->days, t,
                        seen->staying);
    double miss = seen->mean - expected.mean;
    day->surprise = miss * sqrt(seen->precision / (1 + seen->precision * expected.variance));

    track_take_in(bank, day);
    double excused = seen->precision < SURE_PRECISION
                         ? miss * miss * seen->precision / (2 + 2 * seen->precision)
                         : 0;
    day->inexplicable = -day->best_loglik > INEXPLICABLE + excused;
    if (scored)
        walk->verdicts[t].log_evidence =
            mixed_loglik(bank, day, &day->loglik) + log_scale + scored->log_constant(curve);
}

static void filter(Walk *walk) {
    walk->day[0].t = 0;
    start(walk, walk->day[0].states);
    take_in(walk, 0);
    for (size_t t = 1; t < walk->days; t++) {
        track_foretell(&walk->bank, &walk->day[t]);
        take_in(walk, t);
    }
}

/* A plain random walk has no rivals. */
static void weigh_ending(Walk *walk, size_t last) {
    if (walk->settings->sigma == 0)
        ending_weigh(&walk->ending, &walk->bank, walk->day, walk->curves, last, walk->ahead,
                     walk->settings);
}

static bool has_estimate(const Walk *walk, size_t t) {
    size_t last = walk->settings->past_only ? t : t + REACH;
    return !(walk->curves[t].flags & FLAG_NO_PRESSURE) &&
           is_informed(walk->curves, t < REACH ? 0 : t - REACH,
                       last < walk->days ? last : walk->days - 1);
}

/* A table that is still rising where it ends holds the belief down without pressing on it. */
static bool is_cut_short(const Curve *curve, const Mixture *mixture) {
    const Grid *table = &curve->table;
    return curve->model && table->count > 1 &&
           table->values[table->count - 1] > table->values[table->count - 2] &&
           exp(mixture_moments(mixture).mean) > NEAR_THE_END * grid_r_max(table);
}

/* Returns the typical daily change in log R. */
VECTORISED static double list_lanes(const Bank *bank, const Hindsight *hindsight,
                                    Mixture *restrict mixture) {
    const Margins *log_r = &hindsight->lanes.log_r;
    double sigma[MOST_LANES], scale = 1 / lanes_sum(hindsight->share.lane);
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++) {
        mixture->weight[i] = hindsight->share.lane[i] * scale;
        mixture->mean[i] = log_r->mean.lane[i];
        mixture->variance[i] = larger(log_r->variance.lane[i], LEAST_VARIANCE);
        sigma[i] = hindsight->share.lane[i] * bank->sigma.lane[i];
    }
    mixture->count = MOST_LANES;
    return lanes_sum(sigma) * scale;
}

static void judge(Walk *walk, size_t t, const Hindsight *hindsight) {
    Verdict *verdict = &walk->verdicts[t];
    size_t latest = t < walk->days ? t : walk->days - 1;
    if (!has_estimate(walk, latest))
        return;
    verdict->flags = 0;
    verdict->sigma = list_lanes(&walk->bank, hindsight, &verdict->log_r);
    if (walk->settings->past_only)
        weigh_ending(walk, t);
    if (ending_mix(&walk->ending, t, &verdict->log_r))
        verdict->flags |= FLAG_ABRUPT;
    if (walk->settings->delay)
        verdict->by_report = ending_mix_reported(
            &walk->ending, t, hindsight_moments(hindsight, &hindsight->lanes.by_report));
    if (is_cut_short(&walk->curves[latest], &verdict->log_r))
        verdict->flags |= FLAG_EDGE;
}

static void flag_bent_days(Walk *walk) {
    const Delay *delay = walk->settings->delay;
    size_t reach = (size_t)(delay->mean + BENT_SDS * delay->sd), end = walk->days + walk->ahead;
    for (size_t report = 0; report < walk->days; report++) {
        if (!walk->day[report].inexplicable)
            continue;
        size_t own = report + delay->cascade.shift; /* the verdict about that day's infections */
        for (size_t t = own > reach ? own - reach : 0; t <= own + reach && t < end; t++)
            if (walk->verdicts[t].log_r.count > 0)
                walk->verdicts[t].flags |= FLAG_EDGE;
    }
}

/* How many days from `t` on have no pressure. */
static size_t silence_at(const Curve *curves, size_t days, size_t t) {
    size_t end = t;
    while (end < days && (curves[end].flags & FLAG_NO_PRESSURE))
        end++;
    return end - t;
}

static void walk_outbreak(Walk *walk) {
    bool past_only = walk->settings->past_only;
    size_t last = walk->days - 1;
    filter(walk);
    if (!past_only)
        weigh_ending(walk, last);
    track_run_on(&walk->bank, &walk->day[last], walk->ahead);
    Hindsight hindsight;
    for (size_t t = walk->days + walk->ahead; t-- > 0;) {
        hindsight_move(&hindsight, &walk->bank, &walk->day[t], !past_only && t < last);
        judge(walk, t, &hindsight);
    }
    if (walk->settings->delay)
        flag_bent_days(walk);
}

static Verdict *without_estimates(size_t count) {
    Verdict *verdicts = reallocate(NULL, count, sizeof *verdicts);
    for (Verdict *verdict = verdicts; verdict < verdicts + count; verdict++) {
        withhold(verdict);
        verdict->by_report = (Normal){NAN, NAN};
        verdict->log_evidence = NAN;
    }
    return verdicts;
}

/* Each outbreak is walked on its own, since one that has died out says nothing about the next.
 * With a delay, each verdict is at first about the day that lies the cascade's shift earlier, and
 * the last outbreak runs on for that long. */
Verdict *walk_through(const Curve *curves, size_t days, const PosteriorSettings *settings) {
    size_t shift = settings->delay ? settings->delay->cascade.shift : 0;
    Verdict *verdicts = without_estimates(days + shift);
    Walk walk = {.settings = settings};
    bank_init(&walk.bank, settings->sigma, settings->trusts_counts, settings->delay != NULL);
    walk.day = track_allocate(&walk.bank, days + shift);
    for (size_t first = 0, end = 0; (first = end + silence_at(curves, days, end)) < days;) {
        for (end = first; end < days && silence_at(curves, days, end) < ENDING_SILENCE;)
            end++;
        walk.curves = curves + first;
        walk.verdicts = verdicts + first;
        walk.days = end - first;
        walk.ahead = end == days ? shift : 0;
        walk_outbreak(&walk);
    }
    free_aligned(walk.day);
    trace_free(&walk.trace);
    for (size_t t = days > UNSETTLED_DAYS ? days - UNSETTLED_DAYS : 0; t < days + shift; t++)
        if (verdicts[t].log_r.count > 0 && !settings->past_only)
            verdicts[t].flags |= FLAG_PROVISIONAL;
    if (settings->delay)
        redate(verdicts, curves, days, settings->delay);
    return verdicts;
}
