#include "reading/columns/interleaving.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_STUDIED = 250000, /* reports; whole regions are taken until there are so many */
    LEAST_DATES = 3,       /* of a group that is a series */
    LEAST_RETURNS = 3,     /* to a group that has been left */
    LONGEST_TURN = 10,     /* rows; seasons and methods last longer */
    NOBODY = -1
};

/* In one series, the other groups foresee a value about as well as its own. By chance they seldom
 * do worse by more than MARGIN + CHANCE / sqrt(n) times. */
static const double MARGIN = 1.15, CHANCE = 1.7;

/* That is enough for a warning. Few rows pass it too often by chance, so certainty takes a further
 * SCARCITY / n, which one series in several hundred reaches. */
static const double SCARCITY = 18;

/* Grades of a noisy value change in at most half of the steps, and rotas in most. */
static const double MOST_TURNS_OF_GRADES = 0.6;

typedef struct {
    int region, day, group;
    double level;                                         /* the count, and then its log */
    int own_before, own_after, other_before, other_after; /* places in the region, or NOBODY */
} Point;

typedef struct {
    int dates, latest;
    double lowest, highest;
} GroupSeen;

/* Sums over the regions that have interleaved groups. */
typedef struct {
    size_t points, turns, shared, abutting, compared, banded, falls;
    double own_error, other_error;
    size_t varying; /* points, in the other regions with several groups too */
} Study;

static bool is_most(size_t part, size_t whole) {
    return 2 * part > whole;
}

static int compare_points(const void *left, const void *right) {
    const Point *a = left, *b = right;
    if (a->region != b->region)
        return a->region < b->region ? -1 : 1;
    if (a->day != b->day)
        return a->day < b->day ? -1 : 1;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    return (a->level < b->level) - (a->level > b->level);
}

/* Returns the sorted reports of regions with several groups, or NULL if there is no such region. */
static Point *gather(const Grouping *grouping, const Reports *reports, size_t regions,
                     size_t *count) {
    struct {
        int group;
        bool varies;
        size_t reports;
    } *seen = allocate(regions, sizeof *seen);
    for (size_t i = 0; i < reports->count; i++) {
        int region = reports->items[i].region, group = grouping->of_report[i];
        seen[region].varies |= group && seen[region].group && group != seen[region].group;
        seen[region].group = group ? group : seen[region].group;
        seen[region].reports++;
    }
    size_t room = 0;
    for (size_t region = 0; region < regions; region++) {
        seen[region].varies &= room < MOST_STUDIED;
        room += seen[region].varies ? seen[region].reports : 0;
    }
    Point *points = room > 0 ? allocate(room, sizeof *points) : NULL;
    *count = 0;
    for (size_t i = 0; points && i < reports->count; i++) {
        const Report *r = &reports->items[i];
        if (seen[r->region].varies && r->count >= 0)
            points[(*count)++] = (Point){.region = r->region,
                                         .day = r->day,
                                         .group = grouping->of_report[i],
                                         .level = r->count};
    }
    free(seen);
    if (points)
        qsort(points, *count, sizeof *points, compare_points);
    return points;
}

/* Keeps one point for each date of each group that is a series, and returns how many. If those are
 * a minority, the groups are remarks or the numbers of samples, and it returns 0. */
static size_t keep_series(Point *points, size_t count, GroupSeen *groups) {
    size_t dated = 0, kept = 0;
    double lowest = INFINITY;
    for (size_t i = 0; i < count; i++)
        groups[points[i].group] = (GroupSeen){0, NOBODY, INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        Point point = points[i];
        if (dated > 0 && point.day == points[dated - 1].day &&
            point.group == points[dated - 1].group)
            continue;
        groups[point.group].dates++;
        lowest = point.level > 0 ? fmin(lowest, point.level) : lowest;
        points[dated++] = point;
    }
    for (size_t i = 0; i < dated; i++) {
        Point point = points[i];
        GroupSeen *group = &groups[point.group];
        if (point.group == 0 || group->dates < LEAST_DATES)
            continue;
        point.level = isinf(lowest) ? 0 : log(fmax(point.level, lowest / 2));
        group->lowest = fmin(group->lowest, point.level);
        group->highest = fmax(group->highest, point.level);
        points[kept++] = point;
    }
    return is_most(kept, dated) ? kept : 0;
}

