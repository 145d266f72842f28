#!/usr/bin/env bats
# The message about duplicates leads to the right count.
load ../helpers
load cases-clean

# split COLUMN VALUE=COUNT...: five days with a row for each value. Counts are times the day.
split() {
    local day pair
    echo "day,$1,new_cases"
    for day in 1 2 3 4 5; do
        for pair in "${@:2}"; do echo "$day,${pair%=*},$((day * ${pair##*=}))"; done
    done
}

offers_no_sum() {
    same "$(grep -c 'duplicates sum' refusal.txt)" 0
}

# follows_hint FILE: cleans it with the --where that the last refusal gave.
follows_hint() {
    eval "clean $(grep -Eo -- "--where '([^']|'\\\\'')*'" refusal.txt) $1"
}

@test "the values are listed with the total first, and no sum is offered" {
    refuses 1 "values are 'total', '0-4', '5\+'" cases-clean "$ROOT/tests/tools/faults/hint-picks-infants.csv"
    offers_no_sum
    follows_hint "$ROOT/tests/tools/faults/hint-picks-infants.csv" | holds 'near(cases, 130 / 7, 1e-6)' 'date == "2024-01-07"'
}

@test "a total is known by its name or by its size" {
    for total in 'All ages' 00+ 99 "l'ensemble"; do
        split age 1=2 2=3 "$total=9" 3=4 >in.csv
        refuses 1 'total first' cases-clean in.csv
        offers_no_sum
        follows_hint in.csv | holds 'cases == 9 * date'
    done
}

@test "parts without a total may be summed, and none of them is put forward" {
    split age 0-4=3 5-64=4 65+=5 | refuses 1 "--where 'age=VALUE'.*--duplicates sum" cases-clean
}

@test "a total in a second column rules out the sum too" {
    split sex,age f,young=1 m,young=2 f,old=3 m,old=4 f,all=4 m,all=6 | refuses 1 "sex is 'm'" cases-clean
    offers_no_sum
}

@test "versions are listed with the newest first" {
    split updated 2024-01-08=1 2024-02-01=3 2024-01-15=2 | sed 1s/day/date/ >in.csv
    refuses 1 "'2024-02-01', '2024-01-15', '2024-01-08', with the newest first.*--as-of-column" cases-clean --date-column date in.csv
    offers_no_sum
    split version 9=1 10=2 | refuses 1 "--where 'version=10'" cases-clean
    split updated 2/1/2024=3 1/15/2024=2 | refuses 1 "--where 'updated=2/1/2024'" cases-clean --date-column day
}

@test "different measures, and rows that merely repeat, are not to be summed" {
    split what deaths=1 cases=9 | refuses 1 "--where 'what=cases'" cases-clean
    offers_no_sum
    split note x=4 x=4 | refuses 1 'no other column.*--duplicates last' cases-clean
    offers_no_sum
    lines day,new_cases 1,5 >first.csv
    lines day,new_cases 1,6 >second.csv
    refuses 1 'of first.csv.*--duplicates last' cases-clean first.csv second.csv
    offers_no_sum
}

@test "a sum that counts twice gets a note" {
    split age young=2 old=3 total=5 | clean --duplicates sum >out.tsv
    noted "count cases twice.*--where 'age=total'"
}

@test "a row without a count is pointed out where it goes into a sum" {
    lines day,age,new_cases 1,a,10 1,b, 2,a,11 2,b,NA 3,a, 3,b, >in.csv
    clean --duplicates sum in.csv | shows cases '10; 11; NA'
    noted 'in.csv:5: 2 rows without a count added nothing.*latest is of 2$'
    clean --line-list --cases-column new_cases in.csv >out.tsv
    noted '4 rows without a count added nothing.*latest is of 3$'
}

@test "a sum has no denominator if a part with cases has none" {
    lines day,age,new_cases,tests 1,a,10,100 1,b,0, 2,a,11, 2,b,12,100 2,c,1,50 |
        clean --duplicates sum --denominator tests | shows 'cases tests' '10 100; 24 NA'
}

@test "a sum is not offered for rates, and is warned of" {
    lines day,concentration 1,10 1,12 4,11 >in.csv
    refuses 1 'apart; give --duplicates mean .*--region-column$' cases-clean --rates in.csv
    clean --rates --duplicates sum in.csv >out.tsv
    noted 'adds rates up'
}

@test "a value that --where was to leave out, and that no row has, is noted" {
    lines day,age,new_cases 1,young,10 1,old,5 >in.csv
    clean --where 'age!=Old' --duplicates sum in.csv >out.tsv
    noted "no row has age 'Old'"
    clean --where 'age!=old' in.csv >out.tsv
    same "$(grep -c 'no row has' notes.txt)" 0
}
