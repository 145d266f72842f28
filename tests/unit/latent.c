/* The model with latent infections, against the renewal equation worked out day by day. */
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>

#include "maths/latent/fit.h"
#include "suite.h"

enum { WEEKS = 12, DAYS = 7 * WEEKS, PAST = 200 };

static Curve curves[DAYS];
static Generation generation;
static Delay delay;

static void set_intervals(double mean, double delay_mean) {
    static Generation lags;
    const GenerationFamily *gamma = &generation_families[1];
    ck_assert(generation_discretise(&generation, &(Outline){gamma, mean, mean / 2, 0, 0}));
    delay_start(&delay);
    ck_assert(delay_discretise(&lags, &(Outline){gamma, delay_mean, delay_mean / 2, 0, 0}));
    ck_assert(delay_add(&delay, &lags));
}

static double convolved(const Generation *kernel, const double *values, int day) {
    double sum = 0;
    for (int lag = 0; lag <= (int)kernel->lags; lag++)
        sum += kernel->weight[lag] * values[day > lag ? day - lag : 0];
    return sum;
}

static double true_log_r(int day) {
    return 0.25 * sin(day / 15.0);
}

/* Noiseless reports of `span` days, with a pattern in the share reported and some imported cases.
 */
static void report(int span, const Generation *lags, double imported, double *infections) {
    double local[PAST + DAYS];
    for (int t = 0; t < PAST + DAYS; t++) {
        local[t] = t == 0 ? 1e5 : exp(true_log_r(t - PAST)) * convolved(&generation, infections, t);
        infections[t] = local[t] + imported;
    }
    for (int day = 0; day < DAYS; day++)
        curves[day] = (Curve){.model = &robust_model,
                              .exposure = 1e5,
                              .imported = imported,
                              .denominator_factor = 1 + 0.5 * sin(day),
                              .shares_next = (day + 1) % span > 0};
    for (int day = 0; day < DAYS; day++)
        for (int t = day / span * span; t < day / span * span + span; t++)
            curves[t].count +=
                curves[day].denominator_factor * convolved(lags, local, PAST + day) / span;
}

START_TEST(noiseless_reports_give_back_r_and_the_infections) {
    double infections[PAST + DAYS] = {0};
    set_intervals(_i & 1 ? 3 : 6, 8);
    report(_i & 2 ? 7 : 1, &delay.lags, _i & 4 ? 2000 : 0, infections);
    PosteriorSettings settings = {.generation = &generation, .delay = &delay};
    Verdict *verdicts = verdicts_of(curves, DAYS, &settings);
    for (int day = 14; day < DAYS - 21; day++) {
        ck_assert_double_eq_tol(mixture_moments(&verdicts[day].log_r).mean, true_log_r(day), 0.025);
        ck_assert_double_eq_tol(verdicts[day].infections.mean, log(infections[PAST + day]), 0.03);
    }
    free(verdicts);
}

static double plain_log_r(const Epidemic *e, int knot) {
    int at = knot * e->step;
    return log(e->local[at] / (convolved(e->generation, e->local, at) +
                               convolved(e->generation, e->outside, at) + 1e-3));
}

static double plain_log_report(const Epidemic *e, const Measurement *m) {
    double sum = 0;
    for (int day = m->first; day <= m->last; day++)
        sum += curves[day].denominator_factor * convolved(e->delay, e->local, day - e->origin);
    return log(sum);
}

START_TEST(tangents_have_the_value_and_the_slopes_of_the_plain_sums) {
    double infections[PAST + DAYS] = {0}, nudges[PAST] = {0};
    Measurement weeks[DAYS];
    set_intervals(_i ? 6 : 2, 5);
    report(7, &delay.lags, 3000, infections);
    ck_assert_uint_eq(list_measurements(curves, 0, DAYS, weeks), WEEKS);
    Epidemic e = epidemic_open(curves, DAYS, weeks, WEEKS, &generation, &delay.lags);
    const Measurement *week = &weeks[7 + _i];
    int knot = knot_of(&e, week->last);
    Tangent log_r = implied_log_r(&e, knot), reported = log_reported(&e, curves, week);
    ck_assert_double_eq_tol(log_r.value, plain_log_r(&e, knot), 1e-10);
    ck_assert_double_eq_tol(reported.value, plain_log_report(&e, week), 1e-10);
    for (int age = 0; age < e.lags - 1; age++) {
        double was[] = {plain_log_r(&e, knot), plain_log_report(&e, week)};
        nudges[knot - age] = 1e-6;
        epidemic_move(&e, nudges);
        nudges[knot - age] = 0;
        ck_assert_double_eq_tol(log_r.slope[age], (plain_log_r(&e, knot) - was[0]) / 1e-6, 1e-4);
        ck_assert_double_eq_tol(reported.slope[age], (plain_log_report(&e, week) - was[1]) / 1e-6,
                                1e-4);
    }
    epidemic_close(&e);
}

/* With an interval of one day, log R is the daily change in log I. Under --sigma it is a random
 * walk, so the posterior of log I is that of a smoothing spline, whose precision matrix is written
 * out here. The first day's log R is as good as unknown. */
START_TEST(a_random_walk_has_the_posterior_of_the_dense_least_squares_problem) {
    const double sigma = 0.02;
    generation = (Generation){.lags = 1, .weight = {0, 1}};
    for (int day = 0; day < DAYS; day++)
        curves[day] = (Curve){.model = &robust_model,
                              .exposure = 1,
                              .count = exp(14 + sin(day / 9.0) + 0.1 * sin(day * day))};
    PosteriorSettings settings = {.generation = &generation, .sigma = sigma, .trusts_counts = true};
    Fit fit;
    ck_assert(fit_open(&fit, curves, (Outbreak){0, DAYS}, &settings, false));
    gsl_matrix *m = gsl_matrix_calloc(DAYS, DAYS);
    double right[DAYS], u[DAYS] = {0};
    for (int day = 0; day < DAYS; day++) {
        double precision = 1 / fit.model.equations[fit.reports[day].index].variance[0];
        *gsl_matrix_ptr(m, day, day) += precision;
        right[day] = precision * log(curves[day].count);
        for (int i = 0; i < 9 && day >= 2; i++)
            *gsl_matrix_ptr(m, day - i / 3, day - i % 3) +=
                (i / 3 == 1 ? -2 : 1) * (i % 3 == 1 ? -2 : 1) / (sigma * sigma);
    }
    gsl_linalg_cholesky_decomp1(m);
    gsl_linalg_cholesky_invert(m);
    for (int i = 0; i < DAYS * DAYS; i++)
        u[i / DAYS] += gsl_matrix_get(m, i / DAYS, i % DAYS) * right[i % DAYS];
    for (int day = 20; day < DAYS; day++) {
        const Normals *got =
            &fit.packs->knots[knot_of(&fit.epidemic, day)].estimate[ORDINARY][OF_R];
        double variance = gsl_matrix_get(m, day, day) + gsl_matrix_get(m, day - 1, day - 1) -
                          2 * gsl_matrix_get(m, day, day - 1);
        ck_assert_double_eq_tol(got->mean[0], u[day] - u[day - 1], 1e-4);
        ck_assert_double_eq_tol(got->variance[0] / variance, 1, 1e-3);
    }
    gsl_matrix_free(m);
    fit_close(&fit);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, noiseless_reports_give_back_r_and_the_infections, 0, 8);
    tcase_add_loop_test(tests, tangents_have_the_value_and_the_slopes_of_the_plain_sums, 0, 2);
    tcase_add_test(tests, a_random_walk_has_the_posterior_of_the_dense_least_squares_problem);
}
