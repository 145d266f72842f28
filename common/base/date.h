/* Dates as streams hold them: ISO 8601, or a whole day number where there is no calendar. */
#ifndef BASE_DATE_H
#define BASE_DATE_H

#include "base/text.h"

enum {
    WEEK = 7,
    DATE_SIZE = 16,           /* room that format_date needs, NUL included */
    MOST_DAY_NUMBER = 9999999 /* either side of 0; eight digits would be taken for yyyymmdd */
};

typedef struct {
    int day;       /* days since 1970-01-01, or the day number itself */
    bool numbered; /* there is no calendar */
} Date;

typedef struct {
    int year, month, day; /* 1 to 9999, 1 to 12, 1 to 31 */
} Civil;

/* False if there is no such date in the Gregorian calendar. */
bool civil_to_day(Civil civil, int *day);
Civil day_to_civil(int day);

/* 0 for Monday to 6 for Sunday. */
int weekday_of(int day);

/* Reads exactly YYYY-MM-DD or a whole number. */
bool parse_date(Text text, Date *date);

/* Writes the date and a NUL, and returns the place of the NUL. */
char *format_date(char *out, Date date);

static inline Date date_plus(Date date, int days) {
    return (Date){date.day + days, date.numbered};
}

#endif
