/* The ways in which R may move (ways.h), laid out as the lanes of a bank of Kalman filters.
 *
 * A way without shocks takes one lane. One with shocks is a tree of several: a trunk, in which
 * there has been none of late, and a branch for each recent day on which there may have been one.
 * As a new branch leaves the trunk, the oldest is merged back into it. Each tree starts a pack, and
 * the others fill the lanes that are left. */
#ifndef WALK_BANK_H
#define WALK_BANK_H

#include <stddef.h>

#include "maths/walk/kalman.h"
#include "maths/walk/pair.h"
#include "maths/walk/ways.h"

/* What a shock changes in a lane's Motion. */
typedef struct {
    double memory, level_variance, trend_variance, shift_variance;
} Noise;

LANEWISE void set_noise(Motion *motion, int lane, Noise noise) {
    motion->memory.lane[lane] = noise.memory;
    motion->level_variance.lane[lane] = noise.level_variance;
    motion->trend_variance.lane[lane] = noise.trend_variance;
    motion->shift_variance.lane[lane] = noise.shift_variance;
}

typedef struct {
    int branches;
    double shock_chance;
    Noise calm, shocked;
    int last_shocked; /* lane */
} Tree;

typedef struct {
    PerLane first_weight;                         /* 1 for the trunks, and otherwise 0 */
    PerLane in_tree;                              /* likewise for the lanes of the trees */
    double prior[MOST_WAYS], handicap[MOST_WAYS]; /* 0 for the places that no way takes */
    double sigma[MOST_WAYS];                      /* see way_sigma */
    Tree trees[MOST_PAIRS];
    Motion motion;
    Way ways[MOST_WAYS];
    int trunk[MOST_WAYS]; /* each way's first lane; places without a way repeat the first */
    int way_of[MOST_LANES];
    int count, tree_count;
} Bank;

/* What the bank holds on one day. */
typedef struct {
    PerLane weight;  /* adds up to 1 within each way */
    Pairs merged;    /* at the end of the day */
    PerLane *states; /* as many entries as the motion's members need */
} Lanes;

/* With a `sigma` above 0, just a random walk with that step. Otherwise every way that we know,
 * but with `trusts_counts` none in which the reported share moves. */
void bank_init(Bank *bank, double sigma, bool trusts_counts, bool delayed);

void bank_start(const Bank *bank, double mean, double variance, Lanes *lanes);

/* Takes in a day, and gives each way's log-likelihood of it. Places without a way repeat the first.
 */
void bank_update(const Bank *bank, Lanes *lanes, const Observation *today, double *loglik);

/* Between `day` and the next, merges each way's oldest branch and starts a new one in its lane. */
void bank_branch(const Bank *bank, size_t day, Lanes *lanes);

/* Undoes that, for lanes with smoothed weights and for the `news` about them (smoother.h). */
void bank_unbranch(const Bank *bank, size_t day, Lanes *lanes, PerLane *news);

/* How the lanes move from `day` to the next. Valid until the next call. */
const Motion *bank_motion(Bank *bank, size_t day);

#endif
