#include "reading/daily/daily_rows.h"

#include <math.h>
#include <stdlib.h>

#include "plumbing/text/inert_text.h"

/* Stages keep `unit` last, and an `imported` that follows it too. So a column that nobody asked for
 * moves none of theirs. */
static size_t find_unit_place(const Reports *reports) {
    const Kept *kept = &reports->kept;
    if (strings_find(&kept->names, text_of("unit")) >= 0)
        return SIZE_MAX;
    return kept->imports == UNASKED ? (size_t)kept->imported
           : reports->rates         ? kept->end_shown
                                    : SIZE_MAX;
}

Calendar calendar_open(const char *path, const Reports *reports, const Policy *policy,
                       Range range) {
    Calendar calendar = {.reports = reports,
                         .policy = policy,
                         .output = output_open(path),
                         .range = range,
                         .written.range = {range.last, range.first}};
    calendar.unit_place = find_unit_place(reports);
    int unit = strings_find(&reports->kept.names, text_of("unit"));
    calendar.overruled_unit = reports->rates && unit >= 0 ? (size_t)unit : SIZE_MAX;
    calendar.dates = allocate((size_t)(range.last - range.first) + 1, sizeof(DayText));
    for (int day = range.first; day <= range.last; day++)
        calendar.dates[day - range.first] = day_text(reports, day);
    calendar.constants = allocate(reports->kept.names.count, sizeof(Text));
    return calendar;
}

static void count_changed(Calendar *calendar, Text cell) {
    if (calendar->changed_cells++ == 0)
        calendar->first_changed = cell;
}

static void put_header(Calendar *calendar) {
    Buffer *buffer = &calendar->output.buffer;
    const Kept *kept = &calendar->reports->kept;
    put_string(buffer, "region\tdate\tcases\tspan\tflags");
    for (size_t i = kept->first_shown; i < kept->end_shown; i++) {
        Text name = text_of(kept->names.items[i]);
        put_string(buffer, i == calendar->unit_place ? "\tunit\t" : "\t");
        put_inert(buffer, name);
        if (!is_inert(name))
            count_changed(calendar, name);
    }
    if (calendar->unit_place == kept->end_shown)
        put_string(buffer, "\tunit");
    put_char(buffer, '\n');
}

/* What a region's rows all agree on, such as its population, also holds on days without a row. */
static void find_constants(Calendar *calendar, const Timeline *series) {
    const Kept *kept = &calendar->reports->kept;
    size_t width = kept->names.count;
    for (size_t column = 0; column < width; column++) {
        bool constant = column >= kept->first_shown;
        for (size_t i = 1; i < series->count && constant; i++)
            constant = text_equal(series->cells[i * width + column], series->cells[column]);
        calendar->constants[column] = constant ? series->cells[column] : text_of("");
    }
}

typedef struct {
    double cases, imported;
    int span;
    Flags flags;
    const Text *cells;
    double denominator;
} Day;

static Day day_without_count(const Calendar *calendar, const Text *cells) {
    if (calendar->reports->line_list)
        return (Day){.span = 1, .cells = cells};
    double value = calendar->policy->missing == MISSING_ZERO ? 0 : NAN;
    return (Day){value, value, 1, FLAG_MISSING, cells, NAN};
}

/* The day's share of the entry that covers it. */
static Day share_of(const Entry *entry, int day, const Text *cells) {
    if (isnan(entry->count))
        return (Day){NAN, NAN, 1, entry->flags, cells, NAN};
    if (entry->span == 1)
        return (Day){entry->count, entry->imported, 1, entry->flags, cells, entry->denominator};
    return (Day){entry->count / entry->span,
                 entry->imported / entry->span,
                 day == entry->day ? entry->span : 0,
                 entry->flags | FLAG_SPREAD,
                 cells,
                 entry->denominator / entry->span};
}

/* In a stream, a day is shared out already and may say why it has no count. */
static void restore_stream_day(const Calendar *calendar, Day *day, bool had_count) {
    double span = kept_number(&calendar->reports->kept, KEPT_SPAN, day->cells[KEPT_SPAN]);
    day->span = isnan(span) ? 1 : (int)span;
    Flags earlier = parse_flags(day->cells[KEPT_FLAGS]);
    if (!had_count && earlier && calendar->policy->missing == MISSING_NA)
        day->flags &= ~(Flags)FLAG_MISSING;
}

