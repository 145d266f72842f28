#include "reading/columns/harvest.h"

#include <stdlib.h>

#include "reading/columns/count_cells.h"
#include "reading/columns/filter.h"
#include "reading/columns/stray_rows.h"
#include "reading/columns/vocabulary.h"
#include "reading/samples/lab_names.h"
#include "reading/samples/lab_values.h"

enum { ROWS_PER_PROGRESS = 4096 };

typedef struct {
    Harvest *harvest;
    const Sheet *sheet;
    const Layout *layout;
    const Columns *kept;
    CountCells cells;
    StrayRows strays;
    LabValues lab;
    int *headings; /* in a wide table, the region or date of each column of counts */
    Buffer joined;
    int last_key, key_step;
    size_t rows;
    bool started; /* a row has given reports */
} Reader;

static Text join(Reader *reader, const Columns *columns, char separator) {
    const Record *row = reader->sheet->row;
    if (columns->count == 1)
        return record_field(row, columns->items[0]);
    reader->joined.length = 0;
    for (size_t i = 0; i < columns->count; i++) {
        if (i > 0)
            put_char(&reader->joined, separator);
        if (columns->items[i] != NO_COLUMN)
            put_text(&reader->joined, record_field(row, columns->items[i]));
    }
    return buffer_text(&reader->joined);
}

static void leave_row_undated(Reader *reader) {
    leave_undated(&reader->strays, join(reader, &reader->layout->dates, '-'),
                  reader->harvest->dates.name);
}

static int add_key(Reader *reader, Text key) {
    Harvest *harvest = reader->harvest;
    size_t known = harvest->keys.count;
    int region = dictionary_add(&harvest->keys, key);
    if ((size_t)region < known)
        return region;
    if (known == MOST_REGIONS)
        fail_at(reader->sheet->file, reader->sheet->row->line,
                "there are more regions than the limit of %d; check --region-column", MOST_REGIONS);
    harvest->first_dates =
        reserve(harvest->first_dates, &harvest->first_date_capacity, known + 1, sizeof(int));
    harvest->first_dates[region] = NOT_A_DATE;
    return region;
}

/* Or -1. Rows mostly stay with a region or go through the regions in turn, which saves hashing. */
static int find_key(Reader *reader, Text key) {
    const Dictionary *keys = &reader->harvest->keys;
    int guess = reader->last_key + reader->key_step;
    bool right =
        guess >= 0 && (size_t)guess < keys->count && text_equal(dictionary_text(keys, guess), key);
    int found = right ? guess : dictionary_find(keys, key);
    reader->key_step = found != reader->last_key;
    reader->last_key = found;
    return found;
}

static bool has_region(const Reader *reader) {
    const Columns *parts = &reader->layout->regions;
    for (size_t i = 0; i < parts->count; i++)
        if (parts->items[i] != NO_COLUMN &&
            record_field(reader->sheet->row, parts->items[i]).length)
            return true;
    return parts->count == 0;
}

/* What the file calls the values, if that is no name for counts: in the header, or in a column such
 * as 'metric'. */
static void find_rate_name(Reader *reader) {
    const Sheet *sheet = reader->sheet;
    const Columns *counts = &reader->layout->counts;
    Reports *reports = &reader->harvest->reports;
    for (int i = 0; i < (int)sheet->columns.count && counts->count > 0 && !reports->rate_name;
         i++) {
        Text name = text_of(sheet->columns.items[i]);
        if (says_only(senses_of_text(name), SAYS_KIND,
                      SAYS_UNKNOWN | SAYS_NAME | SAYS_CODE | SAYS_FILLER) &&
            sheet->sample.contents[i] != HOLDS_NUMBER)
            name = record_field(sheet->row, i);
        else if (counts->count > 1 || counts->items[0] != i)
            continue;
        char *copy = text_copy(name);
        if (names_rate(name) || (name.length > 3 && names_concentration(copy)))
            reports->rate_name = copy;
        else
            free(copy);
    }
}

