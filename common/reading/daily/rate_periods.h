/* Which days a rate stands for. A count is a total of the days since the last, but a rate is a
 * level: a sample taken after a longer gap is no larger for it. */
#ifndef DAILY_RATE_PERIODS_H
#define DAILY_RATE_PERIODS_H

#include "reading/daily/entry.h"
#include "reading/daily/policy.h"
#include "reading/daily/published.h"

/* Then the period is a week, however many weeks have no value. */
static inline bool has_weekly_levels(const Reports *reports, const Policy *policy) {
    return reports->weekly_levels && policy->gaps != GAPS_MISSING;
}

/* Whether the file or the user says that each rate is of a period, and not of one day. */
static inline bool states_periods(const Reports *reports, const Policy *policy) {
    return reports->weekly || reports->spans || reports->dated_by_start ||
           policy->dated != DATED_AUTO || has_weekly_levels(reports, policy);
}

/* Whether every two dates are whole periods apart, as in a weekly or a monthly table. */
bool keeps_period(const Entry *entries, size_t count, int period);

/* Makes each value cover the `period` days up to its date, or those that the one before leaves. */
void span_by_period(Entry *entries, size_t count, int period);

/* For entries with their spans: makes each day's share the value over `period`, however many days
 * it covers. */
void keep_levels(Entry *entries, size_t count, int period);

#endif
