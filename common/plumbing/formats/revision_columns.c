#include "plumbing/formats/revision_columns.h"

#include <math.h>
#include <stdlib.h>

#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/revision_warnings.h"
#include "plumbing/stream/seen.h"

#define SORT_FIRST "sort by region, date and as_of, or pass the revisions through cases-clean"

/* One row, as numbers. */
typedef struct {
    int date, span;
    Version version;
} Line;

struct RevisionReader {
    Table *table;
    int region_column, date_column, as_of_column;
    CountColumns counts;
    Strings further;
    bool *is_further; /* for each column */
    const Date *as_of;
    bool has_row;       /* the table holds a row that no region has taken yet */
    size_t unpublished; /* regions of which nothing was known by `as_of` */
    Seen seen;
    RevisionWarnings warnings;
};

bool is_revisions_table(const Table *table) {
    return table_column(table, "as_of") != NO_COLUMN && table_column(table, "flags") == NO_COLUMN;
}

RevisionReader *revision_reader_open(Table *table, const Date *as_of) {
    static const char REMEDY[] = "read the file with cases-clean --as-of-column as_of";
    RevisionReader *reader = allocate(1, sizeof *reader);
    *reader = (RevisionReader){.table = table, .as_of = as_of};
    reader->region_column = table_require(table, "region", REMEDY);
    reader->date_column = table_require(table, "date", REMEDY);
    reader->as_of_column = table_require(table, "as_of", REMEDY);
    table_require(table, "cases", REMEDY);
    reader->counts = count_columns(&table->columns);
    reader->is_further = allocate(table->columns.count, sizeof(bool));
    for (int i = 0; i < (int)table->columns.count; i++) {
        reader->is_further[i] = i != reader->region_column && i != reader->date_column &&
                                i != reader->as_of_column && i != reader->counts.cases &&
                                i != reader->counts.span;
        if (reader->is_further[i])
            strings_add(&reader->further, table->columns.items[i]);
    }
    reader->has_row = table_next(table);
    return reader;
}

const Strings *further_columns(const RevisionReader *reader) {
    return &reader->further;
}

static int read_day(const Row *row, int column, bool numbered) {
    Date date = row_date(row, column);
    if (date.numbered != numbered)
        row_reject(row, column, "but dates and day numbers cannot be mixed; use one or the other");
    return date.day;
}

static Line read_line(const RevisionReader *reader, bool numbered) {
    const Row *row = &reader->table->row;
    Line line = {.date = read_day(row, reader->date_column, numbered),
                 .span = read_span(row, reader->counts),
                 .version = {read_day(row, reader->as_of_column, numbered),
                             read_cases(row, reader->counts)}};
    if (line.span == 0)
        row_reject(row, reader->counts.span,
                   "but a row of revisions is a whole report; give the days that it covers");
    if (line.version.as_of <= line.date - line.span)
        row_reject(row, reader->as_of_column,
                   "before the days that it counts; check that date and as_of are not swapped");
    return line;
}

static void check_order(const RevisionReader *reader, Line above, Line line) {
    const Row *row = &reader->table->row;
    if (line.date < above.date)
        row_reject(row, reader->date_column, "earlier than on the line above; " SORT_FIRST);
    if (line.date > above.date) {
        if (line.date - line.span < above.date)
            row_reject(row, reader->counts.span,
                       "so the report overlaps the one above; correct the span or the date");
        return;
    }
    if (line.version.as_of < above.version.as_of)
        row_reject(row, reader->as_of_column, "earlier than on the line above; " SORT_FIRST);
    if (line.version.as_of == above.version.as_of)
        row_reject(row, reader->as_of_column,
                   "as on the line above, for the same date; keep one count of the two");
    if (line.span != above.span)
        row_reject(row, reader->counts.span,
                   "unlike the line above, for the same date; a report must keep its span");
}

static void keep_further_fields(const RevisionReader *reader, RevisedRegion *region, bool is_new) {
    size_t report = region->revisions.count - 1;
    if (is_new) {
        region->further_starts =
            reserve(region->further_starts, &region->further_capacity, report + 1, sizeof(size_t));
        region->further_starts[report] = region->further.length;
    }
    region->further.length = region->further_starts[report];
    for (int i = 0; reader->further.count > 0 && i < (int)reader->table->columns.count; i++)
        if (reader->is_further[i]) {
            put_text(&region->further, row_text(&reader->table->row, i));
            put_char(&region->further, '\t');
        }
}

