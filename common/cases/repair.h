/* Finds the days whose counts say more about the reporting office than about the epidemic. */
#ifndef CASES_REPAIR_H
#define CASES_REPAIR_H

#include "stream/flags.h"

/* Works in place, and adds to `flags`:
 *   correction  a negative day; it becomes NAN
 *   dump        a backlog, far above the weeks around it; it becomes NAN
 *   held        a day far below them; it joins the next report, or becomes NAN if there is none
 *   spread      each day of a report so joined, which they share evenly */
void repair_counts(size_t days, double *cases, int *span, Flags *flags);

/* Its two steps. Each leaves NAN days alone. */
void join_held_days(size_t days, double *cases, int *span, Flags *flags);
void flag_dumps(size_t days, const double *cases, const int *span, Flags *flags);

#endif
