#include <math.h>
#include <stdlib.h>

#include "maths/counts/repair.h"
#include "maths/counts/restated.h"
#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/denominator_option.h"
#include "plumbing/options/command.h"
#include "plumbing/stream/stage.h"
#include "reading/settings/holidays.h"

static const char *holidays_path;
static bool trusts_counts;
static Denominator denominator;

static const Option OPTIONS[] = {
    {HOLIDAYS_OPTION(&holidays_path)},
    {"trust-counts", .flag = &trusts_counts, .excludes = "holidays",
     .help = "a carefully counted outbreak: find no held-back days and no dumps"},
    {DENOMINATOR_OPTION(&denominator.name)},
    {DENOMINATOR_POWER_OPTION(&denominator.power)},
    {0},
};

static const Command COMMAND = {
    .name = "cases-repair",
    .summary = "find held-back days, backlog dumps and corrections",
    .description =
        "Reads a cases stream, mends the days that reflect the reporting office and not the "
        "epidemic, and keeps every old count in reported. It flags:\n"
        "  held        far below the local level, or waiting for a weekly batch. It\n"
        "              joins the next report, whose days then share the count and are\n"
        "              flagged spread. With no report to join, it becomes NA.\n"
        "  dump        far above the weeks on both sides. It becomes NA.\n"
        "  correction  negative. It becomes NA.\n"
        "  holiday     named by --holidays. The robust model leaves it out, with its\n"
        "              catch-up.\n"
        "It looks at later days, so a repair in the last week is flagged provisional. Give it raw "
        "counts, not smoothed ones. In rates it finds no dumps, and holds only zeros that come on "
        "the same weekdays each week before a catch-up.",
    .options = OPTIONS,
    .examples = "cases-clean counts.csv | cases-repair",
    .see_also = "cases-clean rt-likelihood",
};

enum { UNSETTLED_DAYS = 7 };

static Holidays *holidays;
static Companions companions;
static size_t held, unjoined, dumps, corrections;
static double dumped_cases;

static void tally(Flags flags, double reported, double repaired) {
    held += (flags & FLAG_HELD) != 0;
    unjoined += (flags & FLAG_HELD) && isnan(repaired);
    dumps += (flags & FLAG_DUMP) != 0;
    dumped_cases += flags & FLAG_DUMP ? reported : 0;
    corrections += (flags & FLAG_CORRECTION) != 0;
}

static void repair(Counts *counts, Flags *flags) {
    if (trusts_counts)
        drop_corrections(counts->days, counts->cases, flags);
    else if (counts->rates)
        repair_rates(counts, flags);
    else if (counts->effort)
        repair_against_effort(counts, flags);
    else
        repair_counts(counts->days, counts->cases, counts->imported, counts->span, flags);
}

static void repair_region(const Region *region, Rows *rows) {
    Counts counts = counts_read(region);
    double *reported = duplicate(counts.cases, counts.days, sizeof *reported);
    Flags *flags = allocate(counts.days, sizeof *flags);
    denominator_apply(&denominator, region, &counts);
    repair(&counts, flags);
    holidays_flag(holidays, region->name, region->first, counts.days, flags);
    for (size_t day = 0; day < counts.days; day++) {
        if (counts.effort && isnan(counts.effort[day]))
            counts.cases[day] = reported[day]; /* which is for the likelihood to pass over */
        tally(flags[day], reported[day], counts.cases[day]);
        put_number(cell(rows), counts.cases[day], COUNT_DIGITS);
        put_integer(cell(rows), counts.span[day]);
        put_companions(rows, companions, isnan(counts.cases[day]) ? NAN : counts.imported[day],
                       reported[day]);
        bool unsettled = (flags[day] & ~FLAG_HOLIDAY) && day + UNSETTLED_DAYS >= counts.days;
        rows_end(rows, region, day, flags[day] | (unsettled ? FLAG_PROVISIONAL : 0));
    }
    free(flags);
    free(reported);
    counts_free(&counts);
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    holidays = holidays_read(holidays_path);
    Table *table = table_open(files);
    counts_require(table);
    denominator_require(&denominator, table);

    Stage stage = {.work = repair_region};
    strings_add(&stage.writes, "cases");
    strings_add(&stage.writes, "span");
    companions = name_companions(table, &stage.writes);
    stage_run(&stage, table);
    note("%zu held-back day%s (%zu with no report to join), %zu day%s of dumps with %.0f cases, "
         "%zu correction%s",
         held, plural(held), unjoined, dumps, plural(dumps), dumped_cases, corrections,
         plural(corrections));
    holidays_close(holidays);
    return 0;
}
