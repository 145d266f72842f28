#!/usr/bin/env bats
load ../helpers
load cases-clean

@test "a column per region gives the same stream as a row per region" {
    write_sample
    lines Date,Évora,North,Total 2020-03-14,12345,7,12352 2020-03-13,1020,0,1020 2020-03-12,980,3,983 |
        gives_sample --daily
    noted "a column per region \(2\).*left out 'Total'"
}

@test "a column per date gives the same stream as a row per date" {
    write_sample
    lines Province,Lat,3/12/20,3/13/20,3/14/20,Total Évora,38.5,980,1020,12345,14345 North,1.5,3,0,7,10 \
        Total,,983,1020,12352,14355 | gives_sample --daily
    noted "a column per date \(3\).*left out 'Total'"
    lines ,X2020.03.12,X2020.03.13,X2020.03.14 Évora,980,1020,12345 North,3,0,7 | gives_sample --daily
    lines site,1,2,3 A,5,6,7 | clean --daily | shows 'region date cases' 'A 1 5; A 2 6; A 3 7'
}

@test "a single series is the region all" {
    lines date,deaths,new_cases,tests 2020-03-01,1,5,50 | clean | shows 'region cases' 'all 5'
    lines dates,I 2020-03-01,5 | clean --daily | shows 'region cases' 'all 5'
}

@test "a line list is counted by day, with zeros between" {
    lines id,onset,region 1,2020-03-04,B 2,2020-03-01,A 3,NA,A 4,2020-03-01,A 5,2020-03-03,A |
        clean --line-list | shows 'region cases flags' \
        'A 2 -; A 0 -; A 1 -; A 0 -; B 0 -; B 0 -; B 0 -; B 1 -'
    noted '1 undated row \(line 4\)'
    lines onset 2020-03-01 2020-03-01 2020-03-02 | clean --line-list | shows cases '2; 1'
    lines onset,n 2020-03-01,2 2020-03-01,3 | clean --line-list --cases-column n | shows cases 5
}

@test "a line list is not taken for counts" {
    lines id,date,age 1,2020-03-01,34 2,2020-03-02,71 >in.csv
    refuses 1 --line-list cases-clean in.csv
}

@test "rows in any order, and several files of any layout, give the same stream" {
    write_sample
    { sed 1q long.csv; sed 1d long.csv | sort -t, -k3; } | gives_sample
    grep -v 03-14 long.csv >first.csv
    lines 'Datum;North;Évora' '14.03.2020;7;12345' >second.csv
    gives_sample --daily second.csv first.csv
}

@test "files of daily and of cumulative counts are not mixed" {
    lines day,new_cases 1,5 >daily.csv
    lines day,cumulative_cases 2,9 >totals.csv
    refuses 1 'one has daily and one cumulative' cases-clean daily.csv totals.csv
}

@test "regions are sorted by their bytes in every locale" {
    lines day,region,new_cases 1,b,1 1,É,1 1,Z,1 1,a,1 | LC_ALL=en_US.UTF-8 clean | shows region 'Z; a; b; É'
}

@test "new cases are preferred, and rates, averages and the currently ill are not" {
    lines day,total_cases,new_cases_smoothed,new_cases,new_cases_per_million 1,1,2,3,4 | clean | shows cases 3
    lines day,incidence,cases,cumulative_cases,weekly_cases 1,1,2,3,4 | clean | shows cases 2
    lines day,infected,infected_cumulated 1,1,2 | clean | shows cases 2
}

@test "an unclear column is asked for, with the candidates" {
    lines onset,admission,cases 2020-03-01,2020-03-02,5 >dates.csv
    refuses 1 "'onset', 'admission'; .*--date-column" cases-clean dates.csv
    lines day,state,province,cases 1,A,B,5 >regions.csv
    refuses 1 "'state', 'province'; .*--region-column" cases-clean regions.csv
    lines day,state,P,Q 1,A,5,6 >counts.csv
    refuses 1 "'P', 'Q'; .*--cases-column" cases-clean counts.csv
    refuses 1 "no column 'R' among 'day', 'state', 'P', 'Q'" cases-clean --cases-column R counts.csv
    lines day,deaths 1,5 >deaths.csv
    refuses 1 "'deaths'; .*--cases-column" cases-clean deaths.csv
}

@test "the date of the report beats the time of the last update" {
    lines last_update,report_date,new_cases '2020-05-01 10:00,2020-03-01,5' | clean | shows date 2020-03-01
}

@test "measures are not taken for regions" {
    lines day,Cases_A,Cases_B,Deaths_A 1,5,6,1 >in.csv
    refuses 1 'not clear' cases-clean --daily in.csv
    clean --daily --select Cases_B in.csv | shows 'region cases' 'Cases_B 6'
    clean --daily --wide in.csv | shows region 'Cases_A; Cases_B; Deaths_A'
    lines day,estimate,r 1,5,1.1 2,6,1.2 >rates.csv
    refuses 1 'not clear' cases-clean --daily rates.csv
}

