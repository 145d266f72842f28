/* Cases that are counted by onset thin out towards today, since the latest have not been reported
 * yet. Without their report dates, that looks like decline. */
#include "reading/columns/find.h"
#include "reading/revisions/revision_plan.h"
#include "reading/sheet/words.h"

/* A number that rises with the date, if both dates of a row are written alike. */
static bool rank_of(Text text, bool month_first, double *rank) {
    Spelling date;
    if (!scan_spelling(text, &date))
        return false;
    bool turned = date.form == SPELLED_NUMERIC && month_first;
    *rank = 1e4 * date.year + 100 * (turned ? date.first : date.second) +
            (turned ? date.second : date.first);
    return true;
}

static bool follows(const Sample *sample, int later, int earlier, bool month_first) {
    size_t after = 0, before = 0;
    for (size_t i = 0; i < sample->count; i++) {
        const Record *row = &sample->rows[i].record;
        double own, other;
        if (rank_of(record_field(row, later), month_first, &own) &&
            rank_of(record_field(row, earlier), month_first, &other)) {
            after += own > other;
            before += own < other;
        }
    }
    return after > 10 * before; /* a few may be slips */
}

static bool may_be_report_dates(const Sheet *sheet, int column, int dates, const Request *request) {
    const char *name = sheet->columns.items[column];
    Words words = words_of(text_of(name));
    Spelling first;
    bool dated = sheet->sample.contents[column] == HOLDS_DATE || senses_of(name) & SAYS_DATE ||
                 (names_report_date(name) && !(senses_of(name) & (ABOUT_CASES | SAYS_COUNT)));
    return dated && !(senses_of(name) & (SAYS_OUTCOME | SAYS_END)) &&
           !words_include(&words, "outcome discharge recovery") &&
           holds_dates(sheet, column, request, &first) && !never_changes(&sheet->sample, column) &&
           (follows(&sheet->sample, column, dates, false) ||
            follows(&sheet->sample, column, dates, true));
}

void warn_of_report_dates(const Layout *layout, const Sheet *sheet, const Request *request) {
    bool counts_rows = request->line_list || request->duplicates == DUPLICATES_SUM;
    if (!counts_rows || layout->dates.count != 1 ||
        (request->revisions && request->revisions->source != NO_REVISIONS))
        return;
    int dates = layout->dates.items[0], found = NO_COLUMN;
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        bool named = names_report_date(sheet->columns.items[i]);
        bool wanted = named ? found == NO_COLUMN || !names_report_date(sheet->columns.items[found])
                            : found == NO_COLUMN && !names_report_date(sheet->columns.items[dates]);
        if (wanted && may_be_report_dates(sheet, i, dates, request))
            found = i;
    }
    if (found != NO_COLUMN)
        note(
            "warning: %s: '%s' comes after '%s', so the last days may lack cases that are still to "
            "be reported, which looks like decline; if it is the report date, give --as-of-column "
            "'%s'",
            sheet->file, sheet->columns.items[found], sheet->columns.items[dates],
            sheet->columns.items[found]);
}
