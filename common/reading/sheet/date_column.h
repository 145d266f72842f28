/* Dates as publishers write them. Whether 3/4/20 is in March or April depends on the rest of its
 * column, so reading takes three steps:
 *
 *     DateColumn column = {.name = "date"};
 *     keys[i] = date_column_add(&column, field, file, line);     for each row
 *     date_column_settle(&column);
 *     date_column_date(&column, keys[i]);                        for each row
 */
#ifndef SHEET_DATE_COLUMN_H
#define SHEET_DATE_COLUMN_H

#include "plumbing/text/dictionary.h"
#include "reading/sheet/date_spelling.h"

enum { NOT_A_DATE = -1 };

typedef struct {
    Spelling spelling;
    int text;          /* its number in `texts` */
    int day, span;     /* once settled: the last of the days that it names, and their number */
    bool opens_series; /* see `new_series` */
    const char *file;
    long line; /* where it first stands */
} DateEntry;

/* Set the first members, and zero the rest. */
typedef struct {
    const char *name;   /* for messages; a word for "week" in it makes bare numbers weeks */
    const char *format; /* NULL, or what date_format_is_valid accepts */
    int year;           /* of the earliest date, if dates have none or only two digits; or 0 */
    bool has_options;   /* messages may ask for --date-format and --year */
    bool takes_months;  /* a date may name a whole month */
    bool may_mix;       /* days, weeks and months may follow each other */
    bool from_1904;     /* serials count from then, as in some workbooks */
    bool new_series;    /* set it before the first date of each region, if dates may lack years */

    /* These are set by date_column_settle. */
    bool numbered, weekly; /* day numbers; whole weeks, each dated by its last day */
    bool monthly, mixed;   /* whole months, likewise; several of the three kinds */
    bool used_year;
    const char *reading; /* how they were read, in a few words; NULL if there was no choice */

    DateEntry *entries; /* a key is an index */
    size_t count;
    /* The rest is private. */
    size_t capacity, key_capacity;
    Dictionary spellings, texts;
    int *keys, last_key;
    Buffer last_text;
    bool of_months;
} DateColumn;

/* Whether a column's name has a word for "week". */
bool names_weeks(const char *name);

/* Whether it has one for "month", and none for a day. */
bool names_months(const char *name);

/* Whether a number is in the range that is taken for spreadsheet serials. */
bool is_serial(int number);

/* dmy, mdy, ymd, week, mmwr, month, serial, day, or a strptime format with the day and month in it.
 */
bool date_format_is_valid(const char *format);

/* A key for the date, or NOT_A_DATE. `file` must last as long as the column. */
int date_column_add(DateColumn *column, Text text, const char *file, long line);

/* Decides how to read the column. Impossible or ambiguous dates end the tool with a message. */
void date_column_settle(DateColumn *column);

static inline Date date_column_date(const DateColumn *column, int key) {
    return (Date){column->entries[key].day, column->numbered};
}

/* Fails with "file:line: NAME is 'TEXT', `complaint`". */
_Noreturn void date_column_reject(const DateColumn *column, size_t key, const char *complaint);

void date_column_free(DateColumn *column);

#endif
