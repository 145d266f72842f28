#include <math.h>
#include <stdlib.h>

#include "maths/counts/counts.h"
#include "plumbing/stream/output.h"
#include "plumbing/text/inert_text.h"
#include "reading/revisions/ledger.h"

enum { ALL_DIGITS = 15 };

typedef struct {
    const Ledger *ledger;
    const Kept *kept;
    Output output;
    bool *shown; /* for each kept column */
    bool any_shown, adds_unit;
    Text *cells, *constants; /* likewise */
    size_t rows, regions, changed_cells;
    size_t unpublished; /* regions of which nothing was known by --as-of */
    int last_span;
    bool spans_differ;
} Writer;

static Writer writer_open(const Ledger *ledger, const char *path) {
    const Kept *kept = &ledger->reports->kept;
    size_t width = kept->names.count;
    Writer writer = {.ledger = ledger,
                     .kept = kept,
                     .output = output_open(path),
                     .shown = allocate(width, sizeof(bool)),
                     .cells = allocate(width, sizeof(Text)),
                     .constants = allocate(width, sizeof(Text))};
    Buffer *header = &writer.output.buffer;
    put_string(header, "region\tdate\tas_of\tcases\tspan");
    for (size_t i = kept->first_shown; i < kept->end_shown; i++) {
        const char *name = kept->names.items[i];
        writer.shown[i] = strings_find(&ledger->plan->own_columns, text_of(name)) < 0;
        if (writer.shown[i] && strcmp(name, "as_of") == 0)
            fail_usage("revisions cannot have a further column called 'as_of'; check --keep");
        if (!writer.shown[i])
            continue;
        put_char(header, '\t');
        put_inert(header, text_of(name));
        writer.changed_cells += !is_inert(text_of(name));
        writer.any_shown = true;
    }
    writer.adds_unit = ledger->reports->rates && strings_find(&kept->names, text_of("unit")) < 0;
    put_string(header, writer.adds_unit ? "\tunit\n" : "\n");
    return writer;
}

static void load_cells(Writer *writer, const Listing *listing) {
    kept_cells(writer->kept, writer->ledger->reports->kept_rows[listing->row], writer->cells);
}

/* The kept values that are the same in all of the region's rows. Others are empty. */
static void find_constants(Writer *writer, Stretch region) {
    bool first = true;
    for (const Listing *listing = region.first; listing != region.end; listing++) {
        if (listing->row == NO_ROW)
            continue;
        load_cells(writer, listing);
        for (size_t i = 0; i < writer->kept->names.count; i++)
            if (first || !text_equal(writer->constants[i], writer->cells[i]))
                writer->constants[i] = first ? writer->cells[i] : text_of("");
        first = false;
    }
}

/* NAN if there is none. */
static double denominator_of(Writer *writer, const Listing *listing) {
    int column = writer->kept->denominator;
    if (column == NO_COLUMN || listing->row == NO_ROW)
        return NAN;
    load_cells(writer, listing);
    return kept_number(writer->kept, (size_t)column, writer->cells[column]);
}

/* Later stages repeat a further column on each day of a report, so a denominator is given by day.
 */
static void put_kept_cells(Writer *writer, const Listing *listing) {
    Buffer *row = &writer->output.buffer;
    bool own = listing->row != NO_ROW && !writer->ledger->reports->line_list;
    if (own)
        load_cells(writer, listing);
    for (size_t i = 0; i < writer->kept->names.count; i++) {
        if (!writer->shown[i])
            continue;
        put_char(row, '\t');
        if ((int)i == writer->kept->imported)
            put_number(row,
                       isnan(listing->imported) ? NAN
                                                : fmax(fmin(listing->imported, listing->count), 0),
                       ALL_DIGITS);
        else if ((int)i == writer->kept->denominator && own &&
                 writer->ledger->plan->source != REVISIONS_STREAM)
            put_number(row, denominator_of(writer, listing) / listing->span, COUNT_DIGITS);
        else
            writer->changed_cells +=
                !put_kept(row, writer->kept, i, own ? writer->cells[i] : writer->constants[i]);
    }
}

