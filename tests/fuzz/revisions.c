/* The readers of revisions, and the nowcast, on any bytes. Whatever cases-clean accepts must come
 * out as a stream that passes through it again unchanged, and whose nowcasts are finite and in
 * order. A last line of the form !LETTERS gives options. */
#include <math.h>
#include <stdlib.h>

#include "harness.h"
#include "maths/nowcast/assumed.h"
#include "maths/nowcast/reporting_delay.h"
#include "plumbing/formats/revision_columns.h"
#include "reading/columns/read.h"
#include "reading/revisions/ledger.h"
#include "reading/revisions/snapshot_files.h"

enum { SOURCE, FIRST_OUTPUT, SECOND_OUTPUT };

static Text letters;
static const char *from_path, *to_path;
static bool wrote;

static bool asks(char letter) {
    return memchr(letters.start, letter, letters.length);
}

static Policy make_policy(void) {
    return (Policy){.nature = asks('c')   ? CUMULATIVE
                              : asks('d') ? DAILY
                                          : UNDECIDED,
                    .missing = asks('0'),
                    .duplicates = asks('+')   ? DUPLICATES_SUM
                                  : asks('=') ? DUPLICATES_LAST
                                  : asks('/') ? DUPLICATES_MEAN
                                              : DUPLICATES_ERROR,
                    .has_as_of = asks('<'),
                    .as_of.day = 18690, /* 2021-03-04 */
                    .gaps = asks('g') ? GAPS_SPREAD : GAPS_AUTO,
                    .dated = asks('b') ? DATED_START : DATED_AUTO};
}

static void clean(void) {
    static const char *keep = "tests";
    RevisionPlan plan = {.as_of_column = asks('a') ? "reported" : NULL};
    Policy policy = make_policy();
    Request request = {.revisions = &plan,
                       .keep = {&keep, asks('t'), 0},
                       .line_list = asks('l'),
                       .duplicates = policy.duplicates,
                       .cumulative = policy.nature == CUMULATIVE};
    Reports reports = read_reports((Strings){&from_path, 1, 0}, &request);
    wrote = plan.source != NO_REVISIONS;
    if (wrote)
        tidy_revisions(&reports, &plan, &request, &policy, to_path);
    reports_free(&reports);
    revision_plan_free(&plan);
}

static void check_completions(Completion *completions, size_t count) {
    for (const Completion *each = completions; each < completions + count; each++) {
        if (!each->open)
            continue;
        double lower = final_quantile(each->remainder, 0.025);
        double upper = final_quantile(each->remainder, 0.975);
        fuzz_check(0 <= lower && lower <= upper && isfinite(upper), "the interval is in order");
        fuzz_check(each->expected >= 0 && isfinite(each->expected), "the count is finite");
        fuzz_check(isfinite(final_log_sd(each->remainder)), "so is its deviation");
    }
    free(completions);
}

static void check_region(const Revisions *revisions) {
    Completion *assumed = allocate(revisions->count, sizeof *assumed);
    assume_incomplete(revisions, count_doubtful_reports(revisions), assumed);
    check_completions(assumed, revisions->count);
    Nowcast *nowcast = nowcast_open(revisions, (DaysOff){0});
    if (!nowcast)
        return;
    check_completions(nowcast_complete(nowcast, 0), revisions->count);
    check_completions(nowcast_complete(nowcast, WEEK), revisions->count);
    ReportingDelay delay = {0};
    reporting_delay_add(&delay, nowcast);
    double sum = 0;
    for (size_t day = 0; day < DELAY_DAYS; day++)
        sum += delay.cases[day];
    fuzz_check(fabs(sum - delay.total) <= 1e-9 * delay.total + 1e-300, "the delays add up");
    nowcast_close(nowcast);
}

static void nowcast(void) {
    Table *table = table_open((Strings){&from_path, 1, 0});
    RevisionReader *reader = revision_reader_open(table, NULL);
    RevisedRegion region = {0};
    while (revision_reader_next(reader, &region))
        check_region(&region.revisions);
    revised_region_free(&region);
    revision_reader_close(reader);
    table_close(table);
}

/* Scratch files cannot be named, so the options stand in for a snapshot's name. */
static void date_a_snapshot(void) {
    char *path = text_copy(letters);
    int day;
    if (snapshot_day(path, &day))
        fuzz_check(day_to_civil(day).year >= 1900, "a snapshot's date is a date");
    free(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text source = {(const char *)data, size};
    letters = fuzz_take_options(&source);
    fuzz_run(date_a_snapshot);
    from_path = fuzz_file(SOURCE, source);
    fuzz_run(nowcast);
    to_path = fuzz_file(FIRST_OUTPUT, text_of(""));
    if (fuzz_run(clean) != FUZZ_FINISHED || !wrote)
        return 0;

    letters = text_of("");
    from_path = to_path;
    to_path = fuzz_file(SECOND_OUTPUT, text_of(""));
    fuzz_check(fuzz_run(nowcast) == FUZZ_FINISHED, "the output is a revisions stream");
    fuzz_check(fuzz_run(clean) == FUZZ_FINISHED && wrote, "the output can be cleaned again");
    fuzz_check(text_equal(fuzz_contents(FIRST_OUTPUT), fuzz_contents(SECOND_OUTPUT)),
               "the output passes through unchanged");
    return 0;
}
