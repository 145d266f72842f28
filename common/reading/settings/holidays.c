#include "reading/settings/holidays.h"

#include <stdlib.h>

#include "plumbing/text/inert_text.h"
#include "reading/settings/sparse_dates.h"
#include "reading/sheet/name_list.h"
#include "reading/sheet/sheet.h"
#include "reading/sheet/words.h"

enum { EVERYWHERE = -1 };

static const char YES[] = "true yes 1", ANSWERS[] = "true yes 1 false no 0";

typedef struct {
    int region; /* its number in `regions`, or EVERYWHERE */
    int date;   /* its key in `dates` */
} Holiday;

struct Holidays {
    const char *file;
    DateColumn dates;
    Dictionary regions; /* by their folded_name */
    Strings spellings;  /* of those, as the file first has them */
    bool *asked;        /* by region */
    Holiday *items;
    size_t count, capacity, flagged;
};

static int number_region(Holidays *holidays, Text region) {
    char *as_in_streams = inert_copy(region);
    Words name = folded_name(text_of(as_in_streams));
    free(as_in_streams);
    int number = dictionary_add(&holidays->regions, text_of(name.text));
    if ((size_t)number == holidays->spellings.count)
        strings_add(&holidays->spellings, text_copy(region));
    return number;
}

static void add(Holidays *holidays, Text region, int date) {
    holidays->items =
        reserve(holidays->items, &holidays->capacity, holidays->count + 1, sizeof(Holiday));
    holidays->items[holidays->count++] =
        (Holiday){region.length ? number_region(holidays, region) : EVERYWHERE, date};
}

static bool is_one_of(Text field, const char *words) {
    Words word = words_of(field);
    return word_in(text_of(word.text), words);
}

/* Whether the column has some of those words, and nothing else. */
static bool holds_answers(const Sheet *sheet, int column, const char *words) {
    size_t answers = 0;
    for (size_t i = 0; i < sheet->sample.count; i++) {
        Text field = record_field(&sheet->sample.rows[i].record, column);
        bool answer = is_one_of(field, words);
        if (!answer && !is_missing(field))
            return false;
        answers += answer;
    }
    return answers > 0;
}

typedef struct {
    int dates, regions;
    bool answered;  /* some column has answers */
    bool by_column; /* and each such column is a region */
    bool *answers;  /* for each column, whether it may have them */
} Columns;

static void add_row(Holidays *holidays, const Sheet *sheet, const Columns *columns) {
    const Record *row = sheet->row;
    int date = date_column_add(&holidays->dates, record_field(row, columns->dates), sheet->file,
                               row->line);
    if (date == NOT_A_DATE)
        sheet_reject(sheet, columns->dates, "not a date; write it as YYYY-MM-DD");
    Text region = record_field(row, columns->regions);
    if (!columns->answered)
        add(holidays, region, date);
    for (int i = 0; columns->answered && i < (int)sheet->columns.count; i++)
        if (columns->answers[i] && is_one_of(record_field(row, i), YES))
            add(holidays, columns->by_column ? text_of(sheet->columns.items[i]) : region, date);
}

/* A heading may name a year, as 'Holidays 2021' does. Any other number belongs to a date. */
static bool could_head_a_list(const char *name) {
    enum { YEAR_DIGITS = 4 };
    static const char DIGITS[] = "0123456789";
    for (size_t digits; (name = strpbrk(name, DIGITS)); name += digits)
        if ((digits = strspn(name, DIGITS)) != YEAR_DIGITS)
            return false;
    return true;
}

/* A bare list's first date has been taken for its header. */
static int find_dates(Holidays *holidays, const Sheet *sheet) {
    int date = date_column_add(&holidays->dates, text_of(sheet->columns.items[0]), sheet->file,
                               sheet->header_line);
    if (date != NOT_A_DATE && sheet->columns.count > 1)
        fail_at(sheet->file, sheet->header_line,
                "the table has no header; add one that names date, and region if there is one");
    if (date != NOT_A_DATE)
        add(holidays, text_of(""), date);
    else if (sheet->columns.count == 1 && !could_head_a_list(sheet->columns.items[0]))
        fail_at(sheet->file, sheet->header_line,
                "'%.*s' is neither a date nor a heading; write each day on its own line, as "
                "YYYY-MM-DD",
                SHOWN(text_of(sheet->columns.items[0])));
    return sheet->columns.count == 1 ? 0 : sheet_require(sheet, "date", "name the holidays' so");
}

