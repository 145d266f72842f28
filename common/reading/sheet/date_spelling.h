/* One date as it is written, before its column has settled what the parts mean. */
#ifndef SHEET_DATE_SPELLING_H
#define SHEET_DATE_SPELLING_H

#include "base/text.h"

/* The comments give an example, and the parts. A `year` of two digits is below 100, and an absent
 * one is NO_YEAR. */
typedef enum {
    SPELLED_IN_FULL, /* 2020-03-04 or 4 March 2020: first is the day, second the month */
    SPELLED_NAMED,   /* 4-Mar-20 or Mar 4: the same, but with a short year or none */
    SPELLED_NUMERIC, /* 4/3/2020, 3/4/20 or 3/4: first and second in either order */
    SPELLED_WEEK,    /* 2020-W10 or W10: first is the week, second any weekday from 1 to 7 */
    SPELLED_PERIOD,  /* 2020-10: first is a week or a month */
    SPELLED_MONTH,   /* March 2020, 2020M03, 03/2020 or March: first is the month */
    SPELLED_UNIX,    /* 1583280000: first is the day since 1970 */
    SPELLED_NUMBER,  /* 17, 43894 or 20200304: first is the number */
} Form;

enum { NO_YEAR = -1 };

typedef struct {
    int form, first, second, year;
} Spelling;

/* False if the text does not have the shape of a date. The parts are not checked against the
 * calendar. A weekday and a time of day are passed over. */
bool scan_spelling(Text text, Spelling *spelling);

/* Whether the text is two whole dates with a mark or a word between them, such as
 * 2024-01-01/2024-01-07 or "1 Jan 2024 to 7 Jan 2024". If so, it gives them. */
bool split_date_range(Text text, Text *first, Text *last);

/* The same as scan_spelling for a column of months, in which Jan-21 and 21-Jan are of 2021, and
 * "March" is enough.
 */
bool scan_month(Text text, Spelling *spelling);

/* The same by a strptime format that has the day and the month. */
bool scan_formatted(Text text, const char *format, Spelling *spelling);

/* For a word as words_of gives it. */
bool is_weekday_name(Text word);

/* Whether it is a number that reads as yyyymmdd or as Unix time. */
bool is_coded_date(Spelling spelling);

#endif
