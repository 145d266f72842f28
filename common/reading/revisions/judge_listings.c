#include <math.h>
#include <stdlib.h>

#include "reading/revisions/ledger.h"

/* A running count stays near its peak and ends with small steps, whereas additions die away. As
 * shares of the peaks, anything between these limits is asked about. */
static const double MOST_RUNNING_CHANGE = 0.25, LEAST_FADING = 0.5;

/* Additions of one case at a time look like a running count of 1. */
static const double LEAST_MEAN_PEAK = 2;

enum { LEAST_DATES_TO_OBJECT = 3, LEAST_STEPS_TO_OBJECT = 20 }; /* to what the user says */

static const double NOTABLE_LATE_SHARE = 0.03;

/* Sums over the dates that are listed more than once. */
typedef struct {
    double dates, peaks;
    double fading;    /* from the peak to the last listing */
    double last_step; /* either way */
    double steps, rises;
} Course;

static void add_course(Course *course, Stretch date) {
    double peak = 0, last = NAN, last_step = NAN;
    for (const Listing *listing = date.first; listing != date.end; listing++) {
        if (isnan(listing->count))
            continue;
        last_step = listing->count - last;
        last = listing->count;
        peak = fmax(peak, last);
        course->steps += last_step > 0 || last_step < 0;
        course->rises += last_step > 0;
    }
    if (isnan(last_step) || peak == 0)
        return;
    course->dates++;
    course->peaks += peak;
    course->fading += peak - last;
    course->last_step += fabs(last_step);
}

static Course course_of(const Ledger *ledger) {
    Course course = {0};
    for (Stretch rest = all_of(&ledger->listings), date; next_date(&rest, &date);)
        add_course(&course, date);
    return course;
}

/* DAILY for additions, and CUMULATIVE for totals so far. */
static Nature nature_of_course(Course course) {
    if (course.fading >= LEAST_FADING * course.peaks)
        return DAILY;
    double limit = MOST_RUNNING_CHANGE * course.peaks;
    bool settles = course.last_step <= limit && course.peaks >= LEAST_MEAN_PEAK * course.dates;
    bool only_rises = course.rises == course.steps && course.steps > 2 * course.dates;
    return course.fading <= limit && (settles || only_rises) ? CUMULATIVE : UNDECIDED;
}

static void warn_if_contradicted(Course course, Nature given) {
    Nature seen = nature_of_course(course);
    if (course.dates < LEAST_DATES_TO_OBJECT || seen == given)
        return;
    if (given == CUMULATIVE && course.fading > MOST_RUNNING_CHANGE * course.peaks)
        note("warning: each date's counts die away, so they look like new reports and not like "
             "totals so far; if they are, give --daily in place of --cumulative");
    else if (given == DAILY && (seen == CUMULATIVE || (course.steps >= LEAST_STEPS_TO_OBJECT &&
                                                       course.rises == course.steps)))
        note(
            "warning: each date's counts stay near their peak, so they look like totals so far and "
            "not like new reports; if they are, give --cumulative in place of --daily");
}

static bool are_additions(const Ledger *ledger) {
    Nature given = ledger->policy->nature;
    /* A hub lists whole values, and a revised rate or sample replaces the one before. */
    if (ledger->plan->request.hub_series ||
        (ledger->reports->rates && !given && ledger->plan->source != TRIANGLE))
        return false;
    Course course = course_of(ledger);
    if (given) {
        warn_if_contradicted(course, given);
        return given == DAILY;
    }
    if (course.dates == 0)
        return false; /* both readings give the same counts */
    Nature seen = nature_of_course(course);
    if (seen == UNDECIDED)
        fail_at(ledger->reports->files.items[0], 0,
                "cannot tell whether each count is its date's total so far or only what was newly "
                "reported: they rise %.0f time%s and fall %.0f; give --cumulative for totals so "
                "far, or --daily for new reports",
                course.rises, plural((size_t)course.rises), course.steps - course.rises);
    return seen == DAILY;
}

