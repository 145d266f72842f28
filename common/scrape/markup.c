#include "scrape/markup.h"

#include <ctype.h>
#include <libxml/HTMLparser.h>
#include <libxml/SAX2.h>

#include "scrape/source.h"
#include "stream/input.h"

/* libxml2 closes whatever is open at the end as if the page had, and a download that broke off
 * would look whole. So a tag of our own goes last, after all that it takes to get out of a quote,
 * tag, comment or script. */
#define LAST_TAG "end-of-the-page"
static const char ENDING[] = "\"'>\"'>--></script></style></title></textarea><" LAST_TAG ">";

typedef struct {
    const Listener *listener;
    const char *file;
    int depth;
    bool ended;
} Reader;

static Reader *reader_of(void *parser) {
    return ((htmlParserCtxtPtr)parser)->_private;
}

static void on_start(void *parser, const xmlChar *name, const xmlChar **attributes) {
    Reader *reader = reader_of(parser);
    Tag tag = {(const char *)name, (const char *const *)attributes};
    long line = xmlSAX2GetLineNumber(parser);
    if (++reader->depth > MOST_NESTING)
        fail_at(reader->file, line,
                "elements are nested more than %d deep; save the page from a browser, which closes "
                "what was left open, or copy the table into a file of its own",
                MOST_NESTING);
    reader->ended |= strcmp(tag.name, LAST_TAG) == 0;
    if (!reader->ended)
        reader->listener->start(reader->listener->context, &tag, reader->depth, line);
}

static void on_end(void *parser, const xmlChar *name) {
    Reader *reader = reader_of(parser);
    if (!reader->ended)
        reader->listener->end(reader->listener->context, &(Tag){.name = (const char *)name},
                              reader->depth);
    reader->depth -= reader->depth > 0;
}

static void on_text(void *parser, const xmlChar *text, int length) {
    Reader *reader = reader_of(parser);
    if (!reader->ended)
        reader->listener->text(reader->listener->context,
                               (Text){(const char *)text, (size_t)length});
}

/* Counts the words of the tag at `*c`, outside quoted values, and moves to its end. */
static size_t count_attributes(const char **c) {
    size_t count = 0;
    for (const char *at = *c;; at++) {
        if (*at == '=' && (at[1] == '"' || at[1] == '\'')) {
            const char *quote = strchr(at + 2, at[1]);
            at = quote ? quote : at;
            count++;
        } else if (*at == ' ' || *at == '\n' || *at == '/') {
            count += isalpha((unsigned char)at[1]) != 0;
        } else if (*at == '>' || *at == '\0') {
            *c = at;
            return count;
        }
    }
}

static void check_attributes(const char *file, const char *markup) {
    for (const char *c = markup; (c = strchr(c, '<'));) {
        const char *tag = c++;
        if (!isalpha((unsigned char)*c) || count_attributes(&c) <= 2 * MOST_ATTRIBUTES)
            continue;
        long line = 1;
        for (; markup < tag; markup++)
            line += *markup == '\n';
        fail_at(file, line,
                "a tag has more than %d attributes; copy the table into a file of its own",
                MOST_ATTRIBUTES);
    }
}

void markup_read(const char *path, const Listener *listener) {
    static const int OPTIONS = HTML_PARSE_NONET | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                               HTML_PARSE_IGNORE_ENC | XML_PARSE_HUGE;
    Reader reader = {.listener = listener, .file = input_name(path)};
    Buffer source = source_read(path);
    put_string(&source, ENDING);
    check_attributes(reader.file, buffer_string(&source));

    htmlParserCtxtPtr parser = htmlNewParserCtxt();
    if (!parser)
        fail("cannot start libxml2; free some memory");
    /* With no handler for doctypes or entities, there is nothing that could load one. */
    *parser->sax = (htmlSAXHandler){.startElement = on_start,
                                    .endElement = on_end,
                                    .characters = on_text,
                                    .ignorableWhitespace = on_text};
    parser->_private = &reader;
    htmlCtxtReadMemory(parser, source.bytes, (int)source.length, NULL, "UTF-8", OPTIONS);
    long line = xmlSAX2GetLineNumber(parser);
    htmlFreeParserCtxt(parser);
    buffer_free(&source);
    if (!reader.ended)
        fail_at(reader.file, line,
                "the markup cannot be followed to its end; download the page again, or save it "
                "from a browser");
}
