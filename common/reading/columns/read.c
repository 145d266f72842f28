#include "reading/columns/read.h"

#include <stdlib.h>

#include "plumbing/text/inert_text.h"
#include "reading/columns/harvest.h"
#include "reading/columns/hidden_series.h"
#include "reading/columns/region_names.h"
#include "reading/columns/vocabulary.h"
#include "reading/revisions/hub_series.h"
#include "reading/revisions/revision_plan.h"
#include "reading/samples/stand_ins.h"
#include "reading/settings/pool_key.h"
#include "reading/sheet/words.h"

enum { LEAST_IDENTIFIERS = 50 }; /* different values, most rows with their own: no set of groups */

static const char STREAM_COLUMNS[] = "region date cases span flags";
static const char COLUMNS_OF_LATER_STAGES[] = "imported population"; /* so written in lower case */

/* A stream's further columns ride through, unless --keep picks among them. */
static Strings names_to_keep(const Sheet *sheet, const Layout *layout, const Request *request) {
    Strings names = split_column_names(sheet, &request->keep);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (word_in(text_of(name), STREAM_COLUMNS) || !*name || strpbrk(name, "\t\r\n"))
            fail_usage("the output cannot have a further column called '%s'; check --keep", name);
        Words words = words_of(text_of(name));
        if (word_in(text_of(words.text), COLUMNS_OF_LATER_STAGES)) {
            names.items[i] = text_copy(text_of(words.text));
            free((char *)name);
        }
    }
    for (size_t i = 0; layout->stream && request->keep.count == 0 && i < sheet->columns.count;
         i++) {
        Text name = text_of(sheet->columns.items[i]);
        if (name.length > 0 && !word_in(name, STREAM_COLUMNS))
            strings_add(&names, text_copy(name));
    }
    return names;
}

static void add_unless_there(Strings *names, const char *name) {
    if (strings_find(names, text_of(name)) < 0)
        strings_add(names, text_copy(text_of(name)));
}

static void add_pool(Strings *names, const Sheet *sheet, const char *pool) {
    if (pool_key_is_rule(pool) && strings_find(&sheet->columns, text_of(pool)) < 0)
        return;
    sheet_require(sheet, pool, POOL_REMEDY);
    const char *name = pool_column_name(pool);
    if (word_in(text_of(name), STREAM_COLUMNS) || word_in(text_of(name), "as_of imported unit") ||
        !*name || strpbrk(name, "\t\r\n"))
        fail_usage("a stream has its own use for a column called '%s'; check --pool", name);
    add_unless_there(names, name);
}

static bool has_unit(const Sheet *sheet, const Layout *layout) {
    return layout->stream && strings_find(&sheet->columns, text_of("unit")) >= 0;
}

static void add_denominator(Strings *names, const Sheet *sheet, const Layout *layout,
                            const char *name) {
    int column = sheet_require(sheet, name, "check --denominator");
    if (layout->shape == COLUMN_PER_DATE || layout->shape == COLUMN_PER_REGION)
        fail_usage("in a wide table one denominator would stand for many counts; reshape it to a "
                   "row per region and date");
    if (columns_have(&layout->counts, column) || columns_have(&layout->dates, column) ||
        columns_have(&layout->regions, column))
        fail_usage("'%s' is the cases, the date or the region; check --denominator", name);
    if (word_in(text_of(name), STREAM_COLUMNS) || word_in(text_of(name), "imported unit") ||
        !*name || !is_inert(text_of(name)) || strpbrk(name, "\t\r\n"))
        fail_usage("a denominator cannot be called '%s'; rename the column", name);
    add_unless_there(names, name);
}

