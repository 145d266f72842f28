/* Tiny numbers that stand for a non-detect, such as 1e-20 or 0.001, which publishers write in place
 * of 0 so that a logarithm can be taken. */
#ifndef SAMPLES_STAND_INS_H
#define SAMPLES_STAND_INS_H

#include "reading/daily/published.h"

/* Makes each such value 0 and `below_limit`, and says so in a note. */
void replace_stand_ins(Reports *reports);

#endif
