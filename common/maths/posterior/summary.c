#include "maths/posterior/summary.h"

#include "base/vector.h"
#include "maths/posterior/cubics.h"

double distribution_mass(const Distribution *distribution) {
    return distribution->total[0] * distribution->r_step[0] * distribution->peak[0];
}

/* The top of a parabola through the logs of three heights, which is exact for a bell. Places stay
 * as they are where there is no such top. */
VECTORISED static void find_tops(const double *middle, PerDensity *heights,
                                 double *restrict places) {
#pragma omp simd
    for (int i = 0; i < BATCH; i++) {
        double left = heights[0][i], top = heights[1][i], right = heights[2][i];
        double rise = vector_log(top / left), fall = vector_log(top / right);
        bool bent = (left > 0) & (top > 0) & (right > 0) & (rise + fall > 0);
        places[i] += zero_unless(bent, middle[i] - places[i] + (rise - fall) / (2 * (rise + fall)));
    }
}

/* From the highest point and its neighbours. On a plateau, its middle. */
void batch_modes(const Distribution *batch, PerDensity modes) {
    PerDensity places = {0}, middles = {0}, heights[3] = {{0}};
    for (size_t i = 0; i < batch->count; i++) {
        int top = (int)batch->top[i], last = (int)batch->last[i], end = top;
        while (end < last && batch->height[end + 1][i] == batch->height[top][i])
            end++;
        places[i] = (top + end) / 2.0;
        int middle = top == 0 ? 1 : top == last ? last - 1 : top;
        middles[i] = middle;
        for (int k = 0; k < 3 && top == end && last >= 2; k++)
            heights[k][i] = batch->height[middle - 1 + k][i];
    }
    find_tops(middles, heights, places);
    for (int i = 0; i < BATCH; i++)
        places[i] = smaller(larger(places[i], 0), batch->last[i]);
    places_to_r(batch, places, modes);
}

void batch_means(const Distribution *batch, PerDensity means) {
    PerDensity places = {0};
    for (size_t i = 0; i < batch->count; i++)
        places[i] = batch->moment[i] / batch->total[i];
    places_to_r(batch, places, means);
}

void batch_quantiles(const Distribution *batch, double probability, PerDensity quantiles) {
    PerDensity masses;
    Points found;
    for (int i = 0; i < BATCH; i++)
        masses[i] = probability * batch->total[i];
    points_above(batch, masses, &found);
    places_to_r(batch, found.place, quantiles);
}

void batch_above(const Distribution *batch, double r, PerDensity shares) {
    PerDensity places = {0};
    Points found;
    for (size_t i = 0; i < batch->count; i++)
        places[i] = (r - batch->r_min[i]) / batch->r_step[i];
    points_at(batch, places, &found);
    for (size_t i = 0; i < batch->count; i++) {
        double share = 1 - found.below[i] / batch->total[i];
        shares[i] = share < 1e-12 ? 0 : smaller(share, 1);
    }
}

void batch_equal_tailed(const Distribution *batch, double level, PerDensity lower,
                        PerDensity upper) {
    batch_quantiles(batch, (1 - level) / 2, lower);
    batch_quantiles(batch, (1 + level) / 2, upper);
}

double distribution_mode(const Distribution *distribution) {
    PerDensity modes;
    batch_modes(distribution, modes);
    return modes[0];
}

double distribution_mean(const Distribution *distribution) {
    PerDensity means;
    batch_means(distribution, means);
    return means[0];
}

double distribution_quantile(const Distribution *distribution, double probability) {
    PerDensity quantiles;
    batch_quantiles(distribution, probability, quantiles);
    return quantiles[0];
}

double distribution_above(const Distribution *distribution, double r) {
    PerDensity shares = {0};
    batch_above(distribution, r, shares);
    return shares[0];
}

static Interval first_interval(IntervalFinder *find, const Distribution *d, double level) {
    PerDensity lower, upper;
    find(d, level, lower, upper);
    return (Interval){lower[0], upper[0]};
}

Interval shortest_interval(const Distribution *distribution, double level) {
    return first_interval(batch_shortest, distribution, level);
}

Interval equal_tailed_interval(const Distribution *distribution, double level) {
    return first_interval(batch_equal_tailed, distribution, level);
}
