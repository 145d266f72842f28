#include "reading/daily/kept.h"

#include <math.h>
#include <stdlib.h>

#include "plumbing/formats/count_columns.h"
#include "plumbing/text/inert_text.h"
#include "reading/sheet/words.h"

enum { MOST_KEPT_BYTES = 1 << 30, ALL_DIGITS = 15 };

struct KeptColumn {
    NumberColumn numbers;
    size_t numeric, wordy; /* how many cells are */
    char decimal;          /* 0 for a column of text */
    size_t judge;          /* the column in whose `numbers` its cells are weighed: mostly itself */
    bool shared;           /* several are weighed in this one */
};

Kept kept_open(Strings names, bool stream, bool line_list, char decimal) {
    Kept kept = {.imported = NO_COLUMN, .denominator = NO_COLUMN, .line_list = line_list};
    if (stream) {
        strings_add(&kept.names, text_copy(text_of("span")));
        strings_add(&kept.names, text_copy(text_of("flags")));
    } else {
        kept.imported = strings_find(&names, text_of("imported"));
    }
    kept.first_shown = kept.names.count;
    for (size_t i = 0; i < names.count; i++)
        strings_add(&kept.names, names.items[i]);
    strings_free(&names);
    kept.end_shown = kept.names.count;
    kept.columns = allocate(kept.names.count, sizeof *kept.columns);
    for (size_t i = 0; i < kept.names.count; i++) {
        kept.columns[i].judge = i;
        kept.columns[i].numbers = (NumberColumn){
            .name = kept.names.items[i],
            .decimal = decimal,
            .counts = (int)i == kept.imported || strcmp(kept.names.items[i], "population") == 0,
            .remedy = "give --decimal point or --decimal comma"};
    }
    return kept;
}

void kept_weigh_together(Kept *kept, const Strings *names, bool counts) {
    int judge = NO_COLUMN;
    for (size_t i = 0; i < kept->names.count; i++) {
        if (strings_find(names, text_of(kept->names.items[i])) < 0)
            continue;
        judge = judge == NO_COLUMN ? (int)i : judge;
        kept->columns[i].judge = (size_t)judge;
        kept->columns[judge].shared = true;
        kept->columns[judge].numbers.name = "a count";
        kept->columns[judge].numbers.counts = counts;
    }
}

void kept_name_denominator(Kept *kept, const char *name) {
    kept->denominator = strings_find(&kept->names, text_of(name));
    kept->columns[kept->denominator].numbers.counts = true;
}

void kept_give_up_imported(Kept *kept, const char *does) {
    note("left out the column 'imported', as it %s; so every case counts as local", does);
    kept->imported = NO_COLUMN;
    if (kept->imports == UNASKED) /* otherwise it never had a place */
        kept->end_shown--;
    kept->imports = GIVEN_UP;
}

/* A line list says of each case whether it was imported. */
static Text as_count(Text answer) {
    Words words = words_of(answer);
    if (word_in(text_of(words.text), "yes y true t imported"))
        return text_of("1");
    return word_in(text_of(words.text), "no n false f local") ? text_of("0") : answer;
}

static void check_span(const Record *row, Text cell) {
    Numeral span;
    if (!scan_numeral(cell, &span) || span.value < 0 || span.value > MOST_DAYS ||
        span.value > floor(span.value))
        fail_at(row->file, row->line,
                "span is '%.*s', not a number of days; write 1 for a daily report", SHOWN(cell));
}

