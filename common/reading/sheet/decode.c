#include "reading/sheet/decode.h"

#include <errno.h>
#include <stdlib.h>

#include "reading/json/json_table.h"
#include "reading/sheet/signature.h"

enum {
    READ_SIZE = 64 * 1024,
    MOST_GROWTH = 4,   /* bytes of UTF-8 for a byte of any other encoding */
    MOST_HELD_BACK = 4 /* letters that iconv keeps until it sees whether an accent follows */
};

static void drop_front(Buffer *buffer, size_t count) {
    buffer->length -= count;
    if (count > 0)
        memmove(buffer->bytes, buffer->bytes + count, buffer->length);
}

static bool read_into(Decoder *decoder, Buffer *buffer) {
    char *room = buffer_room(buffer, READ_SIZE);
    size_t count = decoder->unpacker ? unpacker_read(decoder->unpacker, room, READ_SIZE)
                                     : input_read(decoder->input, room, READ_SIZE);
    buffer->length += count;
    decoder->ended = count == 0;
    return count > 0;
}

static void use_encoding(Decoder *decoder, const char *encoding) {
    decoder->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)decoder->converter == -1)
        fail_usage("there is no encoding '%s'; iconv -l lists them", encoding);
    decoder->encoding = encoding;
}

static _Noreturn void fail_encoding(const Decoder *decoder, long line) {
    fail_at(decoder->file, line,
            "the text is %s %s; save the file as UTF-8, or give cases-clean its --encoding",
            decoder->guessed ? "neither UTF-8 nor" : "cut off or is not", decoder->encoding);
}

/* Adds `from` to `to` as UTF-8, and returns how many bytes it used: all but a split character. */
static size_t convert(Decoder *decoder, Text from, Buffer *to) {
    size_t left = from.length, room = MOST_GROWTH * (from.length + MOST_HELD_BACK);
    char *in = (char *)from.start, *out = buffer_room(to, room);
    bool failed = iconv(decoder->converter, &in, &left, &out, &room) == (size_t)-1;
    if (!failed && decoder->ended)
        iconv(decoder->converter, NULL, NULL, &out, &room);
    buffer_keep(to, out);
    if (failed && (errno != EINVAL || decoder->ended)) {
        long line = decoder->lines + 1;
        for (size_t i = 0; i < to->length; i++)
            line += to->bytes[i] == '\n';
        fail_encoding(decoder, line);
    }
    return from.length - left;
}

static void convert_raw(Decoder *decoder) {
    drop_front(&decoder->raw, convert(decoder, buffer_text(&decoder->raw), &decoder->pending));
}

static void refuse_foreign(const Decoder *decoder, const Buffer *start) {
    size_t length = start->length < SIGNATURE_BYTES ? start->length : SIGNATURE_BYTES;
    const char *complaint = foreign_format((Text){start->bytes, length});
    if (complaint)
        fail_at(decoder->file, 0, "%s", complaint);
}

static void read_signature(Decoder *decoder) {
    while (decoder->raw.length < SIGNATURE_BYTES && read_into(decoder, &decoder->raw))
        continue;
}

static void read_pending(Decoder *decoder) {
    bool converted = decoder->encoding && !decoder->guessed;
    read_into(decoder, converted ? &decoder->raw : &decoder->pending);
    if (converted)
        convert_raw(decoder);
}

/* Reads the rest, and puts the table that it stands for in its place. */
static void flatten_json(Decoder *decoder, PartChoice part) {
    while (!decoder->ended) {
        read_pending(decoder);
        if (decoder->pending.length > MOST_JSON_BYTES)
            fail_at(decoder->file, 0,
                    "the JSON is past the limit of %d MiB; pipe it in as CSV with mlr --ijson "
                    "--ocsv unsparsify FILE",
                    MOST_JSON_BYTES >> 20);
    }
    Buffer table =
        json_table(decoder->file, buffer_text(&decoder->pending), part, &decoder->provenance);
    buffer_free(&decoder->pending);
    decoder->pending = table;
}

Decoder decoder_open(const char *path, const char *encoding, PartChoice part) {
    Decoder decoder = {.file = input_name(path), .input = input_open(path)};
    read_signature(&decoder);
    if (is_zip(buffer_text(&decoder.raw))) {
        decoder.unpacker =
            unpacker_open(decoder.file, decoder.input, decoder.raw, part, &decoder.provenance);
        decoder.raw = (Buffer){0};
        decoder.ended = false;
        if (decoder.provenance.is_workbook)
            return decoder;
        read_signature(&decoder);
        part.wanted = NULL; /* it has named the file */
    }
    refuse_foreign(&decoder, &decoder.raw);
    Text start = buffer_text(&decoder.raw);
    start.length = start.length < SIGNATURE_BYTES ? start.length : SIGNATURE_BYTES;
    if (!encoding)
        encoding = wide_encoding(start);
    if (encoding) {
        use_encoding(&decoder, encoding);
        convert_raw(&decoder);
        refuse_foreign(&decoder, &decoder.pending);
    } else {
        put_text(&decoder.pending, buffer_text(&decoder.raw));
    }
    if (is_json(buffer_text(&decoder.pending)))
        flatten_json(&decoder, part);
    else if (part.wanted)
        note("%s: not a workbook or an archive, so --sheet does not apply to it", decoder.file);
    return decoder;
}

