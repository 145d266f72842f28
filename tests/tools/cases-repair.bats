#!/usr/bin/env bats
load ../helpers

@test "a weekend reported on Monday becomes one report of three days" {
    series 42 't % 7 == 6 || t % 7 == 0 ? 0 : t % 7 == 1 && t > 1 ? 300 : 100' | cases-repair >out
    holds 'cases == 100' 'date < 41' <out
    holds 'span == 0 && reported == 0 && has("held") && has("spread")' 'date == 13 || date == 14' <out
    holds 'span == 3 && reported == 300 && flags == "spread"' 'date == 15' <out
}

@test "days held back at the very end are missing and provisional, not a collapse" {
    series 30 't > 28 ? 0 : 100' | cases-repair |
        holds 'cases == "NA" && has("held") && has("provisional")' 'date > 28'
}

@test "a change from daily to weekly or fortnightly reports is followed" {
    for days in 7 14; do
        series 84 "t <= 28 ? 100 : t % $days ? 0 : 100 * $days" | cases-repair | holds 'cases == 100'
    done
}

@test "twice-weekly reports with small counts between them are not dumps" {
    series 60 't <= 21 ? 100 : t % 7 == 3 ? 290 : t % 7 == 0 ? 385 : 5' | cases-repair |
        holds 'cases == 100' 'date < 60'
}

@test "a trickle between weekly reports does not pass for a report" {
    series 84 't <= 21 ? 100 : t % 7 == 0 ? 650 : t % 7 == 1 || t % 7 == 5 ? 25 : 0' | cases-repair |
        holds 'cases == 100'
}

@test "a holiday's catch-up is joined even when it comes a day late" {
    series 40 't == 20 ? 0 : t == 22 ? 200 : 100' | cases-repair | holds 'cases == 100'
}

@test "quiet weekends show in small counts by their habit" {
    series 70 't % 7 == 6 || t % 7 == 0 ? 0 : t % 7 == 1 && t > 1 ? 6 : 2' | cases-repair |
        holds 'cases == 2' 'date < 69'
}

@test "a dump is missing, stays in reported, and is counted" {
    series 40 't == 20 ? 2000 : 100' | cases-repair 2>notes >out
    holds 'date == 20 ? cases == "NA" && reported == 2000 && flags == "dump" : cases == 100 && flags == "-"' <out
    grep -q '1 day of dumps with 2000 cases' notes
}

@test "dumps are found on the first day, on the last, in two parts and after a weekend" {
    for dump in 't == 1' 't == 40' 't == 20 || t == 21'; do
        series 40 "$dump ? 5000 : 100" | cases-repair | holds '(reported == 5000) == (cases == "NA")'
    done
    series 40 't == 22 ? 5000 : t == 20 || t == 21 ? 0 : 100' | cases-repair |
        holds '(reported != 100) == (cases == "NA") && (date == 22) == (has("dump") > 0)'
}

@test "a negative day is a correction" {
    series 20 't == 9 ? -30 : 100' | cases-repair |
        holds 'cases == "NA" && reported == -30 && flags == "correction"' 'date == 9'
}

@test "fast growth, a sharp peak and a fast fall are left alone" {
    series 40 '10 * exp(r == 1 ? 0.3 * t : r == 2 ? 12 - 0.25 * t : t < 20 ? 0.3 * t : 10 - 0.2 * t)' up down peak |
        cases-repair | holds 'flags == "-"'
}

@test "sparse cases, and zeros before and after an outbreak, are data" {
    series 120 'r == 1 ? t % 5 == 0 : t > 20 && t < 50 || t > 100 ? 30 : 0' sparse outbreak |
        cases-repair | holds 'flags == "-" && cases == reported'
}

@test "weekly reports pass unchanged" {
    series 70 '100 + 20 * int((t - 1) / 7)' | awk '{ print $0 "\t" (NR == 1 ? "span" : $2 % 7 ? 0 : 7) }' >in
    same "$(cases-repair in | pick cases span)" "$(pick cases span <in)"
}

@test "imported cases are shared with their report" {
    series 30 't == 14 ? 0 : t == 15 ? 200 : 100' |
        awk '{ print $0 "\t" (NR == 1 ? "imported" : $3 / 10) }' | cases-repair | holds 'imported == 10'
}

