#include "reading/sheet/date_spelling.h"

#include <math.h>

#include "base/memory.h"
#include "plumbing/text/number_text.h"
#include "reading/sheet/date_pattern.h"
#include "reading/sheet/words.h"

enum {
    LONGEST_DATE = 64,
    LONGEST_LOOSE_TIME = 6, /* " 10 PM", with no colon to tell it by */
    SECONDS_A_DAY = 86400,
    SHORTEST_MONTH_NAME = 3
};

/* English, German, French, Spanish, Italian, Portuguese and Dutch, as words_of gives them. */
static const char *const MONTHS[] = {
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
};
static const char PASSED_OVER[] = "st nd rd th er of de del 年 月 日 년 월 일";
static const char WEEKDAYS[] =
    "mon tue tues wed thu thur thurs fri sat sun "
    "monday tuesday wednesday thursday friday saturday sunday mo di mi do fr sa so montag "
    "dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi "
    "samedi dimanche lunes martes miercoles jueves viernes sabado domingo";
static const char WEEK_WORDS[] = "w wk week kw";

bool is_weekday_name(Text word) {
    return word_in(word, WEEKDAYS);
}

/* The month whose name starts with `word`, or 0 if there is not exactly one. */
static int month_named(Text word) {
    int found = 0;
    for (int month = 1; month <= 12 && word.length >= SHORTEST_MONTH_NAME; month++) {
        Text rest = text_of(MONTHS[month - 1]);
        for (Text name; text_split(&rest, ' ', &name);) {
            if (name.length < word.length || memcmp(name.start, word.start, word.length) != 0)
                continue;
            if (found && found != month)
                return 0;
            found = month;
        }
    }
    return found;
}

typedef struct {
    int values[3], digits[3], count;
    int month;         /* 0 unless it is named */
    bool month_marked; /* by the M of 2021M03 */
    int week_at;       /* how many numbers came before a word for "week"; -1 without one */
} Parts;

static bool is_letter(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c & 0x80;
}

static bool add_word(Parts *parts, Text text) {
    Words words = words_of(text);
    Text word = text_of(words.text);
    if (word_in(word, WEEK_WORDS)) {
        parts->week_at = parts->count;
        return true;
    }
    if (text_is(word, "m") && parts->count == 1 && parts->digits[0] == 4) {
        parts->month_marked = true;
        return true;
    }
    int month = parts->month ? 0 : month_named(word);
    parts->month += month;
    return month || word_in(word, PASSED_OVER) || is_weekday_name(word);
}

static bool starts_time(const Parts *parts, const char *c, const char *end) {
    bool dated =
        parts->count + (parts->month > 0) >= 3 || (parts->count == 1 && parts->digits[0] == 8);
    if (dated && *c == ':') /* as SAS writes it */
        return true;
    if (dated && *c == 'T')
        return c + 1 < end && is_digit(c[1]);
    if (dated && (*c == 'Z' || *c == '+' ||
                  (*c == ' ' && end - c <= LONGEST_LOOSE_TIME && is_letter(end[-1]))))
        return true;
    size_t digits = c + 1 < end && is_digit(c[1]) ? 2 : 1;
    return parts->count > 0 && is_digit(*c) && c + digits < end && c[digits] == ':';
}

/* date(1) and Java put the year after the time: Mon Mar 1 10:00:00 UTC 2021. */
static void add_late_year(Parts *parts, Text time) {
    enum { YEAR_DIGITS = 4 };
    if (!parts->month || parts->count != 1 || time.length <= YEAR_DIGITS)
        return;
    Text year = {time.start + time.length - YEAR_DIGITS, YEAR_DIGITS};
    double value;
    if (year.start[-1] == ' ' && is_digit(*year.start) && parse_number(year, &value) &&
        value < 1e4) {
        parts->values[parts->count] = (int)value;
        parts->digits[parts->count++] = YEAR_DIGITS;
    }
}

static bool split_parts(Text text, Parts *parts) {
    *parts = (Parts){.week_at = -1};
    const char *c = text.start, *end = c + text.length;
    c += text.length > 1 && (*c | 0x20) == 'x' && is_digit(c[1]); /* R's way to make it a name */
    while (c < end && !starts_time(parts, c, end)) {
        const char *start = c;
        if (is_digit(*c)) {
            int value = 0;
            for (; c < end && is_digit(*c) && c - start < 9; c++)
                value = 10 * value + (*c - '0');
            if (parts->count == 3 || c - start == 9)
                return false;
            parts->values[parts->count] = value;
            parts->digits[parts->count++] = (int)(c - start);
        } else if (is_letter(*c)) {
            while (c < end && is_letter(*c))
                c++;
            if (!add_word(parts, (Text){start, (size_t)(c - start)}))
                return false;
        } else if (!strchr("-/., _'()", *c++)) {
            return false;
        }
    }
    add_late_year(parts, (Text){c, (size_t)(end - c)});
    return parts->count > 0;
}

