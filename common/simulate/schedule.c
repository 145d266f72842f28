#include "simulate/schedule.h"

#include <math.h>
#include <stdlib.h>

struct Change {
    char *region; /* "" if the file has none */
    Date date;
    Estimate r;
    long line;
    bool used;
};

static int compare_region(const Change *change, Text region) {
    int order = strncmp(change->region, region.start, region.length);
    return order ? order : change->region[region.length] != '\0';
}

static int compare_changes(const void *left, const void *right) {
    const Change *a = left, *b = right;
    int order = strcmp(a->region, b->region);
    if (order == 0)
        order = a->date.day - b->date.day;
    return order ? order : (a->line > b->line) - (a->line < b->line);
}

/* The column `usual`, or `other` in its place. */
static int require_either(const Table *table, const char *usual, const char *other,
                          bool *is_other) {
    int column = table_column(table, other);
    *is_other = column != NO_COLUMN && table_column(table, usual) == NO_COLUMN;
    return *is_other ? column
                     : table_require(table, usual,
                                     "give a TSV file with the columns date (or day) and r (or "
                                     "factor)");
}

static void sort_changes(Schedule *schedule) {
    Change *changes = schedule->changes;
    qsort(changes, schedule->count, sizeof *changes, compare_changes);
    for (size_t i = 1; i < schedule->count; i++)
        if (changes[i].date.day == changes[i - 1].date.day &&
            strcmp(changes[i].region, changes[i - 1].region) == 0)
            fail_at(schedule->file, changes[i].line,
                    "line %ld already changes R on this day; keep one of the two",
                    changes[i - 1].line);
}

void schedule_load(Schedule *schedule, const char *path) {
    Table *table = table_open_typed(path);
    int dates = require_either(table, "date", "day", &schedule->by_day);
    EstimateColumns values =
        estimate_columns(table, require_either(table, "r", "factor", &schedule->by_factor));
    int regions = table_column(table, "region");
    schedule->file = input_name(path);
    schedule->by_region = regions != NO_COLUMN;
    schedule->has_interval = values.lower != NO_COLUMN;
    if (schedule->by_factor && schedule->has_interval)
        fail_at(schedule->file, table->row.line,
                "a factor scales the starting interval, and has none of its own; remove lower and "
                "upper, or give r");

    for (const Row *row = &table->row; table_next(table);) {
        Change change = {.date = row_date(row, dates), .line = row->line};
        if (schedule->by_day && !change.date.numbered)
            row_reject(row, dates, "not a whole number; name the column date");
        change.r = estimate_read(row, values);
        if (isnan(change.r.median))
            row_reject(row, values.median, "but each row needs one; give it, or remove the row");
        estimate_check_order(row, values, change.r);
        change.region = text_copy(schedule->by_region ? row_text(row, regions) : text_of(""));
        schedule->changes =
            reserve(schedule->changes, &schedule->capacity, schedule->count + 1, sizeof change);
        schedule->changes[schedule->count++] = change;
    }
    table_close(table);
    if (schedule->count == 0)
        fail_at(schedule->file, 0, "the schedule has no rows; add one for each change in R");
    sort_changes(schedule);
}

/* The index of the first change that does not sort before the region's. */
static size_t find_region(const Schedule *schedule, Text region) {
    size_t low = 0, high = schedule->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_region(&schedule->changes[middle], region) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The projected day of a change, counting from 0. */
static long day_of(const Schedule *schedule, const Change *change, Date start) {
    if (schedule->by_day)
        return change->date.day - 1;
    if (change->date.numbered != start.numbered)
        fail_at(schedule->file, change->line,
                "this is a %s, but the projection's dates are not; write them alike, or number the "
                "projected days from 1 in a column named day",
                change->date.numbered ? "day number" : "calendar date");
    return change->date.day - start.day;
}

static Estimate r_of(const Schedule *schedule, const Change *change, Estimate start) {
    double factor = change->r.median;
    if (!schedule->by_factor)
        return change->r;
    return (Estimate){factor * start.median, factor * start.lower, factor * start.upper};
}

static double between(Estimate from, Estimate to, double share, double place) {
    double first = estimate_at(from, place);
    return first + share * (estimate_at(to, place) - first);
}

void schedule_apply(Schedule *schedule, Text region, const Start *start, size_t days, Estimate *r) {
    Text key = schedule->by_region ? region : text_of("");
    Estimate from = start->r;
    long day = 0, from_day = -1;
    for (size_t i = find_region(schedule, key);
         i < schedule->count && compare_region(&schedule->changes[i], key) == 0; i++) {
        Change *change = &schedule->changes[i];
        Estimate to = r_of(schedule, change, start->r);
        long to_day = day_of(schedule, change, start->date);
        for (; day < to_day && day < (long)days; day++) {
            double share = (double)(day - from_day) / (double)(to_day - from_day);
            r[day] = !schedule->gradual
                         ? from
                         : (Estimate){between(from, to, share, 0), between(from, to, share, -1),
                                      between(from, to, share, 1)};
        }
        from = to;
        from_day = to_day;
        change->used = true;
    }
    for (; day < (long)days; day++)
        r[day] = from;
}

void schedule_close(Schedule *schedule) {
    const Change *changes = schedule->changes;
    for (size_t i = 0; schedule->by_region && i < schedule->count; i++)
        if (!changes[i].used && (i == 0 || strcmp(changes[i].region, changes[i - 1].region) != 0))
            note("%s:%ld: no region '%.*s' was projected, so its changes were not used",
                 schedule->file, changes[i].line, SHOWN(text_of(changes[i].region)));
    for (size_t i = 0; i < schedule->count; i++)
        free(changes[i].region);
    free(schedule->changes);
}
