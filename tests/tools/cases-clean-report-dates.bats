#!/usr/bin/env bats
# Slips and misreadings in revisions, --as-of, and the hubverse's time series.
load ../helpers
load cases-clean

FAULTS=$ROOT/tests/tools/faults

# The table of revisions in which line 83 has that report date for 2024-02-22.
mistyped() {
    sed "83s/2025-02-22/$1/" "$FAULTS/as-of-typo.csv"
}

@test "a report date with the wrong year or month is an error with its line" {
    for date in 2025-02-22 2024-03-22 2024-03-02 2024-12-22 2042-02-22 2023-02-22 2024-01-22; do
        mistyped $date >in.csv
        refuses 1 'in.csv:83: .*report date' cases-clean --cumulative --as-of-column published in.csv
    done
    sed 83d "$FAULTS/as-of-typo.csv" | rt-estimate --quiet --disease covid --cumulative --as-of-column published --latest |
        holds 'near(median, 1.14, 0.08) && has("nowcast")'
}

@test "a slip in a line list is refused before any day is filled in" {
    refuses 1 'linelist-2201.csv:302: the report date 2201-01-03 lies far' \
        cases-clean --line-list --as-of-column report_date "$FAULTS/linelist-2201.csv"
    clean --line-list --as-of-column report_date --as-of 2021-01-05 "$FAULTS/linelist-2201.csv" | holds 'as_of <= "2021-01-05"'
    { echo onset,seen && paste -d, <(dates %F 2021-03-01 40) <(dates %F 2021-03-03 40); } >list.csv
    refuses 1 ':42: the report date 2021-05-09' cases-clean --line-list --as-of-column seen <(cat list.csv && echo 2021-04-07,2021-05-09)
    echo 2021-03-05,1900-01-01 >>list.csv
    refuses 1 ':42: the report date 1900-01-01 .*--na' cases-clean --line-list --as-of-column seen list.csv
    clean --line-list --as-of-column seen --na 1900-01-01 list.csv | holds 'cases <= 1'
}

@test "a snapshot with the wrong year is refused, and one after a pause is not" {
    cp -r "$FAULTS/respelt" saved
    mv saved/2024-02-12.csv saved/2025-02-12.csv
    refuses 1 'saved/2025-02-12.csv:2: the report date 2025-02-12' cases-clean --daily --snapshots saved
    mv saved/2025-02-12.csv saved/2024-02-12.csv
    { cat saved/2024-02-16.csv && dates 'St Anne,%F,300' 2024-02-17 30; } >saved/2024-03-17.csv
    clean --daily --snapshots saved | holds 'cases == 300' 'as_of == "2024-03-17"'
}

@test "--as-of says that a late report is true, or leaves it out" {
    mistyped 2024-03-22 >in.csv
    clean --cumulative --as-of-column published --as-of 2024-03-22 in.csv >late
    holds 'cases == 353' 'as_of == "2024-03-22"' <late
    cases-nowcast late 2>&1 >/dev/null | grep -q 'warning: .*last as_of comes weeks after'
    clean --cumulative --as-of-column published --as-of 2024-02-28 in.csv | cmp - <(sed 83d in.csv | clean --cumulative --as-of-column published)
}

@test "rt-estimate --as-of uses only what was known then" {
    sed 83d "$FAULTS/as-of-typo.csv" >in.csv
    rt-estimate --quiet --disease covid --cumulative --as-of-column published --as-of 2024-02-20 in.csv >out
    awk -F, 'NR == 1 || $2 <= "2024-02-20"' in.csv | rt-estimate --quiet --disease covid --cumulative --as-of-column published | cmp - out
    clean --cumulative --as-of-column published in.csv | rt-estimate --quiet --disease covid --as-of 2024-02-20 | cmp - out
    rt-estimate --disease covid --daily --as-of 2025-12-03 --latest "$FAULTS/part-week.csv" 2>notes.txt | holds 'date == "2025-11-29"'
    noted 'no report dates, so --as-of only leaves out later days'
    refuses 2 '--as-of must be a date' cases-clean --cumulative --as-of-column published --as-of 5 in.csv
    refuses 1 'no count is left.*--as-of' cases-clean --cumulative --as-of-column published --as-of 2020-01-01 in.csv
}

@test "rt-estimate takes every flag of cases-clean, and hands it on" {
    flags() { "$1" --help | grep -o '^ *--[a-z-]*' | tr -d ' ' | sort; }
    (($(flags cases-clean | wc -l) > 25))
    same "$(comm -23 <(flags cases-clean) <(flags rt-estimate))" ''
    rt-estimate --explain --disease covid --where 'a=b c' --where d=e --daily --negative zero in.csv |
        grep -F "cases-clean --where 'a=b c' --where 'd=e' --daily --negative zero in.csv |"
}

@test "a region that is respelt between publications stays one" {
    clean --daily --snapshots "$FAULTS/respelt" | holds 'region == "St. Anne" || region == "St Anne"'
    noted "took 'St.* Anne' for 'St.* Anne'"
    same "$(clean --daily --snapshots "$FAULTS/respelt" | pick region | uniq | wc -l | xargs)" 1
    lines region,day,seen,cases Évora,1,1,5 Évora,1,2,7 EVORA,1,3,8 | clean --cumulative --as-of-column seen |
        shows 'region cases' 'Évora 5; Évora 7; Évora 8'
    lines region,day,seen,cases Ab,1,1,5 AB,1,1,7 | clean --cumulative --as-of-column seen | shows region 'AB; Ab'
}

