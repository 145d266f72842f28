#include "maths/walk/walk.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "maths/posterior/belief.h"
#include "maths/walk/ending.h"
#include "maths/walk/observation.h"

/* The exposure at which a lurch has half its variance. */
static const double FEW = 20;

/* The most that a warm-up day is trusted: an sd of 0.5 in log R. */
static const double WARMUP_PRECISION = 4;

typedef struct {
    const Curve *curves;
    size_t days;
    const PosteriorSettings *settings;
    Bank bank;
    Day *day;
    Verdict *verdicts;
    Ending ending;
    Trace trace;
} Walk;

/* A Poisson curve whose exposure lacks the days before the series is sharp and too high, and would
 * make R seem to move wildly. A model that knows of echoes has allowed for that itself. */
static bool is_misleading(const Walk *walk, const Curve *curve) {
    return (curve->flags & FLAG_WARMUP) && curve->echo_days == 0 && walk->settings->sigma == 0;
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
    seen->scarcity = curve->model ? 1 / (1 + pow(curve->exposure / FEW, 2)) : 0;
    if (is_misleading(walk, curve) && seen->precision > WARMUP_PRECISION) {
        seen->precision = WARMUP_PRECISION;
        log_scale = NAN;
    }
    double miss = seen->mean - expected.mean;
    day->surprise = miss * sqrt(seen->precision / (1 + seen->precision * expected.variance));

    track_take_in(bank, day);
    if (scored)
        walk->verdicts[t].log_evidence =
            mixed_loglik(bank, day, &day->loglik) + log_scale + scored->log_constant(curve);
}

static void filter(Walk *walk) {
    walk->day[0].t = 0;
    Normal first = first_log_r(walk->settings->prior);
    bank_start(&walk->bank, first.mean, first.variance, walk->day[0].states);
    take_in(walk, 0);
    for (size_t t = 1; t < walk->days; t++) {
        track_foretell(&walk->bank, &walk->day[t]);
        take_in(walk, t);
    }
}

/* A plain random walk has no rivals. */
static void weigh_ending(Walk *walk, size_t last) {
    if (walk->settings->sigma == 0)
        ending_weigh(&walk->ending, &walk->bank, walk->day, walk->curves, last, walk->settings);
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
    const Margins *log_r = &hindsight->log_r;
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
    if (!has_estimate(walk->curves, (Outbreak){0, walk->days}, t, walk->settings->past_only))
        return;
    verdict->flags = 0;
    verdict->sigma = list_lanes(&walk->bank, hindsight, &verdict->log_r);
    if (walk->settings->past_only)
        weigh_ending(walk, t);
    if (ending_mix(&walk->ending, t, &verdict->log_r))
        verdict->flags |= FLAG_ABRUPT;
    if (is_cut_short(&walk->curves[t], &verdict->log_r))
        verdict->flags |= FLAG_EDGE;
}

static void walk_outbreak(Walk *walk) {
    bool past_only = walk->settings->past_only;
    size_t last = walk->days - 1;
    filter(walk);
    if (!past_only)
        weigh_ending(walk, last);
    Hindsight hindsight;
    for (size_t t = walk->days; t-- > 0;) {
        hindsight_move(&hindsight, &walk->bank, &walk->day[t], !past_only && t < last);
        judge(walk, t, &hindsight);
    }
}

void walk_through(const Curve *curves, size_t days, const PosteriorSettings *settings,
                  Verdict *verdicts) {
    Walk walk = {.settings = settings, .day = track_allocate(days)};
    bank_init(&walk.bank, settings->sigma, settings->trusts_counts);
    for (Outbreak outbreak = {0}; next_outbreak(curves, days, &outbreak);) {
        walk.curves = curves + outbreak.first;
        walk.verdicts = verdicts + outbreak.first;
        walk.days = outbreak.end - outbreak.first;
        walk_outbreak(&walk);
    }
    free_aligned(walk.day);
    trace_free(&walk.trace);
}
