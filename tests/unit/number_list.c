#include "plumbing/text/number_list.h"
#include "base/vector.h"
#include "plumbing/text/spelt.h"
#include "suite.h"

enum { MOST_ITEMS = 80, TRIALS = 4000 };

/* Items of one to seven digits, after which come bytes that are no part of the list. */
static Text random_list(Buffer *buffer, size_t count, int longest, double *expected) {
    buffer->length = 0;
    for (size_t i = 0; i < count; i++) {
        expected[i] = floor(pow(10, longest * random_unit())) - (random_unit() < 0.2);
        put_format(buffer, "%.0f,", expected[i]);
    }
    size_t length = buffer->length - 1;
    buffer->bytes[length] = ",\t5"[count % 3];
    put_string(buffer, "1,2,,x,");
    return (Text){buffer->bytes, length};
}

START_TEST(a_list_of_any_length_is_read_whole) {
    Buffer buffer = {0};
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double expected[MOST_ITEMS], values[4 * MOST_ITEMS + 2 * VECTOR];
        size_t count = 1 + trial % MOST_ITEMS;
        Text list = random_list(&buffer, count, 1 + (int)(trial % 7), expected);
        ck_assert_uint_eq(parse_whole_list(list, values), count);
        ck_assert_mem_eq(values, expected, count * sizeof *values);
    }
    buffer_free(&buffer);
}

START_TEST(one_stray_byte_anywhere_is_noticed) {
    Buffer buffer = {0};
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double values[4 * MOST_ITEMS + 2 * VECTOR];
        Text list = random_list(&buffer, 1 + trial % MOST_ITEMS, 5, values);
        buffer.bytes[(size_t)(random_unit() * (double)list.length)] = ".- e/:\xB5"[trial % 7];
        ck_assert_uint_eq(parse_whole_list(list, values), 0);
    }
    buffer_free(&buffer);
}

START_TEST(empty_and_long_items_are_left_to_the_caller) {
    static const char *const LISTS[] = {
        ",1",          "1,",
        "1,,2",        "123456789,1",
        "1,123456789", "1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8,9,1,2,3,4,5,,6"};
    for (size_t i = 0; i < LENGTH(LISTS); i++) {
        Buffer buffer = {0};
        double values[MOST_ITEMS];
        put_string(&buffer, LISTS[i]);
        ck_assert_uint_eq(parse_whole_list(buffer_text(&buffer), values), 0);
        buffer_free(&buffer);
    }
}

START_TEST(numbers_are_spelt_as_any_number_is) {
    static const double ODD[][VECTOR] = {{0, 1, 0.1, 0.0999999, 0.9999996, 9.999996, 10, NAN, -1,
                                          1e30, 0.1000004, 1.000004, 0.95, 2.5, 1e-9, 9.99999},
                                         {1e-3, 0.00099999, 0.00999999999999, 9999.9999999, 1e4,
                                          1000, 100, -0.0, INFINITY, 1.5e-3, 1000.000001,
                                          0.001000000001, 9999, 1.00000000001, 0.01, 12.0000005}};
    Buffer text = {0}, plain = {0};
    for (size_t trial = 0; trial < TRIALS; trial++) {
        Spelt spelt;
        for (size_t i = 0; i < VECTOR; i++) {
            double value = pow(10, 8 * random_unit() - 3.5);
            spelt.value[i] = trial < LENGTH(ODD) ? ODD[trial][i]
                             : i % 2             ? value
                                                 : round(value * 100) / 100;
        }
        for (int digits = 5; digits <= COUNT_DIGITS; digits++) {
            spell(&spelt, 1, digits);
            for (size_t i = 0; i < VECTOR; i++) {
                text.length = plain.length = 0;
                put_spelt(&text, &spelt, i);
                put_number(&plain, spelt.value[i], digits);
                ck_assert_str_eq(buffer_string(&text), buffer_string(&plain));
            }
        }
    }
    buffer_free(&text);
    buffer_free(&plain);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, numbers_are_spelt_as_any_number_is);
    tcase_add_test(tests, a_list_of_any_length_is_read_whole);
    tcase_add_test(tests, one_stray_byte_anywhere_is_noticed);
    tcase_add_test(tests, empty_and_long_items_are_left_to_the_caller);
}
