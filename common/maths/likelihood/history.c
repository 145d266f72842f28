#include "maths/likelihood/history.h"

#include <stdlib.h>
#include <string.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/silence.h"
#include "maths/counts/spans.h"
#include "maths/counts/weekday.h"
#include "maths/likelihood/deviance.h"

enum { BRIDGE_DAYS = 4 };

/* Per day, either way: doubling in two days. */
static const double FASTEST_GROWTH = 0.35;

/* Added to both sides of a comparison of daily levels, so that a few cases make no trend. */
static const double STEADYING = 0.5;

/* A series whose first week has fewer cases is the start of an outbreak, with nothing before it. */
static const double LEAST_ONGOING = 10;

/* In judging whether an epidemic was going on before its first report: the overdispersion allowed,
 * the most log-likelihood that a day of new introductions costs, and the lead that an unreported
 * past needs where zeros were reported instead. */
static const double ROUGH_SCATTER = 0.1, INTRODUCTION = 4, AGAINST_ZEROS = 4;

/* A day's pressure is taken to be at least this share of its week's. */
static const double LEAST_SHAPE = 0.1;

/* Per day, from a level to one `apart` days later; 0 if either is unknown. */
static double growth_between(double earlier, double later, double apart) {
    double growth = log((later + STEADYING) / (earlier + STEADYING)) / apart;
    return isnan(growth) ? 0 : smaller(larger(growth, -FASTEST_GROWTH), FASTEST_GROWTH);
}

/* Tilts a report's even shares, in `daily`, along the trend of the `even` ones around it. */
static void tilt_report(const double *even, size_t days, ptrdiff_t first, ptrdiff_t end,
                        double *daily) {
    ptrdiff_t length = end - first, reach = length > WEEK ? length : WEEK;
    double before = mean_present(even, days, first - reach, first);
    double after = mean_present(even, days, end, end + reach);
    double apart = (double)(reach + length) / (isnan(before) || isnan(after) ? 2 : 1);
    double growth = growth_between(isnan(before) ? even[first] : before,
                                   isnan(after) ? even[first] : after, apart);
    double total = 0, ratio = exp(growth), share = 1;
    for (ptrdiff_t day = first; day < end; day++) {
        total += daily[day] = share;
        share *= ratio;
    }
    for (ptrdiff_t day = first; day < end; day++)
        daily[day] *= even[first] * (double)length / total;
}

/* Fills each gap after `first` geometrically, between the levels on its two sides. */
static void bridge_gaps(double *daily, size_t days, size_t first) {
    for (size_t from = first, to; from < days; from = to + 1) {
        for (to = from; to < days && isnan(daily[to]);)
            to++;
        if (to == from)
            continue;
        double before = mean_present(daily, days, (ptrdiff_t)from - BRIDGE_DAYS, (ptrdiff_t)from);
        double after = mean_present(daily, days, (ptrdiff_t)to, (ptrdiff_t)to + BRIDGE_DAYS);
        double growth = growth_between(before, after, (double)(to - from + BRIDGE_DAYS));
        for (size_t day = from; day < to; day++) {
            double since = (double)(day - from) + (BRIDGE_DAYS + 1) / 2.0;
            daily[day] = larger((before + STEADYING) * exp(growth * since) - STEADYING, 0);
        }
    }
}

/* The pressure on the days from `first` on from those before, had the growth of the first two weeks
 * held then too. False if there are too few cases to tell. */
static bool extrapolate(const History *history, size_t first, const Generation *generation,
                        double *pressure) {
    ptrdiff_t start = (ptrdiff_t)first, length = (ptrdiff_t)(history->days - first) / 2;
    length = length > WEEK ? WEEK : length < 1 ? 1 : length;
    double early = mean_present(history->daily, history->days, start, start + length);
    double later = mean_present(history->daily, history->days, start + length, start + 2 * length);
    if (!(early * WEEK >= LEAST_ONGOING))
        return false;
    /* A steep fall is not carried far back: no epidemic was ever larger without end. */
    double growth = growth_between(early, later, (double)length), shape = 0;
    for (ptrdiff_t day = 0; day < length; day++)
        shape += exp(growth * (double)day) / (double)length;
    memset(pressure, 0, generation->lags * sizeof *pressure);
    for (size_t back = 1; back <= generation->lags; back++) {
        double cases = early / shape * exp(smaller(-growth * (double)back, 3));
        for (size_t lag = back; lag <= generation->lags; lag++)
            pressure[lag - back] += generation->weight[lag] * cases;
    }
    return true;
}

/* The log-likelihood lost in explaining the days after the first by one R, given `share` of the
 * `extra` pressure. */
