/* What surveillance makes of the true counts. A zeroed Reporting changes nothing. */
#ifndef SIMULATE_REPORTING_H
#define SIMULATE_REPORTING_H

#include "base/date.h"
#include "simulate/chance.h"

enum { WEEKDAYS = 7 };

typedef struct {
    bool by_weekday;
    double weekday[WEEKDAYS]; /* from Monday; their mean is 1 */
    double scatter;           /* the sd of a daily gamma factor with mean 1 */
} Reporting;

/* Reads seven numbers of 0 or more, parted by commas and not all 0, and scales their mean to 1. */
bool reporting_parse_weekdays(Reporting *reporting, Text list);

bool reporting_is_exact(const Reporting *reporting);

/* Fills `reported` from `infections`, keeping the mean. With `chance` the counts are scattered and
 * whole. Where there is no calendar, day 1 is a Monday. Past MOST_CASES a day is INFINITY. */
void report_cases(const Reporting *reporting, Chance *chance, Date first, size_t days,
                  const double *infections, double *reported);

#endif
