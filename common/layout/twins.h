/* One region under two spellings: "North" and "NORTH", "Cote d'Ivoire" and "Côte d'Ivoire". */
#ifndef LAYOUT_TWINS_H
#define LAYOUT_TWINS_H

#include "tidy/reports.h"

/* Gives the reports of names that differ only in case, accents and punctuation to the commonest
 * of them, unless two have a report for the same date. Says in a note what it did. The other
 * names stay, without reports. */
void merge_twins(Reports *reports);

#endif
