#include "plumbing/stream/region.h"

#include <stdlib.h>

#include "base/vector.h"
#include "plumbing/stream/seen.h"

#define TIDY_FIRST "pass the counts through cases-clean first"

enum { ROWS_AT_ONCE = 256 };

struct Regions {
    Table *table;
    int region_column, date_column, flags_column;
    bool has_row; /* the table holds a row that no region has taken yet */
    Seen seen;
};

Regions *regions_open(Table *table) {
    Regions *regions = allocate(1, sizeof *regions);
    regions->table = table;
    regions->region_column = table_require(table, "region", TIDY_FIRST);
    regions->date_column = table_require(table, "date", TIDY_FIRST);
    regions->flags_column = table_column(table, "flags");
    regions->has_row = table_next(table);
    return regions;
}

static void make_room(Region *region, size_t days) {
    region->places = reserve(region->places, &region->place_capacity, days, sizeof *region->places);
    region->starts =
        reserve(region->starts, &region->start_capacity,
                days * (region->columns->count + 1) + SPARE_STARTS, sizeof *region->starts);
}

static void add_row(Region *region, const Row *row, int flags_column) {
    size_t width = row->columns->count + 1, day = region->days++;
    if (region->days > MOST_DAYS || region->text.length > MOST_REGION_BYTES)
        fail_at(row->file, row->line,
                "the region has more than %d days or %d MiB; select a shorter period", MOST_DAYS,
                MOST_REGION_BYTES >> 20);
    make_room(region, region->days);
    Flags flags = flags_column == NO_COLUMN ? 0 : parse_flags(row_text(row, flags_column));
    region->places[day] = (RowPlace){region->text.length, row->file, row->line, flags};
    memcpy(region->starts + day * width, row->starts, width * sizeof *row->starts);
    put_text(&region->text, (Text){row->text, row->starts[width - 1]});
    buffer_clear_slack(&region->text);
}

/* Most days follow a good date and differ from it only by 1 in the day, up to the 28th. */
static inline bool is_next_in_month(Text above, Text date) {
    if (above.length != 10 || date.length != 10 || load_word(above.start) != load_word(date.start))
        return false;
    unsigned ones = (unsigned char)(date.start[9] - '0');
    int before = 10 * (above.start[8] - '0') + above.start[9] - '0';
    return ones < 10 && 10 * (date.start[8] - '0') + (int)ones == before + 1 && before < 28;
}

static bool is_next_day(const Region *region, size_t day, Text text) {
    Date date, due = date_plus(region->first, (int)day);
    return parse_date(text, &date) && date.day == due.day && date.numbered == due.numbered;
}

static void check_date(const Region *region, const Row *row, int column) {
    if (is_next_day(region, region->days, row_text(row, column)))
        return;
    row_date(row, column); /* fails if it is no date at all */
    char before[DATE_SIZE];
    format_date(before, date_plus(region->first, (int)region->days - 1));
    fail_at(row->file, row->line,
            "%.*s follows %s in region '%.*s', but dates must be consecutive; " TIDY_FIRST,
            SHOWN(row_text(row, column)), before, SHOWN(region->name));
}

static void start_region(Regions *regions, Region *region, const Row *row) {
    Text name = row_text(row, regions->region_column);
    region->first = row_date(row, regions->date_column);
    if (name.length == 0)
        fail_at(row->file, row->line, "the region is empty; write 'all' if there is only one");
    if (!seen_add(&regions->seen, name))
        fail_at(row->file, row->line,
                "region '%.*s' appears again, but its rows must be adjacent; " TIDY_FIRST,
                SHOWN(name));
    region->columns = row->columns;
    region->days = region->text.length = 0;
    progress(regions->seen.count, "regions");
}

/* A short cut for the lines in memory that plainly go on with the region: they are split where they
 * lie and copied together. It stops at any other, which is left to table_next and its messages. */
VECTORISED static void add_plain_rows(const Regions *regions, Region *region) {
    Lines *lines = &regions->table->lines;
    Text rest = lines_at_hand(lines);
    size_t columns = region->columns->count, day = region->days, taken = 0;
    size_t end = day + ROWS_AT_ONCE < MOST_DAYS ? day + ROWS_AT_ONCE : MOST_DAYS;
    make_room(region, end);
    int name = regions->region_column, date = regions->date_column, flags = regions->flags_column;
    Row above = region_row(region, day - 1);
    Text region_name = row_text(&above, name);
    RowPlace place = region->places[day - 1];
    for (uint32_t *starts = region->starts + day * (columns + 1); day < end && taken < rest.length;
         day++, starts += columns + 1) {
        SplitLine line = split_line(rest.start + taken, starts, columns);
        if (line.fields != columns || line.text.start[line.text.length - 1] == '\r')
            break;
        starts[0] = 0;
        starts[columns] = (uint32_t)line.text.length + 1;
        Row row = {.text = line.text.start, .starts = starts};
        if (!fields_equal(row_text(&row, name), region_name) ||
            !(is_next_in_month(row_text(&above, date), row_text(&row, date)) ||
              is_next_day(region, day, row_text(&row, date))))
            break;
        if (flags != NO_COLUMN && !fields_equal(row_text(&above, flags), row_text(&row, flags)))
            place.flags = parse_flags(row_text(&row, flags));
        place.offset = region->text.length + taken;
        place.line++;
        region->places[day] = place;
        taken += line.text.length + 1;
        above = row;
    }
    put_text(&region->text, (Text){rest.start, taken});
    buffer_clear_slack(&region->text);
    lines_skip(lines, day - region->days, taken);
    region->days = day;
}

bool regions_next(Regions *regions, Region *region) {
    if (!regions->has_row)
        return false;
    const Row *row = &regions->table->row;
    start_region(regions, region, row);
    for (;;) {
        add_row(region, row, regions->flags_column);
        add_plain_rows(regions, region);
        Row first = region_row(region, 0);
        region->name = row_text(&first, regions->region_column);
        regions->has_row = table_next(regions->table);
        if (!regions->has_row || !text_equal(row_text(row, regions->region_column), region->name))
            return true;
        check_date(region, row, regions->date_column);
    }
}

void regions_close(Regions *regions) {
    seen_free(&regions->seen);
    free(regions);
}

double *region_numbers(const Region *region, int column) {
    double *numbers = allocate(region->days, sizeof *numbers);
    for (size_t day = 0; day < region->days; day++) {
        Row row = region_row(region, day);
        numbers[day] = row_number(&row, column);
    }
    return numbers;
}

void region_free(Region *region) {
    buffer_free(&region->text);
    free(region->places);
    free(region->starts);
    *region = (Region){0};
}
