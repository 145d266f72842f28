/* What remains to be said of estimates that are dated by infection. */
#ifndef DELAY_TIMING_H
#define DELAY_TIMING_H

#include "maths/posterior/verdict.h"

/* Moves the flags about each report back to its infections, and flags the days that have not been
 * seen in full. If the delay is uncertain, it mixes each day's estimates with its neighbours'. */
void date_by_infection(Verdict *verdicts, const Curve *curves, size_t days, const Delay *delay);

#endif
