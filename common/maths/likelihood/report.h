/* A report of one day or several, as the robust model judges it. */
#ifndef LIKELIHOOD_REPORT_H
#define LIKELIHOOD_REPORT_H

#include <stdbool.h>
#include <stddef.h>

#include "base/vector.h"

typedef struct {
    size_t first, days;
    double count, exposure; /* over all its days; only mending can leave the exposure at 0 */
    double doubt; /* the variance of their log ratio that is known beforehand, as for a nowcast */
    bool holiday; /* on all its days */

    double overdispersion; /* of one day, so the whole report has this over `days` */
    bool disturbed;        /* it says more about the reporting office than about R */
} Report;

/* The doubt of a report that is still coming in, if those that make its pressure have `earlier_sd`.
 * A nowcast's error is mostly shared, and what the pressure shares cancels from their ratio. */
static inline double nowcast_doubt(double sd, double earlier_sd) {
    const double alike = 8; /* reports running in which the rest is much the same */
    const double own = 0.7; /* the share of the sd that is each report's own */
    return alike * (sd - earlier_sd) * (sd - earlier_sd) + own * own * sd * sd;
}

/* The overdispersion of each of the report's days: `scatter` and its doubt, and if it is disturbed
 * the square of its miss. */
static inline double with_doubt(const Report *report, double scatter) {
    const double least_disturbed = 2, most = 1000;
    double days = (double)report->days, doubt = days * report->doubt;
    if (report->disturbed) {
        double miss = report->count / larger(report->exposure, 1e-300);
        doubt += days * larger(miss * miss, least_disturbed);
    }
    return smaller(scatter + doubt, most);
}

#endif
