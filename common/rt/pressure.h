/* What the renewal models share about infection pressure. */
#ifndef RT_PRESSURE_H
#define RT_PRESSURE_H

#include "rt/likelihood.h"

/* The first day with a count, or the number of days. */
size_t first_counted_day(const Counts *counts);

/* Replaces each NAN or negative value after the first good one by the mean of the week before it,
 * and each before that by 0. */
void fill_gaps(double *cases, size_t days);

/* Flags `warmup` where much of the pressure comes from before the series or from a gap. */
void flag_warmup(const Counts *counts, const Generation *generation, Curve *curves);

/* Sets the exposure to 0 once there has been no case for so long that the chains of infection have
 * ended. The next case then counts as a new introduction, not as explosive growth. */
void end_dead_chains(const Counts *counts, const Generation *generation, Curve *curves);

#endif
