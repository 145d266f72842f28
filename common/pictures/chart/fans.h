/* A predictions stream, and the counts that go with it, in the form that is drawn. */
#ifndef CHART_FANS_H
#define CHART_FANS_H

#include "pictures/chart/view.h"
#include "plumbing/text/dictionary.h"

/* Totals of `span` days, ending `step` days apart. */
typedef struct {
    Date first;
    int span, step;
    size_t count;
} Spacing;

enum { FAN_MEDIAN, FAN_LOWER, FAN_UPPER, FAN_LOWER_QUARTILE, FAN_UPPER_QUARTILE, FAN_CURVES };

/* Evenly spaced predictions from one origin. */
typedef struct {
    Spacing spacing;
    Date origin;
    double *curves[FAN_CURVES]; /* NAN where the stream has none */
    size_t capacities[FAN_CURVES];
} Fan;

typedef struct {
    char *name;
    bool rates; /* the values are not counts */
    Fan *fans;
    size_t count, capacity;
    /* What was reported: from the view's `observed`, or else the first `recent`. There may be no
     * such totals. Those from `first_outcome` on were predicted. */
    Spacing spacing;
    double *totals;
    size_t first_outcome;
    bool nowcast; /* the last totals are what incomplete counts are expected to come to */
} RegionFans;

typedef struct {
    RegionFans *regions;
    size_t count, capacity;
    Dictionary names;
    double level; /* of the intervals; NAN if it is not stated, or varies */
} Fans;

/* Reads the regions and dates that are in view. There is at least one. `limit` is NULL, or ends
 * the tool with a message if they are too many. */
Fans fans_read(Table *table, const View *view, void (*limit)(size_t regions, const Table *table));

/* NULL if the region has none. */
RegionFans *fans_of(const Fans *fans, Text name);

/* An axis for the region's totals and fans. */
Range fans_range(const RegionFans *region, bool logarithmic);

static inline int spacing_last(Spacing spacing) {
    return spacing.first.day + spacing.step * ((int)spacing.count - 1);
}

void fans_free(Fans *fans);

#endif
