#!/usr/bin/env bats
# Guards the accuracy of R by date of infection, and of uncertain generation intervals.
load ../helpers

@test "with a delay it beats the plain shift, and covers overall, near steps and today" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" delayed 7 . shift delay >scores
    holds 'method == "shift" ? shift_[task] = interval_score : interval_score <= 0.65 * shift_[task]' 'noise == "all"' <scores
    holds 'coverage >= 0.86 && coverage <= 0.95 && answered > 0.99' 'method == "delay" && noise == "all"' <scores
    holds 'coverage >= 0.8' 'method == "delay"' <scores
    "$PYTHON" -B "$BATS_TEST_DIRNAME/infections.py" . | holds 'coverage >= 0.86 && coverage <= 0.96'
}

@test "it covers when the true generation interval is drawn from the stated uncertainty" {
    skip_if_sanitized
    need_numpy
    "$BATS_TEST_DIRNAME/run.sh" unsure 7 . unsure | holds 'coverage >= 0.85 && coverage <= 0.96' 'noise == "all"'
}

@test "with an uncertain interval the Cori pipeline agrees with EpiEstim's uncertain_si" {
    Rscript -e 'library(EpiEstim)' >/dev/null 2>&1 || skip "EpiEstim is not installed"
    series 18 'int(6 * exp(0.75 * t - 0.03 * t * t))' >counts
    TZ=UTC Rscript "$BATS_TEST_DIRNAME/uncertain_si.R" counts 3.5 0.6 1.5 0.3 >theirs
    rt-likelihood --model renewal --generation-interval 'cori:3.5~0.6,1.5~0.3' counts |
        rt-posterior --prior gamma:5,5 | rt-summarize --level 0.9 --interval equal | sed 2,8d |
        paste - theirs | holds 'near(median, their_median, by_ = 0.06 * (upper - lower)) &&
            near(lower, their_lower, by_) && near(upper, their_upper, 2 * by_)'
}

@test "the US states' cases and deaths turn within a week of each other, on the whole" {
    skip_if_sanitized
    need_numpy
    need_shared
    for pair in 'cases gamma:5,3.5' 'deaths gamma:21,11'; do
        cases-clean --cases-column "${pair% *}" --to 2021-04-30 "$SHARED/data/nyt/us-states.csv.gz" |
            rt-estimate --disease covid --delay lognormal:5.5,2.4 --delay "${pair#* }" >"${pair% *}.tsv"
    done
    "$PYTHON" -B "$BATS_TEST_DIRNAME/turning.py" cases.tsv deaths.tsv >turns
    holds 'points > 50 && abs(later) <= 7' 'season == "all"' <turns
    holds 'distance <= 7' 'season == "summer"' <turns
}
