/* The header of a reporting triangle: value_0d, value_1d, ..., or d0, d1, ..., or delay_0, ... */
#ifndef REVISIONS_TRIANGLE_COLUMNS_H
#define REVISIONS_TRIANGLE_COLUMNS_H

#include "reading/sheet/sheet.h"

enum { MOST_DELAY_COLUMNS = 4000 };

typedef struct {
    Strings names;   /* in order; copies, for free_names */
    int first;       /* the first one's delay: 0 or 1. Each further one has 1 more. */
    int unit;        /* in days; 0 if delays count the reports' own periods */
    bool open_ended; /* the last is for all longer delays too */
} DelayColumns;

/* `names` is empty unless the sheet is a triangle. A last column for all longer delays, such as
 * value_>80d, counts as the next delay. */
DelayColumns find_delay_columns(const Sheet *sheet);

#endif
