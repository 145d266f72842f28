/* Poisson counts and a gamma prior give a gamma posterior, so all of it has a closed form. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

#include "base/memory.h"
#include "maths/posterior/posterior.h"
#include "maths/posterior/summary.h"
#include "suite.h"

static Distribution last;
static Belief last_belief;

static void keep(void *context, size_t day, const Belief *belief) {
    (void)context;
    (void)day;
    last_belief = *belief;
    if (belief->density)
        distribution_fit(&last, belief->density);
}

static void run(PosteriorMethod *method, const Curve *curves, size_t days, Prior prior) {
    PosteriorSettings settings = {.prior = prior, .window = 7, .evidence = true};
    method(curves, days, &settings, (Receiver){keep, NULL});
}

static Curve renewal(double count, double exposure) {
    return (Curve){.model = &renewal_model, .count = count, .exposure = exposure};
}

static const double COUNTS[] = {0, 0.3, 0.6, 1, 1.2, 1.5, 2, 2.5, 3, 5, 12, 40, 300};

START_TEST(the_summary_is_that_of_the_gamma_posterior) {
    double shape = COUNTS[_i] + 1, exposure = shape / 1.3, scale = 1 / (exposure + 0.2);
    double sd = sqrt(shape) * scale, tolerance = 0.003 * sd;
    Curve curve = renewal(COUNTS[_i], exposure);
    run(posterior_window, &curve, 1, gamma_prior(5, 5, 100));
    ck_assert_double_eq_tol(distribution_mean(&last), shape * scale, tolerance);
    ck_assert_double_eq_tol(distribution_mode(&last), (shape - 1) * scale, 0.03 * sd);
    ck_assert_double_eq_tol(distribution_above(&last, 1), gsl_cdf_gamma_Q(1, shape, scale), 0.002);
    const double shares[] = {0.025, 0.25, 0.5, 0.975};
    for (size_t i = 0; i < LENGTH(shares); i++)
        ck_assert_double_eq_tol(distribution_quantile(&last, shares[i]),
                                gsl_cdf_gamma_Pinv(shares[i], shape, scale), tolerance);
}

START_TEST(no_interval_of_the_same_mass_is_shorter_than_the_hdi) {
    double shape = COUNTS[_i] + 1, scale = 1.3 / shape, shortest = INFINITY;
    Curve curve = renewal(COUNTS[_i], 1 / scale);
    run(posterior_window, &curve, 1, flat_prior(100));
    for (int i = 0; i < 200; i++)
        shortest = fmin(shortest, gsl_cdf_gamma_Pinv(0.9 + i / 2e3, shape, scale) -
                                      gsl_cdf_gamma_Pinv(i / 2e3, shape, scale));
    Interval hdi = shortest_interval(&last, 0.9);
    ck_assert_double_eq_tol(hdi.upper - hdi.lower, shortest, 0.003 * shortest);
    ck_assert_double_eq_tol(gsl_cdf_gamma_P(hdi.upper, shape, scale) -
                                gsl_cdf_gamma_P(hdi.lower, shape, scale),
                            0.9, 0.001);
}

START_TEST(huge_counts_give_the_normal_limit) {
    double count = pow(10, _i), sd = 1.2 / sqrt(count);
    Curve curve = renewal(count, count / 1.2);
    run(posterior_window, &curve, 1, flat_prior(10));
    Interval hdi = shortest_interval(&last, 0.95);
    ck_assert_double_eq_tol(hdi.lower, 1.2 - 1.959964 * sd, 0.01 * sd);
    ck_assert_double_eq_tol(hdi.upper, 1.2 + 1.959964 * sd, 0.01 * sd);
}

START_TEST(a_prior_that_is_infinite_at_zero_keeps_its_mass) {
    Curve curve = renewal(0, 2);
    run(posterior_window, &curve, 1, gamma_prior(1, 1.5, 100));
    double shape = 1 / 2.25, scale = 1 / (2 + shape);
    ck_assert_double_eq_tol(distribution_mean(&last), shape * scale, 0.004);
    ck_assert_double_eq_tol(distribution_quantile(&last, 0.975),
                            gsl_cdf_gamma_Pinv(0.975, shape, scale), 0.01);
}

START_TEST(a_window_holds_seven_days_and_cumulative_holds_all) {
    Curve curves[20];
    for (size_t day = 0; day < LENGTH(curves); day++)
        curves[day] = renewal((double)day + 1, 10);
    run(posterior_window, curves, 20, flat_prior(10));
    ck_assert_double_eq_tol(distribution_mean(&last), (119 + 1) / 70.0, 1e-4);
    run(posterior_cumulative, curves, 20, flat_prior(10));
    ck_assert_double_eq_tol(distribution_mean(&last), (210 + 1) / 200.0, 1e-4);
}

START_TEST(the_evidence_is_negative_binomial) {
    Curve curves[] = {renewal(30, 20), renewal(17, 25)};
    run(posterior_window, curves, 2, gamma_prior(2, 1, 50));
    double shape = 4 + 30, rate = 2 + 20;
    ck_assert_double_eq_tol(last_belief.log_evidence,
                            log(gsl_ran_negative_binomial_pdf(17, rate / (rate + 25), shape)),
                            1e-3);
}

/* exp((R - 1) / serial interval) has a gamma posterior of shape k and rate k_{t-1}. */
START_TEST(the_growth_posterior_is_log_gamma) {
    Curve curve = {.model = &growth_model, .count = 130, .exposure = 100, .serial_interval = 4};
    run(posterior_window, &curve, 1, flat_prior(10));
    ck_assert_double_eq_tol(distribution_mode(&last), 1 + 4 * log(1.3), 0.002);
    ck_assert_double_eq_tol(distribution_quantile(&last, 0.05),
                            1 + 4 * log(gsl_cdf_gamma_Pinv(0.05, 130, 0.01)), 0.001);
}

