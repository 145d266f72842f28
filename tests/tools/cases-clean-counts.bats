#!/usr/bin/env bats
load ../helpers
load cases-clean

# totals DAYS EXPRESSION: the running sum of an awk expression in t, under the name "cases".
totals() {
    series "$1" "sum += $2" | cut -f2,3
}

@test "running totals are recognised and differenced" {
    totals 40 '20 + t * 7 % 11' | clean | holds 'cases == 20 + date * 7 % 11 && flags == "-"'
    noted 'are cumulative, judging by 39 rises and 0 falls'
}

@test "counts that rise and fall are daily" {
    series 40 '20 + t * 7 % 11' | cut -f2,3 | clean | holds 'cases == 20 + date * 7 % 11'
    noted 'are daily, judging by'
}

@test "counts that only grow, or are too few, are asked about" {
    for counts in '30 int(100*1.2^t)+t*7%11' '40 10*t' '60 int(1000*1.01^t)' \
        '53 int(900*exp(-(t-50)^2/400))' '4 t*t'; do
        series "${counts% *}" "${counts#* }" | cut -f2,3 >in.tsv
        refuses 1 'cannot tell.*--cumulative.*--daily' cases-clean in.tsv
    done
    clean --daily in.tsv | shows cases '1; 4; 9; 16'
    clean --cumulative in.tsv | shows cases '1; 3; 5; 7'
    noted 'cumulative, as given'
}

@test "the column's name decides, unless the counts object" {
    counted new_cases 1 4 9 | clean | shows cases '1; 4; 9'
    counted cumulative_cases 1 4 9 | clean | shows cases '1; 3; 5'
    counted total_cases 9 2 8 3 >falls.tsv
    refuses 1 "against the column's name" cases-clean falls.tsv
    totals 40 '20 + t * 7 % 11' | sed 1s/cases/new_cases/ >rises.tsv
    refuses 1 "against the column's name" cases-clean rises.tsv
}

@test "a table with both kinds of region is asked about" {
    series 40 'r == 1 ? 20 + t * 7 % 11 : (sum += 20 + t * 7 % 11)' A B >in.tsv
    refuses 1 'the regions differ' cases-clean in.tsv
}

@test "a small region is read by the evidence of the whole file" {
    series 40 'r == 1 ? (sum += 20 + t * 7 % 11) : t > 2' A B | tr '\t' , | clean --select B |
        holds 'cases == (date == 3)'
}

@test "an opening total that holds history is not one day's cases" {
    counted total_cases 10000 10100 10250 10300 | clean | shows 'cases flags' 'NA opening; 100 -; 150 -; 50 -'
    counted total_cases 90 190 340 390 | clean | shows cases '90; 100; 150; 50'
    counted total_cases 3 3 3 3 | clean | shows cases '3; 0; 0; 0'
}

@test "a total after a gap is shared among the days of the gap" {
    lines day,total_cases 1,5 2, 4,11 5,12 6, | clean |
        shows 'cases span flags' '5 1 -; 2 0 spread; 2 0 spread; 2 3 spread; 1 1 -; NA 1 missing'
}

@test "a fall in the total follows the policy, flagged and counted" {
    counted total_cases 10 40 20 25 >in.tsv
    clean --cumulative in.tsv | shows 'cases flags' '10 -; 30 -; NA negative; 5 -'
    noted '1 negative \(now NA\)'
    clean --cumulative --negative zero in.tsv | shows 'cases flags' '10 -; 30 -; 0 negative; 5 -'
    clean --cumulative --negative keep in.tsv | shows 'cases flags' '10 -; 30 -; -20 negative; 5 -'
    clean --cumulative --negative backfill in.tsv | shows 'cases flags' '5 backfill; 15 backfill; 0 negative; 5 -'
}

@test "backfill keeps the total through several falls, and says what it cannot place" {
    series 50 't % 9 ? 30 : -40' | clean --daily --negative backfill | pick cases |
        awk '{ sum += $1; low += $1 < 0 } END { exit low || (sum - (45 * 30 - 5 * 40)) ^ 2 > 1e-9 }'
    counted new_cases 2 -5 4 | clean --negative backfill | shows cases '0; 0; 4'
    noted 'no earlier cases to take 3 from'
}

@test "zeros are data, and an absent day of daily data is missing" {
    lines day,new_cases 1,0 2,0 4,6 5, 6,1 >in.csv
    clean in.csv | shows 'cases flags' '0 -; 0 -; NA missing; 6 -; NA missing; 1 -'
    clean --missing zero in.csv | shows 'cases flags' '0 -; 0 -; 0 missing; 6 -; 0 missing; 1 -'
    clean --gaps spread in.csv | shows 'cases span' '0 1; 0 1; 3 0; 3 2; 0.5 0; 0.5 2'
}

