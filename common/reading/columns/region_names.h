/* The names of regions, from the parts that the rows give. */
#ifndef COLUMNS_REGION_NAMES_H
#define COLUMNS_REGION_NAMES_H

#include "reading/revisions/revision_plan.h"

/* `keys` has the parts of each region with tabs between them, and each report's region is a number
 * in it. Fills `reports->regions` and `reports->is_total`, and renumbers the reports. Parts are
 * joined as in "Orange, California". With `by_level` there is a part for each Level, and those
 * that add nothing are left out. Names end up inert, as put_inert makes them. `plan` may be NULL.
 */
void name_regions(Reports *reports, const Dictionary *keys, bool by_level,
                  const RevisionPlan *plan);

#endif
