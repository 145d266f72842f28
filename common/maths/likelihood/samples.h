/* Which of a region's rates are samples of a signal, and which are under a detection limit. */
#ifndef LIKELIHOOD_SAMPLES_H
#define LIKELIHOOD_SAMPLES_H

#include "maths/likelihood/likelihood.h"

/* Marks the reports in `curves`, and gives each sample's curve the rates model and any limit. A
 * report of several days is one sample, on its middle day. A zero is under the lowest value or
 * limit in the series, unless it is so sudden that reporting must have stopped: that gives no
 * sample, and is flagged `silent`. Nor does a holiday give one.
 *
 * Returns the geometric mean of the values that were detected, or 0 if there are fewer than two. */
double find_samples(const Counts *counts, bool trusted, Curve *curves);

#endif
