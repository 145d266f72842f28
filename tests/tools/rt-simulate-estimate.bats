#!/usr/bin/env bats
# Simulate, then estimate: the R that went in comes back. The column r rides through the stages.
load ../helpers

INTERVALS=('lognormal:4.7,2.9' 'gamma:2.5,1' 'weibull:9,3' 'cori:6.8,4.1')

# Each day's own estimate. The estimator does not know the days before the first, so its early
# estimates are too high.
estimate() {
    rt-likelihood --model renewal --generation-interval "$1" | rt-posterior --window 1 | rt-summarize
}

@test "the renewal model returns a constant R" {
    for interval in "${INTERVALS[@]}"; do
        for r in 0.85 1 1.3; do
            rt-simulate --r $r --initial 1e8 --start 1 --days 70 --generation-interval "$interval" |
                estimate "$interval" | holds 'near(median, r, 0.002)' 'date > 40'
        done
    done
}

@test "it returns a scheduled R on the very day of each change" {
    tsv 'day r' '50 2.5' '51 0.6' '60 1.2' >s.tsv
    for interval in "${INTERVALS[@]}"; do
        rt-simulate --r 1 --initial 1e6 --start 1 --days 70 --schedule s.tsv \
            --generation-interval "$interval" | estimate "$interval" |
            holds 'near(median, date < 50 ? 1 : date == 50 ? 2.5 : date < 60 ? 0.6 : 1.2, 0.002)' 'date > 40'
    done
}

@test "it returns the falling R of an epidemic that runs out of susceptibles" {
    rt-simulate --r 1.5 --initial 1e4 --population 1e9 --start 1 | estimate "${INTERVALS[0]}" >out
    holds 'near(median, r, 0.002)' 'date > 40' <out
    holds 'r < 0.8' 'date == 122' <out
}

@test "its 95% intervals hold the R of 95% of Poisson days" {
    rt-simulate --r 1.05 --initial 100 --start 1 --days 90 --runs 100 | estimate "${INTERVALS[0]}" |
        pick date lower upper |
        awk '$1 > 40 { days++; held += $2 < 1.05 && 1.05 < $3 } END { print "share\n" held / days }' |
        holds 'near(share, 0.95, 0.013)'
}