static void put_listing(Writer *writer, const Listing *listing) {
    const Reports *reports = writer->ledger->reports;
    Buffer *row = &writer->output.buffer;
    if (fabs(listing->count) > MOST_CASES && !reports->rates)
        fail_at(reports->files.items[0], 0, "the count for %s is past the limit of 1e15; check it",
                day_text(reports, listing->date).text);
    put_text(row, dictionary_text(&reports->regions, writer->ledger->regions[listing->region]));
    put_char(row, '\t');
    put_date(row, (Date){listing->date, reports->numbered});
    put_char(row, '\t');
    put_date(row, (Date){listing->as_of, reports->numbered});
    put_char(row, '\t');
    put_number(row, listing->count, reports->stream ? ALL_DIGITS : COUNT_DIGITS);
    put_char(row, '\t');
    put_integer(row, listing->span);
    if (writer->any_shown)
        put_kept_cells(writer, listing);
    put_string(row, writer->adds_unit ? "\trate\n" : "\n");
    output_drain(&writer->output);
    writer->spans_differ |= writer->rows++ > 0 && listing->span != writer->last_span;
    writer->last_span = listing->span;
}

static bool is_same(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static bool is_change(Writer *writer, const Listing *region_first, const Listing *listing) {
    return listing == region_first || listing[-1].date != listing->date ||
           !is_same(listing[-1].count, listing->count) ||
           !is_same(listing[-1].imported, listing->imported) ||
           !is_same(denominator_of(writer, listing - 1), denominator_of(writer, listing));
}

/* Changes are written, and for a day on which nothing changed, its last listing: that it was
 * published at all tells how complete the counts are. The caller frees the result. */
static bool *choose_listings(Writer *writer, Stretch region) {
    size_t count = (size_t)(region.end - region.first);
    int first = region.first->as_of, last = first;
    for (const Listing *listing = region.first; listing != region.end; listing++) {
        first = listing->as_of < first ? listing->as_of : first;
        last = listing->as_of > last ? listing->as_of : last;
    }
    bool *chosen = allocate(count, sizeof *chosen);
    bool *has_row = allocate((size_t)(last - first) + 1, sizeof *has_row);
    for (size_t i = 0; i < count; i++) {
        chosen[i] = is_change(writer, region.first, &region.first[i]);
        has_row[region.first[i].as_of - first] |= chosen[i];
    }
    for (size_t i = count; i-- > 0;) {
        chosen[i] |= !has_row[region.first[i].as_of - first];
        has_row[region.first[i].as_of - first] = true;
    }
    free(has_row);
    return chosen;
}

static Stretch wanted_dates(Stretch region, const Policy *policy) {
    while (region.first != region.end && policy->has_from && region.first->date < policy->from.day)
        region.first++;
    while (region.first != region.end && policy->has_to && region.end[-1].date > policy->to.day)
        region.end--;
    return region;
}

static void put_region(Writer *writer, Stretch region) {
    if (writer->any_shown)
        find_constants(writer, region);
    region = wanted_dates(region, writer->ledger->policy);
    if (region.first == region.end)
        return;
    bool *chosen = choose_listings(writer, region);
    const Policy *policy = writer->ledger->policy;
    size_t rows = writer->rows;
    for (const Listing *listing = region.first; listing != region.end; listing++)
        if ((chosen[listing - region.first] || writer->ledger->plan->source == REVISIONS_STREAM) &&
            !(policy->has_as_of && listing->as_of > policy->as_of.day))
            put_listing(writer, listing);
    free(chosen);
    *(writer->rows > rows ? &writer->regions : &writer->unpublished) += 1;
    progress(writer->regions, "regions");
}

void write_listings(const Ledger *ledger, const char *path) {
    Writer writer = writer_open(ledger, path);
    for (Stretch rest = all_of(&ledger->listings), region; next_region(&rest, &region);)
        put_region(&writer, region);
    if (writer.rows == 0)
        fail_at(
            ledger->reports->files.items[0], 0,
            "no count is left to write; check the file, and --from, --to, --as-of and --select");
    output_close(&writer.output);
    if (writer.unpublished > 0)
        note("left out %zu region%s with nothing published by --as-of", writer.unpublished,
             plural(writer.unpublished));
    if (writer.changed_cells > 0)
        note("changed %zu kept cell%s that a spreadsheet would not take as text",
             writer.changed_cells, plural(writer.changed_cells));
    if (writer.spans_differ && ledger->request->keep.count > 0 && !ledger->request->denominator &&
        ledger->plan->source != REVISIONS_STREAM)
        note("warning: the reports differ in length, and a kept column is repeated on each of "
             "their days; if one is a denominator, divide it by its report's days first");
    note("wrote %zu revision%s in %zu region%s; cases-nowcast turns them into cases", writer.rows,
         plural(writer.rows), writer.regions, plural(writer.regions));
    free(writer.shown);
    free(writer.cells);
    free(writer.constants);
}
