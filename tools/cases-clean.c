#include "reading/columns/read.h"
#include "reading/daily/tidy.h"
#include "reading/revisions/ledger.h"
#include "reading/revisions/snapshot_files.h"
#include "reading/settings/reading_options.h"

static bool rates;
static const char *pool, *denominator;

static const Option OPTIONS[] = {
    {"rates", .flag = &rates, .excludes = "line-list",
     .help = "the values are not counts, only proportional to them: percentages, rates, "
             "concentrations, which may be like <50 or ND; adds the column unit"},
    {"denominator", "COLUMN", NULL,
     "keep this column of tests, visits or sites, and difference, sum and share it with the cases",
     .text = &denominator, .excludes = "line-list|wide"},
    {"pool", "COLUMN", NULL, "keep this column too, as rt-pool's option of the same name needs",
     .text = &pool},
    {0},
};

static const Command COMMAND = {
    .name = "cases-clean",
    .summary = "turn any published file of case counts into a cases stream",
    .description =
        "Reads CSV, TSV, JSON, xlsx or zip as it was downloaded: a row per region and date, a "
        "column per region, a column per date, a single series or a line list. It detects the "
        "encoding, the delimiter, "
        "the header, the columns, how numbers and dates are written, and whether counts are "
        "cumulative. Where the evidence is weak it stops and names the flag that settles it.\n"
        "Writes region, date, cases, span and flags: new cases for every day, sorted by region "
        "and date. A report that covers several days is shared evenly among them. Notes on "
        "standard error say what was detected and changed; read them the first time.\n"
        "With --as-of-column or --snapshots, or from a reporting triangle, a hubverse time series "
        "or a revisions stream, "
        "it writes revisions for cases-nowcast instead: region, date, as_of, cases and span.",
    .options = OPTIONS,
    .shared_options = READING_OPTIONS,
    .examples = "cases-clean counts.csv\n"
                "cases-clean --negative backfill --missing zero counts.csv\n"
                "cases-clean --select Michigan,Ohio --from 2020-03-01 us-states.csv\n"
                "cases-clean --limit-column lod --duplicates mean samples.csv\n"
                "cases-clean --line-list --date-column date_of_onset linelist.csv",
    .see_also = "cases-scrape cases-smooth cases-repair rt-likelihood",
};

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    Reading reading = reading_choose();
    Request *request = &reading.request;
    RevisionPlan *plan = request->revisions = &reading.plan;
    request->rates |= rates;
    request->pool = pool;
    request->denominator = denominator;

    Strings snapshots = plan->snapshots ? list_snapshots(files) : (Strings){0};
    Reports reports = read_reports(plan->snapshots ? snapshots : files, request);
    if (plan->source == NO_REVISIONS)
        tidy_reports(&reports, &reading.policy, "-");
    else
        tidy_revisions(&reports, plan, request, &reading.policy, "-");
    reports_free(&reports);
    revision_plan_free(plan);
    free_names(&snapshots);
    return 0;
}
