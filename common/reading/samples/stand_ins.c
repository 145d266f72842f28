#include "reading/samples/stand_ins.h"

#include <stdlib.h>

/* A region's lowest value is a stand-in if the next is this many times as large. Real ones thin out
 * gradually, and are never exactly the same again unless they are rounded to a coarse step. */
static const double GAP_IF_REPEATED = 100, GAP_IF_SINGLE = 1e4;

/* Several different values are stand-ins only under a gap that no change of unit explains. */
static const double GAP_IF_VARIED = 1e12;

enum { LEAST_ABOVE = 3 }; /* different values, or the gap may be that to a spike */

typedef struct {
    int region;
    double value;
    Report *report;
} Positive;

static int compare(const void *left, const void *right) {
    const Positive *a = left, *b = right;
    if (a->region != b->region)
        return a->region < b->region ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

/* How many of a region's ascending values are stand-ins. One that is `known` from another region
 * needs no values above it. */
static size_t count_stand_ins(const Positive *values, size_t count, double known) {
    size_t lowest = 1, above = 0;
    while (lowest < count && values[lowest].value == values->value)
        lowest++;
    if (values->value == known &&
        (lowest == count || values[lowest].value >= GAP_IF_REPEATED * known))
        return lowest;
    for (size_t i = count - 1; i >= lowest; i--) {
        double gap = values[i].value / values[i - 1].value;
        above += gap > 1;
        double wanted = i > lowest ? GAP_IF_VARIED : lowest > 1 ? GAP_IF_REPEATED : GAP_IF_SINGLE;
        if (above >= LEAST_ABOVE && gap >= wanted)
            return i;
    }
    return 0;
}

static size_t end_of_region(const Positive *values, size_t first, size_t count) {
    size_t end = first;
    while (end < count && values[end].region == values[first].region)
        end++;
    return end;
}

void replace_stand_ins(Reports *reports) {
    Positive *values = allocate(reports->count, sizeof *values);
    size_t count = 0, replaced = 0;
    for (Report *r = reports->items; r < reports->items + reports->count; r++)
        if (r->count > 0 && !r->below_limit)
            values[count++] = (Positive){r->region, r->count, r};
    qsort(values, count, sizeof *values, compare);

    double known = 0;
    for (size_t first = 0, end; first < count && known == 0; first = end) {
        end = end_of_region(values, first, count);
        known = count_stand_ins(values + first, end - first, 0) > 0 ? values[first].value : 0;
    }
    Positive example = {0};
    for (size_t first = 0, end; first < count; first = end) {
        end = end_of_region(values, first, count);
        for (size_t i = first + count_stand_ins(values + first, end - first, known); i-- > first;) {
            values[i].report->count = 0;
            values[i].report->below_limit = true;
            example = replaced++ == 0 || values[i].report < example.report ? values[i] : example;
        }
    }
    free(values);
    if (replaced == 0)
        return;
    Origin origin = report_origin(reports, example.report);
    note(
        "%s:%ld: in %zu cell%s such as %g, the value is far below all others and is taken to stand "
        "for a non-detect; 0 is written, flagged below-limit. If it means no data, name it with "
        "--na",
        origin.file, origin.line, replaced, plural(replaced), example.value);
}
