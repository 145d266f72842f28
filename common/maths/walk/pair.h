/* Two weighted states merged into one, and parted again once later days have been heard. */
#ifndef WALK_PAIR_H
#define WALK_PAIR_H

#include "maths/walk/state.h"

enum { MOST_PAIRS = MOST_PACKS };

/* Stored states (state.h) with a lane for each pair, and each state's share of its pair's weight.
 */
typedef struct {
    _Alignas(32) double share[MOST_PAIRS];
    double entries[MOST_ENTRIES][MOST_PAIRS];
} Halves;

typedef struct {
    Halves trunks, branches;
} Pairs;

/* Gives the state that has each pair's mean and covariance. */
void pairs_merge(int members, const Pairs *pairs, Halves *merged);

/* `pairs` were merged, and each merged state then branched again. This turns the `news` about those
 * (smoother.h), with their smoothed shares, into the same for `pairs`. Of the shares, only
 * the branches' are set. */
void pairs_unmerge(int members, const Pairs *pairs, Pairs *news);

#endif
