#include "maths/latent/fit.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"
#include "maths/delay/delay.h"
#include "maths/latent/equations.h"
#include "maths/latent/last_reports.h"
#include "maths/latent/noise.h"

/* The first pack runs alone for some rounds, which is all of a rough fit. Then all run until the
 * path has settled: until a round changes its growth on no day by more than this. One more round
 * concludes. */
static const double SETTLED_GROWTH = 0.1;
enum { ROUGH_ROUNDS = 3, FIRST_ROUNDS = 4, MOST_SHARED_ROUNDS = 8 };

static const double SLOW_GENERATION = 6; /* days */

/* Of the log of a case's size, where the values have no unit. */
static const double UNKNOWN_DISPERSION_SD = 3;

/* The most by which one round moves the log of the infections, unless they follow a user's curves.
 */
static const double LARGEST_MOVE = 3;

static void *zeroed_lanes(size_t count, size_t size) {
    return memset(allocate_aligned(count, size, sizeof(Lanes)), 0, count * size);
}

static void allocate_fit(Fit *fit) {
    size_t knots = (size_t)fit->epidemic.knots, slots = (size_t)fit->model.slots;
    size_t asked = fit->settings->delay ? 2 : 0;
    size_t equations = 1 + (NOISES + 1 + asked) * knots + fit->count;
    size_t terms = ((1 + asked) * knots + fit->count) * slots;
    fit->knots = allocate(knots, sizeof *fit->knots);
    fit->reports = allocate(fit->count, sizeof *fit->reports);
    fit->slots = reallocate(NULL, terms, sizeof *fit->slots);
    fit->weights = allocate_aligned(terms + equations * (slots + 2), sizeof(Lanes), sizeof(Lanes));
    fit->means = fit->weights + terms;
    fit->variances = fit->means + equations;
    fit->covariances = fit->variances + equations;
    fit->model.equations = allocate_aligned(equations, sizeof(Equation), sizeof(Lanes));
}

void fit_close(Fit *fit) {
    for (Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
        free_aligned(pack->knots);
        free_aligned(pack->reports);
    }
    free_aligned(fit->model.equations);
    free_aligned(fit->weights);
    free(fit->slots);
    free(fit->reports);
    free(fit->knots);
    free(fit->spread);
    free(fit->generation);
    free(fit->measurements);
    epidemic_close(&fit->epidemic);
}

double report_average(const Fit *fit, size_t report, size_t offset) {
    double sum = 0;
    for (const Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
        const Lanes *member = (const Lanes *)((const char *)&pack->reports[report] + offset);
        for (int l = 0; l < LANES; l++)
            sum += pack->knots[fit->reports[report].knot].weight[l] * (*member)[l];
    }
    return sum;
}

/* Adds to each knot's `weight` the log-likelihoods of all knots, which fade with their distance. */
LANEWISE void add_logliks(const Fit *fit, Pack *pack, Memory memory, double spacing) {
    double fade = exp(-fit->epidemic.step / (memory.days * sqrt(spacing)));
    Lanes sum = {0};
    for (int k = 0; k < fit->epidemic.knots; k++) {
        sum = fade * sum + pack->knots[k].loglik;
        pack->knots[k].weight += memory.tempering * sum;
    }
    sum = ALL_LANES(0);
    for (int k = fit->epidemic.knots; k-- > 0;) {
        pack->knots[k].weight += memory.tempering * sum;
        sum = fade * (sum + pack->knots[k].loglik);
    }
}

/* Sets each knot's `weight` to the log prior of the model and of the noise that it has learned. */
LANEWISE void set_log_priors(const Fit *fit, Pack *pack) {
    Lanes log_prior;
    for (int l = 0; l < LANES; l++)
        log_prior[l] = log(pack->prior[l]);
    size_t near = 0;
    for (int k = 0; k < fit->epidemic.knots; k++) {
        while (near + 1 < fit->count && fit->reports[near + 1].knot <= k)
            near++;
        pack->knots[k].weight = log_prior;
        add_noise_prior(fit, &pack->reports[near], &pack->knots[k].weight);
    }
}

