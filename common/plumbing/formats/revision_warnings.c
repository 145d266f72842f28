#include "plumbing/formats/revision_warnings.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

enum { LEAST_REVISED = 5 }; /* reports, before their course is a habit */

static int latest_as_of_before(const Revisions *revisions, int day) {
    int latest = INT_MIN;
    for (size_t i = 0; i < revisions->version_count; i++) {
        int as_of = revisions->versions[i].as_of;
        latest = as_of < day && as_of > latest ? as_of : latest;
    }
    return latest;
}

/* Whether today comes weeks after a day of publication that already had nearly the last date. */
static bool ends_late(const Revisions *revisions) {
    int today = latest_as_of_before(revisions, INT_MAX),
        before = latest_as_of_before(revisions, today);
    Revised last = revisions->reports[revisions->count - 1];
    int pause = 2 * WEEK + last.span;
    return before != INT_MIN && today - before > pause &&
           today - last.date > pause + abs(before - last.date);
}

/* Whether the counts end, on the whole, at under half of their peaks. */
static bool fades(const Revisions *revisions) {
    double peaks = 0, ends = 0;
    size_t revised = 0;
    for (size_t i = 0; i < revisions->count; i++) {
        Revised report = revisions->reports[i];
        if (report.end - report.first < 2 || isnan(latest_count(revisions, i)))
            continue;
        double peak = 0;
        for (size_t version = report.first; version < report.end; version++)
            peak = fmax(peak, revisions->versions[version].cases);
        peaks += peak;
        ends += latest_count(revisions, i);
        revised += peak > 0;
    }
    return revised >= LEAST_REVISED && 2 * ends < peaks;
}

void revision_warnings_add(RevisionWarnings *warnings, const RevisedRegion *region) {
    affect_if(ends_late(&region->revisions), &warnings->late, buffer_text(&region->name));
    affect_if(fades(&region->revisions), &warnings->fading, buffer_text(&region->name));
}

void revision_warnings_close(RevisionWarnings *warnings) {
    warn_of(
        &warnings->late,
        "the last as_of comes weeks after all the others and after the last date, so the counts "
        "are taken to be complete; if it is mistyped, correct it or give --as-of");
    warn_of(&warnings->fading,
            "revisions take most of each count away, so they look like new reports and not like "
            "totals so far; if they are, read the published file with --daily");
}