@test "a column of sums beside the regions is not taken for the only series" {
    lines 'day,ID,New York,OR,Confirmed Daily,Deaths Daily' 1,1,2,3,6,0 | clean --daily |
        shows 'region cases' 'ID 1; New York 2; OR 3'
    lines day,cases,young,middle,old 1,6,1,2,3 | clean --daily | shows 'region cases' 'all 6'
}

@test "a region's name has the parts that tell it apart, without empty ones" {
    lines day,county,state,fips,country,new_cases 1,Orange,California,06059,US,1 1,Orange,Florida,12095,US,2 \
        1,,Guam,66,US,3 >in.csv
    clean in.csv | shows region 'Guam; Orange, California; Orange, Florida'
    clean --region-column country,fips in.csv | shows region 'US, 06059; US, 12095; US, 66'
    lines day,country,region,new_cases 1,Italy,Europe,1 1,Spain,Europe,1 | clean | shows region 'Italy; Spain'
}

@test "two spellings are one region unless they share a date" {
    lines day,region,new_cases 1,Évora,1 2,EVORA,2 3,Évora,3 | clean | shows 'region cases' 'Évora 1; Évora 2; Évora 3'
    noted "took 'EVORA' for 'Évora'"
    lines day,region,new_cases 1,Gifu,1 2,Ｇｉｆｕ,2 | clean | shows region 'Gifu; Gifu'
    lines day,region,new_cases 1,Para,1 1,Pará,2 | clean | shows region 'Para; Pará'
}

@test "rows without a region are counted, and refused if they are most" {
    lines day,region,new_cases 1,A,1 1,,9 2,A,2 | clean | shows cases '1; 2'
    noted '1 regionless row \(line 3\)'
    lines day,region,new_cases 1,A,1 2,,2 3,,3 >merged.csv
    refuses 1 'merged.csv:3: 2 of 3 rows have no region' cases-clean merged.csv
}

@test "--select takes lists and names with commas, and suggests what was meant" {
    lines day,region,new_cases '1,"Korea, South",1' 1,South,2 1,A,3 1,B,4 1,Total,10 >in.csv
    clean --select 'Korea, South' --select B,A in.csv | shows cases '3; 4; 1'
    clean in.csv | shows cases '3; 4; 1; 2'
    clean --select Total in.csv | shows cases 10
    refuses 1 "no region 'korea', but there is 'Korea, South'" cases-clean --select korea in.csv
}

@test "--where takes alternatives, further columns and exclusions" {
    lines day,age,sex,new_cases 1,young,f,1 1,young,m,2 1,old,f,4 1,old,m,8 1,all,f,5 >in.csv
    clean --where age=young --where age=old --where sex=f --duplicates sum in.csv | shows cases 5
    clean --where 'age!=all' --duplicates sum in.csv | shows cases 15
    refuses 1 "no row has age 'Old'.*'young', 'old', 'all'" cases-clean --where age=Old in.csv
}

@test "duplicates show both lines and the column that tells them apart" {
    lines day,region,deaths,age,new_cases 1,A,0,young,5 2,A,0,young,6 2,A,1,old,7 >in.csv
    refuses 1 "in.csv:4: 'A' .* 7 here and 6 on line 3, and age is 'old' here and 'young' there; .*--where" \
        cases-clean in.csv
    clean --duplicates sum in.csv | shows 'cases flags' '5 -; 13 duplicate'
    clean --duplicates last in.csv | shows 'cases flags' '5 -; 7 duplicate'
}

@test "duplicates far down a pipe still show the column" {
    awk 'BEGIN { print "region,day,sex,new_cases"
        for (s = 0; s < 2; s++) for (r = 0; r < 100; r++) for (t = 900; t > 0; t--)
            print "r" r "," t "," (s ? "m" : "f") ",1" }' |
        refuses 1 "stdin:90002: .*line 2, and sex is 'm' here and 'f' there" cases-clean
}

@test "kept numbers come out plain, codes and words as they are" {
    lines 'day;new_cases;population;fips;rate;note' '1;5;1.234.567;01001;0,5;a, b' '3;6;1.234.567;01001;n/a;' |
        clean --keep population,fips,rate,note | shows 'population fips rate note' \
        '1234567 01001 0.5 a, b; 1234567 01001 NA NA; 1234567 01001 NA NA'
}

@test "imported cases are differenced, shared and summed like cases" {
    lines day,total_cases,Imported 1,4,1 3,10,5 4,12,5 | clean --keep Imported |
        shows 'cases imported' '4 1; 3 2; 3 2; 2 0'
    lines day,imported 1,yes 1,no 1,yes 3,no | clean --line-list --keep imported |
        shows 'cases imported' '3 2; 0 0; 1 0'
}

