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

typedef struct {
    const Curve *curves;
    size_t days;
    size_t ahead; /* days after those, which a delay hides */
    const PosteriorSettings *settings;
    Bank bank;
    Day *day;
    double *log_evidence; /* by day */
    Ending ending;
    Trace trace;
} Walk;

static void start(const Walk *walk, Lanes *lanes) {
    Prior prior = walk->settings->prior;
    if (prior.rate == 0) {
        bank_start(&walk->bank, 0, FIRST_SD * FIRST_SD, lanes);
    } else { /* the log-normal with the gamma's mean and sd */
        double variance = log1p(1 / prior.shape);
        bank_start(&walk->bank, log(prior.shape / prior.rate) - variance / 2, variance, lanes);
    }
    for (int lane = 0; lane < MOST_LANES && walk->curves->assumed_r > 0; lane++)
        lanes->states[covariance_entry(Z, Z)].lane[lane] = FIRST_COURSE_VARIANCE;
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

    const double *weight = weight_before(bank, day);
    double log_scale;
    Normal expected = reported_moments(bank, &day->lanes, weight, true);
    Observation *seen = &day->observation;
    *seen = observation_fit(curve, expected, &walk->trace, &log_scale);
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
    day->surprise = (seen->mean - expected.mean) *
                    sqrt(seen->precision / (1 + seen->precision * expected.variance));

    track_take_in(bank, day);
    walk->log_evidence[t] = NAN;
    if (walk->settings->evidence && curve->model)
        walk->log_evidence[t] =
            mixed_loglik(bank, weight, day->loglik) + log_scale + curve->model->log_constant(curve);
}

static void filter(Walk *walk) {
    walk->day[0].t = 0;
    start(walk, &walk->day[0].lanes);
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

static void judge(Walk *walk, size_t t, Verdict *verdict) {
    const Bank *bank = &walk->bank;
    const Day *day = &walk->day[t];
    size_t latest = t < walk->days ? t : walk->days - 1;
    withhold(verdict, t == latest ? walk->log_evidence[t] : NAN);
    if (!has_estimate(walk, latest))
        return;
    verdict->flags = 0;
    double sigmas[MOST_WAYS];
    for (int w = 0; w < MOST_WAYS; w++)
        sigmas[w] = day->weight[w] * bank->sigma[w];
    verdict->sigma = vector_total(sigmas);
    mix_lanes(bank, day, &verdict->log_r);
    if (walk->settings->past_only)
        weigh_ending(walk, t);
    if (ending_mix(&walk->ending, t, &verdict->log_r))
        verdict->flags |= FLAG_ABRUPT;
    if (walk->settings->delay)
        verdict->by_report = ending_mix_reported(
            &walk->ending, t, reported_moments(bank, &day->lanes, day->weight, false));
    if (is_cut_short(&walk->curves[latest], &verdict->log_r))
        verdict->flags |= FLAG_EDGE;
}

/* How many days from `t` on have no pressure. */
static size_t silence_at(const Curve *curves, size_t days, size_t t) {
    size_t end = t;
    while (end < days && (curves[end].flags & FLAG_NO_PRESSURE))
        end++;
    return end - t;
}

static void walk_outbreak(Walk *walk) {
    filter(walk);
    if (walk->settings->past_only)
        return;
    weigh_ending(walk, walk->days - 1);
    track_run_on(&walk->bank, &walk->day[walk->days - 1], walk->ahead);
    track_smooth(&walk->bank, walk->day, walk->days);
}

/* Each outbreak is walked on its own, since one that has died out says nothing about the next.
 * With a delay, each verdict is about the day that lies the cascade's shift earlier, and the last
 * outbreak runs on for that long. */
static void walk_reports(const Curve *curves, size_t days, const PosteriorSettings *settings,
                         Listener listener) {
    size_t shift = settings->delay ? settings->delay->cascade.shift : 0;
    Verdict verdict;
    Walk walk = {.settings = settings, .log_evidence = allocate(days, sizeof(double))};
    bank_init(&walk.bank, settings->sigma, settings->trusts_counts, settings->delay != NULL);
    walk.day = track_allocate(&walk.bank, days + shift);
    for (size_t t = 0; t < days;) {
        for (size_t end = t + silence_at(curves, days, t); t < end; t++) {
            withhold(&verdict, NAN);
            listener.hear(listener.context, t, &verdict);
        }
        walk.curves = curves + t;
        walk.days = 0;
        while (t + walk.days < days && silence_at(curves, days, t + walk.days) < ENDING_SILENCE)
            walk.days++;
        if (walk.days == 0)
            continue;
        walk.ahead = t + walk.days == days ? shift : 0;
        walk_outbreak(&walk);
        for (size_t i = 0; i < walk.days + walk.ahead; i++, t++) {
            judge(&walk, i, &verdict);
            if (verdict.log_r.count > 0 && !settings->past_only && t + UNSETTLED_DAYS >= days)
                verdict.flags |= FLAG_PROVISIONAL;
            listener.hear(listener.context, t, &verdict);
        }
    }
    free_aligned(walk.day);
    free(walk.log_evidence);
    trace_free(&walk.trace);
}

void walk_through(const Curve *curves, size_t days, const PosteriorSettings *settings,
                  Listener listener) {
    if (!settings->delay) {
        walk_reports(curves, days, settings, listener);
        return;
    }
    Redating redating = redating_open(settings->delay, curves, days);
    walk_reports(curves, days, settings, (Listener){redating_keep, &redating});
    redating_close(&redating, listener);
}
