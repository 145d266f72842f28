/* Numbers as publishers write them: 1,234 and 1.234 and 1 234, 0,5 and 29.0. Whether "1.234" is a
 * thousand or about one depends on the rest of its column, so reading takes three steps:
 *
 *     NumberColumn column = {.name = "population"};
 *     number_column_add(&column, field, file, line, &numerals[i]);     for each row
 *     char decimal = number_column_settle(&column, sheet->habits);
 *     numeral_value(numerals[i], decimal);                             for each row
 */
#ifndef SHEET_NUMBER_COLUMN_H
#define SHEET_NUMBER_COLUMN_H

#include "base/text.h"

typedef struct {
    double value;     /* NAN if missing; with `doubtful`, as if that parted thousands */
    char doubtful;    /* the '.' or ',' of a number such as 1.234; otherwise 0 */
    char decimal;     /* the decimal mark that the spelling proves; otherwise 0 */
    bool below_limit; /* it stands for a value too small to measure; scan_numeral never says so */
} Numeral;

/* Empty, or one of the usual spellings of a missing value: NA, n/a, null, a dash and so on. */
bool is_missing(Text text);

/* False if the text is neither a number nor missing. */
bool scan_numeral(Text text, Numeral *numeral);

/* Without what stands in brackets beside a figure: 110 of "110 (1)", 14 of "14(+11)", and 8 of
 * "(1) 8". Text that is all in brackets stays as it is. */
Text without_extras(Text text);

static inline double numeral_value(Numeral numeral, char decimal) {
    return numeral.doubtful == decimal ? numeral.value / 1000 : numeral.value;
}

/* What a file's other columns suggest. */
typedef struct {
    char delimiter;
    char decimal; /* 0 if they do not tell */
    bool plain;   /* the numbers were stored as numbers, so a point is a decimal point */
} Habits;

typedef struct {
    const char *file; /* NULL if there was no such number */
    long line;
    char text[32];
} Example;

/* Set the first members, and zero the rest. It holds no memory. */
typedef struct {
    const char *name;
    char decimal;       /* '.' or ',' if it is known beforehand */
    bool counts;        /* whole numbers are to be expected */
    const char *remedy; /* for a column that stays ambiguous; may be NULL */
    /* The rest is private. Pairs are for the point, then the comma. */
    Example doubtful[2], proof[2];
    double largest_plain, smallest_doubtful, largest_doubtful;
    bool doubtful_ends_in_zero;
} NumberColumn;

/* Scans a field and takes note of its spelling. False if it is neither a number nor missing. */
bool number_column_add(NumberColumn *column, Text text, const char *file, long line,
                       Numeral *numeral);

/* The column's decimal mark, '.' or ','. If the evidence is weak or conflicts, the tool ends with
 * a message. */
char number_column_settle(const NumberColumn *column, Habits habits);

/* Whether number_column_settle would succeed. */
bool number_column_is_clear(const NumberColumn *column, Habits habits);

/* A number whose value depended on that decision, or NULL. */
const char *number_column_doubt(const NumberColumn *column);

#endif