static Spelling dated(int form, int first, int second, const Parts *parts, int year_at) {
    bool full = parts->digits[year_at] == 4;
    return (Spelling){full && form == SPELLED_NAMED ? SPELLED_IN_FULL : form, first, second,
                      parts->values[year_at]};
}

/* The parts' sizes as decimal digits: 4 for a year, 2 for one or two digits, and else 9. */
static int pattern_of(const Parts *parts) {
    int pattern = 0;
    for (int i = 0; i < parts->count; i++) {
        bool year = parts->digits[i] == 4 && parts->values[i] >= 1000;
        pattern = 10 * pattern + (year ? 4 : parts->digits[i] <= 2 ? 2 : 9);
    }
    return pattern;
}

static bool spell_week(const Parts *parts, Spelling *spelling) {
    const int *n = parts->values, pattern = pattern_of(parts);
    if (parts->week_at == 1 && (pattern == 42 || pattern == 422))
        *spelling = (Spelling){SPELLED_WEEK, n[1], n[2], n[0]};
    else if (parts->week_at == 0 && (pattern == 24 || pattern == 2))
        *spelling = (Spelling){SPELLED_WEEK, n[0], 0, pattern == 2 ? NO_YEAR : n[1]};
    else
        return false;
    return parts->month == 0;
}

static bool spell_named(const Parts *parts, Spelling *spelling) {
    const int *n = parts->values, pattern = pattern_of(parts);
    if (pattern == 4)
        *spelling = (Spelling){SPELLED_MONTH, parts->month, 0, n[0]};
    else if (pattern == 2)
        *spelling = (Spelling){SPELLED_NAMED, n[0], parts->month, NO_YEAR};
    else if (pattern == 42)
        *spelling = dated(SPELLED_NAMED, n[1], parts->month, parts, 0);
    else if (pattern == 24 || (pattern == 22 && parts->digits[1] == 2))
        *spelling = dated(SPELLED_NAMED, n[0], parts->month, parts, 1);
    else
        return false;
    return true;
}

static bool spell_numeric(Text text, const Parts *parts, Spelling *spelling) {
    const int *n = parts->values, pattern = pattern_of(parts);
    /* 3,4 and 3 4 are no dates. */
    bool paired = memchr(text.start, '/', text.length) || memchr(text.start, '-', text.length) ||
                  text.start[text.length - 1] == '.' || text.start[text.length - 1] & 0x80;
    if (pattern == 422)
        *spelling = (Spelling){SPELLED_IN_FULL, n[2], n[1], n[0]};
    else if (pattern == 224 || (pattern == 222 && parts->digits[2] == 2))
        *spelling = (Spelling){SPELLED_NUMERIC, n[0], n[1], n[2]};
    else if (pattern == 22 && paired)
        *spelling = (Spelling){SPELLED_NUMERIC, n[0], n[1], NO_YEAR};
    else if (pattern == 42 && paired)
        *spelling = (Spelling){SPELLED_PERIOD, n[1], 0, n[0]};
    else if (pattern == 24 && paired && n[0] >= 1 && n[0] <= 12 && n[1] >= 1900 && n[1] < 2100)
        *spelling = (Spelling){SPELLED_MONTH, n[0], 0, n[1]};
    else if (parts->count == 1 && parts->digits[0] == 8)
        *spelling = (Spelling){SPELLED_NUMBER, n[0], 0, NO_YEAR};
    else
        return false;
    return true;
}

static bool spell_number(double value, Spelling *spelling) {
    if (value >= 1e12 && value < 4e12) /* milliseconds from 2001 to 2096 */
        value /= 1000;
    if (value >= 1e9 && value < 4e9) {
        *spelling = (Spelling){SPELLED_UNIX, (int)(value / SECONDS_A_DAY), 0, NO_YEAR};
        return true;
    }
    bool timed_serial = value >= 1e4 && value < 1e5; /* its fraction is the time of day */
    if (fabs(value) >= 1e8 || (value != floor(value) && !timed_serial))
        return false;
    *spelling = (Spelling){SPELLED_NUMBER, (int)value, 0, NO_YEAR};
    return true;
}

