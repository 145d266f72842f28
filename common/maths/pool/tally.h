/* A group's cases, added up day by day with their areas' weights.
 *
 * Counts split into two independent parts: their total, which tells of the group's R, and how it
 * is shared out, which tells how each area differs from the rest. The first is the tally and the
 * second are the contrasts, so no case counts twice. Whatever befalls the whole group's reporting
 * on a day is in the tally, and cancels from the contrasts. */
#ifndef POOL_TALLY_H
#define POOL_TALLY_H

#include "maths/pool/area.h"
#include "maths/pool/deviation.h"

/* Sums over areas, where w is a day's weight and L its exposure. */
typedef struct {
    double count, exposure; /* of w count, and of w L */
    double poisson;         /* of w^2 L */
    double scatter, echo;   /* of (w L)^2 times the overdispersion, and times the echo's variance */
} Sums;

typedef struct {
    Sums sums;
    double nowcast_sd, holiday, reported; /* sums of w L times each; reported is 1 or 0 */
    /* Sums of w times the area's level: as it is, with its factor, and at yesterday's w. */
    double level, factored, linked;
    double imported; /* the sum of w times each area's */
    double rough_r;  /* the group's, in the days around */
} TallyDay;

typedef struct {
    int first; /* the date of day[0], as a day number */
    size_t days;
    TallyDay *day;
} Tally;

/* Over every day from the first area's start to the last one's end. The caller frees `day`. */
Tally tally_of(const Area *areas, size_t count);

/* Sets each of the area's days against the same day in the rest of its group. */
void tally_contrasts(const Tally *tally, const Area *area, Contrast *contrasts);

/* The area's share of the tally around each of its days. */
void tally_shares(const Tally *tally, const Area *area, double *shares);

#endif
