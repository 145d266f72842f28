#!/usr/bin/env bats
# Which days a report covers, and where a series ends.
load ../helpers
load cases-clean

FAULTS=$ROOT/tests/tools/faults

# runs FIRST LAST: the dates on standard input do, and each has 10 cases.
runs() {
    tee runs.tsv | holds 'cases == 10' &&
        same "$(pick date <runs.tsv | sed -n '1p;$p' | paste -sd ' ')" "$1 $2"
}

@test "start and end dates give each report its span" {
    clean "$FAULTS/monthly-among-weekly.csv" >out.tsv
    holds 'cases == 20' 'region == "Belmora" && date ~ /^2024-02/' <out.tsv
    holds 'span == 29' 'region == "Belmora" && date == "2024-02-29"' <out.tsv
    for header in start_date,end_date From,To first_day,last_day von,bis week_start,week_end 'Fecha inicio,Fecha fin'; do
        lines "$header,cases" 2022-01-01,2022-12-31,3650 2023-01-01,2023-01-31,310 2023-02-01,2023-02-07,70 \
            2023-02-08,2023-02-08,10 >in.csv
        clean in.csv | runs 2022-01-01 2023-02-08
        clean --date-column "${header%,*}" in.csv | runs 2022-01-01 2023-02-08
    done
    lines date,start,end,cases 2023-01-01,2023-01-01,2023-01-07,70 2023-01-08,2023-01-08,2023-01-31,240 |
        clean | runs 2023-01-01 2023-01-31
    lines start,end,cases 2023-01-01,2023-01-07,70 2023-01-15,2023-01-21,70 |
        clean --date-column end | holds '(cases == "NA") == (date > "2023-01-07" && date < "2023-01-15")'
}

@test "periods that overlap never count a case twice" {
    lines from,to,cases 2023-01-01,2023-01-08,70 2023-01-08,2023-01-15,70 2023-01-15,2023-01-22,70 |
        clean | runs 2023-01-02 2023-01-22
    lines from,to,cases 2023-01-01,2023-01-07,70 2023-01-02,2023-01-08,70 2023-01-03,2023-01-09,70 |
        clean | runs 2023-01-01 2023-01-09
    noted 'rolling sums'
    lines from,to,cases 2022-12-28,2023-01-03,70 2023-01-01,2023-01-31,280 | clean | runs 2022-12-28 2023-01-31
    noted 'began before the last had ended'
    lines from,to,cases 2023-01-01,2023-01-07,70 2023-01-01,2023-01-31,310 2023-01-08,2023-01-14,70 |
        clean | holds 'cases == (date <= "2023-01-14" ? 10 : "NA")'
    noted 'left out 1 period'
    lines from,to,cases 2023-01-01,2023-01-07,70 2023-01-14,2023-01-08,70 | refuses 1 'stdin:3: .*ends before' cases-clean
}

@test "totals since one start are differenced" {
    lines start_date,end_date,total_cases 2023-01-01,2023-01-07,70 2023-01-01,2023-01-14,140 2023-01-01,2023-01-21,210 |
        clean | runs 2023-01-01 2023-01-21
}

@test "months are whole months, however they are written" {
    clean "$FAULTS/months.csv" | runs 2021-01-01 2021-06-30
    clean --year 2021 "$FAULTS/months.csv" | runs 2021-01-01 2021-06-30
    while read -r header format flags; do
        # shellcheck disable=SC2086 # the flags are meant to be split
        lines 2023-12-01 2024-01-01 2024-02-01 | LC_ALL=C date -u -f - "+${format//_/ }" |
            awk -v header="$header" 'BEGIN { print header ",new_cases" } { print $0 "," (NR < 3 ? 310 : 290) }' |
            clean $flags | runs 2023-12-01 2024-02-29
    done <<'END'
date %Y-%m
date %B_%Y
date %m/%Y
date %YM%m
date %b-%y
date %F
date %y-%b --year 2023
date %m/%y --date-format month
month %Y%m
month %b_%y
month %B --year 2023
year,month %Y,%-m
Monat,Jahr %b,%Y
END
    lines 'region,Jan 2024,Feb 2024' A,310,290 | clean --daily | runs 2024-01-01 2024-02-29
    lines month,total_cases 2024-01,310 2024-02,600 | clean | runs 2024-01-01 2024-02-29
    lines month 2024-02 2024-03 | clean --line-list | holds 'near(cases, 1 / 29, 1e-9)' 'date == "2024-02-01"'
}

