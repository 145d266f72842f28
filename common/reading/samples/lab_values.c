#include "reading/samples/lab_values.h"

#include <math.h>
#include <stdlib.h>

#include "maths/counts/counts.h"
#include "reading/samples/verdicts.h"
#include "reading/sheet/detection_limit.h"

/* A PCR run ends after 40 cycles or a few more, and a well that stayed dark is often given that
 * number, or 0. Amounts are written as multiples of what takes 40 cycles. */
static const double LAST_CYCLE = 40;

/* A stand-in for a non-detect may have been rounded by this share. */
static const double ROUNDING = 0.02;

/* Limits that nobody named are taken to be in the values' unit if some value comes this near. */
static const double NEAR_LIMIT = 30;

struct LabRow {
    size_t first; /* of its reports */
    Numeral limit;
    LabVerdict verdict;
};

void lab_values_add_row(LabValues *values, size_t first) {
    const Layout *layout = values->layout;
    const Sheet *sheet = values->sheet;
    if (layout->unit_column != NO_COLUMN && values->request->log_scale == SCALE_UNSTATED)
        refuse_logarithmic_unit(layout, sheet);
    if (layout->limit_column == NO_COLUMN && layout->verdict_column == NO_COLUMN)
        return;
    LabRow row = {.first = first};
    Text limit = limit_or_itself(record_field(sheet->row, layout->limit_column));
    if (strings_find(&values->request->missing, limit) >= 0)
        limit = text_of("");
    if (!number_column_add(&values->limits, limit, sheet->file, sheet->row->line, &row.limit) &&
        values->request->limit_column)
        sheet_reject(sheet, layout->limit_column,
                     "not a number; correct it, or name it with --na to take it as missing");
    if (layout->verdict_column != NO_COLUMN)
        row.verdict = verdict_of(sheet->columns.items[layout->verdict_column],
                                 record_field(sheet->row, layout->verdict_column));
    values->rows = reserve(values->rows, &values->capacity, values->count + 1, sizeof row);
    values->rows[values->count++] = row;
}

static double amount_of(double value, LogScale scale) {
    return scale == SCALE_LOG_10   ? pow(10, value)
           : scale == SCALE_LOG_E  ? exp(value)
           : scale == SCALE_LOG_2  ? exp2(value)
           : scale == SCALE_CYCLES ? exp2(LAST_CYCLE - value)
                                   : value;
}

static void undo_logarithms(Reports *reports, size_t first, LogScale scale) {
    Tally dark = {0};
    for (Report *r = reports->items + first; r < reports->items + reports->count; r++) {
        double value = r->count, share = r->below_limit ? SHARE_OF_LIMIT : 1;
        if (r->below_limit && value == 0)
            continue;
        r->count = share * amount_of(value / share, scale);
        if (scale == SCALE_CYCLES && !r->below_limit &&
            (value <= 0 || (value >= LAST_CYCLE && value == floor(value)))) {
            r->count = 0;
            r->below_limit = true;
            tally_add(&dark, report_origin(reports, r).line);
        }
        if (r->count > MOST_VALUE) {
            Origin origin = report_origin(reports, r);
            fail_at(origin.file, origin.line,
                    "%g is too large for a logarithm, as it stands for more than the limit of "
                    "1e30; check --log-scale and --decimal",
                    value / share);
        }
    }
    if (dark.count > 0)
        note(
            "%s:%ld: in %zu cell%s the cycle is 0, or a whole number from 40 up, which is taken to "
            "mean that nothing was detected; 0 is written, flagged below-limit",
            reports->files.items[reports->files.count - 1], dark.line, dark.count,
            plural(dark.count));
}

/* Laboratories write the limit itself, half of it, or the limit over the root of 2. */
static bool stands_in(double value, double limit) {
    double share = value / limit;
    return (share <= 1 && share > 1 - ROUNDING) || fabs(2 * share - 1) < ROUNDING ||
           fabs(sqrt(2) * share - 1) < ROUNDING;
}

static size_t end_of_row(const LabValues *values, const LabRow *row, const Reports *reports) {
    return row + 1 < values->rows + values->count ? row[1].first : reports->count;
}

/* How the values above 0 lie against their limits. */
typedef struct {
    size_t stand_ins, under, above;
    double nearest; /* the least ratio of one that is above */
} Comparison;

static Comparison compare_with_limits(const LabValues *values, const Reports *reports) {
    Comparison found = {.nearest = INFINITY};
    for (const LabRow *row = values->rows; row < values->rows + values->count; row++)
        for (size_t i = row->first; i < end_of_row(values, row, reports); i++) {
            double value = reports->items[i].count, limit = row->limit.value;
            if (!(value > 0 && limit > 0) || reports->items[i].below_limit)
                continue;
            *(stands_in(value, limit) ? &found.stand_ins
              : value < limit         ? &found.under
                                      : &found.above) += 1;
            found.nearest = value > limit ? fmin(found.nearest, value / limit) : found.nearest;
        }
    return found;
}

