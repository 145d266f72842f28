/* What the model with latent infections observes: a total over some days, a sample, a rate, a value
 * that is only known to be under a limit, or a user's own likelihood curve. */
#ifndef LATENT_MEASUREMENTS_H
#define LATENT_MEASUREMENTS_H

#include "maths/counts/spans.h"
#include "maths/likelihood/likelihood.h"

typedef struct {
    int first, last; /* its days */
    double value;    /* of the local cases; with `below`, the limit that they are under */
    bool below;
    double case_size;  /* what one of those is in the data's unit */
    double rounding;   /* the step to which it was rounded, or 0 */
    double known;      /* the variance that a holiday or a disturbance adds to its log */
    double nowcast_sd; /* of its log */
    bool tabulated;    /* it is the likelihood of R in its day's curve, and no count */
} Measurement;

static inline int measured_days(const Measurement *measurement) {
    return measurement->last + 1 - measurement->first;
}

/* Lists the reports from day `first` up to `end` that say something, and returns how many there
 * are. There must be room for one a day. */
size_t list_measurements(const Curve *curves, size_t first, size_t end, Measurement *list);

/* Adds up the plain daily counts before day `until` into totals of `step` days, which end on that
 * day less a multiple of the step. Returns how many measurements are left. */
size_t merge_daily_counts(const Curve *curves, int step, int until, Measurement *list,
                          size_t count);

/* The part of a day's delayed infections that is expected in the measurement. A count is the total
 * of its days, and a rate their mean. */
static inline double measured_share(const Measurement *measurement, const Curve *curve) {
    return curve_factor(curve) / (curve->is_rate ? measured_days(measurement) : 1);
}

/* Whether each of the days has a count of 0 or more. */
bool is_whole_report(const Curve *curves, size_t first, size_t end);

/* The day's cases that no earlier ones infected: those imported, and new introductions. */
double cases_from_outside(const Curve *curve);

/* The step to which rates were rounded, or 0. */
double rounding_step(const Curve *curves, size_t days);

#endif
