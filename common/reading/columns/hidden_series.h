/* Series that share a region's name, such as two plants that are sampled on different days. Rows
 * for the same date would be found as duplicates, but these would pass for one series. */
#ifndef COLUMNS_HIDDEN_SERIES_H
#define COLUMNS_HIDDEN_SERIES_H

#include "reading/columns/groupings.h"

/* Makes regions of the groups that are separate series, by putting their values in front of `keys`
 * and renumbering the reports. Every other column that splits the rows in turns gets a note. The
 * reports have their days. */
void separate_hidden_series(Reports *reports, Dictionary *keys, const Groupings *groupings,
                            const Request *request);

#endif
