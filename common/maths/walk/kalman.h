/* A bank of Kalman filters that run side by side, one in each lane of the vector unit.
 *
 * The state is x = log R, y = its daily trend, and z = the echo: the error that earlier days'
 * reporting noise has left in the log of today's exposure. A day observes x - z, with noise.
 *
 *     x' = memory x + y + level noise
 *     y' = damping y - spring x + trend noise
 *     z' = z + (today's reporting noise - z) / echo_days + shift noise
 */
#ifndef WALK_KALMAN_H
#define WALK_KALMAN_H

#include <stdbool.h>

#include "maths/walk/state.h"

/* How each lane moves. */
typedef struct {
    PerLane memory, damping, spring;
    PerLane level_variance, trend_variance, shift_variance;
    PerLane lurch_variance; /* of the level, times the scarcity */
    PerLane echoes;         /* the share of the noise that it takes to be in the reports */
} Motion;

/* A normal curve in x - z that stands in for one day's likelihood. */
typedef struct {
    double mean, precision; /* a precision of 0 says nothing */
    double echo_variance, echo_days;
    double scarcity; /* near 1 where the exposure is a few cases, and near 0 where it is many */
    /* For every lane, on the way to tomorrow. */
    double jump_variance;  /* above 0, x is drawn afresh with this variance */
    double step_variance;  /* is added to x's */
    double shift_variance; /* is added to z's */
} Observation;

/* The lanes' states are arrays of entries, as in state.h. More follow: the lane's weight, which is
 * left to the bank. And for the smoother, the day's surprise over its variance, and 1 over that
 * variance. */
enum { WEIGHT_ENTRY = ENTRIES, NEWS_ENTRY, STORED_ENTRIES = NEWS_ENTRY + 2 };

/* Takes in the day, and gives each lane's log-likelihood of it, up to a common constant. */
void kalman_update(PerLane *states, const Observation *today, PerLane *loglik);

/* Moves today's updated states on to tomorrow. */
void kalman_predict(PerLane *states, const Motion *motion, const Observation *today);

#endif
