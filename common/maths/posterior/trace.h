/* Turns a log-density into weights on a grid that suits it. */
#ifndef POSTERIOR_TRACE_H
#define POSTERIOR_TRACE_H

#include <stdbool.h>

#include "maths/likelihood/grid.h"
#include "maths/likelihood/sketch.h"

/* A grid that may suit a density. One that does not only costs time. */
typedef struct {
    double from, to;
    int points; /* at least BELL_POINTS, or 0 for no guess */
} Guess;

typedef struct {
    /* Adds the log-density, on any scale, at each of `count` points, which is a multiple of VECTOR.
     * They ascend evenly, until the last is repeated. */
    void (*add)(const void *context, const double *x, size_t count, double *sum);
    const void *context;
    double low, high; /* it is 0 outside */
    double finest;    /* if it may have several peaks, the step that finds them all; else 0 */
    Guess guess;
    /* In place of `add`: gives the grid weights that peak at 1, and returns the log-density there.
     */
    double (*weigh)(const void *context, Grid *grid);
} LogDensity;

/* A zeroed Trace is ready, and is reused from one density to the next. */
typedef struct {
    Grid grid;       /* weights that peak at 1 */
    double log_peak; /* the log-density at a weight of 1 */
    Grid places;     /* private */
} Trace;

/* Each of these is false if the density is 0 at every point tried. */

/* At the points given. */
bool trace_on(Trace *trace, const LogDensity *density, double first, double step, size_t count);

/* Over just the density's own mass, with a step small enough to interpolate. */
bool trace_mass(Trace *trace, const LogDensity *density);

/* Turns logs into weights that peak at 1, and returns the largest log. */
double logs_to_weights(double *values, size_t count);

void trace_free(Trace *trace);

#endif
