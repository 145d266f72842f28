/* A prior times the likelihoods of some days. */
#ifndef POSTERIOR_PRODUCT_H
#define POSTERIOR_PRODUCT_H

#include "maths/likelihood/likelihood.h"
#include "maths/posterior/trace.h"

/* Proportional to R^(shape - 1) exp(-rate R), from 0 to r_max. */
typedef struct {
    double shape, rate, r_max;
} Prior;

static inline Prior flat_prior(double r_max) {
    return (Prior){1, 0, r_max};
}

static inline Prior gamma_prior(double mean, double sd, double r_max) {
    return (Prior){mean * mean / (sd * sd), mean / (sd * sd), r_max};
}

/* Start from (Product){.prior = ...}. The curves' tables must outlive it. */
typedef struct {
    Prior prior;
    /* The rest is private. */
    Curve *terms;
    size_t count, capacity;
    Grid merged;
} Product;

/* Leaves only the prior. */
void product_clear(Product *product);

/* A day that says nothing changes nothing. */
void product_multiply(Product *product, const Curve *curves, size_t count);

/* Once there are many curves that do not pool, replaces them by one fine table, so that a product
 * that grows for ever still costs the same each day. */
void product_shorten(Product *product);

/* Leaves out the curves' constants. Valid until the product changes. */
LogDensity product_density(const Product *product);

/* The one curve that it comes to under a flat prior, or else NULL. */
const Curve *product_lone_curve(const Product *product);

void product_free(Product *product);

#endif
