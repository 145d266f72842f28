#include "reading/sheet/detection_limit.h"

#include "base/memory.h"
#include "reading/sheet/words.h"

enum { LONGEST_PHRASE = 40 };

static const char LIMITS[] = "lod loq lloq llod mdl dl ld lq detection quantification quantitation";

static bool take_sign(Text *text, const char *const *signs) {
    for (; *signs; signs++)
        if (text_starts_with(*text, *signs)) {
            size_t length = strlen(*signs);
            *text = text_trim((Text){text->start + length, text->length - length});
            return true;
        }
    return false;
}

static bool says_undetected(Text text, bool has_sign) {
    static const char *const PHRASES[] = {"nd",           "n d",        "bdl",          "blod",
                                          "bloq",         "blq",        "not detected", "nondetect",
                                          "non detect",   "undetected", "non detected", "no detect",
                                          "undetectable", "below limit"};
    Words words = words_of(text);
    for (size_t i = 0; i < LENGTH(PHRASES); i++)
        if (strcmp(words.text, PHRASES[i]) == 0)
            return true;
    bool below = has_sign || words_include(&words, "below under");
    return below && (words_include(&words, LIMITS) ||
                     (words_include(&words, "lo") && words_include(&words, "d q"))); /* LoD */
}

bool is_below_limit(Text text, Text *limit) {
    if (text.length == 0 || text.length > LONGEST_PHRASE || is_digit(*text.start))
        return false;
    static const char *const SIGNS[] = {"<=", "<", "≤", NULL};
    bool has_sign = take_sign(&text, SIGNS);
    bool has_figure = has_sign && text.length > 0 && (is_digit(*text.start) || *text.start == '.');
    *limit = has_figure ? text : text_of("0");
    return has_figure || says_undetected(text, has_sign);
}

bool is_past_last_cycle(Text text, Text *limit) {
    if (text.length == 0 || text.length > LONGEST_PHRASE || is_digit(*text.start))
        return false;
    static const char *const SIGNS[] = {">=", ">", "≥", NULL};
    if (take_sign(&text, SIGNS)) {
        *limit = text;
        return text.length > 0 && is_digit(*text.start);
    }
    Words words = words_of(text);
    if (is_below_limit(text, limit))
        return text_is(*limit, "0");
    *limit = text_of("0");
    return word_in(text_of(words.text), "undetermined undet negative neg") ||
           (words_include(&words, "no") && words_include(&words, "ct cq amplification"));
}
