#include "reading/json/json_lists.h"

#include <stdlib.h>

#include "reading/sheet/name_list.h"
#include "reading/sheet/words.h"

enum { MOST_DEPTH = 10, MOST_LISTS = 1000 };

/* Lists by these names describe the table, as in the answers of CKAN, ArcGIS and pandas. */
static const char DESCRIPTIONS[] = "fields columns schema meta metadata links errors warnings";

typedef struct {
    JsonCursor start;
    bool describes;
    size_t items;
} List;

typedef struct {
    List *lists;
    size_t capacity;
    Strings paths; /* of the lists, with dots between the keys */
    Buffer path;
    bool has_more_pages;
    double matches; /* the number of records on all the pages, if the answer gives it */
} Search;

static void add_list(Search *search, List list) {
    if (search->paths.count == MOST_LISTS)
        fail_at(list.start.file, list.start.line,
                "the JSON has more lists than the limit of %d; join them into one with jq",
                MOST_LISTS);
    search->lists = reserve(search->lists, &search->capacity, search->paths.count + 1, sizeof list);
    search->lists[search->paths.count] = list;
    strings_add(&search->paths, text_copy(buffer_text(&search->path)));
}

static void pass_array(Search *search, JsonCursor *cursor, bool describes) {
    List list = {*cursor, describes, 0};
    cursor_expect(cursor, '[');
    bool of_records = cursor_sees(cursor, '{');
    for (bool more = !cursor_takes(cursor, ']'); more; more = cursor_continues(cursor, ']')) {
        json_decref(cursor_value(cursor));
        list.items++;
    }
    if (of_records)
        add_list(search, list);
}

static bool points_onwards(const char *key, const json_t *value) {
    return (json_is_true(value) || json_string_length(value) > 0) &&
           word_in(text_of(key), "next next_page nextLink @odata.nextLink has_more hasMore "
                                 "exceededTransferLimit");
}

/* A plain 'total' could be that of the cases, except where CKAN and Elasticsearch put theirs. */
static bool counts_matches(const char *key, const char *path) {
    return word_in(text_of(key), "total_count totalCount totalRecords nhits numberMatched") ||
           word_in(text_of(path), "result.total hits.total.value");
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_DEPTH bounds it */
static void pass_object(Search *search, JsonCursor *cursor, int depth, bool describes) {
    cursor_expect(cursor, '{');
    size_t length = search->path.length;
    for (bool more = !cursor_takes(cursor, '}'); more; more = cursor_continues(cursor, '}')) {
        if (!cursor_sees(cursor, '"'))
            cursor_expect(cursor, '"');
        json_t *key = cursor_value(cursor);
        const char *name = json_string_value(key);
        cursor_expect(cursor, ':');
        search->path.length = length;
        put_format(&search->path, "%s%.*s", length > 0 ? "." : "", SHOWN(text_of(name)));
        bool aside = describes || word_in(text_of(name), DESCRIPTIONS);
        if (cursor_sees(cursor, '[')) {
            pass_array(search, cursor, aside);
        } else if (cursor_sees(cursor, '{') && depth < MOST_DEPTH) {
            pass_object(search, cursor, depth + 1, aside);
        } else {
            json_t *value = cursor_value(cursor);
            /* CKAN has a link to the next page even on the last. */
            search->has_more_pages |=
                points_onwards(name, value) && !strstr(buffer_string(&search->path), "_links.");
            if (counts_matches(name, buffer_string(&search->path)))
                search->matches = json_number_value(value);
            json_decref(value);
        }
        json_decref(key);
    }
}

static bool is_wanted(const Search *search, size_t list, const char *wanted) {
    if (!wanted)
        return !search->lists[list].describes;
    const char *path = search->paths.items[list], *dot = strrchr(path, '.');
    double number;
    return strcmp(path, wanted) == 0 || (dot && strcmp(dot + 1, wanted) == 0) ||
           (parse_number(text_of(wanted), &number) && number == (double)list + 1);
}

static size_t choose_list(const Search *search, const char *file, PartChoice choice) {
    if (search->paths.count == 0)
        fail_at(file, 0,
                "the JSON has no list of records; check the download, or reshape it with jq to "
                "[{\"date\": \"2024-01-31\", \"cases\": 5}, ...]");
    size_t chosen = 0, matches = 0;
    for (size_t i = 0; i < search->paths.count; i++)
        if (is_wanted(search, i, choice.wanted)) {
            chosen = i;
            matches++;
        }
    if (matches == 1)
        return chosen;
    Buffer names = {0};
    put_names(&names, &search->paths);
    fail_at(file, 0, "it is not clear which list holds the records, among %s; %s",
            buffer_string(&names),
            choice.has_option ? "name one with --sheet" : "take one out with jq");
}

bool find_record_list(JsonCursor *cursor, PartChoice choice) {
    Search search = {0};
    JsonCursor end = *cursor;
    pass_object(&search, &end, 0, false);
    bool alone = end.rest.length == 0;
    if (alone) {
        size_t list = choose_list(&search, cursor->file, choice);
        search.has_more_pages |= search.matches > (double)search.lists[list].items;
        *cursor = search.lists[list].start;
        note("%s: the records are those of '%s'", cursor->file, search.paths.items[list]);
    }
    if (alone && search.has_more_pages)
        note("warning: %s says that there are further pages, so rows are lacking; download them "
             "too, and name all the files",
             cursor->file);
    free(search.lists);
    free_names(&search.paths);
    buffer_free(&search.path);
    return alone;
}
