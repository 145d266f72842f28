/* The steps of layout_find, in their order. Each fills in its part of the layout. */
#ifndef COLUMNS_FIND_H
#define COLUMNS_FIND_H

#include "reading/columns/candidates.h"
#include "reading/sheet/date_spelling.h"

/* Sets `dates` and `start_column`, or else `counts` and the shape COLUMN_PER_DATE. */
void find_dates(Layout *layout, const Sheet *sheet, const Request *request);

/* Gives the first date in a column, if most of its sampled values are dates. */
bool holds_dates(const Sheet *sheet, int column, const Request *request, Spelling *first);

/* Whether all the sampled rows have the same in that column. */
bool never_changes(const Sample *sample, int column);

/* If `dates` has one or both ends of a period, makes it the last day alone, and sets
 * `start_column`. Returns whether it did. */
bool find_start(Layout *layout, const Sheet *sheet, const Request *request);

/* Sets `regions`, which stays empty if no column names any. */
void find_regions(Layout *layout, const Sheet *sheet, const Request *request);

/* For a sheet with a date on each row: sets `counts`, `hint` and the shape. */
void find_counts(Layout *layout, const Sheet *sheet, const Request *request);

/* Under --rates, the columns that could hold the signal. The caller frees them. */
Columns possible_rates(const Sheet *sheet, const Candidates *found);

/* The part of find_counts for a sheet with a column per region. False if it is not one. */
bool find_wide(Layout *layout, const Sheet *sheet, const Candidates *found, const Request *request);

/* Under --rates, sets the columns of limits, verdicts and units. Refuses values that are named for
 * logarithms, unless the user has said what they are. */
void find_laboratory(Layout *layout, const Sheet *sheet, const Request *request);

#endif
