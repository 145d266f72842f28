/* The bank's course through a run of days: forwards a day at a time, and then backwards. */
#ifndef WALK_TRACK_H
#define WALK_TRACK_H

#include "maths/likelihood/normal.h"
#include "maths/walk/bank.h"
#include "maths/walk/smoother.h"

/* Each lane has the log-likelihood, standing and disgrace of its way. */
typedef struct {
    PerLane *states;  /* foretold, and then updated */
    PerLane loglik;   /* of the observation */
    PerLane standing; /* the log of a factor on the prior, from this day and those before */
    PerLane disgrace; /* the part of that which comes from blunders */
    double best_loglik;
    size_t t; /* its place in the outbreak */
    Observation observation;
    double surprise; /* the observation's distance from what was foretold, in standard deviations */
} Day;

/* Days with room for the bank's states, to be released with free_aligned. */
Day *track_allocate(size_t count);

/* Moves the lanes on to `day` from the one before it. */
void track_foretell(const Bank *bank, Day *day);

/* What the foretold day is expected to observe. */
Normal track_expect(const Bank *bank, const Day *day);

/* Takes in the day's observation. */
void track_take_in(const Bank *bank, Day *day);

/* The log of the ways' average likelihood, by their standing before `day`. */
double mixed_loglik(const Bank *bank, const Day *day, const PerLane *loglik);

/* What is believed about a day, in the light of later ones. */
typedef struct {
    PerLane share; /* of the whole belief, on any scale */
    Margins log_r;
    /* The rest is private: what the later days say. */
    PerLane news[ENTRIES + 1], scores, blunders;
} Hindsight;

/* Moves to `day`. If it is `followed`, the day in hand was foretold from it. Otherwise this starts
 * afresh, as if no day came after. */
void hindsight_move(Hindsight *hindsight, const Bank *bank, const Day *day, bool followed);

/* Of log R. */
Normal hindsight_moments(const Hindsight *hindsight);

#endif
