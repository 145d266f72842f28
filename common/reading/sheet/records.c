/* libcsv is given one record at a time, so that a stray quote cannot swallow the rest of the file
 * and line numbers stay true. What follows the last quote of a line needs no parser. */
#include "reading/sheet/records.h"

#include <csv.h>

#include "reading/sheet/delimiter.h"

enum { DIALECT_BYTES = 128 * 1024, CSV_GROWTH = 16 * 1024 };

/* Whether the header is one that our tools write. */
static bool starts_as_stream(Text start) {
    static const char *const HEADERS[] = {
        "region\tdate\tcases\tspan\tflags", "region\tdate\tas_of\tcases\tspan",
        "region\tdate\tcases\tflags", "region\torigin\tdate\tspan"};
    for (size_t i = 0; i < LENGTH(HEADERS); i++)
        if (text_starts_with(start, HEADERS[i]))
            return true;
    return false;
}

Records records_open(const char *path, const char *encoding, PartChoice part) {
    Records records = {.decoder = decoder_open(path, encoding, part), .next.line = 1};
    while (records.decoder.text.length < DIALECT_BYTES && decoder_more(&records.decoder))
        continue;
    Text start = buffer_text(&records.decoder.text);
    records.record.file = records.decoder.file;
    /* With CRLF it has been through a spreadsheet, which adds quotes. */
    records.own = text_starts_with(start, "region\tdate\tcases\tspan\tflags") &&
                  !records.decoder.has_returns && !records.decoder.provenance.is_workbook &&
                  !records.decoder.provenance.json_lines;
    records.must_end = starts_as_stream(start) && !records.decoder.has_returns;
    if (records.own || records.decoder.provenance.has_cells) {
        records.delimiter = '\t';
    } else if (text_starts_with(start, "sep=") && start.length > 5 && start.start[5] == '\n' &&
               strchr("\t;|,", start.start[4])) { /* Excel's way to declare it */
        records.delimiter = start.start[4];
        records.next = (Bookmark){6, 2};
    } else {
        records.delimiter = find_delimiter(start);
    }
    return records;
}

/* The line at `offset`, with its newline. It is valid until a later one is fetched. */
static bool fetch_line(Records *records, size_t offset, Text *line) {
    const Buffer *text = &records->decoder.text;
    if (offset == text->length && !decoder_more(&records->decoder))
        return false;
    const char *start = text->bytes + offset, *end = memchr(start, '\n', text->length - offset);
    *line = (Text){start, (size_t)(end - start) + 1};
    return true;
}

static void grow_fields(Records *records) {
    Record *record = &records->record;
    if (record->count == MOST_FIELDS)
        fail_at(record->file, record->line,
                "the row has more columns than the limit of %d; split the table", MOST_FIELDS);
    records->field_capacity =
        2 * record->count + 16 < MOST_FIELDS ? 2 * record->count + 16 : MOST_FIELDS;
    record->fields = reallocate(record->fields, records->field_capacity, sizeof(Text));
}

static inline void add_field(Records *records, Text field) {
    Record *record = &records->record;
    if (record->count == records->field_capacity)
        grow_fields(records);
    if (field.length > 0 && (field.start[0] == ' ' || field.start[field.length - 1] == ' '))
        field = text_trim(field);
    record->fields[record->count++] = field;
}

/* Copies text to `unquoted`, where room has been made, with spaces for tabs and newlines. */
static Text flatten(Records *records, Text text) {
    char *copy = records->unquoted.bytes + records->unquoted.length;
    for (size_t i = 0; i < text.length; i++)
        copy[i] = (char)(text.start[i] == '\t' || text.start[i] == '\n' ? ' ' : text.start[i]);
    records->unquoted.length += text.length;
    return (Text){copy, text.length};
}

static void start_record(Records *records, Text text) {
    records->record.count = 0;
    records->unquoted.length = 0;
    buffer_room(&records->unquoted, text.length);
}

/* Adds the fields of a line, or of the rest of one. */
static void split_plain(Records *records, Text line) {
    line.length--;
    if (records->delimiter != '\t' && memchr(line.start, '\t', line.length))
        line = flatten(records, line);
    const char *start = line.start, *end = start + line.length, delimiter = records->delimiter;
    for (const char *c = start; c < end; c++)
        if (*c == delimiter) {
            add_field(records, (Text){start, (size_t)(c - start)});
            start = c + 1;
        }
    add_field(records, (Text){start, (size_t)(end - start)});
}

