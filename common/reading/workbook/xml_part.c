#include "reading/workbook/xml_part.h"

#include <libxml/parser.h>

#include "reading/sheet/words.h"
#include "reading/workbook/on_demand.h"

enum {
    CHUNK_SIZE = 32 * 1024,
    MOST_TEXT_BYTES = 1024 * 1024, /* eight times what a cell of Excel's can hold */
    MOST_DEPTH = 100,
    /* libxml2's time grows with the square of these two. */
    MOST_TAG_BYTES = 4 * CHUNK_SIZE,
    MOST_NAMES = 20000
};

/* libxml2 gives five pointers for each attribute. */
enum { NAME, VALUE = 3, VALUE_END, POINTERS };

typedef struct {
    const PartReader *reader;
    xmlParserCtxtPtr parser;
    Buffer text;
    size_t unreported; /* bytes supplied since libxml2 last reported anything */
    int depth;
    const char *fault;
} Parse;

Text element_attribute(const Element *element, const char *name) {
    for (size_t i = 0; i < (size_t)element->attribute_count; i++) {
        const char *const *at = (const char *const *)element->attributes + POINTERS * i;
        if (strcmp(at[NAME], name) == 0)
            return (Text){at[VALUE], (size_t)(at[VALUE_END] - at[VALUE])};
    }
    return text_of("");
}

int whole_number(Text text) {
    enum { MOST_DIGITS = 9 };
    int value = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!is_digit(text.start[i]) || i == MOST_DIGITS)
            return -1;
        value = 10 * value + (text.start[i] - '0');
    }
    return text.length > 0 ? value : -1;
}

static bool is_over(const Parse *parse) {
    return parse->fault || (parse->reader->done && *parse->reader->done);
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **attributes) {
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted;
    Parse *parse = context;
    parse->text.length = parse->unreported = 0;
    if (++parse->depth > MOST_DEPTH)
        parse->fault = "nests its elements too deeply";
    if (!is_over(parse))
        parse->reader->start(parse->reader->context,
                             &(Element){(const char *)name, attributes, attribute_count});
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)prefix, (void)uri;
    Parse *parse = context;
    if (!is_over(parse) && parse->reader->end)
        parse->reader->end(parse->reader->context, &(Element){.name = (const char *)name},
                           buffer_text(&parse->text));
    parse->text.length = parse->unreported = 0;
    parse->depth--;
}

static void on_text(void *context, const xmlChar *text, int length) {
    Parse *parse = context;
    parse->unreported = 0;
    if (parse->text.length > MOST_TEXT_BYTES)
        parse->fault = "has a text past the limit of 1 MiB";
    else
        put_text(&parse->text, (Text){(const char *)text, (size_t)length});
}

/* Leaving at once keeps libxml2 from reading the declarations. */
static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id) {
    (void)name, (void)public_id, (void)system_id;
    Parse *parse = context;
    parse->fault = "has a DTD";
    XML(xmlStopParser)(parse->parser);
}

void xml_part_read(Archive *archive, int member, const PartReader *reader) {
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .internalSubset = on_doctype};
    Parse parse = {.reader = reader};
    archive_start(archive, member);
    parse.parser = XML(xmlCreatePushParserCtxt)(&handler, &parse, NULL, 0, NULL);
    if (!parse.parser)
        fail("cannot start libxml2; free some memory");
    /* With no DTD, the entities that NOENT replaces are only &amp; and its like. */
    XML(xmlCtxtUseOptions)
    (parse.parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    for (size_t count = 1; count > 0 && !is_over(&parse);) {
        char chunk[CHUNK_SIZE];
        count = archive_read(archive, chunk, sizeof chunk);
        parse.unreported += count;
        XML(xmlParseChunk)(parse.parser, chunk, (int)count, count == 0);
        if (!parse.fault && (!parse.parser->wellFormed || parse.parser->disableSAX))
            parse.fault = "is not well-formed XML";
        if (parse.unreported > MOST_TAG_BYTES || XML(xmlDictSize)(parse.parser->dict) > MOST_NAMES)
            parse.fault = "has markup that no spreadsheet writes";
    }
    XML(xmlFreeParserCtxt)(parse.parser);
    XML(xmlResetLastError)();
    buffer_free(&parse.text);
    if (parse.fault)
        fail_at(archive_file(archive), 0,
                "the workbook's '%.*s' %s; save it again from a spreadsheet, or as CSV",
                SHOWN(text_of(archive_name(archive, member))), parse.fault);
}
