/* A path of infections, and the renewal equation made linear around it.
 *
 * The unknown is u, the log of the local infections, on every `step`th day. These days are the
 * knots, and u is a straight line between them. The filter's state holds the differences between u
 * and this path at the last `lags` knots, in a ring. Days are numbered like the region's. */
#ifndef LATENT_EPIDEMIC_H
#define LATENT_EPIDEMIC_H

#include "maths/latent/measurements.h"
#include "maths/likelihood/normal.h"
#include "maths/statespace/state_space.h"

/* The slots of the state. The ring is followed by the nowcast's error, if there is a nowcast. */
enum { TREND, LOG_R, LOG_SHARE, FIRST_LAG, MOST_RING = MOST_SLOTS - FIRST_LAG - 1 };

typedef struct {
    const Generation *generation;
    const Generation *delay;
    int step, lags, knots;
    int origin; /* the day of knot 0, which is some weeks before the first report */
    /* Knots before this one have no known past, and grow at the rate that their R implies. It is 1
     * for an outbreak that starts from known introductions. */
    int first_renewal;
    double *log_local;       /* by knot */
    double *local, *outside; /* by day from the origin: infections, and those from elsewhere */
    bool has_outside;
} Epidemic;

/* A quantity as a straight line in u: its value on the path, and its slope in the u of each knot,
 * counted back from a given one. */
typedef struct {
    double value, slope[MOST_RING + 1];
} Tangent;

/* For the measurements of an outbreak whose days run up to `end`. The path starts as the smoothed
 * reports, moved back by the delay, which may be NULL. */
Epidemic epidemic_open(const Curve *curves, size_t end, const Measurement *measurements,
                       size_t count, const Generation *generation, const Generation *delay);
void epidemic_close(Epidemic *epidemic);

static inline int knot_day(const Epidemic *epidemic, int knot) {
    return epidemic->origin + knot * epidemic->step;
}

/* The first knot on or after the day. */
static inline int knot_of(const Epidemic *epidemic, int day) {
    return (day - epidemic->origin + epidemic->step - 1) / epidemic->step;
}

static inline int ring_slot(const Epidemic *epidemic, int knot) {
    return FIRST_LAG + knot % epidemic->lags;
}

/* Adds a change to each knot's u. */
void epidemic_move(Epidemic *epidemic, const double *changes);

/* log R at a knot after the first: log I(t) - log sum of w(i) I(t - i). */
Tangent implied_log_r(const Epidemic *epidemic, int knot);

/* The log of a measurement's mean, without the share reported, from the knot of its last day. */
Tangent log_reported(const Epidemic *epidemic, const Curve *curves, const Measurement *measured);

/* log R as it shows in a day's report: its local cases over the pressure of earlier reports.
 * `spread` is the generation interval and the delay one after the other. */
Tangent log_r_by_report(const Epidemic *epidemic, const Generation *spread, int day);

#endif
