/* What the posterior methods share. */
#ifndef POSTERIOR_BELIEF_H
#define POSTERIOR_BELIEF_H

#include "maths/posterior/posterior.h"

/* A belief above this share of its range's end may be held down by it. */
#define NEAR_THE_END 0.7

/* Whether the days from `first` to `last` carry enough pressure for an estimate to be more than
 * the prior. */
bool is_informed(const Curve *curves, size_t first, size_t last);

/* Whether the density peaks near `r_max` or beyond, so that the data ask for a wider range.
 * One that merely reaches it says only that there are few data. */
bool is_held_down(const Grid *density, double r_max);

/* Traces the density on the grid that the settings ask for, and flags it `edge` if it is pressed
 * against the end of its range, or `no-data` if it is 0 everywhere. The belief borrows `trace`. */
void belief_trace(Belief *belief, Trace *trace, const LogDensity *density,
                  const PosteriorSettings *settings);

/* The same where `grid` holds the density's mass already. The belief may borrow that instead. */
void belief_take(Belief *belief, Grid *grid, Trace *trace, const LogDensity *density,
                 const PosteriorSettings *settings);

#endif
