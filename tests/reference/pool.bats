#!/usr/bin/env bats
# --pool on files as they were published.
load ../helpers

@test "the NYT counties are pooled by state straight from the file" {
    skip_if_sanitized
    need_shared
    rt-estimate --disease covid --pool state --latest "$SHARED/data/nyt/us-counties.csv.gz" >pooled
    holds 'state == "Vermont" && pool_weight > 0.5' 'region == "Orange, Vermont"' <pooled
}

@test "in California's file, the state is not pooled with its own counties" {
    need_shared
    cases-clean --daily --region-column area --cases-column cases --duplicates last --to 2020-08-31 \
        "$SHARED/data/county/ca_covid19cases_test.csv.gz" |
        rt-estimate --disease covid --pool all --latest | holds '(pool_weight == 0) == (region == "California")' 'region ~ /^(California|Inyo)$/'
}

@test "in five states' JHU counties with under 10 cases a day, pooled estimates foretell growth better" {
    skip_if_sanitized
    need_shared
    [[ -n ${PYTHON:-} ]] || skip "python3-numpy is not installed"
    cases-clean "$SHARED/data/jhu/time_series_covid19_confirmed_US.csv.gz" |
        awk -F '\t' 'NR == 1 || $1 ~ /, (Ohio|Tennessee|Virginia|Wisconsin|North Carolina)$/' >counts
    "$PYTHON" -B "$ROOT/tests/accuracy/foretell.py" counts 2020-07-15 2020-09-01 2020-10-20 |
        holds 'error_pooled < error_alone' 'size == "under-3" || size == "3-10"'
}