static bool is_near(int neighbour, int place) {
    return neighbour != NOBODY && abs(neighbour - place) <= LONGEST_TURN;
}

/* Finds each point's neighbours, and returns how often a group soon comes back. */
static size_t link_points(Point *points, int count, GroupSeen *groups) {
    size_t returns = 0;
    for (int i = 0; i < count; i++) {
        Point *point = &points[i];
        bool turn = i == 0 || point[-1].group != point->group;
        point->own_before = groups[point->group].latest;
        point->own_after = NOBODY;
        point->other_before = turn ? i - 1 : point[-1].other_before;
        if (point->own_before != NOBODY)
            points[point->own_before].own_after = i;
        returns += turn && is_near(point->own_before, i);
        groups[point->group].latest = i;
    }
    for (int i = count; i-- > 0;)
        points[i].other_after = i + 1 == count ? NOBODY
                                : points[i + 1].group != points[i].group
                                    ? i + 1
                                    : points[i + 1].other_after;
    return returns;
}

/* How far the point is from the straight line between two others. */
static double error_between(const Point *point, const Point *before, const Point *after) {
    double days = after->day - before->day;
    double share = days > 0 ? (point->day - before->day) / days : 0.5;
    return fabs(point->level - before->level - share * (after->level - before->level));
}

/* Grades do not overlap. They lie close together, unless the lower is one value, such as 0. */
static bool could_be_grades(GroupSeen one, GroupSeen other) {
    GroupSeen lower = one.lowest < other.lowest ? one : other;
    double gap = fmax(one.lowest, other.lowest) - lower.highest;
    return gap > 0 && (gap < log(2) || lower.lowest == lower.highest);
}

static void add_region(Study *study, Point *points, size_t count, GroupSeen *groups) {
    count = keep_series(points, count, groups);
    study->varying += count;
    size_t returns = link_points(points, (int)count, groups);
    if (returns < LEAST_RETURNS)
        return;
    study->points += count;
    bool unlike_grades = false;
    for (const Point *point = points; point < points + count; point++) {
        bool turn = point > points && point[-1].group != point->group;
        study->turns += turn;
        study->falls += point > points && point->level < point[-1].level;
        int gap = point > points ? point->day - point[-1].day : 0;
        study->abutting += gap <= 1 || gap == WEEK;
        study->shared += (point > points && point[-1].day == point->day) ||
                         (point + 1 < points + count && point[1].day == point->day);
        unlike_grades |= turn && !could_be_grades(groups[point->group], groups[point[-1].group]);
        int place = (int)(point - points);
        if (!is_near(point->own_before, place) || !is_near(point->own_after, place) ||
            !is_near(point->other_before, place) || !is_near(point->other_after, place))
            continue;
        study->compared++;
        study->own_error +=
            error_between(point, points + point->own_before, points + point->own_after);
        study->other_error +=
            error_between(point, points + point->other_before, points + point->other_after);
    }
    study->banded += unlike_grades ? 0 : count;
}

Interleaving study_interleaving(const Grouping *grouping, const Reports *reports, size_t regions) {
    size_t count = 0;
    Point *points = grouping->of_report ? gather(grouping, reports, regions, &count) : NULL;
    if (!points)
        return (Interleaving){0};
    GroupSeen *groups = allocate(grouping->values.count, sizeof *groups);
    Study study = {0};
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && points[end].region == points[first].region)
            end++;
        add_region(&study, points + first, end - first, groups);
    }
    free(groups);
    free(points);
    double bar = MARGIN + CHANCE / sqrt(study.compared + 1);
    /* Rows that never fall, whichever group comes next, are one running total. */
    bool distinct = study.falls > 0 && study.other_error > bar * study.own_error + 1e-9;
    double sure_bar = bar + SCARCITY / fmax(study.compared, 1);
    bool graded = study.turns < MOST_TURNS_OF_GRADES * study.points;
    return (Interleaving){.varies = true,
                          .interleaved = study.points != 0,
                          .parallel = is_most(study.shared, study.points),
                          .seamless = 10 * study.abutting >= 9 * study.points,
                          .scattered = !is_most(study.points, study.varying),
                          .rota = !graded,
                          .distinct = distinct,
                          .certain = distinct && study.other_error > sure_bar * study.own_error,
                          .banded = graded && is_most(study.banded, study.points)};
}
