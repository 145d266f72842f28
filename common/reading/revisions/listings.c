#include "reading/revisions/listings.h"

#include <math.h>
#include <stdlib.h>

static bool take_run(Stretch *rest, Stretch *run, bool one_date) {
    *run = (Stretch){rest->first, rest->first};
    while (run->end != rest->end && run->end->region == run->first->region &&
           (!one_date || run->end->date == run->first->date))
        run->end++;
    rest->first = run->end;
    return run->end != run->first;
}

bool next_region(Stretch *rest, Stretch *region) {
    return take_run(rest, region, false);
}

bool next_date(Stretch *rest, Stretch *date) {
    return take_run(rest, date, true);
}

void listings_add(Listings *listings, Listing listing) {
    if (listings->count == MOST_REPORTS)
        fail("the revisions are past the limit of %d counts; pick regions with --select, or "
             "dates with --from",
             MOST_REPORTS);
    listings->items =
        reserve(listings->items, &listings->capacity, listings->count + 1, sizeof listing);
    listings->items[listings->count++] = listing;
}

static int compare(const void *first, const void *second) {
    const Listing *a = first, *b = second;
    if (a->region != b->region)
        return a->region < b->region ? -1 : 1;
    if (a->date != b->date)
        return a->date < b->date ? -1 : 1;
    if (a->as_of != b->as_of)
        return a->as_of < b->as_of ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

void listings_sort(Listings *listings) {
    for (size_t i = 1; i < listings->count; i++)
        if (compare(&listings->items[i - 1], &listings->items[i]) > 0) {
            qsort(listings->items, listings->count, sizeof(Listing), compare);
            return;
        }
}

void reject_listing(const Reports *reports, const Listing *listing, const char *complaint) {
    Origin origin = report_origin(reports, &reports->items[listing->row]);
    fail_at(origin.file, origin.line, "%s", complaint);
}

static _Noreturn void reject_duplicate(const Reports *reports, const Listing *first,
                                       const Listing *second) {
    const Report *report = &reports->items[first->row];
    Origin origin = report_origin(reports, report);
    Buffer text = {0};
    put_format(&text, "'%.*s' has two counts for %s as of %s: ",
               SHOWN(dictionary_text(&reports->regions, report->region)),
               day_text(reports, first->date).text, day_text(reports, first->as_of).text);
    put_number(&text, second->count, COUNT_DIGITS);
    put_string(&text, " here and ");
    put_number(&text, first->count, COUNT_DIGITS);
    put_format(&text,
               " on line %ld of %s; pick rows with --where, put the column that tells them apart "
               "in --region-column, or give --duplicates %s or --duplicates last",
               origin.line, origin.file, reports->rates ? "mean" : "sum");
    reject_listing(reports, second, buffer_string(&text));
}

size_t merge_listings(Listings *listings, int policy, const Reports *reports) {
    size_t kept = 0, before = listings->count, counted = 0;
    for (size_t i = 0; i < before; i++) {
        Listing next = listings->items[i], *last = &listings->items[kept ? kept - 1 : 0];
        if (kept == 0 || last->region != next.region || last->date != next.date ||
            last->as_of != next.as_of) {
            listings->items[kept++] = next;
            counted = !isnan(next.count);
            continue;
        }
        if (policy == DUPLICATES_ERROR)
            reject_duplicate(reports, last, &next);
        if (policy == DUPLICATES_SUM) {
            next.count = add_known(last->count, next.count);
            next.imported = add_known(last->imported, next.imported);
        } else if (isnan(next.count)) {
            continue;
        } else if (policy == DUPLICATES_MEAN && ++counted > 1) {
            next.count = last->count + (next.count - last->count) / (double)counted;
            next.imported = last->imported + (next.imported - last->imported) / (double)counted;
        }
        *last = next;
    }
    listings->count = kept;
    return before - kept;
}
