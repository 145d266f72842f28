#include "maths/latent/measurements.h"

#include "base/vector.h"

/* The variance of the log of a daily count that the likelihood stage found to be disturbed. */
static const double DISTURBED_VARIANCE = 16;

static bool is_exact(const Curve *curve) {
    return curve->count > 0 && !(curve->flags & FLAG_BELOW_LIMIT);
}

/* Values are taken to be rounded to their least change if most are whole numbers of it. */
double rounding_step(const Curve *curves, size_t days) {
    double step = INFINITY, previous = 0;
    size_t changes = 0, whole = 0, all = 0;
    for (const Curve *curve = curves; curve < curves + days; curve++)
        if (is_exact(curve) && fabs(curve->count - previous) > 1e-6 * curve->count) {
            step = smaller(step, smaller(curve->count, fabs(curve->count - previous)));
            previous = curve->count;
            changes++;
        }
    for (const Curve *curve = curves; curve < curves + days && changes > 1; curve++)
        if (is_exact(curve)) {
            whole += fabs(curve->count / step - round(curve->count / step)) < 0.05;
            all++;
        }
    return 2 * whole > all ? step : 0;
}

double cases_from_outside(const Curve *curve) {
    bool introduced = (curve->flags & FLAG_NO_PRESSURE) && !curve->is_rate && curve->count > 0;
    return curve->imported + (introduced ? curve->count : 0);
}

bool is_whole_report(const Curve *curves, size_t first, size_t end) {
    while (first < end && curves[first].count >= 0)
        first++;
    return first == end;
}

/* False if the report says nothing. */
static bool measure(const Curve *curves, size_t first, size_t end, Measurement *report) {
    double days = (double)(end - first), share = curves[first].is_rate ? 1 / days : 1;
    const Curve *middle = &curves[(first + end) / 2];
    *report = (Measurement){.first = (int)first, .last = (int)end - 1};
    for (const Curve *curve = curves + first; curve < curves + end; curve++)
        report->value += share * curve->count;
    report->nowcast_sd = middle->nowcast_sd;
    report->case_size = middle->case_size > 0 ? middle->case_size : 1;
    report->below = middle->detection_limit > 0;
    if (report->below)
        report->value = middle->detection_limit / report->case_size;
    report->tabulated = middle->model == &table_model;
    if ((middle->flags & FLAG_OUTLIER) && days < LONG_REPORT && !middle->is_rate)
        report->known = DISTURBED_VARIANCE;
    return middle->model && (report->tabulated || is_whole_report(curves, first, end));
}

static double count_holidays(const Curve *curves, size_t first, size_t end) {
    double holidays = 0;
    for (size_t day = first; day < end; day++)
        holidays += (curves[day].flags & FLAG_HOLIDAY) != 0;
    return holidays;
}

/* A report with holidays in it may lack those days' cases, and the next may hold them. */
size_t list_measurements(const Curve *curves, size_t first, size_t end, Measurement *list) {
    double step = curves[first].is_rate ? rounding_step(curves + first, end - first) : 0, late = 0;
    size_t count = 0;
    for (size_t next; first < end; first = next) {
        bool tabulated = curves[first].model == &table_model;
        next = tabulated ? first + 1 : curves_report_end(curves, end, first);
        double days = (double)(next - first), holidays = count_holidays(curves, first, next);
        if (measure(curves, first, next, &list[count])) {
            list[count].known += pow(larger(holidays, late) / days, 2);
            list[count].rounding = list[count].below ? 0 : step;
            count++;
        }
        late = holidays < days ? holidays : 0;
    }
    return count;
}

static bool is_plain_count(const Curve *curves, const Measurement *measurement) {
    return !curves[measurement->first].is_rate && !measurement->tabulated &&
           measurement->known == 0 && measurement->nowcast_sd == 0;
}

size_t merge_daily_counts(const Curve *curves, int step, int until, Measurement *list,
                          size_t count) {
    size_t kept = 1;
    for (const Measurement *next = list + 1; next < list + count; next++) {
        Measurement *last = &list[kept - 1];
        if (next->last <= until && next->first == last->last + 1 &&
            (until - last->first) / step == (until - next->last) / step &&
            is_plain_count(curves, last) && is_plain_count(curves, next)) {
            last->last = next->last;
            last->value += next->value;
        } else {
            list[kept++] = *next;
        }
    }
    return kept;
}
