#include "plumbing/formats/curve_columns.h"

#include <math.h>

#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/denominator_option.h"
#include "plumbing/formats/grid_columns.h"
#include "plumbing/text/spelt.h"

enum { MOST_PARAMETERS = 8 };

/* What one of a curve's cases is in the stream's unit. */
static double size_or_1(double case_size) {
    return case_size > 0 ? case_size : 1;
}

void name_written_curve_columns(Strings *names, const CurveFormat *format) {
    strings_add(names, "model");
    strings_add(names, "exposure");
    for (const Parameter *parameter = format->model->parameters; parameter->name; parameter++)
        if (format->has_imports || !parameter->needs_imports)
            strings_add(names, parameter->name);
    if (format->has_denominator)
        strings_add(names, EFFORT_COLUMN);
    if (format->tabulate)
        name_grid_columns(names, "loglik");
}

/* Spells the exposures and then the parameters of up to VECTOR days, and returns how many numbers
 * each day has. */
static size_t spell_numbers(Curve *curves, size_t days, const CurveFormat *format, Spelt *spelt) {
    size_t count = 1;
    for (size_t i = 0; i < VECTOR; i++)
        spelt->value[i] = i < days ? curves[i].exposure * size_or_1(curves[i].case_size) : 0;
    for (const Parameter *p = format->model->parameters; p->name; p++) {
        if (p->needs_imports && !format->has_imports)
            continue;
        for (size_t i = 0; i < VECTOR; i++)
            spelt[count].value[i] = i < days ? *curve_parameter(&curves[i], p) : 0;
        count++;
    }
    spell(spelt, 1, COUNT_DIGITS);
    spell(spelt + 1, count - 1, ESTIMATE_DIGITS);
    return count;
}

void put_curves(Rows *rows, const Region *region, Curve *curves, const CurveFormat *format,
                const Text *first) {
    Text model = text_of(format->tabulate ? table_model.name : format->model->name);
    Spelt numbers[1 + MOST_PARAMETERS];
    Grid loglik = {0};
    for (size_t day = 0, count = 0; day < region->days; day++) {
        Curve *curve = &curves[day];
        if (day % VECTOR == 0)
            count = spell_numbers(curve, region->days - day, format, numbers);
        if (first)
            put_text(cell(rows), *first);
        put_text(cell(rows), model);
        for (size_t i = 0; i < count; i++)
            put_spelt(cell(rows), &numbers[i], day % VECTOR);
        if (format->has_denominator)
            put_number(cell(rows), curve->denominator_factor, ESTIMATE_DIGITS);
        if (format->tabulate && curve->model) {
            curve_tabulate(curve, format->r_max, format->r_step, &loglik);
            put_loglik(rows, &loglik);
        }
        rows_end(rows, region, day, curve->flags);
    }
    grid_free(&loglik);
}

void name_all_curve_columns(Strings *names) {
    strings_add(names, "model");
    strings_add(names, "exposure");
    for (const NamedModel *named = count_models; named->name; named++)
        for (const Parameter *parameter = named->model->parameters; parameter->name; parameter++)
            strings_add(names, parameter->name);
    name_grid_columns(names, "loglik");
}

void curves_require(const Table *table) {
    table_require(table, "model", "pipe in the output of rt-likelihood");
}

/* Where one model's numbers stand in a row. */
typedef struct {
    const Model *model;
    int exposure, case_size, noise_sd, effort, nowcast_sd, parameters[MOST_PARAMETERS];
    CountColumns counts;
    GridColumns table;
} Layout;

static const Model *find_model(const Row *row, int column) {
    Text name = row_text(row, column);
    for (const NamedModel *named = count_models; named->name; named++)
        if (text_is(name, named->name))
            return named->model;
    if (!text_is(name, table_model.name))
        row_reject(row, column, "not a known model; write your own curves as model 'table'");
    return &table_model;
}

static int find_column(const Row *row, const Model *model, const char *name, bool needed) {
    int column = strings_find(row->columns, text_of(name));
    if (column == NO_COLUMN && needed)
        fail_at(row->file, row->line, "model '%s' needs the column '%s'; keep or add it",
                model->name, name);
    return column;
}

