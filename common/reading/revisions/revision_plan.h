/* Whether the files hold revisions, and where each count's day of publication is to be found. The
 * files are read as any others are; the plan only adjusts the request, so that the columns which
 * tell of revisions are kept. */
#ifndef REVISIONS_REVISION_PLAN_H
#define REVISIONS_REVISION_PLAN_H

#include "reading/columns/request.h"
#include "reading/daily/published.h"
#include "reading/revisions/triangle_columns.h"

typedef enum {
    NO_REVISIONS,
    REVISIONS_STREAM,
    AS_OF_COLUMN, /* a line list or a long table */
    TRIANGLE,     /* a column for each delay */
    SNAPSHOTS     /* the date is in each file's name */
} Source;

/* Set the first members, and zero the rest. */
typedef struct RevisionPlan {
    const char *as_of_column;
    bool snapshots;

    /* These are set by the first file. */
    Source source;
    DelayColumns delays; /* of a triangle */
    Strings own_columns; /* the kept columns that are not to be written */
    bool has_span;       /* the stream has that column */
    Request request;     /* as it was adapted */
    /* The rest is private. */
    const char *first_file;
} RevisionPlan;

/* The request by which to read the sheet. It lasts until the next call. */
const Request *revision_plan_adapt(RevisionPlan *plan, const Sheet *sheet, const Request *request);

/* A number that is the same for reports that were published together, before their report dates
 * have been read. */
uint64_t publication_key(const RevisionPlan *plan, const Reports *reports, const Report *report);

void revision_plan_free(RevisionPlan *plan);

#endif
