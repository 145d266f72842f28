#include "ingest/sample.h"

#include <math.h>
#include <stdlib.h>

#include "ingest/numbers.h"
#include "ingest/spelling.h"

enum {
    SAMPLE_ROWS = 500,
    SAMPLE_FIELDS = 20000,             /* or as many rows as hold this many fields, */
    LEAST_SAMPLE_ROWS = 20,            /* but at least this many, */
    SAMPLE_BYTES = 2 * MOST_ROW_BYTES, /* if they fit in this many bytes */
    HEADER_CANDIDATES = 30, /* rows as wide as the table, among which the header is sought */
    LEAST_DATA_ROWS = 3     /* after which no header is to be expected */
};

Content content_of(Text field) {
    Numeral numeral;
    Spelling spelling;
    if (scan_numeral(field, &numeral))
        return isnan(numeral.value) ? HOLDS_NOTHING : HOLDS_NUMBER;
    return scan_spelling(field, &spelling) ? HOLDS_DATE : HOLDS_WORDS;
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
           records->next.offset < SAMPLE_BYTES && records_next(records)) {
        const Record *record = &records->record;
        size_t filled = 0;
        for (size_t i = 0; i < record->count; i++)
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

typedef struct {
    size_t alike;  /* numbers among numbers, and dates among dates */
    size_t unlike; /* what stands out among either; a word counts double */
} Contrast;

static Contrast contrast_of(const Sample *sample, const Record *record) {
    Contrast contrast = {0, 0};
    for (size_t i = 0; i < record->count; i++) {
        Content content = content_of(record->fields[i]), below = sample->contents[i];
        if (content == HOLDS_NOTHING || (below != HOLDS_NUMBER && below != HOLDS_DATE))
            continue;
        if (content == below)
            contrast.alike++;
        else
            contrast.unlike += content == HOLDS_WORDS ? 2 : 1;
    }
    return contrast;
}

/* The number of filled fields that half of the rows with several reach. */
static size_t usual_filling(const Sample *sample) {
    size_t usual = 1, several = 0;
    for (size_t i = 0; i < sample->count; i++)
        several += sample->rows[i].filled > 1;
    if (sample->contents[0] == HOLDS_DATE && 10 * several < sample->count)
        return 1; /* a bare list of dates */
    for (size_t i = 0; i < sample->count; i++) {
        size_t filled = sample->rows[i].filled, reaching = 0;
        for (size_t j = 0; j < sample->count && filled > usual; j++)
            reaching += sample->rows[j].filled >= filled;
        if (2 * reaching > several)
            usual = filled;
    }
    return usual;
}

/* A comment, or tags or units under the names. */
static bool is_aside(const Record *record) {
    return record->fields[0].length > 1 && strchr("#([", *record->fields[0].start);
}

/* Titles are narrower than the table, or stand out less than the header that follows them. */
size_t sample_find_header(const Sample *sample) {
    size_t usual = usual_filling(sample), header = 0, best = 0, candidates = 0, data_rows = 0;
    for (size_t i = 0; i < sample->count && candidates < HEADER_CANDIDATES; i++) {
        const SampleRow *row = &sample->rows[i];
        if (2 * row->filled <= usual && !(usual == 2 && row->record.fields[0].length == 0))
            continue;
        Contrast contrast = contrast_of(sample, &row->record);
        if (contrast.alike > 0 && contrast.unlike == 0 && candidates > 0 &&
            (best > 0 || ++data_rows == LEAST_DATA_ROWS))
            break;
        size_t score = contrast.alike > 0 ? 0 : contrast.unlike;
        bool takes_over = score > 0 && (score > best || (score == best && !is_aside(&row->record)));
        if (candidates++ == 0 || takes_over) {
            header = i;
            best = score;
        }
    }
    return header;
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
