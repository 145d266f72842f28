/* The reader of JSON, on any bytes. It must accept no text that Jansson refuses as a sequence of
 * values, and of a plain array it must lose no record that has a value. */
#include <jansson.h>
#include <stdlib.h>

#include "harness.h"
#include "reading/sheet/sheet.h"
#include "reading/sheet/signature.h"

static const char *path, *wanted;
static size_t rows;

static void read_rows(void) {
    Sheet *sheet = sheet_open_part(path, NULL, wanted);
    rows = 0;
    for (long line = 0; sheet_next(sheet); line = sheet->row->line, rows++) {
        fuzz_check(sheet->row->line > line, "each record has a later line");
        fuzz_check(sheet->row->count == sheet->columns.count, "each record has every column");
    }
    rows += sheet->headers.count; /* a record may repeat the keys as its values */
    sheet_close(sheet);
}

static bool has_number(json_t *record) {
    const char *key;
    json_t *value;
    json_object_foreach(record, key, value) {
        if (json_is_number(value))
            return true;
    }
    return false;
}

static size_t count_records(json_t *array) {
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(array); i++)
        count += has_number(json_array_get(array, i));
    return count;
}

static void compare_with_jansson(Text source) {
    while (source.length > 0) {
        json_error_t error;
        json_t *value = json_loadb(source.start, source.length,
                                   JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &error);
        fuzz_check(value, "what is accepted is JSON");
        size_t records = count_records(value), used = (size_t)error.position;
        fuzz_check(records <= rows, "no record is lost");
        json_decref(value);
        while (used < source.length && strchr(" \t\r\n", source.start[used]))
            used++;
        source = (Text){source.start + used, source.length - used};
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text source = {(const char *)data, size};
    Text start = {source.start, size < SIGNATURE_BYTES ? size : SIGNATURE_BYTES};
    if (!is_json(start) || wide_encoding(start))
        return 0;
    json_set_alloc_funcs(malloc, free); /* so that the harness can release what a refusal leaves */
    path = fuzz_file(0, source);
    wanted = size % 3 ? NULL : "1";
    if (fuzz_run(read_rows) == FUZZ_FINISHED && *source.start != '\xEF')
        compare_with_jansson(source);
    return 0;
}
