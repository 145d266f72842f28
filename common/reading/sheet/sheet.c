#include "reading/sheet/sheet.h"

#include <math.h>
#include <stdlib.h>

#include "reading/sheet/date_spelling.h"
#include "reading/sheet/header.h"
#include "reading/sheet/stacked_header.h"
#include "reading/sheet/words.h"

enum { PROSE_WORDS = 5 }; /* few names of places have this many */

/* R leaves the row names out of the header, which puts every name over the wrong column. */
static void refuse_row_names(const Sheet *sheet) {
    const Sample *sample = &sheet->sample;
    for (size_t i = 0; i < sample->count; i++)
        if (record_extent(&sample->rows[i].record) != sheet->columns.count + 1)
            return;
    if (sample->count > 1 && sample->contents[0] != HOLDS_DATE)
        fail_at(sheet->file, sheet->header_line,
                "every row has %zu fields but the header has %zu; add a name for the first column "
                "if it holds row names, or put quotes around any field that holds the delimiter",
                sheet->columns.count + 1, sheet->columns.count);
}

/* In our streams and in JSON, the first row is the header and all the others are data. */
static bool is_bare(const Sheet *sheet) {
    return sheet->own || sheet->records.decoder.provenance.json_lines;
}

static Sheet *open_sheet(const char *path, const char *encoding, PartChoice part) {
    Sheet *sheet = allocate(1, sizeof *sheet);
    sheet->records = records_open(path, encoding, part);
    sheet->row = &sheet->records.record;
    sheet->file = sheet->row->file;
    sheet->own = sheet->records.own;
    sheet->sample = sample_read(&sheet->records);
    if (sheet->sample.count == 0)
        fail_at(sheet->file, 0, "the input is empty; check the download or the command before");

    HeaderRows rows = {0};
    const Record *first = &sheet->sample.rows[0].record;
    for (size_t i = 0; is_bare(sheet) && i < first->count; i++)
        strings_add(&sheet->columns, text_copy(first->fields[i]));
    if (!is_bare(sheet))
        rows = name_by_headers(&sheet->columns, &sheet->sample, find_header(&sheet->sample));
    sheet->header_line = sheet->sample.rows[rows.last].record.line;
    sheet->stacked = rows.last > rows.first;
    sheet->titles = (Tally){rows.first, first->line};
    sheet->records.next = sheet->sample.rows[rows.last].end;
    sample_drop(&sheet->sample, rows.last + 1);
    refuse_row_names(sheet);
    Provenance provenance = sheet->records.decoder.provenance;
    sheet->habits = (Habits){(char)(provenance.has_cells ? ',' : sheet->records.delimiter),
                             sheet->sample.decimal, provenance.plain_numbers};
    sheet->from_1904 = provenance.from_1904;
    return sheet;
}

Sheet *sheet_open(const char *path, const char *encoding) {
    return open_sheet(path, encoding, (PartChoice){0});
}

Sheet *sheet_open_part(const char *path, const char *encoding, const char *part) {
    return open_sheet(path, encoding, (PartChoice){part, true});
}

static int find_column(const Sheet *sheet, const char *name, bool (*same)(Text, Text)) {
    int found = NO_COLUMN;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        if (!same(text_of(sheet->columns.items[i]), text_of(name)))
            continue;
        if (found != NO_COLUMN)
            fail_at(sheet->file, sheet->header_line,
                    "columns %d and %zu are both called '%s'; rename one", found + 1, i + 1, name);
        found = (int)i;
    }
    return found;
}

int sheet_column(const Sheet *sheet, const char *name) {
    int column = find_column(sheet, name, text_equal);
    return column != NO_COLUMN ? column : find_column(sheet, name, same_words);
}

int sheet_require(const Sheet *sheet, const char *name, const char *remedy) {
    int column = sheet_column(sheet, name);
    if (column != NO_COLUMN)
        return column;
    Buffer names = {0};
    put_names(&names, &sheet->columns);
    fail_at(sheet->file, sheet->header_line, "there is no column '%s' among %s; %s", name,
            buffer_string(&names), remedy);
}

static size_t count_holding(const Record *record, Content content) {
    size_t count = 0;
    for (size_t i = 0; i < record->count; i++)
        count += content_of(record->fields[i]) == content;
    return count;
}

/* "Updated,2021-05-01" has the shape of a region and a date, so only its first word tells. */
static bool is_remark(const Record *record) {
    if (content_of(record_field(record, 1)) == HOLDS_NUMBER)
        return false;
    Words words = words_of(record->fields[0]);
    return word_in((Text){words.text, strcspn(words.text, " ")},
                   "updated last generated retrieved downloaded published source sources note "
                   "notes stand quelle fuente fonte bron");
}

bool is_prose(const Record *record) {
    Text first = record->fields[0];
    size_t words = 1, numbers = count_holding(record, HOLDS_NUMBER);
    for (size_t i = 0; i < first.length; i++)
        words += first.start[i] == ' ';
    const char *colon = first.length > 0 ? memchr(first.start, ':', first.length) : NULL;
    bool timed = colon && is_digit(*first.start) && colon + 1 < first.start + first.length &&
                 is_digit(colon[1]);
    bool marked = first.length > 0 && (strchr("#*", *first.start) || (colon && !timed));
    Spelling date; /* "March 2020" alone in its row heads the days below */
    if (content_of(first) == HOLDS_DATE)
        return record_extent(record) == 1 && scan_spelling(first, &date) &&
               date.form == SPELLED_MONTH;
    return marked || (count_holding(record, HOLDS_DATE) == 0 &&
                      (numbers == 0 || (numbers == 1 && words >= PROSE_WORDS)));
}

