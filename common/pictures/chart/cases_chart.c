/* The charts of counts: as reported, and against their nowcast. */
#include <stdlib.h>

#include "pictures/chart/cases_panel.h"
#include "pictures/chart/charts.h"

static const Key EXPECTED = {"expected in the end", .line = "line plain", .place = 1};
static const Key INTERVAL = {"interval", .area = "band plain", .place = 1};

/* A title for each kind of measure. */
typedef struct {
    const char *daily, *weekly, *other;
} Titles;

static void plot_counts(Buffer *svg, Table *table, const View *view, Titles titles,
                        PanelChart chart) {
    SeriesList list =
        series_list_read(table, view, (SeriesReader){series_read_counts, limit_series});
    Measure measure = series_list_settle_measure(&list, view);
    char *label = measure_label(measure);
    chart.title = !measures_cases(measure) ? titles.other
                  : measure.period == WEEK ? titles.weekly
                                           : titles.daily;
    chart.panels = (Panels){allocate(list.count, sizeof(Panel)), list.count, .y_label = label};
    chart.data = list.items;
    for (size_t i = 0; i < list.count; i++)
        chart.panels.items[i] = cases_panel(&list.items[i], view);
    put_panel_chart(svg, chart, view);
    free(label);
    series_list_free(&list);
}

static void draw_counts(Canvas *canvas, const Panel *panel, size_t index, const void *data) {
    draw_cases(canvas, panel, (const Series *)data + index);
}

void plot_cases(Buffer *svg, Table *table, const View *view) {
    const char *caption = dating_of(table) == BY_INFECTION
                              ? "Infections by date of infection, and the rest by their own dates"
                              : "";
    plot_counts(svg, table, view, (Titles){"Daily cases", "Weekly cases", "Reported values"},
                (PanelChart){.caption = caption, .draw = draw_counts});
}

static void draw_nowcast(Canvas *canvas, const Panel *panel, size_t index, const void *data) {
    const Series *series = (const Series *)data + index;
    const Band *nowcast = &series->nowcast;
    Stretch days = all_days(series->first, series->days);
    draw_reported(canvas, panel, series, true);
    bool band = draw_band(canvas, panel, days, nowcast->lower, nowcast->upper, INTERVAL.area);
    if (draw_line(canvas, panel, days, nowcast->centre, EXPECTED.line))
        canvas_key(canvas, &EXPECTED);
    if (band)
        canvas_key(canvas, &INTERVAL);
    draw_overflow(canvas, panel, days, series->counts, NULL, nowcast->upper);
}

void plot_nowcast(Buffer *svg, Table *table, const View *view) {
    plot_counts(
        svg, table, view, (Titles){"Nowcast of daily cases", "Nowcast of weekly cases", "Nowcast"},
        (PanelChart){.caption = "The latest reports are still coming in", .draw = draw_nowcast});
}
