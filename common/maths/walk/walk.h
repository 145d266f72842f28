/* R as it moves from day to day. Each way in which it may move (ways.h) is filtered forwards and
 * smoothed backwards, and the ways are averaged by how well they foretold the days nearby. */
#ifndef WALK_WALK_H
#define WALK_WALK_H

#include "maths/posterior/posterior.h"
#include "maths/walk/mixture.h"

/* What the walk makes of a day. */
typedef struct {
    Mixture log_r;    /* without parts if the day has no estimate */
    Normal by_report; /* with a delay, log R as it shows in the day's report */
    Flags flags;
    double log_evidence, sigma; /* as in Belief */
} Verdict;

/* Leaves the day without an estimate of its own R. */
static inline void withhold(Verdict *verdict) {
    verdict->log_r.count = 0;
    verdict->flags = FLAG_NO_DATA;
    verdict->sigma = NAN;
}

/* A verdict for each day, which the caller frees. With a delay in the settings, each is about the
 * infections of its day. */
Verdict *walk_through(const Curve *curves, size_t days, const PosteriorSettings *settings);

#endif
