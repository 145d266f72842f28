#include "maths/latent/last_reports.h"

#include "base/memory.h"
#include "base/vector.h"

/* An event moves the estimates of this many days before the settled part ends. */
enum { EFFECT_DAYS = 42 };

/* An event with lower odds against the ordinary ending, under every model, is left out. */
static const double NEGLIGIBLE_ODDS = 5e-3;

/* The events' log odds are cut off here, so that their sum stays finite. */
static const double MOST_LOG_ODDS = 600;

typedef struct {
    const Fit *fit;
    Pack *pack;
    Lanes prior_odds; /* of all events together */
    Lanes *shifts;    /* of each equation's constant, for an event of size 1 */
} Trial;

/* The first report in which an event may start, or the count if there is none. */
static size_t first_doubtful(const Fit *fit) {
    const Measurement *all = fit->measurements;
    size_t first = fit->count;
    while (first > 1 && fit->settings->sigma == 0 &&
           (fit->count - first < DOUBTFUL_REPORTS ||
            all[fit->count - 1].last - all[first - 1].first < DOUBTFUL_DAYS))
        first--;
    return first;
}

/* An outlier is settled once a later report has been ordinary. */
void find_settled_part(Fit *fit) {
    const Epidemic *epidemic = &fit->epidemic;
    size_t first = first_doubtful(fit), open = fit->count;
    while (open > first &&
           (fit->count - open < DOUBTFUL_REPORTS ||
            report_average(fit, open - 1, offsetof(ReportFit, outlier)) > OUTLIER_CHANCE))
        open--;
    fit->settled = (HeavyTails){open, epidemic->knots};
    if (first < fit->count)
        fit->settled.knots = knot_of(epidemic, fit->measurements[first].first -
                                                   (int)generation_mean(epidemic->delay));
    int moved = fit->settled.knots - EFFECT_DAYS / epidemic->step - 1;
    fit->first_moved_knot = moved > 0 ? moved : 0;
}

/* How an event in reporting that starts with report `start` shows in report `i`. */
static double pattern(const Fit *fit, int kind, size_t start, size_t i) {
    const Measurement *all = fit->measurements;
    switch (kind) {
    case MOVED: /* to the next report */
        return i == start ? 1 : i == start + 1 ? -1 : 0;
    case FILLING: { /* the newer, the less complete */
        double since = all[i].last + 1 - all[start].first;
        return pow(since / (all[fit->count - 1].last + 1 - all[start].first), 1.5);
    }
    case SHIFTED:
        return 1;
    default:
        return i == start;
    }
}

LANEWISE void clear_shifts(const Trial *trial) {
    size_t first = trial->fit->knots[trial->fit->first_moved_knot].index;
    memset(trial->shifts + first, 0, (trial->fit->model.count - first) * sizeof *trial->shifts);
}

/* The likelihood of an event's size is a normal curve, with the score and information that the
 * filter gives. Each ending gathers its events' odds, and the moments of their estimates about the
 * ordinary ones. `start` is the event's first equation, and `chance` its prior odds. */
LANEWISE void weigh_event(Trial *trial, int kind, size_t start, int start_knot,
                          const Lanes *chance) {
    const Fit *fit = trial->fit;
    EventSize prior = tuning.events[kind];
    Lanes score, information, unseen, odds, fall = ALL_LANES(prior.fall);
    if (kind >= JUMPED)
        fall *= trial->pack->knots[start_knot].estimate[ORDINARY][OF_R].mean;
    state_space_shift(&fit->model, start, trial->shifts, &score, &information);
    Lanes left = score + fall * information;
    Lanes variance = 1 / (1 / (prior.sd * prior.sd) + information), size = variance * left - fall;
    Lanes gain = (variance * left * left - fall * (score + left)) / 2;
    double highest = 0;
    for (int l = 0; l < LANES; l++) {
        unseen[l] = (*chance)[l] * sqrt(variance[l]) / prior.sd;
        odds[l] = unseen[l] * vector_exp(smaller(gain[l], MOST_LOG_ODDS));
        unseen[l] *= kind == JUMPED;
        highest = larger(highest, larger(odds[l], unseen[l]));
    }
    trial->prior_odds += *chance;
    if (highest < NEGLIGIBLE_ODDS)
        return;
    int ending = kind >= JUMPED ? REAL_CHANGE : BAD_REPORTS;
    trial->pack->ending[ending] += odds;
    state_space_smooth_shift(&fit->model, fit->knots[fit->first_moved_knot].index, trial->shifts);
    for (int k = fit->first_moved_knot; k < fit->epidemic.knots; k++) {
        KnotFit *knot = &trial->pack->knots[k];
        for (int q = 0; q < quantity_count(fit); q++) {
            Lanes effect = trial->shifts[equation_of(fit, k, q)];
            knot->estimate[ending][q].mean += odds * effect * size;
            knot->estimate[ending][q].variance += odds * effect * effect * (size * size + variance);
            knot->second_jump[q] += unseen * effect * effect * variance;
        }
        if (k >= start_knot)
            knot->begun += odds;
    }
}

