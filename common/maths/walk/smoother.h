/* Carries what later days say back through the filters, in the form of Bryson and Frazier, which
 * inverts nothing.
 *
 * This news is stored like a state. In place of a mean it has the slope of the later days'
 * log-likelihood in the filter's mean, and in place of a covariance, minus its curvature. After the
 * last day it is 0. */
#ifndef WALK_SMOOTHER_H
#define WALK_SMOOTHER_H

#include "maths/walk/kalman.h"

/* Takes `news` about tomorrow's foretold states back to those from which they were foretold. */
void smoother_unpredict(const Motion *motion, const Observation *today, const PerLane *news,
                        PerLane *earlier);

/* Smooths today's updated log R by the news, which then gains the day's own. */
void smoother_unupdate(const PerLane *states, const Observation *today, PerLane *news,
                       Margins *smoothed);

#endif
