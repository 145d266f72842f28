/* The columns of a cases stream, as checked arrays. */
#ifndef STREAM_COUNTS_H
#define STREAM_COUNTS_H

#include "stream/region.h"

/* Cases a day, either side of 0. Doubles hold every whole number up to here. */
#define MOST_CASES 1e15

typedef struct {
    size_t days;
    double *cases;    /* NAN where missing; may be negative */
    double *imported; /* the part of `cases` infected elsewhere; 0 where not given */
    int *span;        /* 1 where not given */
} Counts;

/* Fails unless the table has `cases`, and returns that column. */
int counts_require(const Table *table);

/* Reads `cases`, and `span` and `imported` if the stream has them. */
Counts counts_read(const Region *region);

void counts_free(Counts *counts);

/* For reading a row at a time. */
typedef struct {
    int cases, span, imported; /* NO_COLUMN if absent */
} CountColumns;

CountColumns count_columns(const Strings *columns);
double read_cases(const Row *row, CountColumns columns);
int read_span(const Row *row, CountColumns columns);
double read_imported(const Row *row, CountColumns columns, double cases);

#endif
