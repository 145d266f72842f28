/* Where in a sheet the dates, regions and counts are. What cannot be told ends the tool with a
 * message that lists the candidates and names the flag. */
#ifndef COLUMNS_LAYOUT_H
#define COLUMNS_LAYOUT_H

#include "reading/columns/column_list.h"
#include "reading/columns/request.h"
#include "reading/daily/nature.h"

typedef enum {
    ROW_PER_REPORT,    /* long, or a single series: `counts` has one column */
    COLUMN_PER_REGION, /* the header of each of `counts` is a region */
    COLUMN_PER_DATE,   /* the header of each of `counts` is a date */
    ROW_PER_CASE,      /* `counts` is empty, or says how many cases a row stands for */
} Shape;

typedef struct {
    Shape shape;
    Columns dates;    /* the parts of a date, to be joined by dashes */
    int start_column; /* of each report's first day, or NO_COLUMN; `dates` itself if it has ranges
                       */
    Columns regions;  /* the parts of a region's name */
    bool by_level;    /* `regions` has a column or NO_COLUMN for each Level */
    Columns counts;
    int limit_column;     /* of each sample's detection limit, or NO_COLUMN */
    int verdict_column;   /* that says whether anything was detected, or NO_COLUMN */
    int unit_column;      /* that names the values' unit, or NO_COLUMN */
    Strings region_names; /* with a column per region, one for each of `counts` */
    Columns left_out;     /* those with numbers, and in a wide table all, that are not used */
    bool may_be_wide;     /* several of them could be regions */
    bool offers_imported; /* a column of that name may be a part of the cases */
    bool month_then_day;  /* `dates` is those two */
    bool stream;          /* a cases stream, with `span` or `flags` */
    Hint hint;            /* whether the names speak for daily or cumulative counts */
} Layout;

Layout layout_find(const Sheet *sheet, const Request *request);

/* Fails if the `unit_column` of the sheet's current row speaks of logarithms. */
void refuse_logarithmic_unit(const Layout *layout, const Sheet *sheet);

/* Says in a note what was found. */
void layout_note(const Layout *layout, const Sheet *sheet);

/* Warns if rows are counted by one date while another says when they were reported. */
void warn_of_report_dates(const Layout *layout, const Sheet *sheet, const Request *request);

void layout_close(Layout *layout);

#endif
