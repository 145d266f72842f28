#include "reading/columns/hidden_series.h"

#include "reading/columns/interleaving.h"
#include "reading/sheet/date_spelling.h"
#include "reading/sheet/words.h"

/* Whether its values are answers, grades or weekdays, which no place is called. */
static bool describes_rows(const Grouping *grouping) {
    size_t described = 0;
    for (int i = 1; i < (int)grouping->values.count; i++) {
        Words words = words_of(dictionary_text(&grouping->values, i));
        described += is_weekday_name(text_of(words.text)) ||
                     word_in(text_of(words.text), "yes no true false ja nein weekday weekend low "
                                                  "medium moderate high ok wet dry") ||
                     words_include(&words, "detected positive negative");
    }
    return 2 * described >= grouping->values.count;
}

static void make_regions(Reports *reports, Dictionary *keys, const Grouping *grouping) {
    Dictionary split = {0};
    Buffer key = {0};
    for (size_t i = 0; i < reports->count; i++) {
        Text old = dictionary_text(keys, reports->items[i].region);
        key.length = 0;
        put_text(&key, dictionary_text(&grouping->values, grouping->of_report[i]));
        put_string(&key, key.length > 0 && old.length > 0 && *old.start != '\t' ? ", " : "");
        put_text(&key, old);
        reports->items[i].region = dictionary_add(&split, buffer_text(&key));
        if (split.count > MOST_REGIONS)
            fail_at(reports->files.items[0], 0,
                    "with '%s' there are more regions than the limit of %d; give --region-column",
                    grouping->name, MOST_REGIONS);
    }
    buffer_free(&key);
    dictionary_free(keys);
    *keys = split;
}

/* Counts for every day or period are a series as they stand. So are rates, unless the groups keep
 * to a rota, as labels for weekends or trends do not. Rows for the same dates are for the user to
 * pick from, unless they are to be averaged. */
static bool are_regions(const Grouping *grouping, Interleaving found, const Reports *reports,
                        const Request *request) {
    if (request->region_columns.count > 0 || request->duplicates == DUPLICATES_SUM)
        return false;
    if (grouping->kind == OF_SITES)
        return found.varies;
    bool periods = found.seamless || reports->spans || reports->weekly || reports->monthly;
    return grouping->kind == OF_TEXT && found.certain && !found.scattered && !found.banded &&
           !describes_rows(grouping) &&
           ((reports->rates && found.rota) || !periods || found.parallel) &&
           (!found.parallel || request->duplicates == DUPLICATES_MEAN);
}

static void note_left_out(const Grouping *grouping, Interleaving found, const Reports *reports,
                          const Request *request) {
    bool handled = found.parallel && (request->duplicates == DUPLICATES_ERROR ||
                                      request->duplicates == DUPLICATES_SUM);
    bool sites = grouping->kind == OF_SITES && found.varies;
    /* Equal figures of another measure go with similar values too, but do not keep to a rota. */
    bool labels = grouping->kind != OF_NUMBERS || (found.certain && found.rota && !found.scattered);
    bool suspect = sites || (found.distinct && labels && !describes_rows(grouping));
    bool changes_unit = grouping->of_units && found.varies;
    if (handled || !(changes_unit || suspect || (found.interleaved && grouping->kind == OF_TEXT)))
        return;
    Buffer values = {0};
    put_grouping_values(&values, grouping);
    if (changes_unit)
        note(
            "warning: %s: a region's unit changes, among %s in '%s', which will look like a change "
            "in R; pick one with --where, or add the column to --region-column",
            reports->files.items[0], buffer_string(&values), grouping->name);
    else
        note("%s%s: rows with %s in '%s' are read as one series%s; if they are separate ones, name "
             "the column in --region-column, or pick one with --where",
             suspect ? "warning: " : "", reports->files.items[0], buffer_string(&values),
             grouping->name, found.distinct ? ", though their values differ" : "");
    buffer_free(&values);
}

void separate_hidden_series(Reports *reports, Dictionary *keys, const Groupings *groupings,
                            const Request *request) {
    /* Sites go first, since a laboratory or a method may only follow the site. */
    for (int kind = OF_SITES; kind <= OF_TEXT; kind++)
        for (size_t i = 0; i < groupings->count; i++) {
            const Grouping *grouping = &groupings->items[i];
            if ((int)grouping->kind != kind ||
                !are_regions(grouping, study_interleaving(grouping, reports, keys->count), reports,
                             request))
                continue;
            make_regions(reports, keys, grouping);
            note("%s: '%s' tells separate series apart, so it is made a part of the region; "
                 "--region-column overrules that",
                 reports->files.items[0], grouping->name);
        }
    for (size_t i = 0; i < groupings->count; i++) {
        const Grouping *grouping = &groupings->items[i];
        note_left_out(grouping, study_interleaving(grouping, reports, keys->count), reports,
                      request);
    }
}
