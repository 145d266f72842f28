#include <stdlib.h>

#include "maths/walk/verdict_density.h"
#include "plumbing/formats/belief_columns.h"
#include "plumbing/formats/curve_columns.h"
#include "plumbing/options/command.h"
#include "plumbing/stream/spool.h"
#include "reading/settings/generation_option.h"
#include "reading/settings/roster.h"

enum { USUAL_R_MAX = 10 };

static const char *pool;
static int threads;
static PosteriorSettings settings = {.r_grows = true};
static BeliefFormat format = {.settings = &settings};
static Roster *roster;

static const Option OPTIONS[] = {
    {POOL_OPTION(&pool)},
    {DELAY_OPTION},
    {"trust-counts", .flag = &settings.trusts_counts,
     .help = "a carefully counted outbreak: take every change for real"},
    {THREADS_OPTION(&threads)},
    {0},
};

static const Command COMMAND = {
    .name = "rt-pool",
    .summary = "combine the likelihoods of a group's regions into a belief about each one's R",
    .description =
        "Takes the place of rt-posterior --method walk, and writes the same columns. A region's R "
        "is its group's with a deviation of its own, and how far regions deviate is learned from "
        "each group. A region with enough cases to show that it goes its own way is believed.\n"
        "It adds pool_weight, how much the estimate leans on the other regions, from 0 to 1.\n"
        "Groups are independent, and their regions need not be adjacent. Rows keep their order, so "
        "the stream waits in a temporary file, in TMPDIR, until all of it has been read.",
    .options = OPTIONS,
    .examples = "cases-clean counts.csv | cases-repair | rt-likelihood --model robust | rt-pool "
                "--pool all\n"
                "rt-pool --pool state likelihoods.tsv | rt-summarize --latest",
    .see_also = "rt-estimate rt-likelihood rt-posterior rt-summarize",
};

typedef struct {
    double *leaning; /* by day */
    Receiver receiver;
} Work;

static void receive_pooled(void *context, size_t day, const Belief *belief) {
    Work *work = context;
    if (!belief->density)
        work->leaning[day] = NAN;
    work->receiver.receive(work->receiver.context, day, belief);
}

static void put_leaning(const void *context, size_t day, Rows *rows) {
    const Work *work = context;
    put_number(cell(rows), round(100 * work->leaning[day]) / 100, 2);
}

static void pool_region(const Region *region, Rows *rows) {
    Curve *curves = curves_read(region);
    Work work = {.leaning = allocate(region->days, sizeof *work.leaning)};
    BeliefWriter writer = {.format = &format,
                           .region = region,
                           .rows = rows,
                           .put_more = put_leaning,
                           .context = &work};
    Member member = {0};
    bool pooled = roster_member(roster, region->name, &member);
    work.receiver = belief_writer_open(&writer, curves);
    Verdict *verdicts = verdicts_of(curves, region->days, &writer.settings);
    for (size_t day = 0; pooled && day < region->days; day++)
        work.leaning[day] = member_pool(&member, day, &verdicts[day]);
    draw_verdicts(verdicts, region->days, &settings, (Receiver){receive_pooled, &work});
    free(verdicts);
    belief_writer_close(&writer);
    member_close(&member);
    free(work.leaning);
    curves_free(curves, region->days);
}

/* Puts every region on the roster, and returns the stream from its start. */
static Table *enrol_regions(Table *table) {
    Regions *regions = regions_open(table);
    Spool spool = spool_open(table);
    Region region = {0};
    while (regions_next(regions, &region)) {
        roster_add(roster, &region);
        spool_add(&spool, &region);
    }
    roster_settle(roster);
    region_free(&region);
    regions_close(regions);
    table_close(table);
    return spool_replay(&spool);
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    if (!pool)
        fail_usage("it needs to know the groups; give --pool COLUMN, --pool parent or --pool all");
    settings.prior = flat_prior(USUAL_R_MAX);
    format.delay = delay_choose();
    settings.delay = format.delay ? &format.delay->delay : NULL;

    Table *table = table_open(files);
    Stage stage = {.work = pool_region, .threads = threads};
    name_belief_columns(&stage, &format, table);
    strings_add(&stage.writes, "pool_weight");
    roster = roster_open(pool_key_open(table, pool), &settings);
    stage_run(&stage, enrol_regions(table));
    roster_close(roster);
    return 0;
}
