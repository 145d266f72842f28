#include "maths/posterior/trace.h"

#include <string.h>

#include "base/vector.h"
#include "maths/posterior/suitability.h"

enum {
    POINTS = 32,        /* about three to a standard deviation of a bell */
    MOST_POINTS = 2048, /* for cliffs, and for narrow peaks with wide feet */
    MOST_ZOOMS = 12,
};

/* The most that a second difference may be of all the weight. A bell reaches this when the step is
 * 0.3 standard deviations; quantiles of gamma densities are then right to 0.003 of one. */
static const double ROUGHEST = 0.012;

/* Against its places. A finer step would soon be lost in their rounding. */
static const double LEAST_STEP = 1e-11;

VECTORISED static void lay_points(double first, double step, int count, double *x, double *sum) {
    for (int done = 0; done < count; done += VECTOR, x += VECTOR, sum += VECTOR)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++) {
            x[i] = first + step * smaller(done + i, count - 1);
            sum[i] = 0;
        }
}

/* `count` is a multiple of VECTOR. */
VECTORISED static double weigh_padded(double *values, size_t count) {
    double peak = -INFINITY;
#pragma omp simd reduction(max : peak)
    for (size_t i = 0; i < count; i++)
        peak = larger(values[i], peak);
    for (size_t done = 0; done < count; done += VECTOR)
#pragma omp simd
        for (size_t i = 0; i < VECTOR; i++)
            values[done + i] = vector_decay((float)(values[done + i] - peak));
    return peak;
}

VECTORISED static double weigh_any(double *values, int64_t count) {
    double peak = -INFINITY;
    for (int64_t i = 0; i < count; i++)
        peak = larger(values[i], peak);
    for (int64_t done = 0; done < count; done += VECTOR)
#pragma omp simd
        for (int64_t i = 0; i < VECTOR; i++)
            if (done + i < count)
                values[done + i] = vector_decay((float)(values[done + i] - peak));
    return peak;
}

double logs_to_weights(double *values, size_t count) {
    return weigh_any(values, (int64_t)count);
}

static double weigh_logs(const LogDensity *density, Grid *grid, Grid *places) {
    size_t padded = whole_vectors(grid->count);
    grid_lay(places, grid->r_min, grid->r_step, padded);
    lay_points(grid->r_min, grid->r_step, (int)grid->count, places->values, grid->values);
    density->add(density->context, places->values, padded, grid->values);
    return weigh_padded(grid->values, padded);
}

bool trace_on(Trace *trace, const LogDensity *density, double first, double step, size_t count) {
    grid_lay(&trace->grid, first, step, count + VECTOR); /* runs_smoothly reads a little way on */
    trace->grid.count = count;
    trace->log_peak = density->weigh ? density->weigh(density->context, &trace->grid)
                                     : weigh_logs(density, &trace->grid, &trace->places);
    return isfinite(trace->log_peak);
}

static void trim(Grid *grid) {
    size_t first = trim_faint(grid);
    if (first > 0)
        memmove(grid->values, grid->values + first, grid->count * sizeof *grid->values);
}

static double roughness(const Grid *grid) {
    const double *weight = grid->values;
    double total = weight[0] + weight[grid->count - 1], roughest = 0;
    for (size_t i = 1; i + 1 < grid->count; i++) {
        total += weight[i];
        roughest = larger(roughest, fabs(weight[i - 1] - 2 * weight[i] + weight[i + 1]));
    }
    return roughest / total;
}

/* Each round keeps the part that matters, and lays a finer grid over it if need be. */
static bool search(Trace *trace, const LogDensity *density) {
    Grid *grid = &trace->grid;
    double low = density->low, high = density->high, points = POINTS;
    if (!(low < high))
        return false;
    if (density->finest > 0)
        points = smaller(larger((high - low) / density->finest + 1, POINTS), MOST_GRID_POINTS);
    for (int zoom = 0;; zoom++) {
        size_t count = (size_t)points;
        if (!trace_on(trace, density, low, (high - low) / (double)(count - 1), count))
            return false;
        trim(grid);
        double excess = roughness(grid) / ROUGHEST;
        bool fine = excess <= 1 && grid->count >= POINTS / 2;
        bool finest = grid->r_step < LEAST_STEP * fabs(grid_r_max(grid));
        if (fine || finest || grid->count >= MOST_POINTS / 2 || zoom == MOST_ZOOMS)
            return true;
        low = grid->r_min;
        high = grid_r_max(grid);
        /* On a smooth curve the roughness falls with the cube of the step. */
        points = (double)grid->count * (excess < 3 ? 1.5 : 2.5);
        points = smaller(larger(points, POINTS), MOST_POINTS);
    }
}

VECTORISED static bool runs_smoothly(const double *weight, int64_t count, bool from_0) {
    double sums[VECTOR] = {0}, roughest[VECTOR] = {0};
    for (int64_t done = 0; done < count; done += VECTOR) {
        const double *w = weight + done;
#pragma omp simd
        for (int64_t i = 0; i < VECTOR; i++) {
            double fourth = fabs(w[i] + w[i + 4] - 4 * (w[i + 1] + w[i + 3]) + 6 * w[i + 2]);
            roughest[i] = larger(roughest[i], zero_unless(done + i + 4 < count, fourth));
            sums[i] += zero_unless(done + i < count, w[i]);
        }
    }
    return is_smooth(weight, vector_largest(roughest), vector_total(sums), from_0);
}

static bool trace_on_guess(Trace *trace, const LogDensity *density) {
    const Guess *guess = &density->guess;
    double from = larger(guess->from, density->low), to = smaller(guess->to, density->high);
    bool suits =
        guess->points > 0 && from < to &&
        trace_on(trace, density, from, (to - from) / (guess->points - 1), (size_t)guess->points) &&
        has_faded(&trace->grid, from == density->low, to == density->high) &&
        runs_smoothly(trace->grid.values, guess->points, from == 0);
    if (suits)
        trim(&trace->grid);
    return suits;
}

bool trace_mass(Trace *trace, const LogDensity *density) {
    return trace_on_guess(trace, density) || search(trace, density);
}

void trace_free(Trace *trace) {
    grid_free(&trace->grid);
    grid_free(&trace->places);
}
