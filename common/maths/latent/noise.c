#include "maths/latent/noise.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

/* The most by which one round multiplies or divides the scatter or the dispersion. */
static const double LARGEST_FACTOR = 6;

/* Limits that keep a shock's odds finite, whatever rounding does. */
static const double TINY = 1e-9, MOST_LEAD = 300;

void start_noise(const Fit *fit, Pack *pack) {
    for (int k = 0; k < fit->epidemic.knots; k++)
        for (int n = 0; n < NOISES; n++)
            pack->knots[k].variance[n] =
                pack->noise[n].usual + pack->noise[n].chance * pack->noise[n].extra;
    for (size_t i = 0; i < fit->count; i++)
        pack->reports[i] = (ReportFit){.scatter = ALL_LANES(tuning.scatter),
                                       .dispersion = ALL_LANES(tuning.dispersion)};
}

/* What all the data say of one heavy-tailed noise. */
typedef struct {
    Lanes chance; /* that it is a shock */
    Lanes loglik; /* of the heavy-tailed noise, less that of the normal one that was used */
    Lanes for_mean, for_square; /* the variances of normal noise with its mean, and its square */
} Shock;

/* With score r and information N, adding d to the equation's variance divides both by 1 + d N, and
 * multiplies the likelihood by exp(r^2 d / (2 (1 + d N))) / sqrt(1 + d N). Noise of the variance v
 * then has the mean v r, and the variance v - v^2 N. */
LANEWISE void weigh_shock(const Equation *equation, const HeavyTailed *noise, Shock *shock) {
#pragma omp simd
    for (int l = 0; l < LANES; l++) {
        double r = equation->score[l], n = equation->information[l], used = equation->variance[l];
        double calm = noise->usual[l], wild = calm + noise->extra[l], p = noise->chance[l];
        double if_calm = 1 / larger(1 + (calm - used) * n, TINY);
        double if_wild = 1 / larger(1 + (wild - used) * n, TINY),
               if_none = 1 / larger(1 - used * n, TINY);
        double calm_fit = r * r * (calm - used) * if_calm / 2,
               wild_fit = r * r * (wild - used) * if_wild / 2;
        double lead = smaller(wild_fit - calm_fit, MOST_LEAD);
        double odds = p / (1 - p) * sqrt(if_wild / if_calm) * vector_exp(lead),
               chance = odds / (1 + odds);
        shock->chance[l] = chance;
        double gain = either(p > 0, wild_fit - lead, calm_fit) +
                      vector_log((1 - p) * sqrt(if_calm) * (1 + odds));
        shock->loglik[l] = smaller(gain, tuning.most_gain);
        shock->for_mean[l] = calm + noise->extra[l] * odds * if_wild / (odds * if_wild + if_calm);
        double square = (1 - chance) * calm * (1 + calm * if_calm * (r * r * if_calm - n)) +
                        chance * wild * (1 + wild * if_wild * (r * r * if_wild - n));
        square = larger(square, 0);
        double left = 2 * square / (1 + sqrt(1 + 4 * r * r * if_none * if_none * square));
        shock->for_square[l] = smaller(left / larger(1 - left * n * if_none, TINY), wild);
    }
}

/* Neighbouring shocks can stand in for each other, and would swing if each took its whole step. So
 * the variance goes three quarters of the way, in logs. */
LANEWISE void move_towards(Lanes *variance, const Lanes *goal) {
#pragma omp simd
    for (int l = 0; l < LANES; l++)
        (*variance)[l] = sqrt(sqrt((*variance)[l] * (*goal)[l]) * (*goal)[l]);
}

LANEWISE void weigh_report(const Fit *fit, size_t i, Pack *pack, bool finds_outliers) {
    const Equation *equation = &fit->model.equations[fit->reports[i].index];
    ReportFit *report = &pack->reports[i];
    Lanes *loglik = &pack->knots[fit->reports[i].knot].loglik;
    double days = measured_days(&fit->measurements[i]);
    bool trusted = fit->settings->trusts_counts || fit->measurements[i].tabulated;
    HeavyTailed noise = {
        equation->variance - report->added,
        ALL_LANES(tuning.outlier_sd * tuning.outlier_sd / sqrt(days)),
        ALL_LANES(trusted || !finds_outliers ? 0 : tuning.outlier_rate * fragility(fit, i))};
    Shock shock;
    weigh_shock(equation, &noise, &shock);
    report->added = shock.for_mean - noise.usual;
    report->outlier = shock.chance;
    report->forecast =
        (Normals){fit->reports[i].log_mean + equation->predicted - equation->constant,
                  equation->predicted_variance - equation->variance};
#pragma omp simd
    for (int l = 0; l < LANES; l++) {
        double miss = equation->predicted[l], variance = equation->predicted_variance[l];
        (*loglik)[l] += shock.loglik[l] - (miss * miss / variance + vector_log(variance)) / 2;
    }
}

static bool has_shocks(const HeavyTailed *noise) {
    double sum = 0;
    for (int l = 0; l < LANES; l++)
        sum += noise->chance[l];
    return sum > 0;
}

