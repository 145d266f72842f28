#!/usr/bin/env bats
# The robust likelihood and the walk.
load ../helpers

robust() { cases-repair --quiet | rt-likelihood --model robust | rt-posterior --method walk "$@" | rt-summarize; }

# Uniform noise between -1 and 1, the same in every awk.
NOISE='(seed = (seed ? seed : 12345) * 16807 % 2147483647) / 1073741823.5 - 1'

@test "flat counts that start mid-epidemic give 1 from the first day, flagged warmup" {
    series 40 100 | robust >out
    holds 'near(median, 1, 0.03) && lower < 1 && 1 < upper' <out
    holds 'has("warmup")' 'date < 8' <out
    holds '!has("warmup")' 'date > 14' <out
}

@test "a constant R comes back, from 0.3 to 3 and for short and long generations" {
    for interval in gamma:2.6,1.3 lognormal:4.7,2.9 gamma:15,5; do
        for r in 0.3 1.2 3; do
            echo "R $r, $interval"
            [[ $r == 0.3 ]] && size=(--initial 1e12 --days 90) || size=(--initial 100 --days 45)
            rt-simulate --quiet --r $r "${size[@]}" --generation-interval $interval | cases-repair --quiet |
                rt-likelihood --model robust --generation-interval $interval |
                rt-posterior --method walk | rt-summarize |
                holds "near(median, $r, 0.07 * $r)" '!has("warmup") && !has("few-cases")'
        done
    done
}

@test "weekday factors are found and make no weekly wave" {
    series 140 '1000 * (t % 7 == 0 ? 0.4 : t % 7 == 1 ? 1.6 : 1)' >in
    rt-likelihood --model robust in | holds 'near(weekday_factor, cases / 1000, 0.03)'
    robust <in | holds 'near(median, 1, 0.02)'
}

@test "weekday factors and overdispersion follow a change of habits" {
    series 400 "1000 * (t > 200 && t % 7 == 0 ? 0.5 : 1) * (1 + (t > 200) * 0.3 * ($NOISE))" |
        rt-likelihood --model robust >out
    holds 'near(weekday_factor, 1, 0.05) && overdispersion < 0.002' 'date > 20 && date < 80' <out
    holds 'near(weekday_factor, 0.54, 0.12) && near(overdispersion, 0.03, 0.02)' 'date > 320 && date % 7 == 0' <out
}

@test "weekends reported on Monday, a dump and a correction make no wave" {
    series 120 't == 60 ? 9000 : t == 80 ? -500 : t % 7 == 6 || t % 7 == 0 ? 0 : t % 7 == 1 && t > 1 ? 1500 : 500' |
        robust | holds 'near(median, 1, 0.03)'
}

@test "a holiday dip and its catch-up make no wave" {
    series 120 "2000 * (t == 60 ? 0.3 : t == 61 ? 0.5 : t == 64 ? 1.7 : t == 65 ? 1.5 : 1) * (1 + 0.1 * ($NOISE))" |
        robust | holds 'near(median, 1, 0.1) && lower < 1 && 1 < upper'
}

