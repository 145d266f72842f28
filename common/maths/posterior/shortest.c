/* The shortest interval. From the best of the grid's points, Newton's method slides it until its
 * ends are equally high. */
#include <stdbool.h>

#include "base/vector.h"
#include "maths/posterior/cubics.h"

typedef struct {
    PerDensity mass;             /* that the interval holds */
    PerDensity start, low, high; /* the place to try next, and the bounds of the search */
    PerDensity lower, upper;     /* the best interval so far */
    int64_t going[BATCH];
} Slide;

/* The point, up to `latest`, from which an interval holding `mass` is shortest, judging its end by
 * straight lines. No such interval ends before `soonest`. */
static int best_start(const Distribution *d, size_t i, double mass, int latest, int soonest) {
    PerDensity *below = d->below;
    int best = 0, end = soonest + 1, last = (int)d->last[i];
    double shortest = INFINITY;
    for (int start = 0; start <= latest && end - 1 - latest < shortest; start++) {
        double wanted = below[start][i] + mass;
        while (end < last && below[end][i] < wanted && end - latest < shortest)
            end++;
        double width = end - start - (below[end][i] - wanted) / (below[end][i] - below[end - 1][i]);
        best = width < shortest ? start : best;
        shortest = smaller(width, shortest);
    }
    return best;
}

static void start_slide(const Distribution *d, double level, Slide *slide) {
    PerDensity rest, soonest;
    Points latest;
    for (int i = 0; i < BATCH; i++) {
        slide->mass[i] = level * d->total[i];
        rest[i] = d->total[i] - slide->mass[i];
    }
    points_above(d, rest, &latest);
    cells_holding(d, slide->mass, soonest);
    for (size_t i = 0; i < d->count; i++) {
        double start = best_start(d, i, slide->mass[i], (int)latest.place[i], (int)soonest[i]);
        slide->start[i] = start;
        slide->low[i] = larger(start - 2, 0);
        slide->high[i] = smaller(start + 2, latest.place[i]);
        slide->upper[i] = INFINITY;
        slide->going[i] = 1;
    }
}

/* One step, from the ends of the intervals just tried. A step out of bounds halves them instead,
 * but the `first` tries the far end. False once all have arrived. */
VECTORISED static bool slide_on(Slide *s, const Points *lower, const Points *upper, double first) {
    int64_t any = 0;
#pragma omp simd reduction(| : any)
    for (int i = 0; i < BATCH; i++) {
        double start = s->start[i], gap = upper->height[i] - lower->height[i];
        double low = gap > 0 ? start : s->low[i], high = gap > 0 ? s->high[i] : start;
        double follows = lower->height[i] / upper->height[i];
        double step = gap / (lower->slope[i] - upper->slope[i] * follows);
        bool inside = (low <= start + step) & (start + step <= high);
        bool arrived = inside & (fabs(step) < CLOSE_ENOUGH) & (fabs(gap) < upper->height[i] / 2);
        bool shorter = upper->place[i] - lower->place[i] < s->upper[i] - s->lower[i];
        bool taken = (s->going[i] != 0) & (arrived | shorter);
        s->lower[i] = taken ? lower->place[i] + (arrived ? step : 0) : s->lower[i];
        s->upper[i] = taken ? upper->place[i] + (arrived ? step * follows : 0) : s->upper[i];
        bool done = arrived | (high - low < CLOSE_ENOUGH * CLOSE_ENOUGH);
        s->going[i] = done ? 0 : s->going[i];
        s->start[i] = inside ? start + step : first * gap > 0 ? high : (low + high) / 2;
        s->low[i] = low;
        s->high[i] = high;
        any |= s->going[i];
    }
    return any;
}

void batch_shortest(const Distribution *batch, double level, PerDensity lower, PerDensity upper) {
    Slide slide = {0};
    start_slide(batch, level, &slide);
    bool going = true;
    for (int n = 0; n < MOST_NEWTON_STEPS && going; n++) {
        Points start, end;
        PerDensity masses;
        points_at(batch, slide.start, &start);
        for (int i = 0; i < BATCH; i++)
            masses[i] = start.below[i] + slide.mass[i];
        points_above(batch, masses, &end);
        going = slide_on(&slide, &start, &end, n == 0);
    }
    for (int i = 0; i < BATCH; i++)
        slide.upper[i] = smaller(slide.upper[i], batch->last[i]);
    places_to_r(batch, slide.lower, lower);
    places_to_r(batch, slide.upper, upper);
}
