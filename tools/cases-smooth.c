#include <math.h>
#include <stdlib.h>

#include "maths/counts/smooth.h"
#include "plumbing/formats/count_columns.h"
#include "plumbing/options/command.h"
#include "plumbing/stream/stage.h"
#include "plumbing/text/spelt.h"

enum { CENTER, TRAILING };
static const char *const ALIGNMENTS[] = {"center", "trailing", NULL};

static int kernel, window, alignment;
static double sd;
static bool rounded;

static const Option OPTIONS[] = {
    {"kernel", NULL, "gaussian", "how the days in the window are weighted", .choice = &kernel,
     .choices = CHOICES(kernels)},
    {"window", "DAYS", "7", "length of the window; odd if it is centred", .integer = &window,
     .min = 1, .max = MOST_SMOOTHING_DAYS},
    {"sd", "DAYS", "1.4", "width of the bell, which peaks on the day being smoothed", .number = &sd,
     .min = 0.01, .max = 1e6, .only = "kernel=gaussian"},
    {"align", NULL, "center", "put the day in the middle of the window, or at its end",
     .choice = &alignment, .choices = CHOICES(ALIGNMENTS)},
    {"round", .flag = &rounded, .help = "round to whole cases; small counts then make steps in R"},
    {0},
};

static const Command COMMAND = {
    .name = "cases-smooth",
    .summary = "smooth daily case counts",
    .description =
        "Replaces cases, and imported if it is there, by a moving weighted average, and keeps the "
        "old count in reported. The weights are spread over the days that are present. A "
        "missing day stays missing, and a day whose window holds a negative count is flagged "
        "negative.\n"
        "A centred window looks at later days. The last rows will change when more data arrives, "
        "and are flagged provisional. A trailing window never changes, but lags.",
    .options = OPTIONS,
    .examples = "cases-clean counts.csv | cases-smooth\n"
                "cases-clean counts.csv | cases-smooth --kernel mean --align trailing",
    .see_also = "cases-clean cases-repair rt-likelihood",
};

static Smoother smoother;
static Companions companions;

static double *smoothed(const double *values, size_t days) {
    double *means = smooth_days(&smoother, values, days);
    for (size_t day = 0; rounded && day < days; day++)
        means[day] = nearbyint(means[day]);
    return means;
}

static Flags *flags_of(const Counts *counts) {
    Flags *flags = allocate(counts->days, sizeof *flags);
    for (size_t day = 0; day < counts->days; day++) {
        flags[day] |= (isnan(counts->cases[day]) ? FLAG_MISSING : 0) |
                      (day + smoother.after >= counts->days ? FLAG_PROVISIONAL : 0);
        if (!(counts->cases[day] < 0))
            continue;
        for (size_t t = day > smoother.after ? day - smoother.after : 0;
             t <= day + smoother.before && t < counts->days; t++)
            flags[t] |= FLAG_NEGATIVE;
    }
    return flags;
}

/* The first VECTOR of them, or all if there are fewer. */
static void spell_counts(Spelt *spelt, const double *counts, size_t days) {
    for (size_t i = 0; i < VECTOR; i++)
        spelt->value[i] = i < days ? counts[i] : 0;
    spell(spelt, 1, COUNT_DIGITS);
}

static void smooth_region(const Region *region, Rows *rows) {
    Row first = region_row(region, 0);
    if (rounded)
        refuse_rates(&first, "--round", "leave it out");
    Counts counts = counts_read(region);
    for (size_t day = 0; day < counts.days; day++)
        if (isnan(counts.cases[day]))
            counts.imported[day] = NAN;
    double *cases = smoothed(counts.cases, counts.days);
    double *imported = companions.imported ? smoothed(counts.imported, counts.days) : NULL;
    Flags *flags = flags_of(&counts);
    Spelt spelt;
    for (size_t day = 0; day < counts.days; day++) {
        double imports = imported ? imported[day] : 0;
        if (imports > cases[day]) /* a negative count has taken away more than the local cases */
            imports = fmax(cases[day], 0);
        if (day % VECTOR == 0)
            spell_counts(&spelt, cases + day, counts.days - day);
        put_spelt(cell(rows), &spelt, day % VECTOR);
        put_companions(rows, companions, imports, counts.cases[day]);
        rows_end(rows, region, day, flags[day]);
    }
    free(cases);
    free(imported);
    free(flags);
    counts_free(&counts);
}

int main(int argc, char **argv) {
    Strings files = command_parse(&COMMAND, argc, argv);
    if (alignment == CENTER && window % 2 == 0)
        fail_usage("a window of %d days has no centre; give an odd --window, or --align trailing",
                   window);
    size_t after = alignment == CENTER ? (size_t)window / 2 : 0;
    smoother_init(&smoother, &kernels[kernel], (size_t)window - 1 - after, after, sd);

    Table *table = table_open(files);
    counts_require(table);

    Stage stage = {.work = smooth_region};
    strings_add(&stage.writes, "cases");
    companions = name_companions(table, &stage.writes);
    stage_run(&stage, table);
    return 0;
}
