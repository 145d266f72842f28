#include "maths/likelihood/grid.h"

#include <stdlib.h>

void grid_copy(Grid *copy, const Grid *grid) {
    grid_lay(copy, grid->r_min, grid->r_step, grid->count);
    memcpy(copy->values, grid->values, grid->count * sizeof *grid->values);
}

size_t grid_points_up_to(double r_max, double r_step) {
    return (size_t)(r_max / r_step * (1 + 1e-12)) + 1;
}

void grid_free(Grid *grid) {
    free(grid->values);
    *grid = (Grid){0};
}
