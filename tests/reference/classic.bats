#!/usr/bin/env bats
load ../helpers

# beside EXPECTED KEY...: the rows of EXPECTED, their columns renamed want_*, each with the row of
# standard input that has the same keys. A row that is absent is an error.
beside() {
    awk -F '\t' -v OFS='\t' -v keys="${*:2}" '
        function key(  i, joined) { for (i = 1; i <= count; i++) joined = joined "|" $at[name[i]]; return joined }
        BEGIN { count = split(keys, name, " ") }
        FNR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        NR == FNR { got[key()] = $0; next }
        !(key() in got) { print "no row for " key() > "/dev/stderr"; exit 1 }
        { row = got[key()] }
        FNR == 1 { for (i = 1; i <= NF; i++) $i = "want_" $i }
        { print row, $0 }' - "$1"
}

cori() {
    rt-likelihood --model renewal --generation-interval "$1" |
        rt-posterior --prior gamma:5,5 --r-max 60 | rt-summarize --interval equal
}

matches_epiestim() {
    local condition=1 column
    for column in mean median lower upper; do
        condition+=" && (near($column, want_$column, 0.005) || near($column, want_$column, 0.005 * want_$column))"
    done
    holds "$condition"
}

@test "the classic pipeline matches the published R script" {
    need_shared
    cases-clean --select NY,CA,MI,LA "$SHARED/data/wikipedia/state_2020-05-03.csv" |
        cases-smooth --round | rt-likelihood --serial-interval 4 | rt-posterior | rt-summarize |
        beside "$SHARED/expected/classic.tsv" region date |
        holds 'cases == want_smoothed && near(mode, want_mode, 0.011) && near(lower, want_lower, 0.011) && near(upper, want_upper, 0.011)'
}

@test "Cori's method matches EpiEstim on five outbreaks" {
    need_shared
    for name in Flu1918 Flu2009 Measles1861 SARS2003 Smallpox1972; do
        grep -E "^(outbreak|$name)" "$SHARED/expected/epiestim.tsv" >expected
        cases-clean --daily "$SHARED/data/outbreaks/$name.tsv" |
            cori "file:$SHARED/data/outbreaks/$name.interval.tsv" |
            beside expected date | matches_epiestim
    done
}

@test "Cori's method matches EpiEstim with imported cases" {
    need_shared
    cases-clean --daily --keep imported "$SHARED/data/outbreaks/MERS2014.tsv" | cori cori:6.8,4.1 |
        beside "$SHARED/expected/epiestim-imported.tsv" date | matches_epiestim
}
