#include "reading/json/json_table.h"

#include <stdlib.h>

#include "plumbing/text/dictionary.h"
#include "reading/json/json_lists.h"
#include "reading/sheet/number_column.h"
#include "reading/sheet/records.h"

enum {
    ALL_DIGITS = 15,
    MOST_DEPTH = 10,                /* of objects in a record */
    MOST_SLOTS = 100 * 1000 * 1000, /* records times keys */
    MOST_KEY_BYTES = 1000,
    LONGEST_ARRAY_SHOWN = 200
};

/* A stretch of `cell_text`. */
typedef struct {
    size_t start, length;
    size_t record; /* that it belongs to, from 1 */
} Cell;

typedef struct {
    const char *file;
    Dictionary keys;
    Buffer rows; /* each with the keys that were known by then */
    long *lines; /* of the header, and then of each record */
    size_t records, line_capacity;
    bool share_lines, has_spelt_numbers;

    /* The record in hand. */
    Buffer path, cell_text;
    Cell *cells;
    size_t cell_capacity;
} Flat;

static void put_on_one_line(Buffer *buffer, const char *string) {
    for (const char *c = string; *c; c++)
        put_char(buffer, (char)((unsigned char)*c < ' ' ? ' ' : *c));
}

static void put_cell(Flat *table, const json_t *value) {
    Buffer *text = &table->cell_text;
    size_t start = text->length;
    Numeral numeral;
    if (json_is_string(value)) {
        put_on_one_line(text, json_string_value(value));
        if (scan_numeral(text_trim(text_of(json_string_value(value))), &numeral))
            table->has_spelt_numbers |= numeral.doubtful || numeral.decimal == ',';
    } else if (json_is_real(value)) {
        put_number(text, json_real_value(value), ALL_DIGITS);
        if (scan_numeral((Text){text->bytes + start, text->length - start}, &numeral) &&
            numeral.doubtful)
            put_char(text, '0'); /* 1.2340 cannot be a thousand, whatever the strings are like */
    } else if (!json_is_null(value)) {
        size_t length =
            json_dumpb(value, buffer_room(text, LONGEST_ARRAY_SHOWN), LONGEST_ARRAY_SHOWN,
                       JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(ALL_DIGITS));
        if (length <= LONGEST_ARRAY_SHOWN)
            text->length += length;
        else
            put_string(text, "[...]");
    }
}

static void add_cell(Flat *table, const json_t *value, long line) {
    size_t known = table->keys.count;
    size_t column = (size_t)dictionary_add(&table->keys, buffer_text(&table->path));
    if (table->keys.count > MOST_FIELDS || table->path.length > MOST_KEY_BYTES)
        fail_at(
            table->file, line,
            "the records have more keys than the limit of %d, or one longer than %d bytes; pick "
            "some with jq",
            MOST_FIELDS, MOST_KEY_BYTES);
    table->cells = reserve(table->cells, &table->cell_capacity, column + 1, sizeof(Cell));
    if (column < known && table->cells[column].record == table->records)
        fail_at(table->file, line, "the record has '%.*s' twice; remove one with jq",
                SHOWN(buffer_text(&table->path)));
    size_t start = table->cell_text.length;
    put_cell(table, value);
    table->cells[column] = (Cell){start, table->cell_text.length - start, table->records};
}

/* GeoJSON, ArcGIS, Opendatasoft and Elasticsearch put a record's own keys one level down. */
static json_t *wrapped_members(const json_t *record) {
    static const char *const WRAPPERS[] = {"properties", "attributes", "fields", "_source"};
    for (size_t i = 0; i < LENGTH(WRAPPERS); i++)
        if (json_is_object(json_object_get(record, WRAPPERS[i])))
            return json_object_get(record, WRAPPERS[i]);
    return NULL;
}