static void keep_line(const RevisionReader *reader, RevisedRegion *region, Line line) {
    Revisions *revisions = &region->revisions;
    bool is_new =
        revisions->count == 0 || revisions->reports[revisions->count - 1].date < line.date;
    if (is_new)
        revisions_add_report(revisions, line.date, line.span);
    revisions_add_version(revisions, line.version);
    keep_further_fields(reader, region, is_new);
    const Row *row = &reader->table->row;
    if (line.date - revisions->reports[0].date + revisions->reports[0].span > MOST_DAYS ||
        revisions->version_count > MOST_VERSIONS || region->further.length > MOST_REGION_BYTES)
        fail_at(row->file, row->line,
                "the region has more than %d days, %d rows or %d MiB; select a shorter period",
                MOST_DAYS, MOST_VERSIONS, MOST_REGION_BYTES >> 20);
}

static void start_region(RevisionReader *reader, RevisedRegion *region) {
    const Row *row = &reader->table->row;
    Text name = row_text(row, reader->region_column);
    region->numbered = row_date(row, reader->date_column).numbered;
    region->rates = row_holds_rates(row);
    if (name.length == 0)
        fail_at(row->file, row->line, "the region is empty; write 'all' if there is only one");
    if (!seen_add(&reader->seen, name))
        fail_at(row->file, row->line, "region '%.*s' appears again; " SORT_FIRST, SHOWN(name));
    if (reader->as_of && reader->as_of->numbered != region->numbered)
        fail_usage("--as-of must be a %s, as in the input",
                   region->numbered ? "day number" : "date");
    region->name.length = region->further.length = 0;
    region->revisions.count = region->revisions.version_count = 0;
    put_text(&region->name, name);
    progress(reader->seen.count, "regions");
}

/* Without a span column, dates that are all whole weeks apart are weekly reports. */
static void recognise_weeks(Revisions *revisions) {
    for (size_t i = 1; i < revisions->count; i++)
        if ((revisions->reports[i].date - revisions->reports[0].date) % WEEK != 0)
            return;
    for (size_t i = 0; i < revisions->count && revisions->count > 1; i++)
        revisions->reports[i].span = WEEK;
}

static void read_region(RevisionReader *reader, RevisedRegion *region) {
    start_region(reader, region);
    Line line = read_line(reader, region->numbered);
    for (;;) {
        if (!reader->as_of || line.version.as_of <= reader->as_of->day)
            keep_line(reader, region, line);
        reader->has_row = table_next(reader->table);
        if (!reader->has_row || !text_equal(row_text(&reader->table->row, reader->region_column),
                                            buffer_text(&region->name)))
            break;
        Line above = line;
        line = read_line(reader, region->numbered);
        check_order(reader, above, line);
    }
    if (reader->counts.span == NO_COLUMN)
        recognise_weeks(&region->revisions);
}

bool revision_reader_next(RevisionReader *reader, RevisedRegion *region) {
    while (reader->has_row) {
        read_region(reader, region);
        if (region->revisions.count > 0) {
            revision_warnings_add(&reader->warnings, region);
            return true;
        }
        reader->unpublished++;
    }
    if (reader->unpublished > 0 && reader->unpublished == reader->seen.count)
        fail_at(reader->table->row.file, 0,
                "nothing had been published by --as-of; give a later day");
    if (reader->unpublished > 0)
        note("left out %zu region%s with nothing published by --as-of", reader->unpublished,
             plural(reader->unpublished));
    return false;
}

Text further_fields(const RevisedRegion *region, size_t report) {
    size_t start = region->further_starts[report];
    size_t end = report + 1 < region->revisions.count ? region->further_starts[report + 1]
                                                      : region->further.length;
    return end > start ? (Text){region->further.bytes + start, end - start} : text_of("");
}

void revision_reader_close(RevisionReader *reader) {
    revision_warnings_close(&reader->warnings);
    strings_free(&reader->further);
    free(reader->is_further);
    seen_free(&reader->seen);
    free(reader);
}

void revised_region_free(RevisedRegion *region) {
    buffer_free(&region->name);
    buffer_free(&region->further);
    free(region->further_starts);
    revisions_free(&region->revisions);
}
