#!/usr/bin/env bats
# Guards against a loss of accuracy. The bounds are about 5% above the scores on these seeds.
load ../helpers

@test "the robust pipeline keeps its scores on ongoing epidemics" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" surveillance 7 . robust >scores
    holds 'interval_score < (task == "hindsight" ? 0.22 : 0.355) && answered > 0.99' 'noise == "all"' <scores
    holds 'coverage >= 0.86 && coverage <= 0.95' 'noise == "all"' <scores
}

@test "the robust pipeline keeps its scores on outbreaks from two cases" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" outbreaks 7 . robust >scores
    holds 'interval_score < (task == "hindsight" ? 0.45 : 0.87) && answered > 0.99' 'noise == "all"' <scores
    holds 'coverage >= 0.86 && coverage <= 0.95' 'noise == "all"' <scores
}

@test "the robust pipeline is plausible on the US states" {
    skip_if_sanitized
    need_numpy
    need_shared
    states=$SHARED/data/nyt/us-states.csv.gz
    cases-clean --negative keep "$states" >counts
    cases-clean "$states" | cases-repair | rt-likelihood --model robust | rt-posterior --method walk |
        rt-summarize --level 0.9 >estimates
    "$PYTHON" -B "$BATS_TEST_DIRNAME/plausible.py" counts estimates |
        holds 'distance <= 0.06 && spikes <= 5 && decisive >= 0.83'
}

@test "an artefact in the last reports seldom makes the 95% interval miss, whatever its kind" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" artefacts 7 . robust | holds 'wrong <= 0.1 && answered > 0.99'
}

@test "a lasting change in the share reported leaves the last row near R" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" levels 7 . robust | holds 'wrong <= 0.02 && mae < 0.05 && answered > 0.99'
}

@test "on clustered outbreaks it scores at least as well as the Cori pipeline, and covers" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" clusters 7 . cori robust |
        holds 'method == "cori" ? cori_[task] = interval_score : interval_score <= cori_[task] && coverage >= 0.85' 'noise == "all"'
}

@test "it keeps its scores on steps in trends, and superspreading does not bias it" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" steps 7 steps robust |
        holds 'interval_score < (task == "hindsight" ? 0.13 : 0.75) && coverage >= 0.85' 'noise == "all"'
    "$BATS_TEST_DIRNAME/run.sh" spreading 7 spreading robust | holds 'abs(bias) <= 0.05'
}

@test "replayed through the holidays of 2020, the US states give no false alarm or all-clear" {
    skip_if_sanitized
    need_numpy
    need_shared
    cases-clean "$SHARED/data/nyt/us-states.csv.gz" >counts
    "$PYTHON" -B "$BATS_TEST_DIRNAME/replay.py" counts 2020 | holds 'days > 700 && false_alarms + false_all_clears == 0'
}