START_TEST(straight_weights_are_read_exactly) {
    double ramp[] = {0, 1, 2, 3, 4};
    distribution_fit(&last, &(Grid){.r_min = 0, .r_step = 0.5, .values = ramp, .count = 5});
    ck_assert_double_eq_tol(distribution_quantile(&last, 0.25), 1, 1e-6);
    ck_assert_double_eq_tol(distribution_mean(&last), 4.0 / 3, 1e-9);
    ck_assert_double_eq_tol(distribution_mode(&last), 2, 1e-9);
    ck_assert_double_eq_tol(shortest_interval(&last, 0.75).lower, 1, 1e-5);
}

START_TEST(any_weights_give_an_ordered_interval_of_the_right_mass) {
    for (int trial = 0; trial < 3000; trial++) {
        double weights[12], level = 0.05 + 0.94 * random_unit();
        size_t count = 1 + (size_t)trial % LENGTH(weights);
        for (size_t i = 0; i < count; i++)
            weights[i] = random_unit() < 0.4 ? 0 : pow(10, 6 * random_unit());
        weights[(size_t)(random_unit() * (double)count)] += 1;
        distribution_fit(&last, &(Grid){.r_step = 0.1, .values = weights, .count = count});
        Interval hdi = shortest_interval(&last, level), equal = equal_tailed_interval(&last, level);
        ck_assert(0 <= hdi.lower && hdi.lower < hdi.upper && equal.lower < equal.upper);
        ck_assert_double_le(hdi.upper - hdi.lower, equal.upper - equal.lower + 0.1);
        ck_assert_double_eq_tol(distribution_above(&last, hdi.lower) -
                                    distribution_above(&last, hdi.upper),
                                level, 1e-4);
    }
}

START_TEST(a_batch_gives_each_density_what_it_gets_alone) {
    Distribution batch = {0};
    for (size_t trial = 0; trial < 100; trial++) {
        double weights[BATCH][40];
        Grid densities[BATCH];
        size_t count = 1 + trial % BATCH;
        for (size_t i = 0; i < count; i++) {
            densities[i] = (Grid){.r_min = random_unit(),
                                  .r_step = 0.1,
                                  .values = weights[i],
                                  .count = 1 + (size_t)(40 * random_unit())};
            for (size_t point = 0; point < densities[i].count; point++)
                weights[i][point] = pow(10, 3 * random_unit());
        }
        PerDensity modes, means, medians, above, lower, upper;
        batch_fit(&batch, densities, count);
        batch_modes(&batch, modes);
        batch_means(&batch, means);
        batch_quantiles(&batch, 0.5, medians);
        batch_above(&batch, 1, above);
        batch_shortest(&batch, 0.9, lower, upper);
        for (size_t i = 0; i < count; i++) {
            distribution_fit(&last, &densities[i]);
            Interval hdi = shortest_interval(&last, 0.9);
            ck_assert(modes[i] == distribution_mode(&last) && means[i] == distribution_mean(&last));
            ck_assert(medians[i] == distribution_quantile(&last, 0.5));
            ck_assert(above[i] == distribution_above(&last, 1));
            ck_assert(lower[i] == hdi.lower && upper[i] == hdi.upper);
        }
    }
    distribution_free(&batch);
}

