#include "reading/columns/twins.h"

#include <stdlib.h>

#include "reading/sheet/words.h"

typedef struct {
    size_t members;
    int commonest;
    bool overlaps; /* so its members are different places after all */
} Family;

/* Numbers each region's family, and returns how many families there are. */
static size_t find_families(const Dictionary *regions, int *family_of) {
    Dictionary names = {0};
    for (size_t i = 0; i < regions->count; i++) {
        Words folded = folded_name(dictionary_text(regions, (int)i));
        family_of[i] = dictionary_add(&names, text_of(folded.text));
    }
    size_t count = names.count;
    dictionary_free(&names);
    return count;
}

/* Whether `seen` did not yet have that family or region, with the report's dates. */
static bool is_new(Dictionary *seen, int owner, const Report *report, uint64_t publication) {
    const uint64_t key[] = {(uint64_t)owner, (uint64_t)report->day, publication};
    size_t known = seen->count;
    return (size_t)dictionary_add(seen, (Text){(const char *)key, sizeof key}) == known;
}

static void study_families(const Reports *reports, const RevisionPlan *plan, const int *family_of,
                           Family *families) {
    size_t *uses = allocate(reports->regions.count, sizeof *uses);
    Dictionary family_days = {0}, region_days = {0};
    for (const Report *r = reports->items; r < reports->items + reports->count; r++) {
        Family *family = &families[family_of[r->region]];
        if (family->members == 1 || family->overlaps)
            continue;
        if (++uses[r->region] > uses[family->commonest])
            family->commonest = r->region;
        uint64_t publication = plan ? publication_key(plan, reports, r) : 0;
        bool new_to_family = is_new(&family_days, family_of[r->region], r, publication);
        bool new_to_region = is_new(&region_days, r->region, r, publication);
        family->overlaps = new_to_region && !new_to_family && !reports->line_list;
    }
    dictionary_free(&family_days);
    dictionary_free(&region_days);
    free(uses);
}

static void note_merged(const Reports *reports, const int *family_of, const Family *families) {
    enum { MOST_SHOWN = 5 };
    Buffer text = {0};
    size_t merged = 0;
    for (int i = 0; i < (int)reports->regions.count; i++) {
        const Family *family = &families[family_of[i]];
        if (!family->overlaps && family->commonest != i && merged++ < MOST_SHOWN)
            put_format(&text, "%s'%.*s' for '%.*s'", merged > 1 ? ", " : "",
                       SHOWN(dictionary_text(&reports->regions, i)),
                       SHOWN(dictionary_text(&reports->regions, family->commonest)));
    }
    if (merged > MOST_SHOWN)
        put_format(&text, " and %zu more", merged - MOST_SHOWN);
    if (merged > 0)
        note("took %s, as they differ only in spelling", buffer_string(&text));
    buffer_free(&text);
}

void merge_twins(Reports *reports, const RevisionPlan *plan) {
    int *family_of = allocate(reports->regions.count, sizeof *family_of);
    size_t count = find_families(&reports->regions, family_of);
    if (count < reports->regions.count) {
        Family *families = allocate(count, sizeof *families);
        for (int i = 0; i < (int)reports->regions.count; i++)
            if (families[family_of[i]].members++ == 0)
                families[family_of[i]].commonest = i;
        study_families(reports, plan, family_of, families);
        for (Report *r = reports->items; r < reports->items + reports->count; r++)
            if (!families[family_of[r->region]].overlaps)
                r->region = families[family_of[r->region]].commonest;
        note_merged(reports, family_of, families);
        free(families);
    }
    free(family_of);
}
