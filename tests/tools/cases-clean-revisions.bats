#!/usr/bin/env bats
load ../helpers

# gives ROW...: standard input is a revisions stream with these dates in March 2021, as_of and cases.
gives() {
    same "$(pick date as_of cases | sed 's/2021-03-//g')" "$(printf '%s\n' "$@")"
}

# march LINE...: lines in which @5 stands for 2021-03-05.
march() {
    printf '%s\n' "$@" | sed -E 's/@([0-9][0-9])/2021-03-\1/g; s/@([0-9])/2021-03-0\1/g'
}

FILLING=('01 01 10' '01 02 30' '01 03 32' '01 04 31' '02 02 8' '02 03 33' '02 04 35' '03 03 12' '03 04 29' '04 04 9')

@test "a line list is counted by both dates, with zeros up to the last report" {
    march onset,seen @1,@3 @1,@1 @1,@3 @3,@4 >in.csv
    cases-clean --line-list --as-of-column seen in.csv | gives '01 01 1' '01 03 3' '02 02 0' '03 03 0' '03 04 1' '04 04 0'
    cases-clean --line-list --date-column onset in.csv | holds 'cases == 3' 'date == "2021-03-01"'
}

@test "reports before their event, and cases without a report date, are counted in notes" {
    march onset,seen @1,@2 @1,@3 @1,@2 @3,@2 @2,@1 @9,@2 @1, @2,@3 >in.csv
    cases-clean --line-list --as-of-column seen in.csv 2>notes | gives '01 01 0' '01 02 2' '01 03 3' '02 02 1' '02 03 2' '03 03 1'
    grep -q "2 reports dated before the event, now taken as of the event's date (as on line 5" notes
    grep -q '1 report dated before the event, and left out (as on line 7' notes
    grep -q 'left out 1 row without seen (from line 8)' notes
    refuses 1 'swapped' cases-clean --line-list --as-of-column onset <(march onset,seen @1,@2 @1,@3 @2,@4)
    refuses 1 ":3: seen is 'soon'" cases-clean --line-list --as-of-column seen <(march onset,seen @1,@2 @1,soon)
}

@test "a line list by weeks that start on Mondays is weekly" {
    march onset_week,report_week @1,@1 @1,@8 @8,@15 @15,@15 @22,@22 >in.csv
    cases-clean --line-list --as-of-column report_week in.csv >out
    gives '07 07 1' '07 14 2' '14 14 0' '14 21 1' '21 21 1' '28 28 1' <out
    holds 'span == 7' <out
}

@test "a line list's imported cases are counted with it, and every region has the same today" {
    march onset,seen,state,imported @1,@1,A,yes @1,@2,A,no @1,@3,A,yes @1,@1,B,no >in.csv
    cases-clean --line-list --as-of-column seen in.csv >out
    holds 'cases == 3 && imported == 2' 'region == "A" && date == "2021-03-01" && as_of == "2021-03-03"' <out
    holds 'cases == 0' 'region == "B" && as_of == "2021-03-03"' <out
}

@test "a long table's running counts and its additions give the same revisions, in any order" {
    march as_of,date,value @4,@4,9 @1,@1,10 @2,@1,30 @3,@1,32 @4,@1,31 @2,@2,8 @3,@2,33 @4,@2,35 @3,@3,12 @4,@3,29 >running.csv
    march as_of,date,value @4,@4,9 @1,@1,10 @2,@1,20 @3,@1,2 @4,@1,-1 @2,@2,8 @3,@2,25 @4,@2,2 @3,@3,12 @4,@3,17 >new.csv
    cases-clean --as-of-column as_of running.csv 2>notes | gives "${FILLING[@]}"
    grep -q "its date's total so far" notes
    cases-clean --as-of-column as_of new.csv 2>notes | gives "${FILLING[@]}"
    grep -q 'newly reported' notes
}

@test "weak evidence on running counts is asked about" {
    march date,seen,cases @1,@1,1 @1,@2,1 @2,@3,1 @2,@4,1 >in.csv
    refuses 1 'cannot tell.*--cumulative.*--daily' cases-clean --as-of-column seen in.csv
    cases-clean --as-of-column seen --daily in.csv | gives '01 01 1' '01 02 2' '02 02 0' '02 03 1' '02 04 2'
    cases-clean --as-of-column seen --cumulative in.csv | gives '01 01 1' '01 02 1' '02 03 1' '02 04 1'
}

