/* Curves in a likelihood stream. */
#ifndef FORMATS_CURVE_COLUMNS_H
#define FORMATS_CURVE_COLUMNS_H

#include "maths/likelihood/likelihood.h"
#include "plumbing/stream/rewrite.h"

typedef struct {
    const Model *model;
    bool has_imports, has_denominator;
    bool tabulate; /* write model `table`, from R = 0 to `r_max` */
    double r_max, r_step;
} CurveFormat;

/* Adds the names of the columns that put_curves gives cells for. */
void name_written_curve_columns(Strings *names, const CurveFormat *format);

/* Writes the region's rows. Each starts with the cell `first`, unless that is NULL. */
void put_curves(Rows *rows, const Region *region, Curve *curves, const CurveFormat *format,
                const Text *first);

/* Adds the names of all the columns that any model has. */
void name_all_curve_columns(Strings *names);

/* Fails unless the table is a likelihood stream. */
void curves_require(const Table *table);

/* One curve for each day, to be released with curves_free. The model may change from row to row. */
Curve *curves_read(const Region *region);

#endif
