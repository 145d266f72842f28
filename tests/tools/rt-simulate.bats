#!/usr/bin/env bats
# The expected course: from flags, on a schedule, and with depletion.
load ../helpers

# With every infection one day after its source, cases are multiplied by R each day.
daily() {
    tsv 'day weight' '1 1' >one-day.tsv
    rt-simulate --start 1 --generation-interval file:one-day.tsv "$@"
}

@test "R = 1.1 means thirteen times the cases in four months, and R = 0.9 a sixteenth" {
    rt-simulate --r 1.1 --initial 1000 --start 1 | holds 'near(cases, 13100, 50)' 'date == 122'
    rt-simulate --r 0.9 --initial 1000 --start 1 | holds 'near(cases, 64, 1)' 'date == 122'
}

@test "the output is a cases stream of 122 days with r and cumulative" {
    rt-simulate --r 1 --initial 5 --start 2020-02-28 >out
    same "$(sed -n '1,3p;$p' out)" "$(tsv 'region date cases span flags r cumulative' \
        'all 2020-02-28 5 1 - 1 5' 'all 2020-02-29 5 1 - 1 10' 'all 2020-06-28 5 1 - 1 610')"
}

@test "R = 1 stays exactly flat, for any interval and to the last of fifteen digits" {
    for interval in lognormal:4.7,2.9 gamma:15,9 weibull:3,1 cori:6.8,4.1; do
        rt-simulate --r 1 --initial 999999999999999 --days 3000 --generation-interval $interval |
            holds 'cases == 999999999999999'
    done
}

@test "each day follows from the days before it, with the past at the initial count" {
    tsv 'day weight' '1 0.25' '2 0.75' >w.tsv
    same "$(rt-simulate --r 2 --initial 8 --days 4 --generation-interval file:w.tsv |
        pick cases cumulative | xargs)" "16 16 20 36 34 70 47 117"
}

@test "no cases or no transmission give zeros" {
    rt-simulate --r 1000 --initial 0 --days 2000 | holds 'cases == 0 && flags == "-"'
    rt-simulate --r 0 --initial 100 | holds 'cases == 0'
}

@test "it starts today in UTC, or on the day of SOURCE_DATE_EPOCH" {
    unset SOURCE_DATE_EPOCH
    before=$(date -u +%F)
    first=$(TZ=XXX-14 rt-simulate --r 1 --initial 1 --days 1 | pick date)
    [[ $first == "$before" || $first == "$(date -u +%F)" ]]
    same "$(SOURCE_DATE_EPOCH=1583020799 TZ=XXX-14 rt-simulate --r 1 --initial 1 --days 1 |
        pick date)" 2020-02-29
    SOURCE_DATE_EPOCH=soon refuses 2 'SOURCE_DATE_EPOCH.*--start' rt-simulate --r 1 --initial 1
}

@test "the band is the course at each end of the interval" {
    daily --r 1 --lower 0.5 --upper 2 --initial 64 --days 6 |
        holds 'cases == 64 && lower == 64 / 2 ^ date && upper == 64 * 2 ^ date'
}

@test "counts past 1e15 are NA and flagged, and the note names the remedy" {
    daily --r 10 --initial 1 --days 400 >out 2>notes
    holds 'cases == 10 ^ date && flags == "-"' 'date <= 15' <out
    holds 'cases == "NA" && cumulative == "NA" && flags == "overflow"' 'date > 15' <out
    grep -q 'passed 1e15.*--population' notes
}

@test "an upper end that overflows leaves the rest standing" {
    daily --r 1 --lower 1 --upper 10 --initial 1 |
        holds 'cases == 1 && lower == 1 && upper == "NA" && flags == "overflow"' 'date > 15'
}

@test "a schedule changes R on its dates, given in any order" {
    tsv 'date r' '2021-03-04 0.5' '2021-03-02 2' >s.tsv
    same "$(daily --r 1 --initial 8 --days 5 --start 2021-03-01 --schedule s.tsv |
        pick r cases | xargs)" "1 8 2 16 2 32 0.5 16 0.5 8"
}

@test "a schedule may come from a spreadsheet" {
    printf '%s\r\n' 'Date;R' '12.03.2021;1,250' '13.03.2021;"0,5"' ';' | iconv -t UTF-16 >s.csv
    same "$(daily --r 1 --initial 8 --days 3 --start 2021-03-11 --schedule s.csv | pick r | xargs)" \
        "1 1.25 0.5"
}

@test "a schedule that covers the first day needs no --r" {
    printf 'date\tr\r\n-5\t3\r\n0\t2' >s.tsv
    daily --initial 1 --days 5 --schedule s.tsv | holds 'cases == 2 ^ date'
    tsv 'day r' '2 2' >s.tsv
    refuses 2 'no R for the first day' daily --initial 1 --schedule s.tsv
}

@test "a factor scales the starting R and its interval" {
    tsv 'day factor' '2 0.5' '3 0.25' >s.tsv
    same "$(daily --r 4 --lower 2 --upper 8 --initial 1 --days 3 --schedule s.tsv |
        pick r lower cases upper | xargs)" "4 2 4 8 2 2 8 32 1 1 8 64"
}

@test "a schedule's own interval makes a band" {
    tsv 'day r lower upper' '2 2 1 3' >s.tsv
    same "$(daily --r 1 --initial 1 --days 3 --schedule s.tsv | pick lower cases upper | xargs)" \
        "1 1 1 1 2 3 1 4 9"
}