/* The keys of any other object inside a record become columns such as 'cases.new'. */
/* NOLINTNEXTLINE(misc-no-recursion): MOST_DEPTH bounds it */
static void add_members(Flat *table, json_t *object, int depth, long line) {
    size_t length = table->path.length;
    const char *key;
    json_t *value, *wrapped = depth == 0 ? wrapped_members(object) : NULL;
    json_object_foreach(object, key, value) {
        bool nested = json_is_object(value) && depth < MOST_DEPTH;
        table->path.length = length;
        if (value != wrapped) {
            bool namesake = json_object_get(wrapped, key) != NULL;
            put_string(&table->path, length > 0 ? "." : namesake ? "outer." : "");
            put_on_one_line(&table->path, key);
        }
        if (nested)
            add_members(table, value, depth + 1, line);
        else
            add_cell(table, value, line);
    }
}

static void add_record(Flat *table, JsonCursor *cursor) {
    long line = cursor->line;
    json_t *record = cursor_value(cursor);
    if (!json_is_object(record))
        fail_at(table->file, line,
                "an item of the JSON is not a record with keys; reshape it with jq to "
                "[{\"date\": \"2024-01-31\", \"cases\": 5}, ...]");
    table->lines = reserve(table->lines, &table->line_capacity, ++table->records + 1, sizeof(long));
    table->lines[0] = 0;
    table->lines[table->records] = line;
    table->share_lines |= line == table->lines[table->records - 1];
    table->path.length = table->cell_text.length = 0;
    add_members(table, record, 0, line);
    json_decref(record);
    if (table->keys.count > MOST_SLOTS / table->records)
        fail_at(table->file, line,
                "written out, the records are past the limit of %d cells; pick some keys with jq",
                MOST_SLOTS);
    for (size_t i = 0; i < table->keys.count; i++) {
        Cell cell = table->cells[i];
        put_string(&table->rows, i > 0 ? "\t" : "");
        if (cell.record == table->records && cell.length > 0)
            put_text(&table->rows, (Text){table->cell_text.bytes + cell.start, cell.length});
    }
    put_char(&table->rows, '\n');
}

static void add_array(Flat *table, JsonCursor *cursor) {
    cursor_expect(cursor, '[');
    for (bool more = !cursor_takes(cursor, ']'); more; more = cursor_continues(cursor, ']'))
        add_record(table, cursor);
}

static void add_all(Flat *table, JsonCursor cursor, PartChoice choice) {
    if (cursor_sees(&cursor, '{') && find_record_list(&cursor, choice)) {
        add_array(table, &cursor);
        return;
    }
    if (choice.wanted)
        note("%s: there is only one list of records, so --sheet does not apply to it", table->file);
    while (cursor.rest.length > 0)
        (cursor_sees(&cursor, '[') ? add_array : add_record)(table, &cursor);
}

/* The header, and the rows filled up to its width. */
static Buffer all_lines(const Flat *table) {
    Buffer lines = {0};
    for (size_t i = 0; i < table->keys.count; i++) {
        put_text(&lines, dictionary_text(&table->keys, (int)i));
        put_char(&lines, i + 1 < table->keys.count ? '\t' : '\n');
    }
    Text rest = {table->rows.bytes, table->rows.length - 1};
    for (Text row; text_split(&rest, '\n', &row);) {
        size_t fields = 1;
        for (size_t i = 0; i < row.length; i++)
            fields += row.start[i] == '\t';
        put_text(&lines, row);
        for (; fields < table->keys.count; fields++)
            put_char(&lines, '\t');
        put_char(&lines, '\n');
    }
    return lines;
}

Buffer json_table(const char *file, Text json, PartChoice choice, Provenance *provenance) {
    Flat table = {.file = file};
    add_all(&table, cursor_open(file, json), choice);
    if (table.keys.count == 0)
        fail_at(file, 0, "the JSON has no records; check the download");
    for (size_t i = 1; i <= table.records && table.share_lines; i++)
        table.lines[i] = (long)i;
    note("%s: JSON with %zu record%s%s", file, table.records, plural(table.records),
         table.share_lines ? ", which messages number as if each were a line" : "");
    *provenance = (Provenance){
        .has_cells = true, .plain_numbers = !table.has_spelt_numbers, .json_lines = table.lines};
    Buffer lines = all_lines(&table);
    dictionary_free(&table.keys);
    buffer_free(&table.rows);
    buffer_free(&table.path);
    buffer_free(&table.cell_text);
    free(table.cells);
    return lines;
}
