#include "maths/posterior/posterior.h"
#include "maths/walk/verdict_density.h"
#include "plumbing/formats/belief_columns.h"
#include "plumbing/formats/curve_columns.h"
#include "plumbing/formats/generation_form.h"
#include "plumbing/formats/grid_columns.h"
#include "plumbing/options/command.h"
#include "plumbing/stream/stage.h"
#include "reading/settings/generation_option.h"

static const struct {
    const char *name;
    PosteriorMethod *combine;
} METHODS[] = {
    {"window", posterior_window},
    {"cumulative", posterior_cumulative},
    {"walk", posterior_walk},
    {0},
};

static int method, window, threads;
static const char *prior;
static double r_max = 10;
static PosteriorSettings settings;
static BeliefFormat format = {.settings = &settings};

static const Option OPTIONS[] = {
    {"method", NULL, "window", "how days are combined", .choice = &method,
     .choices = CHOICES(METHODS)},
    {"window", "DAYS", "7", "days in the window, today included", .integer = &window, .min = 1,
     .max = 1000, .only = "method=window"},
    {"prior", "flat|gamma:MEAN,SD", "flat",
     "belief about R before any data; for walk, about the first day's R, and flat then means "
     "log-normal around 1",
     .text = &prior},
    {"r-max", "R", NULL,
     "the highest R considered; mass pressed against it is flagged edge. If not given, it is 10 "
     "and grows with the data, except under --r-step",
     .number = &r_max, .min = 1, .max = HIGHEST_R},
    {"r-step", "STEP", NULL, "give every row the same grid, from 0 to --r-max in this step",
     .number = &settings.r_step, .min = 1e-5, .max = 0.5},
    {"evidence", .flag = &settings.evidence,
     .help = "add log_evidence, the log probability of the day's count before it was seen"},
    {"sigma", "SD", NULL, "fix the daily step in log R as normal with this sd, instead of tuning",
     .number = &settings.sigma, .min = 1e-4, .max = 2, .only = "method=walk"},
    {DELAY_OPTION, .only = "method=walk", .excludes = "past-only"},
    {"past-only", .flag = &settings.past_only, .help = "let no later row change a day's estimate",
     .only = "method=walk"},
    {"trust-counts", .flag = &settings.trusts_counts, .only = "method=walk",
     .help = "a carefully counted outbreak: take every change for real"},
    {"latent", .flag = &settings.latent, .only = "method=walk",
     .help = "put the infections in the model for daily counts too"},
    {THREADS_OPTION(&threads)},
    {0},
};

static const Command COMMAND = {
    .name = "rt-posterior",
    .summary = "combine the days' likelihoods into a belief about R",
    .description =
        "Reads a likelihood stream of any model, and replaces the model's columns by r_min, r_step "
        "and density: weights at r_min + i * r_step. The methods are:\n"
        "  window      R is constant over the last days, so the estimate lags by half\n"
        "              the window\n"
        "  cumulative  R is constant over all days so far\n"
        "  walk        R drifts, trends and jumps, as much as the data shows; adds\n"
        "              sigma, the typical daily change in log R that it settled on\n"
        "For weekly totals, rates and delays, the walk has the infections in its model.\n"
        "A day with nothing to go on is NA and flagged no-data. The walk uses later days too, so "
        "its last rows are flagged provisional. If they change abruptly they are flagged abrupt, "
        "and the belief holds both a real change and late reporting.\n"
        "With --delay the walk dates R by infection, and adds the infections. The last days have "
        "mostly not been seen yet, so they are wide and flagged partly-seen or mostly-unseen. An "
        "uncertain generation interval, given to rt-likelihood, widens every method's beliefs.",
    .options = OPTIONS,
    .examples = "cases-clean counts.csv | cases-smooth | rt-likelihood | rt-posterior\n"
                "cases-clean counts.csv | rt-likelihood --model renewal | rt-posterior --prior "
                "gamma:5,5",
    .see_also = "rt-likelihood rt-summarize",
};

static void combine_region(const Region *region, Rows *rows) {
    Curve *curves = curves_read(region);
    BeliefWriter writer = {.format = &format, .region = region, .rows = rows};
    Receiver receiver = belief_writer_open(&writer, curves);
    METHODS[method].combine(curves, region->days, &writer.settings, receiver);
    belief_writer_close(&writer);
    curves_free(curves, region->days);
}

static Prior read_prior(void) {
    double mean, sd;
    if (strcmp(prior, "flat") == 0)
        return flat_prior(r_max);
    if (!parse_mean_and_sd(text_of(prior), "gamma", &mean, &sd) || mean > 1e3 || sd < 1e-4 * mean ||
        sd > 1e2 * mean)
        fail_usage("--prior cannot be '%.*s'; give flat, or gamma:MEAN,SD with a mean up to 1000 "
                   "and an sd from 0.0001 to 100 times that",
                   SHOWN(text_of(prior)));
    return gamma_prior(mean, sd, r_max);
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    settings.prior = read_prior();
    settings.r_grows = !command_given("r-max") && !command_given("r-step");
    format.delay = delay_choose();
    settings.delay = format.delay ? &format.delay->delay : NULL;
    settings.window = (size_t)window;
    if (METHODS[method].combine != posterior_walk)
        format.window = METHODS[method].combine == posterior_window ? settings.window : MOST_DAYS;
    if (command_given("r-step"))
        check_grid_size(r_max, settings.r_step);

    Table *table = table_open(files);
    Stage stage = {.work = combine_region, .threads = threads};
    name_belief_columns(&stage, &format, table);
    stage_run(&stage, table);
    return 0;
}
