/* What tidy.c finds out and does, and the notes that tell the user. */
#ifndef DAILY_TIDIER_H
#define DAILY_TIDIER_H

#include "reading/daily/catch_up.h"
#include "reading/daily/daily_rows.h"
#include "reading/daily/imported.h"
#include "reading/daily/periods.h"

typedef struct {
    const Reports *reports;
    const Policy *policy;
    Range range;
    Sorted sorted;
    bool *wanted;
    Timeline series;

    Evidence evidence, wanted_evidence, denominator_evidence;
    Imports imports;
    Nature nature, denominator_nature;
    int period;
    bool samples; /* each value is a rate of its own day */
    bool dated_by_start;
    int last_day; /* that the file covers, or that --to asks for: where zeros end */

    double unmet;      /* negative cases that backfill could not place */
    size_t bounded;    /* imported counts that were brought within the cases */
    size_t unfinished; /* reports that start by --to but end after it */
    Overlaps overlaps;
    CatchUps catch_ups;
} Tidier;

/* Says how the counts and dates are read. */
void note_reading(const Tidier *tidier);

/* Says what was written, and what was changed on the way. */
void note_changes(const Tidier *tidier, const Written *written);

#endif
