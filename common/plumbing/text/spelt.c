#include "plumbing/text/spelt.h"

/* For numbers from 0 to 2^51. */
LANEWISE double rounded_down(double x) {
    double nearest = x + 0x1p52 - 0x1p52;
    return nearest - zero_unless(nearest > x, 1);
}

/* It rounds as format_number does. `unit` is 10 to the power of the digits less four. */
LANEWISE void group_digits(Spelt *spelt, double unit) {
    const double *values = spelt->value;
#pragma omp simd
    for (int i = 0; i < VECTOR; i++) {
        bool fits = (values[i] == 0) | ((values[i] >= 1e-3) & (values[i] < 1e4));
        double size = zero_unless(fits, values[i]), whole = (int32_t)size;
        double scale = unit * (1 + zero_unless(size < 1e3, 9) + zero_unless(size < 100, 90) +
                               (zero_unless(size < 10, 900) + zero_unless(size < 1, 9e3)) +
                               (zero_unless(size < 0.1, 9e4) + zero_unless(size < 0.01, 9e5)));
        double decimals = rounded_down((size - whole) * scale + 0.5);
        double twelve = decimals * (1e12 / scale), first = (int32_t)((twelve + 0.5) * 1e-8);
        double eight = twelve - 1e8 * first, second = (int32_t)((eight + 0.5) * 1e-4);
        spelt->whole[i] = (int32_t)(whole - zero_unless(!fits | (decimals >= scale), 1e4));
        spelt->decimals[0][i] = (int32_t)first;
        spelt->decimals[1][i] = (int32_t)second;
        spelt->decimals[2][i] = (int32_t)(eight - 1e4 * second);
    }
}

/* Of a group's four digits, up to the last that is not 0. */
LANEWISE uint32_t used_of(uint32_t digits) {
    return (uint32_t)(digits > 0) + (digits > 0xFF) + (digits > 0xFFFF) + (digits > 0xFFFFFF);
}

LANEWISE void join_groups(Spelt *spelt) {
    enum { ZEROS = 0x30303030 };
#pragma omp simd
    for (int i = 0; i < VECTOR; i++) {
        int32_t whole = spelt->whole[i];
        uint32_t first = four_digits((uint32_t)spelt->decimals[0][i]),
                 second = four_digits((uint32_t)spelt->decimals[1][i]),
                 third = four_digits((uint32_t)spelt->decimals[2][i]);
        uint32_t places = used_of(first | -(uint32_t)((second | third) > 0)) +
                          used_of(second | -(uint32_t)(third > 0)) + used_of(third);
        uint32_t unused = (uint32_t)(whole < 1000) + (whole < 100) + (whole < 10);
        Word head =
            ((Word)'.' << 32 | (four_digits((uint32_t)whole) + ZEROS)) >> (Word)(8 * unused);
        Word decimals = (Word)(second + ZEROS) << 32 | (first + ZEROS), shift = 40 - 8 * unused;
        spelt->front[i] = head | decimals << shift;
        spelt->back[i] = decimals >> (64 - shift) | (Word)(third + ZEROS) << shift;
        spelt->length[i] = (4 - unused + (places > 0) + places) & -(uint32_t)(whole >= 0);
    }
}

VECTORISED static void spell_columns(Spelt *restrict columns, size_t count, double unit) {
    for (size_t i = 0; i < count; i++)
        group_digits(&columns[i], unit);
    for (size_t i = 0; i < count; i++)
        join_groups(&columns[i]);
}

void spell(Spelt *columns, size_t count, int digits) {
    static const double UNITS[] = {1, 10, 1e2, 1e3, 1e4, 1e5, 1e6};
    for (size_t i = 0; i < count; i++)
        columns[i].digits = digits;
    spell_columns(columns, count, UNITS[digits - 4]);
}
