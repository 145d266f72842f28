/* Repair for values that are not plain counts. */
#ifndef COUNTS_RESTATED_H
#define COUNTS_RESTATED_H

#include "maths/counts/counts.h"

/* As repair_counts, for the counts that an even effort would have found. */
void repair_against_effort(Counts *counts, Flags *flags);

/* Only corrections, and the zeros of a daily rate whose office closes on the same weekdays each
 * week and then catches up. A low or high value is a measurement, and is left to the model. */
void repair_rates(Counts *counts, Flags *flags);

#endif
