#include "maths/walk/observation.h"

#include "base/vector.h"

enum { NEAR_POINTS = VECTOR, NEAR_ATTEMPTS = 3 };

static const double LOWEST_LOG_R = -7;

/* Weaker curves keep their slope but bend this much; stronger ones would only upset rounding. */
static const double LEAST_PRECISION = 1e-3, MOST_PRECISION = 1e10;

/* A day that moves the belief by more than this many standard deviations may be a jump, and is
 * fitted again where a belief of JUMP_VARIANCE would land. */
static const double STARTLING = 2, JUMP_VARIANCE = 0.25;

/* A likelihood times exp(-precision (x - centre)^2 / 2), for x = log R. */
typedef struct {
    const Curve *curve;
    double centre, precision;
} Tilted;

typedef struct {
    Normal normal;
    double log_peak, width; /* the mass is width exp(log_peak) */
} Moments;

VECTORISED static void add_tilt(const Tilted *tilted, const double *x, double *r, double *sum) {
    double centre = tilted->centre, precision = tilted->precision;
#pragma omp simd
    for (int i = 0; i < VECTOR; i++) {
        r[i] = vector_exp(x[i]);
        sum[i] -= 0.5 * precision * (x[i] - centre) * (x[i] - centre);
    }
}

static void add_tilted(const void *context, const double *x, size_t count, double *sum) {
    const Tilted *tilted = context;
    for (size_t done = 0; done < count; done += VECTOR) {
        double r[VECTOR];
        add_tilt(tilted, x + done, r, sum + done);
        tilted->curve->model->add_loglik(tilted->curve, r, VECTOR, sum + done);
    }
}

/* By the trapezoid rule, in which each end counts for half. */
VECTORISED static Moments trace_moments(const Trace *trace) {
    const Grid *grid = &trace->grid;
    double total[VECTOR] = {0}, first[VECTOR] = {0}, second[VECTOR] = {0};
    double last = (int)grid->count - 1;
    for (int done = 0; done <= last; done += VECTOR)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++) {
            double place = done + i, weight = grid->values[done + i];
            bool at_end = (place == 0) | (place == last);
            weight = place > last ? 0 : at_end ? weight / 2 : weight;
            total[i] += weight;
            first[i] += weight * place;
            second[i] += weight * place * place;
        }
    double mass = vector_total(total), mean = vector_total(first) / mass;
    double variance = vector_total(second) / mass - mean * mean;
    return (Moments){{grid_r(grid, mean), variance * grid->r_step * grid->r_step},
                     trace->log_peak,
                     mass * grid->r_step};
}

/* Sums at even steps of about a standard deviation integrate a bell to six digits, so a few points
 * around a good guess are nearly always enough. Otherwise the whole range is searched. */
static bool find_moments(const Tilted *tilted, Normal guess, Trace *trace, Moments *moments) {
    LogDensity density = {add_tilted, tilted, .low = LOWEST_LOG_R, .high = log(HIGHEST_R)};
    for (int attempt = 0; attempt < NEAR_ATTEMPTS; attempt++) {
        double step = 0.8 * sqrt(guess.variance), first = guess.mean - step * (NEAR_POINTS - 1) / 2;
        if (!trace_on(trace, &density, first, step, NEAR_POINTS))
            break;
        *moments = trace_moments(trace);
        bool enclosed = trace->grid.values[0] + trace->grid.values[NEAR_POINTS - 1] < 1e-4;
        if (enclosed && moments->normal.variance > 0.7 * step * step) {
            if (moments->normal.mean + 4 * sqrt(moments->normal.variance) < density.high)
                return true;
            break;
        }
        guess =
            (Normal){moments->normal.mean, larger(moments->normal.variance, guess.variance / 8)};
    }
    density.low = smaller(density.low, guess.mean - 6 * sqrt(guess.variance));
    const Grid *table = &tilted->curve->table;
    if (table->count > 0) {
        density.low = larger(density.low, log(table->r_min));
        density.high = smaller(density.high, log(grid_r_max(table)));
        density.finest = table->r_step / grid_r_max(table);
    }
    if (!trace_mass(trace, &density))
        return false;
    *moments = trace_moments(trace);
    return true;
}

/* What must multiply the tilt to give these moments. */
static Observation quotient(const Tilted *tilted, Moments moments, double *log_scale) {
    double variance = larger(moments.normal.variance, 1 / MOST_PRECISION);
    double precision = larger(1 / variance - tilted->precision, LEAST_PRECISION);
    double shift = moments.normal.mean - tilted->centre, both = precision + tilted->precision;
    double apart = shift * both / precision;
    double widths = moments.width * moments.width * both * (1 / (2 * M_PI));
    if (log_scale)
        *log_scale = moments.log_peak + (log(widths) + tilted->precision * shift * apart) / 2;
    return (Observation){.mean = tilted->centre + apart, .precision = precision};
}

Observation observation_fit(const Curve *curve, Normal belief, Trace *scratch, double *log_scale) {
    Tilted tilted = {curve, belief.mean, 1 / belief.variance};
    Moments moments;
    if (!curve->model || !find_moments(&tilted, belief, scratch, &moments))
        return (Observation){0};
    double shift = moments.normal.mean - belief.mean;
    if (shift * shift > STARTLING * STARTLING * belief.variance) {
        Tilted wide = {curve, belief.mean, 1 / (belief.variance + JUMP_VARIANCE)};
        Moments landed;
        if (find_moments(&wide, moments.normal, scratch, &landed))
            return quotient(&wide, landed, log_scale);
    }
    return quotient(&tilted, moments, log_scale);
}
