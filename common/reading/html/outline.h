/* What each row of a table is, and what its columns are called. */
#ifndef HTML_OUTLINE_H
#define HTML_OUTLINE_H

#include "plumbing/text/dictionary.h"
#include "reading/html/cell_grid.h"
#include "reading/sheet/headings.h"

enum {
    MOST_CELL_BYTES = 200 /* that are compared or go into a name; no header or count is longer */
};

typedef enum {
    ROW_DATA,
    ROW_HEADER,
    ROW_EMPTY,
    ROW_BANNER,   /* a title or a note: a wide cell alone in its row */
    ROW_REPEAT,   /* of the header */
    ROW_REORDERED /* the header's names again, but over other columns */
} RowKind;

typedef struct {
    Layout layout;
    RowKind *kinds;
    size_t header_rows[MOST_HEADER_ROWS], header_count, data_count;
    Text title; /* the caption; else a banner above the header; else the heading before the table */
} Outline;

/* See layout_table for `budget`. */
Outline outline_table(const Page *page, const WebTable *table, size_t *budget);

Headings outline_headings(const Outline *outline);

/* Writes a column's lowest `levels` headers, from the top, with spaces between them. */
void put_headers(Buffer *buffer, const Outline *outline, size_t column, size_t levels);

/* Whether a slot holds a number, however its digits are grouped. */
bool holds_number(const Layout *layout, size_t row, size_t column);

void outline_free(Outline *outline);

#endif
