/* Two columns are the ends of a period if they are named alike but for that. */
#include "reading/columns/find.h"
#include "reading/revisions/revision_plan.h"
#include "reading/sheet/words.h"

enum { BOUNDS = SAYS_START | SAYS_END };

typedef struct {
    Senses bound;  /* SAYS_START, SAYS_END, both or neither */
    Words subject; /* what else the name says: "week" of 'week_start' */
} Bounded;

static Bounded read_name(const char *name) {
    Words words = words_of(text_of(name));
    Bounded found = {0};
    Text rest = text_of(words.text);
    size_t length = 0;
    for (Text word; text_split(&rest, ' ', &word);) {
        Senses senses = text_is(word, "first")  ? SAYS_START
                        : text_is(word, "last") ? SAYS_END
                                                : senses_of_text(word);
        found.bound |= senses & BOUNDS;
        if (!(senses & (BOUNDS | SAYS_DATE | SAYS_FILLER))) {
            memcpy(found.subject.text + length, word.start, word.length);
            length += word.length;
        }
    }
    return found;
}

bool never_changes(const Sample *sample, int column) {
    for (size_t i = 1; i < sample->count; i++)
        if (!text_equal(record_field(&sample->rows[i].record, column),
                        record_field(&sample->rows[0].record, column)))
            return false;
    return true;
}

static bool are_copies(const Sample *sample, int one, int other) {
    for (size_t i = 0; i < sample->count; i++)
        if (!text_equal(record_field(&sample->rows[i].record, one),
                        record_field(&sample->rows[i].record, other)))
            return false;
    return true;
}

/* The column itself; or, for a plain 'date', one that repeats it and says which end it is. */
static int with_bound(const Sheet *sheet, int column) {
    for (int i = 0; i < (int)sheet->columns.count && !read_name(sheet->columns.items[column]).bound;
         i++)
        if (are_copies(&sheet->sample, column, i) && read_name(sheet->columns.items[i]).bound)
            return i;
    return column;
}

static int other_end(const Sheet *sheet, const Bounded *own, const Request *request) {
    for (int i = 0; i < (int)sheet->columns.count && own->bound && own->bound != BOUNDS; i++) {
        Bounded other = read_name(sheet->columns.items[i]);
        Spelling first;
        if (other.bound == (own->bound ^ BOUNDS) &&
            strcmp(other.subject.text, own->subject.text) == 0 &&
            holds_dates(sheet, i, request, &first))
            return i;
    }
    return NO_COLUMN;
}

/* In a table of revisions or a triangle, --cumulative says only that a date's reports are totals so
 * far. */
static bool sums_over_dates(const Request *request) {
    Source source = request->revisions ? request->revisions->source : NO_REVISIONS;
    return request->cumulative && source != AS_OF_COLUMN && source != TRIANGLE;
}

static bool holds_ranges(const Sample *sample, int column) {
    Text first, last;
    for (size_t i = 0; i < sample->count; i++)
        if (split_date_range(record_field(&sample->rows[i].record, column), &first, &last))
            return true;
    return false;
}

bool find_start(Layout *layout, const Sheet *sheet, const Request *request) {
    Columns *dates = &layout->dates;
    if (dates->count == 1 && !request->line_list && holds_ranges(&sheet->sample, dates->items[0])) {
        layout->start_column = dates->items[0];
        return true;
    }
    if (dates->count == 0 || dates->count > 2 || request->line_list || request->own_periods ||
        sums_over_dates(request))
        return false;
    int own = with_bound(sheet, dates->items[0]);
    Bounded name = read_name(sheet->columns.items[own]);
    int other = other_end(sheet, &name, request);
    if (other == NO_COLUMN || (dates->count == 2 && dates->items[1] != other))
        return false;
    int start = name.bound == SAYS_START ? own : other, end = own + other - start;
    if (never_changes(&sheet->sample, start) && !never_changes(&sheet->sample, end))
        return false; /* the counts are the totals since then */
    layout->start_column = start;
    dates->items[0] = end;
    dates->count = 1;
    return true;
}
