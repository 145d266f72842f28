#include "plumbing/stream/flag_words.h"

#define WORD(string)                                                                               \
    { string, sizeof(string) - 1 }

/* In the order of their bits. */
static const struct {
    char text[16];
    size_t length;
} WORDS[] = {
    WORD("missing"),        WORD("negative"),    WORD("spread"),        WORD("opening"),
    WORD("backfill"),       WORD("duplicate"),   WORD("held"),          WORD("dump"),
    WORD("correction"),     WORD("outlier"),     WORD("warmup"),        WORD("no-pressure"),
    WORD("few-cases"),      WORD("no-data"),     WORD("edge"),          WORD("provisional"),
    WORD("overflow"),       WORD("silent"),      WORD("holiday"),       WORD("abrupt"),
    WORD("nowcast"),        WORD("partly-seen"), WORD("mostly-unseen"), WORD("below-limit"),
    WORD("no-denominator"), WORD("stale"),
};

Flags parse_flags(Text field) {
    Flags flags = 0;
    if (is_without_flags(field))
        return flags;
    for (Text word; text_split(&field, ',', &word);)
        for (size_t i = 0; i < LENGTH(WORDS); i++)
            if (text_equal(word, (Text){WORDS[i].text, WORDS[i].length})) {
                flags |= 1U << i;
                break;
            }
    return flags;
}

char *end_flags(const char *start, char *end, Flags added) {
    for (; added; added &= added - 1) {
        int i = __builtin_ctz(added);
        *end = ',';
        end += end > start;
        memcpy(end, WORDS[i].text, sizeof WORDS[i].text);
        end += WORDS[i].length;
    }
    *end = '-';
    return end + (end == start);
}

void put_flags(Buffer *buffer, Text earlier, Flags added) {
    size_t start = buffer->length;
    if (!is_without_flags(earlier)) {
        put_text(buffer, earlier);
        added &= added ? ~parse_flags(earlier) : 0;
    }
    char *end = buffer_room(buffer, FLAGS_SIZE);
    buffer_keep(buffer, end_flags(buffer->bytes + start, end, added));
}
