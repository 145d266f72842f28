#include "base/machine.h"
#include "plumbing/formats/denominator_option.h"
#include "plumbing/formats/quantile_columns.h"
#include "plumbing/options/command.h"
#include "plumbing/options/pipeline.h"
#include "plumbing/stream/replay.h"
#include "plumbing/stream/stage.h"
#include "reading/settings/generation_option.h"
#include "reading/settings/holidays.h"
#include "reading/settings/pool_key.h"
#include "reading/settings/reading_options.h"

static const char *const INTERVALS[] = {"hdi", "equal", NULL};

/* With more, the walk only takes memory and waits for the other stages. */
enum { USEFUL_THREADS = 3 };

static bool explain;
static const char *holidays_path;

/* The stages' options are checked here, and then passed on as they were typed. */
static struct {
    bool flag;
    int integer;
    double number;
    const char *text;
    Strings list;
} checked;

static const Option OPTIONS[] = {
    {DISEASE_OPTION},
    {GENERATION_OPTION},
    {DELAY_OPTION},
    {"incomplete", "N", NULL, "the last N reports are still filling in, by an unknown amount",
     .integer = &checked.integer, .min = 0, .max = MOST_DAYS, .excludes = "completeness"},
    {"completeness", "LIST", NULL, "the same by known shares, newest first: 0.4,0.75,0.9",
     .list = &checked.list},
    {POOL_OPTION(&checked.text)},
    {HOLIDAYS_OPTION(&holidays_path)},
    {"trust-counts", .flag = &checked.flag, .excludes = "holidays",
     .help = "a carefully counted outbreak: no day is a reporting artefact"},
    {"rates", .flag = &checked.flag,
     .help = "the values are percentages, rates or concentrations, in any unit"},
    {DENOMINATOR_OPTION(&checked.text)},
    {DENOMINATOR_POWER_OPTION(&checked.number)},
    {"level", "P", "0.95", "share of the probability between lower and upper",
     .number = &checked.number, .min = 0, .max = 1, .open = true},
    {"interval", NULL, "hdi", "the shortest interval, or the one with equal tails",
     .choice = &checked.integer, .choices = CHOICES(INTERVALS)},
    {QUANTILES_OPTION(&checked.list)},
    {"latest", .flag = &checked.flag, .help = "write only each region's last estimate"},
    {"threads", "N", NULL,
     "regions to work on at once; the output is the same. If not given, one for each core that it "
     "may use, up to 3",
     .integer = &checked.integer, .min = 1, .max = MOST_THREADS},
    {"explain", .flag = &explain,
     .help = "print the pipeline as a shell command, instead of running it"},
    {0},
};

static const Command COMMAND = {
    .name = "rt-estimate",
    .summary = "estimate Rt from a file of case counts, by the recommended method",
    .description =
        "Runs cases-clean and the recommended stages as a pipeline, and fails if any of them "
        "fails. It needs --disease or --generation-interval, since R depends on the time between "
        "infections.\n"
        "It writes a summary stream: for each region and day, R's median with its interval, "
        "p_above_1, the growth rate and the trend. Read the flags column, which marks every count "
        "that was changed and every estimate that rests on little.\n"
        "R is dated like the counts, or with --delay by infection.\n"
        "Given revisions, it first completes the counts that are still coming in. The options from "
        "--date-column on are those of cases-clean. To change a stage, start from what --explain "
        "prints.",
    .options = OPTIONS,
    .shared_options = READING_OPTIONS,
    .examples =
        "rt-estimate --disease influenza --latest counts.csv\n"
        "rt-estimate --generation-interval gamma:6.5,4 counts.csv | rt-report > report.html\n"
        "rt-estimate --disease covid --delay lognormal:5.5,2.4 --delay gamma:4~1,3 counts.csv\n"
        "rt-estimate --disease covid --as-of-column reported --as-of 2024-03-01 revised.csv\n"
        "rt-estimate --disease covid --pool all --latest counts.csv\n"
        "rt-estimate --disease list",
    .see_also = "cases-clean cases-nowcast cases-repair rt-likelihood rt-posterior rt-pool "
                "rt-summarize rt-report",
};

static void share_holidays(Pipeline *pipeline, Replay *holidays) {
    if (holidays->piped)
        pipeline_set(pipeline, "holidays", replay_path(holidays));
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    if (!command_given("disease") && !command_given("generation-interval"))
        fail_usage("R depends on the disease; give --disease NAME (see --disease list) or "
                   "--generation-interval FORM");

    Replay holidays = replay_open(explain ? NULL : holidays_path);
    Pipeline pipeline = pipeline_open(argv[0]);
    pipeline_add(&pipeline, "cases-clean", "rates denominator pool quiet");
    pipeline_pass_on(&pipeline, READING_OPTIONS);
    if (command_has_files())
        pipeline_add_files(&pipeline, files);
    pipeline_add(&pipeline, "cases-nowcast", "incomplete completeness holidays level quiet");
    share_holidays(&pipeline, &holidays);
    pipeline_add(&pipeline, "cases-repair",
                 "holidays trust-counts denominator denominator-power quiet");
    share_holidays(&pipeline, &holidays);
    pipeline_add(&pipeline, "rt-likelihood --model robust",
                 "disease generation-interval trust-counts denominator denominator-power quiet");
    pipeline_add(&pipeline, command_given("pool") ? "rt-pool" : "rt-posterior --method walk",
                 "pool delay trust-counts threads quiet");
    int cores = usable_cores();
    if (!command_given("threads") && cores > 1)
        pipeline_add_number(&pipeline, "threads", cores < USEFUL_THREADS ? cores : USEFUL_THREADS);
    pipeline_add(&pipeline, "rt-summarize --growth", "level interval quantiles latest quiet");

    int status = explain ? pipeline_explain(&pipeline) : pipeline_run(&pipeline);
    pipeline_free(&pipeline);
    replay_free(&holidays);
    return status;
}
