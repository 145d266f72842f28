/* The bias-reduced sandwich estimator (CR2) with Satterthwaite's degrees of freedom. The plain
 * sandwich is far too small when a few regions dominate a covariate, as cities do density.
 *
 * With L L' = X'V^-1 X, region i has the leverage matrix Z_i = L^-1 X_i'V_i^-1 X_i L^-T, and the
 * Z_i add up to I. Its residuals r_i give the score s_i = (I - Z_i)^(-1/2) L^-1 X_i'V_i^-1 r_i.
 * For an effect c'b, with a = L^-1 c, the variance is the sum of (a's_i)^2.
 *
 * If the model were true, that would be a quadratic form in normal variables. Its matrix has
 * h_i = a'Z_i a on the diagonal and -v_i'v_j off it, where v_i = Z_i (I - Z_i)^(-1/2) a. Matching
 * two moments to a chi-squared gives (sum of h_i)^2 / (sum of the matrix's squares) degrees of
 * freedom. */
#include "regress/cluster.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_eigen.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Within this of 1, a leverage means that the region fits itself and leaves no residual. */
static const double LEVERAGE_TOLERANCE = 1e-6;

/* An effect with more of its variance than this in such directions has no clustered error. */
static const double MOST_UNSEEN_SHARE = 1e-4;

/* For each region, with c on the standardised columns: a's_i = c'score, h_i = c' leverage c and
 * v_i = spill' c. The zeros of c then save most of the work. */
struct Clusters {
    const Fit *fit;
    gsl_matrix *scores;             /* a row for each region */
    gsl_matrix *leverages, *spills; /* a square for each region, one below the other */
};

typedef struct {
    gsl_matrix *products, *square, *vectors, *directions;
    gsl_vector *values, *score;
    gsl_eigen_symmv_workspace *eigen;
} Workspace;

static gsl_matrix_view square_of(gsl_matrix *squares, size_t region) {
    return gsl_matrix_submatrix(squares, region * squares->size2, 0, squares->size2,
                                squares->size2);
}

/* Leaves X_i'V_i^-1 r_i in `score`, the eigenvalues and eigenvectors of Z_i in `values` and
 * `vectors`, and L^-T times those vectors in `directions`. */
static void decompose(const Fit *fit, size_t region, Workspace *work) {
    size_t p = fit->sums->coefficients;
    sums_region_products(fit->sums, region, fit->ratio, work->products);
    gsl_matrix_view xx = gsl_matrix_submatrix(work->products, 0, 0, p, p);
    gsl_vector_view xy = gsl_matrix_subcolumn(work->products, p, 0, p);
    gsl_vector_memcpy(work->score, &xy.vector);
    gsl_blas_dgemv(CblasNoTrans, -1, &xx.matrix, fit->solution, 1, work->score);

    gsl_matrix_memcpy(work->square, &xx.matrix);
    gsl_blas_dtrsm(CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, 1, fit->factor, work->square);
    gsl_blas_dtrsm(CblasRight, CblasLower, CblasTrans, CblasNonUnit, 1, fit->factor, work->square);
    gsl_eigen_symmv(work->square, work->values, work->vectors, work->eigen);
    gsl_matrix_memcpy(work->directions, work->vectors);
    gsl_blas_dtrsm(CblasLeft, CblasLower, CblasTrans, CblasNonUnit, 1, fit->factor,
                   work->directions);
}

static void add_region(Clusters *clusters, size_t region, Workspace *work) {
    decompose(clusters->fit, region, work);
    gsl_vector_view score = gsl_matrix_row(clusters->scores, region);
    gsl_matrix_view leverage = square_of(clusters->leverages, region);
    gsl_matrix_view spill = square_of(clusters->spills, region);
    for (size_t k = 0; k < work->values->size; k++) {
        double value = gsl_vector_get(work->values, k), along;
        if (value > 1 - LEVERAGE_TOLERANCE)
            continue;
        gsl_vector_view vector = gsl_matrix_column(work->vectors, k);
        gsl_vector_view direction = gsl_matrix_column(work->directions, k);
        gsl_blas_ddot(&direction.vector, work->score, &along);
        gsl_blas_daxpy(along / sqrt(1 - value), &direction.vector, &score.vector);
        gsl_blas_dger(value, &direction.vector, &direction.vector, &leverage.matrix);
        gsl_blas_dger(value / sqrt(1 - value), &direction.vector, &vector.vector, &spill.matrix);
    }
}

