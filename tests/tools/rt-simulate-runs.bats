#!/usr/bin/env bats
# Random runs. Tolerances are about four standard errors.
load ../helpers

# The mean and variance of the numbers on standard input.
moments() {
    awk -v OFS='\t' -v OFMT=%.17g '
        { step = $1 - mean; mean += step / NR; squares += step * ($1 - mean) }
        END { print "mean", "variance"; print mean, squares / (NR - 1) }'
}

first_days() {
    rt-simulate --days 1 --runs 20000 "$@" | pick cases | moments
}

@test "a Poisson day has mean and variance R L, small or past the range of an int" {
    for initial in 0.2 40 1e6 1e12; do
        first_days --r 1.5 --initial $initial | holds \
            "near(mean, 1.5 * $initial, 0.035 * sqrt($initial)) && near(variance / mean, 1, 0.06)"
    done
}

@test "with dispersion k a day has variance R L (1 + R / k)" {
    first_days --r 1.5 --initial 40 --dispersion 0.5 |
        holds 'near(mean, 60, 0.45) && near(variance, 240, 11)'
    first_days --r 1.5 --initial 1e12 --dispersion 0.5 | holds 'near(variance / 6e12, 1, 0.04)'
}

@test "a very large dispersion is Poisson" {
    first_days --r 1.5 --initial 40 --dispersion 1e15 |
        holds 'near(mean, 60, 0.22) && near(variance, 60, 2.4)'
}

@test "after ten generations the mean and variance are those of a Galton-Watson process" {
    # 20 R^n, and 20 s2 R^(n-1) (R^n - 1) / (R - 1) with offspring variance s2 = R + R^2 / k.
    tsv 'day weight' '1 1' >w.tsv
    rt-simulate --r 1.1 --initial 20 --dispersion 0.5 --runs 10000 --days 10 --start 1 \
        --generation-interval file:w.tsv | pick cases date | awk '$2 == 10' | moments |
        holds 'near(mean, 20 * 1.1 ^ 10, 2.1) &&
               near(variance / (20 * 3.52 * 1.1 ^ 9 * (1.1 ^ 10 - 1) / 0.1), 1, 0.1)'
}

@test "the mean of the runs follows the expected course" {
    expected=$(rt-simulate --r 1.2 --initial 50 --days 40 | pick cases | tail -1)
    rt-simulate --r 1.2 --initial 50 --days 40 --start 1 --runs 2000 | pick cases date |
        awk '$2 == 40' | moments | holds "near(mean, $expected, 4 * sqrt(variance / 2000))"
}

@test "each run is a region of whole counts" {
    rt-simulate --r 1 --initial 2.5 --runs 3 --region x --scatter 0.3 >out
    same "$(pick region <out | uniq -c | xargs)" "122 x-1 122 x-2 122 x-3"
    holds 'cases == int(cases) && infections == int(infections) && cases >= 0' <out
}

@test "a seed repeats its runs, another changes them, and more runs leave the first alone" {
    rt-simulate --r 1 --initial 50 --start 1 --runs 2 --seed 7 >two
    rt-simulate --r 1 --initial 50 --start 1 --runs 3 --seed 7 | sed -n 1,245p | cmp - two
    [[ $(rt-simulate --r 1 --initial 50 --start 1 --runs 2 --seed 8) != "$(cat two)" ]]
}

@test "a region's draws are its own, whatever else is in the stream" {
    tsv 'region date cases median lower upper' 'a 1 50 1 0.9 1.1' 'b 1 50 1 0.9 1.1' >both.tsv
    rt-simulate --runs 2 both.tsv >both
    grep -v ^a both.tsv | rt-simulate --runs 2 | cmp - <(grep -v ^a both)
    [[ $(grep -v ^a both | pick cases) != "$(grep -v ^b both | pick cases)" ]]
}

@test "runs draw one R each, with the median and the interval's ends as its quantiles" {
    tsv 'region date cases median lower upper level' 'a 0 1 1 0.9 1.4 0.8' |
        rt-simulate --runs 10000 --days 2 | pick region r | uniq |
        awk -v OFS='\t' '{ low += $2 < 0.9; half += $2 < 1; high += $2 > 1.4 }
            END { print "runs", "low", "half", "high"; print NR, low, half, high }' |
        holds 'runs == 10000 && near(low, 1000, 120) && near(half, 5000, 200) && near(high, 1000, 120)'
}

@test "a wide interval never gives a negative R" {
    rt-simulate --r 0.5 --lower 0 --upper 2 --initial 5 --runs 200 --level 0.5 --days 1 |
        holds 'r >= 0 && cases >= 0'
}

@test "quantiles are those of the runs that the same seed writes" {
    flags=(--r 1.1 --lower 1 --upper 1.2 --initial 500 --days 30 --start 1 --runs 200)
    rt-simulate "${flags[@]}" | pick date cases cumulative | grep '^30 ' >last
    same "$(rt-simulate "${flags[@]}" --output quantiles | pick lower cases upper cumulative | tail -1)" \
        "$({ cut -d' ' -f2 last | sort -n | sed -n '5p;100p;195p'
            cut -d' ' -f3 last | sort -n | sed -n 100p; } | xargs)"
}

@test "the band of one Poisson day is the Poisson quantiles" {
    # For a mean of 10, P(X <= 5, 6, 9, 10, 13, 14) = 0.067, 0.130, 0.458, 0.583, 0.864, 0.917.
    rt-simulate --r 1 --initial 10 --days 1 --runs 20000 --output quantiles --level 0.8 |
        holds 'lower == 6 && cases == 10 && upper == 14 && region == "all"'
}

@test "runs that overflow are flagged, and count as the largest in quantiles" {
    rt-simulate --r 20 --initial 1 --runs 2 --dispersion 1 --weekdays 1,1,1,1,1,0,0 --start 1 |
        holds 'cases == "NA" && flags == "overflow"' 'date > 100'
    rt-simulate --r 1 --lower 1 --upper 20 --initial 100 --runs 99 --output quantiles --start 1 |
        holds 'lower < 100 && upper == "NA" && flags == "overflow"' 'date == 122'
}

@test "runs never infect more people than there are, and end near the final size" {
    rt-simulate --r 30 --initial 5 --population 100.5 --runs 50 | holds 'cumulative <= 100'
    rt-simulate --r 2 --initial 1 --population 1e5 --runs 99 --output quantiles --days 300 --start 1 |
        holds 'near(cumulative, 79681, 200)' 'date == 300'
}

@test "scatter keeps the mean, has the sd asked for, and leaves the epidemic under it unchanged" {
    first_days --r 1 --initial 1e6 --scatter 0.2 |
        holds 'near(mean, 1e6, 6000) && near(sqrt(variance), 2e5, 4500)'
    first_days --r 1 --initial 0.5 --weekdays 1,2,2,2,2,2,3 --start 1 | holds 'near(mean, 0.25, 0.014)'
    same "$(rt-simulate --r 1 --initial 50 --runs 2 --scatter 0.2 | pick infections)" \
        "$(rt-simulate --r 1 --initial 50 --runs 2 | pick cases)"
}
