#include "plumbing/formats/panel_input.h"

#include <math.h>
#include <stdlib.h>

#include "plumbing/stream/region.h"
#include "plumbing/stream/seen.h"

typedef struct {
    Panel *panel;
    int *columns; /* by variable */
    int flags_column;
    Strings omitted_flags;
    bool *met; /* for each of those */
    size_t omitted;
} Reader;

static bool is_omitted(const Reader *reader, const Row *row) {
    if (reader->omitted_flags.count == 0)
        return false;
    Text rest = row_text(row, reader->flags_column);
    bool omitted = false;
    for (Text word; text_split(&rest, ',', &word);) {
        int found = strings_find(&reader->omitted_flags, word);
        if (found >= 0)
            omitted = reader->met[found] = true;
    }
    return omitted;
}

/* A word that is none of ours may be the user's own, but then some row should have it. */
static void account_for_flags(const Reader *reader) {
    const Strings *words = &reader->omitted_flags;
    for (size_t i = 0; i < words->count; i++)
        if (!reader->met[i] && !parse_flags(text_of(words->items[i])))
            note("warning: no estimate is flagged '%.*s'; check the spelling in --omit-flags",
                 SHOWN(text_of(words->items[i])));
    if (words->count > 0)
        note("--omit-flags made %s missing in %zu row%s", reader->panel->variables.items[RESPONSE],
             reader->omitted, plural(reader->omitted));
}

static void read_row(Reader *reader, const Row *row, PanelRegion *region, size_t day) {
    for (size_t variable = 0; variable < reader->panel->variables.count; variable++) {
        int column = reader->columns[variable];
        if (column == NO_COLUMN)
            continue;
        double value = row_number(row, column);
        if (fabs(value) > MOST_PANEL_VALUE)
            row_reject(row, column, "past the limit of 1e100; give it in larger units");
        if (variable == RESPONSE && !isnan(value) && is_omitted(reader, row)) {
            value = NAN;
            reader->omitted++;
        }
        series_days(&region->series[variable], region->days)[day] = value;
        if (day + 1 == region->days)
            series_compact(&region->series[variable], region->days);
    }
}

static void read_days(Reader *reader, Table *table) {
    Regions *regions = regions_open(table);
    Region region = {0};
    while (regions_next(regions, &region)) {
        PanelRegion *added =
            panel_add_region(reader->panel, region.name, region.first, region.days);
        for (size_t day = 0; day < region.days; day++) {
            Row row = region_row(&region, day);
            read_row(reader, &row, added, day);
        }
    }
    region_free(&region);
    regions_close(regions);
}

static void read_one_row_each(Reader *reader, Table *table, int region_column) {
    Seen seen = {0};
    while (table_next(table)) {
        const Row *row = &table->row;
        Text name = row_text(row, region_column);
        if (!seen_add(&seen, name))
            fail_at(row->file, row->line,
                    "region '%.*s' has a second row, but there is no date column; keep one row per "
                    "region, as r0-estimate writes for a single --method",
                    SHOWN(name));
        read_row(reader, row, panel_add_region(reader->panel, name, (Date){0}, 1), 0);
    }
    seen_free(&seen);
}

void panel_read(Panel *panel, Table *table, Strings omitted_flags) {
    int region_column = table_require(
        table, "region", "give TSV as rt-summarize writes it; other files go in --covariates");
    table_require(table, panel->variables.items[RESPONSE],
                  "name the column to explain with --response");
    if (panel->first_fixed > FIRST_LAGGED)
        table_require(table, "date", "--lagged needs a row for each day");
    if (omitted_flags.count > 0)
        table_require(table, "flags", "leave out --omit-flags");

    Reader reader = {
        panel,         allocate(panel->variables.count, sizeof(int)), table_column(table, "flags"),
        omitted_flags, allocate(omitted_flags.count, sizeof(bool)),   0};
    for (size_t variable = 0; variable < panel->variables.count; variable++)
        reader.columns[variable] = table_column(table, panel->variables.items[variable]);
    panel->dated = table_column(table, "date") != NO_COLUMN;
    if (panel->dated)
        read_days(&reader, table);
    else
        read_one_row_each(&reader, table, region_column);
    account_for_flags(&reader);
    free(reader.met);
    free(reader.columns);
}
