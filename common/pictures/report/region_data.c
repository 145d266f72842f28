#include "pictures/report/region_data.h"

#include <stdlib.h>

#include "pictures/chart/series_axes.h"
#include "pictures/report/json.h"
#include "pictures/report/packing.h"
#include "plumbing/formats/projection_start.h"

/* The lengths of history that the page offers. */
static const size_t PERIODS[] = {MOST_DAYS, 365, 90};

static void put_cell(Buffer *json, const char *member, const Table *table, const Row *row,
                     const char *column) {
    json_number(json_member(json, member), row_optional_number(row, table_column(table, column)));
}

static void put_latest(Buffer *json, const Series *series, const Table *table,
                       const Region *region) {
    size_t day;
    if (!series_latest(series, &day)) {
        put_string(json, "null");
        return;
    }
    Row row = region_row(region, day);
    const Band *r = &series->estimate;
    Pace pace = series_pace(series, day);
    put_char(json, '{');
    json_estimate(json, r->centre[day], r->lower[day], r->upper[day]);
    json_number(json_member(json, "day"), (double)day);
    json_number(json_member(json, "flags"), region_flags(region, day));
    json_number(json_member(json, "standing"), standing_of(series->flags[day]));
    json_number(json_member(json, "trend"), pace.trend);
    put_cell(json, "above", table, &row, "p_above_1");
    put_cell(json, "seen", table, &row, "share_seen");
    put_cell(json, "pooled", table, &row, "pool_weight");
    put_string(json_member(json, "growth"), isnan(pace.rate) ? "null" : "{");
    if (!isnan(pace.rate)) {
        json_estimate(json, pace.rate, pace.lower, pace.upper);
        put_char(json, '}');
    }
    put_char(json, '}');
}

static Flags recent_flags(const Series *series) {
    Flags flags = 0;
    for (size_t back = 1; back <= RECENT_DAYS && back <= series->days; back++)
        flags |= series->flags[series->days - back];
    return flags;
}

/* The axes are rt-plot's. A period longer than the region's history is left out. */
static void put_periods(Buffer *json, const Series *series) {
    put_char(json, '[');
    for (size_t i = 0; i < LENGTH(PERIODS); i++) {
        if (i > 0 && PERIODS[i] >= series->days)
            continue;
        size_t days = i > 0 ? PERIODS[i] : series->days, first = series->days - days;
        json_item(json);
        put_char(json, '{');
        json_number(json_member(json, "days"), (double)days);
        json_range(json_member(json, "r"), series_range_of_r(series, first, false));
        json_range(json_member(json, "cases"), series_range_of_counts(series, first, false));
        put_char(json, '}');
    }
    put_char(json, ']');
}

/* The page shows two decimals and draws with three. A third of 5 would round up or down by chance,
 * so it gives way to the 4 or 6 on the true value's side. */
static void put_r(Buffer *json, const double *values, size_t days) {
    double *kept = allocate(days, sizeof *kept);
    for (size_t day = 0; day < days; day++) {
        double hundredths = round(100 * values[day]) / 100;
        kept[day] = fabs(values[day] - hundredths) > 0.004
                        ? hundredths + copysign(0.004, values[day] - hundredths)
                        : values[day];
    }
    put_packed(json, kept, days, 3);
    free(kept);
}

static void put_band(Buffer *json, const char *member, Band band, const Series *series) {
    if (!band.centre)
        return;
    put_char(json_member(json, member), '{');
    put_packed_values(json_member(json, "median"), band.centre, series->days, series->rates);
    put_packed_values(json_member(json, "lower"), band.lower, series->days, series->rates);
    put_packed_values(json_member(json, "upper"), band.upper, series->days, series->rates);
    put_char(json, '}');
}

static void put_day_flags(Buffer *json, const Series *series) {
    double *flags = allocate(series->days, sizeof *flags);
    for (size_t day = 0; day < series->days; day++)
        flags[day] = series->flags[day];
    put_packed(json_member(json, "flags"), flags, series->days, 0);
    free(flags);
}

static void put_history(Buffer *json, const Series *series) {
    size_t days = series->days;
    put_char(json, '{');
    put_packed_values(json_member(json, "counts"), series->counts, days, series->rates);
    put_packed_values(json_member(json, "smooth"), series->smooth, days, series->rates);
    put_day_flags(json, series);
    put_char(json_member(json, "r"), '{');
    put_r(json_member(json, "median"), series->estimate.centre, days);
    put_r(json_member(json, "lower"), series->estimate.lower, days);
    put_r(json_member(json, "upper"), series->estimate.upper, days);
    put_char(json, '}');
    put_band(json, "nowcast", series->nowcast, series);
    put_band(json, "infections", series->infections, series);
    put_char(json, '}');
}

void put_region_members(Buffer *json, const Series *series, const Table *table,
                        const Region *region) {
    json_text(json_member(json, "name"), region->name);
    json_number(json_member(json, "first"), series->first.day);
    json_bool(json_member(json, "numbered"), series->first.numbered);
    json_number(json_member(json, "days"), (double)series->days);
    json_bool(json_member(json, "rates"), series->rates);
    json_number(json_member(json, "period"), series->period);
    json_number(json_member(json, "level"), series->level);
    json_bool(json_member(json, "smoothed"), series->smoothed);
    json_number(json_member(json, "recentFlags"), recent_flags(series));
    put_latest(json_member(json, "latest"), series, table, region);
    put_periods(json_member(json, "periods"), series);
    put_history(json_member(json, "history"), series);
}
