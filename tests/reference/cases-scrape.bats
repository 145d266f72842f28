#!/usr/bin/env bats
load ../helpers

# same_as_csv FILE FLAG...
same_as_csv() {
    need_shared
    local csv=$SHARED/data/wikipedia/$1
    cases-clean --negative keep "${@:2}" "$csv" >expected
    same "$(pick region <expected | uniq | grep -c '')" 55
    awk -v regions=55 -f "$ROOT/tests/tools/wikipedia-page.awk" "$csv" | cases-scrape --match NY |
        cases-clean --negative keep "${@:2}" | cmp - expected
}

@test "a page made from Wikipedia's state counts gives the same stream as the CSV" {
    same_as_csv state_2020-05-03.csv
}

@test "so does one with blank cells, and dates without a year" {
    same_as_csv ceid_UScases_by_state_2020-03-29.csv --year 2020
}
