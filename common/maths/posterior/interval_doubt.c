#include "maths/posterior/interval_doubt.h"

#include "base/memory.h"
#include "base/vector.h"
#include "maths/posterior/belief.h"

enum { FACTOR_POINTS = 41 };

/* A sum over a belief of more points than this would take seconds for each day. A fixed grid has
 * that many without being wide, and keeps the exact sum. */
enum { MOST_SUMMED = 400 };

/* The nodes reach this many standard errors either way, or to the least value allowed. */
static const double REACH = 3.3;

/* Each node is drawn as a bell of this many of their standard deviations, to fill the gaps. */
static const double BELL = 0.3;

/* A factor whose sd is under this share of the belief's would widen it by under 0.1%. */
static const double NEGLIGIBLE = 0.04;

/* The weight that may be cut from the end of the intervals, on average. */
static const double NEGLIGIBLE_TAIL = 1e-5;

/* No other interval moves R by more than this, in the log. */
static const double MOST_SHIFT_OF_R = 3;

/* The middle of cell `i` of `count`, and its chance on any scale. */
static double node_at(double value, double error, double least, int i, int count, double *chance) {
    if (error == 0) {
        *chance *= i == 0;
        return value;
    }
    double low = larger((least - value) / error, -REACH);
    double z = low + (REACH - low) * (i + 0.5) / count;
    *chance *= exp(-z * z / 2);
    return value + z * error;
}

/* The longest lags would cost the most time, and say the least. */
static void cut_tails(Lattice *lattice) {
    for (double cut = 0; lattice->lags > lattice->stated->lags; lattice->lags--) {
        for (int node = 0; node < NODES; node++)
            cut += lattice->chance[node] * lattice->weight[lattice->lags][node];
        if (cut > NEGLIGIBLE_TAIL)
            return;
    }
}

Lattice lattice_of(const Generation *stated) {
    Lattice lattice = {.stated = stated, .weight = allocate(MOST_LAGS + 1, sizeof(double[NODES]))};
    growth_table_init(&lattice.growth, stated);
    double total = 0;
    for (int node = 0; node < NODES; node++) {
        Outline o = stated->outline;
        Generation other;
        double chance = 1;
        o.mean = node_at(o.mean, o.mean_error, o.family->least_mean, node / SD_NODES, MEAN_NODES,
                         &chance);
        o.sd = node_at(o.sd, o.sd_error, 0, node % SD_NODES, SD_NODES, &chance);
        if (chance == 0 || !generation_discretise(&other, &o))
            continue;
        total += lattice.chance[node] = chance;
        for (size_t lag = 0; lag <= other.lags; lag++)
            lattice.weight[lag][node] = other.weight[lag];
        lattice.lags = other.lags > lattice.lags ? other.lags : lattice.lags;
    }
    for (int node = 0; node < NODES && total > 0; node++)
        lattice.chance[node] /= total;
    cut_tails(&lattice);
    return lattice;
}

VECTORISED static void add_node_pressures(const Lattice *lattice, const double *infections,
                                          size_t day, double scale, double *restrict sum) {
    for (size_t lag = 1; lag <= lattice->lags && lag <= day; lag++) {
        double count = scale * infections[day - lag];
        const double *weight = lattice->weight[lag];
#pragma omp simd
        for (int node = 0; node < NODES; node++)
            sum[node] += count * weight[node];
    }
}

void exposures_add(Exposures *sum, const Lattice *lattice, const double *infections, size_t day,
                   double exposure) {
    double pressure = infection_pressure(lattice->stated, infections, day);
    if (!(pressure > 1e-200))
        return;
    sum->stated += exposure;
    add_node_pressures(lattice, infections, day, exposure / pressure, sum->other);
}

/* The density of the factor's log, whose moments are given. */
static void draw_factor(const Lattice *lattice, const double *shift, Normal all, Grid *factor) {
    double sd = sqrt(all.variance), bell = BELL * sd, shrink = sqrt(1 - BELL * BELL);
    double low = all.mean, high = all.mean;
    for (int node = 0; node < NODES; node++)
        if (lattice->chance[node] > 0) {
            low = smaller(low, larger(shift[node], all.mean - 5 * sd));
            high = larger(high, smaller(shift[node], all.mean + 5 * sd));
        }
    grid_lay(factor, low - 2 * bell, (high - low + 4 * bell) / (FACTOR_POINTS - 1), FACTOR_POINTS);
    for (int i = 0; i < FACTOR_POINTS; i++) {
        double x = grid_r(factor, i) - all.mean, sum = 0;
        for (int node = 0; node < NODES; node++) {
            double away = (x - shrink * (shift[node] - all.mean)) / bell;
            sum += away * away < 30 ? lattice->chance[node] * exp(-away * away / 2) : 0;
        }
        factor->values[i] = sum;
    }
}