static void count_day(Written *written, Flags flags) {
    written->missing += !!(flags & FLAG_MISSING);
    written->spread += !!(flags & FLAG_SPREAD);
    written->negative += !!(flags & FLAG_NEGATIVE);
    written->opening += !!(flags & FLAG_OPENING);
    written->backfill += !!(flags & FLAG_BACKFILL);
    written->duplicate += !!(flags & FLAG_DUPLICATE);
}

static void put_stream_flags(Calendar *calendar, const Day *day) {
    Text earlier = day->cells[KEPT_FLAGS];
    char *changed = is_inert(earlier) ? NULL : inert_copy(earlier);
    if (changed)
        count_changed(calendar, earlier);
    put_flags(&calendar->output.buffer, changed ? text_of(changed) : earlier, day->flags);
    free(changed);
}

static void put_day(Calendar *calendar, Text region, int date, const Day *day) {
    Buffer *buffer = &calendar->output.buffer;
    const Kept *kept = &calendar->reports->kept;
    const DayText *text = &calendar->dates[date - calendar->range.first];
    char *out = buffer_room(buffer, region.length + DATE_SIZE + 2 * NUMBER_SIZE + 4);
    memcpy(out, region.start, region.length);
    out += region.length;
    *out++ = '\t';
    memcpy(out, text, DATE_SIZE);
    out += strlen(text->text);
    *out++ = '\t';
    out = format_number(out, day->cases, COUNT_DIGITS);
    *out++ = '\t';
    out = format_integer(out, day->span);
    *out++ = '\t';
    buffer_keep(buffer, out);
    if (calendar->reports->stream)
        put_stream_flags(calendar, day);
    else if (day->flags)
        put_flags(buffer, text_of(""), day->flags);
    else
        put_char(buffer, '-');
    for (size_t i = kept->first_shown; i < kept->end_shown; i++) {
        put_string(buffer, i == calendar->unit_place ? "\tcount\t" : "\t");
        if ((int)i == kept->imported)
            put_number(buffer, day->imported, COUNT_DIGITS);
        else if ((int)i == kept->denominator && !calendar->reports->stream)
            put_number(buffer, day->denominator, COUNT_DIGITS);
        else if (i == calendar->overruled_unit)
            put_string(buffer, "rate");
        else if (!put_kept(buffer, kept, i, day->cells[i]))
            count_changed(calendar, day->cells[i]);
    }
    if (calendar->unit_place == kept->end_shown)
        put_string(buffer, "\trate");
    put_char(buffer, '\n');
    if (day->flags)
        count_day(&calendar->written, day->flags);
    output_drain(&calendar->output);
}

static bool has_count(const Entry *entry) {
    return !isnan(entry->count) || entry->flags & (FLAG_NEGATIVE | FLAG_OPENING);
}

void calendar_write(Calendar *calendar, Text region, const Timeline *series, Range days) {
    Written *written = &calendar->written;
    const Kept *kept = &calendar->reports->kept;
    if (written->regions++ == 0)
        put_header(calendar);
    find_constants(calendar, series);

    const Entry *entries = series->entries;
    size_t row = 0, report = 0; /* the next entry, and the next one with a count */
    int open_days = 0;          /* written so far of a report that covers several */
    for (int date = days.first; date <= days.last; date++) {
        while (row < series->count && entries[row].day < date)
            row++;
        while (report < series->count && (report < row || !has_count(&entries[report])))
            report++;
        bool has_row = row < series->count && entries[row].day == date;
        bool covered = report < series->count && entries[report].day - entries[report].span < date;
        const Text *cells = has_row && kept->names.count > 0
                                ? series->cells + row * kept->names.count
                                : calendar->constants;
        Day day =
            covered ? share_of(&entries[report], date, cells) : day_without_count(calendar, cells);
        if (calendar->reports->stream && has_row)
            restore_stream_day(calendar, &day, covered);
        /* A report that is cut, by --from, --to or a lost row, covers the days left of it. */
        bool before_hole =
            calendar->reports->stream && row + 1 < series->count && entries[row + 1].day > date + 1;
        open_days++;
        if (day.span > open_days || (day.span == 0 && (date == days.last || before_hole)))
            day.span = open_days;
        open_days = day.span > 0 ? 0 : open_days;
        put_day(calendar, region, date, &day);
    }
    written->days += (size_t)(days.last - days.first) + 1;
    written->range.first = days.first < written->range.first ? days.first : written->range.first;
    written->range.last = days.last > written->range.last ? days.last : written->range.last;
}

void calendar_close(Calendar *calendar) {
    output_close(&calendar->output);
    note_made_inert("cell", calendar->changed_cells, calendar->first_changed);
    free(calendar->dates);
    free(calendar->constants);
}
