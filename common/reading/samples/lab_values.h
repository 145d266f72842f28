/* A sheet's values as amounts, with each non-detect written the way a stream has it: flagged, and
 * half its detection limit, or 0 if that is not known. */
#ifndef SAMPLES_LAB_VALUES_H
#define SAMPLES_LAB_VALUES_H

#include "reading/columns/layout.h"
#include "reading/daily/published.h"

typedef struct LabRow LabRow;

/* Set the first members, and zero the rest. */
typedef struct {
    const Sheet *sheet;
    const Layout *layout;
    const Request *request;
    NumberColumn limits;
    /* The rest is private. */
    LabRow *rows;
    size_t count, capacity;
} LabValues;

/* Takes the limit and the verdict of the sheet's current row, whose reports start at `first`. */
void lab_values_add_row(LabValues *values, size_t first);

/* After the last row, when the decimal mark is known: changes the reports from `first` on, says in
 * notes what it did, and frees its memory. */
void lab_values_settle(LabValues *values, Reports *reports, size_t first);

#endif
