#include "reading/workbook/book.h"

#include <stdlib.h>

#include "plumbing/text/dictionary.h"
#include "reading/workbook/xml_part.h"

enum { MOST_STYLES = 1 << 17 }; /* twice what Excel allows */

static _Noreturn void fail_limit(const Book *book, const char *what, int limit) {
    fail_at(archive_file(book->archive), 0,
            "the workbook has more %s than the limit of %d; save the sheet as CSV", what, limit);
}

/* The files that a part refers to. */
typedef struct {
    const Book *book;
    Text folder; /* of that part, with its slash */
    Dictionary ids;
    int sheets[MOST_SHEETS]; /* the member for each id */
    int workbook, strings, styles;
    size_t seen;
} Links;

/* Adds the steps of a relative path, in which ".." goes up a folder. */
static void follow_path(Buffer *path, Text steps) {
    for (Text step; text_split(&steps, '/', &step);) {
        if (text_is(step, "..")) {
            while (path->length > 0 && path->bytes[--path->length] != '/')
                continue;
        } else if (step.length > 0 && !text_is(step, ".")) {
            put_string(path, path->length > 0 ? "/" : "");
            put_text(path, step);
        }
    }
}

static int find_target(const Links *links, Text target) {
    Buffer path = {0};
    if (!text_starts_with(target, "/"))
        follow_path(&path, links->folder);
    follow_path(&path, target);
    int member = archive_find(links->book->archive, buffer_string(&path));
    buffer_free(&path);
    return member;
}

static Text after_last_slash(Text path) {
    size_t start = path.length;
    while (start > 0 && path.start[start - 1] != '/')
        start--;
    return (Text){path.start + start, path.length - start};
}

static void add_link(void *context, const Element *element) {
    Links *links = context;
    Text type = after_last_slash(element_attribute(element, "Type"));
    int *member = text_is(type, "officeDocument")  ? &links->workbook
                  : text_is(type, "sharedStrings") ? &links->strings
                  : text_is(type, "styles")        ? &links->styles
                                                   : NULL;
    if (++links->seen > MOST_MEMBERS || links->ids.count == MOST_SHEETS)
        fail_limit(links->book, "sheets", MOST_SHEETS);
    if (text_is(type, "worksheet"))
        member = &links->sheets[dictionary_add(&links->ids, element_attribute(element, "Id"))];
    if (!member)
        return;
    Text target = element_attribute(element, "Target");
    *member = find_target(links, target);
    /* Some writers list these two and leave them out. A cell that needs a string fails later. */
    bool optional = member == &links->strings || member == &links->styles;
    if (*member == NO_MEMBER && !optional)
        fail_at(archive_file(links->book->archive), 0,
                "the workbook lacks its part '%.*s'; download or save it again", SHOWN(target));
}

/* Those of the archive itself if `part` is "". */
static Links read_links(const Book *book, const char *part) {
    Text name = after_last_slash(text_of(part));
    Links links = {.book = book,
                   .folder = {part, (size_t)(name.start - part)},
                   .workbook = NO_MEMBER,
                   .strings = NO_MEMBER,
                   .styles = NO_MEMBER};
    Buffer path = {0};
    put_text(&path, links.folder);
    put_format(&path, "_rels/%s.rels", name.start);
    int member = archive_find(book->archive, buffer_string(&path));
    buffer_free(&path);
    if (member != NO_MEMBER)
        xml_part_read(book->archive, member, &(PartReader){&links, add_link, NULL, NULL});
    return links;
}

typedef struct {
    Book *book;
    const Links *links;
    size_t capacity;
    bool inside;        /* the list of cell styles; or the phonetic reading of a string */
    size_t start;       /* of the string being read */
    Dictionary ids;     /* of the custom formats */
    CellFormat *custom; /* by their number in `ids` */
} Loader;

static void add_tab(void *context, const Element *element) {
    Loader *loader = context;
    Book *book = loader->book;
    Text system = element_attribute(element, "date1904");
    book->from_1904 |= text_is(system, "1") || text_is(system, "true");
    if (!element_is(element, "sheet"))
        return;
    if (book->tab_count == MOST_SHEETS)
        fail_limit(book, "sheets", MOST_SHEETS);
    int link = dictionary_find(&loader->links->ids, element_attribute(element, "id"));
    Text state = element_attribute(element, "state");
    book->tabs = reserve(book->tabs, &loader->capacity, book->tab_count + 1, sizeof(Tab));
    book->tabs[book->tab_count++] = (Tab){text_copy(element_attribute(element, "name")),
                                          link < 0 ? NO_MEMBER : loader->links->sheets[link],
                                          state.length > 0 && !text_is(state, "visible")};
}

