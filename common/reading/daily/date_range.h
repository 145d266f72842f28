/* The stretch of the calendar that the reports lie in. */
#ifndef DAILY_DATE_RANGE_H
#define DAILY_DATE_RANGE_H

#include "reading/daily/policy.h"
#include "reading/daily/published.h"

typedef struct {
    int first, last;
} Range;

/* Whether a date `distance` days from the others is a slip, where they span `days` with so many
 * `gaps` between them. */
bool lies_far(int distance, int days, size_t gaps);

/* A date that lies years from the rest is taken for a slip and ends the tool with a message, unless
 * --from or --to is given on that side: then it is dropped if they exclude it. A range
 * past MOST_DAYS ends the tool too. */
Range settle_range(Reports *reports, const Policy *policy);

/* Whether a day without a report had no cases, even after a region's last. */
static inline bool ends_in_zeros(const Reports *reports, const Policy *policy) {
    return reports->line_list || policy->missing == MISSING_ZERO;
}

/* `range` with room for all the days that its reports may cover, and for zeros up to --to. */
Range range_covered(const Reports *reports, Range range, const Policy *policy);

/* The part of `range` that --from and --to leave. It may be empty, with first above last. */
Range range_wanted(Range range, const Policy *policy);

#endif