@test "a triangle is known by its header, whether its future is blank or 0" {
    for header in value_0d,value_1d,value_2d,'value_>2d' d0,d1,d2,d3 'delay 0,delay 1,delay 2,delay 3' 0,1,2,3; do
        march "reference_date,$header" @1,10,20,2,-1 @2,8,25,2, @3,12,17,NA,NA @4,9,0,0,0 | cases-clean | gives "${FILLING[@]}"
    done
    march date,d0,d1,d2,d3 @1,10,30,32,31 @2,8,33,35, @3,12,29,, @4,9,,, | cases-clean | gives "${FILLING[@]}"
    march date,d0,d1,d2 @1,10,,2 | cases-clean 2>notes | gives '01 01 10' '01 03 12'
    grep -q '1 row of the triangle (as on line 2) had an empty cell' notes
    refuses 1 ":2: d2 is 'x'" cases-clean <(march date,d0,d1,d2 @1,1,2,x)
}

@test "a weekly triangle counts its delays in weeks" {
    march date,value_0w,value_1w,value_2w @7,50,20,1 @14,60,10, @21,40,, | cases-clean |
        gives '07 07 50' '07 14 70' '07 21 71' '14 14 60' '14 21 70' '21 21 40'
}

@test "numbered ages or days are no triangle" {
    march date,age_0,age_1,age_2 @1,1,2,3 @2,3,1,2 | cases-clean --daily --wide | holds 'region ~ /^age_/'
    march date,0,1,2 @1,1,2,3 @2,3,1,2 | cases-clean --daily --wide | holds 'region ~ /^[012]$/'
    march date,d0,d1,d2 @1,1,2,3 @2,3,1,2 | cases-clean --daily --wide | holds 'region ~ /^d/'
}

