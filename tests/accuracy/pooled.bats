#!/usr/bin/env bats
# Guards the scores of --pool, on part of the families that `make accuracy` runs.
load ../helpers

# against_robust FAMILY GROUPS: the pooled scores, with `ratio` for the interval score over the unpooled one.
against_robust() {
    POOLED_GROUPS=$2 "$BATS_TEST_DIRNAME/run.sh" "$1" 7 . robust pooled | awk -v OFS='\t' '
        NR == 1 { print $0, "ratio" }
        $1 == "robust" { alone[$2, $3] = $5 }
        $1 == "pooled" { print $0, $5 / alone[$2, $3] }'
}

@test "pooling cuts the score of small areas, covers, and costs a rebel little" {
    skip_if_sanitized
    [[ -n ${PYTHON:-} ]] || skip "python3-numpy is not installed"
    against_robust pooled 16 >scores
    holds 'ratio <= 0.6 && coverage >= 0.86 && coverage <= 0.96' 'noise == "small"' <scores
    holds 'ratio <= 1.15' 'noise == "rebel"' <scores
    holds 'ratio < 0.9' 'noise == "medium" || noise == "large"' <scores
}

@test "an artefact in the last reports, shared or not, seldom makes the pooled interval miss" {
    skip_if_sanitized
    [[ -n ${PYTHON:-} ]] || skip "python3-numpy is not installed"
    against_robust pooled_endings 56 >scores
    holds 'wrong <= 0.05' 'noise != "jump" && noise != "lonejump"' <scores
    holds 'ratio < 1' 'noise == "jump" || noise == "beside"' <scores
}
