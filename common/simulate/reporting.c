#include "simulate/reporting.h"

#include <math.h>

#include "stream/counts.h"

bool reporting_parse_weekdays(Reporting *reporting, Text list) {
    double *weekday = reporting->weekday, total = 0;
    Text part;
    for (int day = 0; day < WEEKDAYS; day++) {
        if (!text_split(&list, ',', &part) || !parse_number(text_trim(part), &weekday[day]) ||
            weekday[day] < 0)
            return false;
        total += weekday[day];
    }
    if (text_split(&list, ',', &part) || !isnormal(total))
        return false;
    for (int day = 0; day < WEEKDAYS; day++)
        weekday[day] *= WEEKDAYS / total;
    reporting->by_weekday = true;
    return true;
}

bool reporting_is_exact(const Reporting *reporting) {
    return !reporting->by_weekday && reporting->scatter == 0;
}

void report_cases(const Reporting *reporting, Chance *chance, Date first, size_t days,
                  const double *infections, double *reported) {
    size_t weekday = (size_t)(first.numbered ? (first.day % WEEKDAYS + WEEKDAYS - 1) % WEEKDAYS
                                             : weekday_of(first.day));
    bool random = chance && !reporting_is_exact(reporting);
    for (size_t day = 0; day < days; day++) {
        double count = infections[day];
        if (reporting->by_weekday)
            count *= reporting->weekday[(weekday + day) % WEEKDAYS];
        if (random && reporting->scatter > 0)
            count *= draw_gamma_factor(chance, 1 / (reporting->scatter * reporting->scatter));
        if (random)
            count = draw_rounded(chance, count);
        reported[day] = count <= MOST_CASES ? count : INFINITY;
    }
}
