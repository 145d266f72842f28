#!/usr/bin/env bats
load ../helpers

study() {
    make --silent -C "$ROOT/examples/county-study" "$@"
}

@test "the study recovers the effects that its simulation put in, and draws them" {
    study OUT="$PWD/out"
    awk -F '\t' -v OFS='\t' 'NR == FNR { truth[$1, $2, $3] = $4; next }
        ($1, $2, $3) in truth { print $0, truth[$1, $2, $3] }' \
        out/simulated/truth.tsv out/effects.tsv >compared
    same "$(wc -l <compared)" 9
    holds 'near(estimate, truth, 3 * cluster_se)' 'kind == "fixed"' <compared
    holds 'near(estimate / truth, 1, 0.12)' 'kind == "cumulative"' <compared
    holds 'lower < 0.00005 && 0.00005 < upper && lower > 0' 'term == "density"' <out/r0-effects.tsv
    grep -q distancing out/effects.svg
    grep -q sim-80 out/r0.svg
}

@test "the study takes the user's files, follows a changed variable, and keeps no failed result" {
    study OUT="$PWD/out" "$PWD/out/effects.tsv"
    cut -f 3 out/simulated/counts.tsv | paste out/simulated/daily.tsv - | tr '\t' , >panel.csv
    cp out/simulated/counties.tsv .
    own=(OUT="$PWD/own" COUNTS="$PWD/panel.csv" COUNTIES="$PWD/counties.tsv" "$PWD/own/effects.tsv")
    study "${own[@]}"
    cmp own/effects.tsv out/effects.tsv
    refuses 2 "no column 'altitude'" study "${own[@]}" FIXED=altitude
    [[ ! -e own/effects.tsv ]]
}
