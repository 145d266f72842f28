#include "maths/counts/weekday.h"

#include <math.h>
#include <stdlib.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/nearby.h"
#include "maths/counts/spans.h"

/* A week's weight is this share of the next nearer one's. */
static const double WEEKLY_FADE = 0.9;

/* A rough overdispersion, which keeps the busiest weeks from outvoting the rest. */
static const double ROUGH_SCATTER = 0.03;

/* Each factor starts from 1 as if this many cases had shown it, and the pattern as a whole must
 * overcome this much doubt, in squared standard deviations. */
static const double PRIOR_WEIGHT = 2.7, DOUBT = 0.86;

/* No day counts as more than this many normal days, and no factor is under the other. */
static const double MOST_RATIO = 7, LEAST_FACTOR = 0.1;

static double week_around(const double *cases, size_t days, size_t day) {
    return mean_present(cases, days, (ptrdiff_t)day - WEEK / 2, (ptrdiff_t)day + WEEK / 2 + 1);
}

/* The mean of the week centred on the day. Near an end, the nearest whole week's is carried on at
 * its growth from the one beside it. */
static double level_at(const double *cases, size_t days, size_t day) {
    size_t first = WEEK / 2, last = days - 1 - WEEK / 2;
    if (day >= first && day <= last)
        return week_around(cases, days, day);
    size_t apart = last - first < WEEK ? last - first : WEEK, nearest = day < first ? first : last;
    double level = week_around(cases, days, nearest);
    double inner = week_around(cases, days, day < first ? first + apart : last - apart);
    return level *
           pow((level + 1) / (inner + 1), fabs((double)day - (double)nearest) / (double)apart);
}

/* Each day's count over its level, and the weight that this deserves. */
static void weigh_ratios(const double *cases, size_t days, double *weighted, double *weight) {
    for (size_t day = 0; days > WEEK && day < days; day++) {
        double level = level_at(cases, days, day);
        if (!(level > 0) || isnan(cases[day]))
            continue;
        weight[day] = level / (1 + ROUGH_SCATTER * level);
        weighted[day] = weight[day] * smaller(cases[day] / level, MOST_RATIO);
    }
}

/* The share of the pattern that carries over from other weeks to a week that they have not seen:
 * the slope of each day's departure from 1 on the one foretold for it. */
static void shrink(const double *weighted, const double *weight, size_t days, double *factors) {
    double *work = allocate(4 * days, sizeof *work);
    double *agreed = work, *foretold = work + days, *sum_agreed = foretold + days;
    double *sum_foretold = sum_agreed + days;
    for (size_t day = 0; day < days; day++) {
        double departure = factors[day] - 1;
        agreed[day] = departure * (weighted[day] - weight[day]);
        foretold[day] = departure * departure * weight[day];
    }
    double fade = pow(WEEKLY_FADE, 1.0 / WEEK);
    sum_both_nearby(agreed, foretold, days, 1, fade, sum_agreed, sum_foretold);
    for (size_t day = 0; day < days; day++) {
        double share = sum_agreed[day] / (sum_foretold[day] + DOUBT);
        factors[day] = larger(1 + smaller(larger(share, 0), 1) * (factors[day] - 1), LEAST_FACTOR);
    }
    free(work);
}

/* Makes each week's factors average 1. In fast growth every day is under the mean of its week. */
static void normalise(double *factors, size_t days, double *scratch) {
    for (size_t day = 0; day < days; day++) {
        size_t last_centre = days > WEEK ? days - 1 - WEEK / 2 : WEEK / 2;
        scratch[day] = week_around(factors, days,
                                   day < WEEK / 2      ? WEEK / 2
                                   : day < last_centre ? day
                                                       : last_centre);
    }
    for (size_t day = 0; day < days; day++)
        factors[day] /= scratch[day];
}

void weekday_factors(const double *cases, size_t days, double *factors) {
    double *work = allocate(3 * days, sizeof *work);
    double *weighted = work, *weight = work + days, *sum_weight = weight + days;
    weigh_ratios(cases, days, weighted, weight);
    sum_both_nearby(weighted, weight, days, WEEK, WEEKLY_FADE, factors, sum_weight);
    for (size_t day = 0; day < days; day++)
        factors[day] = (factors[day] + PRIOR_WEIGHT) / (sum_weight[day] + PRIOR_WEIGHT);
    normalise(factors, days, sum_weight);
    shrink(weighted, weight, days, factors);
    free(work);
}
