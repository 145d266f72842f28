/* The columns that may hold counts, and what their names say about them. */
#ifndef COLUMNS_CANDIDATES_H
#define COLUMNS_CANDIDATES_H

#include "reading/columns/figures.h"
#include "reading/columns/vocabulary.h"

typedef struct {
    Figures *figures;   /* for each column of the sheet */
    Columns numeric;    /* all that may hold counts */
    Columns places;     /* those of them that may be regions */
    Columns selected;   /* those that --select names */
    Columns named;      /* those with the best claim to be the cases */
    Columns sides;      /* under --rates, those that only describe a measurement */
    size_t measures;    /* those named for cases, deaths and the like */
    bool has_totals;    /* one is named for cumulative cases */
    bool of_laboratory; /* under --rates, one is a concentration, a control, a flag or the like */
    bool mostly_places; /* so a few that sound like a laboratory's are places too */
} Candidates;

/* Those that --keep names, and then any denominator. */
Columns columns_kept(const Sheet *sheet, const Request *request);

/* The layout has its dates and regions. */
Candidates find_candidates(const Layout *layout, const Sheet *sheet, const Request *request);

void candidates_free(Candidates *found);

Hint hint_of(Senses senses);

/* How strongly a name claims to be that of the cases; 0 if it does not. */
int claim_to_cases(Senses senses);

/* Whether the name, in a table with a column per region, is that of something else. */
bool names_no_region(const Sheet *sheet, const char *name);

/* 'case_no' and 'case_id' label the rows of a line list. */
bool names_one_case(const char *name);

#endif