/* Reads the UTF-8 character at the start of `text` and returns its length, or 0 if it is none. */
static size_t read_character(Text text, unsigned *code) {
    static const unsigned SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = (unsigned char)*text.start;
    if (*code < 0x80)
        return 1;
    size_t length = *code >= 0xF0 ? 4 : *code >= 0xE0 ? 3 : 2;
    if (*code < 0xC0 || *code > 0xF4 || length > text.length)
        return 0;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text.start[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (text.start[i] & 0x3F);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < SMALLEST[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

static bool is_blank(unsigned code) {
    return (code < ' ' && code != '\t') || (code >= 0x7F && code <= 0xA0) ||
           (code >= 0x2000 && code <= 0x200A) || code == 0x2028 || code == 0x2029 ||
           code == 0x202F || code == 0x3000;
}

/* The byte-order mark, soft hyphen, zero-width space, word joiner and marks of direction. */
static bool is_invisible(unsigned code) {
    return code == 0xFEFF || code == 0xAD || code == 0x200B || code == 0x2060 || code == 0x200E ||
           code == 0x200F;
}

/* False, with nothing added, if the line is not UTF-8. */
static bool put_utf8(Decoder *decoder, Text line) {
    char *out = buffer_room(&decoder->text, line.length);
    for (size_t at = 0, length; at < line.length; at += length) {
        unsigned code;
        length = read_character((Text){line.start + at, line.length - at}, &code);
        if (length == 0)
            return false;
        if (is_blank(code)) {
            *out++ = ' ';
        } else if (!is_invisible(code)) {
            for (size_t i = 0; i < length; i++)
                *out++ = line.start[at + i];
        }
    }
    buffer_keep(&decoder->text, out);
    return true;
}

/* Western words never have many accented letters in a row, but other scripts read as Windows-1252
 * do. Nor do they have the pair of letters that a UTF-8 accent turns into. */
static bool could_be_western(Text line) {
    enum { MOST_ACCENTS_IN_A_ROW = 3 };
    for (size_t i = 0, run = 0; i < line.length; i++) {
        unsigned char c = (unsigned char)line.start[i];
        if (run > 0 && line.start[i - 1] == '\xC3' && (c & 0xC0) == 0x80)
            return false;
        run = c >= 0x80 && c != 0xA0 ? run + 1 : 0;
        if (run > MOST_ACCENTS_IN_A_ROW)
            return false;
    }
    return true;
}

/* Line by line, because the first letter outside ASCII may come at any depth in a pipe. */
static void put_unusual(Decoder *decoder, Text line) {
    if (put_utf8(decoder, line))
        return;
    if (!decoder->encoding) {
        use_encoding(decoder, "Windows-1252");
        decoder->guessed = true;
    }
    if (!could_be_western(line))
        fail_encoding(decoder, decoder->lines + 1);
    decoder->line.length = 0;
    convert(decoder, line, &decoder->line);
    put_utf8(decoder, buffer_text(&decoder->line));
}

/* Returns the end of the line at `c`, and says whether it holds more than printable ASCII. */
static const char *find_line_end(const Decoder *decoder, const char *c, const char *end,
                                 bool *unusual) {
    for (*unusual = false;; c++) {
        while ((unsigned char)(*c - ' ') < 0x7F - ' ' || *c == '\t') /* a NUL follows `end` */
            c++;
        if (c == end || *c == '\n' || *c == '\r')
            return c;
        if (*c == '\0')
            fail_at(decoder->file, decoder->lines + 1,
                    "this is binary data, not a text table; export it as CSV");
        *unusual = true;
    }
}

/* Moves the whole lines from `pending` to `text`. */
static void take_lines(Decoder *decoder) {
    const char *start = buffer_string(&decoder->pending), *end = start + decoder->pending.length;
    while (start < end) {
        bool unusual, second_half = decoder->after_return && *start == '\n';
        decoder->after_return = false;
        if (second_half) {
            start++;
            continue;
        }
        const char *stop = find_line_end(decoder, start, end, &unusual);
        Text line = {start, (size_t)(stop - start)};
        if (line.length > MOST_ROW_BYTES)
            fail_at(decoder->file, decoder->lines + 1,
                    "the line is longer than the limit of %d MiB; check that this is a table",
                    MOST_ROW_BYTES >> 20);
        if (stop == end && !decoder->ended)
            break;
        if (unusual)
            put_unusual(decoder, line);
        else
            put_text(&decoder->text, line);
        put_char(&decoder->text, '\n');
        decoder->lines++;
        decoder->after_return = *stop == '\r';
        decoder->has_returns |= decoder->after_return;
        decoder->unterminated = stop == end;
        start = stop + (stop < end);
    }
    drop_front(&decoder->pending, (size_t)(start - decoder->pending.bytes));
}

bool decoder_more(Decoder *decoder) {
    for (long before = decoder->lines;;) {
        take_lines(decoder);
        if (decoder->lines > before || decoder->ended)
            return decoder->lines > before;
        /* Doubling what is pending keeps the search for the end of a long line linear. */
        size_t wanted = 2 * decoder->pending.length;
        do
            read_pending(decoder);
        while (!decoder->ended && decoder->pending.length < wanted);
    }
}

void decoder_close(Decoder *decoder) {
    input_close(decoder->input);
    if (decoder->unpacker)
        unpacker_close(decoder->unpacker);
    if (decoder->encoding)
        iconv_close(decoder->converter);
    free(decoder->provenance.json_lines);
    buffer_free(&decoder->text);
    buffer_free(&decoder->raw);
    buffer_free(&decoder->pending);
    buffer_free(&decoder->line);
}
