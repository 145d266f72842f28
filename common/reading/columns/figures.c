#include "reading/columns/figures.h"

#include <math.h>
#include <stdlib.h>

#include "reading/columns/vocabulary.h"
#include "reading/sheet/date_spelling.h"
#include "reading/sheet/detection_limit.h"

enum { LEAST_REPEATS = 7 }; /* a count other than 0 hardly stays the same for over a week */

enum { NO_DATA = -2, FIRST_OF_REGION = -1 };

static bool holds_data(const Sheet *sheet, const Layout *layout, const Record *row) {
    int column = layout->dates.items[layout->dates.count - 1];
    Text date = record_field(row, column);
    Content content = content_of(date);
    return content != HOLDS_NOTHING && !is_total(date) &&
           (content != HOLDS_WORDS || sheet->sample.contents[column] == HOLDS_WORDS);
}

/* For each row, the one before it of the same region. */
static int *link_rows(const Sheet *sheet, const Layout *layout) {
    const Sample *sample = &sheet->sample;
    int *before = allocate(sample->count, sizeof *before);
    int *latest = allocate(sample->count, sizeof *latest);
    Dictionary regions = {0};
    Buffer key = {0};
    for (size_t row = 0; row < sample->count; row++) {
        const Record *record = &sample->rows[row].record;
        before[row] = NO_DATA;
        if (!holds_data(sheet, layout, record))
            continue;
        key.length = 0;
        for (size_t i = 0; i < layout->regions.count; i++) {
            put_text(&key, record_field(record, layout->regions.items[i]));
            put_char(&key, '\t');
        }
        size_t known = regions.count, region = (size_t)dictionary_add(&regions, buffer_text(&key));
        before[row] = region == known ? FIRST_OF_REGION : latest[region];
        latest[region] = (int)row;
    }
    buffer_free(&key);
    dictionary_free(&regions);
    free(latest);
    return before;
}

static void add_field(Figures *figures, Text field, double *previous) {
    Numeral numeral;
    Text figure = figure_of(field);
    if (figure.length > 2 && *figure.start == '(' && figure.start[figure.length - 1] == ')')
        figure = (Text){figure.start + 1, figure.length - 2};
    if (!scan_numeral(figure, &numeral) && figures->unread++ == 0)
        figures->first_unread = field;
    double value = numeral.value;
    if (isnan(value))
        return;
    figures->sum += value;
    figures->least = figures->filled ? fmin(figures->least, value) : value;
    figures->largest = fmax(figures->largest, value);
    figures->filled++;
    figures->fractional += value != floor(value);
    figures->percents += field.length > 0 && field.start[field.length - 1] == '%';
    figures->in_step += value == *previous + 1;
    figures->rises += value > *previous;
    figures->falls += value < *previous;
    *previous = value;
    Spelling spelling;
    figures->dates += scan_spelling(field, &spelling) && is_coded_date(spelling);
}

static Figures measure(const Sample *sample, int column, const int *before,
                       const Request *request) {
    Figures figures = {0};
    double previous = NAN;
    size_t rows = 0, repeats = 0, changes = 0;
    for (size_t row = 0; row < sample->count; row++) {
        Text field = record_field(&sample->rows[row].record, column);
        rows += before[row] != NO_DATA;
        if (before[row] == NO_DATA || strings_find(&request->missing, field) >= 0)
            continue;
        Text limit;
        if (request->log_scale == SCALE_CYCLES && is_past_last_cycle(field, &limit))
            field = limit;
        add_field(&figures, request->rates ? limit_or_itself(field) : field, &previous);
        if (before[row] == FIRST_OF_REGION)
            continue;
        bool same = text_equal(field, record_field(&sample->rows[before[row]].record, column));
        repeats += same;
        changes += !same;
    }
    figures.constant =
        changes == 0 && repeats >= LEAST_REPEATS && figures.least > 0 && 2 * figures.filled > rows;
    return figures;
}

Figures *figures_of(const Sheet *sheet, const Layout *layout, const Request *request) {
    Figures *figures = allocate(sheet->columns.count, sizeof *figures);
    int *before = link_rows(sheet, layout);
    for (size_t i = 0; i < sheet->columns.count; i++)
        figures[i] = measure(&sheet->sample, (int)i, before, request);
    free(before);
    return figures;
}

/* What a running total gained in the sample, with an average row's worth for the first. */
static double gain_of(const Figures *figures) {
    if (figures->filled < 2)
        return figures->sum;
    double gain = figures->largest - figures->least;
    return gain + fmin(figures->least, gain / (double)(figures->filled - 1));
}

double share_of_whole(const Figures *figures, int whole, const Columns *parts, Pairing pairing) {
    double total = pairing == WHOLE_RUNS ? gain_of(&figures[whole]) : figures[whole].sum, sum = 0;
    for (size_t i = 0; i < parts->count; i++) {
        const Figures *part = &figures[parts->items[i]];
        sum += pairing == PARTS_RUN ? gain_of(part) : part->sum;
    }
    return total > 0 ? sum / total : 0;
}