static void on_field(void *bytes, size_t length, void *context) {
    Text field = {bytes, length};
    if (length >= 3 && text_starts_with(field, "=\"") && field.start[length - 1] == '"')
        field = (Text){field.start + 2, length - 3}; /* ="01" keeps a zero in a spreadsheet */
    add_field(context, flatten(context, field));
}

static void on_row_end(int terminator, void *context) {
    (void)terminator;
    ((Records *)context)->rows_ended++;
}

static int is_padding(unsigned char c) {
    return c == ' ';
}

/* The length of the text up to the end of the last field that has a quote. */
static size_t quoted_length(Text text, char delimiter) {
    size_t length = text.length - 1;
    for (size_t i = length; text.start[i] != '"'; i--)
        length = text.start[i] == delimiter ? i : length;
    return length;
}

/* False unless the text, which has a quote, is a whole record. */
static bool split_quoted(Records *records, Text text, unsigned char options) {
    struct csv_parser parser;
    csv_init(&parser, options);
    csv_set_delim(&parser, (unsigned char)records->delimiter);
    csv_set_space_func(&parser, is_padding);
    size_t length = quoted_length(text, records->delimiter);
    csv_set_blk_size(&parser, length < CSV_GROWTH ? length + 1 : CSV_GROWTH);
    start_record(records, text);
    records->rows_ended = 0;
    bool whole = csv_parse(&parser, text.start, length, on_field, on_row_end, records) == length &&
                 csv_parse(&parser, "\n", 1, on_field, on_row_end, records) == 1 &&
                 records->rows_ended == 1;
    csv_free(&parser);
    if (whole && length + 1 < text.length)
        split_plain(records, (Text){text.start + length + 1, text.length - length - 1});
    return whole;
}

static bool has_odd_quotes(Text line) {
    bool odd = false;
    for (Text part; text_split(&line, '"', &part) && line.start;)
        odd = !odd;
    return odd;
}

/* Reads a record whose first line leaves a quote open, if it is well formed. */
static bool read_several_lines(Records *records, size_t first_length) {
    Bookmark end = {records->next.offset + first_length, records->next.line + 1};
    Text line;
    do {
        if (end.offset - records->next.offset > MOST_ROW_BYTES ||
            !fetch_line(records, end.offset, &line))
            return false;
        end = (Bookmark){end.offset + line.length, end.line + 1};
    } while (!has_odd_quotes(line));
    Text text = {records->decoder.text.bytes + records->next.offset,
                 end.offset - records->next.offset};
    if (!split_quoted(records, text, CSV_STRICT))
        return false;
    records->next = end;
    return true;
}

static void read_record(Records *records, Text line) {
    bool quoted = !records->own && !records->decoder.provenance.has_cells &&
                  memchr(line.start, '"', line.length);
    bool odd = quoted && has_odd_quotes(line);
    if (odd && read_several_lines(records, line.length))
        return;
    line.start = records->decoder.text.bytes + records->next.offset; /* it may have moved */
    if (!quoted || !split_quoted(records, line, 0)) {
        start_record(records, line);
        split_plain(records, line);
        records->record.unclosed = odd;
    }
    records->next = (Bookmark){records->next.offset + line.length, records->next.line + 1};
}

bool records_next(Records *records) {
    Record *record = &records->record;
    size_t start = records->next.offset;
    Text line;
    if (!fetch_line(records, start, &line))
        return false;
    const long *json_lines = records->decoder.provenance.json_lines;
    record->line = json_lines ? json_lines[records->next.line - 1] : records->next.line;
    record->unclosed = false;
    read_record(records, line);
    if (records->must_end && records_unterminated(records))
        fail_at(record->file, record->line,
                "the last line has no newline, so the stream was cut off; rerun the stage that "
                "wrote it, or end the line");

    for (size_t i = 0; records->next.offset - start > MOST_FIELD_BYTES && i < record->count; i++)
        if (record->fields[i].length > MOST_FIELD_BYTES)
            fail_at(record->file, record->line,
                    "field %zu is longer than the limit of %d MiB; check the quotes on this line",
                    i + 1, MOST_FIELD_BYTES >> 20);
    return true;
}

bool records_unterminated(const Records *records) {
    return records->decoder.unterminated && records->next.offset == records->decoder.text.length;
}

void records_forget(Records *records) {
    Buffer *text = &records->decoder.text;
    size_t left = text->length - records->next.offset;
    if (left >= records->next.offset) /* moving it would cost more than it frees */
        return;
    memmove(text->bytes, text->bytes + records->next.offset, left);
    text->length = left;
    records->next.offset = 0;
}

void records_close(Records *records) {
    decoder_close(&records->decoder);
    buffer_free(&records->unquoted);
    free(records->record.fields);
}
