/* An abrupt change in the last reports may be a jump in R or a fault in reporting, and only later
 * reports will tell. So the posterior is a mixture over no such event and each that could have
 * happened, by its prior chance and by how well it explains the reports. */
#ifndef LATENT_LAST_REPORTS_H
#define LATENT_LAST_REPORTS_H

#include "maths/latent/fit.h"

/* An event may have started within this many days of the end, or else this many reports. */
enum { DOUBTFUL_DAYS = 16, DOUBTFUL_REPORTS = 2 };

/* Sets `settled` and `first_moved_knot`. */
void find_settled_part(Fit *fit);

/* After the pack's smoother, with heavy tails only in that part. From the ordinary estimates
 * it makes those of the other endings, sets their chances, and adds to the last log-likelihood. */
void weigh_endings(const Fit *fit, Pack *pack);

/* The index of the equation that gives a quantity at a knot. */
static inline size_t equation_of(const Fit *fit, int knot, int quantity) {
    static const size_t OFFSET[] = {LOG_R, ALL_INFECTIONS_EQUATION, BY_REPORT_EQUATION};
    return fit->knots[knot].index + OFFSET[quantity];
}

static inline int quantity_count(const Fit *fit) {
    return fit->settings->delay ? QUANTITIES : 1;
}

#endif
