/* The numbers of the model with latent infections that were fitted to simulated and real epidemics.
 * All stand in tuning.c, which tests/accuracy/refit.py rewrites. Rates and sds are per day. */
#ifndef LATENT_TUNING_H
#define LATENT_TUNING_H

enum { PROCESS_MODELS = 12 };

/* Daily noise, which on rare days is joined by a shock. */
typedef struct {
    double sd, shock_rate, shock_sd;
} Disturbance;

/* One way in which x = log R and s, the log of the share reported, may move:
 *
 *     b' = (1 - damping) b - spring x + trend noise
 *     x' = (1 - reversion) x + b' - depletion (I / mean of I - 1) + step noise
 *     s' = (1 - share_reversion) s + share noise
 */
typedef struct {
    double prior; /* its weight before any data, on any scale */
    double damping, spring, reversion, depletion;
    Disturbance trend, step, share;
    double share_reversion;
    double chance; /* the variance of a day's infections over their mean, in reported cases */
} ProcessModel;

/* A term of a model's log weight on a day: the log-likelihood of the days around it, times the
 * tempering. It fades over `days` times the square root of the days between reports. */
typedef struct {
    double tempering, days;
} Memory;

typedef struct {
    /* The first four run alone at first, so those with shocks belong there. */
    ProcessModel models[PROCESS_MODELS];
    Memory lasting, recent;
} ModelSet;

/* An abrupt change in the last reports, whose size on the log scale is normal. */
typedef struct {
    double rate;     /* its chance, for each day on which it could start */
    double fall, sd; /* it falls by this on average; a jump in R, by this share of log R */
} EventSize;

enum { SPOILT, RUINED, MOVED, FILLING, SHIFTED, JUMPED, LEAPT, EVENT_KINDS };

typedef struct {
    ModelSet seasonal, general; /* fit.c says which applies */
    /* The noise in x is multiplied by (mean generation interval / 4.7) to this power. */
    double generation_power;
    double lead_sd; /* of log I about its steady growth, before the first known generation */

    /* The approximate log-likelihood misses some of the days on which a shock may have come, so
     * each expected shock earns this credit. But no heavy tail gains more than the other, since its
     * neighbours would each claim the same gain. */
    double shock_credit, most_gain;

    /* Log-normal priors of the reports' noise, which is learned over about `noise_reports` reports
     * either side. Scatter is the variance of a day's log, and dispersion is 1 for Poisson noise.
     */
    double scatter, scatter_sd, dispersion, dispersion_sd, noise_reports;
    double outlier_rate, outlier_sd;
    double sample_outliers; /* how many times as often a single sample is an outlier, or ruined */
    /* In multiples of a nowcast's sd: the error that all its reports share, and each one's own. */
    double nowcast_shared, nowcast_own;
    double between_knots; /* a factor on the variance that a step adds between two knots */
    double daily_chance;  /* the variance of a single day's infections about the path, over their
                             mean */

    EventSize events[EVENT_KINDS];
} Tuning;

extern const Tuning tuning;

#endif
