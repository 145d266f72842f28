#include <math.h>
#include <stdlib.h>

#include "maths/counts/counts.h"
#include "reading/daily/cadence.h"
#include "reading/daily/rate_periods.h"
#include "reading/daily/select.h"
#include "reading/daily/timeline.h"
#include "reading/revisions/ledger.h"
#include "reading/revisions/snapshot_files.h"
#include "reading/sheet/date_column.h"

enum { LEAST_WEEKS = 4 }; /* of a line list's dates on one weekday, before that is no chance */

typedef struct {
    Ledger *ledger;
    int *own;    /* the kept column of each of the plan's own */
    Text *cells; /* of the report in hand */
    DateColumn as_of;
    const char *file; /* the snapshot in hand */
    int file_day;
    Tally undated, holed;
} Gatherer;

/* Takes one entry for each date, from reports that are sorted by date. */
static int find_period(const Reports *reports, const Sorted *sorted, const Policy *policy) {
    if (reports->weekly || reports->monthly || has_weekly_levels(reports, policy))
        return reports->monthly ? MONTH : WEEK;
    Spacing spacing = {0};
    Timeline series = {0};
    for (int region = 0; region < (int)reports->regions.count; region++) {
        timeline_load(&series, sorted, region, DUPLICATES_LAST, false);
        spacing_add(&spacing, series.entries, series.count);
    }
    timeline_free(&series);
    if (!reports->line_list)
        return usual_period(&spacing);
    for (size_t i = 1; i < reports->count; i++)
        if ((reports->items[i].day - reports->items[0].day) % WEEK != 0)
            return 1;
    return spacing.total + 1 >= LEAST_WEEKS ? WEEK : 1;
}

static int snapshot_day_of(Gatherer *gatherer, Origin origin) {
    if (origin.file != gatherer->file)
        snapshot_day(gatherer->file = origin.file, &gatherer->file_day);
    if (gatherer->ledger->reports->numbered)
        fail_at(origin.file, origin.line,
                "the file's name has a date, but its rows have day numbers; give them dates, or "
                "check --date-format");
    return gatherer->file_day;
}

/* Until the column is settled, `as_of` is a key of it. */
static void add_dated(Gatherer *gatherer, Listing listing, Origin origin) {
    Ledger *ledger = gatherer->ledger;
    Text cell = gatherer->cells[gatherer->own[0]];
    bool named = strings_find(&ledger->request->missing, cell) >= 0;
    listing.as_of =
        named ? NOT_A_DATE : date_column_add(&gatherer->as_of, cell, origin.file, origin.line);
    if (listing.as_of != NOT_A_DATE)
        listings_add(&ledger->listings, listing);
    else if ((named || is_missing(cell)) && ledger->plan->source != REVISIONS_STREAM)
        tally_add(&gatherer->undated, origin.line);
    else
        fail_at(origin.file, origin.line,
                "%s is '%.*s', not a date; correct it, or describe it with --date-format",
                gatherer->as_of.name, SHOWN(cell));
}

static void add_triangle_row(Gatherer *gatherer, Listing listing, Origin origin) {
    Ledger *ledger = gatherer->ledger;
    const DelayColumns *delays = &ledger->plan->delays;
    int unit = delays->unit ? delays->unit : ledger->period;
    size_t filled = 0;
    bool holed = false;
    listing.imported = NAN;
    for (size_t i = 0; i < delays->names.count; i++) {
        Text cell = gatherer->cells[gatherer->own[i]];
        Numeral numeral;
        if (strings_find(&ledger->request->missing, cell) >= 0)
            continue;
        if (!scan_numeral(cell, &numeral) || fabs(numeral.value) > MOST_CASES)
            fail_at(origin.file, origin.line,
                    "%s is '%.*s', not a count; correct it, or give --na '%.*s' to take it as "
                    "missing",
                    delays->names.items[i], SHOWN(cell), SHOWN(cell));
        listing.count = kept_number(&ledger->reports->kept, (size_t)gatherer->own[i], cell);
        listing.as_of = listing.date + unit * (delays->first + (int)i);
        if (isnan(listing.count))
            continue;
        listings_add(&ledger->listings, listing);
        holed |= filled++ < i;
    }
    if (holed)
        tally_add(&gatherer->holed, origin.line);
}

static int stated_span(const Gatherer *gatherer, size_t index) {
    const Reports *reports = gatherer->ledger->reports;
    if (!reports->stream)
        return reports->spans && reports->spans[index] > 0 ? reports->spans[index] : 0;
    double span = kept_number(&reports->kept, KEPT_SPAN, gatherer->cells[KEPT_SPAN]);
    if (span == 0) {
        Origin origin = report_origin(reports, &reports->items[index]);
        fail_at(
            origin.file, origin.line,
            "span is 0, but a row of revisions is a whole report; give the days that it covers");
    }
    return span > 0 ? (int)span : gatherer->ledger->plan->has_span;
}

