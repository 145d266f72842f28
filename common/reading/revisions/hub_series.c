#include "reading/revisions/hub_series.h"

#include "reading/columns/filter.h"
#include "reading/columns/vocabulary.h"
#include "reading/sheet/words.h"

bool is_hub_series(const Sheet *sheet, const Request *request) {
    return sheet_has(sheet, "observation") &&
           (sheet_has(sheet, "target") || sheet_has(sheet, "as_of")) && !sheet->own &&
           !request->cases_column && !request->wide && !request->line_list;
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

void adapt_to_hub_series(Request *request, const Sheet *sheet) {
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
