/* Which columns are regions, in a table that may have national counts, deaths and more beside them.
 * The names say which could be, and the sums say which are. */
#include <math.h>
#include <stdlib.h>

#include "reading/columns/find.h"
#include "reading/columns/groups.h"
#include "reading/samples/lab_names.h"
#include "reading/sheet/words.h"

enum {
    MOST_REPEATS = 2,         /* of each date, as when two downloads were joined */
    LEAST_SUMMED_REGIONS = 3, /* two columns that add up to the cases may be sexes */
    LEAST_PARTIAL_REGIONS = 4,
    RUNNING_RATIO = 10, /* a running total goes the other way less often than that */
    MOST_TOTALS = 16    /* that are tried against the regions */
};

/* A total often includes places that have no column of their own. */
static const double SUM_TOLERANCE = 0.1, LEAST_PARTIAL_SHARE = 0.5;

/* A total closes its regions, so where they stand counts for more than how well they add up. But
 * 'Total' may also have been sorted in after Texas; then all together fit it clearly better. */
static const double SIDE_TOLERANCE = 0.25, CLEARLY_BETTER = 0.3;

static Senses column_senses(const Sheet *sheet, int column) {
    return senses_of(sheet->columns.items[column]);
}

/* The share of `whole` that the parts make up, in the pairing that brings it nearest to 1. */
static double best_share(const Sheet *sheet, const Figures *figures, int whole,
                         const Columns *parts, Pairing *pairing) {
    size_t rises = 0, falls = 0;
    for (size_t i = 0; i < parts->count; i++) {
        rises += figures[parts->items[i]].rises;
        falls += figures[parts->items[i]].falls;
    }
    bool parts_run = RUNNING_RATIO * (rises < falls ? rises : falls) < rises + falls;
    Hint hint = hint_of(column_senses(sheet, whole));
    Pairing other = hint == HINT_CUMULATIVE ? WHOLE_RUNS : parts_run ? PARTS_RUN : BOTH_ALIKE;
    double alike = share_of_whole(figures, whole, parts, BOTH_ALIKE);
    double running = share_of_whole(figures, whole, parts, other);
    *pairing = fabs(running - 1) < fabs(alike - 1) ? other : BOTH_ALIKE;
    return *pairing == BOTH_ALIKE ? alike : running;
}

static double misfit(const Sheet *sheet, const Figures *figures, int whole, const Columns *parts) {
    Pairing pairing;
    return parts->count < 2 ? INFINITY
                            : fabs(best_share(sheet, figures, whole, parts, &pairing) - 1);
}

/* Names such as people give to places, and not those of a database's fields or of the sexes. */
static bool are_proper_names(const Sheet *sheet, const Columns *columns) {
    for (size_t i = 0; i < columns->count; i++) {
        const char *name = sheet->columns.items[columns->items[i]];
        Words words = words_of(text_of(name));
        if ((!(*name & 0x80) && (*name < 'A' || *name > 'Z')) || strchr(name, '_') ||
            senses_of(name) & SAYS_GROUP ||
            words_include(&words, "male males female females men women m f hombres mujeres hommes "
                                  "femmes manner frauen adults children symptomatic pcr antigen"))
            return false;
    }
    return true;
}

/* Whether the column of cases is that of all the places together, and they are what is wanted. */
static bool is_national(const Sheet *sheet, const Figures *figures, int cases,
                        const Columns *places) {
    if (places->count == 0)
        return false;
    /* Cases that are split by age or severity come first, and a national column comes last. */
    bool closes = are_proper_names(sheet, places) && cases > places->items[0];
    if (!closes && same_words(text_of(sheet->columns.items[cases]), text_of("cases")))
        return false;
    Pairing pairing;
    double share = best_share(sheet, figures, cases, places, &pairing);
    if (closes && places->count >= LEAST_PARTIAL_REGIONS && share >= LEAST_PARTIAL_SHARE &&
        share <= 1)
        return true;
    return places->count >= (closes ? 2 : LEAST_SUMMED_REGIONS) && fabs(share - 1) < SUM_TOLERANCE;
}

/* Rates beside whole numbers are measures of different things. */
static bool are_alike(const Figures *figures, const Columns *columns) {
    size_t whole = 0, fractional = 0;
    for (size_t i = 0; i < columns->count; i++) {
        const Figures *column = &figures[columns->items[i]];
        whole += column->sum > 0 && column->fractional == 0;
        fractional += 2 * column->fractional > column->filled;
    }
    return whole == 0 || fractional == 0;
}

