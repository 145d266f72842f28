#include "maths/walk/track.h"

#include "base/memory.h"
#include "maths/walk/smoother.h"

/* The share of its evidence that a way keeps each day, so that the choice can change with time. */
static const double RETAINED = 0.993;

/* No way is quite the truth. So evidence counts a little less than in full, and one bad day costs
 * a way at most this much log-likelihood against the best. */
static const double TRUST = 0.88, WORST_DAY = 2;

/* But a way cannot speak for the days near one that it could not explain. There it bears this share
 * of the rest of the loss, which fades by the other each day. */
static const double BLAME = 1, REMEMBERED = 0.88;

static size_t state_bytes(const Bank *bank) {
    return (size_t)stored_entries(bank->motion.members) * sizeof(PerLane);
}

Day *track_allocate(const Bank *bank, size_t count) {
    Day *days = allocate_aligned(count, sizeof(Day) + state_bytes(bank), _Alignof(Day));
    for (size_t t = 0; t < count; t++)
        days[t].lanes.states = (PerLane *)((char *)(days + count) + t * state_bytes(bank));
    return days;
}

void track_copy(const Bank *bank, Day *to, const Day *from) {
    PerLane *own = to->lanes.states;
    *to = *from;
    to->lanes.states = memcpy(own, from->lanes.states, state_bytes(bank));
}

_Static_assert((int)MOST_WAYS == (int)VECTOR, "the loops over the ways take them as one vector");

LANEWISE void weigh_ways(const Bank *bank, Day *day) {
    double work[MOST_WAYS], weight[MOST_WAYS];
    memcpy(work, day->standing, sizeof work);
    double best = vector_largest(work);
#pragma omp simd
    for (int w = 0; w < MOST_WAYS; w++)
        work[w] = weight[w] = bank->prior[w] * vector_decay((float)(day->standing[w] - best));
    double scale = 1 / vector_total(work);
#pragma omp simd
    for (int w = 0; w < MOST_WAYS; w++)
        day->weight[w] = weight[w] * scale;
}

VECTORISED static void list_lanes(const Bank *bank, const Day *day, Mixture *restrict mixture) {
    const PerLane *states = day->lanes.states;
#pragma omp simd
    for (int i = 0; i < MOST_LANES; i++) {
        mixture->weight[i] = day->weight[bank->way_of[i]] * day->lanes.weight.lane[i];
        mixture->mean[i] = states[mean_entry(X)].lane[i];
        mixture->variance[i] = larger(states[covariance_entry(X, X)].lane[i], LEAST_VARIANCE);
    }
    mixture->count = bank->motion.packs * PACK;
}

void mix_lanes(const Bank *bank, const Day *day, Mixture *mixture) {
    list_lanes(bank, day, mixture);
}

/* Of a member, less z if it is `echoed`. */
VECTORISED static Normal mixed_moments(const Bank *bank, const Lanes *lanes,
                                       const double *way_weight, int member, bool echoed) {
    const PerLane *s = lanes->states;
    const double *own_mean = s[mean_entry(member)].lane,
                 *both = s[covariance_entry(member, Z)].lane;
    const double *own_variance = s[covariance_entry(member, member)].lane;
    double echo = echoed, first[PACK] = {0}, second[PACK] = {0};
    for (int done = 0; done < bank->motion.packs * PACK; done += PACK)
#pragma omp simd
        for (int i = 0; i < PACK; i++) {
            int lane = done + i;
            double weight = way_weight[bank->way_of[lane]] * lanes->weight.lane[lane];
            double mean = own_mean[lane] - echo * s[mean_entry(Z)].lane[lane];
            double variance =
                own_variance[lane] + echo * (s[covariance_entry(Z, Z)].lane[lane] - 2 * both[lane]);
            first[i] += weight * mean;
            second[i] += weight * (variance + mean * mean);
        }
    double mean = pack_sum(first);
    return (Normal){mean, larger(pack_sum(second) - mean * mean, LEAST_VARIANCE)};
}

