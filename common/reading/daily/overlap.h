/* How a region's reports for the same dates relate: as parts, as parts and their total, as versions
 * or as different measures. */
#ifndef DAILY_OVERLAP_H
#define DAILY_OVERLAP_H

#include "reading/daily/timeline.h"

typedef enum { AS_READ, TOTAL_FIRST, NEWEST_FIRST, CASES_FIRST } ValueOrder;

typedef struct {
    bool known;         /* the other fields of the pair were kept */
    const char *column; /* the likeliest that tells the pair apart, or NULL */
    Text pair[2];       /* its values there */
    Strings values;     /* all that were seen; none if the column is no way to pick rows */
    ValueOrder order;
    bool counts_twice; /* a sum would, or may well */
} Overlap;

/* `at` is the sorted place of the later of two reports for a date. */
Overlap overlap_study(const Sorted *sorted, size_t at);

void overlap_free(Overlap *overlap);

#endif
