#include "plumbing/stream/lines.h"

enum { READ_SIZE = 256 * 1024 };

Lines lines_open(const char *path) {
    return (Lines){.file = input_name(path), .input = input_open(path)};
}

/* Moves the unfinished line to the front and reads more after it. False at the end. */
static bool read_more(Lines *lines) {
    Buffer *unread = &lines->unread;
    unread->length -= lines->position;
    if (lines->position > 0)
        memmove(unread->bytes, unread->bytes + lines->position, unread->length);
    lines->position = lines->whole = 0;
    if (unread->length > MOST_LINE_BYTES)
        fail_at(lines->file, lines->number + 1,
                "the line is longer than %d MiB; a stream has one short line per region and day",
                MOST_LINE_BYTES >> 20);
    char *room = buffer_room(unread, READ_SIZE);
    size_t count = input_read(lines->input, room, READ_SIZE);
    const char *nul = memchr(room, '\0', count);
    if (nul) {
        for (const char *c = room; c < nul; c++)
            lines->number += *c == '\n';
        fail_at(lines->file, lines->number + 1,
                "this is binary data or UTF-16, not UTF-8 text; save it as UTF-8, or read it "
                "with cases-clean");
    }
    unread->length += count;
    buffer_clear_slack(unread);
    for (const char *end = room + count; end > room && lines->whole == 0; end--)
        lines->whole = end[-1] == '\n' ? (size_t)(end - unread->bytes) : 0;
    return count > 0;
}

/* Reads on until there is a whole line. False at the end. */
static bool read_whole_line(Lines *lines) {
    static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";
    bool more = true;
    while (more && lines->position == lines->whole)
        more = read_more(lines);
    if (!more && lines->unread.length > 0)
        fail_at(lines->file, lines->number + 1,
                "the last line has no newline, so the stream was cut off; see why the stage "
                "that wrote it stopped, or end the line");
    if (lines->number == 0 && text_starts_with(buffer_text(&lines->unread), BYTE_ORDER_MARK))
        lines->position = strlen(BYTE_ORDER_MARK);
    return more;
}

bool lines_next(Lines *lines, SplitLine *line, uint32_t *starts, size_t most) {
    while (lines->position < lines->whole || read_whole_line(lines)) {
        SplitLine next = split_line(lines->unread.bytes + lines->position, starts, most);
        lines->position += next.text.length + 1;
        lines->number++;
        while (next.text.length > 0 && next.text.start[next.text.length - 1] == '\r')
            next.text.length--;
        *line = next;
        if (next.text.length > 0)
            return true;
    }
    return false;
}

void lines_close(Lines *lines) {
    input_close(lines->input);
    buffer_free(&lines->unread);
}