@test "days that look like months stay days, or are asked about" {
    dated Jan-21 Jan-22 Jan-23 | clean --year 2021 | shows date '2021-01-21; 2021-01-22; 2021-01-23'
    dated 'Jan 15' 'Feb 15' 'Mar 15' | refuses 1 'no year' cases-clean
    dated Jan-15 Feb-15 Mar-15 >in.csv
    refuses 1 'a month or a day' cases-clean --year 2021 in.csv
    clean --year 2021 --date-format mdy in.csv | holds 'cases == 2' 'date == "2021-02-15"'
    lines SE,new_cases 2024-01,7 2024-02,7 | refuses 1 'a month or a week' cases-clean
    dated '10-16 Jan' 'Jan 17-23' | refuses 1 "'10-16 Jan', not a date" cases-clean
    lines age_months,onset 3,1/3 4,2/3 5,3/3 | clean --line-list --year 2020 | shows cases '1; 1; 1'
    dated 2021-03-01 2021-03 2021-03-03 | refuses 1 'stdin:3: .*a month or a week' cases-clean
}

@test "epi weeks are the CDC's, and the note offers the other kind" {
    clean "$FAULTS/epiweek-as-iso.csv" | holds 'span == 7 && near(cases, 62 / 7, 1e-6)' 'date == "2026-01-10"'
    noted 'MMWR weeks.*--date-format week'
    clean --date-format week "$FAULTS/epiweek-as-iso.csv" | holds 'span == 7' 'date == "2026-01-04"'
    lines epiweek,new_cases 202601,70 | clean | runs 2026-01-04 2026-01-10
    lines epiweek,new_cases 201553,70 | clean | runs 2015-12-28 2016-01-03
    lines week,new_cases 202601,70 | clean | runs 2025-12-29 2026-01-04
    noted 'ISO weeks.*--date-format mmwr'
}

@test "days, weeks and months may follow each other in one column" {
    lines date,new_cases 2024-03-16,10 2024-03-17,10 2024-W12,70 2024-W13,70 'April 2024,300' |
        clean | runs 2024-03-16 2024-04-30
}

@test "the first weekly totals after daily reports are spread, and the last before them" {
    clean "$FAULTS/daily-then-weekly.csv" | holds 'near(cases, (date <= "2023-02-19" ? 1829 : 2013) / 7, 1e-6)' 'date > "2023-02-12"'
    { echo date,new_cases; dates %F,10 2024-01-01 14; echo 2024-01-21,70; } | clean | runs 2024-01-01 2024-01-21
    noted 'in a new rhythm'
    { lines date,new_cases 2024-01-07,70 2024-01-14,70; dates %F,10 2024-01-15 14; } | clean | runs 2024-01-01 2024-01-28
}

@test "a report after a gap covers it only if it is large enough" {
    { echo date,new_cases; dates %F,30 2024-01-01 14; } >days.csv
    echo 2024-01-21,35 | cat days.csv - | clean | holds 'cases == 35' 'date == "2024-01-21"'
    echo 2024-01-21,210 | cat days.csv - | clean --missing zero | holds 'cases == 210' 'date == "2024-01-21"'
    echo 2024-01-18,120 | cat days.csv - | clean | holds 'cases == 120' 'date == "2024-01-18"'
    noted 'large enough.*--gaps spread'
}

@test "a late weekly report covers all its days" {
    clean --daily "$FAULTS/late-weekly.csv" | holds 'span == 11 && near(cases, 4406 / 11, 1e-6)' 'date == "2023-03-16"'
    { echo date,new_cases; dates %F,70 2024-01-07 6 7; } >weeks.csv
    lines 2024-02-23,120 2024-02-25,20 | cat weeks.csv - | clean | runs 2024-01-01 2024-02-25
    echo 2024-02-24,70 | cat weeks.csv - | clean | holds 'cases == "NA"' 'date == "2024-02-12"'
}

