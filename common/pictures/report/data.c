#include "pictures/report/data.h"

#include "pictures/report/basis.h"
#include "pictures/report/forecast_data.h"
#include "pictures/report/json.h"
#include "pictures/report/region_data.h"
#include "pictures/report/simulator_data.h"
#include "plumbing/formats/count_columns.h"

/* What the regions add to as they are written. */
typedef struct {
    ReportForecasts forecasts;
    KnownDelay delay;
    size_t short_weeks;
} Tally;

/* Samples and weekly totals have no weekday pattern. */
static bool has_short_week(const Series *series, const Start *start) {
    return start->initial_days > 0 && start->initial_days < LEVEL_DAYS && !series->rates &&
           !series->weekly;
}

static void put_region(Buffer *json, const Table *table, const Region *region,
                       const Generation *generation, Tally *tally) {
    Start start = start_of_region(table, region, generation); /* first: it checks the values */
    Series series = series_open(region);
    series_read_counts(&series, table, region);
    series_read_summary(&series, table, region);
    if (series.weekly)
        series_total_weeks(&series);
    Row last = region_row(region, region->days - 1);
    json_item(json);
    put_string(json, "\n{");
    put_region_members(json, &series, table, region);
    put_delay_member(json, &last, &tally->delay);
    put_forecast_member(json, &tally->forecasts, &series);
    put_outlook_members(json, &start, generation);
    bool short_week = has_short_week(&series, &start);
    json_bool(json_member(json, "shortWeek"), short_week);
    tally->short_weeks += short_week;
    put_char(json, '}');
    series_free(&series);
}

/* The page has one simulator, and so one interval. */
static const Generation *shared_generation(GenerationChoice *interval, const Region *region,
                                           Buffer *first_form) {
    Row row = region_row(region, 0);
    const Generation *generation = generation_for(interval, &row);
    if (first_form->length == 0)
        put_text(first_form, buffer_text(&interval->form));
    if (!text_equal(buffer_text(first_form), buffer_text(&interval->form)))
        fail_at(row.file, row.line,
                "region '%.*s' has another generation interval than those before it; write a "
                "report for each disease",
                SHOWN(region->name));
    return generation;
}

static void put_summary_members(Buffer *json, ReportSources sources) {
    Table *table = sources.summary;
    table_require(table, "median", "give the output of rt-summarize, or use --simulator");
    counts_require(table);
    Tally tally = {0};
    if (sources.forecast)
        tally.forecasts = report_forecasts_read(sources.forecast);
    Regions *regions = regions_open(table);
    Region region = {0};
    if (!regions_next(regions, &region))
        fail_at(table->row.file, 0, "there are no rows to show; check the stage that wrote it");
    Row first = region_row(&region, 0);
    put_interval_member(json, &first, sources.interval);
    json_number(json_member(json, "dating"), dating_of(table));
    json_bool(json_member(json, "denominator"),
              table_column(table, "denominator_factor") != NO_COLUMN);

    Buffer form = {0};
    put_char(json_member(json, "regions"), '[');
    do
        put_region(json, table, &region, shared_generation(sources.interval, &region, &form),
                   &tally);
    while (regions_next(regions, &region));
    put_char(json, ']');
    buffer_free(&form);
    buffer_free(&tally.delay.form);
    region_free(&region);
    regions_close(regions);
    report_forecasts_close(&tally.forecasts);
    if (tally.short_weeks)
        note("warning: %zu region%s had under %d recent counts, as the page says; if the summary "
             "was made with --latest, leave that out",
             tally.short_weeks, plural(tally.short_weeks), LEVEL_DAYS);
}

/* Each flag's word, and what it makes of a day. */
static void put_flag_meanings(Buffer *json) {
    Buffer word = {0};
    put_char(json, '[');
    for (Flags flag = 1; flag <= LAST_FLAG; flag <<= 1) {
        word.length = 0;
        put_flags(&word, (Text){0}, flag);
        json_item(json);
        put_char(json, '{');
        json_text(json_member(json, "word"), buffer_text(&word));
        json_number(json_member(json, "standing"), standing_of(flag));
        json_number(json_member(json, "oddity"), oddity_of(flag));
        put_char(json, '}');
    }
    put_char(json, ']');
    buffer_free(&word);
}

void put_report_data(Buffer *json, ReportSources sources) {
    put_char(json, '{');
    if (sources.summary)
        put_summary_members(json, sources); /* first, since it may change the interval */
    else
        put_string(json_member(json, "regions"), "[]");
    json_text(json_member(json, "measure"), text_of(sources.measure ? sources.measure : ""));
    json_number(json_member(json, "recentDays"), RECENT_DAYS);
    put_slider_members(json, &sources.interval->generation);
    put_flag_meanings(json_member(json, "flags"));
    put_char(json, '}');
}
