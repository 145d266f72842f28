#include "reading/daily/published.h"

#include <stdlib.h>

#include "base/machine.h"

/* Moving a block's pages is dear in a virtual machine, and room that is never used costs only
 * addresses. So a file that is not small gets ample room at once. */
static size_t room_for(size_t count) {
    enum { FEW = 50000, AMPLE = 4000000 };
    return count > FEW && count < AMPLE ? AMPLE : count;
}

void reports_grow(Reports *reports, long line) {
    if (reports->count == MOST_REPORTS)
        fail_at(reports->files.items[reports->files.count - 1], line,
                "there are more counts than the limit of %d; read a part with --where",
                MOST_REPORTS);
    size_t grown = reports->capacity + reports->capacity / 8 + 1024;
    reports->capacity = grown < MOST_REPORTS ? grown : MOST_REPORTS;
    reports->items =
        reallocate(reports->items, room_for(reports->capacity), sizeof *reports->items);
    about_to_fill(reports->items + reports->count,
                  (reports->capacity - reports->count) * sizeof *reports->items);
    if (reports->kept.names.count > 0)
        reports->kept_rows = reallocate(reports->kept_rows, reports->capacity, sizeof(uint32_t));
    if (reports->spans)
        reports->spans = reallocate(reports->spans, reports->capacity, sizeof(int));
}

void reports_keep_spans(Reports *reports) {
    if (reports->spans)
        return;
    reports->spans = allocate(reports->capacity + 1, sizeof(int));
    for (size_t i = 0; i < reports->count; i++)
        reports->spans[i] = NO_SPAN;
}

DayText day_text(const Reports *reports, int day) {
    DayText text;
    format_date(text.text, (Date){day, reports->numbered});
    return text;
}

void reports_free(Reports *reports) {
    free(reports->items);
    free(reports->is_total);
    free(reports->kept_rows);
    free(reports->spans);
    free(reports->rate_name);
    origins_free(&reports->origins);
    strings_free(&reports->files);
    dictionary_free(&reports->regions);
    kept_free(&reports->kept);
    witnesses_free(&reports->witnesses);
}