/* A file may have limits in copies a litre beside loads for each person. */
static bool limits_apply(const LabValues *values, const Reports *reports) {
    if (values->layout->limit_column == NO_COLUMN)
        return false;
    Comparison found = compare_with_limits(values, reports);
    const char *file = values->sheet->file;
    if (values->request->limit_column) {
        if (found.under > found.above + found.stand_ins)
            note("warning: %s: most values are under their limits in '%s'; check that both have "
                 "the same unit",
                 file, values->limits.name);
        return true;
    }
    bool alike =
        found.stand_ins > found.under || (found.above > found.under && found.nearest <= NEAR_LIMIT);
    if (!alike)
        note("%s: the limits in '%s' are far from the values and may have another unit, so they "
             "were not used; --limit-column uses them",
             file, values->limits.name);
    return alike;
}

/* An empty cell beside "not detected" is a non-detect if that is the file's way to write one. It is
 * not if the column is often empty anyway, as a load is where the flow is unknown. */
static bool blanks_are_non_detects(const LabValues *values, const Reports *reports) {
    size_t rows[2] = {0}, blanks[2] = {0}; /* measured, and not detected */
    for (const LabRow *row = values->rows; row < values->rows + values->count; row++) {
        rows[row->verdict != MEASURED]++;
        blanks[row->verdict != MEASURED] += isnan(reports->items[row->first].count) != 0;
    }
    return 2 * blanks[1] > rows[1] && 4 * blanks[0] <= rows[0];
}

/* A column such as 'variant_detected' may be about something else. It is if the rows that it marks
 * go on to have figures of their own, each unlike the last, and no limit explains them. */
static bool verdicts_apply(const LabValues *values, const Reports *reports, bool limited) {
    int column = values->layout->verdict_column;
    if (column == NO_COLUMN || names_non_detects(values->sheet->columns.items[column]))
        return true;
    size_t marked = 0, measured = 0;
    double last = NAN;
    for (const LabRow *row = values->rows; row < values->rows + values->count; row++) {
        const Report *report = &reports->items[row->first];
        if (row->verdict != NOT_DETECTED)
            continue;
        marked++;
        if (!(report->count > 0) || report->below_limit ||
            (limited && report->count <= row->limit.value))
            continue;
        measured += !isnan(last) && report->count != last;
        last = report->count;
    }
    if (2 * measured <= marked)
        return true;
    note("%s: the rows that '%s' marks as not detected have measurements, so it is taken to be "
         "about something else and is not used",
         values->sheet->file, values->sheet->columns.items[column]);
    return false;
}

typedef struct {
    Tally halved, marked; /* non-detects with a known limit, and without */
    Tally contradicted;   /* values above their limits that are marked as non-detects */
} Changes;

/* `limit` is NAN if it is not known. Unless the user named the limits, a figure that the laboratory
 * gave below one is left as it was measured. */
static void apply(Report *report, double limit, LabVerdict verdict, bool named, Changes *changes,
                  long line) {
    double value = report->count;
    if ((report->below_limit && value > 0) || (isnan(value) && verdict == MEASURED) || value < 0)
        return;
    if (verdict == UNDER_VALUE && value > 0)
        limit = value;
    bool stand_in = value == 0 || stands_in(value, limit) || (named && value < limit);
    if (limit > 0 && (stand_in || (verdict != MEASURED && !(value > limit)))) {
        report->count = SHARE_OF_LIMIT * limit;
        report->below_limit = true;
        tally_add(&changes->halved, line);
    } else if (limit > 0 && verdict != MEASURED) {
        tally_add(&changes->contradicted, line);
    } else if (verdict != MEASURED && !report->below_limit) {
        report->count = isnan(value) ? 0 : value;
        report->below_limit = true;
        tally_add(&changes->marked, line);
    }
}

static void note_tally(const char *file, Tally tally, const char *what) {
    if (tally.count > 0)
        note("%s:%ld: in %zu sample%s %s", file, tally.line, tally.count, plural(tally.count),
             what);
}

static void mark_non_detects(LabValues *values, Reports *reports) {
    char decimal = number_column_settle(&values->limits, reports->kept.habits);
    for (LabRow *row = values->rows; row < values->rows + values->count; row++) {
        double limit = amount_of(numeral_value(row->limit, decimal), values->request->log_scale);
        row->limit.value = limit <= MOST_VALUE ? limit : NAN;
    }
    bool limited = limits_apply(values, reports);
    if (!verdicts_apply(values, reports, limited))
        for (LabRow *row = values->rows; row < values->rows + values->count; row++)
            row->verdict = MEASURED;
    bool blanks = blanks_are_non_detects(values, reports);
    Changes changes = {0};
    for (const LabRow *row = values->rows; row < values->rows + values->count; row++)
        for (size_t i = row->first; i < end_of_row(values, row, reports); i++)
            if (blanks || !isnan(reports->items[i].count))
                apply(&reports->items[i], limited ? row->limit.value : NAN, row->verdict,
                      values->request->limit_column != NULL, &changes,
                      report_origin(reports, &reports->items[i]).line);
    const char *file = values->sheet->file;
    note_tally(file, changes.halved,
               "the value is under the detection limit; half of that is written, flagged "
               "below-limit");
    note_tally(file, changes.marked, "nothing was detected, so the value is flagged below-limit");
    note_tally(file, changes.contradicted,
               "a value above its limit is marked as not detected; the value stands");
}

void lab_values_settle(LabValues *values, Reports *reports, size_t first) {
    if (values->request->log_scale > SCALE_LINEAR && reports->count > first)
        undo_logarithms(reports, first, values->request->log_scale);
    if (values->count > 0)
        mark_non_detects(values, reports);
    free(values->rows);
}
