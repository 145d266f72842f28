#!/usr/bin/env bats
load ../helpers

# revisions DAYS FINAL SHARE [SPAN]: revisions on day numbers, as of period DAYS. FINAL is an awk
# expression in the period t, and SHARE one in t, the delay d and the period of publication s.
revisions() {
    awk -v OFS='\t' -v periods="$1" -v span="${4:-1}" "BEGIN {
        print \"region\", \"date\", \"as_of\", \"cases\", \"span\"
        for (t = 1; t <= periods; t++) for (s = t; s <= periods; s++) {
            d = s - t
            count = int(($2) * ($3) + 0.5)
            if (s == t || count != last) print \"all\", t * span, s * span, count, span
            last = count
        }
    }"
}

HALVING='1 - 0.5 ^ (d + 1)'

@test "a growing epidemic is completed to its final counts, and old days are left alone" {
    revisions 90 '1000 * 1.03 ^ t' "$HALVING" | cases-nowcast >out 2>notes
    same "$(head -1 out | xargs)" \
        'region date cases span flags reported cases_lower cases_upper completeness nowcast_sd'
    holds 'near(cases / (1000 * 1.03 ^ date), 1, 0.02)' <out
    holds 'has("nowcast") && near(completeness, 1 - 0.5 ^ (91 - date), 0.01)' 'date > 85' <out
    holds 'reported < cases_lower && cases_lower < 1000 * 1.03 ^ date && cases < cases_upper' 'date > 85' <out
    holds 'near(nowcast_sd, log(cases_upper / cases_lower) / 3.92, 0.001)' 'date > 85' <out
    holds 'flags == "-" && cases == reported && completeness == 1 && nowcast_sd == 0' 'date < 80' <out
    same "$(cat notes)" ''
}

@test "counts that are revised down are nowcast down" {
    revisions 90 2000 '1 + 0.4 * 0.5 ^ d' | cases-nowcast >out
    holds 'near(cases, 2000, 30) && cases_lower <= 2000 && 2000 <= cases_upper' <out
    holds 'reported == 2800 && cases_upper < 2400 && near(completeness, 1.4, 0.02)' 'date == 90' <out
}

@test "weekdays of the event and of the report are learnt" {
    # Nothing is published on days 5 and 6 of the week but the first tenth of their own cases.
    share='s % 7 < 5 ? 1 - 0.5 ^ (d + 1) : d < s % 7 - 4 ? 0.1 : 1 - 0.5 ^ (d + 5 - s % 7)'
    revisions 125 't % 7 == 6 ? 500 : 1000' "$share" >in
    for today in 119 122 124 125; do
        cases-nowcast --as-of $today in | holds 'near(cases / (date % 7 == 6 ? 500 : 1000), 1, 0.06)'
    done
}

@test "a holiday counts as a day of the weekend" {
    # Days 2 and 3 are a weekend, and day 118 a Wednesday.
    revisions 118 1000 's % 7 == 2 || s % 7 == 3 || s == 118 ? 1 - 0.9 * 0.5 ^ d : 1 - 0.5 ^ (d + 1)' >in
    echo 118 >holidays
    cases-nowcast in | holds 'cases < 800' 'date == 118'
    cases-nowcast --holidays holidays in | holds 'near(cases, 1000, 50)' 'date == 118'
    cmp <(rt-estimate --quiet --disease covid --holidays holidays in) \
        <(rt-estimate --quiet --disease covid --holidays <(echo 118) in)
    cmp <(rt-estimate --quiet --disease covid --holidays holidays in) \
        <(rt-estimate --quiet --disease covid --holidays - in <holidays)
}

@test "a change in the delays is followed" {
    revisions 150 1000 't < 110 ? 1 - 0.5 ^ (d + 1) : 1 - 0.75 ^ (d + 1)' | cases-nowcast |
        holds 'near(completeness, 0.25, 0.03) && near(cases, 1000, 80)' 'date == 150'
}

@test "a backlog, a purge, a typing error or an empty download is not expected to recur" {
    for freak in 's >= 110 && t < 100 ? 1.3 : 1' 's >= 110 && t < 100 ? 0.7 : 1' \
        's == 112 && t == 110 ? 1000 : 1' 's == 112 ? 0 : 1'; do
        revisions 120 1000 "($HALVING) * ($freak)" | cases-nowcast >out 2>notes
        holds 'near(cases, 1000, 40) && cases_upper < 1200' 'date >= 100' <out
        holds 'cases == reported' 'date < 100' <out
        grep -q 'not expected to recur' notes
    done
}

