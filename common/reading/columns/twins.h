/* One region under two spellings: "North" and "NORTH", "Cote d'Ivoire" and "Côte d'Ivoire". */
#ifndef COLUMNS_TWINS_H
#define COLUMNS_TWINS_H

#include "reading/revisions/revision_plan.h"

/* Gives the reports of names that differ only in case, accents and punctuation to the commonest
 * of them, unless two have a report for the same date and, in revisions, the same report date. Says
 * in a note what it did. The other names stay, without reports. `plan` may be NULL. */
void merge_twins(Reports *reports, const RevisionPlan *plan);

#endif
