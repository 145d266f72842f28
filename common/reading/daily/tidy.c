#include "reading/daily/tidy.h"

#include <math.h>
#include <stdlib.h>

#include "reading/daily/cadence.h"
#include "reading/daily/denominator_column.h"
#include "reading/daily/duplicates.h"
#include "reading/daily/rate_periods.h"
#include "reading/daily/select.h"
#include "reading/daily/tidier.h"

static void load(Tidier *tidier, int region, bool with_cells) {
    int duplicates = tidier->reports->line_list ? DUPLICATES_SUM : tidier->policy->duplicates;
    timeline_load(&tidier->series, &tidier->sorted, region, duplicates, with_cells);
}

/* Looks at every region, so that --select does not change how the counts are read. */
static void survey(Tidier *tidier) {
    const Reports *reports = tidier->reports;
    const Timeline *series = &tidier->series;
    bool has_imported = reports->kept.imported != NO_COLUMN;
    bool has_denominator = reports->kept.denominator != NO_COLUMN;
    Spacing spacing = {0};
    size_t days = 0;
    for (int region = 0; region < (int)reports->regions.count; region++) {
        load(tidier, region, has_imported || has_denominator);
        if (series->count == 0 && tidier->wanted[region] && tidier->policy->select.count > 0)
            fail("'%.*s' has no reports under that spelling; check --select",
                 SHOWN(dictionary_text(&reports->regions, region)));
        if (series->count == 0)
            continue;
        spacing_add(&spacing, series->entries, series->count);
        if (tidier->wanted[region] || !reports->rows_are_series || !reports->is_total[region])
            evidence_add(&tidier->evidence, series->entries, series->count, reports->rates);
        if (has_denominator)
            denominators_add(&tidier->denominator_evidence, series);
        if (!tidier->wanted[region])
            continue;
        if (tidier->policy->select.count > 0)
            evidence_add(&tidier->wanted_evidence, series->entries, series->count, reports->rates);
        if (has_imported)
            imports_add(&tidier->imports, &tidier->sorted, region, series);
        Range own = {series->entries[0].day, series->entries[series->count - 1].day};
        own.first = reports->line_list ? tidier->range.first
                    : reports->spans   ? own.first - series->entries[0].span + 1
                                       : own.first;
        own.last = ends_in_zeros(reports, tidier->policy) && tidier->last_day > own.last
                       ? tidier->last_day
                       : own.last;
        days += (size_t)abs(own.last - own.first) + 1;
    }
    if (days > MOST_REGION_DAYS)
        fail_at(reports->files.items[0], 0,
                "there would be %zu rows, past the limit of %d; check the dates and the region "
                "column, or pick regions with --select",
                days, MOST_REGION_DAYS);
    bool per_day = reports->stream || reports->line_list || tidier->policy->gaps == GAPS_MISSING;
    tidier->period = reports->weekly || has_weekly_levels(reports, tidier->policy) ? WEEK
                     : reports->monthly                                            ? MONTH
                     : per_day                                                     ? 1
                               : usual_period(&spacing);
}

/* Whether the values are levels, and not amounts that add up from one report to the next. */
static bool holds_levels(const Tidier *tidier) {
    return tidier->reports->rates && !tidier->reports->stream && tidier->nature == DAILY &&
           tidier->policy->gaps != GAPS_SPREAD;
}

/* Rates stand for weeks or months if the file or the user says so, or if they keep to that rhythm
 * without fail and nothing speaks of samples. */
static bool holds_samples(Tidier *tidier) {
    const Reports *reports = tidier->reports;
    if (!holds_levels(tidier) || states_periods(reports, tidier->policy))
        return false;
    bool sampled = reports->sampled || tidier->period < WEEK;
    for (int region = 0; region < (int)reports->regions.count && !sampled; region++) {
        load(tidier, region, false);
        sampled = !keeps_period(tidier->series.entries, tidier->series.count, tidier->period);
    }
    return sampled;
}

/* A month's new cases are dated by its first day, but a total on that day is the total so far. */
static bool is_dated_by_start(const Tidier *tidier) {
    const Reports *reports = tidier->reports;
    if (reports->weekly || reports->spans)
        return false;
    if (tidier->policy->dated != DATED_AUTO)
        return tidier->policy->dated == DATED_START;
    return reports->dated_by_start ||
           (tidier->period == MONTH && tidier->nature == DAILY && !reports->numbered &&
            day_to_civil(tidier->range.first).day == 1 &&
            day_to_civil(tidier->range.last).day == 1);
}

static int last_day_of(const Tidier *tidier) {
    Entry last = {.day = tidier->range.last};
    if (tidier->dated_by_start)
        date_by_end(&last, 1, tidier->period, tidier->reports->numbered);
    return tidier->policy->has_to ? tidier->policy->to.day : last.day;
}

