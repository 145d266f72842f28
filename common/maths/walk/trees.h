/* The bank's daily work. To that of each filter it adds the branching and weighing of the trees. */
#ifndef WALK_TREES_H
#define WALK_TREES_H

#include "maths/walk/bank.h"

/* Takes in a day, and gives each lane its way's log-likelihood of it. Lanes without a way get one
 * that is lower than any. */
void trees_update(const Bank *bank, PerLane *states, const Observation *today, PerLane *loglik);

/* On the way, each tree's oldest branch is merged and a new one starts. */
void trees_foretell(const Bank *bank, const PerLane *states, const Observation *today,
                    PerLane *tomorrow);

/* Takes `news` (smoother.h), with the smoothed weights, back over that same step. */
void trees_recall(const Bank *bank, const PerLane *states, const Observation *today, PerLane *news);

#endif
