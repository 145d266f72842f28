#include "reading/sheet/sample.h"

#include <math.h>
#include <stdlib.h>

#include "reading/sheet/date_spelling.h"
#include "reading/sheet/detection_limit.h"
#include "reading/sheet/number_column.h"
#include "reading/sheet/words.h"

enum {
    WORDS_PER_DATE = 2, /* that a short column of dates may hold: titles, header and footnotes */
    SAMPLE_ROWS = 500,
    SAMPLE_FIELDS = 20000,             /* or as many rows as hold this many fields, */
    LEAST_SAMPLE_ROWS = 20,            /* but at least this many, */
    SAMPLE_BYTES = 2 * MOST_ROW_BYTES, /* if they fit in this many bytes */
};

Text figure_of(Text field) {
    enum { LONGEST_WORDLESS = 6 }; /* "(n.a.)"; but "1 (North)" is a name */
    Text figure = without_extras(field);
    bool has_digit = field.length - figure.length <= LONGEST_WORDLESS + 1;
    for (size_t i = figure.length; i < field.length; i++)
        has_digit |= is_digit(field.start[i]);
    figure = has_digit ? figure : field;
    if (figure.length > 1 && figure.start[figure.length - 1] == '%')
        return text_trim((Text){figure.start, figure.length - 1});
    return figure;
}

Content content_of(Text field) {
    Numeral numeral;
    Spelling spelling;
    if (!scan_numeral(field, &numeral)) {
        Text first, last;
        if (scan_spelling(field, &spelling) || split_date_range(field, &first, &last))
            return HOLDS_DATE;
        if (!scan_numeral(figure_of(limit_or_itself(field)), &numeral))
            return HOLDS_WORDS;
    }
    return isnan(numeral.value) ? HOLDS_NOTHING : HOLDS_NUMBER;
}

/* The fields and their text share one block. */
static Record copy_record(const Record *record) {
    size_t size = record->count * sizeof(Text);
    for (size_t i = 0; i < record->count; i++)
        size += record->fields[i].length;
    Record copy = *record;
    copy.fields = allocate(size, 1);
    char *text = (char *)(copy.fields + copy.count);
    for (size_t i = 0; i < record->count; i++) {
        Text field = record->fields[i];
        copy.fields[i] = (Text){memcpy(text, field.start, field.length), field.length};
        text += field.length;
    }
    return copy;
}

static void judge_columns(Sample *sample) {
    size_t(*votes)[CONTENTS] = allocate(sample->width, sizeof *votes);
    bool point = false, comma = false;
    for (size_t row = 0; row < sample->count; row++) {
        const Record *record = &sample->rows[row].record;
        /* A lone field in a wider table is a title or a footnote. */
        if (sample->rows[row].filled == 1 && content_of(record->fields[0]) == HOLDS_WORDS)
            continue;
        for (size_t i = 0; i < record->count; i++) {
            Numeral numeral;
            scan_numeral(record->fields[i], &numeral);
            point |= numeral.decimal == '.';
            comma |= numeral.decimal == ',';
            votes[i][content_of(record->fields[i])]++;
        }
    }
    sample->decimal = (char)(point == comma ? 0 : point ? '.' : ',');
    for (size_t i = 0; i < sample->width; i++) {
        votes[i][HOLDS_NOTHING] = 0;
        if (votes[i][HOLDS_NUMBER] == 0)
            votes[i][HOLDS_DATE] *= WORDS_PER_DATE;
        sample->contents[i] = HOLDS_NOTHING;
        for (Content content = HOLDS_NUMBER; content < CONTENTS; content++)
            if (votes[i][content] > votes[i][sample->contents[i]])
                sample->contents[i] = content;
    }
    free(votes);
}

Sample sample_read(Records *records) {
    Sample sample = {.rows = allocate(SAMPLE_ROWS, sizeof *sample.rows)};
    size_t fields = 0;
    while (sample.count < SAMPLE_ROWS &&
           (fields < SAMPLE_FIELDS || sample.count < LEAST_SAMPLE_ROWS) &&
           records->next.offset < SAMPLE_BYTES) {
        sample.whole = !records_next(records);
        if (sample.whole)
            break;
        const Record *record = &records->record;
        size_t extent = record_extent(record), filled = 0;
        for (size_t i = 0; i < extent; i++)
            filled += record->fields[i].length > 0;
        if (filled == 0)
            continue;
        sample.rows[sample.count++] = (SampleRow){copy_record(record), records->next, filled};
        sample.width = record->count > sample.width ? record->count : sample.width;
        fields += record->count;
    }
    sample.contents = allocate(sample.width, sizeof *sample.contents);
    judge_columns(&sample);
    return sample;
}

void sample_drop(Sample *sample, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(sample->rows[i].record.fields);
    sample->count -= count;
    memmove(sample->rows, sample->rows + count, sample->count * sizeof *sample->rows);
    judge_columns(sample);
}

void sample_free(Sample *sample) {
    sample_drop(sample, sample->count);
    free(sample->rows);
    free(sample->contents);
}
