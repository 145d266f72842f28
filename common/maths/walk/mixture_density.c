#include "maths/walk/mixture_density.h"

enum { MOST_POINTS = 2000 };

/* In standard deviations of the bell that bends as the mixture does: the step that is tried first,
 * which trace.c just takes for smooth, and one that misses nothing. */
static const double BOLD_STEP = 0.5, SAFE_STEP = 0.3;

/* A mixture that lies wholly beyond the range is drawn as a ramp up to its end, this wide in log R.
 */
static const double BEYOND_WIDTH = 0.002;

static double weigh_bells(const void *bells, Grid *grid) {
    return bells_weigh(bells, grid);
}

static void add_beyond(const void *context, const double *r, size_t count, double *sum) {
    (void)context;
    for (size_t i = 0; i < count; i++)
        sum[i] += log(r[i]) / BEYOND_WIDTH;
}

LogDensity mixture_density(const Bells *bells, double r_max) {
    Extent extent = bells_extent(bells);
    double low = extent.low, high = extent.high;
    if (low > r_max * (1 - BEYOND_WIDTH) && bells->middle > r_max)
        return (LogDensity){
            .add = add_beyond, .low = r_max * (1 - 10 * BEYOND_WIDTH), .high = r_max};
    high = smaller(high, r_max);
    low = smaller(low, 0.99 * high);
    double sd_of_r = larger(extent.sd, (high - low) / (SAFE_STEP * MOST_POINTS));
    int points = (int)larger((high - low) / (BOLD_STEP * sd_of_r) + 1, BELL_POINTS);
    return (LogDensity){.weigh = weigh_bells,
                        .context = bells,
                        .low = low,
                        .high = high,
                        .finest = SAFE_STEP * sd_of_r,
                        .guess = {low, high, points}};
}
