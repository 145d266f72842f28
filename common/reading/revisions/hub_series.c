#include "reading/revisions/hub_series.h"

#include "reading/columns/filter.h"
#include "reading/columns/vocabulary.h"
#include "reading/sheet/words.h"

/* In other tables an 'observation' is a remark or a row's number, and the cases stand beside it. */
static bool holds_observations(const Sheet *sheet) {
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (says_only(senses_of(sheet->columns.items[i]), ABOUT_CASES, QUALIFIERS))
            return false;
    return sheet_has(sheet, "observation");
}

bool is_hub_series(const Sheet *sheet, const Request *request) {
    return holds_observations(sheet) && (sheet_has(sheet, "target") || sheet_has(sheet, "as_of")) &&
           !sheet->own && !request->cases_column && !request->wide && !request->line_list;
}

bool wants_hub_revisions(const Sheet *sheet, const Request *request) {
    size_t chosen = 0;
    for (size_t i = 0; i < request->where.count; i++)
        chosen += text_starts_with(text_of(request->where.items[i]), "as_of=");
    return is_hub_series(sheet, request) && sheet_has(sheet, "as_of") && chosen != 1 &&
           request->duplicates != DUPLICATES_LAST;
}

/* As in 'wk inc flu prop ed visits'. */
static bool names_share(Text target) {
    Words words = words_of(target);
    return names_rate(target) || words_include(&words, "perc");
}

/* The rows of the chosen target may all lie past the sample. */
static bool chooses_share(const Strings *where) {
    for (size_t i = 0; i < where->count; i++)
        if (text_starts_with(text_of(where->items[i]), "target=") &&
            names_share(text_of(where->items[i])))
            return true;
    return false;
}

static bool holds_rates(const Sheet *sheet, const Request *request) {
    int targets = sheet_column(sheet, "target"), values = sheet_column(sheet, "observation");
    Filter filter = filter_open(sheet, &request->where);
    size_t positive = 0, rates = 0;
    for (size_t i = 0; i < sheet->sample.count; i++) {
        const Record *row = &sheet->sample.rows[i].record;
        Numeral numeral;
        if (!filter_admits(&filter, row) || !scan_numeral(record_field(row, values), &numeral) ||
            !(numeral.value > 0))
            continue;
        positive++;
        rates += numeral.doubtful == '.' || numeral.value > floor(numeral.value) ||
                 names_share(record_field(row, targets));
    }
    filter_close(&filter);
    return chooses_share(&request->where) || 2 * rates > positive;
}

/* As in 'cum death'. */
static bool holds_totals(const Sheet *sheet, const Request *request) {
    bool chosen = false;
    Senses senses = 0;
    for (size_t i = 0; i < request->where.count; i++)
        if (text_starts_with(text_of(request->where.items[i]), "target=")) {
            chosen = true;
            senses |= senses_of(request->where.items[i]);
        }
    if (!chosen && sheet->sample.count > 0)
        senses = senses_of_text(
            record_field(&sheet->sample.rows[0].record, sheet_column(sheet, "target")));
    return senses & SAYS_CUMULATIVE;
}

void adapt_to_hub_series(Request *request, const Sheet *sheet) {
    request->hub_totals = holds_totals(sheet, request);
    request->hub_series = true;
    request->cases_column = "observation";
    request->rates = request->rates || holds_rates(sheet, request);
    note("%s: a hubverse time series of %s", sheet->file, request->rates ? "rates" : "counts");
}

void require_one_target(const Groupings *groupings, const char *file) {
    for (size_t i = 0; i < groupings->count; i++) {
        const Grouping *targets = &groupings->items[i];
        if (strcmp(targets->name, "target") != 0 || targets->values.count <= 2)
            continue;
        Buffer values = {0};
        put_grouping_values(&values, targets);
        fail_at(file, 0, "there are several targets, %s; choose one, as in --where 'target=%.*s'",
                buffer_string(&values), SHOWN(dictionary_text(&targets->values, 1)));
    }
}
