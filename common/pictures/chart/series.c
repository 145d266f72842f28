#include "pictures/chart/series.h"

#include <math.h>
#include <stdlib.h>

#include "maths/counts/spans.h"
#include "plumbing/formats/count_columns.h"

enum { LONGEST_BRIDGE = 2 * WEEK }; /* days between two samples that a line still joins */

/* No epidemic grows or shrinks by a factor of e to this power in a day. */
static const double MOST_GROWTH = 100;

/* An estimate that leans this much on its group does not rest on the region's few cases. */
static const double MOSTLY_POOLED = 0.5;

Series series_open(const Region *region) {
    Row row = region_row(region, 0);
    Series series = {.name = text_copy(region->name),
                     .first = region->first,
                     .days = region->days,
                     .flags = allocate(region->days, sizeof(Flags)),
                     .rates = row_holds_rates(&row),
                     .period = 1,
                     .level = NAN,
                     .fixed_r = NAN};
    int leaning = strings_find(region->columns, text_of("pool_weight"));
    for (size_t day = 0; day < region->days; day++) {
        row = region_row(region, day);
        series.flags[day] = region_flags(region, day);
        if (row_optional_number(&row, leaning) >= MOSTLY_POOLED)
            series.flags[day] &= ~(Flags)FLAG_FEW_CASES;
    }
    return series;
}

enum { COUNT_ARRAYS = 8, ARRAYS = COUNT_ARRAYS + 6 };

typedef struct {
    double *items[ARRAYS]; /* those in the unit of the counts come first */
} Arrays;

static Arrays arrays_of(const Series *series) {
    return (Arrays){{series->counts, series->smooth, series->nowcast.centre, series->nowcast.lower,
                     series->nowcast.upper, series->infections.centre, series->infections.lower,
                     series->infections.upper, series->estimate.centre, series->estimate.lower,
                     series->estimate.upper, series->growth.centre, series->growth.lower,
                     series->growth.upper}};
}

static void scale_day(Series *series, size_t day, int factor) {
    Arrays arrays = arrays_of(series);
    series->flags[day] &= ~(Flags)FLAG_SPREAD;
    for (size_t i = 0; i < COUNT_ARRAYS; i++)
        if (arrays.items[i])
            arrays.items[i][day] *= factor;
}

void read_interval(const Row *row, int lower_column, int upper_column, double *lower,
                   double *upper) {
    *lower = row_optional_number(row, lower_column);
    *upper = row_optional_number(row, upper_column);
    if (*lower > *upper)
        row_reject(row, lower_column, "which is above upper; check the order of the columns");
}

/* It has no arrays if the stream lacks `centre`. */
static Band read_band(const Table *table, const Region *region, const char *centre,
                      const char *lower, const char *upper) {
    if (table_column(table, centre) == NO_COLUMN)
        return (Band){0};
    Band band = {region_numbers(region, table_column(table, centre)),
                 allocate(region->days, sizeof(double)), allocate(region->days, sizeof(double))};
    int lower_column = table_column(table, lower), upper_column = table_column(table, upper);
    for (size_t day = 0; day < region->days; day++) {
        Row row = region_row(region, day);
        read_interval(&row, lower_column, upper_column, &band.lower[day], &band.upper[day]);
    }
    return band;
}

/* A stream does not say which stages it has been through. Repair changes only held-back days and
 * the report that ends them, and a nowcast flags its days, so any other change is smoothing. */
static bool was_smoothed(const Series *series, const Counts *counts) {
    for (size_t day = 0; day < series->days; day++) {
        bool altered = series->flags[day] & (FLAG_HELD | FLAG_NOWCAST) || counts->span[day] != 1;
        if (!altered && fabs(counts->cases[day] - series->counts[day]) > 0)
            return true;
    }
    return false;
}

static bool is_weekly(const Counts *counts) {
    bool reported = false;
    for (size_t day = 0; day < counts->days; day++) {
        if (isnan(counts->cases[day]))
            continue;
        if (counts->span[day] % WEEK)
            return false;
        reported |= counts->span[day] == WEEK;
    }
    return reported;
}

static void bridge_gaps(double *values, size_t days) {
    for (size_t day = 1, last = 0; day < days; day++) {
        if (isnan(values[day]))
            continue;
        double slope = (values[day] - values[last]) / (double)(day - last);
        for (size_t gap = last + 1; gap < day && day - last <= LONGEST_BRIDGE; gap++)
            values[gap] = values[last] + slope * (double)(gap - last);
        last = day;
    }
}

/* A part of a week would show the weekday pattern, and a fall at the end that is not there. Samples
 * have no such pattern. */
static double weekly_mean(const Series *series, const double *cases, size_t day) {
    ptrdiff_t first = (ptrdiff_t)day - WEEK / 2;
    bool whole = first >= 0 && first + WEEK <= (ptrdiff_t)series->days;
    if (series->weekly || series->period > 1 || !(whole || series->rates) || isnan(cases[day]))
        return NAN;
    return mean_present(cases, series->days, first, first + WEEK);
}

static void find_smooth_line(Series *series, Counts *counts) {
    series->smoothed = was_smoothed(series, counts);
    series->smooth = allocate(series->days, sizeof *series->smooth);
    for (size_t day = 0; day < series->days; day++)
        if (series->flags[day] & FLAG_SILENT)
            counts->cases[day] = NAN;
    for (size_t day = 0; day < series->days; day++)
        series->smooth[day] =
            series->smoothed ? counts->cases[day] : weekly_mean(series, counts->cases, day);
    if (series->rates && series->period == 1)
        bridge_gaps(series->smooth, series->days);
}

