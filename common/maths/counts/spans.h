/* A report is a run of days with span 0 and the day that closes it. */
#ifndef COUNTS_SPANS_H
#define COUNTS_SPANS_H

#include <stdbool.h>
#include <stddef.h>

#include "maths/counts/flags.h"

/* A report of this many days or more is as good as weekly. */
enum { LONG_REPORT = 5 };

/* The day after the report that holds `day`. A series cut inside a report closes it. */
static inline size_t report_end(const int *span, size_t days, size_t day) {
    while (day + 1 < days && span[day] == 0)
        day++;
    return day + 1;
}

/* Whether the days from `first` up to `end` all hold the same count, as a report's do until they
 * are smoothed. */
bool is_shared_evenly(const double *cases, size_t first, size_t end);

/* The mean of the values from `first` up to `end` that are not NAN, or NAN if there is none. The
 * range may run off either end of the series. */
double mean_present(const double *values, size_t days, ptrdiff_t first, ptrdiff_t end);

/* Makes one report of the days from `first` up to `end`, and flags them `spread`. */
void join_report(double *cases, int *span, Flags *flags, size_t first, size_t end);

/* Gives each day of a report the report's mean. */
void share_evenly(double *values, const int *span, size_t days);

#endif
