/* cases-clean on any bytes. Whatever it accepts must come out as a stream that the stages read, and
 * that passes through it again unchanged. A last line of the form !LETTERS gives options. */
#include "harness.h"
#include "plumbing/formats/count_columns.h"
#include "reading/columns/read.h"
#include "reading/daily/tidy.h"

enum { SOURCE, FIRST_OUTPUT, SECOND_OUTPUT };

static Text letters;
static const char *from_path, *to_path;

static bool asks(char letter) {
    return memchr(letters.start, letter, letters.length);
}

/* How far along `choices` the first one asked for is, from 1; or 0. */
static int asks_among(const char *choices) {
    for (int i = 0; choices[i]; i++)
        if (asks(choices[i]))
            return i + 1;
    return 0;
}

static Strings list_if(char letter, const char **item) {
    return (Strings){item, asks(letter), 0};
}

static Request make_request(void) {
    static const char *const FORMATS[] = {NULL,   "dmy", "ymd",    "week",
                                          "mmwr", "day", "%d%m%Y", "month"};
    static const char *keep = "imported", *more = "tests", *select = "A", *where = "sex=f";
    return (Request){.date_format = FORMATS[asks_among("1234567")],
                     .year = asks('y') ? 2020 : 0,
                     .decimal = "\0.,"[asks_among(".,")],
                     .keep = asks('i') ? list_if('i', &keep) : list_if('t', &more),
                     .select = list_if('s', &select),
                     .where = list_if('f', &where),
                     .rates = asks_among("rLTEBC") && !asks('l'),
                     .limit_column = asks('L') && !asks('l') ? "lod" : NULL,
                     .log_scale = asks('l') ? 0 : asks_among("NTEBC"),
                     .duplicates = asks_among("+=/"),
                     .brackets = asks_among("()"),
                     .absent_is_zero = asks('0'),
                     .own_periods = asks_among("mgea"),
                     .line_list = asks('l'),
                     .wide = asks('w') && !asks('l'),
                     .cumulative = asks('c') && !asks('l')};
}

static void clean(void) {
    Request request = make_request();
    Policy policy = {.nature = request.cumulative ? CUMULATIVE
                               : asks('d')        ? DAILY
                                                  : UNDECIDED,
                     .negative = asks_among("zkb"),
                     .negative_given = asks_among("zkb"),
                     .missing = asks('0'),
                     .duplicates = request.duplicates,
                     .gaps = asks_among("mg"),
                     .dated = asks_among("ea"),
                     .select = request.select,
                     .has_from = asks('<'),
                     .has_to = asks('>'),
                     .from.day = 18325, /* 2020-03-04 */
                     .to.day = 18340};
    Reports reports = read_reports((Strings){&from_path, 1, 0}, &request);
    tidy_reports(&reports, &policy, to_path);
    reports_free(&reports);
}

static void read_as_a_stage(void) {
    Table *table = table_open((Strings){&from_path, 1, 0});
    Regions *regions = regions_open(table);
    Region region = {0};
    while (regions_next(regions, &region))
        continue;
    region_free(&region);
    regions_close(regions);
    table_close(table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text source = {(const char *)data, size};
    letters = fuzz_take_options(&source);
    from_path = fuzz_file(SOURCE, source);
    to_path = fuzz_file(FIRST_OUTPUT, text_of(""));
    if (fuzz_run(clean) != FUZZ_FINISHED)
        return 0;

    letters = text_of("");
    from_path = to_path;
    to_path = fuzz_file(SECOND_OUTPUT, text_of(""));
    fuzz_check(fuzz_run(read_as_a_stage) == FUZZ_FINISHED, "the output is a stream");
    fuzz_check(fuzz_run(clean) == FUZZ_FINISHED, "the output can be cleaned again");
    fuzz_check(text_equal(fuzz_contents(FIRST_OUTPUT), fuzz_contents(SECOND_OUTPUT)),
               "the output passes through unchanged");
    return 0;
}
