#include "stream/rewrite.h"

#include <stdlib.h>

/* A run of input columns, one new cell, or the flags. */
struct Piece {
    enum { FROM_INPUT, FROM_CELL, FROM_FLAGS } source;
    int first, last;
};

static void add_piece(Rewrite *rewrite, Buffer *header, const char *name, Piece piece) {
    Piece *next = rewrite->pieces + rewrite->piece_count;
    if (rewrite->piece_count > 0)
        put_char(header, '\t');
    put_string(header, name);
    if (rewrite->piece_count > 0 && piece.source == FROM_INPUT && next[-1].source == FROM_INPUT &&
        next[-1].last + 1 == piece.first) {
        next[-1].last = piece.last;
    } else {
        *next = piece;
        rewrite->piece_count++;
    }
}

Rewrite rewrite_plan(const Table *table, const Strings *drops, const Strings *writes,
                     Buffer *header) {
    Rewrite rewrite = {
        .pieces = allocate(table->columns.count + writes->count + 1, sizeof(Piece)),
        .cell_count = writes->count,
    };
    int flags = table_column(table, "flags");
    for (int i = 0; i < (int)table->columns.count; i++) {
        const char *name = table->columns.items[i];
        int written = strings_find(writes, text_of(name));
        if (i == flags)
            add_piece(&rewrite, header, name, (Piece){FROM_FLAGS, i, i});
        else if (written >= 0)
            add_piece(&rewrite, header, name, (Piece){FROM_CELL, written, written});
        else if (strings_find(drops, text_of(name)) < 0)
            add_piece(&rewrite, header, name, (Piece){FROM_INPUT, i, i});
    }
    if (flags == NO_COLUMN)
        add_piece(&rewrite, header, "flags", (Piece){FROM_FLAGS, NO_COLUMN, NO_COLUMN});
    for (int i = 0; i < (int)writes->count; i++)
        if (table_column(table, writes->items[i]) == NO_COLUMN)
            add_piece(&rewrite, header, writes->items[i], (Piece){FROM_CELL, i, i});
    put_char(header, '\n');
    return rewrite;
}

void rewrite_free(Rewrite *rewrite) {
    free(rewrite->pieces);
}

Rows rows_open(const Rewrite *rewrite) {
    return (Rows){.rewrite = rewrite,
                  .cell_starts = allocate(rewrite->cell_count + 1, sizeof(size_t))};
}

static Text cell_text(const Rows *rows, size_t index) {
    if (index >= rows->cell_count)
        return text_of("NA");
    const size_t *start = rows->cell_starts + index;
    return (Text){buffer_text(&rows->cells).start + start[0], start[1] - start[0]};
}

void rows_end(Rows *rows, const Region *region, size_t day, Flags added) {
    Row row = region_row(region, day);
    Buffer *out = &rows->text;
    rows->cell_starts[rows->cell_count] = rows->cells.length;
    for (size_t i = 0; i < rows->rewrite->piece_count; i++) {
        Piece piece = rows->rewrite->pieces[i];
        if (piece.source == FROM_INPUT)
            put_text(out, row_fields(&row, piece.first, piece.last));
        else if (piece.source == FROM_CELL)
            put_text(out, cell_text(rows, (size_t)piece.first));
        else
            put_flags(out, piece.first < 0 ? text_of("") : row_text(&row, piece.first), added);
        put_char(out, '\t');
    }
    out->bytes[out->length - 1] = '\n';
    rows->cells.length = rows->cell_count = 0;
}

void rows_free(Rows *rows) {
    buffer_free(&rows->text);
    buffer_free(&rows->cells);
    free(rows->cell_starts);
}
