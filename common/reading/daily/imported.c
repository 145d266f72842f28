#include "reading/daily/imported.h"

#include <math.h>

enum { RISES_PER_FALL = 4 }; /* a running total has more than that, and new cases about one */

void imports_add(Imports *imports, const Sorted *sorted, int region, const Timeline *series) {
    const Report *items = sorted->reports->items;
    size_t at = sorted->starts[region];
    double previous = NAN;
    for (const Entry *entry = series->entries; entry < series->entries + series->count; entry++) {
        while (items[sorted_at(sorted, at)].day < entry->day)
            at++;
        if (!imports->excess && entry->count >= 0 && entry->imported > entry->count) {
            imports->excess = &items[sorted_at(sorted, at)];
            imports->imported = entry->imported;
            imports->cases = entry->count;
        }
        imports->rises += entry->imported > previous;
        imports->falls += entry->imported < previous;
        previous = isnan(entry->imported) ? previous : entry->imported;
    }
}

void imports_settle(const Imports *imports, Reports *reports, Nature nature) {
    Kept *kept = &reports->kept;
    const Report *excess = imports->excess;
    Origin origin = excess ? report_origin(reports, excess) : (Origin){0};
    if (excess && kept->imports != UNASKED)
        fail_at(origin.file, origin.line,
                "imported is %g but there are only %g cases; count imported cases among the "
                "cases too",
                imports->imported, imports->cases);
    if (kept->imports != UNASKED)
        return;
    Buffer does = {0};
    if (excess)
        put_format(&does, "is %g where there are only %g cases (%s:%ld)", imports->imported,
                   imports->cases, origin.file, origin.line);
    else if (nature == CUMULATIVE && imports->falls > 1 &&
             RISES_PER_FALL * imports->falls > imports->rises)
        put_string(&does, "is not a running total, as the cases are");
    if (does.length > 0)
        kept_give_up_imported(kept, buffer_string(&does));
    else
        note("kept the column 'imported' as the part of the cases that was infected elsewhere; "
             "rename it if it is something else");
    buffer_free(&does);
}
