#include "rt/grid_columns.h"

#include <math.h>
#include <strings.h>

#include "base/word.h"

enum { STEP_DIGITS = 8, LOGLIK_DIGITS = 12, WEIGHT_DIGITS = 5 };

/* Whole weights are the quickest to write and to read. Rounding them moves a quantile by about
 * 1e-5 standard deviations. */
static const double PEAK_WEIGHT = 99999;

static const double HIGHEST_R = 1e6;

GridColumns density_columns(const Table *table) {
    static const char REMEDY[] = "pipe in the output of rt-posterior";
    int list = table_require(table, "density", REMEDY);
    return (GridColumns){table_require(table, "r_min", REMEDY),
                         table_require(table, "r_step", REMEDY), list};
}

/* As R, Python and awk write the logarithm of 0. */
static bool is_minus_infinity(Text item) {
    return (item.length == 4 || item.length == 9) &&
           strncasecmp(item.start, "-infinity", item.length) == 0;
}

static double read_item(const Row *row, int column, Text item) {
    double value;
    item = text_trim(item);
    if (parse_number(item, &value))
        return value;
    if (!is_minus_infinity(item))
        fail_at(row->file, row->line, "%s holds '%.*s'; write numbers with commas between them",
                row->columns->items[column], SHOWN(item));
    return -INFINITY;
}

/* Small whole numbers, which make up nearly every list, are read a word at a time. */
static void read_list(const Row *row, int column, Grid *grid) {
    Text list = row_text(row, column);
    size_t room = list.length / 2 < MOST_GRID_POINTS ? list.length / 2 + 1 : MOST_GRID_POINTS;
    grid_lay(grid, grid->r_min, grid->r_step, room);
    size_t count = 0;
    for (const char *c = list.start, *end = c + list.length; c <= end; c++) {
        Word word = load_word(c);
        int digits = c < end ? leading_digits(word) : 0;
        double value;
        if (digits > 0 && c + digits < end && c[digits] == ',') {
            value = digits_value(word, digits);
            c += digits;
        } else {
            Text rest = {c, (size_t)(end - c)}, item;
            text_split(&rest, ',', &item);
            value = read_item(row, column, item);
            c += item.length;
        }
        if (count == room)
            row_reject(row, column, "a list of more than 100001 numbers; use a wider r_step");
        grid->values[count++] = value;
    }
    grid->count = count;
}

static bool read_grid(const Row *row, GridColumns columns, Grid *grid) {
    Text list = row_text(row, columns.list);
    if (list.length == 0 || text_is(list, "NA"))
        return false;
    grid->r_min = row_number(row, columns.r_min);
    grid->r_step = row_number(row, columns.r_step);
    if (!(grid->r_min >= 0 && grid->r_min <= HIGHEST_R))
        row_reject(row, columns.r_min, "not from 0 to 1e6; give the R of the list's first number");
    if (!(grid->r_step > 0 && grid->r_step <= HIGHEST_R))
        row_reject(row, columns.r_step, "not above 0 and up to 1e6; give the list's step in R");
    read_list(row, columns.list, grid);
    return true;
}

bool read_density(const Row *row, GridColumns columns, Grid *density) {
    if (!read_grid(row, columns, density))
        return false;
    bool negative = false, positive = false;
    for (size_t i = 0; i < density->count; i++) {
        negative |= density->values[i] < 0;
        positive |= density->values[i] > 0;
    }
    if (negative)
        row_reject(row, columns.list, "with a negative weight; write weights, not their logs");
    if (!positive)
        row_reject(row, columns.list, "with no weight above 0; write NA if there is no estimate");
    return true;
}

bool read_loglik(const Row *row, GridColumns columns, Grid *loglik) {
    if (!read_grid(row, columns, loglik))
        return false;
    bool possible = false;
    for (size_t i = 0; i < loglik->count; i++)
        possible |= isfinite(loglik->values[i]);
    if (!possible || loglik->count < 2)
        row_reject(row, columns.list,
                   "not a curve; give two numbers or more, or NA if the day says nothing about R");
    return true;
}

void check_grid_size(double r_max, double r_step) {
    if (grid_points_up_to(r_max, r_step) > MOST_GRID_POINTS)
        fail_usage("steps of %g up to %g make more than %d points; raise --r-step or lower --r-max",
                   r_step, r_max, MOST_GRID_POINTS);
}

void name_grid_columns(Strings *names, const char *list) {
    strings_add(names, "r_min");
    strings_add(names, "r_step");
    strings_add(names, list);
}

/* Gives the first two cells, and starts the list's. */
static Buffer *put_places(Rows *rows, const Grid *grid) {
    put_number(cell(rows), grid->r_min, digits_to_resolve(grid->r_min, grid->r_step / 10));
    put_number(cell(rows), grid->r_step, STEP_DIGITS);
    return cell(rows);
}

void put_density(Rows *rows, const Grid *density) {
    Buffer *list = put_places(rows, density);
    char *out = buffer_room(list, density->count * (WEIGHT_DIGITS + 1) + NUMBER_SIZE);
    for (size_t i = 0; i < density->count; i++) {
        out = format_small(out, (uint32_t)lrint(density->values[i] * PEAK_WEIGHT));
        *out++ = ',';
    }
    buffer_keep(list, out - 1);
}

void put_loglik(Rows *rows, const Grid *loglik) {
    Buffer *list = put_places(rows, loglik);
    for (size_t i = 0; i < loglik->count; i++) {
        put_number(list, loglik->values[i], LOGLIK_DIGITS);
        put_char(list, ',');
    }
    list->length--;
}
