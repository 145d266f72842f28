#include "plumbing/formats/count_warnings.h"

#include <stdlib.h>

#include "maths/counts/rolling.h"
#include "plumbing/formats/count_columns.h"

enum { LONG_REPORT = 5 /* days; a long weekend is less */, RECENT_DAYS = 28 };

/* Over most of the series, or of its last weeks. */
static bool has_long_reports(const Counts *counts) {
    size_t covered = 0, recent = 0;
    for (size_t day = 0; day < counts->days; day++) {
        size_t span = counts->span[day] >= LONG_REPORT ? (size_t)counts->span[day] : 0;
        covered += span;
        recent += day + RECENT_DAYS >= counts->days ? span : 0;
    }
    return 2 * covered > counts->days || 2 * recent > RECENT_DAYS;
}

/* Smoothing that the user asked for is no surprise, so the counts are taken as first reported. */
static bool was_published_rolling(const Region *region, const Counts *counts) {
    int column = strings_find(region->columns, text_of("reported"));
    double *reported = column == NO_COLUMN ? NULL : region_numbers(region, column);
    bool rolling = looks_rolling(reported ? reported : counts->cases, counts->span, counts->days);
    free(reported);
    return rolling;
}

void count_warnings_add(CountWarnings *warnings, const Region *region, const Counts *counts,
                        bool robust) {
    bool incomplete = counts->nowcast_sd && counts->nowcast_sd[counts->days - 1] > 0;
    affect_if(incomplete && counts->effort, &warnings->unmatched, region->name);
    affect_if(was_published_rolling(region, counts), &warnings->rolling, region->name);
    affect_if(!robust && has_long_reports(counts), &warnings->weekly, region->name);
    affect_if(!robust && incomplete, &warnings->incomplete, region->name);
}

void count_warnings_close(CountWarnings *warnings) {
    warn_of(
        &warnings->unmatched,
        "the last counts are nowcasts but their denominators are not, so R is too high if those "
        "are still coming in too; then leave the counts as reported");
    warn_of(
        &warnings->rolling,
        "the counts look like a 7-day rolling sum or average, so R lags and its intervals are too "
        "narrow; give the daily counts, or keep one row a week as a weekly total");
    warn_of(&warnings->weekly,
            "the counts are weekly totals, which this model takes for daily counts, "
            "so R is biased and its intervals too narrow; use --model robust");
    warn_of(&warnings->incomplete,
            "the last counts are nowcasts, which this model takes for exact; "
            "use --model robust");
}
