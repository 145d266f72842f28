#include "maths/posterior/belief.h"

/* With fewer cases than this expected at R = 1, even R = 10 is expected to make under one. */
static const double LEAST_EXPOSURE = 0.1;

/* A bell is down to this share of its peak three standard deviations out. */
static const double PRESSED = 0.01;

/* R = 0 is a fair estimate from few cases. Certainty that R is under this, with 0 not ruled out,
 * comes from counts that fall faster than the model allows. */
static const double COLLAPSED = 0.5;

bool is_informed(const Curve *curves, size_t first, size_t last) {
    double exposure = 0;
    for (size_t day = first; day <= last && exposure < LEAST_EXPOSURE; day++)
        if (curves[day].model)
            exposure += curves[day].exposure;
    return exposure >= LEAST_EXPOSURE;
}

bool is_held_down(const Grid *grid, double r_max) {
    size_t peak = grid->count - 1;
    if (grid->values[peak] <= PRESSED)
        return false;
    while (peak > 0 && grid->values[peak - 1] > grid->values[peak])
        peak--;
    return grid_r(grid, (double)peak) > NEAR_THE_END * r_max;
}

void belief_take(Belief *belief, Grid *grid, Trace *trace, const LogDensity *density,
                 const PosteriorSettings *settings) {
    if (grid->values[grid->count - 1] > PRESSED) {
        belief->flags |= FLAG_EDGE;
        grid->r_step *= 1 - 1e-3 / (double)grid->count; /* so that rounding cannot pass the end */
    }
    if (grid->values[0] > PRESSED && (density->low > 0 || grid_r_max(grid) < COLLAPSED))
        belief->flags |= FLAG_EDGE;
    double step = settings->r_step;
    if (step == 0)
        belief->density = grid;
    else if (trace_on(trace, density, 0, step, grid_points_up_to(settings->prior.r_max, step)))
        belief->density = &trace->grid;
    else
        belief->flags |= FLAG_NO_DATA;
}

void belief_trace(Belief *belief, Trace *trace, const LogDensity *density,
                  const PosteriorSettings *settings) {
    if (trace_mass(trace, density))
        belief_take(belief, &trace->grid, trace, density, settings);
    else
        belief->flags |= FLAG_NO_DATA;
}
