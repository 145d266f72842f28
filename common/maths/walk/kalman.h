/* A bank of Kalman filters that run side by side, one in each lane of the vector unit.
 *
 * The state is x = log R, y = its daily trend, and z = the echo: the error that earlier days'
 * reporting noise has left in the log of today's exposure. A day observes x - z, with noise.
 *
 *     x' = memory x + y + level noise
 *     y' = damping y - spring x + trend noise
 *     z' = z + (today's reporting noise - z) / echo_days + shift noise
 *
 * Where the exposure comes from a smooth course and not from the counts, z is how far that course
 * has run ahead of the infections, in every lane:
 *
 *     z' = z + (the log R that the course assumes - x) / echo_days
 *
 * With a delay, R passes through the stages of a cascade (cascade.h) before it shows in the counts.
 * Each stage u is a further member of the state, and a day observes the last one in place of x.
 *
 *     exp u' = staying exp u + (1 - staying) exp(the stage before, or x)'
 *
 * That is taken as linear around each lane's own mean.
 */
#ifndef WALK_KALMAN_H
#define WALK_KALMAN_H

#include <stdbool.h>

#include "maths/walk/state.h"

/* How each lane moves. */
typedef struct {
    int members; /* PLAIN or DELAYED */
    PerLane memory, damping, spring;
    PerLane level_variance, trend_variance, shift_variance;
    PerLane lurch_variance; /* of the level, times the scarcity */
    PerLane echoes;         /* the share of the noise that it takes to be in the reports */
} Motion;

/* A normal curve in x - z that stands in for one day's likelihood. */
typedef struct {
    double mean, precision; /* a precision of 0 says nothing */
    double echo_variance, echo_days;
    bool guided;     /* the exposure comes from a smooth course */
    double assumed;  /* and this is its log R */
    double scarcity; /* near 1 where the exposure is a few cases, and near 0 where it is many */
    /* For every lane, on the way to tomorrow. */
    double jump_variance;   /* above 0, x is drawn afresh with this variance */
    double step_variance;   /* is added to x's */
    double shift_variance;  /* is added to z's */
    double staying[STAGES]; /* the share of each stage's pressure that was there the day before */
} Observation;

/* The member that a day observes, less z. */
LANEWISE int observed_member(int members) {
    return members == PLAIN ? X : members - 1;
}

/* The lanes' states are arrays of entries, as in state.h. More follow: the lane's weight, which is
 * left to the bank. And for the smoother, the day's surprise over its variance; 1 over that
 * variance; and how much each stage took from the one before on the way to the day. */
LANEWISE int weight_entry(int members) {
    return entry_count(members);
}

LANEWISE int news_entry(int members) {
    return weight_entry(members) + 1;
}

LANEWISE int passed_entry(int members) {
    return news_entry(members) + 2;
}

LANEWISE int stored_entries(int members) {
    return passed_entry(members) + members - FIRST_STAGE;
}

/* Takes in the day, and gives each lane's log-likelihood of it, up to a common constant. */
void kalman_update(PerLane *states, const Motion *motion, const Observation *today,
                   PerLane *loglik);

/* Moves today's updated states on to tomorrow. */
void kalman_predict(PerLane *states, const Motion *motion, const Observation *today);

#endif
