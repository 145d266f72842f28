#!/usr/bin/env bats
# Situations that mislead estimators of R. The files beside this one are simulated, with a known R.
load ../helpers

FLU=gamma:2.6,1.3 MEASLES=gamma:11.7,2 SARS=gamma:8.4,3.8 COVID=lognormal:4.7,2.9

# counts NAME [FLAG]...
counts() {
    cases-clean --quiet --daily "${@:2}" "$BATS_TEST_DIRNAME/$1.csv"
}

# estimate INTERVAL [FLAG]...
estimate() {
    rt-estimate --quiet --generation-interval "$@"
}

@test "a short last day or week may be reporting or real, and is flagged abrupt" {
    counts last-day-incomplete | estimate $COVID --latest |
        holds 'lower < 0.55 && upper > 1.2 && has("abrupt") && trend !~ /^declining/'
    counts last-week-partial | estimate $FLU --latest |
        holds 'lower < 0.82 && upper > 1.15 && has("abrupt") && trend !~ /^declining/'
}

@test "on every day of an Easter weekend and its catch-up, the interval holds R" {
    for day in 07 08 09 10 11 12; do
        counts easter --to 2023-04-$day | estimate $COVID --latest |
            holds 'lower < 1.05 && upper > 1.05 && has("abrupt") && p_above_1 > 0.1 && p_above_1 < 0.9'
    done
}

@test "told of the holidays, it keeps its course through them" {
    printf '2023-04-%s\n' 07 08 09 10 >holidays
    for day in 07 10 11 12; do
        counts easter --to 2023-04-$day | estimate $COVID --holidays holidays >out
        holds 'lower < 1.05 && upper > 1.05 && near(median, 1.05, 0.04) && lower > 0.75 && upper < 1.3' 'date > "2023-04"' <out
    done
    same "$(awk '$5 ~ /holiday/ { print $2 }' out)" "$(cat holidays)"
}

@test "two weeks with a weekday pattern, ending on a Sunday, are no decline" {
    counts two-weeks | estimate $COVID --latest | holds 'lower < 1.2 && upper > 1.2 && median > 1'
}

@test "a weekly series that opens in decline needs no repair" {
    counts falling-weekly | cases-repair | holds 'cases == reported && flags == "spread"'
}

@test "a first cluster of measles is no dump, and the gap after it is not held back" {
    counts cluster-20 | estimate $MEASLES >out
    holds 'cases == reported && !has("outlier")' <out
    holds 'near(median, 2, 0.3) && lower < 2 && upper > 2' 'date == "2023-01-19"' <out
    counts cluster-40 | estimate $MEASLES >out
    holds 'cases == reported && !has("held")' <out
    holds 'near(median, 2, 0.2) && lower < 2 && upper > 2' 'date >= "2023-01-14"' <out
}

@test "the range grows to an R of 15, in every method" {
    counts high-r | estimate $MEASLES | holds 'near(median, 15, 0.8) && !has("edge")' 'date >= "2023-01-20"'
    for method in window cumulative walk; do
        counts high-r | rt-likelihood --model renewal --generation-interval $MEASLES |
            rt-posterior --method $method | rt-summarize |
            holds 'near(median, 15, 0.8) && !has("edge")' 'date >= "2023-01-26"'
    done
}

@test "under a given --r-max, or a table's, every row that is held down is flagged edge" {
    for method in window cumulative walk; do
        counts high-r | rt-likelihood --model robust --generation-interval $MEASLES |
            rt-posterior --method $method --r-max 10 | rt-summarize |
            holds 'has("edge") && upper <= 10' 'date >= "2023-01-14"'
        counts high-r | rt-likelihood --model robust --generation-interval $MEASLES --tabulate --r-step 0.05 |
            rt-posterior --method $method | rt-summarize | holds 'has("edge")' 'date >= "2023-01-20"'
    done
}

