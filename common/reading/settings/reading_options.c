#include "reading/settings/reading_options.h"

#include "reading/columns/filter.h"
#include "reading/sheet/date_column.h"

static const char *const NEGATIVES[] = {"missing", "zero", "keep", "backfill", NULL};
static const char *const MISSINGS[] = {"na", "zero", NULL};
static const char *const DUPLICATES[] = {"error", "sum", "last", "mean", NULL};
static const char *const GAPS[] = {"auto", "missing", "spread", NULL};
static const char *const DATINGS[] = {"auto", "end", "start", NULL};
static const char *const DECIMALS[] = {"auto", "point", "comma", NULL};
static const char *const BRACKETS[] = {"missing", "count", "negative", NULL};
static const char *const SCALES[] = {"auto", "none", "10", "e", "2", "ct", NULL};
static const char DECIMAL_MARKS[] = {0, '.', ','};

static Request request;
static Policy policy;
static RevisionPlan plan;
static bool daily;
static int decimal;

const Option READING_OPTIONS[] = {
    {"date-column", "COLUMN", NULL, "the column of dates, or their parts: year,month,day",
     .repeated = &request.date_columns},
    {"region-column", "A[,B]", NULL,
     "the columns that name a region, joined as \"A, B\"; none for a single series",
     .repeated = &request.region_columns},
    {"cases-column", "COLUMN", NULL, "the column of counts", .text = &request.cases_column},
    {"keep", "COLUMNS", NULL, "further columns to write; imported is counted like cases",
     .repeated = &request.keep},
    {"where", "COLUMN=VALUE", NULL, "read only these rows, or with != all others; may be repeated",
     .repeated = &request.where},
    {"select", "REGIONS", NULL, "write only these; repeat it for names that hold a comma",
     .repeated = &request.select},
    {"from", "DATE", NULL, "the first day to write", .date = &policy.from},
    {"to", "DATE", NULL, "the last day to write; a report that ends later is left out",
     .date = &policy.to},
    {"cumulative", .flag = &request.cumulative, .help = "the counts are running totals",
     .excludes = "daily|line-list|gaps"},
    {"daily", .flag = &daily, .help = "the counts are new cases, also if reports are weekly",
     .excludes = "line-list"},
    {"line-list", .flag = &request.line_list, .help = "each row is one case",
     .excludes = "wide|missing|duplicates|gaps"},
    {"wide", .flag = &request.wide, .help = "each column of numbers is a region",
     .excludes = "region-column|cases-column"},
    {"as-of-column", "COLUMN", NULL,
     "write revisions, by this column of report dates; --daily then means that a count is what "
     "was newly reported, and --cumulative that it is its date's total so far",
     .text = &plan.as_of_column, .excludes = "snapshots"},
    {"snapshots", .flag = &plan.snapshots,
     .help = "write revisions, from files or a folder of files with their dates in their names"},
    {"date-format", "FORMAT", NULL,
     "dmy, mdy, ymd, week, mmwr, month, serial, day, or a pattern such as %d%m%Y",
     .text = &request.date_format},
    {"year", "YEAR", NULL, "the year of the earliest date, where dates have none or two digits",
     .integer = &request.year, .min = 1000, .max = 9000},
    {"negative", NULL, "missing",
     "what becomes of a negative count; backfill takes it from all earlier days",
     .choice = &policy.negative, .choices = CHOICES(NEGATIVES)},
    {"missing", NULL, "na",
     "what to write for a day without a count; zeros run to the file's last date, or to --to",
     .choice = &policy.missing, .choices = CHOICES(MISSINGS)},
    {"duplicates", NULL, "error", "what to do with several counts for a region and date",
     .choice = &policy.duplicates, .choices = CHOICES(DUPLICATES)},
    {"gaps", NULL, "auto",
     "whether days without a daily count are missing, or in the next report; auto spreads "
     "regular gaps",
     .choice = &policy.gaps, .choices = CHOICES(GAPS)},
    {"dated", NULL, "auto", "which day of its period a weekly report is dated by",
     .choice = &policy.dated, .choices = CHOICES(DATINGS)},
    {"decimal", NULL, "auto", "the decimal mark; the other one parts thousands", .choice = &decimal,
     .choices = CHOICES(DECIMALS)},
    {"na", "TEXT", NULL, "a further spelling of a missing count, such as '<5'; may be repeated",
     .repeated = &request.missing},
    {"encoding", "NAME", NULL, "an encoding other than UTF-8, UTF-16 and Windows-1252",
     .text = &request.encoding},
    {"sheet", "NAME-OR-NUMBER", NULL,
     "which sheet of an xlsx workbook, file of a zip archive, or list of records in JSON",
     .text = &request.sheet},
    {"brackets", NULL, "missing", "what a number that is all in brackets, such as (3), means",
     .choice = &request.brackets, .choices = CHOICES(BRACKETS)},
    {"limit-column", "COLUMN", NULL, "the column of each sample's detection limit; implies --rates",
     .text = &request.limit_column, .excludes = "line-list"},
    {"log-scale", NULL, "auto",
     "the values are logarithms to this base, or with ct PCR cycles; implies --rates",
     .choice = &request.log_scale, .choices = CHOICES(SCALES), .excludes = "line-list"},
    {"as-of", "DATE", NULL, "use only what was known on this day; without revisions, like --to",
     .date = &policy.as_of},
    {0},
};

static void check_options(void) {
    if (request.date_format && !date_format_is_valid(request.date_format))
        fail_usage(
            "--date-format cannot be '%s'; give dmy, mdy, ymd, week, mmwr, month, serial, day, or "
            "a strptime pattern such as %%d/%%m/%%Y",
            request.date_format);
    for (size_t i = 0; i < request.where.count; i++)
        if (!condition_is_valid(request.where.items[i]))
            fail_usage("--where cannot be '%s'; give COLUMN=VALUE or COLUMN!=VALUE",
                       request.where.items[i]);
    if (policy.has_from && policy.has_to && policy.from.numbered == policy.to.numbered &&
        policy.from.day > policy.to.day)
        fail_usage("--from is after --to; swap them");
}

Reading reading_choose(void) {
    request.decimal = DECIMAL_MARKS[decimal];
    policy.nature = request.cumulative ? CUMULATIVE : daily ? DAILY : UNDECIDED;
    policy.select = request.select;
    policy.has_from = command_given("from");
    policy.has_to = command_given("to");
    policy.has_as_of = command_given("as-of");
    policy.negative_given = command_given("negative");
    request.absent_is_zero = policy.missing == MISSING_ZERO;
    request.own_periods = policy.gaps != GAPS_AUTO || policy.dated != DATED_AUTO;
    request.duplicates = policy.duplicates;
    request.rates = request.limit_column || request.log_scale > SCALE_LINEAR;
    check_options();
    return (Reading){request, policy, plan};
}
