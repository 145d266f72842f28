#include "maths/walk/ways.h"

#include <math.h>

/* The numbers were tuned on the simulations in tests/accuracy, chiefly on seeds that are not
 * reported, and on real counts. No one of them matters much: changing any by half moves the scores
 * by 1 or 2%. Together the ways must fit the bank. */
const Way known_ways[] = {
    /* R wanders: slowly, briskly or wildly. */
    {.prior = 1.4, .step_sd = 0.034, .reversion = 0.051},
    {.prior = 0.96,
     .step_sd = 0.014,
     .reversion = 0.048,
     .trend_sd = 0.02,
     .damping = 0.63,
     .slip_sd = 0.0092},
    {.prior = 0.6, .step_sd = 0.11, .reversion = 0.045},

    /* R follows a smooth trend, which turns over months, weeks or days. */
    {.prior = 2.7, .step_sd = 0.002, .reversion = 0.002, .trend_sd = 0.0016, .damping = 0.947},
    {.prior = 1.1, .step_sd = 0.002, .reversion = 0.0052, .trend_sd = 0.006, .damping = 0.929},
    {.prior = 0.73, .step_sd = 0.002, .reversion = 0.01, .trend_sd = 0.011, .damping = 0.89},

    /* R swings around 1, as it does when behaviour or immunity answers each wave. */
    {.prior = 3.7, .step_sd = 0.002, .trend_sd = 0.0024, .damping = 0.980, .spring = 0.0056},
    {.prior = 2.7, .step_sd = 0.002, .trend_sd = 0.0052, .damping = 0.947, .spring = 0.013},

    /* R holds still and then jumps. Jumps can mimic any other way, as a staircase, so over a long
     * series this one has to earn its place. But a delay hides jumps, which then keep the benefit
     * of the doubt. */
    {.prior = 11,
     .handicap = 0.011,
     .delayed_prior = 66,
     .step_sd = 0.002,
     .reversion = 0.001,
     .shock_chance = 0.036,
     .jump_sd = 0.25,
     .shock_reversion = 1,
     .branches = 7},

    /* R follows a trend, and jumps to another. */
    {.prior = 2.6,
     .handicap = 0.016,
     .step_sd = 0.002,
     .reversion = 0.0001,
     .trend_sd = 0.00062,
     .damping = 0.988,
     .shock_chance = 0.021,
     .jump_sd = 0.57,
     .bend_sd = 0.011,
     .shock_reversion = 0.26,
     .branches = 5},

    /* Superspreading: a high day really does seed more cases. R moves briskly, or hardly. */
    {.prior = 1.1,
     .step_sd = 0.0069,
     .reversion = 0.0036,
     .trend_sd = 0.0096,
     .damping = 0.82,
     .noise_spreads = true},
    {.prior = 8.9,
     .handicap = 0.029,
     .step_sd = 0.0033,
     .reversion = 0.001,
     .trend_sd = 0.00098,
     .damping = 0.956,
     .noise_spreads = true},

    /* A small outbreak lurches, as each generation holds few superspreaders or many. */
    {.prior = 1.7,
     .step_sd = 0.0043,
     .lurch_sd = 0.3,
     .reversion = 0.025,
     .trend_sd = 0.013,
     .damping = 0.84,
     .noise_spreads = true},

    /* The share of cases that get reported drifts, or shifts, as around holidays. Undoing a delay
       would magnify that, so it is then looked for harder. */
    {.prior = 0.45,
     .delayed_prior = 2,
     .step_sd = 0.0053,
     .reversion = 0.01,
     .trend_sd = 0.0084,
     .damping = 0.916,
     .slip_sd = 0.082},
    {.prior = 1,
     .delayed_prior = 4,
     .step_sd = 0.0048,
     .reversion = 0.012,
     .trend_sd = 0.0032,
     .damping = 0.918,
     .slip_sd = 0.06,
     .shock_chance = 0.018,
     .bend_sd = 0.022,
     .shift_sd = 0.2,
     .branches = 5},

    {.prior = 0},
};

double way_trend_variance(const Way *way) {
    return (way->trend_sd * way->trend_sd + way->shock_chance * way->bend_sd * way->bend_sd) /
           (1 - way->damping * way->damping);
}

double way_sigma(const Way *way) {
    return sqrt(way->step_sd * way->step_sd + way->shock_chance * way->jump_sd * way->jump_sd +
                way_trend_variance(way));
}