@test "among a few snapshots, one that lacks a tenth of every count is not taken for late reports" {
    for gap in 18 19 20; do
        revisions 20 1000 "(d ? 1 : 0.9) * (s == $gap ? 0.9 : 1)" 7 |
            awk -F '\t' -v OFS='\t' 'NR > 1 && $3 < 112 { $3 = 112 } NR > 1 { key = $2 FS $3 }
                NR > 1 && key != last { print held } { held = $0; last = key } END { print held }' >snapshots
        cases-nowcast --predictions snapshots 2>notes |
            holds "near(median / ($gap == 20 ? 900 : 1000), 0.96, 0.07)" 'date > 70'
        grep -q 'not expected to recur' notes
    done
}

@test "irregular snapshots, of which the first holds history, give the true shares" {
    awk -v OFS='\t' 'BEGIN {
        print "region", "date", "as_of", "cases"
        count = split("50 51 55 62 63 65 74 75 79 80 86 93 94 97 104 110", day, " ")
        for (t = 1; t <= 110; t++) for (i = 1; i <= count; i++)
            if (day[i] >= t) print "all", t, day[i], int(1000 * (1 - 0.8 ^ (day[i] - t + 1)) + 0.5)
    }' | cases-nowcast | holds 'near(cases, 1000, 30) && near(completeness, 1 - 0.8 ^ (111 - date), 0.02)'
}

@test "weekly reports are shared among their days, with or without span" {
    revisions 40 700 "$HALVING" 7 >in
    cases-nowcast in >out
    holds 'near(cases, 100, 3) && has("spread") && span == (date % 7 ? 0 : 7)' <out
    holds 'reported == 50 && has("nowcast")' 'date > 273' <out
    same "$(pick date <out | sed -n '1p; $p' | xargs)" '1 280'
    same "$(pick nowcast_sd <out | tail -7 | uniq | grep -c '')" 1
    cut -f 1-4 in | cases-nowcast | cmp - out
}

@test "zeros stay zeros, and a day with none so far borrows from the days before" {
    revisions 60 0 1 | cases-nowcast | holds 'cases < 0.01 && cases_upper < 1'
    revisions 60 50 'd == 0 ? 0 : 1 - 0.5 ^ d' | cases-nowcast |
        holds 'reported == 0 && near(cases, 50, 5) && nowcast_sd > 0.1' 'date == 60'
}

@test "an outbreak after months of zeros is completed too" {
    revisions 200 't < 40 || t > 194 ? 400 : 0' "$HALVING" | cases-nowcast |
        holds 'cases_lower <= 400 && 400 <= cases_upper && near(cases, 400, 100)' 'date > 197'
}

@test "a short history is noted, and gives wider intervals than a long one" {
    revisions 6 1000 "$HALVING" | cases-nowcast >young 2>notes
    grep -q 'too little history in 1 region' notes
    holds 'cases_lower < 1000 && 1000 < cases_upper && nowcast_sd > 0.1' 'date == 6' <young
    revisions 90 1000 "$HALVING" | cases-nowcast | holds 'nowcast_sd < 0.05' 'date == 90'
}

@test "one snapshot is noted, and its last two weeks are only lower bounds" {
    revisions 60 1000 "$HALVING" | awk -v OFS='\t' '
        NR == 1 { print; next } { last[$2] = $4 } END { for (t = 1; t <= 60; t++) print "all", t, 60, last[t], 1 }' |
        cases-nowcast >out 2>notes
    grep -q 'published only once' notes
    holds 'date > 46 ? has("nowcast") && completeness == "NA" : flags == "-"' <out
    holds 'reported == 500 && near(cases, 1000, 50)' 'date == 60' <out
}

@test "--as-of gives what the revisions up to that day give" {
    revisions 60 '100 + t * t % 37' "$HALVING" >in
    awk 'NR == 1 || $3 <= 45' in | cases-nowcast | cmp - <(cases-nowcast --as-of 45 in)
    refuses 1 'nothing had been published' cases-nowcast --as-of 0 in
    refuses 2 'must be a day number' cases-nowcast --as-of 2021-01-01 in
}