static bool has_ranges(const Layout *layout) {
    return layout->dates.count == 1 && layout->start_column == layout->dates.items[0];
}

/* Gives the reports to come the key of the row's first day. */
static void read_start(Reader *reader) {
    const Record *row = reader->sheet->row;
    int column = reader->layout->start_column;
    Reports *reports = &reader->harvest->reports;
    reports->next_span = NO_SPAN;
    if (column == NO_COLUMN)
        return;
    Text text = record_field(row, column), last;
    if (has_ranges(reader->layout))
        split_date_range(text, &text, &last);
    int key = date_column_add(&reader->harvest->dates, text, row->file, row->line);
    if (key == NOT_A_DATE)
        sheet_reject(reader->sheet, column,
                     "not a date; correct it, or give --dated end to go by the last days alone");
    reports_keep_spans(reports);
    reports->next_span = key;
}

/* Notes a row that gives reports. Those of a region's first date are the likeliest duplicates. */
static void start_row(Reader *reader, int region, int date) {
    Harvest *harvest = reader->harvest;
    if (harvest->first_dates[region] == NOT_A_DATE)
        harvest->first_dates[region] = date;
    Reports *reports = &harvest->reports;
    check_same_table(&reader->strays);
    if (!reader->started)
        find_rate_name(reader);
    reader->started = true;
    reports_start_row(reports, reader->sheet->row->line);
    read_start(reader);
    if (reader->layout->shape != ROW_PER_CASE)
        witnesses_offer(&reports->witnesses, reader->sheet->row,
                        harvest->first_dates[region] == date);
    lab_values_add_row(&reader->lab, reports->count);
    kept_add_row(&reports->kept, reader->sheet->row, reader->kept->items);
}

static int read_date(Reader *reader) {
    const Record *row = reader->sheet->row;
    Text text = join(reader, &reader->layout->dates, '-'), first;
    if (has_ranges(reader->layout))
        split_date_range(text, &first, &text);
    return date_column_add(&reader->harvest->dates, text, row->file, row->line);
}

static void read_wide_row(Reader *reader) {
    const Layout *layout = reader->layout;
    bool by_date = layout->shape == COLUMN_PER_DATE;
    long line = reader->sheet->row->line;
    if (by_date && !has_region(reader)) {
        leave_unplaced(&reader->strays);
        return;
    }
    if (by_date && leave_if_wordy(&reader->strays))
        return;
    int own = by_date ? add_key(reader, join(reader, &layout->regions, '\t')) : read_date(reader);
    if (own == NOT_A_DATE) {
        leave_row_undated(reader);
        return;
    }
    bool grouped = reader->harvest->groupings.count > 0;
    for (size_t i = 0; i < layout->counts.count; i++) {
        int region = by_date ? own : reader->headings[i];
        int date = by_date ? reader->headings[i] : own;
        if (i == 0)
            start_row(reader, region, date);
        reports_add(&reader->harvest->reports, region, date,
                    read_count(&reader->cells, layout->counts.items[i]), line);
        if (grouped)
            groupings_add(&reader->harvest->groupings, &reader->harvest->reports,
                          reader->sheet->row);
    }
}

static void read_long_row(Reader *reader) {
    const Layout *layout = reader->layout;
    Harvest *harvest = reader->harvest;
    long line = reader->sheet->row->line;
    if (!has_region(reader)) {
        leave_unplaced(&reader->strays);
        return;
    }
    int region = find_key(reader, join(reader, &layout->regions, '\t'));
    harvest->dates.new_series = region < 0;
    int date = read_date(reader);
    if (date == NOT_A_DATE) {
        leave_row_undated(reader);
        return;
    }
    if (region < 0)
        region = add_key(reader, join(reader, &layout->regions, '\t'));
    start_row(reader, region, date);
    Numeral count = layout->counts.count > 0 ? read_count(&reader->cells, layout->counts.items[0])
                                             : (Numeral){.value = 1};
    reports_add(&harvest->reports, region, date, count, line);
    groupings_add(&harvest->groupings, &harvest->reports, reader->sheet->row);
}

