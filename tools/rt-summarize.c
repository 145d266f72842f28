#include <gsl/gsl_cdf.h>
#include <math.h>

#include "maths/posterior/growth.h"
#include "maths/posterior/summary.h"
#include "plumbing/formats/belief_columns.h"
#include "plumbing/formats/projection_start.h"
#include "plumbing/formats/quantile_columns.h"
#include "plumbing/options/command.h"
#include "plumbing/stream/stage.h"
#include "plumbing/text/spelt.h"
#include "reading/settings/generation_option.h"

static const struct {
    const char *name;
    IntervalFinder *find;
} INTERVALS[] = {{"hdi", batch_shortest}, {"equal", batch_equal_tailed}, {0}};

static double level;
static int interval;
static Strings quantile_list;
static bool latest, with_growth;

static const Option OPTIONS[] = {
    {"level", "P", "0.95", "share of the probability between lower and upper", .number = &level,
     .min = 0, .max = 1, .open = true},
    {"interval", NULL, "hdi", "the shortest interval, or the one with equal tails",
     .choice = &interval, .choices = CHOICES(INTERVALS)},
    {QUANTILES_OPTION(&quantile_list)},
    {"latest", .flag = &latest,
     .help = "write only each region's last row with an estimate, or its last row if none has one; "
             "one that is 14 days old or more is flagged stale"},
    {"growth", .flag = &with_growth,
     .help = "add growth_rate, growth_lower, growth_upper, doubling_days and trend"},
    {DISEASE_OPTION, .only = "growth"},
    {GENERATION_OPTION, .only = "growth"},
    {0},
};

static const Command COMMAND = {
    .name = "rt-summarize",
    .summary = "turn each day's belief about R into estimates and an interval",
    .description =
        "Reads a posterior stream, and replaces r_min, r_step and density by:\n"
        "  mode          the most likely R\n"
        "  mean, median\n"
        "  lower, upper  the interval\n"
        "  level         the probability that it holds\n"
        "  p_above_1     the probability that R is above 1\n"
        "With --growth it adds the daily growth rate that R implies, with its interval; the days "
        "in which cases double, which are negative if they halve and NA if the interval allows "
        "either; and p_above_1 in words, as trend. " GENERATION_DEFAULT "\n"
        "A day without an estimate has NA, and its flags say why. Estimates are dated "
        "like the counts, so they lag infections, unless rt-posterior was given --delay. Then the "
        "infections get a median and an interval too.",
    .options = OPTIONS,
    .examples = "cases-clean counts.csv | cases-smooth | rt-likelihood | rt-posterior | "
                "rt-summarize --latest",
    .see_also = "rt-posterior rt-plot rt-simulate",
};

static const char *const COLUMNS[] = {"mode",  "mean",  "median",   "lower",
                                      "upper", "level", "p_above_1"};

static const char *const GROWTH_COLUMNS[] = {"growth_rate", "growth_lower", "growth_upper",
                                             "doubling_days", "trend"};

enum { MODE, MEAN, MEDIAN, LOWER, UPPER, LEVEL, ABOVE, ESTIMATES };

enum { GROWTH_DIGITS = 4, DOUBLING_DIGITS = 3 };

static GenerationChoice generation;
static const GrowthTable *growth; /* of the region at hand */
static GridColumns columns;
static GridColumns stated;
static bool has_stated, writes_stated;
static QuantileColumns quantiles;
static size_t stale_regions;
static Spreads spreads;
static double level_sds; /* the level, in standard deviations of a normal curve */

/* Days with an estimate are summarised in batches, which is quicker. */
static struct {
    size_t count, day[BATCH];
    Grid density[BATCH];
    Distribution r;
    Spelt of_r[ESTIMATES];
    PerDensity quantile[MOST_QUANTILES];
    struct {
        PerDensity median, lower, upper;
    } at_stated;
} batch;

/* Takes the next batch from the days before `end`, and returns the first day that it leaves. */
static size_t read_batch(const Region *region, size_t day, size_t end) {
    for (batch.count = 0; day < end && batch.count < BATCH; day++) {
        Row row = region_row(region, day);
        if (read_density(&row, columns, &batch.density[batch.count]))
            batch.day[batch.count++] = day;
    }
    return day;
}

static void estimate(double *median, double *lower, double *upper) {
    batch_fit(&batch.r, batch.density, batch.count);
    batch_quantiles(&batch.r, 0.5, median);
    INTERVALS[interval].find(&batch.r, level, lower, upper);
}