static double misfit(const double *daily, const double *pressure, const double *extra, double share,
                     size_t days) {
    if (days <= 2) /* one R explains one day, and rounding must not say otherwise */
        return 0;
    double cases = 0, exposure = 0, lost = 0;
    for (size_t day = 1; day < days; day++) {
        cases += daily[day];
        exposure += pressure[day] + share * extra[day];
    }
    for (size_t day = 1; day < days; day++) {
        double mean = cases * (pressure[day] + share * extra[day]) / (exposure + 1e-9) + 1e-9;
        double miss = half_deviance(daily[day], mean, ROUGH_SCATTER);
        lost += daily[day] > mean ? smaller(miss, INTRODUCTION) : miss;
    }
    return lost;
}

/* Cases that start on `first` are an outbreak's seed, or else an epidemic that was going on
 * unreported. The generation that follows tells which: a seed's offspring take time to come. */
static void guess_past(History *history, size_t first, bool after_zeros,
                       const Generation *generation) {
    double extra[MOST_LAGS] = {0};
    if (!extrapolate(history, first, generation, extra))
        return;
    size_t reach =
        history->days - first < generation->lags ? history->days - first : generation->lags;
    size_t judged = (size_t)smaller(larger(1.5 * generation_mean(generation), WEEK), (double)reach);
    const double *daily = history->daily + first, *pressure = history->pressure + first;
    if (misfit(daily, pressure, extra, 1, judged) + (after_zeros ? AGAINST_ZEROS : 0) >
        misfit(daily, pressure, extra, 0, judged))
        return;
    for (size_t day = 0; day < reach; day++) {
        history->guessed[first + day] += extra[day];
        history->pressure[first + day] += extra[day];
    }
}

static void guess_pasts(History *history, size_t first, const Generation *generation) {
    size_t zeros = 0;
    bool begun = false;
    for (size_t day = first; day < history->days; day++) {
        if (history->daily[day] > 0 ? !begun || zeros >= LEAST_SILENCE : day == first)
            guess_past(history, day, day > first, generation);
        begun |= history->daily[day] > 0 || history->guessed[day] > 0;
        zeros = history->daily[day] > 0 ? 0 : zeros + 1;
    }
}

double *local_weekday_factors(const double *cases, const double *imported, const int *span,
                              size_t days, const Generation *generation) {
    double *local = allocate(days, sizeof *local), *factors = allocate(days, sizeof *factors);
    for (size_t day = 0; day < days; day++) {
        ptrdiff_t first = (ptrdiff_t)day - WEEK, end = (ptrdiff_t)day;
        double imports = mean_present(imported, days, first, end);
        local[day] = cases[day] - imported[day];
        if (!(imports > 0))
            continue;
        double level = mean_present(cases, days, first, end);
        double extra = infection_pressure(generation, imported, day) - imports;
        if (level > 0)
            local[day] /= larger(1 + extra / level, LEAST_SHAPE);
    }
    weekday_factors(local, days, factors);
    share_evenly(factors, span, days);
    free(local);
    return factors;
}

/* Each day's infection_pressure, into zeros, a lag at a time. */
VECTORISED static void add_pressures(const Generation *generation, const double *cases, size_t days,
                                     double *pressure) {
    for (size_t lag = 1; lag <= generation->lags; lag++) {
        double weight = generation->weight[lag];
#pragma omp simd
        for (size_t day = lag; day < days; day++)
            pressure[day] += weight * cases[day - lag];
    }
    for (size_t day = 0; day < days; day++)
        pressure[day] = pressure[day] > 0 ? pressure[day] + generation->weight[0] * cases[day] : 0;
}

History history_of(const double *cases, const double *imported, const int *span,
                   const double *factors, size_t days, const Generation *generation) {
    double *daily = allocate(3 * days, sizeof *daily), *even = allocate(days, sizeof *even);
    History history = {days, daily, daily + days, daily + 2 * days};
    for (size_t day = 0; day < days; day++)
        daily[day] = even[day] = (cases[day] - imported[day]) / factors[day] + imported[day];
    for (size_t first = 0, end; first < days; first = end) {
        end = report_end(span, days, first);
        if (end - first > 1 && is_shared_evenly(cases, first, end))
            tilt_report(even, days, (ptrdiff_t)first, (ptrdiff_t)end, daily);
    }
    free(even);
    size_t first = 0;
    while (first < days && isnan(daily[first]))
        first++;
    bridge_gaps(daily, days, first);
    memset(daily, 0, first * sizeof *daily);
    add_pressures(generation, daily, days, history.pressure);
    guess_pasts(&history, first, generation);
    return history;
}

void history_set(History *history, const Generation *generation, size_t day, double count) {
    double change = count - history->daily[day], *pressure = history->pressure + day;
    history->daily[day] = count;
    for (size_t lag = 0; lag <= generation->lags && day + lag < history->days; lag++)
        pressure[lag] = larger(pressure[lag] + generation->weight[lag] * change, 0);
}

void history_free(History *history) {
    free(history->daily);
}
