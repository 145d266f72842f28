#include <stdlib.h>

#include "base/machine.h"
#include "maths/nowcast/assumed.h"
#include "maths/nowcast/reporting_delay.h"
#include "maths/nowcast/rescale.h"
#include "plumbing/formats/assumed_columns.h"
#include "plumbing/options/command.h"
#include "plumbing/stream/stage.h"
#include "reading/settings/holidays.h"

enum { MOST_SUM_DAYS = 366 };

static Date as_of;
static int incomplete, sum;
static Strings completeness, quantiles;
static const char *holidays_path;
static double level;
static bool predict, delay_table;

static const Option OPTIONS[] = {
    {"as-of", "DATE", NULL, "replay an earlier day: use only what was known then", .date = &as_of},
    {HOLIDAYS_OPTION(&holidays_path)},
    {"incomplete", "N", NULL, "the last N reports are still filling in, by an unknown amount",
     .integer = &incomplete, .min = 0, .max = MOST_DAYS, .excludes = "completeness|delay-table"},
    {"completeness", "LIST", NULL, "the same by known shares, newest first: 0.4,0.75,0.9",
     .list = &completeness, .excludes = "delay-table"},
    {PREDICTION_LEVEL_OPTION(&level), .excludes = "delay-table"},
    {"predictions", .flag = &predict, .help = "write predictions of each report's final count"},
    {"sum", "DAYS", NULL, "predict the total of the days that end on each date", .integer = &sum,
     .min = 1, .max = MOST_SUM_DAYS, .only = "predictions"},
    {QUANTILES_OPTION(&quantiles), .only = "predictions"},
    {"delay-table", .flag = &delay_table,
     .help = "write the fitted reporting delay of all regions together: day and weight",
     .excludes = "predictions"},
    {0},
};

static const Command COMMAND = {
    .name = "cases-nowcast",
    .summary = "complete the counts that are still coming in",
    .description =
        "Reads revisions, learns from them how counts fill in or are revised down, and writes a "
        "cases stream of the expected final counts. Completed rows are flagged nowcast. It adds:\n"
        "  reported      the count so far\n"
        "  cases_lower   with cases_upper, the interval of the final count\n"
        "  completeness  the share of it that has been reported\n"
        "  nowcast_sd    the standard deviation of its log, which rt-likelihood heeds\n"
        "A region's latest as_of is today. Intervals are as wide as the method's own earlier "
        "errors call for, and wider while there are few of those.\n"
        "A cases stream has no history to learn from. It passes through unchanged, unless "
        "--incomplete or --completeness says what is missing.",
    .options = OPTIONS,
    .examples = "cases-clean --snapshots snapshots/*.csv | cases-nowcast\n"
                "cases-nowcast --predictions --sum 7 --as-of 2022-01-10 revisions.tsv\n"
                "cases-clean counts.csv | cases-nowcast --completeness 0.4,0.75,0.9",
    .see_also = "cases-clean cases-repair rt-likelihood rt-plot",
};

static double *shares;
static Holidays *holidays;
static Companions companions;
static size_t unrevised_regions, young_regions, freak_editions, unknown_totals;

static void read_shares(void) {
    shares = allocate(completeness.count, sizeof *shares);
    for (size_t i = 0; i < completeness.count; i++)
        if (!parse_number(text_trim(text_of(completeness.items[i])), &shares[i]) ||
            shares[i] < LEAST_SHARE || shares[i] > 1)
            fail_usage("--completeness cannot have '%s'; give shares from %g to 1, such as "
                       "0.4,0.75,0.9",
                       completeness.items[i], LEAST_SHARE);
}

static bool is_assumed(void) {
    return command_given("incomplete") || command_given("completeness");
}

static Completion *complete_by_assumption(const Revisions *revisions, size_t unknown) {
    Completion *completions = allocate(revisions->count, sizeof *completions);
    if (completeness.count > 0)
        assume_shares(revisions, shares, completeness.count, completions);
    else
        assume_incomplete(revisions, unknown, completions);
    if (sum)
        add_up_completions(revisions, sum, completions);
    return completions;
}

/* NULL if the region was published only once. */
static Nowcast *learn(const RevisedRegion *region) {
    DaysOff days_off = no_days_off(&region->revisions);
    holidays_flag(holidays, buffer_text(&region->name), (Date){days_off.first, region->numbered},
                  days_off.days, days_off.flags);
    Nowcast *nowcast = nowcast_open(&region->revisions, days_off);
    free(days_off.flags);
    unrevised_regions += !nowcast;
    young_regions += nowcast && nowcast->young;
    freak_editions += nowcast ? (size_t)nowcast->triangle.freak_editions : 0;
    return nowcast;
}

static Completion *complete_counts(const RevisedRegion *region) {
    const Revisions *revisions = &region->revisions;
    if (is_assumed())
        return complete_by_assumption(revisions, (size_t)incomplete);
    Nowcast *nowcast = learn(region);
    if (!nowcast)
        return complete_by_assumption(revisions, count_doubtful_reports(revisions));
    Completion *completions = nowcast_complete(nowcast, sum);
    nowcast_close(nowcast);
    return completions;
}