/* Beside a column of regions, answers such as 'fixed' or 'national' may be about something else. */
static Columns find_columns(Holidays *holidays, const Sheet *sheet) {
    Columns columns = {.dates = find_dates(holidays, sheet),
                       .regions = sheet_column(sheet, "region"),
                       .answers = allocate(sheet->columns.count, sizeof(bool))};
    int verdict = sheet_column(sheet, "is holiday");
    verdict = verdict == NO_COLUMN ? sheet_column(sheet, "holiday") : verdict;
    if (verdict != NO_COLUMN && holds_answers(sheet, verdict, ANSWERS)) {
        columns.answered = columns.answers[verdict] = true;
        return columns;
    }
    size_t others = 0;
    bool plainly = false; /* beside names and the like, 1 or yes is too weak a sign of a region */
    for (int i = 0; columns.regions == NO_COLUMN && i < (int)sheet->columns.count; i++) {
        bool answers = i != columns.dates && holds_answers(sheet, i, ANSWERS);
        columns.answers[i] = answers || sheet->sample.contents[i] == HOLDS_NOTHING;
        columns.answered |= answers;
        others += i != columns.dates && !columns.answers[i];
        plainly |= answers && holds_answers(sheet, i, "true false");
    }
    columns.answered &= others == 0 || plainly;
    columns.by_column = sheet->columns.count > 2;
    return columns;
}

static void note_other_columns(const Sheet *sheet, const Holidays *holidays) {
    if (sheet->columns.count > 1 && holidays->regions.count == 0)
        note("%s: each date holds for every region; to limit it, add a column named region",
             sheet->file);
}

Holidays *holidays_read(const char *path) {
    Holidays *holidays = allocate(1, sizeof *holidays);
    if (!path)
        return holidays;
    Sheet *sheet = sheet_open(path, NULL);
    holidays->file = sheet->file;
    holidays->dates.name = "date";
    holidays->dates.from_1904 = sheet->from_1904;
    Columns columns = find_columns(holidays, sheet);
    while (sheet_next(sheet))
        add_row(holidays, sheet, &columns);
    free(columns.answers);
    if (holidays->dates.count > 0)
        settle_sparse_dates(&holidays->dates);
    holidays->asked = allocate(holidays->regions.count, sizeof *holidays->asked);
    sheet_note(sheet);
    if (columns.regions == NO_COLUMN)
        note_other_columns(sheet, holidays);
    sheet_close(sheet);
    return holidays;
}

void holidays_flag(Holidays *holidays, Text region, Date first, size_t days, Flags *flags) {
    if (holidays->count == 0)
        return;
    if (first.numbered != holidays->dates.numbered)
        fail_at(holidays->file, 0, "the counts have %s and the holidays do not; write them alike",
                first.numbered ? "day numbers" : "calendar dates");
    Words name = folded_name(region);
    int own = dictionary_find(&holidays->regions, text_of(name.text));
    if (own >= 0)
        holidays->asked[own] = true;
    for (const Holiday *item = holidays->items; item < holidays->items + holidays->count; item++) {
        int day = date_column_date(&holidays->dates, item->date).day - first.day;
        if ((item->region == EVERYWHERE || item->region == own) && day >= 0 && (size_t)day < days) {
            flags[day] |= FLAG_HOLIDAY;
            holidays->flagged++;
        }
    }
}

void holidays_close(Holidays *holidays) {
    size_t unknown = 0;
    Text example = {0};
    for (size_t i = holidays->regions.count; i-- > 0;)
        if (!holidays->asked[i]) {
            example = text_of(holidays->spellings.items[i]);
            unknown++;
        }
    if (unknown)
        note("%s: the counts lack %zu of its regions, such as '%.*s'; check the spelling",
             holidays->file, unknown, SHOWN(example));
    else if (holidays->file && holidays->flagged == 0)
        note("%s: no holiday falls on a day of the counts", holidays->file);
    date_column_free(&holidays->dates);
    dictionary_free(&holidays->regions);
    free_names(&holidays->spellings);
    free(holidays->asked);
    free(holidays->items);
    free(holidays);
}