@test "imported cases are never more than cases" {
    lines day,new_cases,imported 1,4,1 2,1,3 >in.csv
    refuses 1 'in.csv:3: imported is 3' cases-clean --keep imported in.csv
    lines day,total_cases,imported 1,4,0 2,5,3 | clean --keep imported | shows imported '0; 1'
    noted 'imported was brought'
}

@test "flags that are malformed or do not apply are usage errors" {
    write_sample
    for flags in '--daily --cumulative' '--where region' '--date-format DD/MM' '--keep date' \
        '--from 2020-03-14 --to 2020-03-12' '--from 3' '--line-list --missing zero' \
        '--cumulative --gaps spread' '--cases-column date'; do
        # shellcheck disable=SC2086 # the flags are meant to be split
        refuses 2 '^cases-clean: ' cases-clean $flags long.csv
    done
}

@test "row numbers, the date as a number and a total are not regions" {
    lines 'No.,date,stamp,North,South,National total' 1,2021-03-01,20210301,5,6,11 \
        2,2021-03-02,20210302,1,2,3 3,2021-03-03,20210303,4,3,7 |
        clean --daily | shows 'region cases' 'North 5; North 1; North 4; South 6; South 2; South 3'
}

@test "the numbers of cases in a line list are not counts" {
    lines case_number,date 1,2021-03-01 2,2021-03-01 3,2021-03-02 >in.csv
    refuses 1 --line-list cases-clean in.csv
}

@test "a few regions are found beside more measures, and are daily like their sum" {
    lines 'day,CA,WA,NY,Confirmed Daily,Confirmed Total,Deaths Daily,Deaths Total' \
        1,1,2,3,6,6,0,0 2,2,3,4,9,15,1,1 | clean |
        shows 'region cases' 'CA 1; CA 2; NY 3; NY 4; WA 2; WA 3'
}

@test "the only column that speaks of cases is taken, unless it may count something else" {
    lines day,deaths,measles_cases 1,1,5 | clean --daily | shows cases 5
    for name in cases_7d rolling_cases current_cases case_id; do
        lines "day,deaths,$name" 1,1,5 >in.csv
        refuses 1 --cases-column cases-clean --daily in.csv
    done
    lines day,measles_cases,rubella_cases 1,1,5 >in.csv
    refuses 1 --cases-column cases-clean --daily in.csv
}

@test "a name that repeats, or a header without R's row names, is named as the fault" {
    lines date,cases,cases 2021-03-01,1,2 2021-03-02,3,4 >in.csv
    refuses 1 "several columns are called 'cases'" cases-clean in.csv
    lines date,cases 1,2021-03-01,5 2,2021-03-02,6 >in.csv
    refuses 1 'in.csv:1: .*row names' cases-clean in.csv
}

@test "a season is not taken for the date" {
    lines season,week,new_cases 2020-21,50,7 | clean --year 2020 | tail -1 | grep -q 2020-12-13
}

@test "a column called imported is kept without being asked for" {
    lines day,new_cases,Imported,tests 1,4,1,9 2,6,3,9 >in.csv
    clean in.csv | shows 'cases imported' '4 1; 6 3'
    noted "kept the column 'imported'"
    same "$(clean --keep tests in.csv | sed 1q | cut -f6-)" "$(tsv 'tests unit imported')"
    lines day,imported 1,yes 1,no | clean --line-list | shows 'cases imported' '2 1'
}

@test "an imported column that is something else is left out with a note" {
    for rows in 'new_cases 4,1 6,Italy' 'new_cases 4,1 6,7' 'new_cases 4, 6,' 'new_cases 4,0.5 6,"0,5"' \
        'total_cases 40,3 50,1 60,4 70,2'; do
        read -ra cells <<<"$rows"
        lines "${cells[@]:1}" | awk -v name="${cells[0]}" 'NR == 1 { print "day," name ",imported" } { print NR "," $0 }' |
            clean >out.tsv
        same "$(sed 1q out.tsv)" "$(tsv 'region date cases span flags')"
        noted "left out the column 'imported'"
    done
    lines day,new_cases,imported 1,4,1 >first.csv
    lines day,new_cases 2,4 >second.csv
    for order in 'first.csv second.csv' 'second.csv first.csv'; do
        read -ra files <<<"$order"
        same "$(clean "${files[@]}" | cut -f3,6)" "$(lines cases 4 4)"
        noted "left out the column 'imported', as it is not in every file"
    done
    same "$(lines day,local,imported 1,4,1 | clean --daily --cases-column local | cut -f3,6)" "$(lines cases 4)"
}
