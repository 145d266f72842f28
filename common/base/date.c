#include "base/date.h"

#include "base/number.h"

/* The conversions count years from March, which puts the leap day last. */
enum { DAYS_IN_400_YEARS = 146097, DAYS_TO_1970 = 719468 };

static int days_in_month(int year, int month) {
    static const int DAYS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return DAYS[month - 1] + (month == 2 && leap);
}

static int days_before_year(int year) {
    return 365 * year + year / 4 - year / 100 + year / 400;
}

static int days_before_month(int months_since_march) {
    return (153 * months_since_march + 2) / 5;
}

bool civil_to_day(Civil civil, int *day) {
    if (civil.year < 1 || civil.year > 9999 || civil.month < 1 || civil.month > 12 ||
        civil.day < 1 || civil.day > days_in_month(civil.year, civil.month))
        return false;
    *day = days_before_year(civil.year - (civil.month <= 2)) +
           days_before_month((civil.month + 9) % 12) + civil.day - 1 - DAYS_TO_1970;
    return true;
}

Civil day_to_civil(int day) {
    int days = day + DAYS_TO_1970;
    int year = (int)(400 * (int64_t)days / DAYS_IN_400_YEARS) + 1;
    while (days_before_year(year) > days)
        year--;
    days -= days_before_year(year);
    int months = (5 * days + 2) / 153;
    return (Civil){year + (months >= 10), (months + 2) % 12 + 1,
                   days - days_before_month(months) + 1};
}

int weekday_of(int day) {
    return (day % 7 + 10) % 7; /* 1970-01-01 was a Thursday */
}

/* The value of `count` digits, or -1. */
static int read_digits(const char *c, size_t count) {
    int value = 0;
    for (size_t i = 0; i < count; i++) {
        if (c[i] < '0' || c[i] > '9')
            return -1;
        value = 10 * value + (c[i] - '0');
    }
    return value;
}

bool parse_date(Text text, Date *date) {
    const char *c = text.start;
    date->numbered = text.length != 10;
    if (!date->numbered) {
        Civil civil = {read_digits(c, 4), read_digits(c + 5, 2), read_digits(c + 8, 2)};
        return c[4] == '-' && c[7] == '-' && civil_to_day(civil, &date->day);
    }
    bool negative = text.length > 0 && *c == '-';
    size_t digits = text.length - negative;
    int magnitude = digits >= 1 && digits <= 8 ? read_digits(c + negative, digits) : -1;
    date->day = negative ? -magnitude : magnitude;
    return magnitude >= 0 && magnitude <= MOST_DAY_NUMBER;
}

static char *put_pair(char *out, int value) {
    *out++ = (char)('0' + value / 10 % 10);
    *out++ = (char)('0' + value % 10);
    return out;
}

char *format_date(char *out, Date date) {
    if (date.numbered) {
        out = format_integer(out, date.day);
    } else {
        Civil civil = day_to_civil(date.day);
        out = put_pair(put_pair(out, civil.year / 100), civil.year);
        *out++ = '-';
        out = put_pair(out, civil.month);
        *out++ = '-';
        out = put_pair(out, civil.day);
    }
    *out = '\0';
    return out;
}
