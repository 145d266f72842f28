#include "plumbing/stream/table.h"

#include <stdlib.h>

static Text read_header(Table *table) {
    SplitLine header;
    uint32_t unused[SPARE_STARTS];
    if (!lines_next(&table->lines, &header, unused, 0))
        fail_at(table->lines.file, 0,
                "the input is empty; check the file, or the stage that should have written it");
    table->row.file = table->lines.file;
    table->row.line = table->lines.number;
    return header.text;
}

static void name_columns(Table *table, Text header) {
    table->header = text_copy(header);
    table->names = text_copy(header);
    Text rest = text_of(table->names);
    for (Text name; text_split(&rest, '\t', &name);) {
        if (table->columns.count == MOST_COLUMNS)
            fail_at(table->row.file, table->row.line,
                    "there are more than %d columns; read wide files with cases-clean",
                    MOST_COLUMNS);
        if (strings_find(&table->columns, name) >= 0)
            fail_at(table->row.file, table->row.line,
                    "two columns are named '%.*s'; rename or remove one", SHOWN(name));
        table->names[name.start + name.length - table->names] = '\0';
        strings_add(&table->columns, name.start);
    }
}

Table *table_open(Strings paths) {
    Table *table = allocate(1, sizeof *table);
    table->paths = paths;
    table->lines = lines_open(paths.items[0]);
    table->next_path = 1;
    name_columns(table, read_header(table));
    table->starts = allocate(table->columns.count + SPARE_STARTS, sizeof *table->starts);
    table->row.starts = table->starts;
    table->row.columns = &table->columns;
    return table;
}

int table_column(const Table *table, const char *name) {
    return strings_find(&table->columns, text_of(name));
}

int table_require(const Table *table, const char *name, const char *remedy) {
    int column = table_column(table, name);
    if (column == NO_COLUMN && (*table->header == '"' || strstr(table->header, "\t\"")))
        fail_at(table->row.file, table->row.line,
                "the names of the columns are in quotes, which streams do not have; in R, write "
                "it with write.table(x, sep = \"\\t\", quote = FALSE, row.names = FALSE)");
    if (column == NO_COLUMN)
        fail_at(table->row.file, table->row.line, "there is no column '%s'%s; %s", name,
                table->columns.count == 1 ? " (the header has no tabs)" : "", remedy);
    return column;
}

static bool open_next_file(Table *table) {
    if (table->next_path >= table->paths.count)
        return false;
    lines_close(&table->lines);
    table->lines = lines_open(table->paths.items[table->next_path++]);
    if (!text_is(read_header(table), table->header))
        fail_at(table->row.file, table->row.line,
                "the columns differ from those of %s; run the files one at a time",
                input_name(table->paths.items[0]));
    return true;
}

const Row *table_peek(Table *table) {
    table->peeked = table_next(table) ? PEEKED_ROW : PEEKED_END;
    return table->peeked == PEEKED_ROW ? &table->row : NULL;
}

bool table_next(Table *table) {
    if (table->peeked) {
        bool found = table->peeked == PEEKED_ROW;
        table->peeked = UNPEEKED;
        return found;
    }
    SplitLine line;
    size_t wanted = table->columns.count;
    while (!lines_next(&table->lines, &line, table->starts, wanted))
        if (!open_next_file(table))
            return false;
    table->row.text = line.text.start;
    table->row.line = table->lines.number;
    if (line.fields != wanted)
        fail_at(table->row.file, table->row.line,
                "the row has %zu field%s and the header %zu; separate fields by single tabs and "
                "write NA for missing values",
                line.fields, plural(line.fields), wanted);
    table->starts[wanted] = (uint32_t)line.text.length + 1;
    return true;
}

void table_close(Table *table) {
    lines_close(&table->lines);
    strings_free(&table->columns);
    free(table->header);
    free(table->names);
    free(table->starts);
    free(table);
}

void row_reject(const Row *row, int column, const char *complaint) {
    Text field = row_text(row, column);
    const char *name = row->columns->items[column];
    if (text_is(field, name))
        fail_at(row->file, row->line,
                "the header is repeated; name the files as arguments instead of joining them");
    fail_at(row->file, row->line, "%s is '%.*s', %s", name, SHOWN(field), complaint);
}

double row_any_number(const Row *row, int column) {
    Text field = row_text(row, column);
    double value;
    if (parse_field_number(field, &value))
        return value;
    if (!is_na(field))
        row_reject(row, column, "not a number; write it like 1234.5, or NA if it is missing");
    return NAN;
}

Date row_date(const Row *row, int column) {
    Date date;
    if (!parse_date(row_text(row, column), &date))
        row_reject(row, column,
                   "not YYYY-MM-DD or a day number; write it so, or read counts with cases-clean");
    return date;
}
