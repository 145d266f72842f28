/* The densities of some products, as far as their models can sketch them. */
#ifndef POSTERIOR_GUESSES_H
#define POSTERIOR_GUESSES_H

#include "maths/posterior/product.h"

typedef struct {
    Grid grid[VECTOR]; /* as trace_mass would leave it, or without points if there is no good one */
    double weights[VECTOR][BELL_POINTS + VECTOR]; /* private */
} Guesses;

/* For up to VECTOR products with the same prior. */
void guess_products(Guesses *guesses, const Product *products, size_t count);

#endif
