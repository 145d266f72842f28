#include "reading/workbook/worksheet.h"

#include <math.h>
#include <stdlib.h>

#include "reading/sheet/number_column.h"
#include "reading/workbook/xml_part.h"

/* Not empty, for that would pass for a day without a count. */
static const char UNCOMPUTED[] = "#UNCOMPUTED";

typedef enum { STORED_NUMBER, STORED_SHARED, STORED_BOOLEAN, STORED_TEXT } Stored;

typedef struct {
    Book *book;
    const Tab *tab;
    Worksheet sheet;
    size_t capacity, most;
    bool done, unsorted, past_cells;

    int row, column; /* of the cell being read */
    Stored stored;
    CellFormat format;
    size_t start; /* of its text */
    BookCell cell;
    bool has_formula, has_value, phonetic;
    bool is_inline; /* its type says that the value is in <is>, and not in <v> */
    bool from_is;   /* the value so far came from there */
} Scan;

static _Noreturn void fail_cell(const Scan *scan, const char *fault) {
    fail_at(archive_file(scan->book->archive), scan->row + 1L,
            "sheet '%.*s' %s; save it again from a spreadsheet, or as CSV",
            SHOWN(text_of(scan->tab->name)), fault);
}

/* Reads a place such as B12. False if it is none. */
static bool read_place(Text place, int *row, int *column) {
    size_t letters = 0;
    for (*column = 0; letters < place.length && letters < 3 && place.start[letters] >= 'A' &&
                      place.start[letters] <= 'Z';
         letters++)
        *column = 26 * *column + place.start[letters] - 'A' + 1;
    *column -= 1;
    *row = whole_number((Text){place.start + letters, place.length - letters}) - 1;
    return *row >= 0 && *row < SHEET_ROWS && *column >= 0 && *column < SHEET_COLUMNS;
}

static void start_row(Scan *scan, const Element *element) {
    int number = whole_number(element_attribute(element, "r"));
    scan->row = number > 0 ? number - 1 : scan->row + 1;
    scan->column = -1;
    if (scan->row >= SHEET_ROWS)
        fail_cell(scan, "has more rows than a spreadsheet can");
}

static void start_cell(Scan *scan, const Element *element) {
    Text place = element_attribute(element, "r"), type = element_attribute(element, "t");
    if (place.length > 0 ? !read_place(place, &scan->row, &scan->column)
                         : ++scan->column >= SHEET_COLUMNS || scan->row < 0)
        fail_cell(scan, "has a cell outside its grid");
    scan->stored = type.length == 0 || text_is(type, "n") ? STORED_NUMBER
                   : text_is(type, "s")                   ? STORED_SHARED
                   : text_is(type, "b")                   ? STORED_BOOLEAN
                                                          : STORED_TEXT;
    size_t style = (size_t)whole_number(element_attribute(element, "s"));
    scan->format = style < scan->book->format_count ? scan->book->formats[style] : (CellFormat){0};
    scan->start = scan->book->text.length;
    scan->cell = (BookCell){.row = (uint32_t)scan->row,
                            .last_row = (uint32_t)scan->row,
                            .column = (uint16_t)scan->column,
                            .last_column = (uint16_t)scan->column};
    scan->has_formula = scan->has_value = false;
    scan->is_inline = text_is(type, "inlineStr");
}

static void add_value(Scan *scan, Text text) {
    Book *book = scan->book;
    double number;
    scan->has_value |= text.length > 0 || scan->stored == STORED_TEXT;
    if (scan->stored == STORED_SHARED && text.length > 0) {
        size_t index = (size_t)whole_number(text_trim(text));
        if (index >= book->string_count)
            fail_cell(scan, "refers to a string that is not there");
        scan->cell.text = book->strings[index];
        return;
    }
    if (scan->stored == STORED_NUMBER && parse_number(text_trim(text), &number))
        scan->cell.is_number = !put_cell_number(&book->text, number, scan->format, book->from_1904);
    else if (scan->stored == STORED_BOOLEAN && text.length > 0)
        put_string(&book->text, text_is(text, "0") ? "FALSE" : "TRUE");
    else
        put_cell_text(&book->text, text);
    scan->cell.text = book_passage_since(book, scan->start);
}

/* A cell has one <v>, or an <is> with any number of runs of text. If it has both, its type says
 * which stands. */
