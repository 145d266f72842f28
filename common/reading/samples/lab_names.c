#include "reading/samples/lab_names.h"

#include "reading/columns/vocabulary.h"
#include "reading/sheet/words.h"

static bool says(const char *name, const char *list) {
    Words words = words_of(text_of(name));
    return words_include(&words, list);
}

static const char AMOUNTS[] = "concentration concentrations conc konzentration concentratie "
                              "concentracion concentrazione copies genkopien copias gc gcl load "
                              "viruslast rna";

/* Whether a word is the prefix run together with an amount, as in 'logcopies' and 'ctvalue'. */
static bool has_prefixed_amount(const Words *words, const char *prefix) {
    size_t length = strlen(prefix);
    Text rest = text_of(words->text);
    for (Text word; text_split(&rest, ' ', &word);) {
        if (!text_starts_with(word, prefix))
            continue;
        Text tail = {word.start + length, word.length - length};
        if (word_in(tail, AMOUNTS) || word_in(tail, "value values wert mean viralload"))
            return true;
    }
    return false;
}

/* Not 'case_ct', which is a count, nor 'reporting_cycle'. */
static bool names_cycles(Text name) {
    Words words = words_of(name);
    return !(senses_of_text(name) & (ABOUT_CASES | SAYS_OUTCOME)) &&
           (words_include(&words, "ct cq cycles") || has_prefixed_amount(&words, "ct") ||
            has_prefixed_amount(&words, "cq") || word_in(text_of(words.text), "cycle cp") ||
            (words_include(&words, "cycle") &&
             words_include(&words, "threshold quantification pcr qpcr value mean")));
}

bool names_detection_limit(const char *name) {
    return says(name, "lod llod mdl nwg nachweisgrenze") || strcmp(name, "dl") == 0 ||
           (says(name, "lo") && says(name, "d")) || /* LoD */
           (says(name, "limit limite threshold") && says(name, "detection detect deteccion"));
}

bool names_limit(const char *name) {
    return names_detection_limit(name) || says(name, "loq lloq bestimmungsgrenze") ||
           (says(name, "lo") && says(name, "q")) ||
           (says(name, "limit limite") && says(name, "quantification quantitation reporting"));
}

bool names_concentration(const char *name) {
    return !(senses_of(name) & (ABOUT_CASES | SAYS_OUTCOME)) &&
           (says(name, AMOUNTS) || names_cycles(text_of(name)) ||
            (says(name, "carga charge carica") && says(name, "viral virale")));
}

bool names_control(const char *name) {
    return says(name, "pmmov crassphage bcov brsv") || (says(name, "pmmo") && says(name, "v"));
}

bool names_replicate(const char *name) {
    Words words = words_of(text_of(name));
    Text rest = text_of(words.text);
    for (Text word; text_split(&rest, ' ', &word);) {
        while (word.length > 0 && is_digit(word.start[word.length - 1]))
            word.length--;
        if (word_in(word, "replicate replikat") ||
            (text_is(word, "rep") && strpbrk(name, "123456789")))
            return true;
    }
    return false;
}

bool names_side_figure(const char *name) {
    if (names_limit(name) || says(name, "limit lower upper ci sd se stderr schranke"))
        return true;
    if (names_concentration(name) || senses_of(name) & ABOUT_CASES ||
        says(name, "per pro por normalised normalized norm weighted adjusted adj corrected"))
        return false;
    return says(name, "coverage covered served population pop inhabitants bev bevolkerung "
                      "einwohner flow volume recovery efficiency inhibition temperature temp ph "
                      "caudal debit debiet durchfluss portata rain rainfall precipitation sites "
                      "plants samples replicates version");
}

bool names_unit(const char *name) {
    return says(name, "unit units einheit unidad unite");
}

bool names_scale(const char *name) {
    return says(name, "scale transformation metric measure");
}

LogScale scale_named(Text name) {
    Words words = words_of(name);
    if (words_include(&words, "ln loge") || has_prefixed_amount(&words, "ln"))
        return SCALE_LOG_E;
    if (words_include(&words, "log2"))
        return SCALE_LOG_2;
    if (words_include(&words, "lg log l10 logarithm") || strstr(words.text, "log10") ||
        has_prefixed_amount(&words, "log"))
        return SCALE_LOG_10;
    return names_cycles(name) ? SCALE_CYCLES : SCALE_UNSTATED;
}

static const char SITES[] = "site sitename plant wwtp wwtf wwtw stp sewershed catchment facility "
                            "station standort klaranlage klaeranlage rwzi awzi edar steu";

bool mentions_site(const char *name) {
    return says(name, SITES);
}

bool names_site(const char *name) {
    Words words = words_of(text_of(name));
    Text rest = text_of(words.text);
    for (Text word; text_split(&rest, ' ', &word);)
        if (!word_in(word, SITES) &&
            !word_in(word, "sample sampling location point treatment wastewater sewage number") &&
            !says_only(senses_of_text(word), SAYS_NAME | SAYS_CODE | SAYS_FILLER, 0))
            return false;
    return words_include(&words, SITES) ||
           (words_include(&words, "sample sampling") && words_include(&words, "location point"));
}
