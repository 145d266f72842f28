/* The walk approximates; here it is held to exact sums over a fine grid. */
#include <gsl/gsl_randist.h>
#include <math.h>

#include "maths/posterior/summary.h"
#include "maths/walk/bank.h"
#include "maths/walk/pair.h"
#include "maths/walk/verdict_density.h"
#include "suite.h"

enum { DAYS = 40, POINTS = 500 };

static const double SIGMA = 0.08, STEP = 0.01;

typedef struct {
    double median, width, log_evidence;
} Result;

static Curve curves[DAYS];
static Result walked[DAYS], exact[DAYS];

static void keep(void *context, size_t day, const Belief *belief) {
    (void)context;
    Distribution r = {0};
    ck_assert_ptr_nonnull(belief->density);
    distribution_fit(&r, belief->density);
    Interval range = equal_tailed_interval(&r, 0.9);
    walked[day] = (Result){log(distribution_quantile(&r, 0.5)), log(range.upper / range.lower),
                           belief->log_evidence};
    distribution_free(&r);
}

static double log_r(double point) {
    return (point - POINTS / 2.0) * STEP;
}

static void take_step(double *belief) {
    double next[POINTS] = {0};
    for (int from = 0; from < POINTS; from++)
        for (int to = from < 50 ? 0 : from - 50; to < POINTS && to <= from + 50; to++)
            next[to] += belief[from] * gsl_ran_gaussian_pdf((to - from) * STEP, SIGMA) * STEP;
    memcpy(belief, next, sizeof next);
}

static double observe(double *belief, const Curve *curve) {
    double total = 0;
    for (int i = 0; i < POINTS; i++)
        total += belief[i] *=
            gsl_ran_poisson_pdf((unsigned)curve->count, curve->exposure * exp(log_r(i)));
    for (int i = 0; i < POINTS; i++)
        belief[i] /= total;
    return log(total);
}

static double quantile(const double *a, const double *b, double share) {
    double left = 0;
    for (int i = 0; i < POINTS; i++)
        left += share * a[i] * b[i];
    int i = 0;
    for (; left > a[i] * b[i]; i++)
        left -= a[i] * b[i];
    return log_r(i - 0.5 + left / (a[i] * b[i]));
}

static void solve_exactly(bool past_only) {
    static double filtered[DAYS][POINTS];
    double belief[POINTS];
    for (int i = 0; i < POINTS; i++)
        belief[i] = gsl_ran_gaussian_pdf(log_r(i), 0.7) * STEP;
    for (int day = 0; day < DAYS; day++) {
        exact[day].log_evidence = observe(belief, &curves[day]);
        memcpy(filtered[day], belief, sizeof belief);
        take_step(belief);
    }
    for (int i = 0; i < POINTS; i++)
        belief[i] = 1;
    for (int day = DAYS - 1; day >= 0; day--) {
        exact[day].median = quantile(filtered[day], belief, 0.5);
        exact[day].width =
            quantile(filtered[day], belief, 0.95) - quantile(filtered[day], belief, 0.05);
        if (!past_only) {
            observe(belief, &curves[day]);
            take_step(belief);
        }
    }
}

START_TEST(a_fixed_step_matches_the_exact_filter_and_smoother) {
    const double exposures[] = {2, 20, 500};
    bool past_only = _i % 2;
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (int day = 0; day < DAYS; day++) {
        double exposure = exposures[_i / 2], mean = exposure * exp(0.4 * sin(day / 6.0));
        curves[day] = (Curve){
            .model = &renewal_model, .count = gsl_ran_poisson(rng, mean), .exposure = exposure};
    }
    gsl_rng_free(rng);
    PosteriorSettings settings = {
        .prior = flat_prior(10), .sigma = SIGMA, .past_only = past_only, .evidence = true};
    posterior_walk(curves, DAYS, &settings, (Receiver){keep, NULL});
    solve_exactly(past_only);
    for (int day = 0; day < DAYS; day++) {
        ck_assert_double_eq_tol(walked[day].median, exact[day].median, 0.03 * exact[day].width);
        ck_assert_double_eq_tol(walked[day].width / exact[day].width, 1, _i < 2 ? 0.1 : 0.04);
        ck_assert_double_eq_tol(walked[day].log_evidence, exact[day].log_evidence, 0.08);
    }
}

