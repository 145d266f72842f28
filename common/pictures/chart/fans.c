#include "pictures/chart/fans.h"

#include <stdlib.h>

#include "pictures/chart/series.h"
#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/observed_counts.h"

/* Totals drawn from --observed before the first prediction, as weeks and as days. */
enum { WEEKS_BEFORE = 10, DAYS_BEFORE = 4 * WEEK };

/* A band may stretch the axis to this many times the highest median or count, and no further. */
static const double WIDEST_BAND = 2.5;

static const char *const CURVE_NAMES[FAN_CURVES] = {"median", "lower", "upper", "q0.25", "q0.75"};

typedef struct {
    int region, origin, date, span, level, flags, recent, curves[FAN_CURVES];
} Columns;

static Columns find_columns(const Table *table) {
    Columns columns = {.region = table_column(table, "region"),
                       .origin = table_column(table, "origin"),
                       .date = table_column(table, "date"),
                       .span = table_column(table, "span"),
                       .level = table_column(table, "level"),
                       .flags = table_column(table, "flags"),
                       .recent = table_column(table, "recent")};
    for (size_t i = 0; i < FAN_CURVES; i++)
        columns.curves[i] = table_column(table, CURVE_NAMES[i]);
    return columns;
}

static bool is_in_view(const View *view, Date date) {
    if ((view->from && view->from->numbered != date.numbered) ||
        (view->to && view->to->numbered != date.numbered))
        fail_usage("the predictions have %s; give --from and --to in the same form",
                   date.numbered ? "day numbers" : "calendar dates");
    return !(view->from && date.day < view->from->day) && !(view->to && date.day > view->to->day);
}

RegionFans *fans_of(const Fans *fans, Text name) {
    int found = dictionary_find(&fans->names, name);
    return found < 0 ? NULL : &fans->regions[found];
}

static RegionFans *add_region(Fans *fans, Text name, const Row *row) {
    dictionary_add(&fans->names, name);
    fans->regions = reserve(fans->regions, &fans->capacity, fans->count + 1, sizeof *fans->regions);
    fans->regions[fans->count] =
        (RegionFans){.name = text_copy(name), .rates = row_holds_rates(row)};
    return &fans->regions[fans->count++];
}

static bool continues(const Fan *fan, Date origin, Date date, int span) {
    int step = date.day - spacing_last(fan->spacing);
    return origin.day == fan->origin.day && span == fan->spacing.span && step > 0 &&
           (step == fan->spacing.step || (fan->spacing.count == 1 && step < span));
}

/* The fan that the row belongs to, with room for it at the end. */
static Fan *extend_fan(RegionFans *region, const Row *row, const Columns *columns) {
    Date origin = row_date(row, columns->origin), date = row_date(row, columns->date);
    double span = row_number(row, columns->span);
    if (!(span >= 1 && span <= MOST_DAYS) || span != floor(span))
        row_reject(row, columns->span, "not a number of days; write 7 for a weekly total");
    Date first = region->count ? region->fans->spacing.first : date;
    if (origin.numbered != first.numbered || date.numbered != first.numbered ||
        abs(date.day - first.day) > MOST_DAYS)
        row_reject(row, columns->date, "unlike the region's other dates; check them");
    if (!region->count || !continues(&region->fans[region->count - 1], origin, date, (int)span)) {
        region->fans = reserve(region->fans, &region->capacity, region->count + 1, sizeof(Fan));
        region->fans[region->count++] = (Fan){{date, (int)span, (int)span, 0}, .origin = origin};
    }
    Fan *fan = &region->fans[region->count - 1];
    if (fan->spacing.count++ == 1)
        fan->spacing.step = date.day - fan->spacing.first.day;
    for (size_t i = 0; i < FAN_CURVES; i++)
        fan->curves[i] =
            reserve(fan->curves[i], &fan->capacities[i], fan->spacing.count, sizeof(double));
    return fan;
}

static void read_curves(Fan *fan, const Row *row, const Columns *columns) {
    size_t at = fan->spacing.count - 1;
    fan->curves[FAN_MEDIAN][at] = row_number(row, columns->curves[FAN_MEDIAN]);
    for (size_t i = FAN_LOWER; i < FAN_CURVES; i += 2)
        read_interval(row, columns->curves[i], columns->curves[i + 1], &fan->curves[i][at],
                      &fan->curves[i + 1][at]);
}

static void read_recent(RegionFans *region, const Row *row, const Columns *columns) {
    int column = columns->recent;
    Text list = row_text(row, column), item;
    size_t count = 0, capacity = 0;
    while (count < MOST_DAYS && text_split(&list, ',', &item)) {
        region->totals = reserve(region->totals, &capacity, count + 1, sizeof(double));
        double *total = &region->totals[count++];
        if (item.length == 0 || text_is(item, "NA"))
            *total = NAN;
        else if (!parse_number(item, total))
            row_reject(row, column, "not numbers with commas between them; write NA for none");
    }
    const Fan *fan = region->fans;
    if ((double)count * fan->spacing.span > MOST_DAYS)
        row_reject(row, column, "more than 100000 days of totals; give fewer");
    int span = fan->spacing.span;
    region->spacing =
        (Spacing){date_plus(fan->origin, -span * ((int)count - 1)), span, span, count};
    region->first_outcome = count;
    region->nowcast =
        columns->flags != NO_COLUMN && parse_flags(row_text(row, columns->flags)) & FLAG_NOWCAST;
}