static void add_report(Gatherer *gatherer, uint32_t index, int place) {
    Ledger *ledger = gatherer->ledger;
    const Reports *reports = ledger->reports;
    const Kept *kept = &reports->kept;
    const Report *report = &reports->items[index];
    if (kept->names.count > 0)
        kept_cells(kept, reports->kept_rows[index], gatherer->cells);
    Listing listing = {place,         report->day, 0,    stated_span(gatherer, index),
                       report->count, NAN,         index};
    if (kept->imported != NO_COLUMN)
        listing.imported =
            kept_number(kept, (size_t)kept->imported, gatherer->cells[kept->imported]);
    Origin origin = report_origin(reports, report);
    if (ledger->plan->source == TRIANGLE) {
        add_triangle_row(gatherer, listing, origin);
    } else if (ledger->plan->source == SNAPSHOTS) {
        listing.as_of = snapshot_day_of(gatherer, origin);
        listings_add(&ledger->listings, listing);
    } else {
        add_dated(gatherer, listing, origin);
    }
}

static void settle_as_of(Gatherer *gatherer) {
    Ledger *ledger = gatherer->ledger;
    Listings *listings = &ledger->listings;
    const char *file = ledger->reports->files.items[0];
    if (gatherer->undated.count > listings->count)
        fail_at(file, gatherer->undated.line,
                "most rows have no %s; fill them in, or check --as-of-column",
                gatherer->as_of.name);
    if (gatherer->undated.count > 0)
        note("left out %zu row%s without %s (from line %ld)", gatherer->undated.count,
             plural(gatherer->undated.count), gatherer->as_of.name, gatherer->undated.line);
    if (listings->count == 0)
        return;
    date_column_settle(&gatherer->as_of);
    if (gatherer->as_of.numbered != ledger->reports->numbered)
        date_column_reject(&gatherer->as_of, 0,
                           "but dates and day numbers cannot be mixed; use one or the other");
    for (size_t i = 0; i < listings->count; i++)
        listings->items[i].as_of = date_column_date(&gatherer->as_of, listings->items[i].as_of).day;
}

static Gatherer gatherer_open(Ledger *ledger) {
    const Strings *own = &ledger->plan->own_columns, *kept = &ledger->reports->kept.names;
    Gatherer gatherer = {.ledger = ledger,
                         .own = allocate(own->count, sizeof(int)),
                         .cells = allocate(kept->count, sizeof(Text))};
    for (size_t i = 0; i < own->count; i++) {
        gatherer.own[i] = strings_find(kept, text_of(own->items[i]));
        if (gatherer.own[i] < 0)
            fail_usage("'%s' cannot hold the days of publication; rename the column",
                       own->items[i]);
    }
    bool stream = ledger->reports->kept.verbatim && !ledger->request->date_format;
    gatherer.as_of = (DateColumn){.name = own->count > 0 ? own->items[0] : "",
                                  .format = stream ? "day" : ledger->request->date_format,
                                  .year = ledger->request->year,
                                  .has_options = true};
    return gatherer;
}

void gather_listings(Ledger *ledger) {
    Reports *reports = ledger->reports;
    Sorted sorted = sort_reports(reports, settle_range(reports, ledger->policy));
    bool *wanted = select_regions(reports, &ledger->policy->select);
    ledger->period = find_period(reports, &sorted, ledger->policy);
    ledger->regions = duplicate(sorted.regions, reports->regions.count, sizeof(int));
    Gatherer gatherer = gatherer_open(ledger);
    for (int place = 0; place < (int)reports->regions.count; place++) {
        int region = sorted.regions[place];
        for (size_t i = sorted.starts[region]; wanted[region] && i < sorted.starts[region + 1]; i++)
            add_report(&gatherer, sorted_at(&sorted, i), place);
    }
    if (ledger->plan->source == AS_OF_COLUMN || ledger->plan->source == REVISIONS_STREAM)
        settle_as_of(&gatherer);
    if (gatherer.holed.count > 0)
        note("%zu row%s of the triangle (as on line %ld) had an empty cell before a filled one, "
             "taken as a day on which nothing was published",
             gatherer.holed.count, plural(gatherer.holed.count), gatherer.holed.line);
    listings_sort(&ledger->listings);
    date_column_free(&gatherer.as_of);
    free(gatherer.own);
    free(gatherer.cells);
    free(wanted);
    sorted_free(&sorted);
}
