#!/usr/bin/env bats
# Tables as people write them: which columns and rows hold the regions' counts.
load ../helpers
load cases-clean

FAULTS=$ROOT/tests/tools/faults

# table HEADER EXPRESSION...: twelve days of CSV. The awk expressions may use t, and the new cases
# a, b and c with their running totals A, B and C.
table() {
    local IFS=,
    awk -v header="$1" -v OFS=, "BEGIN {
        print \"Date,\" header
        for (t = 1; t <= 12; t++) {
            A += a = 20 + t * 7 % 11; B += b = 30 + t * 5 % 13; C += c = 9 + t * 3 % 7
            print \"2024-01-\" (t + 10), ${*:2}
        } }"
}

# regions EXPECTED [OPTION]...: those of standard input, once cleaned.
regions() {
    same "$(clean "${@:2}" | pick region | uniq | paste -sd '|')" "$1"
}

@test "an area code is not the count, and NA is no part of a name" {
    clean "$FAULTS/codes-as-regions.csv" | holds 'region == "ARDANIA" && near(cases, 68 / 7, 1e-6)' 'date <= "2024-01-13"'
    noted "cases in 'fever_total'; left out 'GAUL_code'"
    lines day,province,country,new_cases 1,NA,Chad,1 1,Lagos,Nigeria,2 | regions 'Chad|Lagos, Nigeria'
    lines day,province,region,new_cases 1,NA,Campania,1 1,RM,Lazio,2 1,NA,Other,2 | regions 'NA, Campania|NA, Other|RM, Lazio'
}

@test "a column that never changes, or is named as a code, is not a count" {
    table North,South,Gebiet a b 7 | regions 'North|South'
    table North,South,site_id a b c | regions 'North|South'
    table definition,dengue '"Total"' a | awk -F, -v OFS=, '{ print $2, $1, $3 }' | regions all
    table insee,dengue 75056 a | clean | holds 'cases < 40'
    table region,ags '"North"' 1001 | refuses 1 'no counts were found' cases-clean --daily
    table 'North,South,Key West,Cape Cod' A B 3 C | regions 'Cape Cod|Key West|North|South'
}

@test "every column of numbers that is left out is named" {
    table region,new_cases,deaths,remark,, '"A"' a b '"x"' c '""' | clean >out.tsv
    noted "left out 'deaths', 'column 6'$"
    table cases,young,old a+b a b | clean >out.tsv
    noted "left out 'young', 'old' \(give --wide"
    table North,South,West a b '(t < 10 ? "<5" : c)' >in.csv
    regions 'North|South' <in.csv
    noted "'West' is not taken for a region.*'<5'; --na"
    regions 'North|South|West' --na '<5' <in.csv
}

@test "regions are found beside national, death and source columns" {
    regions 'Eastvale|Northmoor|Southby' <"$FAULTS/regions-beside-new-total.csv"
    regions 'Eastvale|Northmoor|Southby' --wide <"$FAULTS/regions-beside-new-total.csv"
    table North,South,West,Cases,Deaths a b c a+b+c 1 | regions 'North|South|West'
    table 'Total cases,North,South,West,Tests,Recovered,Deaths' A+B+C a b c A B c | regions 'North|South|West'
    table 'North,South,West,New cases' A B C a+b+c | regions 'North|South|West'
    table 'North,South,West,East,New cases' a b c c 2*a+2*b | regions 'East|North|South|West'
    table 'North,South,Total,Deaths,Tests,Total tested,Change' a b a+b c A B '"+" c "%"' | regions 'North|South'
    table North,South,National a b a+b | regions 'North|South'
    table 'New cases,Isolated,Monitored' a+b a b | regions all
    table 'Male,Female,New cases' a b a+b | regions all
}

@test "what lies beyond the regions' total is no region, unless the total needs it" {
    table North,South,Total,D,NC A B 'int(0.9 * (A + B))' t c | regions 'North|South'
    table Ohio,Texas,Total,Utah a b a+b+c c | regions 'Ohio|Texas|Utah'
    table 'North,South,Total,Isle,Cay,Grand total' a b a+b c c a+b+2*c | regions 'Cay|Isle|North|South'
}

