/* Where the mass of some products lies, and their weights there, as far as their models can tell.
 */
#ifndef POSTERIOR_GUESSES_H
#define POSTERIOR_GUESSES_H

#include "maths/posterior/product.h"

typedef struct {
    Guess guess[VECTOR];
    double weights[VECTOR][BELL_POINTS + VECTOR]; /* private */
} Guesses;

/* For up to VECTOR products with the same prior. */
void guess_products(Guesses *guesses, const Product *products, size_t count);

#endif
