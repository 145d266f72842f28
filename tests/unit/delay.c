#include <math.h>

#include "maths/delay/delay.h"
#include "maths/walk/kalman.h"
#include "suite.h"

static Delay delay;

static void add(int family, double mean, double sd, double error) {
    static Generation lags;
    ck_assert(
        delay_discretise(&lags, &(Outline){&generation_families[family], mean, sd, error, 0}));
    ck_assert(delay_add(&delay, &lags));
}

/* Sharing an infection between two days adds 1/6 to the variance. */
START_TEST(a_delay_keeps_its_mean_and_chained_ones_add_up) {
    delay_start(&delay);
    add(_i, 1.5, 1, 3);
    ck_assert_double_eq_tol(delay.mean, 1.5, 0.005);
    add(_i, 12, 5, 4);
    ck_assert_double_eq_tol(delay.mean, 13.5, 0.01);
    ck_assert_double_eq_tol(delay.sd, sqrt(26 + 2. / 6), 0.05);
    ck_assert_double_eq_tol(delay.error, 5, 1e-12);
    ck_assert_double_eq_tol(delay_share_seen(&delay, 0, delay.lags.lags - 1), 1, 1e-3);
}

START_TEST(a_cascade_has_the_mean_and_nearly_the_quantiles) {
    for (int mean = 2; mean <= 40; mean += 3) {
        delay_start(&delay);
        add(_i, mean, 0.45 * mean, 0);
        const Cascade *cascade = &delay.cascade;
        ck_assert_double_eq_tol((double)cascade->shift + cascade->wait[0] + cascade->wait[1],
                                delay.mean, 0.01);
        ck_assert_double_lt(cascade->misfit, 0.15 + 0.25 * delay.sd);
    }
}

/* With no doubt about R, the filter's last stage must be what the renewal equation makes of delayed
 * counts: here, steady pressure and an R that steps from 2 to 1/2. */
START_TEST(the_last_stage_is_the_average_of_earlier_r) {
    static PerLane states[MOST_ENTRIES + 3 + STAGES];
    Motion motion = {.members = DELAYED};
    Observation today = {.staying = {0.7, 0.5}};
    motion.memory.lane[0] = 1;
    states[mean_entry(X)].lane[0] = log(0.5);
    for (int k = 0; k < STAGES; k++)
        states[mean_entry(FIRST_STAGE + k)].lane[0] = log(2);
    double arrived = 0;
    for (int day = 0; day < 20; day++) {
        kalman_predict(states, &motion, &today);
        for (int first = 0; first <= day; first++)
            arrived += 0.3 * pow(0.7, first) * 0.5 * pow(0.5, day - first);
        ck_assert_double_eq_tol(exp(states[mean_entry(DELAYED - 1)].lane[0]),
                                0.5 * arrived + 2 * (1 - arrived), 1e-9);
    }
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_delay_keeps_its_mean_and_chained_ones_add_up, 0, 4);
    tcase_add_loop_test(tests, a_cascade_has_the_mean_and_nearly_the_quantiles, 0, 4);
    tcase_add_test(tests, the_last_stage_is_the_average_of_earlier_r);
}
