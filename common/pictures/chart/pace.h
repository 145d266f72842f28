/* Which way an epidemic is going, and how fast, in words. */
#ifndef CHART_PACE_H
#define CHART_PACE_H

#include "plumbing/stream/table.h"

/* From up to down. */
typedef enum { GROWING, LIKELY_GROWING, UNCLEAR, LIKELY_DECLINING, DECLINING, NO_TREND } Trend;

/* From a summary's column `trend`, or else its `p_above_1`. Either may be NO_COLUMN. */
Trend read_trend(const Row *row, int trend_column, int above_column);

/* "likely growing", and so on. */
const char *trend_name(Trend trend);

typedef struct {
    Trend trend;
    double rate, lower, upper; /* of exponential growth a day; NAN if unknown */
} Pace;

double percent_a_day(double rate);

/* Writes "+4.1% a day (+2.0 to +6.1)". */
void put_growth_words(Buffer *words, Pace pace);

/* Whether the whole interval is of growth, or of decline. Only then is there a doubling time. */
bool has_doubling(Pace pace);

/* Writes "doubling in 17 days" or "halving in 9.5 days", and with `interval` " (11 to 35)". */
void put_doubling_words(Buffer *words, Pace pace, bool interval);

/* Writes the days in which a rate other than 0 doubles or halves the cases. */
void put_doubling_days(Buffer *words, double rate);

/* What the date of an estimate means. A table that is not rt-summarize's does not say. */
typedef enum { UNDATED, BY_REPORT, BY_INFECTION } Dating;

Dating dating_of(const Table *table);

/* ", dated like the counts" and so on, or "". */
const char *dating_words(Dating dating);

#endif