@test "places whose names sound like measures are regions" {
    table 'Lower Saxony,Upper Austria,Tyrol,Lower bound' a b c c | regions 'Lower Saxony|Tyrol|Upper Austria'
    table ARG,BOL,CHL,ECU,PER,TOT a b c a b 2*a+2*b+c | regions 'ARG|BOL|CHL|ECU|PER'
}

@test "an empty column is a region among the regions, and not after them" {
    regions 'Eastvale|Northmoor' <"$FAULTS/empty-column-as-region.csv"
    table North,South,Källa a b '""' | regions 'North|South'
    table North,West,South,East,Total a '""' b '""' a+b | regions 'East|North|South|West'
    table North,South,West,Notes a b '""' '""' | regions 'North|South|West' --missing zero
}

@test "of groups of columns, that of the cases is taken" {
    table North,South a b | clean >expected.tsv
    table 'Cases North,Cases South,Deaths North,Deaths South' a b c c | gives_sample
    table 'North_deaths,North_cases,South_deaths,South_cases' c a c b | gives_sample
    table 'North (total cases),South (total cases),North (new cases),South (new cases)' A B a b | gives_sample
    table 'North,South,Deaths North,Deaths South' a b c c | gives_sample
    { echo ,Deaths,,Cases,; table North,South,North,South c c a b; } | gives_sample
    { echo Date,North,,South,,Total; table Cases,Deaths,Cases,Deaths, a c b c a+b | sed 1s/Date//; } | gives_sample
    { echo ,Cases,,Deaths,; table North,South,Coast,Hills a b c c; } | gives_sample
    { echo ,North,South; table cases,cases a b; } | gives_sample
    { echo ,Cases,,Deaths,; table North,South,North,South a b c c; } >two-rows.csv
    { sed 6q two-rows.csv; sed 3,6d two-rows.csv; } | gives_sample
    { lines ,Cases,,,Deaths,, ,Coast,,Hill,Coast,,Hill; table A,B,,A,B, a b c c c c; } | regions 'Coast A|Coast B|Hill'
    table 'Cases New York,Cases Ohio,Deaths New York,Deaths Ohio' a b c c >in.csv
    regions 'New York|Ohio' <in.csv
    regions Ohio --select Ohio <in.csv
    regions 'Deaths Ohio' --select 'Deaths Ohio' <in.csv
}

@test "a page's places under Deaths are not among those under Cases" {
    echo '<table><tr><th rowspan=2>Date<th colspan=3>Cases<th colspan=2>Deaths<tr><th>A<th>B<th>C<th>A<th>Rest
        <tr><td>2024-01-01<td>5<td>6<td>7<td>1<td>2</table>' | cases-scrape | clean --daily |
        shows 'region cases' 'A 5; B 6; C 7'
}

@test "what follows a count in brackets is left out, with a note" {
    clean "$FAULTS/brackets-column-dropped.csv" | holds 'cases == 110 - 91' 'region == "Northmoor" && date == "2024-01-10"'
    noted "such as '110 \(1\)', what is in brackets was left out"
    clean "$FAULTS/chart-brackets.csv" | holds 'cases == 14' 'date == "2024-01-07"'
    counted new_cases '1,204 (+3.2%)' '7(n.a.)' '5 (2 deaths)[a]' '— (1)' | clean | shows cases '1204; 7; 5; NA'
}

@test "a count that is all in brackets, or a rare list of numbers, is missing until explained" {
    counted new_cases 5 '(3)' 6 >in.tsv
    clean in.tsv | shows cases '5; NA; 6'
    noted "'\(3\)'.*--brackets count"
    clean --brackets count in.tsv | shows cases '5; 3; 6'
    clean --brackets negative --negative keep in.tsv | shows cases '5; -3; 6'
    series 200 't == 9 ? "1, 2" : 4' | clean --daily | holds 'cases == (date == 9 ? "NA" : 4)'
    noted "'1, 2', it is not clear"
    counted new_cases 5 '12; 345' | refuses 1 "'12; 345', not one number" cases-clean
}

@test "totals, footers and the header in another spelling are skipped anywhere" {
    regions 'Eastvale|Northmoor' <"$FAULTS/total-row-and-column.csv"
    noted '1 total row'
    cases-scrape "$FAULTS/header-respelt.html" | clean | holds 'cases == 45' 'region == "SOU" && date == "2024-01-13"'
    noted "'STH' for 'SOU'"
    cases-scrape "$FAULTS/sources-footer-refused.html" | regions 'EAS|NOR'
    table North,South a b >in.csv
    clean in.csv >expected.tsv
    for row in DATE,NORTH,Sth Subtotal,9,9 '7-day average,3,4' 'Per 100000,1,2' 'March 2024,,' 'Week 3 of the outbreak,n/a,n/a'; do
        sed "5a $row" in.csv | gives_sample
    done
    lines Date,West,East 'As of 3 March,see,above' | cat in.csv - | gives_sample
    for row in Date,West,East Date,South,North; do
        sed "5a $row" in.csv | refuses 1 'stdin:6: .*another table' cases-clean
    done
    table new_cases a | sed '5a Date,new_deaths' | refuses 1 'another table' cases-clean
}

@test "with a column per date, rows of deaths, sources and headers are no regions" {
    lines State,3/13/20,3/14/20 A,1,2 State,3/13/20,3/14/20 Area,13/3/20,14/3/20 B,3,4 'New cases,4,6' Deaths,0,1 \
        Sources,x,y | regions 'A|B' --daily
    lines State,3/13/20,3/14/20 A,1,2 State,3/15/20,3/16/20 A,3,4 | refuses 1 'stdin:3: .*another table' cases-clean
}

@test "places are found under looser names, and kinds of place are left out of theirs" {
    regions 'Elm County, Ardania|Oak County, Ardania' --line-list <"$FAULTS/county-ignored.csv"
    regions 'ar|be' <"$FAULTS/geo-value.csv"
    regions 'Elm|Lakes|Oak|STATEWIDE' <"$FAULTS/type-in-name.csv"
    lines day,county_of_residence,county_status 1,Oak,x 1,Elm,y | regions 'Elm|Oak' --line-list
    noted "left out 'county_status'"
    lines day,location,location_name,value 1,US,Union,5 | regions Union --daily
    lines day,geo_type,geo_value,value 1,county,01001,5 | regions 01001 --daily
}

@test "a total that zigzags is one over groups, and not over days" {
    clean "$FAULTS/overall.csv" | holds 'near(cases, 388 / 7, 1e-6)' 'date == "2024-01-14"'
    series 40 '20 + t * 7 % 11' | sed 1s/cases/total_cases/ | clean | holds 'cases == 20 + date * 7 % 11'
    series 40 '20 + t * 7 % 11' | sed 1s/cases/cumulative_cases/ | refuses 1 "against the column's name" cases-clean
    series 40 '500 - (t - 20) ^ 2' | sed 1s/cases/total_cases/ | refuses 1 'cannot tell' cases-clean
}

@test "values that are not counts are noted or refused, with the name of --rates" {
    clean "$FAULTS/rate-as-cases.csv" >out.tsv
    noted 'rateRollingMean.*--rates'
    table value a/7 | clean >out.tsv
    noted 'most values are fractions.*--rates'
    table cases_per_100000,x a b | clean --cases-column cases_per_100000 >out.tsv
    noted --rates
    table percent a/7 | refuses 1 "only rates.*'percent'.*--rates" cases-clean
    table value 'a "%"' | refuses 1 "'27%', a percentage.*--rates" cases-clean
    table cases_per_day a | clean --cases-column cases_per_day >out.tsv
    same "$(grep -c -e --rates notes.txt)" 0
}

@test "--rates takes such values without a note, and marks the stream" {
    lines day,visits,share,site 1,900,1.250%,x 3,800,1.500%,x | clean --rates --keep site >expected.tsv
    same "$(grep -c -e --rates notes.txt)" 0
    same "$(cut -f3,6- expected.tsv)" "$(tsv 'cases site unit' '1.25 x rate' 'NA x rate' '1.5 x rate')"
    gives_sample <expected.tsv
    gives_sample --rates <expected.tsv
    gives_sample --keep site <expected.tsv
    cut -f1-6 expected.tsv | sed s/all/other/ >counts.tsv
    refuses 1 'do not join rates with counts' cases-clean counts.tsv expected.tsv
}

@test "brackets before a figure are left out too" {
    clean --daily "$FAULTS/bracket-first.csv" >out
    noted "3 cells such as '\(1\) 8'"
    same "$(pick cases <out | xargs)" '3 5 8 9 12 14 15 19 22 25 1 2 2 6 5 7 9 8 11 13'
}