LANEWISE void normalise_weights(Fit *fit, int k) {
    double highest = -INFINITY, total = 0;
    for (const Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++)
        for (int l = 0; l < LANES; l++)
            highest = larger(highest, pack->knots[k].weight[l]);
    for (Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
        Lanes *weight = &pack->knots[k].weight;
#pragma omp simd
        for (int l = 0; l < LANES; l++)
            (*weight)[l] = vector_exp((*weight)[l] - highest);
        for (int l = 0; l < LANES; l++)
            total += (*weight)[l];
    }
    for (Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++)
        pack->knots[k].weight *= 1 / total;
}

/* Each process model's weight on a day follows how well it predicted the reports around that day.
 */
VECTORISED static void weigh_models(Fit *fit) {
    double days = fit->measurements[fit->count - 1].last + 1 - fit->measurements->first;
    for (Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
        set_log_priors(fit, pack);
        add_logliks(fit, pack, fit->set->lasting, days / (double)fit->count);
        add_logliks(fit, pack, fit->set->recent, days / (double)fit->count);
    }
    for (int k = 0; k < fit->epidemic.knots; k++)
        normalise_weights(fit, k);
}

/* Moves the path to the models' weighted mean. Returns whether that changed its shape much. */
static bool move_path(Fit *fit) {
    bool reshaped = false;
    double *changes = allocate((size_t)fit->epidemic.knots, sizeof *changes);
    double limit = fit->measurements->tabulated ? INFINITY : LARGEST_MOVE;
    for (int k = 0; k < fit->epidemic.knots; k++) {
        Lanes change = {0}, log_share = {0};
        for (const Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
            change += pack->knots[k].weight * pack->knots[k].change;
            log_share += pack->knots[k].weight * pack->knots[k].log_share;
        }
        fit->knots[k].log_share = 0;
        for (int l = 0; l < LANES; l++) {
            changes[k] += change[l];
            fit->knots[k].log_share += log_share[l];
        }
        changes[k] = smaller(larger(changes[k], -limit), limit);
        fit->knots[k].unsettled =
            k > 0 && fabs(changes[k] - changes[k - 1]) > SETTLED_GROWTH * fit->epidemic.step;
        reshaped |= fit->knots[k].unsettled;
    }
    epidemic_move(&fit->epidemic, changes);
    free(changes);
    return reshaped;
}

static void solve(Fit *fit, const Pack *pack, bool is_last) {
    list_equations(fit, pack, is_last && fit->settings->delay);
    state_space_filter(&fit->model);
    state_space_smooth(&fit->model, fit->means, is_last ? fit->variances : NULL);
}

static bool improve(Fit *fit, bool finds_outliers) {
    linearise(fit, false);
    for (Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
        solve(fit, pack, false);
        for (int k = 0; k < fit->epidemic.knots; k++) {
            pack->knots[k].change = fit->means[fit->knots[k].index + INFECTIONS_EQUATION];
            pack->knots[k].log_share = fit->means[fit->knots[k].index + LOG_SHARE];
        }
        weigh_shocks(fit, pack, (HeavyTails){finds_outliers ? fit->count : 0, fit->epidemic.knots});
        learn_noise(fit, pack);
    }
    weigh_models(fit);
    return move_path(fit);
}

/* In the last round the events of last_reports.h take the place of the last reports' heavy tails.
 */
static void conclude(Fit *fit) {
    find_settled_part(fit);
    HeavyTails settled = fit->settled;
    linearise(fit, fit->settings->delay);
    for (Pack *pack = fit->packs; pack < fit->packs + fit->pack_count; pack++) {
        for (size_t i = settled.reports; i < fit->count; i++)
            pack->reports[i].added = ALL_LANES(0);
        for (int k = settled.knots; k < fit->epidemic.knots; k++)
            pack->knots[k].variance[LOG_R] = pack->noise[LOG_R].usual;
        solve(fit, pack, true);
        for (int k = 0; k < fit->epidemic.knots; k++) {
            const Equation *log_r = &fit->model.equations[equation_of(fit, k, OF_R)];
            pack->knots[k].step = log_r->variance * log_r->score;
            for (int q = 0; q < quantity_count(fit); q++) {
                size_t i = equation_of(fit, k, q);
                pack->knots[k].estimate[ORDINARY][q] = (Normals){fit->means[i], fit->variances[i]};
            }
        }
        weigh_shocks(fit, pack, settled);
        weigh_endings(fit, pack);
    }
    weigh_models(fit);
}

