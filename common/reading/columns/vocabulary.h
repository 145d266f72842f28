/* What the name of a column says, in the languages that health agencies most often publish in. */
#ifndef COLUMNS_VOCABULARY_H
#define COLUMNS_VOCABULARY_H

#include "base/text.h"

typedef unsigned Senses;

enum {
    SAYS_CASES = 1U << 0,
    SAYS_POSITIVE = 1U << 1, /* cases too, but less surely */
    SAYS_COUNT = 1U << 2,    /* of something */
    SAYS_OTHER_MEASURE = 1U << 3,
    SAYS_NEW = 1U << 4,
    SAYS_CUMULATIVE = 1U << 5,
    SAYS_TOTAL = 1U << 6, /* over days, or over groups */
    SAYS_DATE = 1U << 7,
    SAYS_DAY = 1U << 8,
    SAYS_MONTH = 1U << 9,
    SAYS_YEAR = 1U << 10,
    SAYS_START = 1U << 11,
    SAYS_END = 1U << 12,
    SAYS_UPDATE = 1U << 13,
    SAYS_NAME = 1U << 14,
    SAYS_CODE = 1U << 15,
    SAYS_ROW = 1U << 16,
    SAYS_FILLER = 1U << 17,
    SAYS_UNKNOWN = 1U << 18,
    SAYS_GROUP = 1U << 19,
    SAYS_OUTCOME = 1U << 20, /* another measure that is counted too: deaths, tests */
    SAYS_RATE = 1U << 21,    /* another measure that is not */
    SAYS_REMARK = 1U << 22,
    SAYS_KIND = 1U << 23,  /* of place, or of measure */
    SAYS_PLACE = 1U << 24, /* shifted left by a Level */
};

enum {
    ABOUT_CASES = SAYS_CASES | SAYS_POSITIVE,
    QUALIFIERS = SAYS_COUNT | SAYS_NEW | SAYS_CUMULATIVE | SAYS_TOTAL | SAYS_FILLER,
    ANY_MEASURE = ABOUT_CASES | SAYS_OTHER_MEASURE | SAYS_CUMULATIVE,
    ANY_PLACE = 63 * SAYS_PLACE /* a bit for each Level */
};

/* Kinds of place, in the order that a region's name gives them. */
typedef enum { TOWN, COUNTY, AREA, STATE, REGION, COUNTRY, LEVELS } Level;

/* The senses of all the words in a name. Of words for places, only the first counts. */
Senses senses_of(const char *name);

/* Whether the name has one of the `needed` senses, and none but those and the `allowed`. */
static inline bool says_only(Senses senses, Senses needed, Senses allowed) {
    return (senses & needed) && !(senses & ~(needed | allowed));
}

/* Whether a region or date is "Total", or the like. */
bool is_total(Text text);

/* Whether a value of a column such as age stands for all its others: "total", "all ages", "00+". */
bool is_everyone(Text text);

/* Whether the name is that of a rate, a share or an average. */
bool names_rate(Text name);

/* Whether the name is that of a code, such as 'area_code' or 'id'. */
bool names_code(const char *name);

/* senses_of for a field. */
Senses senses_of_text(Text name);

/* Whether a column of dates is named for the first day of each report. */
bool names_start(const char *name);

/* Whether one is named for the day on which something was reported, confirmed or published. */
bool names_report_date(const char *name);

#endif
