#include "maths/walk/track.h"

#include "base/memory.h"
#include "maths/walk/mixture.h"
#include "maths/walk/trees.h"

Day *track_allocate(size_t count) {
    const size_t state_bytes = STORED_ENTRIES * sizeof(PerLane);
    Day *days = allocate_aligned(count, sizeof(Day) + state_bytes, _Alignof(Day));
    for (size_t t = 0; t < count; t++)
        days[t].states = (PerLane *)((char *)(days + count) + t * state_bytes);
    return days;
}

static const Day *day_before(const Day *day) {
    static const Day EVEN;
    return day->t > 0 ? day - 1 : &EVEN;
}

/* Each lane's share of the belief, on any scale. */
LANEWISE void weigh_lanes(const Bank *bank, const double *standing, const PerLane *states,
                          double *restrict share) {
    const PerLane *weight = &states[WEIGHT_ENTRY];
    double best = lanes_largest(standing);
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++)
        share[i] =
            bank->prior.lane[i] * weight->lane[i] * vector_decay((float)(standing[i] - best));
}

LANEWISE Normal mix(const double *share, const double *mean, const double *variance) {
    double first[MOST_LANES], second[MOST_LANES];
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++) {
        first[i] = share[i] * mean[i];
        second[i] = share[i] * (variance[i] + mean[i] * mean[i]);
    }
    double scale = 1 / lanes_sum(share), mixed = lanes_sum(first) * scale;
    return (Normal){mixed, larger(lanes_sum(second) * scale - mixed * mixed, LEAST_VARIANCE)};
}

void track_foretell(const Bank *bank, Day *day) {
    const Day *yesterday = day - 1;
    day->t = yesterday->t + 1;
    trees_foretell(bank, yesterday->states, &yesterday->observation, day->states);
}

VECTORISED static Normal mix_foretold(const Bank *bank, const Day *day) {
    const PerLane *s = day->states;
    double share[MOST_LANES], mean[MOST_LANES], variance[MOST_LANES];
    weigh_lanes(bank, day_before(day)->standing.lane, day->states, share);
    const PerLane *own_mean = &s[mean_entry(X)], *own = &s[covariance_entry(X, X)],
                  *both = &s[covariance_entry(X, Z)];
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++) {
        mean[i] = own_mean->lane[i] - s[mean_entry(Z)].lane[i];
        variance[i] = own->lane[i] + (s[covariance_entry(Z, Z)].lane[i] - 2 * both->lane[i]);
    }
    return mix(share, mean, variance);
}

Normal track_expect(const Bank *bank, const Day *day) {
    return mix_foretold(bank, day);
}

/* What a day adds to a way's standing: for long, and for a while. */
typedef struct {
    double score, blunder;
} Marks;

LANEWISE Marks marks_of(const Bank *bank, const Day *day, double best, double trust, int lane) {
    double loss = best - day->loglik.lane[lane];
    return (Marks){-trust * (smaller(loss, weighing.worst_day) + bank->handicap.lane[lane]),
                   -larger(loss - weighing.worst_day, 0)};
}

static double trust_in(const Day *day) {
    return day->observation.precision > 0 ? weighing.tempering : 0;
}

VECTORISED static void score_ways(const Bank *bank, const Day *restrict before, Day *restrict day) {
    double best = day->best_loglik = lanes_largest(day->loglik.lane), trust = trust_in(day);
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++) {
        Marks marks = marks_of(bank, day, best, trust, i);
        double disgrace = weighing.remembered * before->disgrace.lane[i] + marks.blunder;
        day->standing.lane[i] =
            weighing.retained * (before->standing.lane[i] - before->disgrace.lane[i]) +
            marks.score + disgrace;
        day->disgrace.lane[i] = disgrace;
    }
}

void track_take_in(const Bank *bank, Day *day) {
    trees_update(bank, day->states, &day->observation, &day->loglik);
    score_ways(bank, day_before(day), day);
}

VECTORISED static double mix_likelihoods(const Bank *bank, const Day *day, const PerLane *loglik) {
    double share[MOST_LANES], joint[MOST_LANES], peak = lanes_largest(loglik->lane);
    weigh_lanes(bank, day_before(day)->standing.lane, day->states, share);
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++)
        joint[i] = share[i] * vector_decay((float)(loglik->lane[i] - peak));
    return peak + log(lanes_sum(joint) / lanes_sum(share));
}

double mixed_loglik(const Bank *bank, const Day *day, const PerLane *loglik) {
    return mix_likelihoods(bank, day, loglik);
}

/* By the day's standings and what the later days scored, to which the day then adds its own. */
VECTORISED static void share_belief(Hindsight *restrict h, const Bank *bank, const Day *day) {
    double standing[MOST_LANES], best = day->best_loglik, trust = trust_in(day);
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++) {
        Marks marks = marks_of(bank, day, best, trust, i);
        standing[i] = day->standing.lane[i] + (h->scores.lane[i] + h->blunders.lane[i]);
        h->scores.lane[i] = weighing.retained * (h->scores.lane[i] + marks.score);
        h->blunders.lane[i] = weighing.remembered * (h->blunders.lane[i] + marks.blunder);
    }
    weigh_lanes(bank, standing, h->news, h->share.lane);
}

void hindsight_move(Hindsight *hindsight, const Bank *bank, const Day *day, bool followed) {
    if (followed) {
        trees_recall(bank, day->states, &day->observation, hindsight->news);
    } else {
        *hindsight = (Hindsight){0};
        hindsight->news[WEIGHT_ENTRY] = day->states[WEIGHT_ENTRY];
    }
    smoother_unupdate(day->states, &day->observation, hindsight->news, &hindsight->log_r);
    share_belief(hindsight, bank, day);
}

VECTORISED static Normal mix_margins(const PerLane *share, const Margins *margins) {
    return mix(share->lane, margins->mean.lane, margins->variance.lane);
}

Normal hindsight_moments(const Hindsight *hindsight) {
    return mix_margins(&hindsight->share, &hindsight->log_r);
}