static void read_headings(Reader *reader) {
    const Sheet *sheet = reader->sheet;
    const Layout *layout = reader->layout;
    reader->headings = allocate(layout->counts.count, sizeof(int));
    for (size_t i = 0; i < layout->counts.count; i++) {
        Text name = text_of(sheet->columns.items[layout->counts.items[i]]);
        reader->headings[i] =
            layout->shape == COLUMN_PER_REGION
                ? add_key(reader, text_of(layout->region_names.items[i]))
                : date_column_add(&reader->harvest->dates, name, sheet->file, sheet->header_line);
    }
}

static void settle_numbers(Reader *reader, size_t first) {
    Habits habits = reader->sheet->habits;
    if (reader->layout->hint == HINT_STREAM && !habits.decimal)
        habits.decimal = '.';
    char decimal = number_column_settle(&reader->cells.numbers, habits);
    const char *doubt = number_column_doubt(&reader->cells.numbers);
    Reports *reports = &reader->harvest->reports;
    reports->kept.habits = habits;
    if (!doubt)
        return;
    if (!habits.decimal) /* what the counts have shown holds for the columns beside them */
        reports->kept.habits.decimal = decimal;
    for (Report *report = reports->items + first; report < reports->items + reports->count;
         report++)
        report->count = numeral_value(
            (Numeral){.value = report->count, .doubtful = (char)report->doubtful}, decimal);
    if (!reader->cells.numbers.decimal && !habits.plain)
        note("%s: in numbers such as '%s' the mark is taken to part %s", reader->sheet->file, doubt,
             strchr(doubt, decimal) ? "decimals" : "thousands");
}

void harvest_sheet(Harvest *harvest, Sheet *sheet, const Layout *layout, const Columns *kept,
                   const Request *request) {
    Reader reader = {.harvest = harvest,
                     .sheet = sheet,
                     .layout = layout,
                     .kept = kept,
                     .cells = {.sheet = sheet, .request = request, .stream = layout->stream},
                     .strays = {.sheet = sheet, .layout = layout, .request = request}};
    bool wide = layout->shape == COLUMN_PER_DATE || layout->shape == COLUMN_PER_REGION;
    reader.cells.numbers = (NumberColumn){
        .name = wide || layout->counts.count == 0 ? "a count"
                                                  : sheet->columns.items[layout->counts.items[0]],
        .decimal = known_decimal(sheet, request),
        .counts = !layout->stream && !request->rates,
        .remedy = "give --decimal point or --decimal comma"};
    reader.lab = (LabValues){.sheet = sheet, .layout = layout, .request = request};
    reader.lab.limits = (NumberColumn){
        .name = layout->limit_column == NO_COLUMN ? "" : sheet->columns.items[layout->limit_column],
        .decimal = known_decimal(sheet, request),
        .remedy = reader.cells.numbers.remedy};
    groupings_start_sheet(&harvest->groupings, sheet, layout, request, harvest->reports.count);
    if (wide)
        read_headings(&reader);

    size_t first = harvest->reports.count;
    Filter filter = filter_open(sheet, &request->where);
    while (sheet_next(sheet)) {
        if (!filter_admits(&filter, sheet->row))
            continue;
        if (++reader.rows % ROWS_PER_PROGRESS == 0)
            progress(reader.rows, "rows");
        (wide ? read_wide_row : read_long_row)(&reader);
    }
    filter_check(&filter, sheet);
    sheet_note(sheet);
    account_for_rows(&reader.strays, reader.rows);
    account_for_cells(&reader.cells, harvest->reports.count - first);
    settle_numbers(&reader, first);
    lab_values_settle(&reader.lab, &harvest->reports, first);
    filter_close(&filter);
    buffer_free(&reader.joined);
    free(reader.headings);
}
