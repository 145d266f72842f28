/* Published revisions on their way to a revisions stream. The functions are its steps, in order. */
#ifndef REVISIONS_LEDGER_H
#define REVISIONS_LEDGER_H

#include "reading/revisions/listings.h"
#include "reading/revisions/revision_plan.h"

typedef struct {
    Reports *reports;
    const RevisionPlan *plan;
    const Policy *policy;
    const Request *request;
    int *regions; /* their numbers, in the order of their names */
    Listings listings;

    int period;      /* the usual days from one date to the next */
    bool additions;  /* a listing is what its day added, not the count so far */
    bool cumulative; /* a count includes those of all earlier dates */
} Ledger;

/* Sets `regions`, `period` and the sorted `listings` of the wanted regions. */
void gather_listings(Ledger *ledger);

/* A report date that lies far from the rest is taken for a slip, and ends the tool with a message.
 * With --as-of, a late one is left out if it is later than that, and otherwise believed. */
void check_report_dates(Ledger *ledger);

/* Sets `additions` and `cumulative`. If the evidence is weak, the tool ends with a message. */
void judge_listings(Ledger *ledger);

/* Dates each listing by the last day that it covers, and sets its span. */
void span_listings(Ledger *ledger);

/* Deals with listings that were published before their dates, and counts them in a note. */
void settle_early_listings(Ledger *ledger);

/* Makes each listing a date's own count so far, and adds the zeros that the layout leaves out. */
void total_listings(Ledger *ledger);

/* Writes the stream to `path`, which may be "-". */
void write_listings(const Ledger *ledger, const char *path);

/* All of them. */
void tidy_revisions(Reports *reports, const RevisionPlan *plan, const Request *request,
                    const Policy *policy, const char *path);

#endif
