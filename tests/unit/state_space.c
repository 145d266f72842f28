/* The filter, smoother and sampler, against dense algebra on random models.
 *
 * Every value is linear in the noises: values = offset + loading noise. That gives their joint
 * normal distribution, which is conditioned on the observations by inverting one matrix. */
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

#include "maths/statespace/state_space.h"
#include "suite.h"

enum { SLOTS = 5, COUNT = 60 };

static Equation equations[COUNT];
static StateSpace model = {SLOTS, COUNT, equations};
static Lanes means[COUNT], variances[COUNT];

static void make_model(int seed) {
    static int slots[COUNT][SLOTS];
    static Lanes weights[COUNT][SLOTS], covariances[COUNT][SLOTS];
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, (unsigned long)seed + 1);
    for (int i = 0; i < COUNT; i++) {
        int kind = (int)gsl_rng_uniform_int(rng, SLOTS + 4), terms = 0;
        Equation *e = &equations[i];
        for (int slot = 0; slot < SLOTS; slot++)
            if (gsl_rng_uniform(rng) < 0.7)
                slots[i][terms++] = slot;
        *e = (Equation){.row = {terms, slots[i], weights[i]}, .covariance = covariances[i]};
        e->target = kind < SLOTS ? kind : kind == SLOTS ? ASKED : OBSERVED;
        bool noisy = e->target == OBSERVED || (e->target != ASKED && i % 4 > 0);
        for (int l = 0; l < LANES; l++) {
            for (int t = 0; t < terms; t++)
                weights[i][t][l] = gsl_ran_gaussian(rng, 0.5);
            e->constant[l] = gsl_ran_gaussian(rng, 1);
            e->variance[l] = noisy ? gsl_ran_lognormal(rng, -1, 1) : 0;
        }
    }
    gsl_rng_free(rng);
    state_space_filter(&model);
    state_space_smooth(&model, means, variances);
}

typedef struct {
    double mean[COUNT], covariance[COUNT][COUNT], loglik;
} Dense;

static void find_prior(int lane, const double *shifts, Dense *prior) {
    double loading[COUNT][COUNT] = {0};
    int stored[SLOTS] = {-1, -1, -1, -1, -1};
    for (int i = 0; i < COUNT; i++) {
        const Equation *e = &equations[i];
        prior->mean[i] = e->constant[lane] + shifts[i];
        loading[i][i] = sqrt(e->variance[lane]);
        for (int t = 0; t < e->row.terms; t++) {
            int from = stored[e->row.slot[t]];
            for (int j = 0; from >= 0 && j < i; j++)
                loading[i][j] += e->row.weight[t][lane] * loading[from][j];
            prior->mean[i] += from >= 0 ? e->row.weight[t][lane] * prior->mean[from] : 0;
        }
        if (e->target >= 0)
            stored[e->target] = i;
    }
    for (int i = 0; i < COUNT; i++)
        for (int j = 0; j < COUNT; j++) {
            prior->covariance[i][j] = 0;
            for (int k = 0; k < COUNT; k++)
                prior->covariance[i][j] += loading[i][k] * loading[j][k];
        }
}

/* Given the observations among the first `known` equations, with `shifts` added to the constants.
 */
static Dense posterior(int lane, int known, const double *shifts) {
    Dense prior, after;
    find_prior(lane, shifts, &prior);
    gsl_matrix *inverse = gsl_matrix_alloc(COUNT, COUNT);
    gsl_matrix_set_identity(inverse);
    int seen[COUNT], n = 0;
    for (int i = 0; i < known; i++)
        if (equations[i].target == OBSERVED)
            seen[n++] = i;
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++)
            gsl_matrix_set(inverse, a, b, prior.covariance[seen[a]][seen[b]]);
    gsl_linalg_cholesky_decomp1(inverse);
    after = prior;
    after.loglik = 0;
    for (int a = 0; a < n; a++)
        after.loglik -= log(gsl_matrix_get(inverse, a, a));
    gsl_linalg_cholesky_invert(inverse);
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++) {
            double entry = gsl_matrix_get(inverse, a, b);
            after.loglik -= prior.mean[seen[a]] * entry * prior.mean[seen[b]] / 2;
            for (int i = 0; i < COUNT; i++) {
                double gain = prior.covariance[i][seen[a]] * entry;
                after.mean[i] -= gain * prior.mean[seen[b]];
                for (int j = 0; j < COUNT; j++)
                    after.covariance[i][j] -= gain * prior.covariance[seen[b]][j];
            }
        }
    gsl_matrix_free(inverse);
    return after;
}

