/* The latest report date is taken for today. So one that is mistyped makes all the counts look
 * weeks old and complete, which turns the nowcast off. */
#include <limits.h>
#include <stdlib.h>

#include "reading/daily/date_range.h"
#include "reading/revisions/ledger.h"

enum {
    MOST_SLIPS = 5,
    ROWS_PER_SLIP = 4,
    RECENT_DAYS = 30 /* of publication, whose longest gap shows what is usual */
};

/* All that was published on one day. */
typedef struct {
    int day;
    size_t rows;
    int newest_date, longest_delay;
    const Listing *first; /* in the file */
} Publication;

typedef struct {
    Publication *items; /* ascending */
    size_t count;
} Publications;

static int by_day(const void *a, const void *b) {
    return ((const Publication *)a)->day - ((const Publication *)b)->day;
}

static Publications publications_of(const Listings *listings) {
    Publications found = {0};
    Dictionary days = {0};
    size_t capacity = 0;
    for (size_t i = 0; i < listings->count; i++) {
        const Listing *l = &listings->items[i];
        size_t at = (size_t)dictionary_add(&days, (Text){(const char *)&l->as_of, sizeof l->as_of});
        found.items = reserve(found.items, &capacity, at + 1, sizeof *found.items);
        Publication *day = &found.items[at];
        if (at == found.count) {
            *day = (Publication){l->as_of, 0, l->date, l->as_of - l->date, l};
            found.count++;
        }
        day->rows++;
        day->newest_date = l->date > day->newest_date ? l->date : day->newest_date;
        if (l->as_of - l->date > day->longest_delay)
            day->longest_delay = l->as_of - l->date;
        day->first = l->row < day->first->row ? l : day->first;
    }
    dictionary_free(&days);
    if (found.items)
        qsort(found.items, found.count, sizeof *found.items, by_day);
    return found;
}

/* The days from `first` up to `end`, as one. */
static Publication joined(const Publication *first, const Publication *end) {
    Publication all = {end[-1].day, 0, INT_MIN, INT_MIN, NULL};
    for (const Publication *day = first; day < end; day++) {
        all.rows += day->rows;
        all.newest_date = day->newest_date > all.newest_date ? day->newest_date : all.newest_date;
        if (day->longest_delay > all.longest_delay)
            all.longest_delay = day->longest_delay;
    }
    return all;
}

static int longest_recent_gap(const Publication *days, size_t count) {
    int longest = 0;
    for (size_t i = count > RECENT_DAYS ? count - RECENT_DAYS : 1; i < count; i++)
        longest = days[i].day - days[i - 1].day > longest ? days[i].day - days[i - 1].day : longest;
    return longest;
}

/* Whether each of the last few days of publication had a date that the one before lacked. */
static bool always_bring_news(const Publication *days, size_t count) {
    enum { LEAST_DAYS = 5 };
    for (size_t i = count > 2 * LEAST_DAYS ? count - 2 * LEAST_DAYS : 1; i < count; i++)
        if (days[i].newest_date <= days[i - 1].newest_date)
            return false;
    return count >= LEAST_DAYS;
}

/* Whether the days from `cut` on are slips. A wrong year shows by its distance alone. A wrong month
 * shows as a few rows after a pause, with no new date, although new dates came until the pause; or
 * as a publication with just the dates that would have been next without the pause. */
static bool are_slips(const Publications *all, size_t cut) {
    Publication rest = joined(all->items, all->items + cut);
    Publication late = joined(all->items + cut, all->items + all->count);
    int pause = all->items[cut].day - rest.day, usual = longest_recent_gap(all->items, cut);
    if (ROWS_PER_SLIP * late.rows > rest.rows + late.rows)
        return false;
    if (lies_far(pause, rest.day - all->items[0].day, cut - 1))
        return true;
    bool was_live = cut > 1 && rest.day - rest.newest_date <= usual + WEEK;
    bool next_in_turn =
        late.newest_date > rest.newest_date && late.newest_date <= rest.newest_date + usual;
    if (next_in_turn && pause > usual + 3 * WEEK && always_bring_news(all->items, cut))
        return true;
    bool stands_out = pause > 2 * usual + WEEK ||
                      (pause > usual && (late.longest_delay > rest.longest_delay + 2 * WEEK ||
                                         always_bring_news(all->items, cut)));
    return late.rows <= MOST_SLIPS && late.newest_date <= rest.day && was_live && stands_out;
}

/* Whether the days from `cut` on revise more dates than slips would and add none, as the final
 * figures of a finished series do. */
static bool are_final_figures(const Publications *all, size_t cut) {
    Publication rest = joined(all->items, all->items + cut);
    Publication late = joined(all->items + cut, all->items + all->count);
    return late.rows > MOST_SLIPS && late.newest_date == rest.newest_date &&
           late.day - late.longest_delay <= all->items[0].day;
}

static _Noreturn void reject(const Ledger *ledger, const Publication *slip, const char *rest,
                             int from, int to, const char *remedy) {
    const Reports *reports = ledger->reports;
    Buffer text = {0};
    put_format(&text,
               "the report date %s lies far from %s, which run from %s to %s; correct it, or %s",
               day_text(reports, slip->day).text, rest, day_text(reports, from).text,
               day_text(reports, to).text, remedy);
    reject_listing(reports, slip->first, buffer_string(&text));
}

static void check_earliest(const Ledger *ledger, const Publications *all) {
    Range dates = {INT_MAX, INT_MIN};
    for (size_t i = 0; i < ledger->listings.count; i++) {
        int date = ledger->listings.items[i].date;
        dates =
            (Range){date < dates.first ? date : dates.first, date > dates.last ? date : dates.last};
    }
    if (lies_far(dates.first - all->items[0].day, 0, 0))
        reject(ledger, all->items, "the dates of the cases", dates.first, dates.last,
               "name it with --na to leave its rows out");
}

static void leave_out_after(Listings *listings, int day) {
    size_t kept = 0;
    for (size_t i = 0; i < listings->count; i++)
        if (listings->items[i].as_of <= day)
            listings->items[kept++] = listings->items[i];
    listings->count = kept;
}

void check_report_dates(Ledger *ledger) {
    Source source = ledger->plan->source;
    if (source != AS_OF_COLUMN && source != SNAPSHOTS)
        return;
    Publications all = publications_of(&ledger->listings);
    if (!all.items)
        return;
    if (source == AS_OF_COLUMN)
        check_earliest(ledger, &all);
    size_t cut = all.count > MOST_SLIPS ? all.count - MOST_SLIPS : 1;
    while (cut < all.count && !are_slips(&all, cut))
        cut++;
    const Policy *policy = ledger->policy;
    if (cut < all.count && !policy->has_as_of && are_final_figures(&all, cut)) {
        note("warning: the report date %s lies far from the others, and is taken for that of final "
             "figures, so nothing is left to nowcast; if it is mistyped, correct it",
             day_text(ledger->reports, all.items[cut].day).text);
        cut = all.count;
    }
    if (cut < all.count && !policy->has_as_of)
        reject(ledger, &all.items[cut], "the others", all.items[0].day, all.items[cut - 1].day,
               "give --as-of to say which day is today");
    int last = cut < all.count ? all.items[cut - 1].day : INT_MAX;
    if (cut < all.count)
        leave_out_after(&ledger->listings, policy->as_of.day > last ? policy->as_of.day : last);
    free(all.items);
}
