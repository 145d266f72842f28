/* Each day's R, from a region's start and a file of changes. A zeroed Schedule has none. */
#ifndef SETTINGS_SCHEDULE_H
#define SETTINGS_SCHEDULE_H

#include "plumbing/formats/projection_start.h"
#include "plumbing/text/dictionary.h"
#include "reading/settings/changes.h"

typedef struct {
    Changes changes;
    bool gradual; /* R moves in a straight line from one change to the next, instead of jumping */
    Dictionary lent; /* private: names that were taken for regions of another spelling */
} Schedule;

/* Fills in the R of each projected day. Before the region's first change it is the start's, and so
 * may be NAN. Fails if one of the two has calendar dates and the other day numbers. */
void schedule_apply(Schedule *schedule, Text region, const Start *start, size_t days, Estimate *r);

/* Notes the regions that were never asked for, which may be misspelt, and frees the schedule. */
void schedule_close(Schedule *schedule);

#endif
