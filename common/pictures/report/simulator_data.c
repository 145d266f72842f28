#include "pictures/report/simulator_data.h"

#include <math.h>

#include "maths/counts/counts.h"
#include "maths/projection/projection.h"
#include "pictures/report/json.h"
#include "pictures/report/packing.h"

enum { PROJECTED_DAYS = 122, STEPS_PER_UNIT = 100, MOST_SLIDER_R = 3 };

/* Growth is multiplied up over all the projected days, so it needs every digit. */
enum { GROWTH_DECIMALS = 12 };

/* A projection as the log of each day's ratio to the day before, which holds at any scale and soon
 * settles to a constant. It is run from a tiny count, so as to pass MOST_CASES no sooner than any
 * count that the page will be given. Without a `past`, that is flat. */
static void put_growth(Buffer *json, const Generation *generation, const RecentPast *past,
                       double place, double r) {
    static const double TINY_COUNT = 1e-12, NO_CASES = 1e-300;
    if (isnan(r)) {
        put_string(json, "null");
        return;
    }
    double cases[PROJECTED_DAYS], growth[PROJECTED_DAYS], daily_r[PROJECTED_DAYS],
        earlier[MOST_LAGS];
    Epidemic epidemic = {.generation = generation, .initial = TINY_COUNT};
    if (past && past->today > 0) {
        past_at(past, generation->lags, place, earlier);
        for (size_t lag = 0; lag < generation->lags; lag++)
            earlier[lag] = earlier[lag] / past->today * TINY_COUNT;
        epidemic.past = earlier;
        epidemic.imports = past->imports / past->today * TINY_COUNT;
    }
    for (size_t day = 0; day < PROJECTED_DAYS; day++)
        daily_r[day] = r;
    project(&epidemic, NULL, PROJECTED_DAYS, daily_r, cases);
    for (size_t day = 0; day < PROJECTED_DAYS; day++)
        growth[day] = log(fmax(cases[day], NO_CASES)) -
                      log(day ? fmax(cases[day - 1], NO_CASES) : TINY_COUNT);
    put_packed(json, growth, PROJECTED_DAYS, GROWTH_DECIMALS);
}

void put_outlook_members(Buffer *json, const Start *start, const Generation *generation) {
    json_number(json_member(json, "recent"), start->initial);
    json_text(json_member(json, "obstacle"), text_of(start->obstacle ? start->obstacle : ""));
    put_string(json_member(json, "outlook"), start->obstacle ? "null" : "{");
    if (start->obstacle)
        return;
    const RecentPast *past = start->has_past ? &start->past : NULL;
    json_number(json_member(json, "today"), past ? past->today : start->initial);
    json_estimate(json, start->r.median, start->r.lower, start->r.upper);
    put_growth(json_member(json, "growth"), generation, past, 0, start->r.median);
    put_growth(json_member(json, "lowerGrowth"), generation, past, -1, start->r.lower);
    put_growth(json_member(json, "upperGrowth"), generation, past, 1, start->r.upper);
    put_char(json, '}');
}

void put_slider_members(Buffer *json, const Generation *generation) {
    json_number(json_member(json, "mostCases"), MOST_CASES);
    json_number(json_member(json, "generationMean"), generation_mean(generation));
    json_number(json_member(json, "stepsPerUnit"), STEPS_PER_UNIT);
    put_char(json_member(json, "steps"), '[');
    for (int step = 0; step <= MOST_SLIDER_R * STEPS_PER_UNIT; step++) {
        json_item(json);
        put_growth(json, generation, NULL, 0, (double)step / STEPS_PER_UNIT);
    }
    put_char(json, ']');
}