@test "weekly reports may turn monthly, and one region may be monthly all along" {
    { echo date,new_cases; dates %F,70 2024-01-07 13 7; } >weeks.csv
    lines 2024-04-30,300 2024-05-31,310 | cat weeks.csv - | clean | runs 2024-01-01 2024-05-31
    lines 2024-04-01,300 2024-05-01,310 2024-06-01,300 | cat weeks.csv - | clean | runs 2024-01-01 2024-06-30
    { sed 's/^date/region,&/; s/^2/A,&/' weeks.csv; lines B,2024-01-31,310 B,2024-02-29,290 B,2024-03-31,310; } |
        clean --select B | runs 2024-01-01 2024-03-31
}

@test "zeros run to the file's last date, or to --to" {
    clean --missing zero "$FAULTS/zeros-stop-early.csv" | holds 'cases == 0' 'region == "Northmoor" && date == "2024-01-26"'
    clean --missing zero --select Northmoor --from 2024-01-30 --to 2024-01-31 "$FAULTS/zeros-stop-early.csv" |
        shows 'date cases' '2024-01-30 0; 2024-01-31 0'
    same "$(clean --to 2024-02-01 "$FAULTS/zeros-stop-early.csv" | tail -1 | cut -f2)" 2024-01-15
    same "$(clean --line-list --to 2023-02-01 "$FAULTS/line-list-ends.csv" | tail -1)" "$(tsv 'all 2023-02-01 0 1 -')"
    noted 'the file ends on 2023-01-18'
    { echo region,week_start,new_cases; dates A,%F,7 2024-01-01 4 7; echo B,2024-01-01,7; } |
        clean --missing zero | holds 'cases == 0' 'region == "B" && date == "2024-01-28"'
    refuses 1 'past the limit.*--to' cases-clean --line-list --to 9000-01-01 "$FAULTS/line-list-ends.csv"
}

@test "a file that lists only days with cases is pointed to --missing zero" {
    lines day,new_cases 1,1 5,2 14,1 | clean >out.tsv
    noted 'give --missing zero'
}

@test "a few cases after a blank on the same weekday are not a habit" {
    series 28 't % 7 == 3 ? "" : t % 7 == 4 ? 4 : 1' | clean --daily | holds 'cases == 4' 'date % 7 == 4'
    series 28 't % 7 == 3 ? "" : t % 7 == 4 ? 20 : 10' | clean --daily | holds 'cases == 10'
}

@test "files that date their weeks by different ends are not read as one" {
    { echo week_start,new_cases; dates %F,70 2021-03-01 3 7; } >starts.csv
    { echo week_ending,new_cases; dates %F,70 2021-03-28 2 7; } >ends.csv
    refuses 1 'ends.csv:1: .*only one dates its reports by their first days' cases-clean starts.csv ends.csv
}

@test "a range of dates in one cell is the report's period" {
    clean "$FAULTS/date-ranges.csv" | holds 'span == 7 && near(cases, 37 / 7, 1e-8)' 'date == "2024-01-07"'
    for range in '2024-01-13 to 2024-01-15' '13/01/2024 - 15/01/2024' 13.01.2024–15.01.2024 20240113-20240115 \
        '13 Jan 2024-15 Jan 2024' 2024-01-13T00:00Z/2024-01-15T23:59Z; do
        lines 'period;cases' "$range;30" | clean | shows 'date cases span' '2024-01-13 10 0; 2024-01-14 10 0; 2024-01-15 10 3'
    done
    refuses 1 ':2: the period ends before it starts' cases-clean <(lines period,cases 2024-01-07/2024-01-01,5)
}

@test "a season beside the year does not hide it" {
    clean --rates "$FAULTS/two-year-columns.csv" >out
    holds 'near(cases, 0.4 / 7, 1e-8) && span == 7' 'date == "2023-11-12"' <out
    holds 'near(cases, 3.6 / 7, 1e-8) && span == 7' 'date == "2024-02-04"' <out
}

@test "a report that ends after --to is left out, from a file, from totals and from a stream" {
    clean --daily --to 2025-12-03 "$FAULTS/part-week.csv" >out
    noted 'left out 1 report that had begun but not ended by 2025-12-03'
    tail -n 1 out | grep -q '2025-11-29.14.28571429.7'
    clean --daily "$FAULTS/part-week.csv" | cases-clean --quiet --to 2025-12-03 | cmp - out
    clean --daily --to 2025-11-29 "$FAULTS/part-week.csv" | cmp - out
    lines day,total 1,1 2,3 3,6 6,60 | clean --cumulative --to 5 | shows cases '1; 2; 3'
}