/* With a column per region, a date has one row. */
static bool dates_repeat(const Layout *layout, const Sheet *sheet) {
    Dictionary dates = {0};
    int column = layout->dates.items[layout->dates.count - 1];
    for (size_t i = 0; i < sheet->sample.count; i++)
        dictionary_add(&dates, record_field(&sheet->sample.rows[i].record, column));
    bool repeat = layout->dates.count == 1 && MOST_REPEATS * dates.count < sheet->sample.count;
    dictionary_free(&dates);
    return repeat;
}

/* The columns that are named for all the regions together, and for nothing else. */
static Columns find_totals(const Candidates *found, const Sheet *sheet) {
    Columns totals = {0};
    for (size_t i = 0; i < found->numeric.count && totals.count < MOST_TOTALS; i++) {
        int column = found->numeric.items[i];
        if (says_only(column_senses(sheet, column), ABOUT_CASES | SAYS_TOTAL | SAYS_CUMULATIVE,
                      QUALIFIERS) &&
            !columns_have(&found->places, column))
            columns_add(&totals, column);
    }
    return totals;
}

static double least_misfit(const Sheet *sheet, const Figures *figures, const Columns *totals,
                           const Columns *parts) {
    double least = INFINITY;
    for (size_t i = 0; i < totals->count; i++)
        least = fmin(least, misfit(sheet, figures, totals->items[i], parts));
    return least;
}

/* If the places on one side of a total add up to it, those on the other are something else. */
static void keep_summed_side(Columns *places, const Columns *totals, const Sheet *sheet,
                             const Figures *figures) {
    double together = least_misfit(sheet, figures, totals, places);
    for (size_t i = 0; i < totals->count; i++) {
        size_t before = 0;
        while (before < places->count && places->items[before] < totals->items[i])
            before++;
        if (before == 0 || before == places->count)
            continue;
        Columns sides[2] = {{places->items, before, 0},
                            {places->items + before, places->count - before, 0}};
        double misfits[2] = {least_misfit(sheet, figures, totals, &sides[0]),
                             least_misfit(sheet, figures, totals, &sides[1])};
        int best = misfits[1] < misfits[0];
        if (misfits[best] > SIDE_TOLERANCE || misfits[!best] < SUM_TOLERANCE ||
            together <= CLEARLY_BETTER * misfits[best])
            continue;
        memmove(places->items, sides[best].items, sides[best].count * sizeof(int));
        places->count = sides[best].count;
        return;
    }
}

/* An empty column among the regions has had no case yet. One after the last, with no total to close
 * them, is for remarks. */
static void drop_empty_tail(Columns *places, const Sheet *sheet, const Figures *figures) {
    size_t filled = places->count;
    while (filled > 0 && figures[places->items[filled - 1]].filled == 0)
        filled--;
    if (filled == 0 || !sheet->sample.whole)
        return;
    size_t end = filled;
    while (end < places->count && places->items[end] == places->items[end - 1] + 1)
        end++;
    int next = places->items[end - 1] + 1;
    bool closed = next < (int)sheet->columns.count && figures[next].filled > 0;
    places->count = closed ? end : filled;
}

static bool is_nationwide(Text name) {
    Words words = words_of(name);
    return word_in(text_of(words.text), "national nationwide countrywide nacional nazionale");
}

/* The places that are left once the rest of the table has had its say. */
static Columns likely_regions(const Candidates *found, const Columns *totals, const Sheet *sheet,
                              const Request *request) {
    Columns places = {0};
    for (size_t i = 0; i < found->places.count; i++) {
        int column = found->places.items[i];
        Text name = text_of(sheet->columns.items[column]);
        if ((!is_total(name) && !is_nationwide(name) && !names_rate(name)) ||
            columns_have(&found->selected, column))
            columns_add(&places, column);
    }
    keep_summed_side(&places, totals, sheet, found->figures);
    if (!request->absent_is_zero)
        drop_empty_tail(&places, sheet, found->figures);
    return places;
}

/* Beside a rate or the dates of samples, columns with the names of fields are likelier further
 * measures than regions. */
static bool seem_measures(const Columns *places, const Candidates *found, const Layout *layout,
                          const Sheet *sheet) {
    Words dates = words_of(text_of(sheet->columns.items[layout->dates.items[0]]));
    bool measured = words_include(&dates, "sample sampled sampling collect collected collection");
    for (size_t i = 0; i < found->numeric.count; i++)
        measured |= names_rate(text_of(sheet->columns.items[found->numeric.items[i]])) &&
                    !columns_have(&found->sides, found->numeric.items[i]);
    bool sites = true;
    for (size_t i = 0; i < places->count; i++)
        sites &= mentions_site(sheet->columns.items[places->items[i]]);
    return measured && !sites && !are_proper_names(sheet, places);
}

