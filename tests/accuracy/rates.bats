#!/usr/bin/env bats
# Guards the scores of rates and denominators, on fewer series than make accuracy draws.
load ../helpers

setup_file() {
    [[ -n ${PYTHON:-} ]] || skip "python3-numpy is not installed"
}

@test "noisy, sparse, censored and shed signals are covered at the stated level" {
    skip_if_sanitized
    "$BATS_TEST_DIRNAME/run-rates.sh" signals 7 . 1 >scores
    holds 'coverage >= 0.86 && coverage <= 0.95 && answered > 0.98' 'noise == "all"' <scores
    holds 'interval_score < (task == "hindsight" ? 0.335 : 0.585)' 'noise == "all"' <scores
    holds 'coverage >= 0.75 && abs(bias) < 0.06' <scores
}

@test "changing tests and sites are covered at the stated level" {
    skip_if_sanitized
    "$BATS_TEST_DIRNAME/run-rates.sh" testing 7 . 1 >scores
    holds 'coverage >= 0.86 && coverage <= 0.96 && answered > 0.99' 'noise == "all"' <scores
    holds 'interval_score < (task == "hindsight" ? 0.235 : 0.405)' 'noise == "all"' <scores
}
