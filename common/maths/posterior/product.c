#include "maths/posterior/product.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

enum { MOST_TERMS = 16, MOST_MERGED_POINTS = 20001 };

static const double MERGED_STEP = 0.005;

void product_clear(Product *product) {
    product->count = 0;
}

static bool pools_with(const Curve *term, const Curve *curve) {
    return term->model == curve->model && curve->model->pools &&
           term->serial_interval == curve->serial_interval &&
           term->imported_share == curve->imported_share;
}

static Curve *term_for(Product *product, const Curve *curve) {
    for (size_t i = 0; curve->model->pools && i < product->count; i++)
        if (pools_with(&product->terms[i], curve))
            return &product->terms[i];
    product->terms = reserve(product->terms, &product->capacity, product->count + 1, sizeof *curve);
    Curve *term = &product->terms[product->count++];
    *term = *curve;
    term->count = term->exposure = 0;
    return term;
}

void product_multiply(Product *product, const Curve *curves, size_t count) {
    for (const Curve *curve = curves, *end = curves + count; curve < end;) {
        if (!curve->model) {
            curve++;
            continue;
        }
        Curve *term = term_for(product, curve);
        double cases = term->count, exposure = term->exposure;
        do {
            cases += curve->count;
            exposure += curve->exposure;
        } while (++curve < end && pools_with(term, curve));
        term->count = cases;
        term->exposure = exposure;
    }
}

static void add_likelihoods(const Product *product, const double *r, size_t count, double *sum) {
    for (size_t i = 0; i < product->count; i++)
        product->terms[i].model->add_loglik(&product->terms[i], r, count, sum);
}

VECTORISED static void add_prior(Prior prior, const double *r, size_t count, double *sum) {
    double power = prior.shape - 1;
    /* A prior that is infinite at 0 is taken where it gives the first cell its true mass. */
    double least = power < 0 ? (r[1] - r[0]) * pow(2 / prior.shape - 1, 1 / power) : 0;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        sum[i] += power * vector_log(larger(r[i], least)) - prior.rate * r[i];
}

static void add_product(const void *context, const double *r, size_t count, double *sum) {
    const Product *product = context;
    if (product->prior.rate > 0)
        add_prior(product->prior, r, count, sum);
    add_likelihoods(product, r, count, sum);
}

LogDensity product_density(const Product *product) {
    LogDensity density = {add_product, product, .high = product->prior.r_max};
    for (size_t i = 0; i < product->count; i++) {
        const Grid *table = &product->terms[i].table;
        if (table->count == 0)
            continue;
        density.low = larger(density.low, table->r_min);
        density.high = smaller(density.high, grid_r_max(table));
        if (density.finest == 0 || table->r_step < density.finest)
            density.finest = table->r_step;
    }
    return density;
}

const Curve *product_lone_curve(const Product *product) {
    return product->count == 1 && product->prior.rate == 0 ? product->terms : NULL;
}

void product_shorten(Product *product) {
    LogDensity range = product_density(product);
    if (product->count <= MOST_TERMS || !(range.low < range.high))
        return;
    double width = range.high - range.low;
    double step = range.finest > 0 ? smaller(range.finest, MERGED_STEP) : MERGED_STEP;
    size_t count = (size_t)smaller(larger(round(width / step), 1) + 1, MOST_MERGED_POINTS);
    Grid merged = {0};
    grid_lay(&merged, range.low, width / (double)(count - 1), count);
    double *r = allocate(count, sizeof *r);
    for (size_t i = 0; i < count; i++) {
        r[i] = grid_r(&merged, (double)i);
        merged.values[i] = 0;
    }
    add_likelihoods(product, r, count, merged.values);
    free(r);
    grid_free(&product->merged);
    product->merged = merged;
    product->terms[0] = (Curve){.model = &table_model, .table = merged};
    product->count = 1;
}

void product_free(Product *product) {
    free(product->terms);
    grid_free(&product->merged);
}
