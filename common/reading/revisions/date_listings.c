#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "reading/daily/cadence.h"
#include "reading/daily/rate_periods.h"
#include "reading/revisions/ledger.h"

enum {
    MONDAY = 0,
    MOST_DAYS_EARLY = 14 /* for a total so far; any more is a wrong month */
};

/* No convention ends a week on a Monday, so a line list's Mondays start theirs. */
static bool is_dated_by_start(const Ledger *ledger) {
    const Reports *reports = ledger->reports;
    if (ledger->period == 1 || reports->weekly || reports->spans || reports->stream)
        return false;
    if (ledger->policy->dated != DATED_AUTO)
        return ledger->policy->dated == DATED_START;
    return reports->dated_by_start || (reports->line_list && !reports->numbered &&
                                       weekday_of(reports->items[0].day) == MONDAY);
}

/* Whether `as_of` names a period as the dates do, and not a day. */
static bool as_of_names_periods(const Ledger *ledger) {
    if (ledger->plan->source != AS_OF_COLUMN)
        return ledger->plan->source == TRIANGLE;
    bool same_period = false;
    for (size_t i = 0; i < ledger->listings.count; i++) {
        int delay = ledger->listings.items[i].as_of - ledger->listings.items[i].date;
        if (delay % ledger->period != 0)
            return false;
        same_period |= delay == 0;
    }
    return same_period;
}

static double final_count(const Ledger *ledger, Stretch date) {
    double count = NAN;
    for (const Listing *listing = date.first; listing != date.end; listing++)
        if (!isnan(listing->count))
            count = listing->count + (ledger->additions && !isnan(count) ? count : 0);
    return count;
}

static bool holds_levels(const Ledger *ledger) {
    return ledger->reports->rates && !ledger->reports->stream && !ledger->cumulative &&
           ledger->policy->gaps != GAPS_SPREAD;
}

/* As in a cases stream, each rate is of its own day unless there is a sign of periods. */
static bool holds_samples(const Ledger *ledger) {
    if (!holds_levels(ledger) || states_periods(ledger->reports, ledger->policy))
        return false;
    bool sampled =
        ledger->reports->sampled || ledger->period < WEEK || ledger->policy->gaps == GAPS_MISSING;
    const Listing *items = ledger->listings.items;
    for (size_t i = 1; i < ledger->listings.count && !sampled; i++) {
        const Entry pair[] = {{.day = items[i - 1].date}, {.day = items[i].date}};
        sampled = items[i].region == items[i - 1].region && items[i].date != items[i - 1].date &&
                  !keeps_period(pair, LENGTH(pair), ledger->period);
    }
    return sampled;
}

/* By the rules of a cases stream. */
static void span_entries(const Ledger *ledger, Entry *entries, size_t count) {
    int gaps = ledger->policy->gaps;
    if (ledger->reports->line_list || ledger->reports->stream) {
        for (size_t i = 0; i < count; i++)
            entries[i].span = ledger->period;
    } else if (ledger->cumulative || gaps == GAPS_SPREAD) {
        span_all_gaps(entries, count, ledger->period);
    } else if (holds_levels(ledger)) {
        span_by_period(entries, count, ledger->period);
    } else if (gaps == GAPS_AUTO || ledger->reports->weekly) {
        span_by_schedule(entries, count, ledger->period);
    }
}

static void span_region(const Ledger *ledger, Stretch region, bool by_start, bool move_as_of) {
    Entry *entries = allocate((size_t)(region.end - region.first), sizeof *entries);
    size_t count = 0;
    for (Stretch rest = region, date; next_date(&rest, &date);)
        entries[count++] = (Entry){date.first->date, 1, final_count(ledger, date), NAN, 0, NAN};
    if (by_start)
        date_by_end(entries, count, ledger->period, ledger->reports->numbered);
    span_entries(ledger, entries, count);
    const Entry *entry = entries;
    for (Stretch date; next_date(&region, &date); entry++) {
        int gap = entry > entries ? entry->day - entry[-1].day : INT_MAX;
        for (Listing *listing = date.first; listing != date.end; listing++) {
            listing->span = listing->span ? listing->span : entry->span < gap ? entry->span : gap;
            if (listing->span > gap || listing->span != date.first->span)
                reject_listing(ledger->reports, listing,
                               "the report overlaps another of its region; correct its date or "
                               "the days that it covers");
            listing->as_of += move_as_of ? entry->day - listing->date : 0;
            listing->date = entry->day;
        }
    }
    free(entries);
}

