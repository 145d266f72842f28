/* The densities of some products, as far as their models can sketch them. */
#ifndef POSTERIOR_SKETCHED_H
#define POSTERIOR_SKETCHED_H

#include "maths/posterior/product.h"

typedef struct {
    Grid grid[VECTOR]; /* as trace_mass would leave it, or without points if there is no good one */
    double weights[VECTOR][BELL_POINTS + VECTOR]; /* private */
} Sketched;

/* For up to VECTOR products with the same prior. */
void sketch_products(Sketched *sketched, const Product *products, size_t count);

#endif
