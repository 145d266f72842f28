#include "reading/daily/date_range.h"

#include <limits.h>
#include <stdlib.h>

#include "plumbing/stream/region.h"
#include "reading/daily/cadence.h"

enum {
    LONE_GAP = 300,   /* days; a wrong year in a short series leaves less than a whole one */
    LONE_FACTOR = 10, /* times the mean gap of the rest */
    MOST_LONE_DATES = 5,
    DATES_PER_LONE_DATE = 4
};

static Range range_of(const Reports *reports) {
    Range range = {INT_MAX, INT_MIN};
    for (const Report *r = reports->items; r < reports->items + reports->count; r++) {
        range.first = r->day < range.first ? r->day : range.first;
        range.last = r->day > range.last ? r->day : range.last;
    }
    return range;
}

Range range_wanted(Range range, const Policy *policy) {
    if (policy->has_from && policy->from.day > range.first)
        range.first = policy->from.day;
    if (policy->has_to && policy->to.day < range.last)
        range.last = policy->to.day;
    return range;
}

/* Ascending. */
static int *distinct_days(const Reports *reports, Range range, size_t *count) {
    size_t length = (size_t)(range.last - range.first) + 1, capacity = 0;
    uint64_t *used = allocate(length / 64 + 1, sizeof *used);
    for (size_t i = 0; i < reports->count; i++) {
        size_t at = (size_t)(reports->items[i].day - range.first);
        used[at / 64] |= (uint64_t)1 << at % 64;
    }
    int *days = reserve(NULL, &capacity, 1, sizeof *days);
    *count = 0;
    for (size_t at = 0; at < length; at += used[at / 64] ? 1 : 64)
        if (used[at / 64] >> at % 64 & 1) {
            days = reserve(days, &capacity, *count + 1, sizeof *days);
            days[(*count)++] = range.first + (int)at;
        }
    free(used);
    return days;
}

bool lies_far(int distance, int days, size_t gaps) {
    return distance > LONE_GAP && (gaps == 0 || distance > LONE_FACTOR * (double)days / gaps);
}

/* The range without the few dates at either end that lie far from the rest. */
static Range main_body(const int *days, size_t count) {
    Range body = {0};
    for (size_t lone = MOST_LONE_DATES + 1; lone-- > 0;)
        for (size_t early = 0; early <= lone; early++) {
            if (lone > 0 && count < DATES_PER_LONE_DATE * lone)
                continue;
            size_t first = early, last = count - 1 - (lone - early);
            body = (Range){days[first], days[last]};
            int length = body.last - body.first;
            if ((first == 0 || lies_far(days[first] - days[first - 1], length, last - first)) &&
                (last == count - 1 || lies_far(days[last + 1] - days[last], length, last - first)))
                return body;
        }
    return body;
}

static void drop_lone_dates(Reports *reports, Range body, const Policy *policy) {
    Range wanted = range_wanted((Range){INT_MIN, INT_MAX}, policy);
    size_t kept = 0;
    Origins origins = {0};
    for (size_t i = 0; i < reports->count; i++) {
        const Report *report = &reports->items[i];
        Origin origin = report_origin(reports, report);
        bool early = report->day < body.first;
        bool late = report->day > body.last;
        if ((early || late) && (report->day < wanted.first || report->day > wanted.last))
            continue;
        if ((early && !policy->has_from) || (late && !policy->has_to))
            fail_at(origin.file, origin.line,
                    "the date %s lies far from the rest, which run from %s to %s; correct it, or "
                    "give --%s to say where the data %s",
                    day_text(reports, report->day).text, day_text(reports, body.first).text,
                    day_text(reports, body.last).text, early ? "from" : "to",
                    early ? "starts" : "ends");
        if (reports->kept_rows)
            reports->kept_rows[kept] = reports->kept_rows[i];
        if (reports->spans)
            reports->spans[kept] = reports->spans[i];
        origins_add(&origins, kept, origin);
        reports->items[kept++] = *report;
    }
    origins_free(&reports->origins);
    reports->origins = origins;
    reports->count = kept;
}

Range range_covered(const Reports *reports, Range range, const Policy *policy) {
    int room = reports->stream ? 0 : LONGEST_PERIOD;
    Range covered = {range.first - room, range.last + room};
    for (size_t i = 0; reports->spans && i < reports->count; i++)
        if (reports->items[i].day - reports->spans[i] < covered.first)
            covered.first = reports->items[i].day - reports->spans[i];
    if (ends_in_zeros(reports, policy) && policy->has_to && policy->to.day > covered.last)
        covered.last = policy->to.day;
    return covered;
}

static bool fits_a_stream(const Reports *reports, Range range) {
    Range most = {-MOST_DAY_NUMBER, MOST_DAY_NUMBER};
    if (!reports->numbered) {
        civil_to_day((Civil){1000, 1, 1}, &most.first);
        civil_to_day((Civil){9999, 12, 31}, &most.last);
    }
    return range.first >= most.first && range.last <= most.last &&
           range.last - range.first < MOST_DAYS;
}

Range settle_range(Reports *reports, const Policy *policy) {
    if ((policy->has_from && policy->from.numbered != reports->numbered) ||
        (policy->has_to && policy->to.numbered != reports->numbered))
        fail_usage("the data has %s; give --from and --to in the same way",
                   reports->numbered ? "day numbers" : "calendar dates (YYYY-MM-DD)");
    Range range = range_of(reports);
    size_t count;
    int *days = distinct_days(reports, range, &count);
    Range body = main_body(days, count);
    free(days);
    if (!reports->stream && (body.first > range.first || body.last < range.last)) {
        drop_lone_dates(reports, body, policy);
        range = range_of(reports);
    }
    if (!fits_a_stream(reports, range_covered(reports, range, policy)))
        fail_at(reports->files.items[0], 0,
                "the dates run from %s to %s, past the limit of about %d days within the years "
                "1000 to 9999; check them%s",
                day_text(reports, range.first).text, day_text(reports, range.last).text, MOST_DAYS,
                policy->has_to ? ", and --to" : "");
    return range;
}
