#include "reading/settings/changes.h"

#include <math.h>
#include <stdlib.h>

#include "maths/projection/projection.h"
#include "plumbing/text/inert_text.h"
#include "reading/settings/sparse_dates.h"
#include "reading/sheet/sheet.h"
#include "reading/sheet/words.h"

typedef struct {
    int region, date, r, lower, upper;
} Columns;

/* The column `usual`, or `other` in its place. */
static int require_either(const Sheet *sheet, const char *usual, const char *other,
                          bool *is_other) {
    int column = sheet_column(sheet, other);
    *is_other = column != NO_COLUMN && sheet_column(sheet, usual) == NO_COLUMN;
    return *is_other
               ? column
               : sheet_require(sheet, usual, "a schedule has date (or day) and r (or factor)");
}

static Columns find_columns(const Sheet *sheet, Changes *changes) {
    static const char BOTH[] = "give both lower and upper, or neither";
    Columns columns = {
        .region = sheet_column(sheet, "region"), .lower = NO_COLUMN, .upper = NO_COLUMN};
    columns.date = require_either(sheet, "date", "day", &changes->by_day);
    columns.r = require_either(sheet, "r", "factor", &changes->by_factor);
    if (!changes->by_factor && sheet_column(sheet, "factor") != NO_COLUMN)
        note("warning: %s has both r and factor, and only r is used; remove one", sheet->file);
    changes->by_region = columns.region != NO_COLUMN;
    changes->has_interval =
        sheet_column(sheet, "lower") != NO_COLUMN || sheet_column(sheet, "upper") != NO_COLUMN;
    if (!changes->has_interval)
        return columns;
    columns.lower = sheet_require(sheet, "lower", BOTH);
    columns.upper = sheet_require(sheet, "upper", BOTH);
    return columns;
}

static double read_r(const Sheet *sheet, int column) {
    double r = sheet_small_number(sheet, column);
    if (r < 0 || r > MOST_R)
        sheet_reject(sheet, column, "not between 0 and 1000; check the value");
    return r;
}

static Estimate read_estimate(const Sheet *sheet, const Columns *columns, bool by_factor) {
    Estimate r = {.median = read_r(sheet, columns->r)};
    r.lower = read_r(sheet, columns->lower);
    r.upper = read_r(sheet, columns->upper);
    if (isnan(r.median))
        sheet_reject(sheet, columns->r, "but each row needs one; give it, or remove the row");
    const char *fault =
        by_factor && !(isnan(r.lower) && isnan(r.upper))
            ? "which scales the starting interval; remove lower and upper, or give r"
            : estimate_fault(r);
    if (fault)
        sheet_reject(sheet, columns->r, fault);
    return r;
}

static void add_change(Changes *changes, const Sheet *sheet, const Columns *columns,
                       DateColumn *dates) {
    Change change = {.line = sheet->row->line, .date_key = NOT_A_DATE};
    Text date = record_field(sheet->row, columns->date);
    bool plain = parse_date(date, &change.date);
    if (changes->by_day && !(plain && change.date.numbered))
        sheet_reject(sheet, columns->date, "not a whole number; for dates, name the column date");
    if (plain && change.date.numbered && !changes->by_day && is_serial(change.date.day))
        change.number = change.date.day;
    if (!plain || change.number) {
        change.date_key = date_column_add(dates, date, sheet->file, change.line);
        if (change.date_key == NOT_A_DATE)
            sheet_reject(sheet, columns->date, "not a date; write it as YYYY-MM-DD");
    }
    change.r = read_estimate(sheet, columns, changes->by_factor);
    change.region =
        inert_copy(changes->by_region ? record_field(sheet->row, columns->region) : text_of(""));
    Words folded = folded_name(text_of(change.region));
    change.folded = text_copy(text_of(folded.text));
    changes->items = reserve(changes->items, &changes->capacity, changes->count + 1, sizeof change);
    changes->items[changes->count++] = change;
}

static void settle_dates(Changes *changes, DateColumn *dates) {
    if (dates->count == 0)
        return;
    settle_sparse_dates(dates);
    for (size_t i = 0; i < changes->count; i++)
        if (changes->items[i].date_key != NOT_A_DATE)
            changes->items[i].date = date_column_date(dates, changes->items[i].date_key);
}

static int compare_changes(const void *left, const void *right) {
    const Change *a = left, *b = right;
    int order = strcmp(a->region, b->region);
    if (order == 0)
        order = a->date.day - b->date.day;
    return order ? order : (a->line > b->line) - (a->line < b->line);
}

static void sort_changes(Changes *changes) {
    Change *items = changes->items;
    qsort(items, changes->count, sizeof *items, compare_changes);
    for (size_t i = 1; i < changes->count; i++)
        if (items[i].date.day == items[i - 1].date.day &&
            strcmp(items[i].region, items[i - 1].region) == 0)
            fail_at(changes->file, items[i].line,
                    "line %ld already changes R on this day; keep one of the two",
                    items[i - 1].line);
}

Changes changes_read(const char *path, const char *part) {
    Sheet *sheet = sheet_open_part(path, NULL, part);
    Changes changes = {.file = sheet->file};
    Columns columns = find_columns(sheet, &changes);
    DateColumn dates = {.name = "date", .from_1904 = sheet->from_1904};
    while (sheet_next(sheet))
        add_change(&changes, sheet, &columns, &dates);
    sheet_note(sheet);
    sheet_close(sheet);
    if (changes.count == 0)
        fail_at(changes.file, 0, "the schedule has no rows; add one for each change in R");
    settle_dates(&changes, &dates);
    date_column_free(&dates);
    sort_changes(&changes);
    return changes;
}

void changes_free(Changes *changes) {
    for (size_t i = 0; i < changes->count; i++) {
        free(changes->items[i].region);
        free(changes->items[i].folded);
    }
    free(changes->items);
    *changes = (Changes){0};
}