@test "--gradual moves R in straight lines, from the starting R on the day before the first" {
    tsv 'day r' '4 2' '6 1' >s.tsv
    same "$(daily --r 1 --initial 1 --days 7 --schedule s.tsv --gradual | pick r | xargs)" \
        "1.25 1.5 1.75 2 1.5 1 1"
}

@test "a factor beside r is said to be unused" {
    tsv 'date r factor' '5 1 2' >s.tsv
    rt-simulate --r 1 --initial 1 --days 9 --start 1 --schedule s.tsv 2>notes >/dev/null
    grep -q 's.tsv has both r and factor' notes
}

@test "a faulty schedule is refused by line" {
    refused() {
        tsv "${@:2}" >s.tsv
        refuses 1 "$1" daily --r 1 --initial 1 --schedule s.tsv
    }
    refused "s.tsv:1: there is no column 'r'" 'date rt' '1 1'
    refused 's.tsv: the schedule has no rows' 'date r'
    refused 's.tsv:4: line 2 already changes R' 'date r' '5 1' '6 1' '5 2'
    refused "s.tsv:2: r is '-1'" 'date r' '5 -1'
    refused "s.tsv:2: r is 'NA'" 'date r' '5 NA'
    refused "s.tsv:2: date is '1/3/21', with either" 'date r' '1/3/21 1' '1/4/21 2' '1/5/21 1'
    refused "s.tsv:3: date is 'soon'" 'date r' '1 1' 'soon 1'
    refused 's.tsv:2: this is a calendar date' 'date r' '2021-03-04 1'
    refused 's.tsv:2: day .*name the column date' 'day r' '2021-03-04 1'
    refused 's.tsv:2: .*not between lower and upper' 'day r lower upper' '1 1 2 3'
    refused "s.tsv:1: there is no column 'upper'" 'day r lower' '1 1 1'
    refused 's.tsv:2: factor .*remove lower' 'day factor lower upper' '1 1 1 1'
}

@test "with depletion the epidemic ends at the final size, z = 1 - exp(-R z)" {
    rt-simulate --r 2 --initial 0.01 --population 1e6 --days 500 --start 1 |
        holds 'near(cumulative, 796812, 2) && near(r, 2 * (1 - 0.796812), 1e-4)' 'date == 500'
}

@test "only the susceptible share can be infected, however large R is" {
    rt-simulate --r 1000 --initial 1e6 --population 1000 --susceptible 0.4 |
        holds 'cases >= 0 && near(cumulative, 400, 1e-6) && flags == "-"'
}

@test "the band holds the course even where depletion makes the two ends cross" {
    rt-simulate --r 1.5 --lower 1.2 --upper 2 --initial 100 --population 1e5 |
        holds 'lower <= cases && cases <= upper'
}

@test "a weekday pattern starts on Monday, keeps the mean, and leaves infections alone" {
    for monday in 2021-01-04 1 -6; do
        same "$(rt-simulate --r 1 --initial 10 --days 7 --start=$monday --weekdays 6,2,2,2,2,0,0 |
            pick cases infections | xargs)" "30 10 10 10 10 10 10 10 10 10 0 10 0 10"
    done
}

@test "flags that contradict each other or do not apply are usage errors" {
    refuses 2 'only with --initial' rt-simulate --r 1.1
    refuses 2 'give --r' rt-simulate --initial 10
    refuses 2 'no input is read' rt-simulate --r 1 --initial 10 summary.tsv
    refuses 2 'only with --upper' rt-simulate --r 1 --initial 10 --lower 0.9
    refuses 2 'must hold R' rt-simulate --r 1 --initial 10 --upper 1.1
    refuses 2 'must hold R' rt-simulate --r 1 --initial 10 --lower 1.1 --upper 1.2
    refuses 2 'only with --runs' rt-simulate --r 1 --initial 10 --dispersion 1
    refuses 2 'add --population' rt-simulate --r 1 --initial 10 --susceptible 0.5
    refuses 2 'plain name' rt-simulate --r 1 --initial 10 --region $'a\tb'
    refuses 2 'last date' rt-simulate --r 1 --initial 10 --start 9999-12-01
    refuses 2 'fewer --runs' rt-simulate --r 1 --initial 10 --runs 1000000 --output quantiles
    for list in 1,1,1 1,1,1,1,1,1,1,1 0,0,0,0,0,0,0 1,1,1,1,1,1,-1; do
        refuses 2 'seven weights' rt-simulate --r 1 --initial 10 --weekdays $list
    done
}

@test "a schedule's regions and dates are read as cases-clean reads them" {
    tsv 'region date cases median' 'Évora 2024-02-29 300 1.15' >start.tsv
    printf 'region,date,r\nEVORA,45353,0.8\n' >schedule.csv
    same "$(rt-simulate --days 2 --schedule schedule.csv start.tsv 2>notes | pick r | paste -sd ' ')" '1.15 0.8'
    grep -q "took 'EVORA' for 'Évora'" notes
    tsv 'region date cases median' 'EVORA 45351 300 1.15' 'Évora 45351 300 1.15' >start.tsv
    same "$(rt-simulate --days 2 --schedule schedule.csv start.tsv | pick r | paste -sd ' ')" '1.15 0.8 1.15 1.15'
    { sed 1q start.tsv; sed 1d start.tsv | tac; } | refuses 1 'give each its own rows' rt-simulate --schedule schedule.csv
}
