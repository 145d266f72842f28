/* Sums over the days around each day, with weights that fade with distance. */
#ifndef COUNTS_NEARBY_H
#define COUNTS_NEARBY_H

#include <stddef.h>

/* sums[i] = the sum over whole n other than 0 of fade^|n| values[i + n * stride]. */
void sum_nearby(const double *values, size_t count, size_t stride, double fade, double *sums);

/* The same for two series, in little more time than for one. */
void sum_both_nearby(const double *first, const double *second, size_t count, size_t stride,
                     double fade, double *first_sums, double *second_sums);

#endif
