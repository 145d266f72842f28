#include "reading/sheet/signature.h"

#include <strings.h>

#include "base/memory.h"

typedef struct {
    Text bytes;
    const char *meaning;
} Signature;

#define BYTES(string)                                                                              \
    { string, sizeof(string) - 1 }

static const char WORKBOOK[] =
    "this is an xls workbook, or one with a password; save it as plain "
    "xlsx or CSV, or convert it: soffice --headless --convert-to xlsx FILE";
static const char PARQUET[] =
    "this is a Parquet file; pipe it in as CSV with python3 -c 'import pandas, sys; "
    "pandas.read_parquet(sys.argv[1]).to_csv(sys.stdout, index=False)' FILE";
static const char HTML[] = "this is HTML, not a table; take the table out with cases-scrape, or "
                           "download the raw file instead of the page that shows it";

static const Signature BYTE_ORDER_MARKS[] = {
    {BYTES("\xFF\xFE\0\0"), "UTF-32LE"},
    {BYTES("\0\0\xFE\xFF"), "UTF-32BE"},
    {BYTES("\xFF\xFE"), "UTF-16LE"},
    {BYTES("\xFE\xFF"), "UTF-16BE"},
};

static const Signature FORMATS[] = {
    {BYTES("\xD0\xCF\x11\xE0"), WORKBOOK},
    {BYTES("\xFD\x37zXZ"), "this is xz data; pipe it in with xz -dc FILE"},
    {BYTES("\x28\xB5\x2F\xFD"), "this is zstd data; pipe it in with zstd -dc FILE"},
    {BYTES("BZh"), "this is bzip2 data; pipe it in with bzip2 -dc FILE"},
    {BYTES("7z\xBC\xAF"), "this is a 7z archive; pipe the CSV in with 7z x -so FILE"},
    {BYTES("\x1F\x8B"), "this was packed twice; pipe it in with gzip -dc FILE or unzip -p FILE"},
    {BYTES("%PDF-"), "this is a PDF document; look for the same data as CSV"},
    {BYTES("PAR1\x15"), PARQUET},
    {BYTES("version https://git-lfs"), "this is a Git LFS pointer; get the file with git lfs pull"},
};

static const char *look_up(const Signature *table, size_t count, Text start) {
    for (size_t i = 0; i < count; i++)
        if (start.length >= table[i].bytes.length &&
            text_equal((Text){start.start, table[i].bytes.length}, table[i].bytes))
            return table[i].meaning;
    return NULL;
}

const char *wide_encoding(Text start) {
    const char *marked = look_up(BYTE_ORDER_MARKS, LENGTH(BYTE_ORDER_MARKS), start);
    if (marked)
        return marked;
    /* A table is mostly ASCII, and in UTF-16 every other byte of that is zero. */
    size_t zeros[2] = {0, 0}, pairs = start.length / 2;
    for (size_t i = 0; i < 2 * pairs; i++)
        zeros[i % 2] += start.start[i] == '\0';
    if (2 * zeros[1] > pairs && 10 * zeros[0] < pairs)
        return "UTF-16LE";
    return 2 * zeros[0] > pairs && 10 * zeros[1] < pairs ? "UTF-16BE" : NULL;
}

static bool contains(Text text, const char *part) {
    for (size_t i = 0, length = strlen(part); i + length <= text.length; i++)
        if (strncasecmp(text.start + i, part, length) == 0)
            return true;
    return false;
}

static Text after_blanks(Text text, size_t from) {
    while (from < text.length && strchr(" \t\r\n", text.start[from]))
        from++;
    return (Text){text.start + from, text.length - from};
}

static bool starts_with_any(Text text, const char *characters) {
    return text.length > 0 && strchr(characters, *text.start);
}

static Text after_mark_and_blanks(Text start) {
    return after_blanks(start, text_starts_with(start, "\xEF\xBB\xBF") ? 3 : 0);
}

bool is_json(Text start) {
    start = after_mark_and_blanks(start);
    return starts_with_any(start, "{[") && starts_with_any(after_blanks(start, 1), "{[\"]}");
}

const char *foreign_format(Text start) {
    static const char *const TAGS[] = {"<!doctype", "<html", "<head", "<body", "<table", "<div"};
    const char *format = look_up(FORMATS, LENGTH(FORMATS), start);
    if (format)
        return format;

    start = after_mark_and_blanks(start);
    for (size_t i = 0; i < LENGTH(TAGS); i++)
        if (starts_with_any(start, "<") && contains(start, TAGS[i]))
            return HTML;
    return text_starts_with(start, "<?xml") ? "this is XML, not a table; export it as CSV" : NULL;
}