static void read_nowcast(Series *series, const Table *table, const Region *region) {
    Band *band = &series->nowcast;
    *band = read_band(table, region, "cases", "cases_lower", "cases_upper");
    for (size_t day = 0; day < series->days; day++)
        if (!(series->flags[day] & FLAG_NOWCAST))
            band->centre[day] = band->lower[day] = band->upper[day] = NAN;
}

/* A stream shares a rate among the days of its report, as it does a count. This undoes that. */
static void restore_rates(Series *series, Counts *counts) {
    for (size_t day = 0; day < series->days; day++)
        if (!isnan(counts->cases[day]) && counts->span[day] > 0)
            series->period = counts->span[day];
    int span = series->period;
    for (size_t day = series->days; day-- > 0;) {
        if (!isnan(counts->cases[day]) && counts->span[day] > 0)
            span = counts->span[day];
        scale_day(series, day, span);
        counts->cases[day] *= span;
        if (span == 1) /* nothing is amiss on the days between samples */
            series->flags[day] &= ~(Flags)FLAG_MISSING;
    }
}

void series_read_counts(Series *series, const Table *table, const Region *region) {
    int cases = counts_require(table), reported = table_column(table, "reported");
    Counts counts = counts_read(region);
    series->counts = region_numbers(region, reported == NO_COLUMN ? cases : reported);
    series->weekly = is_weekly(&counts);
    if (table_column(table, "cases_upper") != NO_COLUMN)
        read_nowcast(series, table, region);
    series->infections =
        read_band(table, region, "infections_median", "infections_lower", "infections_upper");
    if (series->rates)
        restore_rates(series, &counts);
    find_smooth_line(series, &counts);
    counts_free(&counts);
}

void series_read_interval(Series *series, const Table *table, const Region *region,
                          const char *centre) {
    int level = table_column(table, "level");
    table_require(table, centre, "give the output of rt-summarize");
    series->estimate = read_band(table, region, centre, "lower", "upper");
    for (size_t day = 0; day < series->days; day++) {
        Row row = region_row(region, day);
        double probability = row_optional_number(&row, level);
        if (probability > 0 && probability < 1)
            series->level = probability;
    }
}

void series_read_summary(Series *series, const Table *table, const Region *region) {
    int trend = table_column(table, "trend"), above = table_column(table, "p_above_1");
    series_read_interval(series, table, region, "median");
    series->dating = dating_of(table);
    series->growth = read_band(table, region, "growth_rate", "growth_lower", "growth_upper");
    series->trends = allocate(series->days, sizeof *series->trends);
    for (size_t day = 0; day < series->days; day++) {
        Row row = region_row(region, day);
        series->trends[day] = read_trend(&row, trend, above);
        Pace pace = series_pace(series, day);
        if (fmax(fabs(pace.rate), fmax(fabs(pace.lower), fabs(pace.upper))) > MOST_GROWTH)
            row_reject(&row, table_column(table, "growth_rate"),
                       "or an end of its interval is past 100; write 0.05 for 5% a day");
    }
}

void series_total_weeks(Series *series) {
    if (series->rates)
        return;
    for (size_t day = 0; day < series->days; day++)
        scale_day(series, day, WEEK);
    series->period = WEEK;
}

static void free_densities(Series *series, size_t first, size_t end) {
    for (size_t day = first; series->densities && day < end; day++)
        grid_free(&series->densities[day]);
}

static void keep_items(void *items, size_t first, size_t count, size_t size) {
    if (items)
        memmove(items, (char *)items + first * size, count * size);
}

void series_crop(Series *series, size_t first, size_t days) {
    free_densities(series, 0, first);
    free_densities(series, first + days, series->days);
    Arrays arrays = arrays_of(series);
    for (size_t i = 0; i < ARRAYS; i++)
        keep_items(arrays.items[i], first, days, sizeof(double));
    keep_items(series->densities, first, days, sizeof(Grid));
    keep_items(series->flags, first, days, sizeof(Flags));
    keep_items(series->trends, first, days, sizeof(Trend));
    series->first = date_plus(series->first, (int)first);
    series->days = days;
}

bool series_latest(const Series *series, size_t *day) {
    for (*day = series->days; *day > 0;)
        if (!isnan(series->estimate.centre[--*day]))
            return true;
    return false;
}

Pace series_pace(const Series *series, size_t day) {
    const Band *growth = &series->growth;
    if (!growth->centre)
        return (Pace){series->trends[day], NAN, NAN, NAN};
    return (Pace){series->trends[day], growth->centre[day], growth->lower[day], growth->upper[day]};
}

void series_free(Series *series) {
    free_densities(series, 0, series->days);
    Arrays arrays = arrays_of(series);
    for (size_t i = 0; i < ARRAYS; i++)
        free(arrays.items[i]);
    free(series->name);
    free(series->flags);
    free(series->densities);
    free(series->trends);
}

Standing standing_of(Flags flags) {
    if (flags & (FLAG_WARMUP | FLAG_FEW_CASES | FLAG_EDGE | FLAG_ABRUPT))
        return WEAK;
    return flags & (FLAG_PROVISIONAL | FLAG_PARTLY_SEEN | FLAG_MOSTLY_UNSEEN) ? PROVISIONAL : FIRM;
}

Oddity oddity_of(Flags flags) {
    if (flags & (FLAG_DUMP | FLAG_OUTLIER | FLAG_OPENING))
        return SUSPECT;
    if (flags & (FLAG_NEGATIVE | FLAG_CORRECTION | FLAG_BACKFILL | FLAG_DUPLICATE))
        return CORRECTED;
    if (flags & (FLAG_HELD | FLAG_SPREAD))
        return SHARED;
    return flags & (FLAG_MISSING | FLAG_SILENT) ? MISSING : ORDINARY;
}