/* Weekly reports are mostly of seasonal viruses. A short series of a slow disease is more likely to
 * be an outbreak, in which R is higher and jumps more often. */
static bool is_seasonal(const Fit *fit) {
    const Measurement *last = &fit->measurements[fit->count - 1];
    return !fit->settings->delay && measured_days(last) >= LONG_REPORT &&
           (generation_mean(fit->settings->generation) < SLOW_GENERATION ||
            last->last - fit->measurements->first >= YEAR);
}

/* A delay that spreads over more than a step leaves nothing to be learned from the single days of
 * one. They are added up, which saves time, but for the last. */
static void set_up(Fit *fit, size_t end) {
    const Delay *delay = fit->settings->delay;
    fit->set = is_seasonal(fit) ? &tuning.seasonal : &tuning.general;
    fit->generation = duplicate(fit->settings->generation, 1, sizeof *fit->generation);
    lags_cut_tail(fit->generation);
    fit->spread = duplicate(fit->generation, 1, sizeof *fit->spread);
    fit->epidemic = epidemic_open(fit->curves, end, fit->measurements, fit->count, fit->generation,
                                  delay ? &delay->lags : NULL);
    int step = fit->epidemic.step, until = (int)end - 1 - (DOUBTFUL_DAYS + step - 1) / step * step;
    if (delay)
        lags_convolve(fit->spread, &delay->lags);
    if (delay && delay->sd >= step)
        fit->count = merge_daily_counts(fit->curves, step, until, fit->measurements, fit->count);
    for (size_t i = 0; i < fit->count; i++)
        fit->has_nowcast |= fit->measurements[i].nowcast_sd > 0;
    fit->model.slots = FIRST_LAG + fit->epidemic.lags + fit->has_nowcast;
    allocate_fit(fit);
    for (size_t i = 0; i < fit->count; i++)
        fit->reports[i].knot = knot_of(&fit->epidemic, fit->measurements[i].last);
}

/* The packs after the first start from the noise that it has learned. */
static void open_packs(Fit *fit, int count) {
    for (Pack *pack = fit->packs + fit->pack_count; pack < fit->packs + count; pack++) {
        pack->knots = zeroed_lanes((size_t)fit->epidemic.knots, sizeof *pack->knots);
        set_process_models(fit, (int)(pack - fit->packs) * LANES, pack);
        pack->reports = zeroed_lanes(fit->count, sizeof *pack->reports);
        start_noise(fit, pack);
    }
    for (size_t i = 0; i < fit->count && fit->pack_count > 0; i++) {
        ReportFit learned = {
            .scatter = ALL_LANES(report_average(fit, i, offsetof(ReportFit, scatter))),
            .dispersion = ALL_LANES(report_average(fit, i, offsetof(ReportFit, dispersion))),
            .added = ALL_LANES(report_average(fit, i, offsetof(ReportFit, added)))};
        for (int p = fit->pack_count; p < count; p++)
            fit->packs[p].reports[i] = learned;
    }
    fit->pack_count = count;
}

bool fit_open(Fit *fit, const Curve *curves, Outbreak outbreak, const PosteriorSettings *settings,
              bool rough) {
    *fit = (Fit){.settings = settings,
                 .curves = curves,
                 .measurements = allocate(outbreak.end - outbreak.first, sizeof(Measurement)),
                 .dispersion_sd = rough ? UNKNOWN_DISPERSION_SD : tuning.dispersion_sd};
    fit->count = list_measurements(curves, outbreak.first, outbreak.end, fit->measurements);
    if (fit->count == 0) {
        free(fit->measurements);
        return false;
    }
    set_up(fit, outbreak.end);
    open_packs(fit, 1);
    weigh_models(fit);
    for (int round = 0; round < (rough ? ROUGH_ROUNDS : FIRST_ROUNDS); round++)
        improve(fit, round > 0);
    if (rough)
        return true;
    open_packs(fit, settings->sigma > 0 ? 1 : PACKS);
    for (int round = 1; improve(fit, true) && round < MOST_SHARED_ROUNDS;)
        round++;
    conclude(fit);
    return true;
}
