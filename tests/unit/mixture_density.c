/* A drawn mixture is held to the sum of its parts' normal distribution functions. */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "base/memory.h"
#include "maths/posterior/summary.h"
#include "maths/walk/mixture_density.h"
#include "maths/walk/verdict_density.h"
#include "suite.h"

/* Parts of up to four times the narrowest's width, and a few of its widths apart. */
static Mixture random_mixture(int count, double sd) {
    Mixture mixture = {.count = count};
    double total = 0, centre = 2 * random_unit() - 1;
    for (int i = 0; i < count; i++) {
        total += mixture.weight[i] = pow(100, random_unit());
        mixture.mean[i] = centre + 4 * sd * random_unit();
        mixture.variance[i] = sd * sd * pow(16, random_unit());
    }
    for (int i = 0; i < count; i++)
        mixture.weight[i] /= total;
    return mixture;
}

static double share_below(const Mixture *mixture, double r) {
    double share = 0;
    for (int i = 0; i < mixture->count; i++)
        share += mixture->weight[i] *
                 gsl_cdf_gaussian_P(log(r) - mixture->mean[i], sqrt(mixture->variance[i]));
    return share;
}

START_TEST(quantiles_are_those_of_the_mixture) {
    static const double SHARES[] = {0.025, 0.25, 0.5, 0.75, 0.975};
    Trace trace = {0};
    Distribution drawn = {0};
    for (int trial = 0; trial < 300; trial++) {
        Mixture mixture = random_mixture(1 + trial % MOST_PARTS, 0.2 * pow(1e-5, random_unit()));
        Bells bells;
        bells_shape(&bells, &mixture, mixture_moments(&mixture).mean);
        LogDensity density = mixture_density(&bells, HIGHEST_R);
        ck_assert(trace_mass(&trace, &density));
        distribution_fit(&drawn, &trace.grid);
        ck_assert_double_eq_tol(distribution_mass(&drawn) * exp(trace.log_peak), 1, 0.002);
        for (size_t i = 0; i < LENGTH(SHARES); i++)
            ck_assert_double_eq_tol(share_below(&mixture, distribution_quantile(&drawn, SHARES[i])),
                                    SHARES[i], 0.001);
    }
    trace_free(&trace);
    distribution_free(&drawn);
}

START_TEST(a_grid_that_misses_the_mass_has_it_at_the_nearest_point) {
    Trace trace = {0};
    for (int power = 2; power <= 6; power++) {
        Mixture narrow = {0};
        mixture_reset(&narrow, (Normal){log(1.4), pow(100, -power)});
        Bells bells;
        bells_shape(&bells, &narrow, log(1.4));
        LogDensity density = mixture_density(&bells, 10);
        ck_assert(trace_on(&trace, &density, 0, 0.5, 21));
        for (size_t i = 0; i < trace.grid.count; i++)
            ck_assert_double_eq_tol(trace.grid.values[i], i == 3, 1e-6);
    }
    trace_free(&trace);
}

static void count_unflagged(void *count, size_t day, const Belief *belief) {
    ck_assert_uint_eq(day, *(size_t *)count);
    *(size_t *)count += belief->density && belief->flags == 0;
}

START_TEST(a_wide_belief_is_not_cut_short_on_the_side_of_0) {
    static Verdict verdicts[300];
    PosteriorSettings settings = {.prior = flat_prior(10), .r_grows = true};
    size_t unflagged = 0;
    for (int i = 0; i < (int)LENGTH(verdicts); i++)
        verdicts[i].log_r = random_mixture(1 + i % MOST_LANES, 0.2 * random_unit());
    draw_verdicts(verdicts, LENGTH(verdicts), &settings, (Receiver){count_unflagged, &unflagged});
    ck_assert_uint_eq(unflagged, LENGTH(verdicts));
}

/* Grids of every length up to several passes, since each length ends its last pass differently. */
START_TEST(each_weight_is_that_of_the_mixture) {
    Trace trace = {0};
    for (size_t points = 2; points < 150; points++) {
        Mixture mixture = random_mixture(1 + (int)points % MOST_LANES, 0.1);
        double middle = exp(mixture_moments(&mixture).mean);
        Bells bells;
        bells_shape(&bells, &mixture, log(middle));
        LogDensity density = mixture_density(&bells, HIGHEST_R);
        ck_assert(trace_on(&trace, &density, middle / 2, middle / (double)(points - 1), points));
        for (size_t i = 0; i < points; i++) {
            double r = grid_r(&trace.grid, (double)i), exact = 0;
            for (int part = 0; part < mixture.count; part++)
                exact +=
                    mixture.weight[part] / r *
                    gsl_ran_gaussian_pdf(log(r) - mixture.mean[part], sqrt(mixture.variance[part]));
            ck_assert_double_eq_tol(trace.grid.values[i] * exp(trace.log_peak) / exact, 1, 2e-4);
        }
    }
    trace_free(&trace);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_wide_belief_is_not_cut_short_on_the_side_of_0);
    tcase_add_test(tests, a_grid_that_misses_the_mass_has_it_at_the_nearest_point);
    tcase_add_test(tests, each_weight_is_that_of_the_mixture);
    tcase_add_test(tests, quantiles_are_those_of_the_mixture);
}
