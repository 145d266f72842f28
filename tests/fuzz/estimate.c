/* From any cases, likelihood or posterior stream to estimates, which must be finite and in order.
 * A last line of "!INTERVAL DELAY..." gives the forms of a generation interval and of delays. */
#include <math.h>
#include <stdlib.h>

#include "harness.h"
#include "maths/counts/repair.h"
#include "maths/posterior/summary.h"
#include "maths/posterior/whole_course.h"
#include "maths/walk/verdict_density.h"
#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/curve_columns.h"
#include "plumbing/formats/generation_form.h"
#include "plumbing/formats/grid_columns.h"

static const char *path;
static Text options;
static ModelSettings model_settings = {.serial_interval = 3.96};
static Lattice lattice; /* without weights if the interval is certain */
static Delay delay;
static bool delayed;

/* A form that is refused is left out. */
static void read_options(void) {
    static const Generation USUAL = {.lags = 4, .weight = {0, 0.1, 0.4, 0.3, 0.2}};
    static Generation lags;
    Generation *generation = &model_settings.generation;
    Text rest = options, form = text_of("");
    text_split(&rest, '!', &form);
    if (!text_split(&rest, ' ', &form) || parse_generation(form, generation))
        *generation = USUAL;
    lattice = is_uncertain(generation) ? lattice_of(generation) : (Lattice){0};
    delay_start(&delay);
    delayed = false;
    while (text_split(&rest, ' ', &form) && !parse_lags(form, DELAY_LAGS, &lags))
        if (!(delayed = delay_add(&delay, &lags)))
            return;
}

static void check_density(const Grid *density) {
    Distribution r = {0};
    distribution_fit(&r, density);
    Interval hdi = shortest_interval(&r, 0.9);
    double median = distribution_quantile(&r, 0.5);
    fuzz_check(0 <= hdi.lower && hdi.lower <= median && median <= hdi.upper && isfinite(hdi.upper),
               "the median is inside the interval");
    fuzz_check(isfinite(distribution_mean(&r) + distribution_mode(&r) + distribution_above(&r, 1)),
               "estimates are finite");
    distribution_free(&r);
}

static void check_belief(void *context, size_t day, const Belief *belief) {
    (void)context;
    (void)day;
    fuzz_check(belief->density || belief->flags & FLAG_NO_DATA, "a flag says why there is none");
    for (size_t i = 0; belief->density && i < belief->density->count; i++)
        fuzz_check(belief->density->values[i] >= 0 && belief->density->values[i] <= 1,
                   "weights are between 0 and 1");
    if (belief->density)
        check_density(belief->density);
}

static void check_delayed_belief(void *context, size_t day, const Belief *belief) {
    check_belief(context, day, belief);
    if (belief->density)
        fuzz_check(isfinite(belief->infections.mean + belief->infections.variance),
                   "a day with an estimate has its infections");
}

/* Without `counts`, there is no delay and no doubt about the interval. */
static void combine(Curve *curves, size_t days, const Counts *counts) {
    PosteriorMethod *const methods[] = {posterior_window, posterior_cumulative, posterior_walk};
    const size_t windows[] = {3, MOST_DAYS, 0};
    PosteriorSettings settings = {.prior = flat_prior(10),
                                  .window = windows[0],
                                  .evidence = days % 2,
                                  .r_grows = days % 3,
                                  .generation = &model_settings.generation,
                                  .latent = days % 4 == 0};
    for (size_t i = 0; i < LENGTH(methods); i++) {
        settings.delay = counts && delayed && windows[i] == 0 ? &delay : NULL;
        settings.past_only = !settings.delay && days % 5 == 0;
        Receiver check = {settings.delay ? check_delayed_belief : check_belief, NULL};
        if (!counts || !lattice.weight) {
            methods[i](curves, days, &settings, check);
            continue;
        }
        WholeCourse course = {.counts = counts,
                              .curves = curves,
                              .settings = &settings,
                              .lattice = &lattice,
                              .window = windows[i]};
        methods[i](curves, days, &settings, (Receiver){whole_course_keep, &course});
        whole_course_close(&course, check);
    }
    curves_free(curves, days);
}

static void from_cases(const Region *region) {
    Counts counts = counts_read(region);
    Flags *flags = allocate(counts.days, sizeof *flags);
    repair_counts(counts.days, counts.cases, counts.imported, counts.span, flags);
    memset(counts.imported, 0, counts.days * sizeof *counts.imported);
    for (const NamedModel *named = count_models; named->name; named++)
        combine(likelihood_curves(named->model, &counts, &model_settings), counts.days, &counts);
    free(flags);
    counts_free(&counts);
}

static void from_curves(const Region *region, const Table *table) {
    if (table_column(table, "cases") == NO_COLUMN) {
        combine(curves_read(region), region->days, NULL);
        return;
    }
    Counts counts = counts_read(region);
    combine(curves_read(region), region->days, &counts);
    counts_free(&counts);
}

static void from_densities(const Region *region, GridColumns columns) {
    Grid density = {0};
    for (size_t day = 0; day < region->days; day++) {
        Row row = region_row(region, day);
        if (read_density(&row, columns, &density))
            check_density(&density);
    }
    grid_free(&density);
}

static void estimate(void) {
    read_options();
    Table *table = table_open((Strings){&path, 1, 0});
    Regions *regions = regions_open(table);
    Region region = {0};
    while (regions_next(regions, &region)) {
        if (table_column(table, "density") != NO_COLUMN) {
            from_densities(&region, density_columns(table));
        } else if (table_column(table, "model") != NO_COLUMN) {
            from_curves(&region, table);
        } else {
            counts_require(table);
            from_cases(&region);
        }
    }
    region_free(&region);
    regions_close(regions);
    table_close(table);
    free(lattice.weight);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text source = {(const char *)data, size};
    options = fuzz_take_options(&source);
    path = fuzz_file(0, source);
    fuzz_run(estimate);
    return 0;
}
