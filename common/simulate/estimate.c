#include "simulate/estimate.h"

#include <math.h>

#include "simulate/projection.h"

EstimateColumns estimate_columns(const Table *table, int median) {
    static const char REMEDY[] = "give both lower and upper, or neither";
    if (table_column(table, "lower") == NO_COLUMN && table_column(table, "upper") == NO_COLUMN)
        return (EstimateColumns){median, NO_COLUMN, NO_COLUMN};
    int lower = table_require(table, "lower", REMEDY);
    return (EstimateColumns){median, lower, table_require(table, "upper", REMEDY)};
}

static double read_r(const Row *row, int column) {
    double r = column == NO_COLUMN ? NAN : row_number(row, column);
    if (r < 0 || r > MOST_R)
        row_reject(row, column, "not between 0 and 1000; this column must describe R, not cases");
    return r;
}

Estimate estimate_read(const Row *row, EstimateColumns columns) {
    double median = read_r(row, columns.median);
    double lower = read_r(row, columns.lower), upper = read_r(row, columns.upper);
    if (isnan(lower) != isnan(upper))
        row_reject(row, isnan(lower) ? columns.lower : columns.upper,
                   "but the interval's other end is given; give both or neither");
    return (Estimate){median, lower, upper};
}

void estimate_check_order(const Row *row, EstimateColumns columns, Estimate estimate) {
    if (estimate.median < estimate.lower || estimate.median > estimate.upper)
        row_reject(row, columns.median, "not between lower and upper; check the three columns");
}

double estimate_at(Estimate estimate, double place) {
    double end = place < 0 ? estimate.lower : estimate.upper, share = fabs(place);
    if (isnan(end) || end == estimate.median)
        return estimate.median;
    return fmax(0, (1 - share) * estimate.median + share * end);
}
