/* Two weighted states merged into one, and parted again once later days have been heard. The pairs
 * are the lanes of the first pack: one from its first half, with the same one from its second. */
#ifndef WALK_PAIR_H
#define WALK_PAIR_H

#include "maths/walk/kalman.h"

/* A stored state and its weight (kalman.h), for each lane of that pack. */
typedef struct {
    _Alignas(64) double entries[ENTRIES + 1][PACK];
} Pairs;

/* Gives both lanes their pair's mean, covariance and weight. */
void pairs_merge(const PerLane *states, Pairs *merged);

/* Turns news about the merged states (smoother.h), with their smoothed weights, into the same for
 * each lane's own. */
void pairs_unmerge(const PerLane *states, Pairs *news);

#endif