static bool repeats_header(const Sheet *sheet) {
    for (size_t i = 0; i < sheet->columns.count; i++) {
        Text field = record_field(sheet->row, (int)i);
        const char *name = sheet->columns.items[i];
        if ((field.length > 0 && *field.start != *name) || !text_is(field, name))
            return false;
    }
    return true;
}

/* A row may leave out empty fields at its end, but not ones that shift the others. */
static void check_short_row(Sheet *sheet) {
    const Record *row = sheet->row;
    if (records_unterminated(&sheet->records) && sheet->short_rows.count == 0)
        fail_at(row->file, row->line,
                "the last line has %zu of %zu fields and no line end, so the file was cut off; "
                "download it again",
                row->count, sheet->columns.count);
    for (size_t i = 0; i < row->count; i++) {
        Content content = content_of(row->fields[i]), usual = sheet->sample.contents[i];
        if (content != usual && (content == HOLDS_NUMBER || content == HOLDS_DATE) &&
            usual != HOLDS_NOTHING)
            fail_at(row->file, row->line,
                    "the row has %zu of %zu fields, and '%.*s' has slipped under '%s'; add the "
                    "missing field",
                    row->count, sheet->columns.count, SHOWN(row->fields[i]),
                    sheet->columns.items[i]);
    }
    tally_add(&sheet->short_rows, row->line);
}

/* Whether the row is data. `extent` counts its fields up to the last that is filled. */
static bool admit(Sheet *sheet, size_t extent) {
    const Record *row = sheet->row;
    size_t width = sheet->columns.count, named = width;
    if (repeats_header(sheet)) {
        tally_add(&sheet->headers, row->line);
        return false;
    }
    /* Where every line ends in a delimiter, the last column is none. */
    if (width > 1 && !*sheet->columns.items[width - 1] &&
        sheet->sample.contents[width - 1] == HOLDS_NOTHING)
        named--;
    bool remark = extent == 2 && width > 2 && !is_bare(sheet) && is_remark(row);
    if (row->count >= named && extent <= named && (extent > 1 || width == 1) && !remark &&
        !row->unclosed && (is_bare(sheet) || !text_starts_with(row->fields[0], "# ")))
        return true;
    if (remark || (!is_bare(sheet) && is_prose(row))) {
        tally_add(&sheet->footnotes, row->line);
        return false;
    }
    if (row->unclosed)
        fail_at(row->file, row->line, "a quote opens and is never closed; close or remove it");
    if (extent > named)
        fail_at(row->file, row->line,
                "the row has %zu fields but the header has %zu; put quotes around any field that "
                "holds the delimiter, or name every column",
                extent, named);
    if (row->count < named)
        check_short_row(sheet);
    return true;
}

bool sheet_next(Sheet *sheet) {
    for (;;) {
        records_forget(&sheet->records);
        if (!records_next(&sheet->records))
            return false;
        size_t extent = record_extent(sheet->row);
        if (extent > 0 && admit(sheet, extent))
            return true;
    }
}

void put_tally(Buffer *buffer, Tally tally, const char *noun) {
    if (tally.count > 0)
        put_format(buffer, "%s%zu %s%s (%sline %ld)", buffer->length ? ", " : "", tally.count, noun,
                   plural(tally.count), tally.count > 1 ? "from " : "", tally.line);
}

void sheet_note(const Sheet *sheet) {
    if (sheet->records.decoder.guessed)
        note("%s: not UTF-8, so read as %s (Latin-1)", sheet->file,
             sheet->records.decoder.encoding);
    Buffer skipped = {0};
    put_tally(&skipped, sheet->titles, "title row");
    put_tally(&skipped, sheet->headers, "repeated header");
    put_tally(&skipped, sheet->footnotes, "footnote");
    if (skipped.length > 0)
        note("%s: skipped %s", sheet->file, buffer_string(&skipped));
    skipped.length = 0;
    put_tally(&skipped, sheet->short_rows, "short row");
    if (skipped.length > 0)
        note("%s: took the last fields for empty in %s", sheet->file, buffer_string(&skipped));
    buffer_free(&skipped);
}

void sheet_close(Sheet *sheet) {
    free_names(&sheet->columns);
    sample_free(&sheet->sample);
    records_close(&sheet->records);
    free(sheet);
}

void sheet_reject(const Sheet *sheet, int column, const char *complaint) {
    fail_at(sheet->file, sheet->row->line, "%.*s is '%.*s', %s",
            SHOWN(text_of(sheet->columns.items[column])), SHOWN(record_field(sheet->row, column)),
            complaint);
}

double sheet_small_number(const Sheet *sheet, int column) {
    Numeral numeral = {.value = NAN};
    if (column != NO_COLUMN && !scan_numeral(record_field(sheet->row, column), &numeral))
        sheet_reject(sheet, column, "not a number; write it like 1.25");
    return numeral.doubtful ? numeral_value(numeral, numeral.doubtful) : numeral.value;
}
