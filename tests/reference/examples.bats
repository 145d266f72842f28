#!/usr/bin/env bats
load ../helpers

@test "four-states sees the New York Times' states grow in March 2020" {
    need_shared
    make --silent -C "$ROOT/examples/four-states" OUT="$PWD/out" COUNTS="$SHARED/data/nyt/us-states.csv.gz" \
        REGIONS='California;Louisiana;Michigan;New York' CLEAN_FLAGS='--to 2020-03-25'
    same "$(wc -l <out/latest.tsv)" 5
    holds 'lower > 1' <out/latest.tsv
    grep -q 'New York' out/outlook.svg
}

@test "all-counties gives the bytes of one process on the New York Times' counties" {
    skip_if_sanitized
    need_shared
    need_command parallel
    make --silent -C "$ROOT/examples/all-counties" compare OUT="$PWD/out" PARALLEL_FLAGS='--jobs 2' \
        COUNTS="$SHARED/data/nyt/us-counties.csv.gz"
    (($(wc -l <out/parts/list) > 25))
}