VECTORISED static void weigh_all_shocks(const Fit *fit, Pack *pack, HeavyTails tails) {
    for (int k = 0; k < fit->epidemic.knots; k++)
        pack->knots[k].loglik = ALL_LANES(0);
    for (int n = 0; n < NOISES; n++) {
        int end = !has_shocks(&pack->noise[n]) ? 0 : n == LOG_R ? tails.knots : fit->epidemic.knots;
        for (int k = 1; k < end; k++) {
            const Equation *equation = &fit->model.equations[fit->knots[k].index + (size_t)n];
            KnotFit *knot = &pack->knots[k];
            Shock shock;
            weigh_shock(equation, &pack->noise[n], &shock);
            move_towards(&knot->variance[n], &shock.for_square);
            knot->loglik += shock.loglik + tuning.shock_credit * shock.chance;
        }
    }
    for (size_t i = 0; i < fit->count; i++)
        weigh_report(fit, i, pack, i < tails.reports);
}

void weigh_shocks(const Fit *fit, Pack *pack, HeavyTails tails) {
    weigh_all_shocks(fit, pack, tails);
}

/* The normal equations of Fisher scoring for the scatter (0) and the dispersion (1). */
typedef struct {
    Lanes right[2], matrix[3];
} Scoring;

LANEWISE void add_scoring(Scoring *sum, double fade, const Scoring *more) {
    for (int i = 0; i < 2; i++)
        sum->right[i] = fade * sum->right[i] + more->right[i];
    for (int i = 0; i < 3; i++)
        sum->matrix[i] = fade * sum->matrix[i] + more->matrix[i];
}

/* A report counts as it would without its heavy tail, times the chance that it is no outlier. The
 * log-likelihood's slope in its variance is (r^2 - N) / 2, and the information about that N^2 / 2.
 */
LANEWISE void score_report(const Fit *fit, const Pack *pack, size_t i, Scoring *scoring) {
    const Linearised *linear = &fit->reports[i];
    const Equation *equation = &fit->model.equations[linear->index];
    const ReportFit *report = &pack->reports[i];
    double a = linear->per_scatter, b = linear->per_dispersion;
    Lanes own = a * report->scatter + b * report->dispersion;
    Lanes scale = 1 / (1 + (own + linear->known - equation->variance) * equation->information);
    Lanes r = scale * equation->score, n = scale * equation->information;
    Lanes weight = (1 - report->outlier) / 2, information = weight * n * n;
    Lanes right = weight * (r * r - n) + information * own;
    *scoring = (Scoring){{a * right, b * right},
                         {a * a * information, a * b * information, b * b * information}};
}

/* In multiples of the present values, so that each log-normal prior adds 1 / sd^2. */
LANEWISE void solve_scoring(const Fit *fit, const Scoring *s, ReportFit *report) {
    double pull[] = {pow(tuning.scatter_sd, -2), 1 / (fit->dispersion_sd * fit->dispersion_sd)};
#pragma omp simd
    for (int l = 0; l < LANES; l++) {
        double x = report->scatter[l], y = report->dispersion[l];
        double xx = x * x * s->matrix[0][l] + pull[0], xy = x * y * s->matrix[1][l];
        double yy = y * y * s->matrix[2][l] + pull[1], determinant = xx * yy - xy * xy;
        double for_x = x * s->right[0][l] + pull[0] * (1 - vector_log(x / tuning.scatter));
        double for_y = y * s->right[1][l] + pull[1] * (1 - vector_log(y / tuning.dispersion));
        double x_factor = (yy * for_x - xy * for_y) / determinant;
        x_factor = smaller(larger(x_factor, 1 / LARGEST_FACTOR), LARGEST_FACTOR);
        double y_factor =
            smaller(larger((for_y - xy * x_factor) / yy, 1 / LARGEST_FACTOR), LARGEST_FACTOR);
        x_factor =
            smaller(larger((for_x - xy * y_factor) / xx, 1 / LARGEST_FACTOR), LARGEST_FACTOR);
        report->scatter[l] = x * x_factor;
        report->dispersion[l] = y * y_factor;
    }
}

VECTORISED static void learn_all(const Fit *fit, Pack *pack) {
    double fade = exp(-1 / tuning.noise_reports);
    Scoring *earlier = allocate_aligned(fit->count, sizeof *earlier, sizeof(Lanes));
    Scoring sum = {0}, own;
    for (size_t i = 0; i < fit->count; i++) {
        earlier[i] = sum;
        score_report(fit, pack, i, &own);
        add_scoring(&sum, fade, &own);
    }
    sum = (Scoring){0};
    for (size_t i = fit->count; i-- > 0;) {
        score_report(fit, pack, i, &own);
        add_scoring(&sum, fade, &own);
        add_scoring(&earlier[i], fade, &sum);
        solve_scoring(fit, &earlier[i], &pack->reports[i]);
    }
    free_aligned(earlier);
}

void learn_noise(const Fit *fit, Pack *pack) {
    learn_all(fit, pack);
}

VECTORISED static void add_priors(const Fit *fit, const ReportFit *report, Lanes *sum) {
#pragma omp simd
    for (int l = 0; l < LANES; l++) {
        double x = vector_log(report->scatter[l] / tuning.scatter) / tuning.scatter_sd;
        double y = vector_log(report->dispersion[l] / tuning.dispersion) / fit->dispersion_sd;
        (*sum)[l] -= (x * x + y * y) / 2;
    }
}

void add_noise_prior(const Fit *fit, const ReportFit *report, Lanes *sum) {
    add_priors(fit, report, sum);
}