static Layout find_layout(const Row *row, const Model *model) {
    bool tabulated = model == &table_model;
    Layout layout = {
        .model = model,
        .exposure = find_column(row, model, "exposure", !tabulated),
        .case_size = model == &rates_model || tabulated
                         ? find_column(row, model, "case_size", false)
                         : NO_COLUMN,
        .noise_sd = model == &rates_model ? find_column(row, model, "noise_sd", true) : NO_COLUMN,
        .effort = find_column(row, model, EFFORT_COLUMN, false),
        .nowcast_sd = find_column(row, model, "nowcast_sd", false),
        .counts = count_columns(row->columns),
        .table = {find_column(row, model, "r_min", tabulated),
                  find_column(row, model, "r_step", tabulated),
                  find_column(row, model, "loglik", tabulated)},
    };
    find_column(row, model, "cases", !tabulated);
    for (size_t i = 0; model->parameters[i].name; i++)
        layout.parameters[i] =
            find_column(row, model, model->parameters[i].name, model->parameters[i].required);
    return layout;
}

static void read_parameters(const Row *row, const Layout *layout, Curve *curve) {
    const int *column = layout->parameters;
    for (const Parameter *p = layout->model->parameters; p->name; p++, column++) {
        double value = row_optional_number(row, *column);
        if (isnan(value) && !p->required)
            continue;
        if (!(value >= p->min && value <= p->max))
            fail_at(row->file, row->line, "%s is '%.*s'; give a number from %g to %g", p->name,
                    SHOWN(row_text(row, *column)), p->min, p->max);
        *curve_parameter(curve, p) = value;
    }
}

/* Counts are spared the division, which all that follows would wait for. */
static double in_cases(double value, double case_size) {
    return case_size == 1 ? value : value / case_size;
}

/* False if the day says nothing. */
static bool read_curve(const Row *row, const Layout *layout, Curve *curve) {
    double size = size_or_1(row_optional_number(row, layout->case_size));
    curve->exposure = in_cases(row_optional_number(row, layout->exposure), size);
    curve->denominator_factor = row_optional_number(row, layout->effort);
    if (curve->exposure < 0 || (curve->exposure > MOST_CASES * 1e3 && size == 1))
        row_reject(row, layout->exposure, "not a count; give the cases expected at R = 1");
    double cases = layout->counts.cases == NO_COLUMN ? NAN : read_cases(row, layout->counts);
    curve->imported = read_imported(row, layout->counts, cases);
    curve->count = in_cases(cases - curve->imported, size);
    curve->nowcast_sd = read_nowcast_sd(row, layout->nowcast_sd);
    curve->case_size = layout->case_size == NO_COLUMN ? 0 : size;
    if (layout->model == &table_model) {
        if (isnan(curve->exposure))
            curve->exposure = INFINITY;
        return read_loglik(row, layout->table, &curve->table);
    }
    bool sampled = layout->noise_sd == NO_COLUMN || !isnan(row_number(row, layout->noise_sd));
    return cases >= 0 && curve->exposure > 0 && sampled;
}

Curve *curves_read(const Region *region) {
    Curve *curves = allocate(region->days, sizeof *curves);
    int model_column = strings_find(region->columns, text_of("model"));
    Layout layout = {0};
    for (size_t day = 0; day < region->days; day++) {
        Row row = region_row(region, day);
        curves[day].flags = region_flags(region, day);
        Text model = row_text(&row, model_column);
        if (text_is(model, "NA"))
            continue;
        if (!layout.model || !text_is(model, layout.model->name))
            layout = find_layout(&row, find_model(&row, model_column));
        curves[day].is_rate = layout.model == &rates_model;
        curves[day].shares_next = read_span(&row, layout.counts) == 0;
        if (read_curve(&row, &layout, &curves[day]))
            curves[day].model = layout.model;
        if (curves[day].model)
            read_parameters(&row, &layout, &curves[day]);
    }
    return curves;
}