# counts N...: a cases stream with just these counts.
counts() {
    series $# "split(\"$*\", count_, \" \") ? count_[t] : 0"
}

@test "a true peak and the collapse after a lockdown are left alone" {
    counts 7 10 6 14 25 32 42 81 100 161 234 337 515 725 1114 189 213 166 113 88 53 38 31 18 13 11 1 3 1 2 |
        cases-repair | holds 'flags == "-"'
}

@test "the gap between two generations of a small outbreak is data" {
    counts 1 0 0 0 0 0 0 0 0 0 0 0 0 0 1 2 2 1 3 0 0 0 0 0 0 0 0 0 2 3 9 14 18 | cases-repair | holds 'flags == "-"'
}

@test "ordinary days after a long pause are not taken for its catch-up" {
    series 100 't > 50 && t < 65 ? 0 : 500' | cases-repair | holds 'cases == reported'
}

@test "a weekly batch takes in a steady trickle, and the trickle after the last is missing" {
    series 87 't <= 21 ? 1000 : t % 7 ? 250 : 5500' | cases-repair | holds 'date > 84 ? cases == "NA" : cases == 1000'
}

@test "a small midweek report joins the large one after it" {
    series 84 't <= 21 ? 1000 : t % 7 == 0 ? 6000 : t % 7 == 5 ? 1000 : 0' | cases-repair | holds 'cases == 1000'
}

@test "the first of weekly reports covers its week too" {
    series 56 't % 7 ? 0 : 7 * 2 ^ (12 - t / 7)' | cases-repair | holds 'cases == 2048' 'date <= 7'
    series 50 't % 7 == 1 ? 700 : 0' | cases-repair | holds 'date == 1 ? cases == "NA" : cases == 100'
}

@test "a surge in the latest weekly report is kept" {
    series 49 't > 42 ? 1000 : 100' | awk '{ print $0 "\t" (NR == 1 ? "span" : $2 % 7 ? 0 : 7) }' |
        cases-repair | holds 'cases == reported'
}

@test "a known importation is no dump" {
    series 40 't == 20 ? 103 : 3' | awk '{ print $0 "\t" (NR == 1 ? "imported" : $3 - 3) }' |
        cases-repair | holds 'cases == reported'
}

@test "a dump among weekly reports is found when only one report follows it" {
    series 71 't % 7 ? 0 : t == 63 ? 70000 : 7000' | cases-repair >out
    holds 'flags ~ /dump/' 'date == 63' <out
    holds 'cases == 1000' 'date == 70' <out
}

@test "a small fortnightly report is joined to its fortnight" {
    series 76 't % 14 ? 0 : t == 70 ? 2800 : 14000' | cases-repair | holds 'cases == 200' 'date == 70'
}

@test "a first line of holidays that is neither a date nor a heading is refused" {
    series 20 100 >in
    refuses 1 "holidays-first-line.txt:1: '2021-03-01 to 2021-03-04' is neither" \
        cases-repair --holidays "$ROOT/tests/tools/faults/holidays-first-line.txt" in
    refuses 1 ":1: '2021-03-0l' is neither" cases-repair --holidays <(printf '%s\n' 2021-03-0l 2021-03-08) in
    cases-repair --holidays <(printf '%s\n' 'Holidays 2021' 5) in | holds '!!has("holiday") == (date == 5)'
}

@test "samples stay as they were measured, among any number of zeros" {
    cases-clean --rates "$ROOT/tests/tools/faults/samples-held.csv" | cases-repair | holds 'cases == reported && !has("held")'
    for share in 0.2 0.5 0.8; do
        series 1000 "(s = (s ? s : 99) * 16807 % 2147483647) / 2147483647 < $share ? 0 : exp(s % 1000 / 250)" |
            cases-clean --rates | cases-repair | holds 'cases == reported && !has("held")'
    done
}

@test "a daily rate's weekend is held only if Monday makes up for it" {
    series 62 't % 7 > 4 ? 0 : t % 7 ? 0.5 : 1.5' | cases-clean --rates | cases-repair >out
    holds 'cases == 0.5' 'date <= 60' <out
    holds 'cases == "NA" && has("held")' 'date > 60' <out
    series 62 't % 7 > 4 ? 0 : 0.5' | cases-clean --rates | cases-repair | holds 'cases == reported'
}
