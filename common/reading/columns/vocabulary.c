#include "reading/columns/vocabulary.h"

#include "base/memory.h"
#include "reading/sheet/words.h"

enum {
    SHORTEST_STEM = 3, /* of a compound such as "newcases" */
    SLOTS = 2048       /* several times the number of words */
};

/* Words are as words_of gives them: lower case, without accents. */
static const struct {
    Senses senses;
    const char *words;
} VOCABULARY[] = {
    {SAYS_CASES, "cases case casos caso casi cas falle faelle fall fallzahl gevallen tilfeller "
                 "przypadki infections infektionen erkrankungen"},
    {SAYS_COUNT | SAYS_NEW, "incidence"}, /* often a rate, so any other name goes first */
    {SAYS_GROUP, "age sex gender"},
    {SAYS_POSITIVE, "confirmed confirm conf confirmados confirmes confirmati bestatigt bestatigte "
                    "positive positives positivi positivos positifs pos infected infizierte "
                    "contagios nakazenych notifications onsets"},
    {SAYS_COUNT, "count counts number num n value anzahl aantal antal nombre numero nb pocet"},
    {SAYS_OTHER_MEASURE | SAYS_OUTCOME,
     "deaths death dead died deceased fatalities deces deceduti morti fallecidos muertes obitos "
     "defunciones todesfalle todesfaelle todesfall tote verstorben verstorbene overleden "
     "mortes doden avlidna dode dodsfald kuolemat zgony umrti muertos fallecimientos decessi "
     "recovered recoveries rec cured vylecenych recuperados guariti gueris genesen genesene active "
     "activos aktive tests tested testing tamponi pruebas testes hospitalized hospitalised "
     "hospitalizations hospitalisations hospitalizados admissions discharged discharges icu uci "
     "ventilated "
     "vaccinated vaccinations doses"},
    {SAYS_OTHER_MEASURE | SAYS_RATE,
     "rate percent pct ratio average avg mean median smoothed rolling moving"},
    /* A lone column with one of these is still read, with a note. */
    {SAYS_UNKNOWN | SAYS_RATE, "rates percentage proportion prop share prevalence positivity "
                               "concentration 100k tasa taux taxa tasso inzidenz anteil"},
    {SAYS_OTHER_MEASURE,
     "negative negatives pending probable suspected hospital hosp population pop per lower upper "
     "imported local admitted severe critical current open closed resolved "
     "temperature temp humidity rainfall lat latitude lon lng longitude"},
    {SAYS_REMARK, "source sources ref refs reference references note notes comment comments remark "
                  "remarks link links url fuente fuentes fonte fonti fontes notas quelle quellen "
                  "anmerkungen bron referencia referencias"},
    {SAYS_UNKNOWN | SAYS_KIND,
     "type level kind tipo metric indicator signal measure variable unit target"},
    {SAYS_NEW, "new daily newly increase incident neu neue nuevos nuevo novos nuovi "
               "nouveaux nieuwe nya nye diarios quotidien prirustkovy today delta"},
    {SAYS_CUMULATIVE,
     "cumulative kumulativni cumulated cum cumul ncumul cml cumules accumulated acumulado "
     "acumulados kumuliert kumulativ kumulierte cumulatief running"},
    {SAYS_TOTAL, "total totals tot totale totali totales totaal totalt gesamt insgesamt summe sum "
                 "all overall"},
    {SAYS_DATE, "date dates datum data fecha dato datetime time timestamp dt period"},
    {SAYS_DAY, "day days jour dia giorno tag dag t"},
    {SAYS_MONTH, "month mois mes mese monat maand"},
    {SAYS_YEAR, "year annee ano anno jahr jaar"},
    {SAYS_START,
     "start starting beginning begin commencing from von desde debut inicio ini weekstart"},
    {SAYS_END, "end ending ended fin to until bis hasta"},
    {SAYS_UPDATE, "update updated checked modified created extracted retrieved"},
    {SAYS_NAME, "name names nom denominazione naam navn lib libelle label"},
    {SAYS_CODE, "code codice codigo cod id iso iso2 iso3 abbr abbreviation sigla key"},
    {SAYS_ROW, "index row unnamed x 0"},
    {SAYS_FILLER,
     "of the and or de di del der van covid covid19 19 sars cov 2 coronavirus lab "
     "laboratory reported reporting report rep epi mmwr weekly grand union territories territory"},
    {SAYS_PLACE << TOWN, "city town municipality municipio commune comune comuna gemeente "
                         "gemeinde kommun kommune borough"},
    {SAYS_PLACE << COUNTY, "county counties admin2 adm2 district distrito landkreis kreis bezirk"},
    {SAYS_PLACE << AREA, "location area place geography geo entity jurisdiction"},
    {SAYS_PLACE << AREA | SAYS_CODE, "fips geoid"},
    {SAYS_PLACE << STATE, "state states province provincia provincie prefecture canton kanton "
                          "bundesland estado admin1 adm1 departement departamento oblast"},
    {SAYS_PLACE << REGION, "region regions regione regio regiao"},
    {SAYS_PLACE << COUNTRY, "country countries nation pais pays admin0 adm0"},
};