static void start_style(void *context, const Element *element) {
    Loader *loader = context;
    Book *book = loader->book;
    Text id = element_attribute(element, "numFmtId");
    if (book->format_count == MOST_STYLES || loader->ids.count == MOST_STYLES)
        fail_limit(book, "styles", MOST_STYLES);
    loader->inside |= element_is(element, "cellXfs");
    if (element_is(element, "numFmt") && whole_number(id) >= 0) {
        loader->custom[dictionary_add(&loader->ids, id)] =
            custom_format(element_attribute(element, "formatCode"));
    } else if (loader->inside && element_is(element, "xf")) {
        int custom = dictionary_find(&loader->ids, id);
        book->formats =
            reserve(book->formats, &loader->capacity, book->format_count + 1, sizeof(CellFormat));
        book->formats[book->format_count++] =
            custom >= 0 ? loader->custom[custom] : builtin_format(whole_number(id));
    }
}

static void end_style(void *context, const Element *element, Text text) {
    (void)text;
    ((Loader *)context)->inside &= !element_is(element, "cellXfs");
}

static void start_string(void *context, const Element *element) {
    ((Loader *)context)->inside |= element_is(element, "rPh");
}

static void end_string(void *context, const Element *element, Text text) {
    Loader *loader = context;
    Book *book = loader->book;
    loader->inside &= !element_is(element, "rPh");
    if (element_is(element, "t") && !loader->inside)
        put_cell_text(&book->text, text);
    Passage string = book_passage_since(book, loader->start);
    if (!element_is(element, "si"))
        return;
    if (book->string_count == MOST_CELLS)
        fail_limit(book, "strings", MOST_CELLS);
    book->strings =
        reserve(book->strings, &loader->capacity, book->string_count + 1, sizeof string);
    book->strings[book->string_count++] = string;
    loader->start = book->text.length;
}

static void load_part(Book *book, const Links *links, int member, PartReader reader) {
    if (member == NO_MEMBER)
        return;
    Loader loader = {book, links, .custom = allocate(MOST_STYLES, sizeof(CellFormat))};
    reader.context = &loader;
    xml_part_read(book->archive, member, &reader);
    dictionary_free(&loader.ids);
    free(loader.custom);
}

bool is_document(const Archive *archive) {
    return archive_find(archive, "_rels/.rels") != NO_MEMBER ||
           archive_find(archive, "xl/workbook.xml") != NO_MEMBER ||
           archive_find(archive, "META-INF/manifest.xml") != NO_MEMBER;
}

Book book_open(Archive *archive) {
    Book book = {.archive = archive};
    Links links = read_links(&book, "");
    int workbook =
        links.workbook != NO_MEMBER ? links.workbook : archive_find(archive, "xl/workbook.xml");
    dictionary_free(&links.ids);
    if (workbook != NO_MEMBER && strstr(archive_name(archive, workbook), ".xml")) {
        links = read_links(&book, archive_name(archive, workbook));
        load_part(&book, &links, workbook, (PartReader){.start = add_tab});
    }
    if (book.tab_count == 0)
        fail_at(archive_file(archive), 0,
                "this is an office document (ods, xlsb or docx), but no xlsx workbook; save it as "
                "xlsx or CSV, or convert it: soffice --headless --convert-to xlsx FILE");
    load_part(&book, &links, links.styles, (PartReader){.start = start_style, .end = end_style});
    load_part(&book, &links, links.strings, (PartReader){.start = start_string, .end = end_string});
    dictionary_free(&links.ids);
    return book;
}

Passage book_passage_since(const Book *book, size_t start) {
    if (book->text.length > MOST_BOOK_TEXT)
        fail_limit(book, "MiB of text", MOST_BOOK_TEXT >> 20);
    return (Passage){(uint32_t)start, (uint32_t)(book->text.length - start)};
}

void book_close(Book *book) {
    for (size_t i = 0; i < book->tab_count; i++)
        free(book->tabs[i].name);
    free(book->tabs);
    free(book->formats);
    free(book->strings);
    buffer_free(&book->text);
}