START_TEST(the_known_ways_fit_the_bank) {
    int branching = 0, lanes = 0;
    for (const Way *way = known_ways; way->prior > 0; way++) {
        ck_assert_int_lt(way->branches, MOST_LANES / COLUMNS);
        branching += way->branches > 0;
        lanes += 1 + way->branches;
    }
    ck_assert_int_le(branching, COLUMNS);
    ck_assert_int_le(lanes, MOST_LANES);
}

/* Later days that observe x as 1 with variance 1 act on each part by Bayes' rule. */
START_TEST(a_merged_pair_is_parted_by_what_later_days_say) {
    enum { TRUNK = 1, BRANCH = TRUNK + COLUMNS };
    int x = mean_entry(X), xx = covariance_entry(X, X);
    int weight = WEIGHT_ENTRY;
    PerLane states[ENTRIES + 1] = {0};
    Pairs merged, news = {0};
    for (int i = 0; i < MEMBERS; i++)
        states[covariance_entry(i, i)] = (PerLane){{[TRUNK] = 1, [BRANCH] = i == X ? 2 : 1}};
    states[x].lane[BRANCH] = 1;
    states[weight] = (PerLane){{[TRUNK] = 0.3, [BRANCH] = 0.1}};
    pairs_merge(states, &merged);
    for (int lane = TRUNK; lane <= BRANCH; lane += COLUMNS) {
        ck_assert_double_eq_tol(merged.entries[xx][lane], 1.25 + 0.25 * 0.75, 1e-12);
        ck_assert_double_eq_tol(merged.entries[weight][lane], 0.4, 1e-12);
        news.entries[xx][lane] = 1 / (merged.entries[xx][lane] + 1);
        news.entries[x][lane] = news.entries[xx][lane] * (1 - merged.entries[x][lane]);
        news.entries[weight][lane] = 0.5;
    }
    pairs_unmerge(states, &news);
    double odds = gsl_ran_gaussian_pdf(0, sqrt(3)) / gsl_ran_gaussian_pdf(1, sqrt(2)) / 3;
    ck_assert_double_eq_tol(news.entries[weight][BRANCH], 0.5 * odds / (1 + odds), 1e-9);
    ck_assert_double_eq_tol(news.entries[weight][TRUNK], 0.5 / (1 + odds), 1e-9);
    ck_assert_double_eq_tol(news.entries[x][TRUNK], 0.5, 1e-9);
    ck_assert_double_eq_tol(news.entries[xx][BRANCH], 1.0 / 3, 1e-9);
}

static double robust_loglik(double count, double mean, double overdispersion) {
    Curve curve = {.count = count, .exposure = mean / 1.3, .overdispersion = overdispersion};
    double r = 1.3, loglik = robust_model.log_constant(&curve);
    robust_model.add_loglik(&curve, &r, 1, &loglik);
    return loglik;
}

START_TEST(the_robust_curve_is_negative_binomial) {
    for (int power = -6; power <= 1; power++) {
        double size = pow(10, -power);
        ck_assert_double_eq_tol(robust_loglik(37, 45, 1 / size),
                                log(gsl_ran_negative_binomial_pdf(37, size / (size + 45), size)),
                                1e-6);
    }
}

START_TEST(the_robust_curve_is_continuous_at_its_poisson_limit) {
    const double small[] = {0, 1e-300, 1e-18, 1e-12};
    for (int i = 0; i < 4; i++)
        ck_assert_double_eq_tol(robust_loglik(37, 45, small[i]), log(gsl_ran_poisson_pdf(37, 45)),
                                1e-9);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_fixed_step_matches_the_exact_filter_and_smoother, 0, 6);
    tcase_add_test(tests, the_known_ways_fit_the_bank);
    tcase_add_test(tests, a_merged_pair_is_parted_by_what_later_days_say);
    tcase_add_test(tests, the_robust_curve_is_negative_binomial);
    tcase_add_test(tests, the_robust_curve_is_continuous_at_its_poisson_limit);
}
