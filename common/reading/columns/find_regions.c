#include <stdlib.h>

#include "reading/columns/find.h"
#include "reading/samples/lab_names.h"
#include "reading/sheet/words.h"

/* How strongly a column claims to name places of a level, weakest first. */
enum { NO_CLAIM, LOOSE_NAMES, CODES, NAMES, PLAIN_NAMES, STATED_NAMES };

enum { ABOUT_PLACES = SAYS_NAME | SAYS_CODE | SAYS_FILLER };

/* Whether the name's other words leave it that of a place: 'county_full_name', 'geo_value'. */
static bool loosely_names_place(const char *name) {
    Words words = words_of(text_of(name));
    Text rest = text_of(words.text);
    for (Text word; text_split(&rest, ' ', &word);)
        if (senses_of_text(word) & ~(Senses)(ANY_PLACE | ABOUT_PLACES) &&
            !word_in(word, "full long short official english en value text desc description health "
                           "residence resident residency residencia res home patient case"))
            return false;
    return true;
}

/* A column 'Geography' may say which kind of place each row is about. */
static bool holds_kinds_of_place(const Sheet *sheet, int column) {
    size_t kinds = 0;
    for (size_t i = 0; i < sheet->sample.count; i++) {
        Text field = record_field(&sheet->sample.rows[i].record, column);
        Words words = words_of(field);
        kinds += says_only(senses_of_text(field), ANY_PLACE, 0) ||
                 word_in(text_of(words.text), "statewide nationwide national regional");
    }
    return 2 * kinds > sheet->sample.count;
}

static int claim_of(const Sheet *sheet, int column, Senses senses, Level level) {
    Content content = sheet->sample.contents[column];
    if (!(senses & SAYS_PLACE << level))
        return NO_CLAIM;
    if (!says_only(senses, SAYS_PLACE << level, ABOUT_PLACES)) {
        bool coded = content == HOLDS_NUMBER &&
                     same_words(text_of(sheet->columns.items[column]), text_of("geo value"));
        return (content == HOLDS_WORDS || coded) &&
                       loosely_names_place(sheet->columns.items[column])
                   ? LOOSE_NAMES
                   : NO_CLAIM;
    }
    if (content == HOLDS_NUMBER && level == AREA && !(senses & SAYS_CODE))
        return NO_CLAIM; /* square kilometres */
    if (senses & SAYS_CODE || content == HOLDS_NUMBER)
        return CODES;
    if (senses & SAYS_FILLER)
        return NAMES;
    return senses & SAYS_NAME ? STATED_NAMES : PLAIN_NAMES; /* 'location' may hold codes */
}

/* Sets a column or NO_COLUMN for each level, and returns the strongest claim. */
static int find_levels(Layout *layout, const Sheet *sheet, const Senses *senses, int *strengths) {
    int *claims = allocate(sheet->columns.count, sizeof *claims), strongest = NO_CLAIM;
    for (Level level = 0; level < LEVELS; level++) {
        for (size_t i = 0; i < sheet->columns.count; i++)
            claims[i] = claim_of(sheet, (int)i, senses[i], level);
        Columns best = columns_scoring_best(sheet, claims);
        int column = best.count > 0 ? best.items[0] : NO_COLUMN;
        strengths[level] = best.count > 0 ? claims[column] : NO_CLAIM;
        if (best.count > 1 && strengths[level] > CODES)
            fail_among(sheet, "the region could be any of", &best,
                       "name the column, or several, with --region-column");
        columns_add(&layout->regions, column);
        strongest = strengths[level] > strongest ? strengths[level] : strongest;
        columns_free(&best);
    }
    free(claims);
    return strongest;
}

