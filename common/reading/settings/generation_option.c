#include "reading/settings/generation_option.h"

#include <math.h>

#include "plumbing/formats/generation_form.h"
#include "plumbing/options/command.h"
#include "reading/sheet/sheet.h"

/* Sampling a density at whole days moves its mean. More than this is worth telling. */
static const double NOTABLE_SHIFT = 0.05;

/* A delay is refused if its mean on whole days falls short of the stated one by both of these. */
static const double MOST_LOST_SHARE = 0.1, MOST_LOST_DAYS = 0.1;

int chosen_disease;
const char *chosen_interval;
Strings chosen_delays;

static const char FILE_REMEDY[] = "give a TSV or CSV file with the columns day and weight";

/* Returns their sum. They may be shares, or counts that run into the thousands. */
static double read_weights(Generation *generation, Sheet *sheet) {
    int days = sheet_require(sheet, "day", FILE_REMEDY);
    int weights = sheet_require(sheet, "weight", FILE_REMEDY);
    NumberColumn column = {.name = "weight"};
    Numeral numerals[MOST_LAGS + 1] = {0};
    bool given[MOST_LAGS + 1] = {0};
    while (sheet_next(sheet)) {
        double day = sheet_small_number(sheet, days);
        if (!(day >= 0 && day <= MOST_LAGS) || day != floor(day))
            sheet_reject(sheet, days, "not a whole number up to 2000; give lags in days");
        size_t lag = (size_t)day;
        if (given[lag])
            sheet_reject(sheet, days, "as in an earlier row; give each day once");
        if (!number_column_add(&column, record_field(sheet->row, weights), sheet->file,
                               sheet->row->line, &numerals[lag]))
            sheet_reject(sheet, weights, "not a number; write it like 1.25");
        if (!(numerals[lag].value >= 0))
            sheet_reject(sheet, weights, "not 0 or more; give each day's share of infections");
        given[lag] = true;
    }
    char decimal = number_column_settle(&column, sheet->habits);
    double total = 0;
    *generation = (Generation){0};
    for (size_t lag = 0; lag <= MOST_LAGS; lag++) {
        total += generation->weight[lag] = numeral_value(numerals[lag], decimal);
        generation->lags = generation->weight[lag] > 0 ? lag : generation->lags;
    }
    return total;
}

static void load_file(Generation *generation, LagKind kind, const char *path) {
    Sheet *sheet = sheet_open(path, NULL);
    double total = read_weights(generation, sheet);
    sheet_note(sheet);
    sheet_close(sheet);
    if (!normalise_lags(kind, generation))
        fail_at(input_name(path), 0, "no day after day 0 has any weight; %s", FILE_REMEDY);
    if (fabs(total - 1) > 0.01)
        note("%s: the weights add up to %g, and were scaled to 1", input_name(path), total);
}

static void note_shift(const Generation *generation) {
    double stated = generation->outline.mean, mean = generation_mean(generation);
    if (generation->outline.family && fabs(mean / stated - 1) > NOTABLE_SHIFT)
        note("on whole days the generation interval's mean is %.3g, not %g; cori:MEAN,SD keeps a "
             "mean above 1 exactly",
             mean, stated);
}

/* With an sd far above the mean, the mean is owed to a tail so thin that it is cut off. */
static void check_mean_kept(const char *form, const Generation *delay) {
    double stated = delay->outline.mean, mean = generation_mean(delay);
    if (delay->outline.family && stated - mean > fmax(MOST_LOST_SHARE * stated, MOST_LOST_DAYS))
        fail_usage("--delay cannot be '%s', whose sd is so large that nearly every delay is far "
                   "shorter than the mean; give a smaller sd",
                   form);
}

/* Builds what the user gave to --`option`, and adds to `remembered` how a stream writes it. */
static void load(const char *option, const char *given, LagKind kind, Generation *lags,
                 Buffer *remembered) {
    static const char FILE_PREFIX[] = "file:";
    Text form = text_of(given);
    if (text_starts_with(form, FILE_PREFIX)) {
        load_file(lags, kind, given + strlen(FILE_PREFIX));
        put_generation_weights(remembered, lags);
        return;
    }
    const char *fault = parse_lags(form, kind, lags);
    if (fault)
        fail_usage("--%s cannot be '%.*s', %s", option, SHOWN(form), fault);
    put_text(remembered, form);
}

void generation_choose(GenerationChoice *choice) {
    bool named = command_given("disease");
    choice->flag = named ? "disease" : chosen_interval ? "generation-interval" : NULL;
    const char *given = named             ? diseases[chosen_disease].interval
                        : chosen_interval ? chosen_interval
                                          : DEFAULT_INTERVAL;
    load("generation-interval", given, GENERATION_LAGS, &choice->generation, &choice->form);
    note_shift(&choice->generation);
}

const DelayChoice *delay_choose(void) {
    static DelayChoice choice;
    delay_start(&choice.delay);
    for (size_t i = 0; i < chosen_delays.count; i++) {
        Generation lags;
        if (i > 0)
            put_char(&choice.form, DELAY_JOINT);
        load("delay", chosen_delays.items[i], DELAY_LAGS, &lags, &choice.form);
        check_mean_kept(chosen_delays.items[i], &lags);
        if (!delay_add(&choice.delay, &lags))
            fail_usage(
                "--delay comes to over %d days on average, or %d at most; give a shorter one",
                LONGEST_DELAY, MOST_LAGS);
    }
    return chosen_delays.count > 0 ? &choice : NULL;
}
