/* R from daily counts. Each way in which it may move (ways.h) is filtered forwards and smoothed
 * backwards, and the ways are averaged by how well they foretold the days nearby. */
#ifndef WALK_WALK_H
#define WALK_WALK_H

#include "maths/posterior/verdict.h"

/* Fills in the verdict of each day that has an estimate. The others stay as they are. */
void walk_through(const Curve *curves, size_t days, const PosteriorSettings *settings,
                  Verdict *verdicts);

#endif