Clusters *clusters_open(const Fit *fit) {
    size_t p = fit->sums->coefficients, regions = fit->sums->region_count;
    Clusters *clusters = allocate(1, sizeof *clusters);
    *clusters = (Clusters){fit, gsl_matrix_calloc(regions, p), gsl_matrix_calloc(regions * p, p),
                           gsl_matrix_calloc(regions * p, p)};
    Workspace work = {
        .products = gsl_matrix_alloc(p + 1, p + 1),
        .square = gsl_matrix_alloc(p, p),
        .vectors = gsl_matrix_alloc(p, p),
        .directions = gsl_matrix_alloc(p, p),
        .values = gsl_vector_alloc(p),
        .score = gsl_vector_alloc(p),
        .eigen = gsl_eigen_symmv_alloc(p),
    };
    for (size_t region = 0; region < regions; region++)
        add_region(clusters, region, &work);
    gsl_matrix_free(work.products);
    gsl_matrix_free(work.square);
    gsl_matrix_free(work.vectors);
    gsl_matrix_free(work.directions);
    gsl_vector_free(work.values);
    gsl_vector_free(work.score);
    gsl_eigen_symmv_free(work.eigen);
    return clusters;
}

typedef struct {
    double variance;
    double trace, squares; /* of the quadratic form's matrix */
} Sandwich;

static double dot(size_t count, const double *a, const double *b) {
    return cblas_ddot((int)count, a, 1, b, 1);
}

static Sandwich sandwich_of(const Clusters *clusters, const double *c) {
    size_t p = clusters->scores->size2;
    Sandwich sandwich = {0};
    double *v = allocate(p, sizeof *v), *outer = allocate(p * p, sizeof *outer);
    for (size_t region = 0; region < clusters->scores->size1; region++) {
        double score = dot(p, c, gsl_matrix_ptr(clusters->scores, region, 0)), h = 0;
        memset(v, 0, p * sizeof *v);
        for (size_t j = 0; j < p; j++) {
            if (c[j] == 0)
                continue;
            h += c[j] * dot(p, c, gsl_matrix_ptr(clusters->leverages, region * p + j, 0));
            cblas_daxpy((int)p, c[j], gsl_matrix_ptr(clusters->spills, region * p + j, 0), 1, v, 1);
        }
        double own = dot(p, v, v);
        sandwich.variance += score * score;
        sandwich.trace += h;
        sandwich.squares += h * h - own * own;
        cblas_dsyr(CblasRowMajor, CblasLower, (int)p, 1, v, 1, outer, (int)p);
    }
    /* The sum of (v_i'v_j)^2 over all pairs is the sum of the squares in the sum of v_i v_i'. */
    for (size_t j = 0; j < p; j++)
        sandwich.squares += 2 * dot(j, &outer[j * p], &outer[j * p]) + pow(outer[j * p + j], 2);
    free(v);
    free(outer);
    return sandwich;
}

Effect clusters_effect(const Clusters *clusters, const double *weights, double level) {
    const Fit *fit = clusters->fit;
    const Sums *sums = fit->sums;
    size_t p = sums->coefficients;
    gsl_vector *c = gsl_vector_alloc(p), *a = gsl_vector_alloc(p);
    for (size_t j = 0; j < p; j++)
        gsl_vector_set(c, j, (weights[j] - weights[0] * sums->centre[j]) / sums->scale[j]);
    gsl_vector_memcpy(a, c);
    gsl_blas_dtrsv(CblasLower, CblasNoTrans, CblasNonUnit, fit->factor, a);
    /* With a'a at 1, the fourth powers below stay in range whatever the columns' units. */
    double length = gsl_blas_dnrm2(a), unit = length * sums->scale[p];
    gsl_vector_scale(c, 1 / length);

    Effect effect = {fit_predict(fit, weights, 1), unit * sqrt(fit->variance), NAN, NAN, NAN};
    Sandwich sandwich = sandwich_of(clusters, c->data);
    if (sandwich.trace > 1 - MOST_UNSEEN_SHARE) {
        double freedom = fmax(1, sandwich.trace * sandwich.trace / sandwich.squares);
        effect.cluster_se = unit * sqrt(sandwich.variance);
        double reach = effect.cluster_se * gsl_cdf_tdist_Qinv((1 - level) / 2, freedom);
        effect.lower = effect.estimate - reach;
        effect.upper = effect.estimate + reach;
    }
    gsl_vector_free(c);
    gsl_vector_free(a);
    return effect;
}

void clusters_close(Clusters *clusters) {
    gsl_matrix_free(clusters->scores);
    gsl_matrix_free(clusters->leverages);
    gsl_matrix_free(clusters->spills);
    free(clusters);
}