Normal log_r_moments(const Bank *bank, const Day *day) {
    return mixed_moments(bank, &day->lanes, day->weight, X, false);
}

Normal reported_moments(const Bank *bank, const Lanes *lanes, const double *way_weight,
                        bool echoed) {
    return mixed_moments(bank, lanes, way_weight, observed_member(bank->motion.members), echoed);
}

double mixed_loglik(const Bank *bank, const double *weight, const double *loglik) {
    double relative[MOST_WAYS], sum = 0;
    memcpy(relative, loglik, (size_t)bank->count * sizeof *relative);
    double peak = logs_to_weights(relative, (size_t)bank->count);
    for (int w = 0; w < bank->count; w++)
        sum += weight[w] * relative[w];
    return peak + log(sum);
}

const double *weight_before(const Bank *bank, const Day *day) {
    return day->t > 0 ? day[-1].weight : bank->prior;
}

void track_foretell(Bank *bank, Day *day) {
    const Day *yesterday = day - 1;
    day->t = yesterday->t + 1;
    kalman_predict(yesterday->lanes.states, bank_motion(bank, yesterday->t),
                   &yesterday->observation, day->lanes.states);
    day->lanes.weight = yesterday->lanes.weight;
}

VECTORISED static void score_ways(const Bank *bank, Day *day) {
    static const Day EVEN;
    const Day *before = day->t > 0 ? day - 1 : &EVEN;
    double work[MOST_WAYS], trust = day->observation.precision > 0 ? TRUST : 0;
    memcpy(work, day->loglik, sizeof work);
    double best = vector_largest(work);
#pragma omp simd
    for (int w = 0; w < MOST_WAYS; w++) {
        double loss = best - day->loglik[w];
        day->score[w] = -trust * (smaller(loss, WORST_DAY) + bank->handicap[w]);
        day->blunder[w] = -BLAME * larger(loss - WORST_DAY, 0);
        day->disgrace[w] = REMEMBERED * before->disgrace[w] + day->blunder[w];
        day->standing[w] = RETAINED * (before->standing[w] - before->disgrace[w]) + day->score[w] +
                           day->disgrace[w];
    }
    weigh_ways(bank, day);
}

void track_take_in(const Bank *bank, Day *day) {
    bank_update(bank, &day->lanes, &day->observation, day->loglik);
    bank_branch(bank, day->t, &day->lanes);
    score_ways(bank, day);
}

void track_run_on(Bank *bank, Day *last, size_t count) {
    for (Day *day = last + 1; day <= last + count; day++) {
        track_foretell(bank, day);
        day->observation = last->observation;
        day->observation.precision = 0;
        track_take_in(bank, day);
    }
}

/* Adds to each day's standings what the days after it scored. */
VECTORISED static void score_hindsight(const Bank *bank, Day *days, size_t count) {
    double later[MOST_WAYS] = {0}, blunders[MOST_WAYS] = {0};
    for (Day *day = days + count - 1; day-- > days;) {
#pragma omp simd
        for (int w = 0; w < MOST_WAYS; w++) {
            later[w] = RETAINED * (later[w] + day[1].score[w]);
            blunders[w] = REMEMBERED * (blunders[w] + day[1].blunder[w]);
            day->standing[w] += later[w] + blunders[w];
        }
        weigh_ways(bank, day);
    }
}

void track_smooth(Bank *bank, Day *days, size_t count) {
    PerLane news[MOST_ENTRIES] = {0};
    for (size_t i = count; i-- > 0;) {
        Day *day = &days[i];
        if (i + 1 < count) {
            smoother_unpredict(day[1].lanes.states, bank_motion(bank, day->t), &day->observation,
                               news);
            day->lanes.weight = day[1].lanes.weight;
        }
        bank_unbranch(bank, day->t, &day->lanes, news);
        smoother_unupdate(day->lanes.states, &bank->motion, &day->observation, news);
    }
    score_hindsight(bank, days, count);
}
