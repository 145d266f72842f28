/* The ways in which R may move (ways.h), laid out as the lanes of a bank of Kalman filters.
 *
 * A way without shocks takes one lane. One with shocks is a tree of several: a trunk, in which
 * there has been none of late, and a branch for each recent day on which there may have been one.
 * Each day the oldest branch is merged back into the trunk, and a new one leaves it.
 *
 * The lanes are in rows of COLUMNS, two to a pack. A tree has a column: its trunk, and then its
 * branches from the oldest, which move up a row each day. So the first pack holds all the pairs
 * that are merged. The other ways fill the lanes that are left. */
#ifndef WALK_BANK_H
#define WALK_BANK_H

#include "maths/walk/kalman.h"
#include "maths/walk/ways.h"

typedef struct {
    PerLane in_tree; /* 1 or 0 */
    PerLane forking; /* what a trunk and its newest branch take of a merged pair's weight; else 0 */
    /* Each lane has its way's numbers. Those without a way have a prior of 0. */
    PerLane prior, handicap, sigma, first_trend_variance;
    Motion motion;
} Bank;

/* With a `sigma` above 0, just a random walk with that step. Otherwise every way that we know,
 * but with `trusts_counts` none in which the reported share moves. */
void bank_init(Bank *bank, double sigma, bool trusts_counts);

/* The states' weights add up to 1 within each way. */
void bank_start(const Bank *bank, double mean, double variance, PerLane *states);

#endif
