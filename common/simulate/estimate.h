/* An R with its interval. */
#ifndef SIMULATE_ESTIMATE_H
#define SIMULATE_ESTIMATE_H

#include "stream/table.h"

typedef struct {
    double median;
    double lower, upper; /* both NAN if there is no interval */
} Estimate;

/* Where a table keeps an estimate. `lower` and `upper` are both NO_COLUMN, or neither is. */
typedef struct {
    int median, lower, upper;
} EstimateColumns;

/* Finds the interval that goes with the column `median`. Fails if the table has only one end. */
EstimateColumns estimate_columns(const Table *table, int median);

/* Fails on a value that cannot be an R. What is missing is NAN. */
Estimate estimate_read(const Row *row, EstimateColumns columns);

/* Fails unless the estimate read from `row` lies inside its interval. */
void estimate_check_order(const Row *row, EstimateColumns columns, Estimate estimate);

/* The R at `place`: the median at 0, the interval's ends at -1 and 1, linear between and beyond
 * them, and never below 0. Without an interval it is the median everywhere. */
double estimate_at(Estimate estimate, double place);

#endif