/* "10-16 Jan" and "Jan 10-16" are a week, and not a day in 2016. */
static bool is_range_of_days(Text text, const Parts *parts) {
    bool dashed_pair = false, spaced_word = false;
    for (size_t i = 1; i + 1 < text.length; i++) {
        char before = text.start[i - 1], after = text.start[i + 1];
        dashed_pair |= text.start[i] == '-' && is_digit(before) && is_digit(after);
        spaced_word |= text.start[i] == ' ' && (is_letter(before) || is_letter(after));
    }
    return pattern_of(parts) == 22 && dashed_pair && spaced_word;
}

bool scan_spelling(Text text, Spelling *spelling) {
    if (text.length == 0 || text.length > LONGEST_DATE)
        return false;
    text = without_footnote_marks(text);
    double value;
    bool dashed = text.length > 4 && text.start[4] == '-'; /* spares ISO dates the attempt */
    if (!dashed && parse_number(text, &value))
        return spell_number(value, spelling);
    Parts parts;
    if (!split_parts(text, &parts))
        return false;
    if (parts.month_marked) {
        *spelling = (Spelling){SPELLED_MONTH, parts.values[1], 0, parts.values[0]};
        return pattern_of(&parts) == 42;
    }
    if (parts.week_at >= 0)
        return spell_week(&parts, spelling);
    return parts.month ? !is_range_of_days(text, &parts) && spell_named(&parts, spelling)
                       : spell_numeric(text, &parts, spelling);
}

static bool is_whole_date(Text text) {
    Spelling spelling;
    if (!scan_spelling(text, &spelling))
        return false;
    return spelling.form == SPELLED_NUMBER
               ? is_coded_date(spelling)
               : spelling.form <= SPELLED_NUMERIC && spelling.year != NO_YEAR;
}

bool split_date_range(Text text, Text *first, Text *last) {
    enum { SHORTEST_WHOLE_DATE = 6 }; /* 1/1/24 */
    static const char *const JOINTS[] = {"/", "--",   "-",     "–",    "—",    "..",  "_",
                                         "~", " to ", " bis ", " au ", " al ", " a ", " t/m "};
    if (text.length > 2 * LONGEST_DATE)
        return false;
    for (size_t at = SHORTEST_WHOLE_DATE; at + SHORTEST_WHOLE_DATE < text.length; at++) {
        Text rest = {text.start + at, text.length - at};
        for (size_t i = 0; i < LENGTH(JOINTS); i++) {
            if (*rest.start != *JOINTS[i] || !text_starts_with(rest, JOINTS[i]))
                continue;
            size_t joint = strlen(JOINTS[i]);
            Text before = text_trim((Text){text.start, at});
            Text after = text_trim((Text){rest.start + joint, rest.length - joint});
            if (is_whole_date(before) && is_whole_date(after)) {
                *first = before;
                *last = after;
                return true;
            }
        }
    }
    return false;
}

bool scan_month(Text text, Spelling *spelling) {
    Words words = words_of(without_footnote_marks(text));
    int month = month_named(text_of(words.text));
    *spelling = (Spelling){SPELLED_MONTH, month, 0, NO_YEAR};
    if (month)
        return true;
    if (!scan_spelling(text, spelling))
        return false;
    Parts parts;
    if (spelling->year != NO_YEAR || spelling->form == SPELLED_NUMBER || !split_parts(text, &parts))
        return true;
    if (spelling->form == SPELLED_NAMED && parts.digits[0] == 2)
        *spelling = (Spelling){SPELLED_MONTH, parts.month, 0, parts.values[0]};
    else if (spelling->form == SPELLED_NUMERIC && parts.digits[1] == 2)
        *spelling = (Spelling){SPELLED_MONTH, parts.values[0], 0, parts.values[1]};
    return true;
}

bool is_coded_date(Spelling spelling) {
    int n = spelling.first;
    return spelling.form == SPELLED_UNIX || (spelling.form == SPELLED_NUMBER && n >= 19000101 &&
                                             n <= 21001231 && n / 100 % 100 <= 12 && n % 100 <= 31);
}

bool scan_formatted(Text text, const char *format, Spelling *spelling) {
    char copy[LONGEST_DATE + 1];
    if (text.length == 0 || text.length > LONGEST_DATE)
        return false;
    memcpy(copy, text.start, text.length);
    copy[text.length] = '\0';
    Civil date;
    const char *rest = match_date_pattern(copy, format, &date);
    if (!rest || (*rest && !(strchr("T ", *rest) && strchr(rest, ':'))))
        return false;
    *spelling = (Spelling){SPELLED_IN_FULL, date.day, date.month, date.year};
    if (date.year == NOT_IN_PATTERN)
        *spelling = (Spelling){SPELLED_NAMED, date.day, date.month, NO_YEAR};
    return date.year == NOT_IN_PATTERN || date.year >= 1000;
}
