/* The bank's course through a run of days: forwards a day at a time, and then backwards. */
#ifndef WALK_TRACK_H
#define WALK_TRACK_H

#include "maths/walk/bank.h"
#include "maths/walk/mixture.h"

typedef struct {
    Lanes lanes;                /* foretold, then updated and branched, then smoothed */
    double loglik[MOST_WAYS];   /* each way's, of the observation */
    double score[MOST_WAYS];    /* that, as it counts towards the way's standing */
    double blunder[MOST_WAYS];  /* what the score forgave */
    double disgrace[MOST_WAYS]; /* the part of the standing that comes from blunders */
    double standing[MOST_WAYS]; /* from this day and those before; after smoothing, from all */
    double weight[MOST_WAYS];   /* each way's share of the belief, by that standing */
    size_t t;                   /* its place in the outbreak */
    Observation observation;
    double surprise; /* the observation's distance from what was foretold, in standard deviations */
} Day;

/* Days with room for the bank's states, to be released with free_aligned. */
Day *track_allocate(const Bank *bank, size_t count);

void track_copy(const Bank *bank, Day *to, const Day *from);

/* Moves yesterday's lanes on to `day`, which follows it. */
void track_foretell(Bank *bank, Day *day);

/* Takes in the day's observation. */
void track_take_in(const Bank *bank, Day *day);

/* Goes on through the `count` days after `last`, of which nothing is known. */
void track_run_on(Bank *bank, Day *last, size_t count);

void track_smooth(Bank *bank, Day *days, size_t count);

/* The log of the sum over the ways of their weight times their likelihood. */
double mixed_loglik(const Bank *bank, const double *weight, const double *loglik);

/* The belief about log R, and its moments. */
void mix_lanes(const Bank *bank, const Day *day, Mixture *mixture);
Normal log_r_moments(const Bank *bank, const Day *day);

/* Its moments as it shows in the day's report; with `echoed`, those of what the day observes. */
Normal reported_moments(const Bank *bank, const Lanes *lanes, const double *way_weight,
                        bool echoed);

/* The ways' weights before `day` is taken in. */
const double *weight_before(const Bank *bank, const Day *day);

#endif
