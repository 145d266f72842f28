#include "reading/columns/region_names.h"

#include <stdlib.h>

#include "plumbing/text/inert_text.h"
#include "reading/columns/twins.h"
#include "reading/columns/vocabulary.h"

typedef unsigned Levels; /* a bit for each part of a key that is wanted */
static const Levels ALL_LEVELS = ~0U;

static void put_name(Buffer *name, Text key, Levels levels) {
    name->length = 0;
    unsigned level = 0;
    for (Text part; text_split(&key, '\t', &part); level++) {
        if (part.length == 0 || (level < LEVELS && !(levels >> level & 1)))
            continue;
        put_string(name, name->length > 0 ? ", " : "");
        put_text(name, part);
    }
}

static size_t count_names(const Dictionary *keys, Levels levels) {
    Dictionary names = {0};
    Buffer name = {0};
    for (size_t i = 0; i < keys->count; i++) {
        put_name(&name, dictionary_text(keys, (int)i), levels);
        if (name.length > 0)
            dictionary_add(&names, buffer_text(&name));
    }
    size_t count = names.count;
    dictionary_free(&names);
    buffer_free(&name);
    return count;
}

/* "Region" may be a part of a country or a group of countries or states, and a file about one
 * country need not say so in every name. */
static Levels telling_levels(const Dictionary *keys) {
    Levels levels = ALL_LEVELS, region = 1U << REGION, country = 1U << COUNTRY;
    size_t regions = count_names(keys, region), countries = count_names(keys, country);
    if (regions > 0 && count_names(keys, ~region) == count_names(keys, ALL_LEVELS) &&
        (countries > regions || count_names(keys, region - 1) > 0))
        levels &= ~region;
    return countries == 1 ? levels & ~country : levels;
}

/* A row called Deaths, among rows of regions, is a total of its own kind. */
static bool has_total(Text key, bool rows_are_series) {
    if (rows_are_series && key.length > 3 &&
        says_only(senses_of_text(key), ABOUT_CASES | SAYS_OUTCOME | SAYS_CUMULATIVE,
                  QUALIFIERS | SAYS_OTHER_MEASURE))
        return true;
    for (Text part; text_split(&key, '\t', &part);)
        if (is_total(part))
            return true;
    return false;
}

static _Noreturn void fail_namesakes(const Reports *reports, int one, int other) {
    fail_at(reports->files.items[0], 0,
            "the regions %.*s and %.*s would get the same name, once made safe for R and "
            "spreadsheets; rename one",
            SHOWN(dictionary_text(&reports->regions, one)),
            SHOWN(dictionary_text(&reports->regions, other)));
}

static void make_names_inert(Reports *reports) {
    Dictionary names = {0};
    size_t changed = 0;
    Text first = {0};
    for (int i = 0; i < (int)reports->regions.count; i++) {
        Text name = dictionary_text(&reports->regions, i);
        if (!is_inert(name) && changed++ == 0)
            first = name;
    }
    if (changed == 0)
        return;
    for (int i = 0; i < (int)reports->regions.count; i++) {
        char *name = inert_copy(dictionary_text(&reports->regions, i));
        int number = dictionary_add(&names, text_of(name));
        free(name);
        if (number != i)
            fail_namesakes(reports, number, i);
    }
    note_made_inert("region name", changed, first);
    dictionary_free(&reports->regions);
    reports->regions = names;
}

/* The levels at which NA is how R writes an empty part, and not Namibia or Naples among codes. */
static Levels levels_with_blanks(const Dictionary *keys) {
    enum { LONGEST_CODE = 3 };
    Levels coded = 0, named = 0;
    for (size_t i = 0; i < keys->count; i++) {
        Text key = dictionary_text(keys, (int)i), part;
        for (unsigned level = 0; level < LEVELS && text_split(&key, '\t', &part); level++)
            if (part.length > 0 && !text_is(part, "NA"))
                *(part.length > LONGEST_CODE ? &named : &coded) |= 1U << level;
    }
    return named | ~coded;
}

/* The keys without such parts, unless a key has no others. Sets each one's number in the result. */
static Dictionary without_blanks(const Dictionary *keys, int *numbers) {
    Levels blanks = levels_with_blanks(keys);
    Dictionary plain = {0};
    Buffer text = {0};
    for (size_t i = 0; i < keys->count; i++) {
        Text whole = dictionary_text(keys, (int)i), key = whole, part;
        bool named = false;
        text.length = 0;
        for (unsigned level = 0; text_split(&key, '\t', &part); level++) {
            bool blank =
                part.length == 0 || (level < LEVELS && blanks >> level & 1 && text_is(part, "NA"));
            put_text(&text, blank ? text_of("") : part);
            put_char(&text, '\t');
            named |= !blank;
        }
        numbers[i] = dictionary_add(&plain, named ? buffer_text(&text) : whole);
    }
    buffer_free(&text);
    return plain;
}

void name_regions(Reports *reports, const Dictionary *keys, bool by_level,
                  const RevisionPlan *plan) {
    int *plain_numbers = allocate(keys->count, sizeof *plain_numbers);
    Dictionary plain = by_level ? without_blanks(keys, plain_numbers) : (Dictionary){0};
    Levels levels = by_level ? telling_levels(&plain) : ALL_LEVELS;
    int *numbers = allocate(keys->count, sizeof *numbers);
    reports->is_total = allocate(keys->count, sizeof *reports->is_total);
    Buffer name = {0};
    for (size_t i = 0; i < keys->count; i++) {
        Text key =
            by_level ? dictionary_text(&plain, plain_numbers[i]) : dictionary_text(keys, (int)i);
        put_name(&name, key, levels);
        if (name.length == 0)
            put_name(&name, key, ALL_LEVELS);
        if (name.length == 0)
            put_string(&name, "all");
        numbers[i] = dictionary_add(&reports->regions, buffer_text(&name));
        reports->is_total[numbers[i]] =
            !reports->stream && has_total(key, reports->rows_are_series);
    }
    for (size_t i = 0; i < reports->count; i++)
        reports->items[i].region = numbers[reports->items[i].region];
    if (!reports->stream)
        merge_twins(reports, plan);
    make_names_inert(reports);
    buffer_free(&name);
    free(numbers);
    free(plain_numbers);
    dictionary_free(&plain);
}
