/* Whether a grid of weights that peak at 1 suits its density. */
#ifndef POSTERIOR_SUITABILITY_H
#define POSTERIOR_SUITABILITY_H

#include "maths/likelihood/grid.h"

/* Weights under this share of the peak are left off: 4.8 standard deviations out on a bell. */
#define FAINTEST 1e-5

/* A cubic follows all but a density's fourth differences. The largest of a bell's reaches this
 * share of all the weight at a step of 0.51 standard deviations. A start at 0 is also held to
 * second differences, since it may rise as a power of R. */
#define ROUGHEST_FOURTH 0.04
#define ROUGHEST_START 0.007

static inline bool is_smooth(const double *weight, double fourth, double total, bool from_0) {
    double start = larger(fabs(weight[0] - 2 * weight[1] + weight[2]),
                          fabs(weight[1] - 2 * weight[2] + weight[3]));
    return fourth <= ROUGHEST_FOURTH * total && (!from_0 || start <= ROUGHEST_START * total);
}

/* At each end at which the density's range goes on. */
static inline bool has_faded(const Grid *grid, bool starts_range, bool ends_range) {
    return (grid->values[0] < 2 * FAINTEST || starts_range) &&
           (grid->values[grid->count - 1] < 2 * FAINTEST || ends_range);
}

/* Keeps the points that matter, and one more on each side. The values stay where they are: it
 * returns the index of the first that is kept. */
static inline size_t trim_faint(Grid *grid) {
    size_t first = 0, last = grid->count - 1;
    while (grid->values[first] < FAINTEST)
        first++;
    while (grid->values[last] < FAINTEST)
        last--;
    first -= first > 0;
    last += last + 1 < grid->count;
    grid->r_min = grid_r(grid, (double)first);
    grid->count = last - first + 1;
    return first;
}

#endif
