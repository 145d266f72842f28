/* What the user says about the files. Whatever is left zero is detected. */
#ifndef COLUMNS_REQUEST_H
#define COLUMNS_REQUEST_H

#include "base/strings.h"
#include "reading/daily/policy.h"

/* What a number that is all in brackets, such as (3), means. */
typedef enum { BRACKETS_MISSING, BRACKETS_COUNT, BRACKETS_NEGATIVE } LoneBrackets;

/* How the values stand for amounts. Each PCR cycle more means half as much. */
typedef enum {
    SCALE_UNSTATED,
    SCALE_LINEAR,
    SCALE_LOG_10,
    SCALE_LOG_E,
    SCALE_LOG_2,
    SCALE_CYCLES
} LogScale;

typedef struct {
    const char *encoding, *sheet;
    char decimal; /* '.' or ',' */
    const char *date_format;
    int year;

    /* Each value is a name, or several with commas between them. */
    Strings date_columns, region_columns, keep, select;
    const char *cases_column;
    const char *denominator; /* a column that is kept, and counted like the cases */

    const char *limit_column; /* of each sample's detection limit */
    int log_scale;            /* a LogScale */
    int duplicates;           /* as in the Policy */

    const char *pool; /* a column that is kept besides, or a rule for rt-pool */
    Strings where;    /* COLUMN=VALUE or COLUMN!=VALUE */
    Strings missing;  /* further spellings of a missing count */
    bool line_list, wide;
    bool rates;          /* the values are only proportional to counts */
    bool absent_is_zero; /* so an empty column may be a region */
    bool own_periods; /* the user says what a report covers, so a column of first days does not */
    int brackets;     /* a LoneBrackets */
    bool cumulative;  /* so not a cases stream, whatever the header */

    struct RevisionPlan *revisions; /* NULL, or the plan that adapts this request to each sheet */
    const char *not_the_date;       /* a column of other dates */
    bool stream;                    /* it is one, even without `span` */
    bool hub_series;                /* the file is a hubverse time series */
    bool hub_totals;                /* whose target is a running total */
} Request;

#endif
