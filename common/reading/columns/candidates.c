#include "reading/columns/candidates.h"

#include <stdlib.h>

#include "reading/samples/lab_names.h"
#include "reading/samples/verdicts.h"
#include "reading/sheet/date_column.h"
#include "reading/sheet/words.h"

enum {
    MANY_COLUMNS = 20, /* among so many, a short name is a code, whatever its case */
    LEAST_NUMBERED_ROWS = 3,
    MOST_STEPS_PER_TURN = 5, /* new cases go the other way more often than that */
    PLACES_PER_NAMESAKE = 5, /* among so many, Rain and Lod are towns too */
    LEAST_CODES = 4          /* of three capitals, before PER is Peru and LON London */
};

Hint hint_of(Senses senses) {
    if (senses & SAYS_CUMULATIVE)
        return HINT_CUMULATIVE;
    bool measured = senses & (ABOUT_CASES | SAYS_COUNT | SAYS_OTHER_MEASURE);
    if (senses & SAYS_NEW && (measured || !(senses & SAYS_UNKNOWN))) /* not New York */
        return HINT_DAILY;
    return senses & SAYS_TOTAL && senses & ABOUT_CASES ? HINT_CUMULATIVE : HINT_NONE;
}

/* Daily counts beat plain "cases", those beat totals, and those beat a plain "infected", which may
 * count who is ill now. Then "cases" beats "positive", and the plainer name wins. A mere "count"
 * comes last. */
int claim_to_cases(Senses senses) {
    if (!says_only(senses, ABOUT_CASES | SAYS_COUNT | SAYS_NEW | SAYS_CUMULATIVE, QUALIFIERS))
        return 0;
    Hint hint = hint_of(senses);
    int nature = hint == HINT_DAILY ? 4 : hint == HINT_CUMULATIVE ? 2 : senses & SAYS_CASES ? 3 : 1;
    if (!(senses & ABOUT_CASES))
        return nature;
    return 8 * nature + 4 * !!(senses & SAYS_CASES) + 2 * ((senses & ABOUT_CASES) != ABOUT_CASES) +
           !(senses & SAYS_FILLER);
}

static bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_short_code(const Sheet *sheet, const char *name) {
    bool capitals = *name && name[0] < 'a' && name[1] < 'a';
    return *name && strlen(name) <= 2 && (capitals || sheet->columns.count >= MANY_COLUMNS);
}

static bool has_three_capitals(const char *name) {
    return is_capital(name[0]) && is_capital(name[1]) && is_capital(name[2]) && !name[3];
}

/* Lower Saxony, unlike 'Lower bound'. */
static bool is_upper_or_lower_place(const char *name) {
    if (strncmp(name, "Lower ", strlen("Lower ")) != 0 &&
        strncmp(name, "Upper ", strlen("Upper ")) != 0)
        return false;
    const char *rest = name + strlen("Lower ");
    Words words = words_of(text_of(rest));
    return is_capital(*rest) && !(senses_of(rest) & ANY_MEASURE) &&
           !words_include(&words,
                          "bound limit ci cri pi estimate quartile quantile interval range");
}

bool names_no_region(const Sheet *sheet, const char *name) {
    Senses senses = senses_of(name);
    if (is_short_code(sheet, name) || is_upper_or_lower_place(name))
        return false; /* ID is Idaho */
    return !*name || names_weeks(name) || senses & ANY_MEASURE ||
           !(senses & (SAYS_UNKNOWN | ANY_PLACE));
}

bool names_one_case(const char *name) {
    Words words = words_of(text_of(name));
    return words_include(&words, "case caso");
}

/* Whether its numbers only label the rows: the date again, or 1, 2, 3 in front of the date. */
static bool labels_rows(const Layout *layout, const char *name, int column,
                        const Figures *figures) {
    Senses senses = senses_of(name);
    if (figures->dates > 0 && figures->dates == figures->filled)
        return !(senses & (ABOUT_CASES | SAYS_COUNT));
    return column < layout->dates.items[0] && figures->filled >= LEAST_NUMBERED_ROWS &&
           figures->in_step + 1 == figures->filled &&
           (!(senses & ABOUT_CASES) || names_one_case(name));
}

static bool may_hold_counts(const Layout *layout, const Sheet *sheet, int column,
                            const Figures *figures) {
    const char *name = sheet->columns.items[column];
    Content content = sheet->sample.contents[column];
    Senses senses = senses_of(name);
    bool wordy = figures->unread > 0 && figures->unread >= figures->filled;
    bool of_cases = senses & SAYS_CASES && (figures->filled > 0 || !(senses & SAYS_UNKNOWN));
    return column != layout->limit_column && !columns_have(&layout->dates, column) &&
           !columns_have(&layout->regions, column) && column != layout->start_column &&
           (content != HOLDS_DATE || figures->unread == 0) && (!wordy || of_cases) &&
           (figures->filled > 0 || *name) && !labels_rows(layout, name, column, figures);
}

/* A small region's running total may stand still, but not above all others, or beside new cases. */
static bool constants_may_be_counts(const Sheet *sheet, const Figures *figures, double *largest) {
    size_t rises = 0, falls = 0;
    *largest = 0;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        if (figures[i].constant || figures[i].dates > 0 ||
            names_no_region(sheet, sheet->columns.items[i]))
            continue;
        rises += figures[i].rises;
        falls += figures[i].falls;
        *largest = figures[i].largest > *largest ? figures[i].largest : *largest;
    }
    return (rises < falls ? rises : falls) * MOST_STEPS_PER_TURN < rises + falls;
}

