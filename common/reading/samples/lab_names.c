#include "reading/samples/lab_names.h"

#include "reading/columns/vocabulary.h"
#include "reading/sheet/words.h"

static bool says(const char *name, const char *list) {
    Words words = words_of(text_of(name));
    return words_include(&words, list);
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
           says(name, "concentration concentrations conc konzentration concentratie concentracion "
                      "concentrazione copies genkopien copias gc gcl load viruslast rna ct cq "
                      "cycle cycles");
}

bool names_side_figure(const char *name) {
    if (names_limit(name) || says(name, "limit lower upper ci sd se stderr schranke"))
        return true;
    if (names_concentration(name) || senses_of(name) & ABOUT_CASES || says(name, "per pro por"))
        return false;
    return says(name, "coverage covered served population pop inhabitants bev bevolkerung "
                      "einwohner flow volume recovery efficiency inhibition temperature temp ph "
                      "rain rainfall precipitation sites plants samples replicates version");
}

bool names_unit(const char *name) {
    return says(name, "unit units einheit unidad unite");
}

LogScale scale_named(Text name) {
    Words words = words_of(name);
    if (words_include(&words, "ln loge"))
        return SCALE_LOG_E;
    if (words_include(&words, "log2"))
        return SCALE_LOG_2;
    if (words_include(&words, "lg log logarithm") || strstr(words.text, "log10"))
        return SCALE_LOG_10;
    bool counted = senses_of_text(name) & (ABOUT_CASES | SAYS_OUTCOME); /* case_ct */
    return !counted && words_include(&words, "ct cq cycle cycles") ? SCALE_CYCLES : SCALE_UNSTATED;
}

bool names_site(const char *name) {
    static const char SITES[] = "site sitename plant wwtp wwtf wwtw stp sewershed catchment "
                                "facility station standort klaranlage klaeranlage rwzi awzi edar";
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
