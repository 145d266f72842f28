/* The columns that a layout leaves out and that could tell series apart, with each report's value
 * in them. A column takes memory only once it has had two values in one region. A zeroed Groupings
 * is empty and ready. */
#ifndef COLUMNS_GROUPINGS_H
#define COLUMNS_GROUPINGS_H

#include "reading/columns/layout.h"
#include "reading/daily/published.h"

typedef struct {
    char *name;
    enum { OF_SITES, OF_TEXT, OF_NUMBERS } kind;
    bool of_units;     /* it is the layout's `unit_column` */
    Dictionary values; /* "" is the first */
    int *of_report;    /* numbers in `values`; NULL while each region has one */
    /* The rest is private. */
    int column;     /* in the latest sheet */
    int *of_region; /* the first value of each */
    size_t first;   /* report that it has a value for */
    size_t regions, region_capacity, report_capacity;
    bool given_up; /* it has a new value in nearly every row */
} Grouping;

typedef struct {
    Grouping *items;
    size_t count, capacity;
} Groupings;

/* The sheet's reports will start at `first`. */
void groupings_start_sheet(Groupings *groupings, const Sheet *sheet, const Layout *layout,
                           const Request *request, size_t first);

/* To be called for each report that is added, with its row. */
void groupings_add(Groupings *groupings, const Reports *reports, const Record *row);

/* Writes a column's values for a message. */
void put_grouping_values(Buffer *buffer, const Grouping *grouping);

void groupings_free(Groupings *groupings);

#endif