static Completion *complete(RevisedRegion *region) {
    double case_size = region->rates ? scale_to_counts(&region->revisions) : 1;
    Completion *completions = complete_counts(region);
    if (region->rates)
        scale_back(completions, region->revisions.count, case_size);
    return completions;
}

static void write_cases(RevisionReader *reader, RevisedRegion *region) {
    NowcastWriter writer = nowcast_writer_open(further_columns(reader), level);
    while (revision_reader_next(reader, region)) {
        Completion *completions = complete(region);
        put_nowcast_region(&writer, region, completions);
        free(completions);
    }
    nowcast_writer_close(&writer);
}

static void predict_region(Predictions *predictions, RevisedRegion *region) {
    Completion *completions = complete(region);
    predictions->rates = region->rates;
    unknown_totals += put_nowcast_predictions(predictions, region, sum, completions);
    free(completions);
}

static void write_predictions(RevisionReader *reader, RevisedRegion *region) {
    bool has_unit = strings_find(further_columns(reader), text_of("unit")) >= 0;
    Predictions predictions = predictions_open(level, quantiles, has_unit);
    while (revision_reader_next(reader, region))
        predict_region(&predictions, region);
    predictions_close(&predictions);
}

static void write_delay(RevisionReader *reader, RevisedRegion *region) {
    ReportingDelay delay = {0};
    while (revision_reader_next(reader, region)) {
        if (region->rates)
            scale_to_counts(&region->revisions);
        Nowcast *nowcast = learn(region);
        if (nowcast) {
            reporting_delay_add(&delay, nowcast);
            nowcast_close(nowcast);
        }
    }
    write_delay_table(&delay);
}

static void run_on_revisions(Table *table) {
    RevisionReader *reader = revision_reader_open(table, command_given("as-of") ? &as_of : NULL);
    RevisedRegion region = {0};
    holidays = holidays_read(holidays_path);
    (predict ? write_predictions : delay_table ? write_delay : write_cases)(reader, &region);
    if (unrevised_regions > 0 && delay_table)
        note("left out %zu region%s published only once", unrevised_regions,
             plural(unrevised_regions));
    else if (unrevised_regions > 0)
        note("too little history in %zu region%s, published only once: the last %d days are taken "
             "to be incomplete by an unknown amount; give --incomplete or --completeness if you "
             "know better",
             unrevised_regions, plural(unrevised_regions), DOUBTFUL_DAYS);
    if (young_regions > 0)
        note("too little history in %zu region%s to be sure of the delays, so intervals are wide",
             young_regions, plural(young_regions));
    if (freak_editions > 0)
        note("on %zu occasion%s a region's counts were revised far more than ever otherwise; the "
             "changes stand, but are not expected to recur",
             freak_editions, plural(freak_editions));
    holidays_close(holidays);
    revised_region_free(&region);
    revision_reader_close(reader);
    table_close(table);
}

static void complete_region(const Region *region, Rows *rows) {
    Counts counts = counts_read(region);
    RevisedRegion reports = read_unrevised(region, &counts);
    Completion *completions = complete(&reports);
    put_completed_rows(rows, region, &counts, companions, completions, level);
    free(completions);
    revised_region_free(&reports);
    counts_free(&counts);
}

static void predict_regions(Table *table) {
    Predictions predictions =
        predictions_open(level, quantiles, table_column(table, "unit") != NO_COLUMN);
    Regions *regions = regions_open(table);
    Region region = {0};
    while (regions_next(regions, &region)) {
        Counts counts = counts_read(&region);
        RevisedRegion reports = read_unrevised(&region, &counts);
        predict_region(&predictions, &reports);
        revised_region_free(&reports);
        counts_free(&counts);
    }
    region_free(&region);
    regions_close(regions);
    predictions_close(&predictions);
    table_close(table);
}

static void run_on_cases(Table *table) {
    counts_require(table);
    if (delay_table || command_given("as-of") || (predict && !is_assumed()))
        fail_at(table->row.file, table->row.line,
                "this is a cases stream, with no history of revisions; make one with cases-clean "
                "--as-of-column or --snapshots%s",
                predict ? ", or give --incomplete or --completeness" : "");
    if (!is_assumed()) {
        pass_through(table);
        return;
    }
    if (table_column(table, "nowcast_sd") != NO_COLUMN)
        fail_at(
            table->row.file, table->row.line,
            "these counts have been nowcast already; leave out --incomplete and --completeness");
    if (predict) {
        predict_regions(table);
        return;
    }
    Stage stage = {.work = complete_region};
    companions = name_completed_columns(table, &stage.writes);
    stage_run(&stage, table);
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    read_shares();
    keep_freed_memory();
    Table *table = table_open(files);
    (is_revisions_table(table) ? run_on_revisions : run_on_cases)(table);
    if (sum && unknown_totals > 0)
        note("%zu total%s had a missing day or began inside a report, and got NA; for weekly "
             "reports, give --sum whole weeks",
             unknown_totals, plural(unknown_totals));
    return 0;
}