@test "a weekly report covers its week, and a skipped one is missing" {
    lines day,new_cases 7,7 14,14 21,21 35,35 42,42 >in.csv
    clean in.csv >out
    holds 'cases == int((date + 6) / 7) && span == (date % 7 ? 0 : 7) && flags == "spread"' \
        'date <= 21 || date > 28' <out
    holds 'cases == "NA" && flags == "missing"' 'date > 21 && date <= 28' <out
    same "$(wc -l <out)" 43
    clean --gaps missing in.csv | holds 'cases == (date % 7 || date == 28 ? "NA" : date)'
}

@test "a weekly report may be dated by its first day" {
    lines week_ending,new_cases 2020-03-08,7 2020-03-15,14 2020-03-22,7 | clean >expected.tsv
    lines week_start,new_cases 2020-03-02,7 2020-03-09,14 2020-03-16,7 | gives_sample
    lines date,new_cases 2020-03-02,7 2020-03-09,14 2020-03-16,7 | gives_sample --dated start
}

@test "a series may turn from daily to weekly, and a holiday may move a report" {
    { echo day,new_cases; seq 40 | sed 's/$/,10/'; lines 47,70 54,70 61,70 69,80 75,60 82,70 89,70 96,70; } |
        clean | holds 'cases == 10'
}

@test "Monday covers an absent weekend only if it holds the weekend's cases" {
    series 40 't % 7 == 1 && t > 1 ? 30 : 10' | awk '$2 !~ /^[0-9]/ || ($2 % 7 && $2 % 7 < 6)' |
        clean --daily | holds 'cases == 10'
    series 40 10 | awk '$2 !~ /^[0-9]/ || ($2 % 7 && $2 % 7 < 6)' |
        clean --daily | holds 'cases == (date % 7 && date % 7 < 6 ? 10 : "NA")'
}

@test "--from and --to cut after differencing, and leave whole spans" {
    lines day,total_cases 1,5 5,25 9,65 >in.csv
    clean --from 4 --to 7 in.csv | shows 'date cases span' '4 5 0; 5 5 2'
    refuses 1 'no day is left.*1 to 9' cases-clean --from 20 in.csv
}

@test "its own output passes through unchanged" {
    lines day,region,total_cases,imported,note '1,"""A"", b",5000,0,"x ""y"""' '4,"""A"", b",5004,1,' \
        '5,"""A"", b",5003,1,' '6,"""A"", b",,,' 1,NA,1,0,1.000 2,NA,3,0,z 3,NA,9,0,z >in.csv
    for policy in missing zero keep backfill; do
        clean --cumulative --negative "$policy" --keep imported,note in.csv >expected.tsv
        gives_sample <expected.tsv
    done
}

@test "a stream's fractions are not thousands, and its growth is not a total" {
    tsv 'region date cases span flags' 'A 1 950 1 -' 'A 2 1.234 1 own-word' >expected.tsv
    gives_sample <expected.tsv
    totals 40 '20 + t * 7 % 11' | clean --daily >expected.tsv
    gives_sample <expected.tsv
}

@test "a later stage's columns pass through" {
    clean "$ROOT/examples/data/sample.csv" | cases-smooth | rt-likelihood | rt-posterior | rt-summarize >expected.tsv
    gives_sample <expected.tsv
}

@test "a stream that went through a spreadsheet comes back" {
    tsv 'region date cases span flags' 'A,_B 2020-03-13 NA 1 negative,duplicate' 'A,_B 2020-03-14 1.5 1 -' >expected.tsv
    sed 's|2020-03-\(..\)|3/\1/2020|; s/[^\t]*,[^\t]*/"&"/g; s/$/\r/' expected.tsv | gives_sample
}

@test "the New in New York does not make its counts daily" {
    counted 'New York' 1 4 9 >in.tsv
    refuses 1 'cannot tell' cases-clean in.tsv
}

@test "growing counts that often fall are not totals on their name alone" {
    counted total_cases 1 2 4 3 7 9 8 15 22 20 31 45 44 70 >in.tsv
    refuses 1 "against the column's name" cases-clean in.tsv
}

@test "a week that is named by its start covers the days from there" {
    for name in 'Week of' w/c weekstart data_iniSE; do
        lines "$name,new_cases" 2021-03-01,7 2021-03-08,14 2021-03-15,21 | clean >out.tsv
        noted '2021-03-01 to 2021-03-21'
    done
}

@test "new cases dated on the first of each month belong to that month" {
    dated 2021-04-01 2021-05-01 2021-06-01 2021-07-01 2021-08-01 2021-09-01 | clean >out.tsv
    noted '2021-04-01 to 2021-09-30'
}