@test "weekly and twice-weekly totals give the R of the daily epidemic behind them" {
    for r in 0.7 1.4 2; do
        for due in 'NR % 7 == 0' 'NR % 7 == 0 || NR % 7 == 3'; do
            echo "R $r, $due"
            rt-simulate --quiet --r $r --initial 1e6 --days 84 | pick cases |
                awk -v OFS='\t' "BEGIN { print \"region\", \"date\", \"cases\", \"span\" }
                    { sum += \$1; n++ }
                    $due { for (d = NR - n + 1; d <= NR; d++) print \"a\", d, sum / n, (d == NR ? n : 0); sum = n = 0 }" |
                robust | holds "near(median, $r, 0.025 * $r)" 'date > 21'
        done
    done
}

@test "reporting that stops gives NA, not a collapse, and does no harm when it resumes" {
    series 120 't > 50 && t < 70 || t > 100 ? 0 : 500' | robust |
        holds 'cases == 0 ? median == "NA" && has("silent") : median == "NA" || near(median, 1, 0.03)'
}

@test "a sudden change is kept sharp" {
    tsv 'date r' '40 0.6' >schedule
    rt-simulate --quiet --r 1.5 --initial 500 --start 1 --days 80 --schedule schedule --runs 1 --seed 1 |
        robust | holds 'near(median, r, 0.05)' 'date > 14'
}

@test "a smooth change does not come out as a staircase" {
    awk -v OFS='\t' 'BEGIN { print "date", "r"; for (d = 2; d <= 150; d++) print d, exp(0.3 * sin(d / 14)) }' >schedule
    rt-simulate --quiet --r 1 --initial 300 --start 1 --days 150 --schedule schedule --runs 1 --seed 2 |
        robust | holds 'near(median, r, 0.07) && (!last_ || near(median, last_, 0.045)) && (last_ = median)' 'date > 14'
}

@test "long stretches without cases are NA, and thin ones are flagged" {
    series 130 't <= 30 || t > 100 ? 20 : 0' | robust >out
    holds 'median == "NA" && has("no-data")' 'date > 55 && date <= 100' <out
    holds 'median == "NA" || median < 2 || has("few-cases") || has("warmup")' <out
    series 60 't % 2' | robust | holds 'median == "NA" || has("few-cases")'
}

@test "zeros before an outbreak do not narrow the belief about it" {
    series 100 't > 60 ? int(2 ^ ((t - 60) / 3)) : 0' | robust | awk 'NR == 1 || $2 > 61' | pick median >late
    series 60 't > 20 ? int(2 ^ ((t - 20) / 3)) : 0' | robust | awk 'NR == 1 || $2 > 21' | pick median >early
    paste late early | cat <(tsv 'late early') - | holds 'near(late, early, 0.05)'
}

@test "the last week is provisional, unless only the past is used" {
    series 30 100 | robust | holds '(date > 23) == (has("provisional") > 0)'
    series 30 100 | robust --past-only | holds '!has("provisional")'
}

@test "with --past-only, later days change no earlier row" {
    series 60 "200 + 100 * sin(t / 8) + 20 * ($NOISE)" >in
    run_on() { head -"$1" in | rt-likelihood --model renewal | rt-posterior --method walk --past-only; }
    run_on 41 | cmp - <(run_on 61 | head -41)
}

@test "the chosen smoothness is visible, and --sigma fixes it" {
    series 100 "r == 1 ? 5000 : 5000 * exp(sin(t / 3))" calm wild | rt-likelihood --model renewal >in
    rt-posterior --method walk in | rt-summarize |
        holds 'region == "calm" ? sigma < 0.07 && upper - lower < 0.02 : sigma > 0.08' 'date > 30 && date < 90'
    rt-posterior --method walk --sigma 0.07 in | holds 'sigma == 0.07' 'date > 1'
}

@test "the walk is finite and never collapsed, whatever the counts" {
    series 60 "r == 1 ? 1e5 : r == 2 ? 1e12 : r == 3 ? (t == 30) * 1e6 : r == 4 ? 10 ^ (5 + 5 * ($NOISE)) : r == 5 ? (t % 9 ? \"NA\" : 5) : r == 6 ? 1e-3 : 2 ^ (t % 30)" \
        a b c d e f g >in
    for model in growth renewal robust; do
        for flag in --evidence --past-only --sigma=0.5; do
            echo "$model $flag"
            rt-likelihood --model $model in | rt-posterior --method walk $flag | rt-summarize |
                holds 'median == "NA" ? has("no-data") : 0 <= lower && lower < median && median < upper && upper <= 1000'
        done
    done
}

@test "a large step in large counts stays on its day" {
    for level in 100 1000 10000 1000000; do
        series 45 "$level * (t > 20 ? 30 : 1)" >in
        robust <in | holds 'lower < 1.2' 'date < 20'
        rt-likelihood --quiet in | rt-posterior --method walk | rt-summarize | holds 'lower < 1.2' 'date < 18'
    done
}

@test "two days cannot show that an outbreak has only just begun" {
    for second in $(seq 20 3 90); do
        series 2 "t == 1 ? 100 : $second" | rt-likelihood --model robust | holds 'exposure > 30'
    done
}

@test "series of one, two and three days pass" {
    for days in 1 2 3; do
        series $days 50 | robust | holds 'has("warmup")'
    done
}

@test "a gamma prior sets the walk's first day" {
    series 3 0.5 | rt-likelihood --model robust | rt-posterior --method walk --prior gamma:3,0.03 --sigma 0.001 |
        rt-summarize | holds 'near(mean, 3, 0.01) && near(upper - lower, 3.92 * 0.03, 0.005)' 'date > 1'
}

@test "threads change no byte" {
    series 50 "30 * r * (1.5 + $NOISE)" {a..z} | rt-likelihood --model robust >in
    rt-posterior --method walk --threads 5 in | cmp - <(rt-posterior --method walk in)
}
