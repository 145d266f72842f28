/* Signs that a revisions stream does not hold what it should, so that its nowcast would mislead. A
 * zeroed RevisionWarnings is ready. */
#ifndef FORMATS_REVISION_WARNINGS_H
#define FORMATS_REVISION_WARNINGS_H

#include "plumbing/formats/affected.h"
#include "plumbing/formats/revision_columns.h"

typedef struct {
    Affected late, fading;
} RevisionWarnings;

void revision_warnings_add(RevisionWarnings *warnings, const RevisedRegion *region);

/* Writes the warnings, and frees their memory. */
void revision_warnings_close(RevisionWarnings *warnings);

#endif
