#include "maths/walk/trees.h"

#include "maths/walk/pair.h"
#include "maths/walk/smoother.h"

/* No lane's weight falls further, so that a tree's never all vanish. It is this low because large
 * counts give odds of hundreds of digits, which would bring back a lane that is ruled out. */
static const double LEAST_WEIGHT = 1e-250;

static const double LOWEST_LOGLIK = -1e30;

/* Goes through the lanes a pack at a time, from the lane `first`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): they are names to declare. */
#define EACH_LANE(lane, first)                                                                     \
    UNROLLED for (int first = 0; first < MOST_LANES; first += PACK)                                \
        _Pragma("omp simd") for (int lane = first; lane < first + PACK; lane++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Gives each lane of a pack the sum of its column. */
LANEWISE void add_columns(const double *lanes, double *sums) {
    double half[PACK], other[PACK];
    add_packs(lanes, half);
    swap_halves(half, other);
#pragma omp simd
    for (int i = 0; i < PACK; i++)
        sums[i] = half[i] + other[i];
}

/* Bayes' rule within each tree, whose lanes then get the log-likelihood of the whole. */
VECTORISED static void reweigh(const Bank *bank, double *restrict weight, double *restrict loglik) {
    const double *in_tree = bank->in_tree.lane;
    double gain[MOST_LANES], best[PACK], other[PACK], total[PACK], scale[PACK], whole[PACK];
#pragma omp simd
    for (int lane = 0; lane < MOST_LANES; lane++)
        gain[lane] = either(in_tree[lane] > 0, loglik[lane], LOWEST_LOGLIK);
    compare_packs(gain, best);
    swap_halves(best, other);
    EACH_LANE (lane, first)
        gain[lane] = in_tree[lane] * larger(weight[lane], LEAST_WEIGHT) *
                     vector_exp(gain[lane] - larger(best[lane - first], other[lane - first]));
    add_columns(gain, total);
#pragma omp simd
    for (int i = 0; i < PACK; i++) {
        whole[i] = larger(best[i], other[i]) + vector_log(total[i]);
        scale[i] = 1 / (total[i] + NEXT_TO_NOTHING);
    }
    EACH_LANE (lane, first) {
        double own = either(bank->prior.lane[lane] > 0, loglik[lane], LOWEST_LOGLIK);
        weight[lane] = either(in_tree[lane] > 0, gain[lane] * scale[lane - first], 1);
        loglik[lane] = either(in_tree[lane] > 0, whole[lane - first], own);
    }
}

void trees_update(const Bank *bank, PerLane *states, const Observation *today, PerLane *loglik) {
    kalman_update(states, today, loglik);
    reweigh(bank, states[WEIGHT_ENTRY].lane, loglik->lane);
}

/* The last row reads on into the next entry, and takes nothing from it. */
VECTORISED static void branch(const Bank *restrict bank, const double *restrict from,
                              const Pairs *restrict merged, PerLane *restrict to) {
    const double *forking = bank->forking.lane, *in_tree = bank->in_tree.lane;
    for (int entry = 0; entry <= WEIGHT_ENTRY; entry++, from += MOST_LANES)
        EACH_LANE (lane, first)
            to[entry].lane[lane] =
                either(forking[lane] > 0, merged->entries[entry][lane - first],
                       either(in_tree[lane] > 0, from[lane + COLUMNS], from[lane]));
    EACH_LANE (lane, first)
        to[WEIGHT_ENTRY].lane[lane] *= either(forking[lane] > 0, forking[lane], 1);
}

void trees_foretell(const Bank *bank, const PerLane *states, const Observation *today,
                    PerLane *tomorrow) {
    Pairs merged;
    pairs_merge(states, &merged);
    branch(bank, (const double *)states, &merged, tomorrow);
    kalman_predict(tomorrow, &bank->motion, today);
}

/* The news of a trunk and its new branch is averaged, and how far they disagree is left out. With
 * that, later days could widen a belief, which no likelihood does, and the smoother would be
 * unstable. */
VECTORISED static void join_forks(const Bank *restrict bank, const PerLane *restrict news,
                                  Pairs *restrict joined) {
    double share[MOST_LANES], part[MOST_LANES], *total = joined->entries[WEIGHT_ENTRY];
    EACH_LANE (lane, first)
        share[lane] = either(bank->forking.lane[lane] > 0,
                             news[WEIGHT_ENTRY].lane[lane] + NEXT_TO_NOTHING, 0);
    add_columns(share, total);
    EACH_LANE (lane, first)
        share[lane] *= 1 / larger(total[lane - first], NEXT_TO_NOTHING);
    for (int entry = 0; entry < WEIGHT_ENTRY; entry++) {
        EACH_LANE (lane, first)
            part[lane] = share[lane] * news[entry].lane[lane];
        add_columns(part, joined->entries[entry]);
    }
}

VECTORISED static void unbranch(const Bank *restrict bank, const PerLane *restrict from,
                                const Pairs *restrict parted, PerLane *restrict to) {
    const double *in_tree = bank->in_tree.lane;
    for (int entry = 0; entry <= WEIGHT_ENTRY; entry++) {
        const double *own = from[entry].lane;
#pragma omp simd
        for (int lane = 0; lane < PACK; lane++)
            to[entry].lane[lane] =
                either(in_tree[lane] > 0, parted->entries[entry][lane], own[lane]);
#pragma omp simd
        for (int lane = PACK; lane < MOST_LANES; lane++)
            to[entry].lane[lane] = either(in_tree[lane] > 0, own[lane - COLUMNS], own[lane]);
    }
}

void trees_recall(const Bank *bank, const PerLane *states, const Observation *today,
                  PerLane *news) {
    PerLane branched[ENTRIES + 1];
    Pairs pairs;
    branched[WEIGHT_ENTRY] = news[WEIGHT_ENTRY];
    smoother_unpredict(&bank->motion, today, news, branched);
    join_forks(bank, branched, &pairs);
    pairs_unmerge(states, &pairs);
    unbranch(bank, branched, &pairs, news);
}
