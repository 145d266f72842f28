/* A weighted sum of normal densities in log R. */
#ifndef WALK_MIXTURE_H
#define WALK_MIXTURE_H

#include "maths/likelihood/likelihood.h"
#include "maths/likelihood/normal.h"
#include "maths/posterior/trace.h"
#include "maths/walk/kalman.h"

enum { MOST_PARTS = 2 * MOST_LANES };

/* Lighter parts are dropped. */
#define NEGLIGIBLE_WEIGHT 2e-4

#define LEAST_VARIANCE 1e-12

typedef struct {
    double weight[MOST_PARTS]; /* they add up to 1 */
    double mean[MOST_PARTS], variance[MOST_PARTS];
    int count;
} Mixture;

static inline Normal mixture_part(const Mixture *mixture, int i) {
    return (Normal){mixture->mean[i], mixture->variance[i]};
}

static inline void mixture_set(Mixture *mixture, int i, double weight, Normal part) {
    mixture->weight[i] = weight;
    mixture->mean[i] = part.mean;
    mixture->variance[i] = part.variance;
}

static inline void mixture_add(Mixture *mixture, double weight, Normal part) {
    mixture_set(mixture, mixture->count++, weight, part);
}

/* Leaves just that part. */
static inline void mixture_reset(Mixture *mixture, Normal part) {
    mixture->count = 0;
    mixture_add(mixture, 1, part);
}

/* The normal with the same mean and variance. */
Normal mixture_moments(const Mixture *mixture);

/* Drops negligible parts and merges those that are much alike. */
void mixture_simplify(Mixture *mixture);

#endif
