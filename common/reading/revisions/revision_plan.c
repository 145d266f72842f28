#include "reading/revisions/revision_plan.h"

#include "reading/revisions/hub_series.h"
#include "reading/revisions/snapshot_files.h"

/* With `flags` it is a cases stream that has kept a column of that name. */
static bool is_revisions_stream(const Sheet *sheet, const Request *request) {
    bool named = sheet_has(sheet, "region") && sheet_has(sheet, "date") &&
                 sheet_has(sheet, "as_of") && sheet_has(sheet, "cases");
    return named && !sheet_has(sheet, "flags") &&
           (sheet->habits.delimiter == '\t' || sheet_has(sheet, "span")) && !request->line_list &&
           !request->wide && !request->cumulative && !request->cases_column &&
           request->date_columns.count == 0;
}

static Source source_of(const RevisionPlan *plan, const Sheet *sheet, const Request *request,
                        const DelayColumns *delays) {
    if (plan->snapshots)
        return SNAPSHOTS;
    if (plan->as_of_column || wants_hub_revisions(sheet, request))
        return AS_OF_COLUMN;
    if (is_revisions_stream(sheet, request))
        return REVISIONS_STREAM;
    bool overruled = request->cases_column || request->wide || request->line_list;
    return delays->names.count > 0 && !overruled ? TRIANGLE : NO_REVISIONS;
}

static void keep_too(RevisionPlan *plan, const char *name) {
    char *copy = text_copy(text_of(name));
    strings_add(&plan->own_columns, copy);
    if (strings_find(&plan->request.keep, text_of(name)) < 0)
        strings_add(&plan->request.keep, copy);
}

static void make_plan(RevisionPlan *plan, const Sheet *sheet, const Request *request) {
    plan->first_file = sheet->file;
    plan->request = *request;
    plan->request.keep = (Strings){0};
    for (size_t i = 0; i < request->keep.count; i++)
        strings_add(&plan->request.keep, request->keep.items[i]);
    if (is_hub_series(sheet, request))
        adapt_to_hub_series(&plan->request, sheet);
    if (plan->source == REVISIONS_STREAM) {
        plan->request.stream = true;
        plan->has_span = sheet_has(sheet, "span");
        if (request->keep.count > 0)
            keep_too(plan, "as_of");
        else /* all are kept */
            strings_add(&plan->own_columns, text_copy(text_of("as_of")));
    } else if (plan->source == AS_OF_COLUMN) {
        int column = sheet_require(sheet, plan->as_of_column ? plan->as_of_column : "as_of",
                                   "check --as-of-column");
        keep_too(plan, sheet->columns.items[column]);
        plan->request.not_the_date = plan->own_columns.items[0];
    } else if (plan->source == TRIANGLE) {
        for (size_t i = 0; i < plan->delays.names.count; i++)
            keep_too(plan, plan->delays.names.items[i]);
        plan->request.cases_column = plan->own_columns.items[0];
    }
}

const Request *revision_plan_adapt(RevisionPlan *plan, const Sheet *sheet, const Request *request) {
    DelayColumns delays = find_delay_columns(sheet);
    Source source = source_of(plan, sheet, request, &delays);
    if (!plan->first_file) {
        plan->source = source;
        plan->delays = delays;
        make_plan(plan, sheet, request);
        return &plan->request;
    }
    if (source != plan->source ||
        (source == TRIANGLE && delays.names.count != plan->delays.names.count))
        fail_at(sheet->file, sheet->header_line,
                "this file and %s do not hold revisions in the same way; clean each first, and "
                "then join the results with cases-clean",
                plan->first_file);
    free_names(&delays.names);
    return &plan->request;
}

uint64_t publication_key(const RevisionPlan *plan, const Reports *reports, const Report *report) {
    int day = 0;
    if (plan->source == SNAPSHOTS)
        snapshot_day(report_origin(reports, report).file, &day);
    if (plan->source != AS_OF_COLUMN)
        return (uint64_t)day;
    int column = strings_find(&reports->kept.names, text_of(plan->own_columns.items[0]));
    if (column < 0)
        return 0;
    return text_hash(
        kept_cell(&reports->kept, reports->kept_rows[report - reports->items], column));
}

void revision_plan_free(RevisionPlan *plan) {
    free_names(&plan->delays.names);
    free_names(&plan->own_columns);
    strings_free(&plan->request.keep);
}
