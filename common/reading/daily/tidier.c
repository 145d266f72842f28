#include "reading/daily/tidier.h"

#include "reading/daily/cadence.h"

static bool has_many_negatives(const Reports *reports) {
    size_t negatives = 0;
    for (size_t i = 0; i < reports->count; i++)
        negatives += reports->items[i].count < 0;
    return 5 * negatives > reports->count;
}

static void note_rates(const Tidier *tidier) {
    static const char REMEDY[] =
        "the models take them for numbers of cases, and their intervals "
        "will be wrong; use counts if the source has them, or else give --rates";
    const Reports *reports = tidier->reports;
    if (reports->rates && !reports->stream && has_many_negatives(reports))
        note("warning: many values are negative; if they are logarithms, give --log-scale");
    if (reports->rates || reports->stream || reports->hint == HINT_STREAM)
        return;
    if (reports->rate_name)
        note("'%.*s' sounds like rates or averages, not counts, but %s",
             SHOWN(text_of(reports->rate_name)), REMEDY);
    else if (2 * tidier->evidence.fractions > tidier->evidence.positives)
        note("most values are fractions, so they are not counts, but %s", REMEDY);
}

void note_reading(const Tidier *tidier) {
    const Reports *reports = tidier->reports;
    const Evidence *evidence = &tidier->evidence;
    Buffer text = {0};
    if (reports->rates && tidier->nature == DAILY)
        put_string(&text, tidier->samples ? "the values are rates, each of its own day"
                                          : "the values are rates");
    else
        put_format(&text, "the counts are %s%s", tidier->nature == DAILY ? "daily" : "cumulative",
                   tidier->period > 1 && tidier->nature == DAILY ? " (new cases)" : "");
    if (tidier->policy->nature != UNDECIDED)
        put_string(&text, ", as given");
    else if (!reports->stream && !reports->line_list && !reports->rates)
        put_format(&text, ", judging by %s%zu rise%s and %zu fall%s",
                   reports->hint == HINT_NONE ? "" : "the header and by ", evidence->rises,
                   plural(evidence->rises), evidence->falls, plural(evidence->falls));
    if (reports->date_reading)
        put_format(&text, "; the dates are %s", reports->date_reading);
    if (reports->spans && tidier->nature == DAILY)
        put_string(&text, "; each report covers the period that it names");
    else if (tidier->period > 1 && !reports->spans)
        put_format(&text, "; a report every %d days, %s", tidier->period,
                   reports->weekly          ? "for its week"
                   : tidier->dated_by_start ? "dated by its first day (see --dated)"
                                            : "dated by its last day (see --dated)");
    if (reports->rates && tidier->nature == DAILY && tidier->period > 1 && !reports->weekly &&
        !reports->spans)
        put_string(&text, "; give --gaps missing if each is a sample of one day");
    if (!reports->stream || tidier->nature != DAILY || reports->rates)
        note("%s", buffer_string(&text));
    note_rates(tidier);
    buffer_free(&text);
}

static void put_days(Buffer *text, size_t days, const char *what) {
    if (days > 0)
        put_format(text, "%s%zu %s", text->length > 0 ? ", " : "", days, what);
}

void note_changes(const Tidier *tidier, const Written *written) {
    static const char *const NEGATIVES[] = {"negative (now NA)", "negative (now 0)",
                                            "negative (kept)", "negative (now 0)"};
    const Policy *policy = tidier->policy;
    Buffer text = {0};
    put_days(&text, written->missing,
             policy->missing == MISSING_ZERO ? "missing (now 0)" : "missing (NA)");
    put_days(&text, written->spread, "spread (shares of a longer report)");
    put_days(&text, written->negative, NEGATIVES[policy->negative]);
    put_days(&text, written->backfill, "backfill (scaled down)");
    put_days(&text, written->opening, "opening (a total with earlier history, now NA)");
    put_days(&text, written->duplicate,
             policy->duplicates == DUPLICATES_SUM    ? "duplicate (summed)"
             : policy->duplicates == DUPLICATES_MEAN ? "duplicate (averaged)"
                                                     : "duplicate (last taken)");
    bool unchanged =
        tidier->reports->stream && text.length == 0 && written->days == tidier->reports->count;
    if (!unchanged)
        note("wrote %zu day%s in %zu region%s, %s to %s%s%s", written->days, plural(written->days),
             written->regions, plural(written->regions),
             day_text(tidier->reports, written->range.first).text,
             day_text(tidier->reports, written->range.last).text,
             text.length > 0 ? "; flagged " : "", buffer_string(&text));
    if (policy->missing == MISSING_NA && written->missing > written->days / 2 &&
        tidier->nature == DAILY && tidier->evidence.zeros == 0 && !tidier->reports->stream &&
        !tidier->reports->rates)
        note("no count is 0 and most days have none; if the file lists only days with cases, give "
             "--missing zero");
    if (tidier->last_day > tidier->range.last + LONGEST_PERIOD * tidier->dated_by_start &&
        ends_in_zeros(tidier->reports, policy))
        note("the file ends on %s; the days from there up to --to are taken to have no cases",
             day_text(tidier->reports, tidier->range.last).text);
    if (tidier->unfinished > 0)
        note("left out %zu report%s that had begun but not ended by %s", tidier->unfinished,
             plural(tidier->unfinished), day_text(tidier->reports, policy->to.day).text);
    note_overlaps(&tidier->overlaps);
    note_catch_ups(&tidier->catch_ups);
    if (tidier->unmet > 0)
        note("backfill found no earlier cases to take %.0f from", tidier->unmet);
    if (tidier->bounded > 0)
        note("in %zu report%s imported was brought between 0 and cases", tidier->bounded,
             plural(tidier->bounded));
    buffer_free(&text);
}