static void summarize_batch(const Region *region) {
    Spelt *r = batch.of_r;
    estimate(r[MEDIAN].value, r[LOWER].value, r[UPPER].value);
    batch_modes(&batch.r, r[MODE].value);
    batch_means(&batch.r, r[MEAN].value);
    batch_above(&batch.r, 1, r[ABOVE].value);
    for (size_t i = 0; i < batch.count; i++) {
        r[LEVEL].value[i] = level;
        r[ABOVE].value[i] = (int)(r[ABOVE].value[i] * 1e5 + 0.5) / 1e5;
        batch.at_stated.median[i] = r[MEDIAN].value[i];
        batch.at_stated.lower[i] = r[LOWER].value[i];
        batch.at_stated.upper[i] = r[UPPER].value[i];
    }
    spell(r, ESTIMATES, ESTIMATE_DIGITS);
    for (size_t q = 0; q < quantiles.count; q++)
        batch_quantiles(&batch.r, quantiles.items[q].probability, batch.quantile[q]);
    if (!has_stated)
        return;
    /* Another generation interval gives another R but the same growth, so neither that nor what is
     * projected from it is widened. */
    for (size_t i = 0; i < batch.count; i++) {
        Row row = region_row(region, batch.day[i]);
        read_density(&row, stated, &batch.density[i]);
    }
    estimate(batch.at_stated.median, batch.at_stated.lower, batch.at_stated.upper);
}

static void put_growth(Rows *rows, size_t i) {
    double rate = growth_of_r(growth, batch.at_stated.median[i]);
    double lower = growth_of_r(growth, batch.at_stated.lower[i]);
    double upper = growth_of_r(growth, batch.at_stated.upper[i]);
    put_number(cell(rows), rate, GROWTH_DIGITS);
    put_number(cell(rows), lower, GROWTH_DIGITS);
    put_number(cell(rows), upper, GROWTH_DIGITS);
    put_number(cell(rows), doubling_days(rate, lower, upper), DOUBLING_DIGITS);
    put_string(cell(rows), trend_word(batch.of_r[ABOVE].value[i]));
}

static void put_summary(Rows *rows, const Region *region, size_t i) {
    double lower = batch.of_r[LOWER].value[i], upper = batch.of_r[UPPER].value[i];
    int digits = digits_to_resolve(upper, upper - lower);
    for (int column = 0; column < ABOVE; column++)
        if (digits == ESTIMATE_DIGITS)
            put_spelt(cell(rows), &batch.of_r[column], i);
        else
            put_number(cell(rows), batch.of_r[column].value[i], digits);
    put_spelt(cell(rows), &batch.of_r[ABOVE], i);
    for (size_t q = 0; q < quantiles.count; q++)
        put_number(cell(rows), batch.quantile[q][i], digits);
    if (with_growth)
        put_growth(rows, i);
    Row row = region_row(region, batch.day[i]);
    put_spread_intervals(rows, &spreads, &row, level_sds);
    if (writes_stated) {
        put_number(cell(rows), batch.at_stated.median[i], ESTIMATE_DIGITS);
        put_number(cell(rows), batch.at_stated.lower[i], ESTIMATE_DIGITS);
        put_number(cell(rows), batch.at_stated.upper[i], ESTIMATE_DIGITS);
    }
}

static void summarize_region(const Region *region, Rows *rows) {
    size_t first = 0, end = region->days;
    Flags stale = 0;
    if (with_growth) {
        Row row = region_row(region, 0);
        growth = growth_table_for(&generation, &row);
    }
    if (latest) {
        first = end - 1;
        for (size_t day = 0; day < region->days; day++) {
            Row row = region_row(region, day);
            first = read_density(&row, columns, batch.density) ? day : first;
        }
        stale = end - first > RECENT_DAYS ? FLAG_STALE : 0;
        stale_regions += stale != 0;
        end = first + 1;
    }
    for (size_t day = first; day < end;) {
        size_t next = read_batch(region, day, end);
        summarize_batch(region);
        for (size_t i = 0; day < next; day++) {
            bool estimated = i < batch.count && batch.day[i] == day;
            if (estimated)
                put_summary(rows, region, i++);
            rows_end(rows, region, day, estimated ? stale : FLAG_NO_DATA);
        }
    }
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    quantile_columns_read(&quantiles, quantile_list);
    generation_choose(&generation);

    Table *table = table_open(files);
    columns = density_columns(table);
    Stage stage = {.work = summarize_region};
    name_grid_columns(&stage.drops, "density");
    for (size_t i = 0; i < LENGTH(COLUMNS); i++)
        strings_add(&stage.writes, COLUMNS[i]);
    for (size_t i = 0; i < quantiles.count; i++)
        strings_add(&stage.writes, quantiles.items[i].name);
    for (size_t i = 0; with_growth && i < LENGTH(GROWTH_COLUMNS); i++)
        strings_add(&stage.writes, GROWTH_COLUMNS[i]);
    has_stated = find_stated_columns(table, &stated);
    name_stated_columns(&stage.drops);
    spreads = name_spread_intervals(table, &stage.drops, &stage.writes);
    writes_stated = has_stated && name_report_r_columns(table, &stage.writes);
    level_sds = gsl_cdf_ugaussian_Qinv((1 - level) / 2);
    stage_run(&stage, table);
    distribution_free(&batch.r);
    if (stale_regions > 0)
        note("warning: in %zu region%s the latest estimate is %d days old or more, and flagged "
             "stale",
             stale_regions, plural(stale_regions), RECENT_DAYS);
    return 0;
}