static size_t count_codes(const Sheet *sheet) {
    size_t codes = 0;
    for (size_t i = 0; i < sheet->columns.count; i++)
        codes += has_three_capitals(sheet->columns.items[i]) &&
                 !names_no_region(sheet, sheet->columns.items[i]);
    return codes;
}

static bool is_flag(const Figures *figures) {
    return figures->largest == 1 && figures->least >= 0 && figures->fractional == 0;
}

static bool holds_week_numbers(const char *name, const Figures *figures) {
    enum { LAST_WEEK = 53 };
    bool measured = senses_of(name) & (ANY_MEASURE | SAYS_RATE) || names_concentration(name);
    return names_weeks(name) && (!strpbrk(name, " _") || (!measured && figures->fractional == 0 &&
                                                          figures->largest <= LAST_WEEK));
}

/* Whether it is a yes-or-no flag, a part of the date, or named for something that is no signal.
 * In a table that is said to be `wide`, a column of 0 and 1 is a region with few cases. */
static bool describes_samples(const char *name, const Figures *figures, bool wide) {
    bool flag = is_flag(figures) && !wide && !is_capital(*name) && !names_rate(text_of(name)) &&
                !names_concentration(name) && !claim_to_cases(senses_of(name));
    bool dates = says_only(senses_of(name), SAYS_DAY | SAYS_MONTH | SAYS_YEAR, SAYS_FILLER) ||
                 holds_week_numbers(name, figures);
    return flag || dates || names_non_detects(name) ||
           (names_site(name) && figures->fractional == 0) ||
           (names_side_figure(name) && !is_upper_or_lower_place(name));
}

static bool suggests_laboratory(const char *name) {
    return names_concentration(name) || names_limit(name) || names_control(name) ||
           names_replicate(name);
}

/* Whether the columns that could be a laboratory's are few among many that could be places, and
 * are either spelt like places or suspect only for their small numbers. */
static bool are_mostly_places(const Layout *layout, const Sheet *sheet, const Figures *figures) {
    size_t places = 0, namesakes = 0;
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        const char *name = sheet->columns.items[i];
        if (!may_hold_counts(layout, sheet, i, &figures[i]) || names_no_region(sheet, name) ||
            is_short_code(sheet, name))
            continue;
        bool named =
            suggests_laboratory(name) || names_side_figure(name) || names_non_detects(name);
        if (named &&
            (!is_capital(name[0]) || is_capital(name[1]) || strpbrk(name, "_/(0123456789")))
            return false;
        *(named || is_flag(&figures[i]) ? &namesakes : &places) += 1;
    }
    return layout->regions.count == 0 && namesakes > 0 && places >= PLACES_PER_NAMESAKE * namesakes;
}

Columns columns_kept(const Sheet *sheet, const Request *request) {
    Columns kept = columns_named(sheet, &request->keep, "keep");
    if (request->denominator)
        columns_add(&kept, sheet_require(sheet, request->denominator, "check --denominator"));
    return kept;
}

Candidates find_candidates(const Layout *layout, const Sheet *sheet, const Request *request) {
    Candidates found = {.figures = figures_of(sheet, layout, request)};
    Strings select = split_column_names(sheet, &request->select);
    Columns kept = columns_kept(sheet, request);
    int *claims = allocate(sheet->columns.count, sizeof *claims);
    double largest;
    bool totals =
        constants_may_be_counts(sheet, found.figures, &largest) && layout->regions.count == 0;
    bool coded = count_codes(sheet) >= LEAST_CODES;
    found.mostly_places = are_mostly_places(layout, sheet, found.figures);
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        const char *name = sheet->columns.items[i];
        const Figures *figures = &found.figures[i];
        if (!may_hold_counts(layout, sheet, i, figures))
            continue;
        bool is_code = coded && has_three_capitals(name) &&
                       !word_in(text_of(name), "TOT SUM ALL NEW CUM CML ICU REF");
        Senses senses = is_code ? SAYS_UNKNOWN : senses_of(name);
        claims[i] = claim_to_cases(senses);
        found.has_totals |= claims[i] && senses & SAYS_CUMULATIVE;
        if (columns_have(&kept, i)) {
            claims[i] = request->denominator && i == kept.items[kept.count - 1] ? 0 : claims[i];
            continue;
        }
        if (strings_find(&select, text_of(name)) >= 0)
            columns_add(&found.selected, i);
        bool fixed = figures->constant && !(senses & ABOUT_CASES) &&
                     !(totals && figures->largest <= largest) && !request->wide;
        bool labels =
            (names_code(name) && !(is_short_code(sheet, name) && layout->regions.count == 0)) ||
            says_only(senses, SAYS_REMARK, SAYS_FILLER);
        if (!claims[i] && (fixed || labels))
            continue;
        columns_add(&found.numeric, i);
        if (request->rates && !is_code && !is_short_code(sheet, name) &&
            (!found.mostly_places || names_no_region(sheet, name))) {
            found.of_laboratory |= suggests_laboratory(name) || is_flag(figures);
            if (describes_samples(name, figures, request->wide)) {
                columns_add(&found.sides, i);
                continue;
            }
        }
        found.measures += (senses & ANY_MEASURE) != 0 && !is_upper_or_lower_place(name);
        if ((is_code || !names_no_region(sheet, name)) &&
            (figures->percents == 0 || request->rates))
            columns_add(&found.places, i);
    }
    found.named = columns_scoring_best(sheet, claims);
    free(claims);
    columns_free(&kept);
    free_names(&select);
    return found;
}

void candidates_free(Candidates *found) {
    free(found->figures);
    columns_free(&found->numeric);
    columns_free(&found->places);
    columns_free(&found->selected);
    columns_free(&found->named);
    columns_free(&found->sides);
}