void span_listings(Ledger *ledger) {
    if (holds_samples(ledger))
        ledger->period = 1;
    bool by_start = is_dated_by_start(ledger), move_as_of = by_start && as_of_names_periods(ledger);
    if (ledger->reports->stream && ledger->period != WEEK)
        ledger->period = 1;
    for (Stretch rest = all_of(&ledger->listings), region; next_region(&rest, &region);)
        span_region(ledger, region, by_start, move_as_of);
    if (ledger->period > 1 && !ledger->reports->stream)
        note("a report every %d days, %s", ledger->period,
             ledger->reports->weekly || ledger->reports->spans ? "for the period that it names"
             : by_start ? "dated by its first day (see --dated)"
                        : "dated by its last day (see --dated)");
}

static bool is_early(const Listing *listing) {
    return listing->as_of <= listing->date - listing->span;
}

/* A triangle may fill its future with zeros, or with the counts so far. */
static int find_today(const Ledger *ledger) {
    int today = INT_MIN;
    for (Stretch rest = all_of(&ledger->listings), date; next_date(&rest, &date);)
        for (const Listing *listing = date.first; listing != date.end; listing++) {
            bool is_news = ledger->plan->source != TRIANGLE || listing == date.first ||
                           listing->count != (ledger->additions ? 0 : listing[-1].count);
            today = is_news && listing->as_of > today ? listing->as_of : today;
        }
    return today;
}

/* Rows of some kind, and one of them. */
typedef struct {
    size_t count;
    uint32_t row;
} Mention;

static void mention(Mention *mention, const Ledger *ledger, const Listing *listing) {
    if (!(fabs(listing->count) > 0))
        return;
    mention->row = mention->count == 0 || listing->row < mention->row ? listing->row : mention->row;
    mention->count +=
        ledger->reports->line_list ? (size_t)fmin(fabs(ceil(listing->count)), 1e9) : 1;
}

static void note_mention(const Reports *reports, Mention mention, const char *fate) {
    if (mention.count == 0)
        return;
    Origin origin = report_origin(reports, &reports->items[mention.row]);
    note("%zu report%s dated %s (as on line %ld of %s)", mention.count, plural(mention.count), fate,
         origin.line, origin.file);
}

void settle_early_listings(Ledger *ledger) {
    Listings *listings = &ledger->listings;
    int today = find_today(ledger);
    Mention moved = {0}, dropped = {0}, unfinished = {0};
    size_t kept = 0, early = 0, late = 0;
    Listing far_early = {0}; /* the first, if it has a span */
    for (size_t i = 0; i < listings->count; i++) {
        Listing listing = listings->items[i];
        early += is_early(&listing) && fabs(listing.count) > 0;
        late += listing.as_of > listing.date;
        if (is_early(&listing) && ledger->plan->source == REVISIONS_STREAM)
            reject_listing(ledger->reports, &listing,
                           "as_of is before the days that it counts; check that date and as_of are "
                           "not swapped");
        bool stays = ledger->additions ? listing.date <= today : !is_early(&listing);
        if (!ledger->additions && fabs(listing.count) > 0 &&
            listing.as_of + MOST_DAYS_EARLY <= listing.date - listing.span)
            far_early = far_early.span ? far_early : listing;
        if (is_early(&listing) || !stays)
            mention(stays ? &moved : is_early(&listing) ? &dropped : &unfinished, ledger, &listing);
        if (ledger->additions && listing.as_of < listing.date)
            listing.as_of = listing.date;
        if (stays && listing.as_of <= today)
            listings->items[kept++] = listing;
    }
    if (early > late && 2 * early > listings->count)
        fail_at(ledger->reports->files.items[0], 0,
                "most reports are dated before their events; check that the two dates are not "
                "swapped");
    if (far_early.span && ledger->plan->source == AS_OF_COLUMN)
        reject_listing(ledger->reports, &far_early,
                       "this count's report date is weeks before the days that it counts; correct "
                       "one of the dates, or remove the row");
    listings->count = kept;
    merge_listings(listings, DUPLICATES_SUM, ledger->reports);
    note_mention(ledger->reports, moved, "before the event, now taken as of the event's date");
    note_mention(ledger->reports, dropped, "before the event, and left out");
    note_mention(ledger->reports, unfinished, "in a period that has not ended, and left out");
}
