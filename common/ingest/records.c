/* libcsv is given one record at a time, so that a stray quote cannot swallow the rest of the file
 * and line numbers stay true. A line without quotes needs no parser. */
#include "ingest/records.h"

#include <csv.h>

#include "ingest/delimiter.h"

enum { DIALECT_BYTES = 128 * 1024, CSV_GROWTH = 16 * 1024 };

Records records_open(const char *path, const char *encoding) {
    Records records = {.decoder = decoder_open(path, encoding), .next.line = 1};
    while (records.decoder.text.length < DIALECT_BYTES && decoder_more(&records.decoder))
        continue;
    Text start = buffer_text(&records.decoder.text);
    records.record.file = records.decoder.file;
    records.own = text_starts_with(start, "region\tdate\tcases\tspan\tflags");
    if (records.own) {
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

static inline void add_field(Records *records, Text field) {
    Record *record = &records->record;
    if (record->count == records->field_capacity)
        record->fields =
            reserve(record->fields, &records->field_capacity, record->count + 1, sizeof field);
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

static void split_plain(Records *records, Text line) {
    start_record(records, line);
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
    ((Records *)context)->row_ended = true;
}

static int is_padding(unsigned char c) {
    return c == ' ';
}

/* False unless the text is a whole record. */
static bool split_quoted(Records *records, Text text, unsigned char options) {
    struct csv_parser parser;
    csv_init(&parser, options);
    csv_set_delim(&parser, (unsigned char)records->delimiter);
    csv_set_space_func(&parser, is_padding);
    csv_set_blk_size(&parser, text.length < CSV_GROWTH ? text.length + 1 : CSV_GROWTH);
    start_record(records, text);
    records->row_ended = false;
    size_t used = csv_parse(&parser, text.start, text.length, on_field, on_row_end, records);
    csv_free(&parser);
    return used == text.length && records->row_ended;
}

static bool has_odd_quotes(Text line) {
    bool odd = false;
    for (size_t i = 0; i < line.length; i++)
        odd ^= line.start[i] == '"';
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
    bool quoted = !records->own && memchr(line.start, '"', line.length);
    bool odd = quoted && has_odd_quotes(line);
    if (odd && read_several_lines(records, line.length))
        return;
    line.start = records->decoder.text.bytes + records->next.offset; /* it may have moved */
    if (!quoted || !split_quoted(records, line, 0)) {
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
    record->line = records->next.line;
    record->unclosed = false;
    read_record(records, line);
    if (record->count > MOST_FIELDS)
        fail_at(record->file, record->line,
                "the row has %zu columns, past the limit of %d; split the table", record->count,
                MOST_FIELDS);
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