static Kept open_kept(const Sheet *sheet, const Layout *layout, const Request *request) {
    Strings names = names_to_keep(sheet, layout, request);
    if (request->pool)
        add_pool(&names, sheet, request->pool);
    bool unasked = (!layout->stream || request->keep.count > 0) &&
                   strings_find(&names, text_of("imported")) < 0 && layout->offers_imported;
    if (request->denominator)
        add_denominator(&names, sheet, layout, request->denominator);
    if (has_unit(sheet, layout))
        add_unless_there(&names, "unit");
    if (unasked)
        add_unless_there(&names, "imported");
    if (request->rates && !layout->stream && strings_find(&names, text_of("unit")) >= 0)
        fail_usage("--rates writes the column 'unit' itself; check --keep");
    if (names.count + 5 + request->rates > MOST_COLUMNS)
        fail_at(sheet->file, sheet->header_line,
                "a stream may have at most %d columns; pick some with --keep", MOST_COLUMNS);
    Kept kept = kept_open(names, layout->stream, request->line_list, known_decimal(sheet, request));
    if (request->revisions && request->revisions->source == TRIANGLE)
        kept_weigh_together(&kept, &request->revisions->delays.names, !request->rates);
    kept.imports = unasked && !layout->stream ? UNASKED : AS_NAMED;
    kept.verbatim = sheet->own && layout->stream;
    if (request->denominator)
        kept_name_denominator(&kept, request->denominator);
    return kept;
}

static Columns find_kept(Kept *kept, const Sheet *sheet, const Layout *layout, bool first) {
    bool has_place = first || strings_find(&kept->names, text_of("imported")) >= 0;
    bool only_here = layout->offers_imported && !has_place && kept->imports != GIVEN_UP;
    bool only_earlier = !layout->offers_imported && kept->imports == UNASKED;
    if (only_here || only_earlier)
        kept_give_up_imported(kept, "is not in every file");
    if (kept->imported != NO_COLUMN && layout->counts.count > 1)
        fail_usage("in a wide table 'imported' would stand for many counts at once; reshape it to "
                   "a row per region and date");
    Columns columns = {0};
    for (size_t i = 0; i < kept->names.count; i++)
        columns_add(&columns, i >= kept->end_shown ? NO_COLUMN
                              : i < kept->first_shown
                                  ? sheet_column(sheet, kept->names.items[i])
                                  : sheet_require(sheet, kept->names.items[i], "check --keep"));
    return columns;
}

/* Lower for a column that is likelier to say why two rows share a date: words before numbers,
 * measures last, and few values before many. */
static size_t label_rank(const Sheet *sheet, int column) {
    bool wordy = sheet->sample.contents[column] == HOLDS_WORDS;
    if (!wordy &&
        senses_of(sheet->columns.items[column]) & (SAYS_CASES | SAYS_POSITIVE | SAYS_OTHER_MEASURE))
        return RANK_OF_MEASURES;
    Dictionary values = {0};
    for (size_t i = 0; i < sheet->sample.count; i++)
        dictionary_add(&values, record_field(&sheet->sample.rows[i].record, column));
    size_t rank = values.count + (wordy ? 0 : sheet->sample.count);
    if (sheet->sample.contents[column] != HOLDS_DATE && values.count >= LEAST_IDENTIFIERS &&
        2 * values.count > sheet->sample.count)
        rank = RANK_OF_MEASURES;
    dictionary_free(&values);
    return rank;
}

static void add_labels(Witnesses *witnesses, const Sheet *sheet, const Layout *layout) {
    witnesses_start_file(witnesses);
    size_t next = 0;
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        if (next < layout->counts.count && layout->counts.items[next] == i)
            next++;
        else if (!columns_have(&layout->dates, i))
            witnesses_add_label(witnesses, sheet->columns.items[i], i, label_rank(sheet, i));
    }
}

typedef struct {
    Harvest harvest;
    Buffer date_name;
    bool by_level;
} Gathering;

static bool any_says(const Sheet *sheet, const Columns *columns, const char *list) {
    for (size_t i = 0; i < columns->count; i++) {
        Words words = words_of(text_of(sheet->columns.items[columns->items[i]]));
        if (words_include(&words, list))
            return true;
    }
    return false;
}

static const char SAMPLE_WORDS[] = "sample sampled sampling collect collected collection "
                                   "concentration conc copies gc load wastewater ct cq";

static bool speaks_of_samples(const Sheet *sheet, const Layout *layout, const Request *request) {
    if (any_says(sheet, &layout->dates, "period month"))
        return false;
    return any_says(sheet, &layout->dates, SAMPLE_WORDS) ||
           any_says(sheet, &layout->counts, SAMPLE_WORDS) || request->log_scale == SCALE_CYCLES ||
           layout->limit_column != NO_COLUMN;
}

