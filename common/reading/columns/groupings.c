#include "reading/columns/groupings.h"

#include <stdlib.h>

#include "reading/columns/vocabulary.h"
#include "reading/samples/lab_names.h"
#include "reading/sheet/date_spelling.h"

enum { MOST_GROUPINGS = 64, MOST_VALUES = 20000, UNSEEN = -1 };

static bool is_used(const Layout *layout, int column) {
    return columns_have(&layout->counts, column) || columns_have(&layout->dates, column) ||
           columns_have(&layout->regions, column) || column == layout->start_column ||
           column == layout->limit_column || column == layout->verdict_column;
}

/* "1-2" has the shape of a date, but beside the real dates it is a label. */
static bool holds_yearless_pairs(const Sample *sample, int column) {
    Spelling first;
    return sample->contents[column] == HOLDS_DATE &&
           scan_spelling(record_field(&sample->rows[0].record, column), &first) &&
           first.form == SPELLED_NUMERIC && first.year == NO_YEAR;
}

static void add_grouping(Groupings *groupings, const Sheet *sheet, const Layout *layout,
                         const Request *request, int column, size_t first) {
    const char *name = sheet->columns.items[column];
    Content content =
        holds_yearless_pairs(&sheet->sample, column) ? HOLDS_WORDS : sheet->sample.contents[column];
    Grouping grouping = {.kind = OF_TEXT,
                         .of_units = column == layout->unit_column,
                         .column = column,
                         .first = first};
    if (names_site(name) && (content != HOLDS_NUMBER || layout->shape == ROW_PER_REPORT))
        grouping.kind = OF_SITES;
    else if (content == HOLDS_NUMBER && !names_code(name))
        grouping.kind = OF_NUMBERS;
    else if (content != HOLDS_WORDS && content != HOLDS_NUMBER)
        return;
    if (grouping.kind == OF_NUMBERS &&
        !(request->rates && senses_of(name) == SAYS_UNKNOWN && !names_side_figure(name)))
        return;
    grouping.name = text_copy(text_of(name));
    dictionary_add(&grouping.values, text_of(""));
    groupings->items =
        reserve(groupings->items, &groupings->capacity, groupings->count + 1, sizeof grouping);
    groupings->items[groupings->count++] = grouping;
}

static Grouping *grouping_named(const Groupings *groupings, const char *name) {
    for (size_t i = 0; i < groupings->count; i++)
        if (strcmp(groupings->items[i].name, name) == 0)
            return &groupings->items[i];
    return NULL;
}

void groupings_start_sheet(Groupings *groupings, const Sheet *sheet, const Layout *layout,
                           const Request *request, size_t first) {
    for (size_t i = 0; i < groupings->count; i++)
        groupings->items[i].column = NO_COLUMN;
    if (layout->stream || layout->shape == ROW_PER_CASE || layout->shape == COLUMN_PER_DATE)
        return;
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        if (is_used(layout, i))
            continue;
        Grouping *known = grouping_named(groupings, sheet->columns.items[i]);
        if (known && known->column == NO_COLUMN)
            known->column = i;
        else if (groupings->count < MOST_GROUPINGS)
            add_grouping(groupings, sheet, layout, request, i, first);
    }
}

static void give_up(Grouping *grouping) {
    free(grouping->of_report);
    grouping->of_report = NULL;
    grouping->given_up = true;
}

static void add_value(Grouping *grouping, const Reports *reports, Text text) {
    size_t last = reports->count - 1, region = (size_t)reports->items[last].region;
    grouping->of_region =
        reserve(grouping->of_region, &grouping->region_capacity, region + 1, sizeof(int));
    while (grouping->regions <= region)
        grouping->of_region[grouping->regions++] = UNSEEN;
    int usual = grouping->of_region[region], value = usual;
    if (usual == UNSEEN || !text_equal(text, dictionary_text(&grouping->values, usual)))
        value = dictionary_add(&grouping->values, text_is(text, "NA") ? text_of("") : text);
    if (usual == UNSEEN)
        grouping->of_region[region] = usual = value;
    if (value == usual && !grouping->of_report)
        return;
    size_t filled = grouping->of_report ? last : 0;
    grouping->of_report =
        reserve(grouping->of_report, &grouping->report_capacity, last + 1, sizeof(int));
    for (size_t i = filled; i < last; i++)
        grouping->of_report[i] =
            i < grouping->first ? 0 : grouping->of_region[reports->items[i].region];
    grouping->of_report[last] = value;
    if (grouping->values.count > MOST_VALUES && grouping->kind != OF_SITES)
        give_up(grouping);
}

void groupings_add(Groupings *groupings, const Reports *reports, const Record *row) {
    for (size_t i = 0; i < groupings->count; i++)
        if (!groupings->items[i].given_up)
            add_value(&groupings->items[i], reports, record_field(row, groupings->items[i].column));
}

void put_grouping_values(Buffer *buffer, const Grouping *grouping) {
    Strings values = {0};
    for (int i = 1; i < (int)grouping->values.count; i++)
        strings_add(&values, text_copy(dictionary_text(&grouping->values, i)));
    put_names(buffer, &values);
    free_names(&values);
}

void groupings_free(Groupings *groupings) {
    for (size_t i = 0; i < groupings->count; i++) {
        Grouping *grouping = &groupings->items[i];
        free(grouping->name);
        free(grouping->of_report);
        free(grouping->of_region);
        dictionary_free(&grouping->values);
    }
    free(groupings->items);
}
