/* An area's days, as little as its group needs to keep of them. */
#ifndef POOL_AREA_H
#define POOL_AREA_H

#include "maths/likelihood/likelihood.h"

typedef struct {
    float count, exposure; /* both 0 if the day says nothing */
    float level;           /* the exposure of the days around */
    float overdispersion, echo_variance;
    float factor, imported; /* the part of the exposure that is not pressure; the other cases */
    float nowcast_sd, reported;
    float weight; /* of each of its cases in the group's tally, from 0 to 1 */
    bool shares_next, warmup, holiday;
} AreaDay;

typedef struct {
    int first; /* the date of day[0], as a day number */
    size_t days;
    AreaDay *day;
    double echo_days;
    bool is_total; /* of the other areas, so that it has no say */
} Area;

/* Whether a curve's count has the mean R times its exposure, as pooling needs. */
bool can_be_pooled(const Curve *curve);

/* `reported` are the counts before any repair. The caller frees `day`. */
Area area_of(const Curve *curves, const Counts *counts, const double *reported, int first);

typedef struct {
    int first;
    size_t days;
} Period;

/* From the first area's start to the last one's end. There is at least one. */
Period period_of(const Area *areas, size_t count);

/* The day after the report that starts on `first`. */
size_t area_report_end(const Area *area, size_t first);

#endif
