#!/usr/bin/env bats
# Guards against a loss of accuracy. The bounds are about 5% above the scores on these seeds.
load ../helpers

need_numpy() {
    [[ -n ${PYTHON:-} ]] || skip "python3-numpy is not installed"
}

@test "the robust pipeline keeps its scores on ongoing epidemics" {
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" surveillance 7 . robust >scores
    holds 'interval_score < (task == "hindsight" ? 0.22 : 0.355) && answered > 0.99' 'noise == "all"' <scores
    holds 'coverage >= 0.86 && coverage <= 0.95' 'noise == "all"' <scores
}

@test "the robust pipeline keeps its scores on outbreaks from two cases" {
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" outbreaks 7 . robust >scores
    holds 'interval_score < (task == "hindsight" ? 0.45 : 0.87) && answered > 0.99' 'noise == "all"' <scores
    holds 'coverage >= 0.86 && coverage <= 0.95' 'noise == "all"' <scores
}

@test "the robust pipeline is plausible on the US states" {
    need_numpy
    need_shared
    states=$SHARED/data/nyt/us-states.csv.gz
    cases-clean --negative keep "$states" >counts
    cases-clean "$states" | cases-repair | rt-likelihood --model robust | rt-posterior --method walk |
        rt-summarize --level 0.9 >estimates
    "$PYTHON" -B "$BATS_TEST_DIRNAME/plausible.py" counts estimates |
        holds 'distance <= 0.06 && spikes <= 5 && decisive >= 0.83'
}