LANEWISE void weigh_bad_reports(Trial *trial) {
    const Fit *fit = trial->fit;
    for (size_t start = first_doubtful(fit); start < fit->count; start++)
        for (int kind = start < fit->settled.reports ? FILLING : SPOILT; kind < JUMPED; kind++) {
            const Measurement *report = &fit->measurements[start];
            clear_shifts(trial);
            for (size_t i = start; i < fit->count; i++)
                trial->shifts[fit->reports[i].index] += pattern(fit, kind, start, i);
            Lanes chance = ALL_LANES(tuning.events[kind].rate * measured_days(report) *
                                     (kind == RUINED ? fragility(fit, start) : 1));
            weigh_event(trial, kind, fit->reports[start].index,
                        knot_of(&fit->epidemic, report->first), &chance);
        }
}

/* From the sums about the ordinary estimates to each ending's own mean and variance. */
LANEWISE void settle_endings(const Fit *fit, Pack *pack, const Lanes *prior_odds) {
    Lanes total = 1 + pack->ending[BAD_REPORTS] + pack->ending[REAL_CHANGE];
    for (KnotFit *knot = pack->knots + fit->first_moved_knot;
         knot < pack->knots + fit->epidemic.knots; knot++) {
        knot->begun /= total;
        for (int ending = BAD_REPORTS; ending < ENDINGS; ending++)
            for (int q = 0; q < quantity_count(fit); q++) {
                Normals *own = &knot->estimate[ending][q], *ordinary = &knot->estimate[ORDINARY][q];
                Lanes scale = 1 / (pack->ending[ending] + 1e-300), moved = own->mean * scale;
                own->variance = ordinary->variance + own->variance * scale - moved * moved +
                                knot->second_jump[q];
                own->mean = ordinary->mean + moved;
            }
    }
    for (int ending = 0; ending < ENDINGS; ending++)
        pack->ending[ending] /= total;
    for (int l = 0; l < LANES; l++)
        pack->knots[fit->epidemic.knots - 1].loglik[l] += log(total[l] / (1 + (*prior_odds)[l]));
}

VECTORISED static void weigh_all_events(const Fit *fit, Pack *pack) {
    const Epidemic *epidemic = &fit->epidemic;
    Trial trial = {.fit = fit, .pack = pack, .shifts = fit->means};
    pack->ending[ORDINARY] = ALL_LANES(1);
    if (!fit->settings->trusts_counts && !fit->measurements->tabulated)
        weigh_bad_reports(&trial);
    for (int kind = JUMPED; kind <= LEAPT; kind++) {
        Lanes chance = ALL_LANES(tuning.events[kind].rate * epidemic->step);
        if (kind == JUMPED)
            chance += pack->noise[LOG_R].chance;
        for (int k = fit->settled.knots; k < epidemic->knots; k++) {
            clear_shifts(&trial);
            trial.shifts[equation_of(fit, k, OF_R)] += 1;
            weigh_event(&trial, kind, equation_of(fit, k, OF_R), k, &chance);
        }
    }
    settle_endings(fit, pack, &trial.prior_odds);
}

void weigh_endings(const Fit *fit, Pack *pack) {
    weigh_all_events(fit, pack);
}
