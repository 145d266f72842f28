#include <math.h>

#include "maths/delay/delay.h"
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

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_delay_keeps_its_mean_and_chained_ones_add_up, 0, 4);
}