@test "regions that --as-of or --delay-table leaves out are counted" {
    { revisions 30 100 "$HALVING" && tsv 'late 30 30 5 1'; } >in
    cases-nowcast --as-of 29 in 2>notes | holds 'region == "all"'
    grep -q 'left out 1 region with nothing published' notes
    cases-nowcast --delay-table in 2>notes | holds 'near(weight, 0.5, 0.02)' 'day == 0'
    grep -q 'left out 1 region published only once' notes
}

@test "regions are independent" {
    revisions 40 300 "$HALVING" | sed '1!s/all/a/' >a
    revisions 50 20 '1 + 0.3 / (d + 1)' | sed '1!s/all/b/' >b
    cases-nowcast a b | cmp - <(cases-nowcast a && cases-nowcast b | sed 1d)
}

@test "predictions agree with the cases stream, and sums with their days" {
    revisions 90 1000 "$HALVING" >in
    same "$(cases-nowcast --predictions --level 0.8 in | tail -1 | cut -f 6,7)" \
        "$(cases-nowcast --level 0.8 in | tail -1 | cut -f 7,8)"
    cases-nowcast --predictions --sum 7 --quantiles 0.25,0.75 in >out
    holds 'origin == 90 && span == 7 && date >= 7 && near(median, 7000, 40)' <out
    holds 'lower < q0_25 && q0_25 < median && median < q0_75 && q0_75 < upper' 'date == 90' <out
    revisions 30 700 "$HALVING" 7 | cases-nowcast --predictions --sum 10 2>notes |
        holds 'median == "NA" && has("no-data")'
    grep -q '29 totals .* give --sum whole weeks' notes
}

@test "the delay table is corrected for truncation, though the epidemic grows fast" {
    revisions 60 '100 * 1.15 ^ t' '1 - 0.7 ^ (d + 1)' | cases-nowcast --delay-table >out
    holds 'near(weight, 0.3 * 0.7 ^ day, 0.012)' <out
    same "$(awk 'NR == 2 { first = $1 } NR > 1 { sum += $2 } END { printf "%d %.4f", first, sum }' out)" '0 1.0000'
    revisions 40 700 'd == 0 ? 0.3 : 1' 7 | cases-nowcast --delay-table |
        holds 'near(weight, day < 7 ? 0.3 / 7 : 0.1, 0.002) && day < 14'
}

@test "gaps are missing, negative counts stay, and further columns ride through" {
    revisions 60 100 "$HALVING" | awk -v OFS='\t' '
        NR == 1 { print $0, "group", "tests", "imported"; next }
        $2 == 20 { $4 = -5 } $2 != 30 { print $0, "x", $2 + $3, $4 / 4 }' | cases-nowcast >out
    holds 'cases == "NA" && flags == "missing" && group == "x" && tests == "NA"' 'date == 30' <out
    holds 'cases == -5 && flags == "negative"' 'date == 20' <out
    holds 'tests == 120 && near(imported, cases / 4, 1e-6)' 'date == 60' <out
}

@test "predictions of rates say so" {
    revisions 30 1000 "$HALVING" | sed '1s/$/\tunit/; 2,$s/$/\trate/' >in
    cases-nowcast --predictions in | holds 'unit == "rate"'
    cases-nowcast in | cut -f 1-5,11 | cases-nowcast --incomplete 2 --predictions | holds 'unit == "rate"'
}

@test "the unit of rates does not matter" {
    for divisor in 1024 1048576; do
        revisions 60 '1000 + t * t % 91' "$HALVING" | awk -v OFS='\t' -v by=$divisor '
            NR == 1 { print $0, "unit"; next } { $4 = sprintf("%.17g", $4 / by); print $0, "rate" }' |
            cases-nowcast | pick completeness nowcast_sd >$divisor
    done
    cmp 1024 1048576
    same "$(awk 'END { print ($2 > 0 && $2 < 0.1) }' 1024)" 1
}

