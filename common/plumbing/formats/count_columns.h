/* The columns of a cases stream, as checked arrays. */
#ifndef FORMATS_COUNT_COLUMNS_H
#define FORMATS_COUNT_COLUMNS_H

#include "maths/counts/counts.h"
#include "plumbing/stream/rewrite.h"

/* Fails unless the table has `cases`, and returns that column. */
int counts_require(const Table *table);

/* Reads `cases`, and `span`, `flags`, `imported` and `nowcast_sd` if the stream has them. */
Counts counts_read(const Region *region);

/* The columns that a stage which alters `cases` writes beside it. */
typedef struct {
    bool imported; /* the stream has it, and it must be altered alike */
    bool reported; /* no earlier stage has kept the original count */
} Companions;

/* Adds those that the table calls for to `writes`. */
Companions name_companions(const Table *table, Strings *writes);

/* Gives their cells. */
void put_companions(Rows *rows, Companions companions, double imported, double reported);

/* For reading a row at a time. */
typedef struct {
    int cases, span, imported; /* NO_COLUMN if absent */
} CountColumns;

CountColumns count_columns(const Strings *columns);
double read_cases(const Row *row, CountColumns columns);
int read_span(const Row *row, CountColumns columns);
double read_imported(const Row *row, CountColumns columns, double cases);
/* 0 where there is none. */
double read_nowcast_sd(const Row *row, int column);

/* Whether the row has the column `unit`, with `rate` in it. */
bool row_holds_rates(const Row *row);

/* Fails if it has, saying that `what` needs true counts. */
void refuse_rates(const Row *row, const char *what, const char *remedy);

#endif
