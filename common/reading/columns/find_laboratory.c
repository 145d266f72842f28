#include <stdlib.h>

#include "reading/columns/find.h"
#include "reading/samples/lab_names.h"
#include "reading/samples/verdicts.h"
#include "reading/sheet/words.h"

static bool is_taken(const Layout *layout, int column) {
    return columns_have(&layout->counts, column) || columns_have(&layout->dates, column) ||
           columns_have(&layout->regions, column);
}

static _Noreturn void fail_scale(const Sheet *sheet, long line, Text name, LogScale scale) {
    static const char *const CHOICES[] = {[SCALE_LOG_10] = "10 (or e, for natural ones)",
                                          [SCALE_LOG_E] = "e",
                                          [SCALE_LOG_2] = "2",
                                          [SCALE_CYCLES] = "ct"};
    fail_at(sheet->file, line,
            "'%.*s' sounds like %s; give --log-scale %s, or --log-scale none if the values are "
            "plain amounts",
            SHOWN(name), scale == SCALE_CYCLES ? "PCR cycles" : "logarithms", CHOICES[scale]);
}

static void refuse_logarithms(const Layout *layout, const Sheet *sheet, const Request *request) {
    for (size_t i = 0; i < layout->counts.count && layout->shape != COLUMN_PER_DATE; i++) {
        Text name = text_of(sheet->columns.items[layout->counts.items[i]]);
        LogScale scale = scale_named(name);
        bool wide = layout->counts.count > 1;
        /* CT may be Connecticut, and 'visit_ct' a count. */
        bool innocent = request->rates ? wide && name.length <= 3 : wide || scale == SCALE_CYCLES;
        if (scale != SCALE_UNSTATED && !innocent)
            fail_scale(sheet, sheet->header_line, name, scale);
    }
}

void refuse_logarithmic_unit(const Layout *layout, const Sheet *sheet) {
    Text unit = record_field(sheet->row, layout->unit_column);
    LogScale scale = scale_named(unit);
    if (scale != SCALE_UNSTATED)
        fail_scale(sheet, sheet->row->line, unit, scale);
}

/* The first, as the units of controls and flows follow that of the measurement. */
static int find_units(const Layout *layout, const Sheet *sheet) {
    for (int i = 0; i < (int)sheet->columns.count; i++)
        if (names_unit(sheet->columns.items[i]) && !is_taken(layout, i))
            return i;
    for (int i = 0; i < (int)sheet->columns.count; i++)
        if (names_scale(sheet->columns.items[i]) && sheet->sample.contents[i] == HOLDS_WORDS &&
            !is_taken(layout, i))
            return i;
    return NO_COLUMN;
}

/* A limit of detection goes before one of quantification. Of several alike, none is taken. */
static int find_limits(const Layout *layout, const Sheet *sheet, const Request *request) {
    int *claims = allocate(sheet->columns.count, sizeof *claims);
    bool logarithms = request->log_scale > SCALE_LINEAR;
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        const char *name = sheet->columns.items[i];
        if (names_limit(name) && sheet->sample.contents[i] == HOLDS_NUMBER &&
            !is_taken(layout, i) && i != layout->verdict_column && !names_non_detects(name) &&
            (scale_named(text_of(name)) != SCALE_UNSTATED) == logarithms)
            claims[i] = 1 + names_detection_limit(name);
    }
    Columns best = columns_scoring_best(sheet, claims);
    int column = best.count == 1 ? best.items[0] : NO_COLUMN;
    columns_free(&best);
    free(claims);
    return column;
}

/* Of several, it is not known which is about the values. */
static int find_verdicts(const Layout *layout, const Sheet *sheet) {
    int found = NO_COLUMN;
    for (int i = 0; i < (int)sheet->columns.count && layout->shape == ROW_PER_REPORT; i++) {
        if (is_taken(layout, i) || i == layout->limit_column || !holds_verdicts(sheet, i))
            continue;
        if (found != NO_COLUMN)
            return NO_COLUMN;
        found = i;
    }
    return found;
}

void find_laboratory(Layout *layout, const Sheet *sheet, const Request *request) {
    if (layout->stream && (request->limit_column || request->log_scale > SCALE_LINEAR))
        fail_usage("%s is a stream already, so --limit-column and --log-scale do not apply; give "
                   "them when the published file is read",
                   sheet->file);
    if (layout->stream || request->line_list)
        return;
    if (is_taken(layout, layout->limit_column) && request->limit_column)
        fail_usage("'%s' is the values, the date or the region; check --limit-column",
                   request->limit_column);
    if (request->log_scale == SCALE_UNSTATED)
        refuse_logarithms(layout, sheet, request);
    if (!request->rates || layout->shape == COLUMN_PER_DATE)
        return;
    layout->unit_column = find_units(layout, sheet);
    layout->verdict_column = find_verdicts(layout, sheet);
    if (!request->limit_column)
        layout->limit_column = find_limits(layout, sheet, request);
}
