#include "maths/counts/restated.h"

#include <stdlib.h>
#include <string.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "maths/counts/effort.h"
#include "maths/counts/repair.h"
#include "maths/counts/spans.h"

static double *restate(const Counts *counts) {
    double *restated = allocate(counts->days, sizeof *restated);
    for (size_t day = 0; day < counts->days; day++)
        restated[day] = is_thin(counts, day) && counts->cases[day] >= 0
                            ? NAN
                            : counts->cases[day] / effort_on(counts, day);
    return restated;
}

/* Frees `restated`. */
static void follow(Counts *counts, double *restated, const Flags *flags) {
    for (size_t first = 0, end; first < counts->days; first = end) {
        end = report_end(counts->span, counts->days, first);
        ptrdiff_t from = (ptrdiff_t)first, to = (ptrdiff_t)end;
        double cases = mean_present(counts->cases, counts->days, from, to);
        double imported = mean_present(counts->imported, counts->days, from, to);
        for (size_t day = first; day < end; day++)
            if (flags[day]) {
                counts->cases[day] = isnan(restated[day]) ? NAN : cases;
                counts->imported[day] = imported;
            }
    }
    free(restated);
}

void repair_against_effort(Counts *counts, Flags *flags) {
    double *restated = restate(counts);
    repair_counts(counts->days, restated, NULL, counts->span, flags);
    follow(counts, restated, flags);
}

/* Whether the weeks around it have their zeros on much the same weekdays, which non-detects do not,
 * and this weekday mostly ends them with a value nearer `waited` more days' worth than one day's.
 */
static bool is_catch_up_day(const Counts *counts, size_t day, size_t waited) {
    enum { WEEKS_AROUND = 3, LEAST_WEEKS = 3 };
    size_t weeks = 0, habitual = 0, pairs = 0, alike = 0;
    double own = 0, next = 0;
    size_t t = day > WEEKS_AROUND * WEEK ? day - WEEKS_AROUND * WEEK : (day - 1) % WEEK + 1;
    for (; t <= day + WEEKS_AROUND * WEEK && t < counts->days; t += WEEK) {
        bool resumes = counts->cases[t - 1] == 0 && counts->cases[t] > 0;
        weeks++;
        habitual += resumes;
        own += resumes && t + 1 < counts->days ? counts->cases[t] : 0;
        next += resumes && t + 1 < counts->days ? counts->cases[t + 1] : 0;
        for (size_t u = t; u < t + WEEK && u + WEEK < counts->days; u++, pairs++)
            alike += (counts->cases[u] == 0) == (counts->cases[u + WEEK] == 0);
    }
    return habitual >= LEAST_WEEKS && 4 * habitual >= 3 * weeks && 5 * alike >= 4 * pairs &&
           own > sqrt(waited + 1) * next;
}

void repair_rates(Counts *counts, Flags *flags) {
    drop_corrections(counts->days, counts->cases, flags);
    double *joined = duplicate(counts->cases, counts->days, sizeof *joined);
    for (size_t first = 0, end; first < counts->days; first = end + 1) {
        for (end = first; end < counts->days && counts->cases[end] == 0 && counts->span[end] == 1 &&
                          !has_flag(counts, end, FLAG_BELOW_LIMIT);)
            end++;
        bool at_end = end == counts->days, held = at_end && end - first < WEEK && first >= WEEK;
        for (size_t day = first; day < end && at_end; day++)
            held = held && (flags[day - WEEK] & FLAG_HELD);
        for (size_t day = first + 1; day <= end && !at_end && end - first < 2 * WEEK; day++)
            held |= counts->cases[end] > 0 && is_catch_up_day(counts, day, day - first);
        if (held && !at_end)
            join_report(joined, counts->span, flags, first,
                        report_end(counts->span, counts->days, end));
        for (size_t day = first; day < end && held; day++) {
            flags[day] |= FLAG_HELD;
            joined[day] = at_end ? NAN : joined[day];
        }
    }
    memcpy(counts->cases, joined, counts->days * sizeof *joined);
    free(joined);
}
