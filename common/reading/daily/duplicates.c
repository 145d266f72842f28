#include "reading/daily/duplicates.h"

#include <math.h>

#include "reading/daily/overlap.h"

/* The place in `order` of the later report of a pair, or 0. The pair that was complete first is the
 * likeliest to have witnesses. */
static size_t find_pair(const Sorted *sorted, const bool *wanted) {
    const Report *items = sorted->reports->items;
    size_t found = 0;
    for (size_t region = 0; region < sorted->reports->regions.count; region++)
        for (size_t i = sorted->starts[region] + 1;
             wanted[region] && i < sorted->starts[region + 1]; i++)
            if (items[sorted_at(sorted, i)].day == items[sorted_at(sorted, i - 1)].day &&
                (!found || sorted_at(sorted, i) < sorted_at(sorted, found)))
                found = i;
    return found;
}

/* As the shell needs it. */
static void put_where(Buffer *buffer, const char *column, Text value) {
    Buffer word = {0};
    put_format(&word, "%s=%.*s", column, (int)value.length, value.start);
    put_string(buffer, "--where '");
    for (size_t i = 0; i < word.length; i++)
        if (word.bytes[i] == '\'')
            put_string(buffer, "'\\''");
        else
            put_char(buffer, word.bytes[i]);
    put_char(buffer, '\'');
    buffer_free(&word);
}

static void put_pair(Buffer *text, const Reports *reports, const Report *a, const Report *b) {
    Origin earlier = report_origin(reports, a);
    put_format(text, "'%.*s' has a duplicate report for %s: ",
               SHOWN(dictionary_text(&reports->regions, a->region)),
               day_text(reports, a->day).text);
    put_number(text, b->count, COUNT_DIGITS);
    put_string(text, " here and ");
    put_number(text, a->count, COUNT_DIGITS);
    put_format(text, " on line %ld", earlier.line);
    if (earlier.file != report_origin(reports, b).file)
        put_format(text, " of %s", earlier.file);
}

static void put_remedy(Buffer *text, const Overlap *overlap) {
    static const char *const FIRSTS[] = {[TOTAL_FIRST] = ", with the total first",
                                         [NEWEST_FIRST] = ", with the newest first",
                                         [CASES_FIRST] = "",
                                         [AS_READ] = ""};
    if (overlap->values.count == 0) {
        put_string(text, "give --duplicates last to take the later one");
    } else {
        put_string(text, "its values are ");
        put_names(text, &overlap->values);
        put_format(text, "%s; pick rows with ", FIRSTS[overlap->order]);
        put_where(text, overlap->column,
                  text_of(overlap->order == AS_READ ? "VALUE" : overlap->values.items[0]));
        if (overlap->order != NEWEST_FIRST)
            put_string(text, ", or add the column to --region-column");
        else if (content_of(text_of(overlap->values.items[0])) == HOLDS_DATE)
            put_string(text, ", or name the column with --as-of-column to keep every version");
    }
}

/* Whether most of the region's dates have one report. Picking rows would then lose samples. */
static bool are_occasional(const Sorted *sorted, int region) {
    const Report *items = sorted->reports->items;
    size_t dates = 0, repeated = 0, copies = 0;
    for (size_t i = sorted->starts[region]; i < sorted->starts[region + 1]; i++) {
        bool again = i > sorted->starts[region] &&
                     items[sorted_at(sorted, i)].day == items[sorted_at(sorted, i - 1)].day;
        copies = again ? copies + 1 : 0;
        dates += !again;
        repeated += copies == 1;
    }
    return 2 * repeated < dates;
}

void refuse_duplicates(const Sorted *sorted, const bool *wanted) {
    size_t at = find_pair(sorted, wanted);
    if (at == 0)
        return;
    const Reports *reports = sorted->reports;
    const Report *later = &reports->items[sorted_at(sorted, at)];
    Overlap overlap = overlap_study(sorted, at);
    Buffer text = {0};
    put_pair(&text, reports, &reports->items[sorted_at(sorted, at - 1)], later);
    if (overlap.column)
        put_format(&text, ", and %s is '%.*s' here and '%.*s' there", overlap.column,
                   SHOWN(overlap.pair[1]), SHOWN(overlap.pair[0]));
    else if (overlap.known)
        put_string(&text, ", and no other column tells them apart");
    put_string(&text, "; ");
    bool replicates = reports->rates && overlap.order != NEWEST_FIRST &&
                      (overlap.values.count == 0 || are_occasional(sorted, later->region));
    if (replicates)
        put_string(&text,
                   "give --duplicates mean to average repeated samples, or --duplicates last "
                   "to take the later one; if they are of different series, name the column "
                   "that says so in --region-column");
    else
        put_remedy(&text, &overlap);
    if (reports->rates && !replicates && overlap.order == AS_READ)
        put_string(&text, ", or give --duplicates mean if they are repeated samples");
    if (!overlap.counts_twice && !reports->rates)
        put_string(&text, ", or give --duplicates sum if no case is in two of the rows");
    Origin origin = report_origin(reports, later);
    fail_at(origin.file, origin.line, "%s", buffer_string(&text));
}

void check_sum_of_duplicates(const Sorted *sorted, const bool *wanted) {
    size_t at = find_pair(sorted, wanted);
    if (at == 0)
        return;
    Overlap overlap = overlap_study(sorted, at);
    if (overlap.order == TOTAL_FIRST || overlap.order == NEWEST_FIRST) {
        Buffer where = {0};
        put_where(&where, overlap.column, text_of(overlap.values.items[0]));
        note("--duplicates sum seems to count cases twice, as %s has %s; give %s instead",
             overlap.column, overlap.order == TOTAL_FIRST ? "a total" : "versions",
             buffer_string(&where));
        buffer_free(&where);
    } else if (sorted->reports->rates) {
        note("--duplicates sum adds rates up, which is right only for parts of one whole; for "
             "repeated samples give --duplicates mean");
    }
    overlap_free(&overlap);
}

/* Adds the blanks among the reports in `order` from `first` up to `end`, which share a date. */
static void count_blanks(const Sorted *sorted, size_t first, size_t end, size_t *count,
                         const Report **latest) {
    const Report *blank = NULL;
    size_t blanks = 0;
    for (size_t i = first; i < end; i++) {
        const Report *report = &sorted->reports->items[sorted_at(sorted, i)];
        blanks += isnan(report->count) != 0;
        blank = isnan(report->count) ? report : blank;
    }
    if (!blank || (blanks == end - first && !sorted->reports->line_list)) /* the day is missing */
        return;
    *count += blanks;
    *latest = !*latest || blank->day > (*latest)->day ? blank : *latest;
}

void note_blank_parts(const Sorted *sorted, const bool *wanted) {
    const Reports *reports = sorted->reports;
    const Report *items = reports->items, *latest = NULL;
    size_t count = 0;
    for (size_t region = 0; region < reports->regions.count; region++) {
        size_t end = sorted->starts[region], stop = sorted->starts[region + 1];
        for (size_t first = end; wanted[region] && first < stop; first = end) {
            while (end < stop &&
                   items[sorted_at(sorted, end)].day == items[sorted_at(sorted, first)].day)
                end++;
            count_blanks(sorted, first, end, &count, &latest);
        }
    }
    if (!latest)
        return;
    Origin origin = report_origin(reports, latest);
    note("%s:%ld: %zu row%s without a count added nothing, so sums may be too low; the latest is "
         "of %s",
         origin.file, origin.line, count, plural(count), day_text(reports, latest->day).text);
}
