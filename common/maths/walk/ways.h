/* The walk's tuned numbers: the ways in which log R may move from day to day, for which kalman.h
 * has the equations, and the rival stories about the last reports. */
#ifndef WALK_WAYS_H
#define WALK_WAYS_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double prior;    /* its weight before any data, on any scale */
    double handicap; /* log-likelihood that it forfeits each day */

    /* Every day. */
    double step_sd;   /* of log R */
    double lurch_sd;  /* the same again, where cases are few */
    double reversion; /* the share of log R that is lost, which draws R towards 1 */
    double trend_sd;
    double damping; /* the share of the trend that is kept */
    double spring;  /* how hard a high R turns the trend down, and a low one up, making waves */
    double slip_sd; /* of the log of the share of cases that get reported */

    /* On a day with a shock. */
    double shock_chance;
    double jump_sd, bend_sd, shift_sd; /* of log R, the trend and the reported share */
    double shock_reversion;            /* at 1, R is drawn afresh */
    int branches;                      /* days for which a possible shock is followed on its own */

    bool noise_spreads; /* the scatter is in transmission, not in the reports, and has no echo */
} Way;

/* Up to one with a prior of 0. */
extern const Way known_ways[];

/* A rival explanation of the last reports; see ending.h. */
typedef struct {
    double fall_chance,
        rise_chance;          /* that it starts with a report, by which way that report goes */
    double lasting;           /* the chance that it lasts another report */
    double jump_sd;           /* of log R, which is drawn afresh at the start */
    double step_sd;           /* of log R, on each day */
    double shift_sd, slip_sd; /* of the log of the share reported: at the start, and each report */
    double noise_sd;          /* of each report */
    double shortfall; /* of the log of the last report, which those before it lead up to evenly */
    bool unnoticed;   /* the pressure does not follow the share reported */
    int least_days;   /* until which it is much like another story */
    int more_days;    /* than the usual nine, for which it can still be told from a real change */
} Story;

/* Up to one with a `fall_chance` of 0. */
extern const Story known_stories[];

/* How the ways and the stories are weighed. */
typedef struct {
    /* The share of its evidence that a way keeps each day, so that the choice can change. */
    double retained;
    /* No way is quite the truth. So its log-likelihood is multiplied by the tempering, and one bad
     * day costs it at most `worst_day` against the best way. */
    double tempering, worst_day;
    /* The rest of that loss counts only on the days nearby: this share of it is kept each day. */
    double remembered;
    /* A false alarm does more harm than a true one that is a few days late. So as the weight of the
     * stories about reporting passes `contending`, which already puts them in the interval, it is
     * raised towards the other. The median then stays on its course. */
    double contending, benefit_of_doubt;
    /* In a way that blames the reports, the share of the scatter that is theirs and so echoes. */
    double echoing;
} Weighing;

extern const Weighing weighing;

/* The variance at which the trend settles. */
static inline double way_trend_variance(const Way *way) {
    return (way->trend_sd * way->trend_sd + way->shock_chance * way->bend_sd * way->bend_sd) /
           (1 - way->damping * way->damping);
}

/* The sd of the daily change in log R, from steps, trend and shocks together. */
static inline double way_sigma(const Way *way) {
    return sqrt(way->step_sd * way->step_sd + way->shock_chance * way->jump_sd * way->jump_sd +
                way_trend_variance(way));
}

#endif