static Nature decide_nature(const Tidier *tidier) {
    const Reports *reports = tidier->reports;
    if (tidier->policy->nature != UNDECIDED)
        return tidier->policy->nature;
    if (reports->stream || reports->line_list ||
        (reports->sampled && reports->hint != HINT_CUMULATIVE))
        return DAILY;
    const Evidence *evidence = &tidier->evidence, *wanted = &tidier->wanted_evidence;
    Nature nature = nature_of(evidence, reports->hint);
    if (nature == UNDECIDED && !reports->surely_cumulative &&
        (zigzags(evidence) || (reports->rates && reports->hint != HINT_CUMULATIVE &&
                               evidence->verdicts[CUMULATIVE] == 0)))
        nature = DAILY;
    /* Only a name or the user can say that rates are totals. */
    if (nature == CUMULATIVE && reports->rates && reports->hint != HINT_CUMULATIVE)
        nature = UNDECIDED;
    size_t against = wanted->verdicts[nature == DAILY ? CUMULATIVE : DAILY];
    if (nature == UNDECIDED || against > wanted->verdicts[nature])
        fail_at(reports->files.items[0], 0,
                "cannot tell whether the counts are cumulative or daily: they rise %zu time%s and "
                "fall %zu time%s%s; give --cumulative for running totals, or --daily for new cases",
                evidence->rises, plural(evidence->rises), evidence->falls, plural(evidence->falls),
                evidence->verdicts[DAILY] && evidence->verdicts[CUMULATIVE]
                    ? ", and the regions differ"
                : reports->hint == HINT_DAILY || reports->hint == HINT_CUMULATIVE
                    ? ", against the column's name"
                    : "");
    return nature;
}

static void check_options_apply(const Tidier *tidier) {
    const Reports *reports = tidier->reports;
    if (tidier->policy->gaps != GAPS_AUTO && (tidier->nature == CUMULATIVE || reports->stream))
        fail_usage("the counts are %s, so --gaps does not apply; leave it out",
                   reports->stream ? "a cases stream" : "cumulative");
    if (tidier->policy->dated != DATED_AUTO &&
        (tidier->period == 1 || reports->weekly || reports->spans))
        fail_usage("the reports %s, so --dated does not apply; leave it out",
                   reports->weekly || reports->spans ? "name their weeks or months"
                                                     : "have no regular period of several days");
}

static void span_new_cases(Tidier *tidier, Entry *entries, size_t count) {
    const Policy *policy = tidier->policy;
    const Reports *reports = tidier->reports;
    if (reports->spans) {
        fit_periods(entries, count, false, &tidier->overlaps);
        return;
    }
    if (reports->stream || (policy->gaps != GAPS_AUTO && !reports->weekly))
        return;
    span_by_schedule(entries, count, tidier->period);
    if (reports->weekly)
        return;
    if (!reports->numbered)
        span_months(entries, count, policy->dated != DATED_END && !tidier->dated_by_start);
    if (policy->missing != MISSING_ZERO || tidier->period >= WEEK)
        span_catch_ups(entries, count, tidier->period, &tidier->catch_ups);
}

static void span_levels(Tidier *tidier, Entry *entries, size_t count) {
    if (tidier->reports->spans)
        fit_periods(entries, count, true, &tidier->overlaps);
    else
        span_by_period(entries, count, tidier->period);
    keep_levels(entries, count, tidier->period);
}

/* Turns the loaded series into new cases with their spans. */
static void convert(Tidier *tidier) {
    const Policy *policy = tidier->policy;
    const Reports *reports = tidier->reports;
    Entry *entries = tidier->series.entries;
    size_t count = tidier->series.count;
    if (tidier->dated_by_start)
        date_by_end(entries, count, tidier->period, reports->numbered);
    if (reports->line_list) {
        for (size_t i = 0; i < count; i++)
            entries[i] = (Entry){entries[i].day,
                                 reports->spans ? entries[i].span : tidier->period,
                                 entries[i].count,
                                 isnan(entries[i].imported) ? 0 : entries[i].imported,
                                 0,
                                 NAN};
    } else if (tidier->nature == CUMULATIVE || policy->gaps == GAPS_SPREAD) {
        int stated = entries[0].span;
        span_all_gaps(entries, count, tidier->period);
        entries[0].span = reports->spans && stated != NO_SPAN ? stated : entries[0].span;
    } else if (holds_levels(tidier)) {
        span_levels(tidier, entries, count);
    } else {
        span_new_cases(tidier, entries, count);
    }
    if (tidier->nature == CUMULATIVE)
        difference_totals(entries, count, reports->rates);
    if (reports->kept.denominator != NO_COLUMN)
        denominators_fit(entries, count, tidier->denominator_nature);
    if (!reports->stream || policy->negative_given)
        tidier->unmet += resolve_negatives(entries, count, (NegativePolicy)policy->negative);
    if (reports->kept.imported != NO_COLUMN)
        tidier->bounded += bound_imported(entries, count);
}

/* A line list has no row for a day without cases, so each of its regions gets all the days. */
static Range days_of(const Tidier *tidier) {
    const Timeline *series = &tidier->series;
    const Reports *reports = tidier->reports;
    int first = tidier->range.first;
    if (reports->line_list)
        return (Range){first + 1 - (reports->monthly ? day_to_civil(first).day : tidier->period),
                       tidier->last_day};
    Range days = {series->entries[0].day, series->entries[series->count - 1].day};
    if (ends_in_zeros(reports, tidier->policy) && tidier->last_day > days.last)
        days.last = tidier->last_day;
    for (size_t i = 0; i < series->count && (i < LONGEST_PERIOD || reports->spans); i++) {
        int start = series->entries[i].day - series->entries[i].span + 1;
        days.first = start < days.first ? start : days.first;
    }
    return days;
}

