#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/count_warnings.h"
#include "plumbing/formats/curve_columns.h"
#include "plumbing/formats/denominator_option.h"
#include "plumbing/formats/grid_columns.h"
#include "plumbing/options/command.h"
#include "plumbing/stream/stage.h"
#include "reading/settings/generation_option.h"

/* That of the option table. Like the default generation interval, it is early COVID-19's. */
static const double DEFAULT_SERIAL_INTERVAL = 3.96;

static int model;
static GenerationChoice interval;
static bool remembers;
static ModelSettings settings;
static CurveFormat format;
static CountWarnings warnings;
static Denominator denominator;

static const Option OPTIONS[] = {
    {"model", NULL, "growth", "how a day's count depends on R", .choice = &model,
     .choices = CHOICES(count_models)},
    {"serial-interval", "DAYS", "3.96", "mean days from one case to the next",
     .number = &settings.serial_interval, .min = 0.1, .max = 1000, .only = "model=growth"},
    {DISEASE_OPTION, .only = "model=renewal|robust|rates"},
    {GENERATION_OPTION, .only = "model=renewal|robust|rates"},
    {"trust-counts", .flag = &settings.trusts_counts, .only = "model=robust|rates",
     .help = "a carefully counted outbreak: allow for no weekday pattern, outlier or silence"},
    {DENOMINATOR_OPTION(&denominator.name), .only = "model=robust|rates"},
    {DENOMINATOR_POWER_OPTION(&denominator.power)},
    {"tabulate", .flag = &format.tabulate,
     .help = "write each curve as a list of log-likelihoods (model table), about 12 kB a row"},
    {"r-max", "R", "10", "where the list ends", .number = &format.r_max, .min = 1, .max = 1000,
     .only = "tabulate"},
    {"r-step", "STEP", "0.01", "the list's step", .number = &format.r_step, .min = 1e-5, .max = 0.5,
     .only = "tabulate"},
    {0},
};

static const Command COMMAND = {
    .name = "rt-likelihood",
    .summary = "say what each day's count tells about R",
    .description =
        "Reads a cases stream and adds model, exposure (the count expected at R = 1) and the "
        "model's other numbers. The models are:\n"
        "  growth   today is yesterday times a growth factor (Bettencourt & Ribeiro)\n"
        "  renewal  today is R times the infection pressure of earlier days (Cori)\n"
        "  robust   renewal with weekday factors, extra scatter and multi-day reports\n"
        "  rates    renewal for percentages or concentrations, whose noise it learns\n"
        "Use robust, after cases-repair, for real surveillance data. On a stream of cases-clean "
        "--rates it is the rates model, and the first two refuse to run. An imported column is "
        "taken out of the day's count, but adds to the pressure on later days.\n" GENERATION_DEFAULT
        " Any other is written in generation_interval, for later tools.",
    .options = OPTIONS,
    .examples = "cases-clean counts.csv | cases-smooth | rt-likelihood\n"
                "cases-clean counts.csv | cases-repair | rt-likelihood --model robust",
    .see_also = "cases-repair cases-smooth rt-posterior",
};

/* A stream has one set of columns, so its first row decides. */
static const Model *choose_model(Table *table) {
    const Model *asked = count_models[model].model;
    const Row *first = table_column(table, "unit") != NO_COLUMN ? table_peek(table) : NULL;
    return asked == &robust_model && first && row_holds_rates(first) ? &rates_model : asked;
}

static void check_unit(const Row *row, const Counts *counts) {
    if (count_models[model].model == &robust_model &&
        counts->rates != (format.model == &rates_model))
        fail_at(row->file, row->line, "some regions hold rates and others counts; run them apart");
    if (format.model != &rates_model)
        refuse_rates(row, "this model", "give --model robust, or use rt-estimate");
    for (size_t day = 0; format.model == &rates_model && day < counts->days; day++)
        if (counts->imported[day] > 0)
            fail_at(row->file, row->line,
                    "imported cases need true counts; leave out that column, or give the counts");
}

static void score_region(const Region *region, Rows *rows) {
    Row first = region_row(region, 0);
    if (format.model != &growth_model)
        settings.generation = *generation_for(&interval, &first);
    Counts counts = counts_read(region);
    check_unit(&first, &counts);
    denominator_apply(&denominator, region, &counts);
    count_warnings_add(&warnings, region, &counts,
                       format.model == &robust_model || format.model == &rates_model);
    Curve *curves = likelihood_curves(format.model, &counts, &settings);
    Text form = buffer_text(&interval.form);
    put_curves(rows, region, curves, &format, remembers ? &form : NULL);
    curves_free(curves, counts.days);
    counts_free(&counts);
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    check_grid_size(format.r_max, format.r_step);
    generation_choose(&interval);
    if (settings.serial_interval != DEFAULT_SERIAL_INTERVAL) {
        interval.form.length = 0;
        put_string(&interval.form, "exponential:");
        put_number(&interval.form, settings.serial_interval, ESTIMATE_DIGITS);
    }

    Table *table = table_open(files);
    counts_require(table);
    denominator_require(&denominator, table);
    format.model = choose_model(table);
    format.has_denominator = denominator.name;
    format.has_imports = table_column(table, "imported") != NO_COLUMN;
    Stage stage = {.work = score_region};
    name_all_curve_columns(&stage.drops);
    strings_add(&stage.drops, EFFORT_COLUMN);
    remembers = generation_is_remembered(&interval, table);
    if (remembers)
        strings_add(&stage.writes, GENERATION_COLUMN);
    name_written_curve_columns(&stage.writes, &format);
    stage_run(&stage, table);
    denominator_account(&denominator);
    count_warnings_close(&warnings);
    return 0;
}
