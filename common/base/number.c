#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { EXACT_DIGITS = 15, EXACT_POWER = 22, LONGEST_NUMBER = 400 };

static const double POWERS[EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

/* Exponents and long mantissas. strtod alone would also take hexadecimal, "inf" and spaces. */
static bool parse_unusual(Text text, double *value) {
    char copy[LONGEST_NUMBER];
    if (text.length >= sizeof copy)
        return false;
    memcpy(copy, text.start, text.length);
    copy[text.length] = '\0';
    if (strspn(copy, "0123456789+-.eE") != text.length)
        return false;
    char *end;
    *value = strtod(copy, &end);
    return end == copy + text.length && isfinite(*value);
}

bool parse_number(Text text, double *value) {
    if (text.length == 0)
        return false;
    const char *c = text.start, *end = c + text.length, *point = NULL;
    bool negative = *c == '-';
    uint64_t mantissa = 0;
    int digits = 0;
    for (c += negative; c < end; c++) {
        unsigned digit = (unsigned)(*c - '0');
        if (digit < 10 && digits++ < EXACT_DIGITS)
            mantissa = 10 * mantissa + digit;
        else if (*c == '.' && !point)
            point = c;
        else
            return parse_unusual(text, value);
    }
    /* Both operands are exact, so the quotient is correctly rounded (Clinger 1990). */
    double magnitude = point ? (double)mantissa / POWERS[end - point - 1] : (double)mantissa;
    *value = negative ? -magnitude : magnitude;
    return digits > 0;
}

/* Writes the last `count` digits of `value`, with leading zeros. */
static char *put_digits(char *out, uint64_t value, int count) {
    static const char PAIRS[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    int left = count;
    for (; left >= 2; left -= 2, value /= 100)
        memcpy(out + left - 2, PAIRS + 2 * (value % 100), 2);
    if (left)
        *out = (char)('0' + value % 10);
    return out + count;
}

static int count_digits(uint64_t value) {
    int count = 1;
    for (; value >= 10; value /= 10)
        count++;
    return count;
}

char *format_integer(char *out, int64_t value) {
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    if (value < 0)
        *out++ = '-';
    return put_digits(out, magnitude, count_digits(magnitude));
}

/* The same as "%.*e" without its trailing zeros, for a positive value. */
static char *format_scientific(char *out, double value, int digits) {
    int exponent = (int)floor(log10(value));
    if (abs(exponent) > 290) /* 10^-exponent would lose precision or overflow */
        return out + snprintf(out, NUMBER_SIZE - 1, "%.*g", digits, value);
    double mantissa = round(value * pow(10, digits - 1 - exponent)) / POWERS[digits - 1];
    if (mantissa >= 10) {
        mantissa /= 10;
        exponent++;
    }
    out = format_integer(out, (int64_t)mantissa);
    *out++ = '.';
    out = put_digits(out, (uint64_t)llround(mantissa * POWERS[digits - 1]), digits - 1);
    while (out[-1] == '0')
        out--;
    out -= out[-1] == '.';
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    return put_digits(out, (uint64_t)abs(exponent), abs(exponent) < 100 ? 2 : 3);
}

char *format_number(char *out, double value, int digits) {
    if (!isfinite(value)) {
        *out++ = 'N';
        *out++ = 'A';
        return out;
    }
    if (value < 0)
        *out++ = '-';
    value = fabs(value);
    if (value >= 1e15 || (value < 1e-4 && value > 0))
        return format_scientific(out, value, digits);

    int64_t whole = (int64_t)value;
    if ((double)whole == value)
        return format_integer(out, whole);
    int decimals = whole ? digits - count_digits((uint64_t)whole)
                         : digits + (value < 0.1) + (value < 0.01) + (value < 0.001);
    if (decimals <= 0)
        return format_integer(out, llround(value));
    double scaled = (value - (double)whole) * POWERS[decimals] + 0.5;
    if (scaled >= POWERS[decimals])
        return format_integer(out, whole + 1);
    out = format_integer(out, whole);
    if (scaled < 1)
        return out;
    *out++ = '.';
    out = put_digits(out, (uint64_t)(int64_t)scaled, decimals);
    while (out[-1] == '0')
        out--;
    return out;
}
