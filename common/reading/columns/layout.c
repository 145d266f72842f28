#include "reading/columns/layout.h"

#include <stdlib.h>

#include "reading/columns/find.h"
#include "reading/sheet/words.h"

static bool has_stream_columns(const Sheet *sheet) {
    return sheet_has(sheet, "region") && sheet_has(sheet, "date") && sheet_has(sheet, "cases");
}

static bool has_rate_unit(const Sheet *sheet) {
    int unit = strings_find(&sheet->columns, text_of("unit"));
    return unit >= 0 && text_is(record_field(&sheet->sample.rows[0].record, unit), "rate");
}

/* `span` and `flags` are optional in a stream, but without `span` only tabs suggest one. */
static bool is_stream(const Sheet *sheet, const Request *request) {
    bool marked =
        request->stream || sheet_has(sheet, "span") ||
        ((sheet_has(sheet, "flags") || has_rate_unit(sheet)) && sheet->habits.delimiter == '\t');
    return has_stream_columns(sheet) && marked && !request->cumulative && !request->line_list &&
           !request->wide &&
           (!request->cases_column || strcmp(request->cases_column, "cases") == 0);
}

static int find_imported(const Layout *layout, const Sheet *sheet) {
    if (layout->shape == COLUMN_PER_DATE || layout->shape == COLUMN_PER_REGION)
        return NO_COLUMN;
    int found = NO_COLUMN, namesakes = 0;
    for (int i = 0; i < (int)sheet->columns.count; i++)
        if (same_words(text_of(sheet->columns.items[i]), text_of("imported"))) {
            found = i;
            namesakes++;
        }
    Words cases = words_of(
        text_of(layout->counts.count > 0 ? sheet->columns.items[layout->counts.items[0]] : ""));
    bool apart = words_include(&cases, "local locally domestic autochthonous indigenous");
    return namesakes != 1 || apart || columns_have(&layout->counts, found) ||
                   columns_have(&layout->regions, found) || columns_have(&layout->dates, found)
               ? NO_COLUMN
               : found;
}

/* A column that is empty in the sample may have numbers further down. */
static bool may_hold_numbers(const Sheet *sheet, int column) {
    for (size_t i = 0; i < sheet->sample.count; i++)
        if (content_of(record_field(&sheet->sample.rows[i].record, column)) == HOLDS_NUMBER)
            return true;
    return sheet->sample.contents[column] == HOLDS_NOTHING && !sheet->sample.whole &&
           *sheet->columns.items[column];
}

/* In a line list, the cases of places that are not told apart are added up without a sign. */
static bool is_worth_naming(const Layout *layout, const Sheet *sheet, int column) {
    const char *name = sheet->columns.items[column];
    if (layout->shape == COLUMN_PER_REGION ||
        (layout->shape == COLUMN_PER_DATE && column > layout->counts.items[0]))
        return *name || sheet->sample.contents[column] != HOLDS_NOTHING;
    return may_hold_numbers(sheet, column) ||
           (layout->shape == ROW_PER_CASE && senses_of(name) & ANY_PLACE);
}

static void find_left_out(Layout *layout, const Sheet *sheet, const Request *request) {
    Columns kept = columns_kept(sheet, request);
    int imported = request->rates ? NO_COLUMN : find_imported(layout, sheet);
    layout->offers_imported = imported != NO_COLUMN;
    /* Those among or after the dates are the likelier to be missed, and so go first. */
    size_t next = 0, first = layout->shape == COLUMN_PER_DATE ? (size_t)layout->counts.items[0] : 0;
    for (size_t step = 0; step < sheet->columns.count && !layout->stream; step++) {
        int i = (int)((first + step) % sheet->columns.count);
        if (next < layout->counts.count && layout->counts.items[next] == i)
            next++;
        else if (!columns_have(&layout->dates, i) && !columns_have(&layout->regions, i) &&
                 !columns_have(&kept, i) && i != imported && i != layout->start_column &&
                 i != layout->limit_column && i != layout->verdict_column &&
                 is_worth_naming(layout, sheet, i))
            columns_add(&layout->left_out, i);
    }
    columns_free(&kept);
}

Layout layout_find(const Sheet *sheet, const Request *request) {
    if (sheet->sample.count == 0)
        fail_at(sheet->file, sheet->header_line,
                "there is a header but no data; check the download or the command before");
    Layout layout = {.start_column = NO_COLUMN,
                     .limit_column = NO_COLUMN,
                     .verdict_column = NO_COLUMN,
                     .unit_column = NO_COLUMN,
                     .stream = is_stream(sheet, request)};
    if (request->limit_column)
        layout.limit_column = sheet_require(sheet, request->limit_column, "check --limit-column");
    if (layout.stream && request->date_columns.count == 0)
        columns_add(&layout.dates, sheet_column(sheet, "date"));
    else
        find_dates(&layout, sheet, request);
    find_regions(&layout, sheet, request);
    if (layout.shape != COLUMN_PER_DATE)
        find_counts(&layout, sheet, request);
    else if (request->cases_column)
        fail_usage("%s has a column per date, so --cases-column does not apply; pick rows with "
                   "--where",
                   sheet->file);
    find_laboratory(&layout, sheet, request);
    find_left_out(&layout, sheet, request);
    if (request->hub_totals)
        layout.hint = HINT_CUMULATIVE;
    if (layout.hint == HINT_NONE && (layout.start_column != NO_COLUMN || request->hub_series))
        layout.hint = HINT_DAILY;
    if (layout.hint == HINT_NONE && has_stream_columns(sheet) && sheet->habits.delimiter == '\t')
        layout.hint = HINT_STREAM;
    return layout;
}

static void put_role(Buffer *buffer, const char *role, const Sheet *sheet, const Columns *columns) {
    if (columns->count == 0)
        return;
    put_format(buffer, "; %s ", role);
    put_columns(buffer, sheet, columns);
}

static void put_column(Buffer *buffer, const char *role, const Sheet *sheet, int column) {
    put_role(buffer, role, sheet, &(Columns){&column, column != NO_COLUMN, 0});
}

void layout_note(const Layout *layout, const Sheet *sheet) {
    Buffer text = {0};
    bool wide = layout->shape == COLUMN_PER_DATE || layout->shape == COLUMN_PER_REGION;
    if (wide)
        put_format(&text, "a column per %s (%zu)",
                   layout->shape == COLUMN_PER_DATE ? "date" : "region", layout->counts.count);
    else if (layout->shape == ROW_PER_CASE)
        put_string(&text, "a line list");
    else
        put_string(&text, layout->regions.count ? "a row per region and date" : "a single series");
    put_role(&text, "dates in", sheet, &layout->dates);
    put_column(&text, "first days in", sheet, layout->start_column);
    put_role(&text, "regions in", sheet, &layout->regions);
    if (!wide)
        put_role(&text, "cases in", sheet, &layout->counts);
    put_column(&text, "detection limits in", sheet, layout->limit_column);
    put_column(&text, "non-detects marked in", sheet, layout->verdict_column);
    put_role(&text, "left out", sheet, &layout->left_out);
    if (layout->may_be_wide)
        put_string(&text, " (give --wide if there are regions among them)");
    note("%s: %s", sheet->file,
         layout->stream
             ? (sheet_has(sheet, "as_of") && !sheet_has(sheet, "flags") ? "a revisions stream"
                                                                        : "a cases stream")
             : buffer_string(&text));
    buffer_free(&text);
}

void layout_close(Layout *layout) {
    columns_free(&layout->dates);
    columns_free(&layout->regions);
    columns_free(&layout->counts);
    columns_free(&layout->left_out);
    free_names(&layout->region_names);
}
