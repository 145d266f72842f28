#include "base/vector.h"
#include "suite.h"

START_TEST(exp_agrees_with_the_c_library) {
    for (int i = 0; i < 20000; i++) {
        double x = (2 * random_unit() - 1) * (i % 2 ? 700 : 1);
        ck_assert_double_eq_tol(vector_exp(x) / exp(x), 1, 1e-14);
        float y = (float)(-80 * random_unit());
        ck_assert_double_eq_tol(vector_decay(y) / exp((double)y), 1, 4e-7);
    }
    ck_assert_double_eq(vector_decay(0), 1);
}

START_TEST(log_agrees_with_the_c_library) {
    for (int i = 0; i < 20000; i++) {
        double x = exp((2 * random_unit() - 1) * (i % 2 ? 600 : 1));
        ck_assert_double_eq_tol(vector_log(x) / log(x), 1, 1e-14);
        float y = (float)exp((2 * random_unit() - 1) * (i % 2 ? 80 : 1));
        ck_assert_double_eq_tol(rough_log(y) / log((double)y), 1, 3e-7);
        ck_assert_double_eq_tol(vector_log1p_ratio(x) / (log1p(x) / x), 1, 1e-14);
    }
    ck_assert_double_eq_tol(vector_log1p_ratio(0), 1, 1e-15);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, exp_agrees_with_the_c_library);
    tcase_add_test(tests, log_agrees_with_the_c_library);
}