static bool are_evident(const Columns *places, const Candidates *found, const Columns *totals,
                        const Sheet *sheet) {
    const Columns *named = &found->named;
    if (found->of_laboratory) /* so the others are normalisations, controls and the like */
        return false;
    if (named->count > 0 && !columns_have(places, named->items[0]))
        return is_national(sheet, found->figures, named->items[0], places);
    return places->count >= 2 &&
           (found->measures < places->count || have_other_measures(sheet, places) ||
            least_misfit(sheet, found->figures, totals, places) < SUM_TOLERANCE);
}

/* Regions that add up to new cases, or to what a running total gains, hold new cases too. */
static Hint hint_from_sum(const Candidates *found, const Sheet *sheet, const Columns *regions) {
    if (found->named.count == 0 || columns_have(regions, found->named.items[0]))
        return HINT_NONE;
    int cases = found->named.items[0];
    Pairing pairing;
    double share = best_share(sheet, found->figures, cases, regions, &pairing);
    bool daily = pairing == WHOLE_RUNS ||
                 (pairing == BOTH_ALIKE && hint_of(column_senses(sheet, cases)) == HINT_DAILY);
    return daily && regions->count >= 2 && fabs(share - 1) < SUM_TOLERANCE ? HINT_DAILY : HINT_NONE;
}

static void note_wordy_places(const Candidates *found, const Layout *layout, const Sheet *sheet) {
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        const Figures *figures = &found->figures[i];
        const char *name = sheet->columns.items[i];
        if (figures->filled > 0 && figures->unread > 0 && !names_no_region(sheet, name) &&
            !columns_have(&layout->counts, i) && !columns_have(&layout->dates, i)) {
            note("%s: '%.*s' is not taken for a region, as it mostly holds text such as '%.*s'; "
                 "--na takes a text as missing",
                 sheet->file, SHOWN(text_of(name)), SHOWN(figures->first_unread));
        }
    }
}

static void take_as_regions(Layout *layout, const Sheet *sheet, const Columns *columns) {
    Dictionary names = {0};
    for (size_t i = 0; i < columns->count; i++) {
        const char *name = sheet->columns.items[columns->items[i]];
        if (!*name)
            continue;
        if ((size_t)dictionary_add(&names, text_of(name)) < layout->counts.count)
            fail_at(sheet->file, sheet->header_line, "two columns are called '%s'; rename one",
                    name);
        columns_add(&layout->counts, columns->items[i]);
        strings_add(&layout->region_names, text_copy(text_of(name)));
    }
    dictionary_free(&names);
    if (layout->counts.count == 0)
        fail_among(sheet, "no counts were found in", &layout->counts, "check the file");
    layout->shape = COLUMN_PER_REGION;
}

static bool take_group(Layout *layout, const Sheet *sheet, const Candidates *found) {
    Group group = find_group(sheet, &found->numeric);
    int cases = found->named.count > 0 ? found->named.items[0] : NO_COLUMN;
    bool evident =
        group.columns.count > 0 && are_alike(found->figures, &group.columns) &&
        (cases == NO_COLUMN ||
         (!same_words(text_of(sheet->columns.items[cases]), text_of("cases")) && group.proper &&
          misfit(sheet, found->figures, cases, &group.columns) < SUM_TOLERANCE));
    if (!evident) {
        columns_free(&group.columns);
        free_names(&group.names);
        return false;
    }
    layout->shape = COLUMN_PER_REGION;
    layout->counts = group.columns;
    layout->region_names = group.names;
    layout->hint = hint_of(group.heading);
    return true;
}

bool find_wide(Layout *layout, const Sheet *sheet, const Candidates *found,
               const Request *request) {
    Columns totals = find_totals(found, sheet);
    Columns places = likely_regions(found, &totals, sheet, request);
    bool dated_once = !dates_repeat(layout, sheet), has_selected = true;
    for (size_t i = 0; i < found->selected.count; i++)
        has_selected &= columns_have(&places, found->selected.items[i]);
    /* Those not selected are read too, since they help to tell what the counts are. */
    bool evident = dated_once && are_evident(&places, found, &totals, sheet) &&
                   are_alike(found->figures, &places) && has_selected &&
                   !(request->rates && seem_measures(&places, found, layout, sheet));
    const Columns *regions = evident                     ? &places
                             : found->selected.count > 0 ? &found->selected
                                                         : NULL;
    bool grouped = !regions && dated_once && take_group(layout, sheet, found);
    if (!regions && !grouped && request->wide)
        regions = places.count >= 2 ? &places : &found->numeric;
    if (regions) {
        take_as_regions(layout, sheet, regions);
        layout->hint = hint_from_sum(found, sheet, regions);
        note_wordy_places(found, layout, sheet);
    }
    layout->may_be_wide = !regions && !grouped && dated_once && places.count >= 2;
    columns_free(&places);
    columns_free(&totals);
    return regions || grouped;
}