/* A 'week_end_date' or a 'weekly_mean' is of a whole week, even if samples were behind it. */
static bool speaks_of_weeks(const Sheet *sheet, const Layout *layout) {
    return any_says(sheet, &layout->dates, "weekend weekending weekstart") ||
           (layout->dates.count == 1 &&
            names_weeks(sheet->columns.items[layout->dates.items[0]])) ||
           (any_says(sheet, &layout->counts, "weekly") &&
            !any_says(sheet, &layout->dates, SAMPLE_WORDS));
}

/* A 'total' of tests is as often the day's as the running one. */
static Hint hint_of_denominator(const char *name) {
    Senses senses = senses_of(name);
    return senses & SAYS_CUMULATIVE ? HINT_CUMULATIVE : senses & SAYS_NEW ? HINT_DAILY : HINT_NONE;
}

static bool is_dated_by_start(const Sheet *sheet, const Layout *layout) {
    for (size_t i = 0; i < layout->dates.count; i++)
        if (names_start(sheet->columns.items[layout->dates.items[i]]))
            return true;
    return false;
}

/* What the first file decides for all. */
static void begin(Gathering *gathering, const Sheet *sheet, const Layout *layout,
                  const Request *request) {
    Buffer *name = &gathering->date_name;
    for (size_t i = 0; i < layout->dates.count; i++)
        put_format(name, "%s%s", i ? "-" : "", sheet->columns.items[layout->dates.items[i]]);
    if (name->length == 0)
        put_string(name, "the date");
    gathering->harvest.dates = (DateColumn){.name = buffer_string(name),
                                            .format = request->date_format,
                                            .year = request->year,
                                            .has_options = true,
                                            .from_1904 = sheet->from_1904,
                                            .takes_months = true,
                                            .may_mix = !request->line_list};
    if (!request->date_format && (layout->month_then_day || sheet->own))
        gathering->harvest.dates.format = sheet->own ? "day" : "mdy";
    gathering->by_level = true;

    Reports *reports = &gathering->harvest.reports;
    reports->stream = layout->stream;
    reports->line_list = request->line_list;
    reports->hint = layout->hint;
    reports->rates = request->rates;
    reports->sampled = request->rates && speaks_of_samples(sheet, layout, request);
    reports->weekly_levels = request->rates && !layout->stream && speaks_of_weeks(sheet, layout);
    reports->denominator_hint =
        request->denominator ? hint_of_denominator(request->denominator) : HINT_NONE;
    reports->dated_by_start = is_dated_by_start(sheet, layout);
    reports->kept = open_kept(sheet, layout, request);
}

static void check_agreement(Reports *reports, const Sheet *sheet, const Layout *layout,
                            const Request *request) {
    if (has_unit(sheet, layout) && strings_find(&reports->kept.names, text_of("unit")) < 0)
        fail_at(sheet->file, 0,
                "this stream has a column 'unit', unlike %s; do not join rates with counts",
                reports->files.items[0]);
    if (layout->stream != reports->stream)
        fail_at(sheet->file, 0,
                "this is %sa cases stream, unlike %s; clean each file first, and "
                "then join the results with cases-clean",
                layout->stream ? "" : "not ", reports->files.items[0]);
    if (is_dated_by_start(sheet, layout) != reports->dated_by_start && !request->own_periods &&
        !request->line_list)
        fail_at(sheet->file, sheet->header_line,
                "of this file and %s, only one dates its reports by their first days; clean each "
                "first, and then join the results with cases-clean",
                reports->files.items[0]);
    bool daily = layout->hint == HINT_DAILY || reports->hint == HINT_DAILY;
    if (daily && (layout->hint == HINT_CUMULATIVE || reports->hint == HINT_CUMULATIVE))
        fail_at(sheet->file, sheet->header_line,
                "of this file and %s, one has daily and one cumulative counts; clean each first, "
                "and then join the results with cases-clean",
                reports->files.items[0]);
    if (layout->hint != reports->hint)
        reports->hint = HINT_NONE;
}

static bool same_names(const Strings *a, const Strings *b) {
    for (size_t i = 0; i < a->count && a->count == b->count; i++)
        if (strcmp(a->items[i], b->items[i]) != 0)
            return false;
    return a->count == b->count;
}