static void add_part(Scan *scan, Text text, bool from_is) {
    if (scan->has_value && !(from_is && scan->from_is)) {
        if (from_is != scan->is_inline || text.length == 0)
            return;
        scan->book->text.length = scan->start;
    }
    scan->from_is = from_is;
    add_value(scan, text);
}

static int compare_places(const void *left, const void *right) {
    const BookCell *a = left, *b = right;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row) : a->column - b->column;
}

static void end_cell(Scan *scan) {
    Worksheet *sheet = &scan->sheet;
    if (scan->has_formula && !scan->has_value) {
        scan->stored = STORED_TEXT;
        add_value(scan, text_of(UNCOMPUTED));
        sheet->uncomputed++;
    }
    Text text = text_trim(book_text(scan->book, scan->cell.text));
    if (text.length == 0)
        return;
    Numeral numeral;
    if (scan->stored != STORED_NUMBER && scan_numeral(without_extras(text), &numeral)) {
        sheet->has_spelt_numbers |= numeral.doubtful || numeral.decimal == ',';
        scan->cell.is_number = !isnan(numeral.value);
    }
    if (sheet->count == MOST_CELLS)
        fail_at(archive_file(scan->book->archive), scan->row + 1L,
                "the sheet has more cells than the limit of %d; save it as CSV", MOST_CELLS);
    scan->unsorted |=
        sheet->count > 0 && compare_places(&sheet->cells[sheet->count - 1], &scan->cell) >= 0;
    sheet->cells = reserve(sheet->cells, &scan->capacity, sheet->count + 1, sizeof(BookCell));
    sheet->cells[sheet->count++] = scan->cell;
    scan->cell.text.length = 0;
    scan->start = scan->book->text.length;
    scan->done = sheet->count == scan->most;
}

static void sort_cells(Scan *scan) {
    Worksheet *sheet = &scan->sheet;
    if (!scan->unsorted)
        return;
    qsort(sheet->cells, sheet->count, sizeof(BookCell), compare_places);
    for (size_t i = 1; i < sheet->count; i++) {
        scan->row = (int)sheet->cells[i].row;
        if (compare_places(&sheet->cells[i - 1], &sheet->cells[i]) == 0)
            fail_cell(scan, "has two values for one cell");
    }
    scan->unsorted = false;
}

/* Merged ranges are listed after the cells. */
static void merge(Scan *scan, Text range) {
    Text first;
    int top, left, bottom, right;
    if (!text_split(&range, ':', &first) || !range.start || !read_place(first, &top, &left) ||
        !read_place(range, &bottom, &right) || bottom < top || right < left ||
        scan->sheet.count == 0 || scan->unsorted)
        return;
    BookCell corner = {.row = (uint32_t)top, .column = (uint16_t)left};
    BookCell *cell =
        bsearch(&corner, scan->sheet.cells, scan->sheet.count, sizeof corner, compare_places);
    if (cell) {
        cell->last_row = (uint32_t)bottom;
        cell->last_column = (uint16_t)right;
    }
}

static void on_start(void *context, const Element *element) {
    Scan *scan = context;
    if (element_is(element, "mergeCell"))
        merge(scan, element_attribute(element, "ref"));
    else if (scan->past_cells)
        return;
    else if (element_is(element, "c"))
        start_cell(scan, element);
    else if (element_is(element, "row"))
        start_row(scan, element);
    scan->has_formula |= element_is(element, "f");
    scan->phonetic |= element_is(element, "rPh");
}

static void on_end(void *context, const Element *element, Text text) {
    Scan *scan = context;
    if (scan->past_cells)
        return;
    if (element_is(element, "v") || (element_is(element, "t") && !scan->phonetic))
        add_part(scan, text, element_is(element, "t"));
    else if (element_is(element, "c"))
        end_cell(scan);
    scan->phonetic &= !element_is(element, "rPh");
    scan->past_cells = element_is(element, "sheetData");
    if (scan->past_cells)
        sort_cells(scan);
}

Worksheet worksheet_read(Book *book, const Tab *tab, size_t most) {
    Scan scan = {.book = book, .tab = tab, .most = most, .row = -1, .start = book->text.length};
    if (tab->member != NO_MEMBER)
        xml_part_read(book->archive, tab->member,
                      &(PartReader){&scan, on_start, on_end, &scan.done});
    sort_cells(&scan);
    return scan.sheet;
}

void worksheet_free(Worksheet *sheet) {
    free(sheet->cells);
    *sheet = (Worksheet){0};
}