static const double NO_SHIFTS[COUNT];

START_TEST(the_filter_predicts_from_the_observations_before) {
    make_model(_i);
    for (int i = 0; i < COUNT; i += 3) {
        Dense exact = posterior(_i % LANES, i, NO_SHIFTS);
        ck_assert_double_eq_tol(equations[i].predicted[_i % LANES], exact.mean[i], 1e-9);
        ck_assert_double_eq_tol(equations[i].predicted_variance[_i % LANES], exact.covariance[i][i],
                                1e-9);
    }
}

START_TEST(the_smoother_conditions_on_all_of_them) {
    make_model(_i);
    for (int lane = 0; lane < LANES; lane++) {
        Dense exact = posterior(lane, COUNT, NO_SHIFTS);
        for (int i = 0; i < COUNT; i++)
            if (equations[i].target != OBSERVED) {
                ck_assert_double_eq_tol(means[i][lane], exact.mean[i], 1e-9);
                ck_assert_double_eq_tol(variances[i][lane], exact.covariance[i][i], 1e-9);
            }
    }
}

/* The log-likelihood is a parabola in any shift, so differences give its derivatives exactly. */
static Dense expect_derivatives(int lane, double *shifts, double score, double information) {
    Dense up = posterior(lane, COUNT, shifts);
    for (int i = 0; i < COUNT; i++)
        shifts[i] = -shifts[i];
    double down = posterior(lane, COUNT, shifts).loglik;
    double level = posterior(lane, COUNT, NO_SHIFTS).loglik;
    ck_assert_double_eq_tol(score, (up.loglik - down) / 2, 1e-7);
    ck_assert_double_eq_tol(information, 2 * level - up.loglik - down, 1e-7);
    return up;
}

START_TEST(score_and_information_are_the_derivatives_in_each_constant) {
    make_model(_i);
    for (int i = _i, lane = _i % LANES; i < COUNT; i += 4) {
        double shifts[COUNT] = {0};
        shifts[i] = 1;
        if (equations[i].target != ASKED)
            expect_derivatives(lane, shifts, equations[i].score[lane],
                               equations[i].information[lane]);
    }
}

START_TEST(a_shift_in_many_constants_moves_the_likelihood_and_the_means) {
    enum { FIRST = 35 };
    make_model(_i);
    Lanes changes[COUNT] = {0}, score, information;
    double shifts[COUNT] = {0};
    int lane = _i % LANES;
    for (int i = FIRST; i < COUNT; i++)
        changes[i][lane] = shifts[i] = sin(i);
    state_space_shift(&model, FIRST, changes, &score, &information);
    state_space_smooth_shift(&model, 0, changes);
    Dense moved = expect_derivatives(lane, shifts, score[lane], information[lane]);
    for (int i = 0; i < COUNT; i++)
        if (equations[i].target != OBSERVED)
            ck_assert_double_eq_tol(means[i][lane] + changes[i][lane], moved.mean[i], 1e-9);
}

/* A draw is linear in its standard normal numbers, so its covariance is a sum over unit vectors. */
START_TEST(draws_have_the_joint_covariance_of_the_posterior) {
    make_model(_i);
    int lane = _i % LANES;
    Dense exact = posterior(lane, COUNT, NO_SHIFTS);
    for (int k = 0; k < COUNT; k++) {
        Lanes values[COUNT] = {0};
        values[k][lane] = 1;
        state_space_draw(&model, means, values);
        for (int i = 0; i < COUNT; i++)
            for (int j = 0; j < COUNT; j++)
                exact.covariance[i][j] -=
                    (values[i][lane] - exact.mean[i]) * (values[j][lane] - exact.mean[j]);
    }
    for (int i = 0; i < COUNT; i++)
        for (int j = 0; j < COUNT; j++)
            if (equations[i].target != OBSERVED && equations[j].target != OBSERVED)
                ck_assert_double_eq_tol(exact.covariance[i][j], 0, 1e-9);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_filter_predicts_from_the_observations_before, 0, 4);
    tcase_add_loop_test(tests, the_smoother_conditions_on_all_of_them, 0, 4);
    tcase_add_loop_test(tests, score_and_information_are_the_derivatives_in_each_constant, 0, 4);
    tcase_add_loop_test(tests, a_shift_in_many_constants_moves_the_likelihood_and_the_means, 0, 4);
    tcase_add_loop_test(tests, draws_have_the_joint_covariance_of_the_posterior, 0, 4);
}
