#include "reading/workbook/unpack.h"

#include <stdlib.h>

#include "reading/workbook/sheet_lines.h"

enum { READ_SIZE = 64 * 1024 };

struct Unpacker {
    Archive *archive;
    Buffer ready; /* read ahead, and not yet handed over from `used` on */
    size_t used;
    bool is_workbook;
    Book book;
    Worksheet sheet;
    SheetLines lines;
};

bool is_zip(Text start) {
    return text_starts_with(start, "PK\3\4") || text_starts_with(start, "PK\5\6");
}

/* Adds the rest of `input` to the bytes; or, if that is NULL, the rest of a member of `outer`. */
static Archive *gather(const char *file, Buffer bytes, Input *input, Archive *outer) {
    for (size_t count = 1; count > 0; bytes.length += count) {
        if (bytes.length > MOST_ARCHIVE_BYTES)
            fail_at(file, 0,
                    "the archive is past the limit of %d MiB; pipe a CSV in with unzip -p FILE, "
                    "or save the sheet as CSV",
                    MOST_ARCHIVE_BYTES >> 20);
        char *room = buffer_room(&bytes, READ_SIZE);
        count = input ? input_read(input, room, READ_SIZE) : archive_read(outer, room, READ_SIZE);
    }
    return archive_open(file, bytes);
}

/* Starts on the chosen file. If that is a workbook, it takes the archive's place. */
static void open_member(Unpacker *unpacker, const char *file, PartChoice *choice) {
    Archive *outer = unpacker->archive;
    Buffer *ready = &unpacker->ready;
    archive_start(outer, choose_member(outer, choice));
    ready->length = archive_read(outer, buffer_room(ready, READ_SIZE), READ_SIZE);
    if (!is_zip(buffer_text(ready)))
        return;
    unpacker->archive = gather(file, *ready, NULL, outer);
    *ready = (Buffer){0};
    archive_close(outer);
    if (!is_document(unpacker->archive))
        fail_at(file, 0, "this is a zip archive inside another; pipe it in with unzip -p FILE");
}

static Provenance open_sheet(Unpacker *unpacker, const char *file, PartChoice choice) {
    Worksheet *sheet = &unpacker->sheet;
    unpacker->book = book_open(unpacker->archive);
    const Tab *tab = choose_tab(&unpacker->book, choice);
    *sheet = worksheet_read(&unpacker->book, tab, SIZE_MAX);
    if (sheet->count == 0)
        fail_at(file, 0, "sheet '%.*s' is empty; check the workbook", SHOWN(text_of(tab->name)));
    if (sheet->uncomputed > 0)
        note("%s: %zu formula%s no stored value and read as #UNCOMPUTED; opening and saving the "
             "workbook in a spreadsheet stores them",
             file, sheet->uncomputed, sheet->uncomputed == 1 ? " has" : "s have");
    unpacker->lines = sheet_lines_open(&unpacker->book, sheet);
    /* A spreadsheet that mistook the delimiter has whole lines of CSV in its first column. */
    bool has_cells = unpacker->lines.width > 1;
    return (Provenance){true, has_cells, has_cells && !sheet->has_spelt_numbers,
                        unpacker->book.from_1904, NULL};
}

Unpacker *unpacker_open(const char *file, Input *input, Buffer start, PartChoice choice,
                        Provenance *provenance) {
    Unpacker *unpacker = allocate(1, sizeof *unpacker);
    unpacker->archive = gather(file, start, input, NULL);
    if (!is_document(unpacker->archive))
        open_member(unpacker, file, &choice);
    unpacker->is_workbook = is_document(unpacker->archive);
    *provenance = unpacker->is_workbook ? open_sheet(unpacker, file, choice) : (Provenance){0};
    return unpacker;
}

size_t unpacker_read(Unpacker *unpacker, char *bytes, size_t size) {
    Buffer *ready = &unpacker->ready;
    if (unpacker->used == ready->length) {
        if (!unpacker->is_workbook)
            return archive_read(unpacker->archive, bytes, size);
        ready->length = unpacker->used = 0;
        if (!put_sheet_line(ready, &unpacker->lines))
            return 0;
    }
    size_t count = ready->length - unpacker->used < size ? ready->length - unpacker->used : size;
    memcpy(bytes, ready->bytes + unpacker->used, count);
    unpacker->used += count;
    return count;
}

void unpacker_close(Unpacker *unpacker) {
    sheet_lines_close(&unpacker->lines);
    worksheet_free(&unpacker->sheet);
    book_close(&unpacker->book);
    archive_close(unpacker->archive);
    buffer_free(&unpacker->ready);
    free(unpacker);
}
