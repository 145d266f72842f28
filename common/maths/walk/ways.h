/* The ways in which log R may move from day to day. kalman.h has the equations. */
#ifndef WALK_WAYS_H
#define WALK_WAYS_H

#include <stdbool.h>

typedef struct {
    double prior;         /* its weight before any data, on any scale */
    double handicap;      /* log-likelihood that it forfeits each day */
    double delayed_prior; /* above 0, the prior where there is a delay, which halves the handicap */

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

/* The variance at which the trend settles. */
double way_trend_variance(const Way *way);

/* The sd of the daily change in log R, from steps, trend and shocks together. */
double way_sigma(const Way *way);

#endif
