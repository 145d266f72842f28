#include "maths/walk/ways.h"

/* The numbers were tuned on the simulations in tests/accuracy, chiefly on seeds that are not
 * reported, and on real counts. No one of them matters much: changing any by half moves the scores
 * by 1 or 2%. Together the ways must fit the bank. tests/accuracy/refit.py refits them. */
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
     * series this one has to earn its place. */
    {.prior = 11.0,
     .handicap = 0.011,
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

    /* The share of cases that get reported drifts, or shifts, as around holidays. */
    {.prior = 0.45,
     .step_sd = 0.0053,
     .reversion = 0.01,
     .trend_sd = 0.0084,
     .damping = 0.916,
     .slip_sd = 0.082},
    {.prior = 1.0,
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

const Story known_stories[] = {
    /* R has jumped. */
    {.fall_chance = 0.011, .rise_chance = 0.0035, .lasting = 0.88, .jump_sd = 0.6},
    /* R keeps moving fast, as it does while the counts settle at a new level. */
    {.fall_chance = 0.003, .rise_chance = 0.0015, .lasting = 1, .step_sd = 0.12, .least_days = 5},
    /* A share of the cases is missing, or extra, in a way that looks just like a jump. */
    {.fall_chance = 0.018,
     .rise_chance = 0.009,
     .lasting = 0.78,
     .shift_sd = 0.6,
     .noise_sd = 0.016,
     .unnoticed = true},
    /* The share reported has shifted, and keeps moving. */
    {.fall_chance = 0.015,
     .rise_chance = 0.0014,
     .lasting = 0.68,
     .shift_sd = 0.31,
     .slip_sd = 0.25,
     .noise_sd = 0.043},
    /* The share reported has shifted once, and stays. */
    {.fall_chance = 0.001,
     .rise_chance = 0.001,
     .lasting = 1,
     .shift_sd = 0.6,
     .slip_sd = 0.06,
     .least_days = 5,
     .more_days = 7},
    /* The reports are still filling in, and the last lacks about half. */
    {.fall_chance = 0.0057, .lasting = 1, .shortfall = 0.67, .slip_sd = 0.12, .noise_sd = 0.01},
    /* Cases are moving from one report to another. */
    {.fall_chance = 0.0031, .rise_chance = 0.0069, .lasting = 0.71, .noise_sd = 0.77},
    {.fall_chance = 0},
};

const Weighing weighing = {.retained = 0.993,
                           .tempering = 0.88,
                           .worst_day = 2.0,
                           .remembered = 0.88,
                           .contending = 0.25,
                           .benefit_of_doubt = 0.7,
                           .echoing = 0.75};