@test "a last column for all longer delays gets a warning if it holds much" {
    clean --daily "$FAULTS/open-last-delay.csv" >out
    noted "warning: 'd5\+' has 42% of the cases.*too low"
    lines date,d0,d1,d2,'d>2' 2024-01-01,50,80,99,100 2024-01-02,50,80,99, | clean --cumulative >out
    same "$(grep -c warning notes.txt)" 0
}

@test "cases that are counted by onset point to their report dates" {
    clean --line-list --cases-column cases --date-column onset_date "$FAULTS/onsets-still-coming.csv" >out
    noted "warning: .*--as-of-column 'report_date'"
    rt-estimate --quiet --generation-interval gamma:5,2.5 --line-list --cases-column cases --as-of-column report_date \
        --latest "$FAULTS/onsets-still-coming.csv" | holds 'near(median, 1.3, 0.2)'
    lines 'Beginn;Eingang;n' '28.02.2024;01.03.2024;2' '28.02.2024;02.03.2024;1' | clean --daily --date-column Beginn --duplicates sum >out
    noted "warning: .*--as-of-column 'Eingang'"
    clean --line-list --cases-column cases --date-column report_date "$FAULTS/onsets-still-coming.csv" >out
    same "$(grep -c warning notes.txt)" 0
    lines onset,date_of_death 2024-01-01,2024-01-09 2024-01-02,2024-01-12 | clean --line-list --date-column onset >out
    same "$(grep -c warning notes.txt)" 0
}

@test "new reports that are given as totals so far get a warning, and so does the reverse" {
    clean --cumulative --as-of-column report_date "$FAULTS/increments-as-totals.csv" >out
    noted 'warning: .*look like new reports.*--daily'
    cases-nowcast out 2>&1 >/dev/null | grep -q 'warning: .*look like new reports'
    clean --daily --as-of-column report_date "$FAULTS/increments-as-totals.csv" | cases-nowcast 2>>notes.txt >out
    same "$(grep -c warning notes.txt)" 0
    sed 83d "$FAULTS/as-of-typo.csv" | clean --daily --as-of-column published >out
    noted 'warning: .*look like totals so far.*--cumulative'
}

write_hub_series() {
    echo as_of,target,target_end_date,location,location_name,observation,weekly_rate
    while read -r as_of date admissions share; do
        echo "$as_of,wk inc flu hosp,$date,01,Alabama,$admissions,0.3"
        echo "$as_of,wk inc flu prop ed visits,$date,01,Alabama,$share,NA"
    done <<'END'
2025-01-15 2024-12-28 40 0.011
2025-01-15 2025-01-04 30 0.012
2025-01-15 2025-01-11 9 0.021
2025-01-22 2025-01-11 1 0.002
END
}

@test "a hubverse time series needs only the choice of its target" {
    write_hub_series >in.csv
    refuses 1 "several targets, 'wk inc flu hosp', 'wk inc flu prop ed visits'.*--where 'target=wk inc flu hosp'" cases-clean in.csv
    clean --where 'target=wk inc flu hosp' in.csv >counts
    shows 'region cases span' '01 40 7; 01 30 7; 01 9 7; 01 1 7' <counts
    grep -v prop in.csv | clean --daily | cmp - counts
    clean --where 'target=wk inc flu prop ed visits' in.csv >rates
    shows 'cases span unit' '0.011 7 rate; 0.012 7 rate; 0.021 7 rate; 0.002 7 rate' <rates
    sed 's/flu prop ed visits/ili/' in.csv | clean --where 'target=wk inc ili' | cmp - rates
    head -7 in.csv | cut -d, -f2- | clean --where 'target=wk inc flu hosp' | holds 'region == "01" && near(cases, 30 / 7, 1e-8)' 'date == "2025-01-04"'
}

@test "one version of a hubverse series is a cases stream" {
    write_hub_series | grep -v prop >in.csv
    clean --where as_of=2025-01-15 in.csv | holds 'near(cases, 9 / 7, 1e-8)' 'date == "2025-01-11"'
    clean --duplicates last in.csv | holds 'near(cases, 1 / 7, 1e-8)' 'date == "2025-01-11"'
}

@test "a cumulative target is differenced, and an 'observation' beside cases is no target" {
    { echo date,observation,target && paste -d, <(dates %F 2024-01-01 9) <(seq -f '%g,cum death' 5 5 45); } | clean | holds 'cases == 5'
    lines date,target,observation,new_cases 2024-01-01,100,rain,5 2024-01-02,100,sun,7 | clean | shows cases '5; 7'
}

# Forty days, each published on three; the last publication is dated LAST.
published_until() {
    awk -v OFS=, -v last="$1" 'BEGIN {
        print "day,seen,cases"
        for (t = 1; t <= 40; t++) for (s = t; s < t + 3 && s <= 40; s++) print t, (s == 40 ? last : s), 20 + s - t + t % 3
    }'
}

@test "a whole publication with the wrong month is refused, and final figures are not" {
    refuses 1 'the report date 71 lies far' cases-clean --cumulative --as-of-column seen <(published_until 71)
    published_until 44 | clean --cumulative --as-of-column seen >out
    { published_until 40 && seq -f '%g,500,25' 1 4 37 && echo 40,500,25; } | clean --cumulative --as-of-column seen >out
    holds 'cases == 25' 'as_of == 500' <out
    noted 'warning: the report date 500 .*final'
}