@test "a step in a trending R falls on its day" {
    counts step-in-trend --cases-column cases --keep true_r | estimate $SARS |
        holds 'near(median, true_r, 0.04) && upper - lower < 0.2' 'date > "2024-01-25"'
}

@test "superspreading does not bias R" {
    counts superspreading --cases-column cases | estimate $SARS --level 0.9 | pick flags median lower upper |
        awk '!/warmup/ { n++; sum += $2; held += $3 < 1.5 && $4 > 1.5 }
            END { print "mean\tcoverage\n" sum / n "\t" held / n }' |
        holds 'near(mean, 1.5, 0.05) && coverage >= 0.85'
}

@test "imported cases are used without being asked for, by every model and in projections" {
    cases-clean --daily "$BATS_TEST_DIRNAME/imported.csv" >in 2>notes
    grep -q imported notes
    for stages in 'cases-smooth | rt-likelihood | rt-posterior' 'rt-likelihood --model renewal | rt-posterior' \
        'cases-repair | rt-likelihood --model robust | rt-posterior --method walk'; do
        sh -c "$stages | rt-summarize" <in >rt
        holds 'near(mode, 0.5, 0.02)' 'date == "2023-02-12"' <rt
        rt-simulate rt 2>notes | holds 'near(cases, 40, 1.5)'
        grep -q 'imported cases are taken to go on' notes
    done
}

@test "a projection starts from today's level, with the estimates' interval" {
    counts flu-fast | estimate $FLU | rt-simulate --days 14 >out
    holds 'near(cases / 2008, 1, 0.015)' 'date == "2023-01-30"' <out
    holds 'near(cases / 17070, 1, 0.04) && lower < 17070 && upper > 17070' 'date == "2023-02-12"' <out
    counts flu-slow | estimate $FLU | rt-simulate --days 14 | holds 'near(cases / 1046, 1, 0.04)' 'date == "2023-02-26"'
}

@test "a projection knows that a cluster's offspring take a generation to come" {
    counts cluster-40 --to 2023-01-19 | estimate $MEASLES | rt-simulate --days 16 >out
    holds 'cases < 10' 'date == "2023-01-20"' <out
    holds 'cases > 14' 'date == "2023-01-25"' <out
}

@test "a projection does not start from a short last day or a quiet Sunday" {
    counts last-day-incomplete | estimate $COVID | rt-simulate --days 1 | holds 'near(cases / r, 1370, 140)'
    series 70 't % 7 ? 1100 : 400' | estimate $COVID | rt-simulate --days 3 | holds 'near(cases, 1000, 25)'
}

@test "weekly totals are right in the robust model, and the others warn and name it" {
    counts weekly-cori | estimate $FLU --latest | holds 'near(median, 2, 0.05)'
    for model in growth renewal; do
        counts weekly-cori | rt-likelihood --model $model 2>notes >/dev/null
        grep -q 'warning: .* weekly totals.*use --model robust' notes
    done
}

@test "a rolling sum gets a warning, and plain or deliberately smoothed counts get none" {
    counts rolling-sum | rt-estimate --disease covid 2>notes >/dev/null
    grep -q 'warning: .* rolling sum .* give the daily counts' notes
    for name in easter flu-slow last-day-incomplete; do
        counts $name | cases-smooth --kernel mean | rt-likelihood 2>notes >/dev/null
        [[ ! -s notes ]]
    done
}

@test "an interval with weight on day 0 gives the right R" {
    counts day-0 | estimate "file:$BATS_TEST_DIRNAME/day-0-interval.csv" --latest | holds 'near(median, 1.16, 0.015)'
}

@test "counts that doubled and then stayed level do not show R at 2" {
    for days in 7 10 12 16 20; do
        series $((80 + days)) 't > 80 ? 20000 : 10000' | cases-clean --daily | rt-estimate --disease covid --latest |
            holds 'near(median, 1, 0.1) && lower < 1.03 && upper > 1'
    done
}
