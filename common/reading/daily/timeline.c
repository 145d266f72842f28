#include "reading/daily/timeline.h"

#include <math.h>
#include <stdlib.h>

#include "base/machine.h"

typedef struct {
    Text name;
    int region;
} Named;

static int compare_names(const void *a, const void *b) {
    Text x = ((const Named *)a)->name, y = ((const Named *)b)->name;
    int order = memcmp(x.start, y.start, x.length < y.length ? x.length : y.length);
    return order ? order : (x.length > y.length) - (x.length < y.length);
}

static int *regions_by_name(const Dictionary *names) {
    Named *named = allocate(names->count, sizeof *named);
    for (int i = 0; i < (int)names->count; i++)
        named[i] = (Named){dictionary_text(names, i), i};
    qsort(named, names->count, sizeof *named, compare_names);
    int *regions = allocate(names->count, sizeof *regions);
    for (size_t i = 0; i < names->count; i++)
        regions[i] = named[i].region;
    free(named);
    return regions;
}

static bool dates_ascend(const Reports *reports, Range range) {
    int *latest = allocate(reports->regions.count, sizeof *latest);
    const Report *report = reports->items, *end = report + reports->count;
    for (; report < end && report->day - range.first >= latest[report->region]; report++)
        latest[report->region] = report->day - range.first;
    free(latest);
    return report == end;
}

/* A stable counting sort of `order`, or of all reports if that is NULL, by day or by region. Sets
 * `starts` for each of the `keys`, and for the end. */
static uint32_t *sort_by(const Reports *reports, const uint32_t *order, const Range *days,
                         size_t *starts, size_t keys) {
    const Report *items = reports->items;
    for (size_t i = 0; i < reports->count; i++)
        starts[days ? items[i].day - days->first : items[i].region]++;
    for (size_t key = 0; key < keys; key++)
        starts[key + 1] += starts[key];
    uint32_t *sorted = allocate(reports->count, sizeof *sorted);
    about_to_fill(sorted, reports->count * sizeof *sorted);
    for (size_t i = reports->count; i-- > 0;) {
        uint32_t at = order ? order[i] : (uint32_t)i;
        sorted[--starts[days ? items[at].day - days->first : items[at].region]] = at;
    }
    return sorted;
}

/* True, with `starts` set, if the reports are in order as they stand. */
static bool find_starts(const Reports *reports, size_t *starts) {
    const Report *items = reports->items;
    size_t region = 0;
    for (size_t i = 0; i < reports->count; i++) {
        if (i > 0 &&
            (items[i].region == items[i - 1].region ? items[i].day < items[i - 1].day
                                                    : items[i].region < items[i - 1].region))
            return false;
        while (region <= (size_t)items[i].region)
            starts[region++] = i;
    }
    while (region <= reports->regions.count)
        starts[region++] = reports->count;
    return true;
}

Sorted sort_reports(const Reports *reports, Range range) {
    size_t regions = reports->regions.count;
    Sorted sorted = {.reports = reports,
                     .regions = regions_by_name(&reports->regions),
                     .starts = allocate(regions + 1, sizeof(size_t))};
    if (find_starts(reports, sorted.starts))
        return sorted;
    uint32_t *by_day = NULL;
    if (!dates_ascend(reports, range)) {
        size_t days = (size_t)(range.last - range.first) + 1;
        size_t *starts = allocate(days + 1, sizeof *starts);
        by_day = sort_by(reports, NULL, &range, starts, days);
        free(starts);
    }
    memset(sorted.starts, 0, (regions + 1) * sizeof *sorted.starts);
    sorted.order = sort_by(reports, by_day, NULL, sorted.starts, regions);
    free(by_day);
    return sorted;
}

void sorted_free(Sorted *sorted) {
    free(sorted->regions);
    free(sorted->order);
    free(sorted->starts);
}

/* Its cases would be held against the tests of the other parts. */
static bool lacks_denominator(const Entry *part) {
    return part->count > 0 && isnan(part->denominator);
}

/* `share` is the part of the mean that the new value makes up. */
static void add_to_mean(Entry *into, const Entry *from, double share) {
    into->count += share * (from->count - into->count);
    into->imported += share * (from->imported - into->imported);
    into->denominator += share * (from->denominator - into->denominator);
}

static void add_to_sum(Entry *into, const Entry *from) {
    bool partial = lacks_denominator(into) || lacks_denominator(from);
    into->count = add_known(into->count, from->count);
    into->imported = add_known(into->imported, from->imported);
    into->denominator = partial ? NAN : add_known(into->denominator, from->denominator);
}

/* Merges the entry past the end of the series into the last, which has the same date. With it,
 * `counted` of the date's reports have a count. */
static void merge(Timeline *series, size_t width, int duplicates, size_t counted) {
    Entry *into = &series->entries[series->count - 1], *from = into + 1;
    bool sum = duplicates == DUPLICATES_SUM,
         both = sum || (duplicates == DUPLICATES_MEAN && counted > 1);
    into->flags |= FLAG_DUPLICATE;
    if (!sum && isnan(from->count) && counted > 0)
        return;
    if (both) {
        if (sum)
            add_to_sum(into, from);
        else
            add_to_mean(into, from, 1 / (double)counted);
        into->span = into->span > from->span ? into->span : from->span;
        into->flags &= from->flags;
    } else {
        *into = *from;
    }
    into->flags |= FLAG_DUPLICATE;
    for (size_t i = (series->count - 1) * width; i < series->count * width; i++) {
        Text later = series->cells[i + width];
        series->cells[i] = !both || text_equal(series->cells[i], later) ? later : text_of("");
    }
}

void timeline_load(Timeline *series, const Sorted *sorted, int region, int duplicates,
                   bool with_cells) {
    const Reports *reports = sorted->reports;
    const Kept *kept = &reports->kept;
    size_t width = with_cells ? kept->names.count : 0, counted = 0;
    series->count = 0;
    for (size_t i = sorted->starts[region]; i < sorted->starts[region + 1]; i++) {
        const Report *report = &reports->items[sorted_at(sorted, i)];
        if (series->count == series->capacity)
            series->entries =
                reserve(series->entries, &series->capacity, series->count + 1, sizeof(Entry));
        Entry *entry = &series->entries[series->count];
        *entry = (Entry){.day = report->day,
                         .span = 1,
                         .count = report->count,
                         .imported = NAN,
                         .flags = report->below_limit ? FLAG_BELOW_LIMIT : 0,
                         .denominator = NAN};
        if (reports->spans)
            entry->span = reports->spans[sorted_at(sorted, i)];
        if (width > 0) {
            series->cells = reserve(series->cells, &series->cell_capacity,
                                    (series->count + 1) * width, sizeof(Text));
            Text *cells = series->cells + series->count * width;
            kept_cells(kept, reports->kept_rows[sorted_at(sorted, i)], cells);
            if (kept->imported != NO_COLUMN)
                entry->imported = kept_number(kept, (size_t)kept->imported, cells[kept->imported]);
            if (kept->denominator != NO_COLUMN)
                entry->denominator =
                    kept_number(kept, (size_t)kept->denominator, cells[kept->denominator]);
        }
        if (series->count == 0 || entry[-1].day != entry->day) {
            series->count++;
            continue;
        }
        counted = entry[-1].flags & FLAG_DUPLICATE ? counted : !isnan(entry[-1].count);
        counted += !isnan(entry->count);
        merge(series, width, duplicates, counted);
    }
}

void timeline_free(Timeline *series) {
    free(series->entries);
    free(series->cells);
}
