#include "reading/columns/find.h"
#include "reading/samples/lab_names.h"

/* The column, such as 'measles_cases', that speaks of cases where all others are named for other
 * measures. Digits and days in its name suggest a rolling sum or an age. */
static int sole_cases(const Sheet *sheet, const Candidates *found) {
    const Columns *numeric = &found->numeric;
    int sole = NO_COLUMN;
    for (size_t i = 0; i < numeric->count; i++) {
        const char *name = sheet->columns.items[numeric->items[i]];
        Senses senses = senses_of(name);
        if (senses & SAYS_OTHER_MEASURE)
            continue;
        const Figures *figures = &found->figures[numeric->items[i]];
        bool doubtful = senses & (SAYS_DAY | SAYS_GROUP | SAYS_CODE) || names_one_case(name) ||
                        strpbrk(name, "0123456789%") || figures->filled == 0 ||
                        figures->fractional > 0;
        if (sole != NO_COLUMN || !(senses & SAYS_CASES) || doubtful)
            return NO_COLUMN;
        sole = numeric->items[i];
    }
    return sole;
}

static void refuse_namesakes(const Sheet *sheet, const Columns *choice) {
    const char *name = sheet->columns.items[choice->items[0]];
    if (choice->count > 1 && *name && strcmp(name, sheet->columns.items[choice->items[1]]) == 0)
        fail_at(sheet->file, sheet->header_line,
                "several columns are called '%s'; give each its own name, in a single header row",
                name);
}

static Columns columns_of_rates(const Sheet *sheet, const Candidates *found) {
    Columns rates = {0};
    for (size_t i = 0; i < found->numeric.count; i++) {
        int column = found->numeric.items[i];
        const Figures *figures = &found->figures[column];
        if (names_rate(text_of(sheet->columns.items[column])) || figures->percents > 0)
            columns_add(&rates, column);
    }
    return rates;
}

/* The columns that are likeliest to hold the cases; NULL if nothing speaks for any. */
static const Columns *likeliest(const Sheet *sheet, Candidates *found) {
    int sole = found->named.count == 0 ? sole_cases(sheet, found) : NO_COLUMN;
    if (sole != NO_COLUMN)
        columns_add(&found->named, sole);
    if (found->named.count > 0)
        return &found->named;
    if (found->places.count == 1 && found->measures == 0)
        return &found->places;
    bool total = found->numeric.count == 1 &&
                 says_only(senses_of(sheet->columns.items[found->numeric.items[0]]), SAYS_TOTAL,
                           SAYS_FILLER);
    return total ? &found->numeric : NULL;
}

static int choose_rates(const Sheet *sheet, const Candidates *found) {
    Columns possible = possible_rates(sheet, found);
    const Columns *choice = possible.count > 0 ? &possible : &found->numeric;
    if (choice->count == 0)
        fail_among(sheet, "no values were found in", choice, "name them with --cases-column");
    refuse_namesakes(sheet, choice);
    if (choice->count > 1 || names_side_figure(sheet->columns.items[choice->items[0]]))
        fail_among(sheet, "it is not clear which column holds the values, among", choice,
                   "name it with --cases-column, or give --wide if each is a region");
    int column = choice->items[0];
    columns_free(&possible);
    return column;
}

static int choose_counts(const Sheet *sheet, Candidates *found) {
    const Columns *likely = likeliest(sheet, found), *choice = likely ? likely : &found->numeric;
    if (choice->count == 0)
        fail_among(sheet, "no counts were found in", choice,
                   "give --line-list if each row is one case, or else --cases-column");
    refuse_namesakes(sheet, choice);
    Columns rates = columns_of_rates(sheet, found);
    if (!likely && rates.count == choice->count)
        fail_among(sheet, "there are no counts, but only rates, shares or averages in", choice,
                   "use counts if the source has them, or else give --rates");
    columns_free(&rates);
    if (choice->count > 1 || !likely)
        fail_among(sheet, "it is not clear which column holds the cases, among", choice,
                   "name it with --cases-column, or give --wide if each is a region, or "
                   "--line-list if each row is one case");
    return choice->items[0];
}

/* Read as counts, samples would be shared among days, mended and given far too narrow intervals. */
static void refuse_samples(const Sheet *sheet, const Candidates *found) {
    for (size_t i = 0; i < found->numeric.count; i++)
        if (senses_of(sheet->columns.items[found->numeric.items[i]]) & (ABOUT_CASES | SAYS_OUTCOME))
            return;
    for (size_t i = 0; i < found->numeric.count; i++) {
        const char *name = sheet->columns.items[found->numeric.items[i]];
        bool may_be_count = scale_named(text_of(name)) == SCALE_CYCLES && /* 'visit_ct' */
                            found->figures[found->numeric.items[i]].fractional == 0;
        if (names_concentration(name) && strlen(name) > 3 && !may_be_count) /* CT is Connecticut */
            fail_at(sheet->file, sheet->header_line,
                    "'%.*s' sounds like measurements of samples, not counts; give --rates, or name "
                    "a column of counts with --cases-column",
                    SHOWN(text_of(name)));
    }
}

static void take_one(Layout *layout, const Sheet *sheet, Candidates *found,
                     const Request *request) {
    int column = request->rates ? choose_rates(sheet, found) : choose_counts(sheet, found);
    columns_add(&layout->counts, column);
    layout->hint = hint_of(senses_of(sheet->columns.items[column]));
    if (layout->hint == HINT_NONE && found->has_totals)
        layout->hint = HINT_DAILY; /* 'cases' beside 'cumulative_cases' */
}

void find_counts(Layout *layout, const Sheet *sheet, const Request *request) {
    layout->shape = request->line_list ? ROW_PER_CASE : ROW_PER_REPORT;
    const char *name = layout->stream ? "cases" : request->cases_column;
    if (name) {
        int column = sheet_require(sheet, name, "check --cases-column");
        if (columns_have(&layout->dates, column) || columns_have(&layout->regions, column))
            fail_usage("'%s' is the date or the region, so it cannot be the cases; check "
                       "--cases-column, --date-column and --region-column",
                       name);
        columns_add(&layout->counts, column);
        layout->hint = hint_of(senses_of(sheet->columns.items[column]));
    }
    if (name || request->line_list)
        return;

    Candidates found = find_candidates(layout, sheet, request);
    if (!request->rates && !request->wide && !found.mostly_places)
        refuse_samples(sheet, &found);
    if (layout->regions.count > 0 || !find_wide(layout, sheet, &found, request))
        take_one(layout, sheet, &found, request);
    candidates_free(&found);
}