static void add_bell_at_3(const void *context, const double *x, size_t count, double *sum) {
    (void)context;
    for (size_t i = 0; i < count; i++)
        sum[i] -= 50 * (x[i] - 3) * (x[i] - 3);
}

START_TEST(a_wrong_guess_at_where_the_mass_lies_costs_only_time) {
    static const Guess GUESSES[] = {{2.5, 3.5, 30}, {2.8, 4, 30}, {-1, 3.1, 99},
                                    {5, 6, 30},     {11, 12, 30}, {0, 10, 30}};
    LogDensity density = {add_bell_at_3, .high = 10, .guess = GUESSES[_i]};
    Trace trace = {0};
    ck_assert(trace_mass(&trace, &density));
    distribution_fit(&last, &trace.grid);
    Interval range = equal_tailed_interval(&last, 0.95);
    ck_assert_double_eq_tol(range.lower, 3 - 0.1959964, 3e-4);
    ck_assert_double_eq_tol(range.upper, 3 + 0.1959964, 3e-4);
    trace_free(&trace);
}

static void keep_median(void *context, size_t day, const Belief *belief) {
    keep(NULL, day, belief);
    ((double *)context)[day] = belief->density ? distribution_quantile(&last, 0.5) : NAN;
}

/* Under a flat prior, the mean count has a gamma distribution in either model. */
START_TEST(days_that_are_sketched_together_keep_their_own_curves) {
    enum { DAYS = 50 };
    Curve curves[DAYS];
    double medians[DAYS];
    for (size_t day = 0; day < DAYS; day++) {
        double exposure = 1000 * pow(1e5, random_unit());
        curves[day] = (Curve){.model = day % 11 == 5 ? NULL
                                       : day % 7 < 4 ? &growth_model
                                                     : &renewal_model,
                              .count = exposure * (1 + random_unit()),
                              .exposure = exposure,
                              .serial_interval = 2 + 3 * random_unit()};
    }
    PosteriorSettings settings = {.prior = flat_prior(10), .window = 1};
    posterior_window(curves, DAYS, &settings, (Receiver){keep_median, medians});
    for (size_t day = 0; day < DAYS; day++) {
        const Curve *c = &curves[day];
        double k = c->count, growth = 1 + c->serial_interval * log((k - 1. / 3) / c->exposure);
        if (!c->model)
            ck_assert_double_nan(medians[day]);
        else
            ck_assert_double_eq_tol(medians[day],
                                    c->model == &growth_model ? growth : (k + 2. / 3) / c->exposure,
                                    0.01 / sqrt(k));
    }
}

static void forget(void) {
    distribution_free(&last);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, days_that_are_sketched_together_keep_their_own_curves);
    tcase_add_checked_fixture(tests, NULL, forget);
    tcase_add_loop_test(tests, the_summary_is_that_of_the_gamma_posterior, 0, LENGTH(COUNTS));
    tcase_add_loop_test(tests, no_interval_of_the_same_mass_is_shorter_than_the_hdi, 0,
                        LENGTH(COUNTS));
    tcase_add_loop_test(tests, huge_counts_give_the_normal_limit, 5, 12);
    tcase_add_test(tests, a_prior_that_is_infinite_at_zero_keeps_its_mass);
    tcase_add_test(tests, a_window_holds_seven_days_and_cumulative_holds_all);
    tcase_add_test(tests, the_evidence_is_negative_binomial);
    tcase_add_test(tests, the_growth_posterior_is_log_gamma);
    tcase_add_test(tests, a_batch_gives_each_density_what_it_gets_alone);
    tcase_add_loop_test(tests, a_wrong_guess_at_where_the_mass_lies_costs_only_time, 0, 6);
    tcase_add_test(tests, straight_weights_are_read_exactly);
    tcase_add_test(tests, any_weights_give_an_ordered_interval_of_the_right_mass);
}