/* The last day up to `day` that is not a share of a report which ends later. */
static int last_finished_day(const Tidier *tidier, int day) {
    const Timeline *series = &tidier->series;
    const Kept *kept = &tidier->reports->kept;
    size_t next = 0;
    while (next < series->count && series->entries[next].day <= day)
        next++;
    if (tidier->reports->stream) {
        for (; next > 0 && next < series->count && series->entries[next - 1].day == day; day--) {
            Text span = series->cells[--next * kept->names.count + KEPT_SPAN];
            if (kept_number(kept, KEPT_SPAN, span) != 0)
                break;
        }
        return day;
    }
    while (next < series->count && isnan(series->entries[next].count) &&
           !(series->entries[next].flags & (FLAG_NEGATIVE | FLAG_OPENING)))
        next++;
    if (next == series->count)
        return day;
    int before = series->entries[next].day - series->entries[next].span;
    return before < day ? before : day;
}

/* A share of a report that ends after --to would tell of days that the user asked not to see. */
static Range days_to_write(Tidier *tidier) {
    Range days = range_wanted(days_of(tidier), tidier->policy);
    if (tidier->policy->has_to && days.first <= days.last) {
        int last = last_finished_day(tidier, days.last);
        tidier->unfinished += last < days.last;
        days.last = last;
    }
    return days;
}

static void write_regions(Tidier *tidier, const char *path) {
    const Reports *reports = tidier->reports;
    Calendar calendar = calendar_open(path, reports, tidier->policy,
                                      range_covered(reports, tidier->range, tidier->policy));
    for (size_t i = 0; i < reports->regions.count; i++) {
        int region = tidier->sorted.regions[i];
        if (!tidier->wanted[region])
            continue;
        load(tidier, region, true);
        if (tidier->series.count == 0)
            continue;
        convert(tidier);
        Range days = days_to_write(tidier);
        if (days.first <= days.last)
            calendar_write(&calendar, dictionary_text(&reports->regions, region), &tidier->series,
                           days);
        progress(i + 1, "regions");
    }
    if (calendar.written.regions == 0)
        fail_at(reports->files.items[0], 0,
                "no day is left to write, as the dates run from %s to %s; check --from, --to, "
                "--as-of and "
                "--select",
                day_text(reports, tidier->range.first).text,
                day_text(reports, tidier->range.last).text);
    calendar_close(&calendar);
    note_changes(tidier, &calendar.written);
}

/* Without report dates, all that can be left out is the days after --as-of. */
static Policy ending_by_as_of(const Reports *reports, Policy policy) {
    if (!policy.has_as_of)
        return policy;
    if (policy.as_of.numbered != reports->numbered)
        fail_usage("--as-of must be a %s, as in the input",
                   reports->numbered ? "day number" : "date");
    note("there are no report dates, so --as-of only leaves out later days; the counts are as they "
         "stand now, with any revisions since");
    if (!policy.has_to ||
        (policy.to.numbered == reports->numbered && policy.as_of.day < policy.to.day))
        policy.to = policy.as_of;
    policy.has_to = true;
    return policy;
}

void tidy_reports(Reports *reports, const Policy *given, const char *path) {
    const Policy ending = ending_by_as_of(reports, *given), *policy = &ending;
    Tidier tidier = {.reports = reports, .policy = policy};
    tidier.range = settle_range(reports, policy);
    tidier.wanted = select_regions(reports, &policy->select);
    tidier.sorted = sort_reports(reports, tidier.range);
    if (policy->duplicates == DUPLICATES_ERROR && !reports->line_list)
        refuse_duplicates(&tidier.sorted, tidier.wanted);
    if (policy->duplicates == DUPLICATES_SUM && !reports->line_list)
        check_sum_of_duplicates(&tidier.sorted, tidier.wanted);
    if (policy->duplicates == DUPLICATES_SUM || reports->line_list)
        note_blank_parts(&tidier.sorted, tidier.wanted);
    tidier.last_day = last_day_of(&tidier);
    survey(&tidier);
    tidier.nature = decide_nature(&tidier);
    imports_settle(&tidier.imports, reports, tidier.nature);
    if (reports->kept.denominator != NO_COLUMN)
        tidier.denominator_nature =
            denominators_settle(&tidier.denominator_evidence, reports, tidier.nature);
    tidier.samples = holds_samples(&tidier);
    tidier.period = tidier.samples ? 1 : tidier.period;
    tidier.dated_by_start = is_dated_by_start(&tidier);
    tidier.last_day = last_day_of(&tidier); /* now that it is known how reports are dated */
    check_options_apply(&tidier);
    note_reading(&tidier);
    write_regions(&tidier, path);
    timeline_free(&tidier.series);
    sorted_free(&tidier.sorted);
    free(tidier.wanted);
}
