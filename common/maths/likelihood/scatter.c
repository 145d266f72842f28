#include "maths/likelihood/scatter.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/nearby.h"

enum { ROUNDS = 5 };

/* A day's weight is this share of the next nearer one's. */
static const double FADE = 0.971;

/* The guess before any data, and the number of reports that it is worth. */
static const double USUAL = 0.038;
static const double USUAL_WORTH = 0.37;

/* Weights are worked out for an overdispersion of at least this. */
static const double SLIGHT = 0.003;

/* No count is trusted to better than 1%, nor doubted without bound. */
static const double LEAST = 1e-4, MOST = 100;

/* A squared difference counts as at most this many times its expected size, so that a jump in R
 * is not taken for noise. A normal one keeps CLIPPED_SHARE of its mean. */
static const double CLIP = 6.7;
static const double CLIPPED_SHARE = 0.978;

/* Too little overdispersion does more harm than too much, and the estimate is uncertain. */
static const double MARGIN = 1.05;

/* A second difference of count / exposure. It expects `poisson + overdispersion * per_day`. */
typedef struct {
    double square, poisson, per_day;
} Wiggle;

static Wiggle wiggle_at(const Report *middle) {
    static const double SIGNS[] = {1, -2, 1};
    const Report *report = middle - 1;
    double count = 0, exposure = 0, difference = 0;
    Wiggle wiggle = {0};
    for (int i = 0; i < 3; i++) {
        if (report[i].disturbed || report[i].holiday || report[i].exposure == 0)
            return wiggle;
        count += report[i].count;
        exposure += report[i].exposure;
    }
    if (count < 1)
        return wiggle;
    for (int i = 0; i < 3; i++) {
        double expected = report[i].exposure * count / exposure, share = SIGNS[i] * SIGNS[i] / 6;
        difference += SIGNS[i] * report[i].count / expected;
        wiggle.poisson += share / expected;
        wiggle.per_day += share / (double)report[i].days;
    }
    wiggle.square = difference * difference / 6;
    return wiggle;
}

/* The wiggles and what is made of them, by day. A day without one has a `per_day` of 0. */
typedef struct {
    size_t days;
    double *square, *poisson, *per_day;
    double *overdispersion, *excess, *weight, *sum_excess, *sum_weight;
} Wiggles;

/* A wiggle's weight is the square of the share of its variance that is not Poisson, so small counts
 * count for little, but a calm stretch cannot outvote a wild one beside it. */
VECTORISED static void weigh_wiggles(Wiggles w) {
#pragma omp simd
    for (size_t day = 0; day < w.days; day++) {
        double per_day = w.per_day[day], poisson = per_day > 0 ? w.poisson[day] : 1;
        double square = smaller(w.square[day], CLIP * (poisson + w.overdispersion[day] * per_day));
        double extra = larger(w.overdispersion[day], SLIGHT) * per_day;
        double share = extra / (poisson + extra);
        w.weight[day] = share * share;
        w.excess[day] =
            share * share * (square / CLIPPED_SHARE - poisson) / (per_day > 0 ? per_day : 1);
    }
}

VECTORISED static void average_wiggles(Wiggles w) {
#pragma omp simd
    for (size_t day = 0; day < w.days; day++) {
        double usual = smaller(USUAL, CLIP * w.overdispersion[day]);
        double estimate = (w.sum_excess[day] + w.excess[day] + USUAL_WORTH * usual) /
                          (w.sum_weight[day] + w.weight[day] + USUAL_WORTH);
        w.overdispersion[day] = smaller(larger(MARGIN * estimate, LEAST), MOST);
    }
}

/* Each round averages the wiggles near a report. */
void estimate_scatter(Report *reports, size_t count) {
    if (count == 0)
        return;
    size_t start = reports->first, days = reports[count - 1].first + 1 - start;
    double *work = allocate(8 * days, sizeof *work);
    Wiggles w = {days,
                 work,
                 work + days,
                 work + 2 * days,
                 work + 3 * days,
                 work + 4 * days,
                 work + 5 * days,
                 work + 6 * days,
                 work + 7 * days};
    for (size_t i = 0; i < count; i++) {
        size_t day = reports[i].first - start;
        Wiggle wiggle = i > 0 && i + 1 < count ? wiggle_at(&reports[i]) : (Wiggle){0};
        w.square[day] = wiggle.square;
        w.poisson[day] = wiggle.poisson;
        w.per_day[day] = wiggle.per_day;
        w.overdispersion[day] = USUAL;
    }
    for (int round = 0; round < ROUNDS; round++) {
        weigh_wiggles(w);
        sum_both_nearby(w.excess, w.weight, days, 1, FADE, w.sum_excess, w.sum_weight);
        average_wiggles(w);
    }
    for (size_t i = 0; i < count; i++)
        reports[i].overdispersion = w.overdispersion[reports[i].first - start];
    free(work);
}