static void total_observed(RegionFans *region, const ObservedCounts *observed) {
    Spacing spacing = region->fans->spacing;
    int last = spacing_last(spacing);
    for (const Fan *fan = region->fans; fan < region->fans + region->count; fan++) {
        spacing = fan->spacing.first.day < spacing.first.day ? fan->spacing : spacing;
        last = spacing_last(fan->spacing) > last ? spacing_last(fan->spacing) : last;
    }
    int before = spacing.step < WEEK ? DAYS_BEFORE : WEEKS_BEFORE;
    spacing.first = date_plus(spacing.first, -before * spacing.step);
    spacing.count = (size_t)((last - spacing.first.day) / spacing.step) + 1;
    region->spacing = spacing;
    region->nowcast = false;
    region->first_outcome = (size_t)before;
    region->totals = reallocate(region->totals, spacing.count, sizeof(double));
    for (size_t i = 0; i < spacing.count; i++)
        region->totals[i] =
            observed_total(observed, date_plus(spacing.first, (int)i * spacing.step), spacing.span);
}

static void read_observed(Fans *fans, const char *path) {
    Table *table = observed_open(&path);
    Regions *stream = regions_open(table);
    Region counts = {0};
    size_t found = 0;
    while (regions_next(stream, &counts)) {
        RegionFans *region = fans_of(fans, counts.name);
        if (!region)
            continue;
        ObservedCounts observed = observed_counts_read(&counts);
        total_observed(region, &observed);
        observed_counts_free(&observed);
        found++;
    }
    if (found < fans->count)
        note("%s lacks %zu of the regions, which are drawn without an outcome", input_name(path),
             fans->count - found);
    region_free(&counts);
    regions_close(stream);
    table_close(table);
}

/* Leaves out the totals before --from. */
static void crop_totals(RegionFans *region, const View *view) {
    Spacing *spacing = &region->spacing;
    size_t hidden = 0;
    for (; view->from && hidden < region->first_outcome && spacing->first.day < view->from->day;
         hidden++)
        spacing->first.day += spacing->step;
    if (hidden == 0)
        return;
    spacing->count -= hidden;
    region->first_outcome -= hidden;
    memmove(region->totals, region->totals + hidden, spacing->count * sizeof(double));
}

Fans fans_read(Table *table, const View *view, void (*limit)(size_t regions, const Table *table)) {
    Fans fans = {0};
    Columns columns = find_columns(table);
    Selection selection = selection_open(view, table);
    for (const Row *row = &table->row; table_next(table);) {
        Text name = row_text(row, columns.region);
        if (!is_in_view(view, row_date(row, columns.date)) || !selection_takes(&selection, name))
            continue;
        double level = row_optional_number(row, columns.level);
        fans.level = fans.count == 0 || level == fans.level ? level : NAN;
        RegionFans *region = fans_of(&fans, name);
        region = region ? region : add_region(&fans, name, row);
        if (limit)
            limit(fans.count, table);
        read_curves(extend_fan(region, row, &columns), row, &columns);
        if (!region->totals && columns.recent != NO_COLUMN)
            read_recent(region, row, &columns);
    }
    selection_close(&selection);
    if (view->observed)
        read_observed(&fans, view->observed);
    for (size_t i = 0; i < fans.count; i++)
        crop_totals(&fans.regions[i], view);
    return fans;
}

Range fans_range(const RegionFans *region, bool logarithmic) {
    Scale scale = {logarithmic, region->rates};
    Range range = range_least(scale), fence = range_countable(scale);
    const Fan *end = region->fans + region->count;
    range_add(&range, region->totals, region->spacing.count, fence);
    for (const Fan *fan = region->fans; fan < end; fan++)
        range_add(&range, fan->curves[FAN_MEDIAN], fan->spacing.count, fence);
    if (!logarithmic)
        fence.high = WIDEST_BAND * range.high;
    for (const Fan *fan = region->fans; fan < end; fan++)
        for (size_t curve = FAN_LOWER; curve < FAN_CURVES; curve++)
            range_add(&range, fan->curves[curve], fan->spacing.count, fence);
    return range_padded(range, logarithmic);
}

void fans_free(Fans *fans) {
    for (RegionFans *region = fans->regions; region < fans->regions + fans->count; region++) {
        for (size_t i = 0; i < region->count; i++)
            for (size_t curve = 0; curve < FAN_CURVES; curve++)
                free(region->fans[i].curves[curve]);
        free(region->fans);
        free(region->totals);
        free(region->name);
    }
    free(fans->regions);
    dictionary_free(&fans->names);
}
