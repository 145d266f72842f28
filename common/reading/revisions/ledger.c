#include "reading/revisions/ledger.h"

#include <stdlib.h>

static void check_options_apply(const Ledger *ledger) {
    const Policy *policy = ledger->policy;
    if (policy->has_as_of && policy->as_of.numbered != ledger->reports->numbered)
        fail_usage("--as-of must be a %s, as in the input",
                   ledger->reports->numbered ? "day number" : "date");
    if (policy->negative_given)
        fail_usage("revisions keep their negative counts, so --negative does not apply; leave it "
                   "out, and let cases-repair mend them");
    if (ledger->plan->source == REVISIONS_STREAM &&
        (policy->gaps != GAPS_AUTO || policy->dated != DATED_AUTO ||
         policy->missing == MISSING_ZERO))
        fail_usage("this is a revisions stream, so --gaps, --dated and --missing do not apply; "
                   "leave them out");
}

/* Returns whether counts were added up. */
static bool merge_duplicates(Ledger *ledger) {
    bool line_list = ledger->reports->line_list;
    int policy = line_list ? DUPLICATES_SUM : ledger->policy->duplicates;
    size_t merged = merge_listings(&ledger->listings, policy, ledger->reports);
    if (merged > 0 && !line_list)
        note("%zu duplicate count%s %s", merged, plural(merged),
             policy == DUPLICATES_SUM    ? "added to the others"
             : policy == DUPLICATES_MEAN ? "averaged with the others"
                                         : "left out for the last");
    return merged > 0 && policy != DUPLICATES_LAST;
}

/* A revision's denominator comes from one row, so its count must be that row's too. */
static void refuse_denominator(const Ledger *ledger, bool summed) {
    const char *name = ledger->request->denominator;
    if (name && (summed || ledger->additions || ledger->cumulative))
        fail_usage("in revisions, a denominator is not %s with the cases; if '%s' is already that "
                   "of each date alone and in full, give it to --keep instead",
                   ledger->cumulative ? "differenced" : "added up", name);
}

void tidy_revisions(Reports *reports, const RevisionPlan *plan, const Request *request,
                    const Policy *policy, const char *path) {
    Ledger ledger = {.reports = reports, .plan = plan, .policy = policy, .request = request};
    check_options_apply(&ledger);
    gather_listings(&ledger);
    check_report_dates(&ledger);
    bool summed = merge_duplicates(&ledger);
    if (plan->source != REVISIONS_STREAM)
        judge_listings(&ledger);
    refuse_denominator(&ledger, summed);
    span_listings(&ledger);
    settle_early_listings(&ledger);
    if (plan->source != REVISIONS_STREAM)
        total_listings(&ledger);
    write_listings(&ledger, path);
    free(ledger.listings.items);
    free(ledger.regions);
}
