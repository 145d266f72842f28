/* A function of R, given at evenly spaced points. A zeroed Grid is empty and ready. */
#ifndef LIKELIHOOD_GRID_H
#define LIKELIHOOD_GRID_H

#include "base/memory.h"
#include "base/vector.h"

enum { MOST_GRID_POINTS = 100001, HIGHEST_R = 1000 /* that any range grows to */ };

typedef struct {
    double r_min, r_step;
    double *values; /* at r_min + i * r_step */
    size_t count, capacity;
} Grid;

/* Lays the grid out anew, reusing its memory. The values are left for the caller to set, and have
 * room for whole_vectors(count). */
static inline void grid_lay(Grid *grid, double r_min, double r_step, size_t count) {
    grid->r_min = r_min;
    grid->r_step = r_step;
    grid->count = count;
    grid->values =
        reserve(grid->values, &grid->capacity, whole_vectors(count), sizeof *grid->values);
}

void grid_copy(Grid *copy, const Grid *grid);

/* How many multiples of `r_step` lie between 0 and `r_max`, both included. */
size_t grid_points_up_to(double r_max, double r_step);

static inline double grid_r(const Grid *grid, double index) {
    return grid->r_min + index * grid->r_step;
}

static inline double grid_r_max(const Grid *grid) {
    return grid_r(grid, (double)grid->count - 1);
}

void grid_free(Grid *grid);

#endif