static void weigh(Kept *kept, size_t index, Text cell, const Record *row) {
    KeptColumn *column = &kept->columns[kept->columns[index].judge];
    Numeral numeral;
    bool is_number = number_column_add(&column->numbers, cell, row->file, row->line, &numeral);
    column->numeric += !isnan(numeral.value);
    column->wordy += !is_number;
    if ((int)index == kept->denominator && (!is_number || fabs(numeral.value) > MOST_CASES))
        fail_at(row->file, row->line,
                "%s is '%.*s', not a number of tests, visits or sites; correct it, or check "
                "--denominator",
                kept->names.items[index], SHOWN(cell));
    if ((int)index != kept->imported || (is_number && !(fabs(numeral.value) > MOST_CASES)))
        return;
    if (kept->imports == UNASKED)
        kept_give_up_imported(kept, "holds something other than numbers of cases");
    else
        fail_at(row->file, row->line, "imported is '%.*s'; write a number of cases%s", SHOWN(cell),
                kept->line_list ? ", or yes or no" : "");
}

void kept_add_row(Kept *kept, const Record *row, const int *columns) {
    if (kept->text.length > MOST_KEPT_BYTES)
        fail_at(row->file, row->line,
                "the kept columns are past the limit of 1 GiB; name fewer with --keep");
    kept->file = row->file;
    kept->last_row = (uint32_t)kept->text.length;
    for (size_t i = 0; i < kept->names.count; i++) {
        Text cell = record_field(row, columns[i]);
        if ((int)i == kept->imported && kept->line_list)
            cell = as_count(cell);
        if (i == KEPT_SPAN && kept->first_shown > 0)
            check_span(row, cell);
        if (!kept->verbatim || (int)i == kept->denominator)
            weigh(kept, i, cell, row);
        put_text(&kept->text, cell);
        put_char(&kept->text, '\t');
    }
}

void kept_settle(Kept *kept) {
    if (kept->denominator != NO_COLUMN && kept->columns[kept->denominator].numeric == 0)
        fail_at(kept->file, 0, "the column '%s' has no numbers; check --denominator",
                kept->names.items[kept->denominator]);
    if (kept->imports == UNASKED && kept->columns[kept->imported].numeric == 0)
        kept_give_up_imported(kept, "is empty");
    else if (kept->imports == UNASKED &&
             !number_column_is_clear(&kept->columns[kept->imported].numbers, kept->habits))
        kept_give_up_imported(kept, "has no clear decimal mark");
    for (size_t i = 0; i < kept->end_shown; i++) {
        KeptColumn *column = &kept->columns[i];
        if (column->judge != i)
            column->decimal = kept->columns[column->judge].decimal;
        else if (column->shared || column->numeric > column->wordy)
            column->decimal = number_column_settle(&column->numbers, kept->habits);
    }
}

void kept_cells(const Kept *kept, uint32_t row, Text *cells) {
    Text rest = {kept->text.bytes + row, kept->text.length - row};
    for (size_t i = 0; i < kept->names.count; i++)
        text_split(&rest, '\t', &cells[i]);
}

Text kept_cell(const Kept *kept, uint32_t row, int column) {
    Text rest = {kept->text.bytes + row, kept->text.length - row}, cell = rest;
    for (int i = 0; i <= column; i++)
        text_split(&rest, '\t', &cell);
    return cell;
}

double kept_number(const Kept *kept, size_t column, Text cell) {
    Numeral numeral;
    scan_numeral(cell, &numeral);
    char decimal = kept->columns[column].decimal;
    return numeral_value(numeral, (char)(decimal ? decimal : '.'));
}

bool put_kept(Buffer *buffer, const Kept *kept, size_t column, Text cell) {
    Numeral numeral;
    double plain;
    /* What is plain already stays as it is, so that a code keeps its leading zero. */
    if (kept->columns[column].decimal && scan_numeral(cell, &numeral) &&
        (numeral.doubtful || !parse_number(cell, &plain)))
        put_number(buffer, kept_number(kept, column, cell), ALL_DIGITS);
    else if (is_inert(cell))
        put_text(buffer, cell.length > 0 ? cell : text_of("NA"));
    else {
        put_inert(buffer, cell);
        return false;
    }
    return true;
}

void kept_free(Kept *kept) {
    free_names(&kept->names);
    free(kept->columns);
    buffer_free(&kept->text);
}
