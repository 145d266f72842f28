#!/usr/bin/env bats
load ../helpers

@test "the county study runs on the real panel" {
    need_shared
    make --silent -C "$ROOT/examples/county-study" OUT="$PWD/out" \
        COUNTS="$SHARED/data/county/panel.tsv" COUNTIES="$SHARED/data/county/covariates.tsv"
    holds 'estimate > 100' 'term == "regions"' <out/effects.tsv
    holds 'lower < estimate && estimate < upper' 'kind == "fixed" || kind == "lag"' <out/effects.tsv
}
