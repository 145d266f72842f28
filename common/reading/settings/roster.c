#include "reading/settings/roster.h"

#include <pthread.h>
#include <stdlib.h>

#include "maths/pool/total_area.h"
#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/curve_columns.h"
#include "plumbing/text/dictionary.h"
#include "reading/settings/generation_option.h"
#include "reading/sheet/words.h"

typedef struct {
    Area *areas;
    size_t count, capacity;
    Date first;   /* of any of its areas */
    int end;      /* the day after the last */
    int interval; /* its number among the roster's */
    pthread_mutex_t fitting;
    bool fitted;
    Group group;
} Team;

typedef struct {
    Team *team; /* NULL if the region stands alone */
    size_t area;
} Seat;

struct Roster {
    PoolKey key;
    const PosteriorSettings *settings;
    Dictionary regions, groups, forms; /* which number the seats, the teams and the intervals */
    Seat *seats;
    Team **teams;
    Generation *intervals;
    size_t seat_capacity, team_capacity, interval_capacity;
};

static GenerationChoice choice;

Roster *roster_open(PoolKey key, const PosteriorSettings *settings) {
    Roster *roster = allocate(1, sizeof *roster);
    roster->key = key;
    roster->settings = settings;
    generation_choose(&choice);
    return roster;
}

static int interval_of(Roster *roster, const Row *row) {
    const Generation *generation = generation_for(&choice, row);
    int number = dictionary_add(&roster->forms, buffer_text(&choice.form));
    roster->intervals = reserve(roster->intervals, &roster->interval_capacity, roster->forms.count,
                                sizeof *roster->intervals);
    roster->intervals[number] = *generation;
    return number;
}

static Team *team_named(Roster *roster, Text name, Date first, int interval) {
    Words folded = folded_name(name);
    size_t known = roster->groups.count;
    size_t number = (size_t)dictionary_add(&roster->groups, text_of(folded.text));
    if (number == known) {
        roster->teams = reserve(roster->teams, &roster->team_capacity, known + 1, sizeof(Team *));
        Team *team = roster->teams[number] = allocate(1, sizeof *team);
        *team = (Team){.first = first, .end = first.day, .interval = interval};
        pthread_mutex_init(&team->fitting, NULL);
    }
    return roster->teams[number];
}

static Team *join_team(Roster *roster, Text name, const Region *region) {
    Row row = region_row(region, 0);
    int interval = interval_of(roster, &row), end = region->first.day + (int)region->days;
    Team *team = team_named(roster, name, region->first, interval);
    team->first.day = region->first.day < team->first.day ? region->first.day : team->first.day;
    team->end = end > team->end ? end : team->end;
    const char *fault =
        interval != team->interval                       ? "another generation interval than"
        : region->first.numbered != team->first.numbered ? "another kind of date than"
        : (long)team->end - team->first.day > MOST_DAYS  ? "dates centuries away from"
                                                         : NULL;
    if (fault)
        fail_at(row.file, row.line,
                "region '%.*s' has %s the rest of the group '%.*s'; make them alike, or give it a "
                "group of its own",
                SHOWN(region->name), fault, SHOWN(name));
    return team;
}

static Area read_area(const Region *region) {
    Curve *curves = curves_read(region);
    for (size_t day = 0; day < region->days; day++)
        if (!can_be_pooled(&curves[day])) {
            Row row = region_row(region, day);
            refuse_rates(&row, "pooling",
                         "leave out --pool, or give the counts with --denominator");
            fail_at(row.file, row.line,
                    "model '%s' cannot be pooled; give rt-likelihood --model robust, without "
                    "--tabulate",
                    curves[day].model->name);
        }
    Counts counts = counts_read(region);
    int column = strings_find(region->columns, text_of("reported"));
    double *reported = column == NO_COLUMN ? NULL : region_numbers(region, column);
    Area area = area_of(curves, &counts, reported ? reported : counts.cases, region->first.day);
    free(reported);
    counts_free(&counts);
    curves_free(curves, region->days);
    return area;
}

void roster_add(Roster *roster, const Region *region) {
    Area area = read_area(region);
    Text name = pool_key_of(roster->key, region);
    int number = dictionary_add(&roster->regions, region->name);
    roster->seats = reserve(roster->seats, &roster->seat_capacity, roster->regions.count,
                            sizeof *roster->seats);
    if (name.length == 0) {
        roster->seats[number] = (Seat){0};
        free(area.day);
        return;
    }
    Team *team = join_team(roster, name, region);
    team->areas = reserve(team->areas, &team->capacity, team->count + 1, sizeof area);
    roster->seats[number] = (Seat){team, team->count};
    team->areas[team->count++] = area;
}

static void note_alone(const Roster *roster, bool (*is_one)(const Seat *), const char *because) {
    size_t count = 0;
    int first = 0;
    for (int i = (int)roster->regions.count; i-- > 0;)
        if (is_one(&roster->seats[i])) {
            first = i;
            count++;
        }
    if (count > 0)
        note("%zu region%s not pooled, %s: '%.*s'%s", count, count == 1 ? " is" : "s are", because,
             SHOWN(dictionary_text(&roster->regions, first)), count == 1 ? "" : " and others");
}

static bool has_no_group(const Seat *seat) {
    return !seat->team;
}

static bool is_only_one(const Seat *seat) {
    return seat->team && seat->team->count == 1;
}

static bool is_the_total(const Seat *seat) {
    return seat->team && seat->team->areas[seat->area].is_total;
}

void roster_settle(Roster *roster) {
    for (size_t i = 0; i < roster->groups.count; i++)
        mark_total_area(roster->teams[i]->areas, roster->teams[i]->count);
    note("%zu region%s in %zu group%s", roster->regions.count, plural(roster->regions.count),
         roster->groups.count, plural(roster->groups.count));
    note_alone(roster, has_no_group, "having no group");
    note_alone(roster, is_only_one, "being alone in a group");
    note_alone(roster, is_the_total, "being the sum of the rest of a group");
}

bool roster_member(Roster *roster, Text region, Member *member) {
    const Seat *seat = &roster->seats[dictionary_find(&roster->regions, region)];
    if (has_no_group(seat) || is_only_one(seat) || is_the_total(seat))
        return false;
    Team *team = seat->team;
    pthread_mutex_lock(&team->fitting);
    if (!team->fitted)
        team->group = group_fit(team->areas, team->count, &roster->intervals[team->interval],
                                roster->settings);
    team->fitted = true;
    pthread_mutex_unlock(&team->fitting);
    *member = member_open(&team->group, &team->areas[seat->area], roster->settings->delay);
    return true;
}

static void team_close(Team *team) {
    for (size_t i = 0; i < team->count; i++)
        free(team->areas[i].day);
    free(team->areas);
    group_free(&team->group);
    pthread_mutex_destroy(&team->fitting);
    free(team);
}

void roster_close(Roster *roster) {
    for (size_t i = 0; i < roster->groups.count; i++)
        team_close(roster->teams[i]);
    dictionary_free(&roster->regions);
    dictionary_free(&roster->groups);
    dictionary_free(&roster->forms);
    free(roster->seats);
    free(roster->teams);
    free(roster->intervals);
    free(roster);
}
