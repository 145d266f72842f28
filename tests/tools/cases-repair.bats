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