@test "snapshots are dated by their names, and the first holds history" {
    mkdir saved
    march date,new_cases @1,5 @2,7 @3,2 >saved/cases-2021-03-03.csv
    march date,new_cases @1,5 @2,6 @3,8 @4,3 @5,1 | gzip >saved/20210305T0900.csv.gz
    march date,new_cases @3,8 @4,3 @5,1 @9, >saved/2021_03_06.csv
    touch saved/README saved/.hidden
    cases-clean --snapshots saved 2>notes >out
    gives '01 03 5' '02 03 7' '02 05 6' '03 03 2' '03 05 8' '04 05 3' '05 05 1' '05 06 1' <out
    grep -q 'left out 1 folder or file' notes
    cases-clean --snapshots saved/[2c]* | cmp - out
    refuses 1 'README: a snapshot needs its date' cases-clean --snapshots saved/*
}

@test "snapshots of running totals are differenced, each on its own" {
    march date,total_cases @1,100 @2,110 @3,115 >2021-03-03.csv
    march date,total_cases @1,100 @2,112 @3,130 @4,134 >2021-03-04.csv
    cases-clean --snapshots ./*.csv | gives '02 03 10' '02 04 12' '03 03 5' '03 04 18' '04 04 4'
}

@test "snapshots of a line list are counted, and may lose cases" {
    march onset @1 @1 @2 >2021-03-02.csv
    march onset @1 @1 @1 @3 >2021-03-03.csv
    cases-clean --snapshots --line-list ./*.csv | gives '01 02 2' '01 03 3' '02 02 1' '02 03 0' '03 03 1'
}

@test "a revisions stream passes through, sorted, and two counts for one day name both lines" {
    tsv 'region date as_of cases span group' 'Total 7 9 5 7 x' 'Total 7 16 5 7 x' 'b 1 2 0.5 1 y' 'b 1 3 NA 1 y' >in
    cases-clean in | cmp - in
    { head -1 in && sed 1d in | sort -r; } | cases-clean | cmp - in
    cases-clean --select b --to 1 in | holds 'region == "b"'
    tsv 'b 1 2 7 1 y' >>in
    refuses 1 'in:6: .*7 here and 0.5 on line 4' cases-clean in
    cases-clean --duplicates last in | holds 'cases == 7' 'as_of == 2'
    refuses 1 ':2: as_of is before' cases-clean <(tsv 'region date as_of cases' 'a 5 4 1')
    refuses 1 ':3: the report overlaps' cases-clean <(tsv 'region date as_of cases span' 'a 7 7 1 7' 'a 9 9 1 7')
}

@test "a cases stream or a table with a column as_of is still read as cases" {
    tsv 'region date cases span flags as_of' 'a 1 5 1 - 3' 'a 2 6 1 - 3' >in
    cases-clean in | cmp - in
    march region,date,as_of,cases a,@1,@3,5 a,@2,@3,4 | cases-clean --daily | holds 'flags == "-"'
}

@test "revisions past the limits are refused" {
    refuses 1 'more than 4000 delays' cases-clean <(echo "date,$(seq -s , -f 'd%g' 0 4000)" && march @1,1,1)
    refuses 1 'limit of about 100000 days' cases-clean --line-list --as-of-column seen <(march onset,seen @1,@2 @1,2921-03-01)
}

@test "the columns of a triangle share one decimal mark" {
    march date,d0,d1,d2 @1,500,980,1.010 @2,600,1.020, @3,700,, | cases-clean --quiet --cumulative | pick cases >out
    same "$(xargs <out)" '500 980 1010 600 1020 700'
}

@test "a denominator is refused where the cases are added up without it" {
    march date,issue,cases,tests @1,@1,10,100 @1,@2,12,120 @2,@2,10,100 >in.csv
    refuses 2 'a denominator is not added up' cases-clean --as-of-column issue --daily --denominator tests in.csv
    cases-clean --quiet --as-of-column issue --cumulative --denominator tests in.csv | holds 'tests == 10 * cases'
}

@test "a revision's denominator is shared over its days, and may be revised alone" {
    march date,issue,cases,tests @7,@7,7,70 @14,@14,14,70 @21,@21,21,70 @14,@21,14,140 >in.csv
    cases-clean --quiet --as-of-column issue --cumulative --denominator tests in.csv >revisions.tsv
    same "$(pick cases tests <revisions.tsv | xargs)" '7 10 14 10 14 20 21 10'
    cases-clean --quiet --denominator tests revisions.tsv | cmp - revisions.tsv
    same "$(cases-nowcast --quiet revisions.tsv | pick tests | awk '{ sum += $1 } END { print sum }')" 280
}

@test "revised rates are samples of their days, unless they come every week" {
    samples() {
        { echo date,issue,rate; for day; do march "@$day,@30,1$day"; done; } |
            cases-clean --quiet --as-of-column issue --rates
    }
    samples 1 3 5 8 10 12 15 17 19 | holds 'span == 1'
    samples 1 8 15 23 29 | holds 'span == 1'
    samples 1 8 15 22 29 | holds 'span == 7'
}

@test "the name of a kept column stays text in revisions" {
    march date,issue,cases,=1+1 @1,@1,10,a | cases-clean --quiet --as-of-column issue --keep =1+1 >out
    same "$(head -1 out | cut -f6)" "'=1+1"
}

@test "a column that is only kept from reports of several lengths comes with a warning" {
    reports() {
        march start,end,issue,cases,tests @1,@7,@20,70,700 "@8,@$1,@20,10,100" |
            cases-clean --as-of-column issue --date-column end --cumulative "${@:2}" 2>notes
    }
    reports 9 --keep tests | holds 'tests == 700 && span == 7' 'cases == 70'
    grep -q 'warning: the reports differ in length.*divide it' notes
    reports 9 --denominator tests | holds 'tests == 100' 'cases == 70'
    same "$(grep -c warning notes)" 0
    reports 14 --keep tests >out
    same "$(grep -c warning notes)" 0
}

@test "a triangle that is given as --cumulative keeps its reports' own lengths" {
    march start,end,d0,d1,d2 @1,@7,5,7,8 @8,@14,6,8,9 @15,@16,2,3,3 | cases-clean --quiet --cumulative |
        holds 'span == (date == "2021-03-16" ? 2 : 7)'
    march start,end,d0,d1,d2 @1,@7,5,7,8 @8,@14,6,8,9 @15,@28,12,14,15 | cases-clean --quiet --cumulative |
        holds 'span == (date == "2021-03-28" ? 14 : 7)'
}
