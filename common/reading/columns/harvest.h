/* The rows of one sheet into reports, by its layout. */
#ifndef COLUMNS_HARVEST_H
#define COLUMNS_HARVEST_H

#include "reading/columns/groupings.h"
#include "reading/daily/published.h"
#include "reading/sheet/date_column.h"

/* What gathers over all the files. Until they have been read, a report's region is a number in
 * `keys` and its day is a key of `dates`. */
typedef struct {
    Reports reports;
    DateColumn dates;
    Dictionary keys;  /* as name_regions takes them */
    int *first_dates; /* for each key, that of its first report */
    size_t first_date_capacity;
    Groupings groupings;
} Harvest;

/* The decimal mark, if the user gave it or the sheet is one of our streams; otherwise 0. */
static inline char known_decimal(const Sheet *sheet, const Request *request) {
    return (char)(sheet->own && !request->decimal ? '.' : request->decimal);
}

/* Reads the rest of the sheet. `kept` has a column, or NO_COLUMN, for each of the reports' kept
 * columns. Says in notes what was left out and how numbers were read. */
void harvest_sheet(Harvest *harvest, Sheet *sheet, const Layout *layout, const Columns *kept,
                   const Request *request);

#endif