/* A last column such as d5+ goes on filling after its first day, and the file cannot show that. */
static void warn_of_open_delay(const Ledger *ledger) {
    const DelayColumns *delays = &ledger->plan->delays;
    int last = delays->first + (int)delays->names.count - 1;
    int days = last * (delays->unit ? delays->unit : ledger->period);
    double late = 0, all = 0;
    for (Stretch rest = all_of(&ledger->listings), date; next_date(&rest, &date);) {
        const Listing *open = date.end - 1;
        if (open->as_of - open->date != days || open == date.first)
            continue;
        late += ledger->additions ? open->count : open->count - open[-1].count;
        for (const Listing *listing = ledger->additions ? date.first : open; listing <= open;
             listing++)
            all += listing->count;
    }
    if (late > NOTABLE_LATE_SHARE * all && all > 0)
        note("warning: '%s' has %.0f%% of the cases, and they are all taken to have come after %d "
             "day%s; if it goes on filling, recent counts and their nowcasts are too low. Use a "
             "triangle with more delays, or give --incomplete N to rt-estimate or cases-nowcast",
             delays->names.items[delays->names.count - 1], 100 * late / all, days,
             plural((size_t)days));
}

/* How the latest counts move from date to date. */
static Nature nature_over_dates(const Ledger *ledger) {
    Evidence evidence = {0};
    Entry *entries = NULL;
    size_t capacity = 0;
    for (Stretch rest = all_of(&ledger->listings), region; next_region(&rest, &region);) {
        size_t count = 0;
        for (Stretch date; next_date(&region, &date);) {
            entries = reserve(entries, &capacity, count + 1, sizeof *entries);
            entries[count++] = (Entry){date.first->date, 1, date.end[-1].count, NAN, 0, NAN};
        }
        evidence_add(&evidence, entries, count, ledger->reports->rates);
    }
    free(entries);
    Nature nature = nature_of(&evidence, ledger->reports->hint);
    return nature == UNDECIDED && zigzags(&evidence) ? DAILY : nature;
}

static bool snapshots_are_cumulative(const Ledger *ledger) {
    Nature nature = ledger->policy->nature;
    if (nature == UNDECIDED && ledger->reports->sampled && ledger->reports->hint != HINT_CUMULATIVE)
        return false;
    nature = nature == UNDECIDED ? nature_over_dates(ledger) : nature;
    if (nature == UNDECIDED)
        fail_at(ledger->reports->files.items[0], 0,
                "cannot tell whether the counts are cumulative or daily; give --cumulative for "
                "running totals, or --daily for new cases");
    return nature == CUMULATIVE;
}

void judge_listings(Ledger *ledger) {
    const Reports *reports = ledger->reports;
    Nature given = ledger->policy->nature;
    if (ledger->plan->source == SNAPSHOTS) {
        ledger->cumulative = !reports->line_list && snapshots_are_cumulative(ledger);
        note("%zu snapshot%s of %s%s", reports->files.count, plural(reports->files.count),
             ledger->cumulative ? "cumulative counts" : "new cases", given ? ", as given" : "");
        return;
    }
    ledger->additions = reports->line_list || are_additions(ledger);
    if (ledger->plan->source == TRIANGLE && ledger->plan->delays.open_ended)
        warn_of_open_delay(ledger);
    /* A table by date of event seldom adds up its dates, and early in an outbreak looks as if it
     * did. */
    ledger->cumulative = !ledger->additions && reports->hint == HINT_CUMULATIVE &&
                         nature_over_dates(ledger) == CUMULATIVE;
    if (!reports->line_list)
        note("%s, in which each count is %s%s",
             ledger->plan->source == TRIANGLE ? "a reporting triangle" : "a table of revisions",
             ledger->additions    ? "what was newly reported"
             : ledger->cumulative ? "the total so far of all dates up to its own"
                                  : "its date's total so far",
             given && !ledger->plan->request.hub_series ? ", as given" : "");
    if (!ledger->additions && !ledger->cumulative && !reports->sampled &&
        nature_over_dates(ledger) == CUMULATIVE)
        note("the counts hardly ever fall from one date to the next; if they are cumulative over "
             "dates, put 'cumulative' in their column's name");
}
