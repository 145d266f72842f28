#include "pictures/report/basis.h"

#include <ctype.h>
#include <math.h>

#include "pictures/report/json.h"
#include "plumbing/formats/delay_columns.h"
#include "plumbing/formats/diseases.h"
#include "plumbing/formats/generation_form.h"

/* NULL if it is no disease's. An error on either number leaves it that disease's. */
static const char *disease_of(Text form) {
    Buffer bare = {0};
    for (Text part, number; text_split(&form, ',', &part);) {
        text_split(&part, '~', &number);
        put_string(&bare, bare.length ? "," : "");
        put_text(&bare, number);
    }
    const Disease *disease = diseases;
    while (disease->name && !text_is(buffer_text(&bare), disease->interval))
        disease++;
    buffer_free(&bare);
    return disease->name;
}

static bool has_column(const Row *row, const char *name) {
    return strings_find(row->columns, text_of(name)) != NO_COLUMN;
}

/* The stream's own, or nothing if it does not tell. Without the column, one that has growth rates
 * was made with the default; an older one may have been made with any. */
static Text recorded_form(const Row *row) {
    bool tells = has_column(row, GENERATION_COLUMN) || has_column(row, "growth_rate");
    return tells ? remembered_interval(row) : text_of("");
}

void put_interval_member(Buffer *json, const Row *row, const GenerationChoice *choice) {
    Text form = recorded_form(row);
    Generation generation;
    if (form.length == 0 && choice->flag)
        form = buffer_text(&choice->form);
    json_member(json, "interval");
    if (form.length == 0 || parse_generation(form, &generation)) {
        put_string(json, "null");
        return;
    }
    const char *disease = disease_of(form);
    put_char(json, '{');
    json_text(json_member(json, "disease"), text_of(disease ? disease : ""));
    json_number(json_member(json, "mean"), generation_mean(&generation));
    json_bool(json_member(json, "uncertain"), memchr(form.start, '~', form.length));
    put_char(json, '}');
}

/* Takes the first delay off a chain. The sign in 1e+2 is no joint. */
static Text take_delay(Text *chain) {
    size_t end = 0;
    while (end < chain->length && !(chain->start[end] == DELAY_JOINT && end + 1 < chain->length &&
                                    isalpha((unsigned char)chain->start[end + 1])))
        end++;
    Text first = {chain->start, end};
    end += end < chain->length;
    *chain = (Text){chain->start + end, chain->length - end};
    return first;
}

static double mean_delay(const Row *row, int column) {
    double mean = 0;
    for (Text chain = row_text(row, column); chain.length;) {
        Generation lags;
        const char *fault = parse_lags(take_delay(&chain), DELAY_LAGS, &lags);
        if (fault)
            row_reject(row, column, fault);
        mean += generation_mean(&lags);
    }
    return mean;
}

void put_delay_member(Buffer *json, const Row *row, KnownDelay *known) {
    int column = strings_find(row->columns, text_of(DELAY_COLUMN));
    Text form = column == NO_COLUMN ? text_of("") : row_text(row, column);
    bool stated = form.length && !text_is(form, "NA");
    if (stated && !text_equal(form, buffer_text(&known->form))) {
        known->mean = mean_delay(row, column);
        known->form.length = 0;
        put_text(&known->form, form);
    }
    json_number(json_member(json, "delay"), stated ? round(100 * known->mean) / 100 : NAN);
}
