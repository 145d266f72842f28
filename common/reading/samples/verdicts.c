#include "reading/samples/verdicts.h"

#include "reading/samples/lab_names.h"
#include "reading/sheet/detection_limit.h"
#include "reading/sheet/words.h"

static const char YES[] = "1 yes y true t ja oui si", NO[] = "0 no n false f nein non";

static bool is_one_of(Text cell, const char *answers) {
    Words words = words_of(cell);
    return word_in(text_of(words.text), answers);
}

bool names_non_detects(const char *name) {
    Words words = words_of(text_of(name));
    return words_include(&words, "nondetect censored") ||
           (words_include(&words, "non not") && words_include(&words, "detect detected")) ||
           ((words_include(&words, "below under unter") || *name == '<') &&
            (names_limit(name) || words_include(&words, "limit detection bg")));
}

static bool names_detects(const char *name) {
    Words words = words_of(text_of(name));
    return words_include(&words, "detect detected") &&
           !words_include(&words, "inhibition control ntc") && !names_non_detects(name);
}

LabVerdict verdict_of(const char *name, Text cell) {
    Text limit;
    if (text_is(cell, "<"))
        return UNDER_VALUE;
    bool undetected = is_below_limit(cell, &limit) || is_one_of(cell, "negative negativ") ||
                      (is_one_of(cell, YES) && names_non_detects(name)) ||
                      (is_one_of(cell, NO) && names_detects(name));
    return undetected ? NOT_DETECTED : MEASURED;
}

bool holds_verdicts(const Sheet *sheet, int column) {
    const char *name = sheet->columns.items[column];
    Words words = words_of(text_of(name));
    bool answered = names_non_detects(name) || names_detects(name);
    if (!answered && (!words_include(&words, "result qualifier detection sign flag") ||
                      words_include(&words, "inhibition control ntc qc")))
        return false;
    bool says_so = answered || !sheet->sample.whole;
    for (size_t i = 0; i < sheet->sample.count; i++) {
        Text cell = record_field(&sheet->sample.rows[i].record, column);
        LabVerdict verdict = verdict_of(name, cell);
        if (verdict == MEASURED && content_of(cell) == HOLDS_NUMBER &&
            !(answered && is_one_of(cell, "0 1")))
            return false;
        says_so |= verdict != MEASURED;
    }
    return says_so;
}