/* Each row of a table with a column per date is a series, so something must name it. */
static void find_row_labels(Layout *layout, const Sheet *sheet) {
    Columns others = {0}, wordy = {0};
    for (int i = 0; i < layout->counts.items[0]; i++) {
        columns_add(&others, i);
        if (sheet->sample.contents[i] == HOLDS_WORDS)
            columns_add(&wordy, i);
    }
    const Columns *labels = wordy.count > 0 ? &wordy : &others;
    if (labels->count > 1)
        fail_among(sheet, "the region could be any of", labels,
                   "name the column, or several, with --region-column");
    if (labels->count == 1)
        columns_add(&layout->regions, labels->items[0]);
    columns_free(&others);
    columns_free(&wordy);
}

/* Those that hold kinds of place count for nothing, if any other column may name places. */
static Senses *senses_of_columns(const Sheet *sheet) {
    Senses *senses = allocate(sheet->columns.count, sizeof *senses);
    size_t places = 0;
    for (size_t i = 0; i < sheet->columns.count; i++) {
        senses[i] = senses_of(sheet->columns.items[i]);
        places += says_only(senses[i], ANY_PLACE, ABOUT_PLACES);
    }
    for (size_t i = 0; i < sheet->columns.count && places > 1; i++)
        if (senses[i] & ANY_PLACE && holds_kinds_of_place(sheet, (int)i))
            senses[i] = 0;
    return senses;
}

/* Several names, or numbers that keep coming back. */
static bool holds_sites(const Sample *sample, int column) {
    enum { LEAST_USES = 3 };
    Dictionary values = {0};
    for (size_t i = 0; i < sample->count; i++)
        dictionary_add(&values, record_field(&sample->rows[i].record, column));
    bool sites = values.count > 1 && (sample->contents[column] != HOLDS_NUMBER ||
                                      LEAST_USES * values.count <= sample->count);
    dictionary_free(&values);
    return sites;
}

/* Names go before codes. Sites that the sample does not show, and those beside a column of places,
 * are left to separate_hidden_series. */
static void find_sites(Layout *layout, const Sheet *sheet) {
    int found = NO_COLUMN;
    const Content *contents = sheet->sample.contents;
    for (int i = 0; i < (int)sheet->columns.count; i++)
        if (names_site(sheet->columns.items[i]) && holds_sites(&sheet->sample, i) &&
            (found == NO_COLUMN || (contents[found] != HOLDS_WORDS && contents[i] == HOLDS_WORDS)))
            found = i;
    if (found != NO_COLUMN)
        columns_add(&layout->regions, found);
}

static bool asks_for_no_regions(const Sheet *sheet, const Strings *names) {
    return names->count == 1 && strcmp(names->items[0], "none") == 0 && !sheet_has(sheet, "none");
}

void find_regions(Layout *layout, const Sheet *sheet, const Request *request) {
    if (asks_for_no_regions(sheet, &request->region_columns))
        return;
    if (request->region_columns.count > 0) {
        layout->regions = columns_named(sheet, &request->region_columns, "region-column");
        return;
    }
    if (layout->stream)
        columns_add(&layout->regions, sheet_column(sheet, "region"));
    else if (request->hub_series && sheet_has(sheet, "location")) /* the codes that hubs ask for */
        columns_add(&layout->regions, sheet_column(sheet, "location"));
    if (layout->regions.count > 0 || request->wide)
        return;

    Senses *senses = senses_of_columns(sheet);
    int strengths[LEVELS], strongest = find_levels(layout, sheet, senses, strengths);
    /* A code such as 'fips' only repeats the names, but 'county_code' is a level of its own. */
    if (strengths[AREA] == CODES && strongest > CODES)
        layout->regions.items[AREA] = NO_COLUMN;
    free(senses);
    layout->by_level = strongest != NO_CLAIM;
    if (layout->by_level)
        return;
    layout->regions.count = 0;
    if (layout->shape == COLUMN_PER_DATE)
        find_row_labels(layout, sheet);
    else if (!request->line_list && request->duplicates != DUPLICATES_SUM)
        find_sites(layout, sheet);
}
