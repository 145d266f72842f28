/* The columns that ride along with the counts. */
#ifndef DAILY_KEPT_H
#define DAILY_KEPT_H

#include "reading/sheet/sheet.h"

enum { KEPT_SPAN, KEPT_FLAGS }; /* a stream's own two come first */

typedef struct KeptColumn KeptColumn;

typedef struct {
    Strings names;
    size_t first_shown; /* those before it are not written as further columns */
    size_t end_shown;   /* nor are those from here on */
    int imported;       /* the one that is counted like cases, or NO_COLUMN */
    int denominator;    /* likewise */
    /* An UNASKED `imported` is the last, and is given up if it is something else. */
    enum { AS_NAMED, UNASKED, GIVEN_UP } imports;
    uint32_t last_row;
    Habits habits; /* of the files; set it before kept_settle */
    bool verbatim; /* the file is one of our streams, whose cells need no reading */
    /* The rest is private. */
    KeptColumn *columns;
    Buffer text;
    bool line_list;
    const char *file; /* of the latest row */
} Kept;

/* Takes over `names` and frees them in the end. `decimal` is 0 unless it is known. */
Kept kept_open(Strings names, bool stream, bool line_list, char decimal);

/* Has one decimal mark found for all those columns, from the numbers of them all. */
void kept_weigh_together(Kept *kept, const Strings *names, bool counts);

/* Makes that column the denominator, which must hold numbers. */
void kept_name_denominator(Kept *kept, const char *name);

/* Leaves out an `imported` that was not asked for, and says in a note that it `does` so. */
void kept_give_up_imported(Kept *kept, const char *does);

/* Stores the row's fields at `columns`, one for each name, as `last_row`. */
void kept_add_row(Kept *kept, const Record *row, const int *columns);

/* After the last row: decides how each column writes its numbers. */
void kept_settle(Kept *kept);

/* Fills `cells`, one for each name. */
void kept_cells(const Kept *kept, uint32_t row, Text *cells);

Text kept_cell(const Kept *kept, uint32_t row, int column);

/* The number in a cell of the column, or NAN. */
double kept_number(const Kept *kept, size_t column, Text cell);

/* Writes a cell as later stages need it: numbers plain, text inert, and NA where there is nothing.
 * False if text had to be changed. */
bool put_kept(Buffer *buffer, const Kept *kept, size_t column, Text cell);

void kept_free(Kept *kept);

#endif