/* By the cubic through the nearest four points, and 0 off the grid. */
static double value_at(const Grid *grid, double x) {
    double place = (x - grid->r_min) / grid->r_step;
    if (!(place >= 0 && place < (double)grid->count - 1))
        return 0;
    size_t i = (size_t)place;
    const double *v = grid->values + i;
    double t = place - (double)i, rise = v[1] - v[0];
    double left = i > 0 ? (v[1] - v[-1]) / 2 : rise,
           right = i + 2 < grid->count ? (v[2] - v[0]) / 2 : rise;
    return larger(
        v[0] + t * (left + t * (3 * rise - 2 * left - right + t * (left + right - 2 * rise))), 0);
}

/* R times the factor. The sum runs over whichever grid is the finer, and the other is interpolated.
 */
typedef struct {
    const Grid *r, *factor;
    bool by_factor;
    const double *inverse_factor; /* at each of its points */
} Scaled;

static void add_scaled(const void *context, const double *r, size_t count, double *sum) {
    const Scaled *s = context;
    for (size_t k = 0; k < count; k++) {
        double density = 0;
        for (size_t i = 0; s->by_factor && i < FACTOR_POINTS; i++)
            density += s->factor->values[i] * s->inverse_factor[i] *
                       value_at(s->r, r[k] * s->inverse_factor[i]);
        for (size_t i = 0; !s->by_factor && r[k] > 0 && i < s->r->count; i++)
            density +=
                s->r->values[i] * value_at(s->factor, log(r[k] / grid_r(s->r, (double)i))) / r[k];
        sum[k] += log(density + 1e-300);
    }
}

/* Of R itself. */
static Normal grid_moments(const Grid *grid) {
    double total = 0, first = 0, second = 0;
    for (size_t i = 0; i < grid->count; i++) {
        total += grid->values[i];
        first += grid->values[i] * (double)i;
        second += grid->values[i] * (double)(i * i);
    }
    double mean = first / total;
    return (Normal){grid_r(grid, mean),
                    (second / total - mean * mean) * grid->r_step * grid->r_step};
}

void widen_belief(Belief *belief, const Lattice *lattice, const Exposures *exposures, Trace *trace,
                  const PosteriorSettings *settings) {
    double shift[NODES], inverse_factor[FACTOR_POINTS], prior = exposures->prior;
    Normal all = {0}, r = grid_moments(belief->density);
    if (!(exposures->stated > 0))
        return;
    for (int node = 0; node < NODES; node++) {
        shift[node] =
            log((prior + exposures->stated) / (prior + larger(exposures->other[node], 0)));
        shift[node] = smaller(larger(shift[node], -MOST_SHIFT_OF_R), MOST_SHIFT_OF_R);
        all.mean += lattice->chance[node] * shift[node];
    }
    for (int node = 0; node < NODES; node++)
        all.variance += lattice->chance[node] * (shift[node] - all.mean) * (shift[node] - all.mean);
    if (!(all.variance * r.mean * r.mean > NEGLIGIBLE * NEGLIGIBLE * r.variance))
        return;

    Grid factor = {0};
    draw_factor(lattice, shift, all, &factor);
    for (int i = 0; i < FACTOR_POINTS; i++)
        inverse_factor[i] = exp(-grid_r(&factor, i));
    const Grid *known = belief->density;
    bool by_factor = factor.r_step * r.mean < 2 * known->r_step ||
                     (settings->r_step == 0 && known->count > MOST_SUMMED);
    Scaled scaled = {known, &factor, by_factor, inverse_factor};
    double r_max = settings->r_grows ? HIGHEST_R : settings->prior.r_max;
    double high = smaller(grid_r_max(known) * exp(grid_r_max(&factor)), r_max);
    LogDensity density = {add_scaled, &scaled,
                          .low = smaller(known->r_min * exp(factor.r_min), 0.99 * high),
                          .high = high};
    density.finest =
        larger(larger(known->r_step, factor.r_step * r.mean), (high - density.low) / 2000);
    belief->density = NULL;
    belief_trace(belief, trace, &density, settings);
    grid_free(&factor);
}
