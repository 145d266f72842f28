/* A file of changes in R. Each row has
 *
 *     date, or day (1 is the first projected day);
 *     r with an optional lower and upper, or factor (times the starting R and its interval);
 *     optionally region, without which it holds for every region.
 *
 * A zeroed Schedule has no changes. */
#ifndef SIMULATE_SCHEDULE_H
#define SIMULATE_SCHEDULE_H

#include "simulate/start.h"

typedef struct Change Change;

typedef struct {
    bool gradual;      /* R moves in a straight line from one row to the next, instead of jumping */
    bool has_interval; /* the file has lower and upper */
    /* The rest is private. */
    const char *file;
    bool by_day, by_factor, by_region;
    Change *changes;
    size_t count, capacity;
} Schedule;

/* Reads the file, or ends the tool with a message. */
void schedule_load(Schedule *schedule, const char *path);

/* Fills in the R of each projected day. Before the region's first change it is the start's, and so
 * may be NAN. Fails if one of the two has calendar dates and the other day numbers. */
void schedule_apply(Schedule *schedule, Text region, const Start *start, size_t days, Estimate *r);

/* Notes the regions that were never asked for, which may be misspelt, and frees the schedule. */
void schedule_close(Schedule *schedule);

#endif
