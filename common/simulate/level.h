/* How many cases a day a region has now. */
#ifndef SIMULATE_LEVEL_H
#define SIMULATE_LEVEL_H

#include <stddef.h>

enum {
    LEVEL_DAYS = 7,  /* a whole week, so that the weekday pattern cancels */
    LEVEL_REACH = 28 /* older counts say little about today */
};

typedef struct {
    double mean; /* NAN if `days` is 0 */
    size_t days; /* that went into it */
} Level;

/* The mean of the last LEVEL_DAYS reported days among the last LEVEL_REACH, once held-back days
 * are joined to their report and dumps and corrections are left out. `cases` and `span` are as
 * published, with NAN for a missing day, and are overwritten. */
Level recent_level(size_t days, const double *cases, const int *span);

#endif
