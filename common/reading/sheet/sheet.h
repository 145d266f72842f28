/* Any CSV, TSV, JSON or xlsx file as a header and rows of UTF-8 fields, however it was saved: see
 * docs/reading-files.md. Titles, empty rows, repeated headers and footnotes are passed over.
 * Whatever is wrong with the file ends the tool with a message that names the file and line.
 *
 *     Sheet *sheet = sheet_open(path, NULL);
 *     int column = sheet_require(sheet, "population", "add one");
 *     while (sheet_next(sheet))
 *         use(record_field(sheet->row, column), sheet->file, sheet->row->line);
 *     sheet_note(sheet);
 *     sheet_close(sheet);
 *
 * reading/sheet/number_column.h and reading/sheet/date_column.h read the fields. */
#ifndef SHEET_SHEET_H
#define SHEET_SHEET_H

#include "plumbing/stream/table.h"
#include "reading/sheet/name_list.h"
#include "reading/sheet/number_column.h"
#include "reading/sheet/sample.h"

/* How many rows of some kind were met, and where the first is. */
typedef struct {
    size_t count;
    long line;
} Tally;

static inline void tally_add(Tally *tally, long line) {
    if (tally->count++ == 0)
        tally->line = line;
}

/* Adds "3 NOUNs (from line 9)" to a list with commas, unless there were none. */
void put_tally(Buffer *buffer, Tally tally, const char *noun);

typedef struct {
    const char *file; /* as messages call it; it outlasts the sheet */
    Strings columns;  /* a name may be empty, and may repeat */
    long header_line;
    bool stacked;      /* the header has several rows, and that is the line of the lowest */
    const Record *row; /* the row last read, valid until the next */
    Sample sample;     /* a preview of the first rows */
    Habits habits;     /* for number_column_settle */
    bool own;          /* it is one of our streams */
    bool from_1904;    /* for DateColumn: the date system of its workbook */
    /* The rest is private. */
    Records records;
    Tally titles, headers, footnotes, short_rows;
} Sheet;

/* Opens a file, or "-", and finds its header. A NULL `encoding` is detected. */
Sheet *sheet_open(const char *path, const char *encoding);

/* The same for a tool with the option --sheet, whose value is `part`, or NULL. */
Sheet *sheet_open_part(const char *path, const char *encoding, const char *part);

/* Whether a column has exactly that name. */
static inline bool sheet_has(const Sheet *sheet, const char *name) {
    return strings_find(&sheet->columns, text_of(name)) >= 0;
}

/* The column of that name, or else the one that differs only in case, accents, spacing and
 * punctuation, or else NO_COLUMN. If there are two the tool fails. */
int sheet_column(const Sheet *sheet, const char *name);

/* The same, but if it is absent the tool fails, lists the columns and says `remedy`. */
int sheet_require(const Sheet *sheet, const char *name, const char *remedy);

/* Reads the next row into `sheet->row`. False at the end. */
bool sheet_next(Sheet *sheet);

/* Fails with "file:line: COLUMN is 'VALUE', `complaint`" for the row last read. */
_Noreturn void sheet_reject(const Sheet *sheet, int column, const char *complaint);

/* A number that never runs into the thousands, so that the mark in 1.250 or 1,250 is a decimal one.
 * NAN if it is missing or the column is NO_COLUMN. */
double sheet_small_number(const Sheet *sheet, int column);

/* Whether a row reads like a footnote, even though it may have fields enough for data. */
bool is_prose(const Record *record);

/* Says in a note what was passed over, and any encoding that was guessed. */
void sheet_note(const Sheet *sheet);

void sheet_close(Sheet *sheet);

#endif
