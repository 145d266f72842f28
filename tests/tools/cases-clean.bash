# What the tests of cases-clean share.
# shellcheck shell=bash

# clean [OPTION]...: cases-clean on standard input, with its notes in notes.txt.
clean() {
    cases-clean "$@" 2>notes.txt || {
        cat notes.txt >&2
        return 1
    }
}

# noted PATTERN: the last notes match the extended regular expression.
noted() {
    grep -Eq -- "$1" notes.txt || {
        echo "wanted /$1/ in: $(cat notes.txt)"
        return 1
    }
}

# lines LINE...
lines() {
    printf '%s\n' "$@"
}

# shows COLUMNS EXPECTED: those columns of standard input, with "; " between rows.
shows() {
    # shellcheck disable=SC2086 # the columns are meant to be split
    same "$(pick $1 | awk '{ printf "%s%s", (NR > 1 ? "; " : ""), $0 }')" "$2"
}

# dates FORMAT FIRST COUNT [STEP]: dates as date(1) writes them.
dates() {
    local i
    for ((i = 0; i < $3; i++)); do echo "$2 +$((i * ${4:-1})) days"; done |
        LC_ALL=C date -u -f - "+$1"
}

# dated DATE...: a single series of new cases, 1, 2, 3 and so on, with semicolons.
dated() {
    lines "$@" | awk 'BEGIN { print "date;new cases" } { print $0 ";" NR }'
}

# counted HEADER COUNT...: a single series on day numbers, with tabs.
counted() {
    lines "${@:2}" | awk -v name="$1" 'BEGIN { print "day\t" name } { print NR "\t" $0 }'
}

# A small file of new cases in long.csv, and in expected.tsv the stream that it stands for.
write_sample() {
    lines date,region,new_cases 2020-03-12,Évora,980 2020-03-12,North,3 2020-03-13,Évora,1020 \
        2020-03-13,North,0 2020-03-14,Évora,12345 2020-03-14,North,7 >long.csv
    tsv 'region date cases span flags' 'North 2020-03-12 3 1 -' 'North 2020-03-13 0 1 -' \
        'North 2020-03-14 7 1 -' 'Évora 2020-03-12 980 1 -' 'Évora 2020-03-13 1020 1 -' \
        'Évora 2020-03-14 12345 1 -' >expected.tsv
}

# gives_sample [OPTION]...: standard input cleans to expected.tsv.
gives_sample() {
    clean "$@" | diff - expected.tsv
}