@test "unsorted and contradictory revisions are errors that name the line" {
    bad() { tsv 'region date as_of cases span' "${@:2}" >in && refuses 1 "$1" cases-nowcast in; }
    bad "in:3: date is '1', earlier" 'a 2 2 5 1' 'a 1 2 5 1'
    bad "in:3: as_of is '2', earlier" 'a 1 3 5 1' 'a 1 2 5 1'
    bad "in:3: as_of is '2', as on the line above" 'a 1 2 5 1' 'a 1 2 6 1'
    bad "in:3: span is '7', unlike" 'a 9 9 5 1' 'a 9 10 6 7'
    bad "in:3: span is '7', so the report overlaps" 'a 7 9 5 7' 'a 9 10 6 7'
    bad "in:2: as_of is '4', before" 'a 5 4 5 1'
    bad "in:2: span is '0'" 'a 5 5 5 0'
    bad "in:4: region 'a' appears again" 'a 1 1 5 1' 'b 1 1 5 1' 'a 2 2 5 1'
    bad 'in:2: .*cannot be mixed' 'a 1 2021-01-01 5 1'
    bad 'in:3: .*more than 100000 days' 'a 1 1 5 1' 'a 200000 200000 5 1'
}

@test "a cases stream passes through byte for byte, even with a column as_of" {
    tsv 'date region cases flags as_of' '1 a 1.50 mine x' '2 a NA - y' >in
    cases-nowcast in | cmp - in
    refuses 1 'no history of revisions' cases-nowcast --delay-table in
    refuses 1 'give --incomplete or --completeness' cases-nowcast --predictions in
}

@test "--completeness divides by the shares, and is less sure of a smaller one" {
    series 10 't == 10 ? 40 : t == 9 ? 75 : 100' | cases-nowcast --completeness 0.4,0.75 >out
    holds 'near(cases, 100, 1e-6) && has("nowcast") == (date > 8)' <out
    # The rest is negative binomial, with a variance of 100 (1 - p) / p.
    holds 'reported == 40 && near(nowcast_sd, sqrt(150) / 100, 0.01)' 'date == 10' <out
    holds 'completeness == 0.75 && near(nowcast_sd, sqrt(100 / 3) / 100, 0.01)' 'date == 9' <out
    refuses 1 'nowcast already' cases-nowcast --incomplete 2 out
    refuses 2 "cannot have '40'" cases-nowcast --completeness 40,75 out
}

@test "--completeness and --incomplete count reports, not days" {
    tsv 'date cases' '2021-01-03 700' '2021-01-10 700' '2021-01-17 700' '2021-01-24 350' |
        cases-clean --daily >in
    cases-nowcast --completeness 0.5 in | holds 'cases == 100 && (has("nowcast") > 0) == (date > "2021-01-17")'
    cases-nowcast --incomplete 1 in | holds 'near(cases, 100, 5) && (nowcast_sd > 0) == (date > "2021-01-17")'
    cases-nowcast --completeness 0.5 --predictions --sum 14 in | holds 'near(median, 1400, 3)'
}

@test "--incomplete continues the earlier days, and never goes below what is reported" {
    series 60 'int(100 * 1.02 ^ t * (t < 58 ? 1 : t == 58 ? 3 : 0.2))' | cases-nowcast --incomplete 3 >out
    holds 'cases_lower < 100 * 1.02 ^ date && 100 * 1.02 ^ date < cases_upper' 'date > 58' <out
    holds 'cases_lower >= reported && completeness == "NA"' 'date >= 58' <out
}

@test "rt-plot draws the counts so far, and the nowcast with its band" {
    revisions 40 300 "$HALVING" | cases-nowcast | rt-plot >out.svg
    xmllint --noout out.svg
    grep -q 'Nowcast of daily cases' out.svg
    for style in bars 'band plain' 'line plain'; do
        grep -q "<path class=\"$style\"" out.svg
    done
    revisions 300 300 1 | cases-nowcast | rt-plot >complete.svg
    same "$(grep -c '<path class="band' complete.svg)" 0
}

@test "--incomplete adds little to a count that is already above its forecast" {
    series 60 't == 60 ? 2000 : 500 + 400 * (t * t % 7 < 2) - 300 * (t % 5 == 0)' | cases-nowcast --incomplete 1 |
        holds 'cases > 2000 && cases < 2500' 'date == 60'
}

@test "a held-back day among nowcasts is repaired like any other" {
    series 60 't == 60 ? 0 : 1000' | cases-nowcast --completeness 0.5,0.7 | cases-repair |
        holds 'cases == "NA" && has("held")' 'date == 60'
}