static void read_file(Gathering *gathering, const char *path, const Request *request,
                      Strings *last_header) {
    Reports *reports = &gathering->harvest.reports;
    Sheet *sheet = sheet_open_part(path, request->encoding, request->sheet);
    if (request->revisions)
        request = revision_plan_adapt(request->revisions, sheet, request);
    Layout layout = layout_find(sheet, request);
    if (!same_names(&sheet->columns, last_header)) {
        layout_note(&layout, sheet);
        warn_of_report_dates(&layout, sheet, request);
    }
    if (reports->files.count == 0)
        begin(gathering, sheet, &layout, request);
    check_agreement(reports, sheet, &layout, request);
    strings_add(&reports->files, sheet->file);
    gathering->by_level &= layout.by_level;
    reports->rows_are_series |= layout.shape == COLUMN_PER_DATE;
    reports->surely_cumulative |=
        layout.counts.count == 1 &&
        senses_of(sheet->columns.items[layout.counts.items[0]]) & SAYS_CUMULATIVE;
    add_labels(&reports->witnesses, sheet, &layout);

    Columns kept = find_kept(&reports->kept, sheet, &layout, reports->files.count == 1);
    harvest_sheet(&gathering->harvest, sheet, &layout, &kept, request);
    columns_free(&kept);
    layout_close(&layout);
    free_names(last_header);
    *last_header = sheet->columns;
    sheet->columns = (Strings){0};
    sheet_close(sheet);
}

/* Until now a report has the keys of its first and last dates. */
static int span_of(const Reports *reports, const DateColumn *dates, size_t index) {
    const DateEntry *last = &dates->entries[reports->items[index].day];
    if (reports->spans[index] == NO_SPAN)
        return dates->weekly || dates->monthly || dates->mixed ? last->span : NO_SPAN;
    const DateEntry *first = &dates->entries[reports->spans[index]];
    if (first->day > last->day) {
        Origin origin = report_origin(reports, &reports->items[index]);
        fail_at(origin.file, origin.line,
                "the period ends before it starts; correct the dates, or give --dated end");
    }
    return last->day - first->day + first->span;
}

static bool keeps_to_one_weekday(const Reports *reports) {
    for (size_t i = 1; i < reports->count; i++)
        if ((reports->items[i].day - reports->items[0].day) % WEEK != 0)
            return false;
    return true;
}

static void settle_dates(Reports *reports, DateColumn *dates, const Request *request) {
    date_column_settle(dates);
    if (request->year && !dates->used_year)
        fail_usage("the dates %s, so --year does not apply; leave it out",
                   dates->numbered ? "are day numbers" : "have their years");
    if (dates->monthly || dates->mixed)
        reports_keep_spans(reports);
    for (size_t i = 0; i < reports->count; i++) {
        if (reports->spans)
            reports->spans[i] = span_of(reports, dates, i);
        reports->items[i].day = date_column_date(dates, reports->items[i].day).day;
    }
    reports->monthly = dates->monthly;
    reports->numbered = dates->numbered;
    reports->weekly = dates->weekly;
    reports->date_reading = dates->reading;
    reports->weekly_levels =
        reports->weekly_levels && !reports->spans && keeps_to_one_weekday(reports);
}

Reports read_reports(Strings paths, const Request *request) {
    if (paths.count > MOST_FILES)
        fail_usage("there are more files than the limit of %d; join them with cat", MOST_FILES);
    Gathering gathering = {0};
    Harvest *harvest = &gathering.harvest;
    Strings header = {0};
    for (size_t i = 0; i < paths.count; i++)
        read_file(&gathering, paths.items[i], request, &header);
    if (harvest->reports.count == 0)
        fail_at(input_name(paths.items[0]), 0, "no row has a date and a count; check %s",
                request->where.count > 0 ? "--where" : "the file");
    if (request->revisions && request->revisions->request.hub_series)
        require_one_target(&harvest->groupings, harvest->reports.files.items[0]);
    settle_dates(&harvest->reports, &harvest->dates, request);
    if (harvest->reports.rates && !harvest->reports.stream && !request->cumulative)
        replace_stand_ins(&harvest->reports);
    separate_hidden_series(&harvest->reports, &harvest->keys, &harvest->groupings, request);
    groupings_free(&harvest->groupings);
    name_regions(&harvest->reports, &harvest->keys, gathering.by_level, request->revisions);
    kept_settle(&harvest->reports.kept);

    free_names(&header);
    date_column_free(&harvest->dates);
    dictionary_free(&harvest->keys);
    free(harvest->first_dates);
    buffer_free(&gathering.date_name);
    return harvest->reports;
}