typedef struct {
    Text word;
    Senses senses;
} Slot;

/* The slot that holds the word, or the empty one where it belongs. */
static Slot *slot_of(Slot *slots, Text word) {
    for (uint64_t at = text_hash(word);; at++)
        if (!slots[at % SLOTS].senses || text_equal(slots[at % SLOTS].word, word))
            return &slots[at % SLOTS];
}

/* Hashed on first use, for a table may have thousands of columns. */
static Senses look_up(Text word) {
    static Slot slots[SLOTS];
    static size_t hashed;
    for (; hashed < LENGTH(VOCABULARY); hashed++) {
        Text rest = text_of(VOCABULARY[hashed].words);
        for (Text known; text_split(&rest, ' ', &known);)
            *slot_of(slots, known) = (Slot){known, VOCABULARY[hashed].senses};
    }
    return slot_of(slots, word)->senses;
}

static Senses senses_of_word(Text word) {
    Senses senses = look_up(word);
    for (size_t cut = SHORTEST_STEM; !senses && cut + SHORTEST_STEM <= word.length; cut++) {
        Senses head = look_up((Text){word.start, cut});
        Senses tail = look_up((Text){word.start + cut, word.length - cut});
        if (head && tail)
            senses = head | tail;
        else if (text_is((Text){word.start + cut, word.length - cut}, "datum"))
            senses = SAYS_DATE | SAYS_UNKNOWN;
    }
    return senses ? senses : SAYS_UNKNOWN;
}

/* The levels of 'adm_1_name' and 'admin 2' are one word. */
static void join_admin_level(Words *words) {
    char *space = strchr(words->text, ' ');
    if (space && is_digit(space[1]) &&
        word_in((Text){words->text, (size_t)(space - words->text)}, "adm admin"))
        memmove(space, space + 1, strlen(space));
}

Senses senses_of(const char *name) {
    return senses_of_text(text_of(name));
}

Senses senses_of_text(Text name) {
    Words words = words_of(name);
    join_admin_level(&words);
    Text rest = text_of(words.text);
    Senses senses = 0;
    for (Text word; text_split(&rest, ' ', &word);) {
        Senses more = senses_of_word(word);
        senses |= senses >= SAYS_PLACE ? more & (SAYS_PLACE - 1) : more;
    }
    return senses;
}

bool is_total(Text text) {
    if (text.length > 0 && strchr("=+@-", *text.start)) /* @SUM(A1) */
        return false;
    Words words = words_of(text);
    Text rest = text_of(words.text), first;
    text_split(&rest, ' ', &first);
    const char *last = strrchr(words.text, ' ');
    return word_in(first,
                   "total totals totale totaal totalt subtotal gesamt insgesamt summe sum") ||
           (last && strcmp(last, " total") == 0);
}

bool is_everyone(Text text) {
    Words words = words_of(text);
    Text first = {words.text, strcspn(words.text, " ")};
    return is_total(text) || word_in(text, "0+ 00+") ||
           word_in(first,
                   "all both overall everyone persons alle tous tout todos todas tutti ambos");
}

bool names_rate(Text name) {
    Words words = words_of(name);
    bool per_people = words_include(&words, "per pro por") &&
                      words_include(&words, "capita million thousand 100 1000 10000 100000 1m");
    return per_people || senses_of_text(name) & SAYS_RATE || memchr(name.start, '%', name.length);
}

/* Not Cape Cod or Key West. */
bool names_code(const char *name) {
    Words words = words_of(text_of(name));
    const char *space = strrchr(words.text, ' ');
    return word_in(text_of(space ? space + 1 : words.text),
                   "code id fips geoid uid uuid zip postcode codice codigo") ||
           (space && word_in((Text){words.text, strcspn(words.text, " ")},
                             "code id cod codice codigo iso fips"));
}

bool names_start(const char *name) {
    return senses_of(name) & SAYS_START || same_words(text_of(name), text_of("week of")) ||
           same_words(text_of(name), text_of("w/c"));
}

bool names_report_date(const char *name) {
    Words words = words_of(text_of(name));
    return same_words(text_of(name), text_of("as of")) ||
           words_include(&words, "report reported reporting rep notification notified published "
                                 "publication issue confirmation confirmed received entered "
                                 "meldedatum notificacion notifica declaration");
}
