#!/usr/bin/env bats
# What rt-plot makes of growth, nowcasts, infections and rates.
load ../helpers
load rt-plot

# paced DAYS RATE SPREAD [FLAGS [REGION]...]: a summary with growth rates, from awk expressions.
paced() {
    series "$1" "100 + t \"\t\" ($2) \"\t\" ($3) \"\t\" (${4:-\"-\"})" "${@:5}" | awk -v OFS='\t' '
        NR == 1 { print $0, "flags", "median", "lower", "upper", "level", "p_above_1", "growth_rate", "growth_lower", "growth_upper"; next }
        { low = $4 - $5; high = $4 + $5
          print $1, $2, $3, $6, 1 + 5 * $4, 1 + 5 * low, 1 + 5 * high, 0.95, 1 / (1 + exp(-4 * $4 / $5)), $4, low, high }'
}

# with NAME EXPRESSION: adds a column to standard input. The expression has t and cases.
with() {
    awk -F '\t' -v OFS='\t' -v OFMT=%.10g "NR == 1 { print \$0, \"$1\"; next } { t = \$2; cases = \$3; print \$0, ($2) }"
}

@test "a panel tells its latest trend, growth and doubling time" {
    paced 9 0.05 0.01 | rt-plot >out.svg
    # exp(0.05) is 1.051, and log(2) / 0.05 is 13.9.
    same "$(labels rising)" 'day 9: growing, +5.1% a day (+4.1 to +6.2), doubling in 14 days (12 to 17)'
    same "$(labels muted)" 'Median and 95% credible interval, dated like the counts'
    paced 9 -0.1 0.02 | rt-plot --width 400 >out.svg
    same "$(labels falling)" 'day 9: declining, halving in 6.9 days (5.8 to 8.7)'
    paced 9 't > 5 ? -0.1 : 0.05' 0.01 | rt-plot --to 5 >out.svg
    [[ $(labels rising) == 'day 5: growing'* ]]
}

@test "there is no doubling time if the interval holds 0, and no colour if the estimate is unreliable" {
    paced 9 0.03 0.04 | rt-plot >out.svg
    same "$(labels rising)" 'day 9: growing, +3.0% a day (−1.0 to +7.3)'
    paced 9 0.05 0.01 '"few-cases"' | rt-plot >out.svg
    [[ $(labels muted) == *'|day 9: unreliable; growing, +5.1% a day (+4.1 to +6.2)' ]]
}

@test "few cases do not make an estimate unreliable if it leans on its group" {
    paced 20 0.05 0.01 '"few-cases"' | with pool_weight 't > 10 ? 0.8 : 0.2' | rt-plot >out.svg
    same "$(points 'line weak' | pick x | tail -n 1)" "$(points 'line above' | pick x | sed -n 1p)"
    tsv 'region date flags r_min r_step density pool_weight' 'a 1 few-cases 1 0.1 1,2,1 0.2' \
        'a 2 few-cases 1 0.1 1,2,1 0.8' | rt-plot >out.svg
    same "$(count 'density weak') $(count 'density plain')" '1 1'
}

@test "a label is not cut short in the middle of a number" {
    for width in $(seq 400 7 500); do
        tsv 'region date median lower upper' 'Ward_1234567890123456789012345 1 1 0.9 1.1' 'B 1 1 0.9 1.1' |
            rt-plot --width "$width" >out.svg
        grep -q '>Ward_…<' out.svg
    done
}

@test "a ranking does not call an unreliable estimate growing" {
    paced 1 0.05 0.01 '"warmup"' | rt-plot >out.svg
    same "$(labels muted | cut -d '|' -f 2-)" unreliable
}

@test "predictions are not called cases if any region's are rates" {
    tsv 'region origin date span median unit' 'a 7 14 7 100 count' 'b 7 14 7 0.1 rate' >in
    rt-plot in >out.svg
    same "$(labels 'title ')" 'Predicted values'
    refuses 2 'cannot both be standard input' rt-plot --observed - <in
}

@test "a ranking has the trend in word and colour, and doubling times that are sure" {
    paced 1 'r == 1 ? 0.05 : r == 2 ? 0.004 : -0.03' 0.01 '"-"' a b c | rt-plot >out.svg
    same "$(labels muted | cut -d '|' -f 2-)" \
        'growing|doubling in 14 days (12 to 17)|likely growing|declining|halving in 23 days (17 to 35)'
    same "$(count 'solid above') $(count 'solid likely-above') $(count 'solid below')" '1 1 1'
}

@test "the growth chart is in percent a day, with doubling times opposite" {
    paced 21 '(11 - t) / 100' 0.01 | rt-plot --chart growth --height 290 >out.svg
    same "$(extent 'line above'), $(extent 'line below')" '0.00 10.52, -9.52 0.00'
    same "$(labels end)" '−10|−5|0|5|10'
    [[ $(labels muted) == *'|6.6|14|14|7.3' ]]
    estimates 9 1 >in
    refuses 1 "no column 'growth_rate'.*give rt-summarize --growth" rt-plot --chart growth in
    paced 9 101 1 >in
    refuses 1 'in:2: growth_rate.*write 0.05 for 5%' rt-plot in
}

@test "cases-rt puts each region's cases above its Rt, on one date axis" {
    paced 30 0.05 0.01 '"-"' a b | rt-plot --chart cases-rt >out.svg
    same "$(labels 'heading ')" 'a|b'
    same "$(labels middle | tr '|' '\n' | grep -c '^10$')" 2
    [[ $(labels middle) == *'|Cases a day|Rt|Cases a day|Rt|Day' ]]
    corners() { # CLASS: the least and greatest x and y of the first region's path
        ask "string((//path[@class='$1'])[1]/@d)" | tr 'ML' '\n' | awk -F , 'NF {
            if (!n++) { a = b = $1; c = d = $2 }
            if ($1 < a) a = $1; if ($1 > b) b = $1; if ($2 < c) c = $2; if ($2 > d) d = $2 } END { print a, b, c, d }'
    }
    tsv 'left right top foot r_left r_right r_top r_foot' "$(corners bars) $(corners 'band above')" |
        holds 'near(left, r_left, 3) && near(right, r_right, 3) && foot < r_top'
}

@test "a nowcast is drawn over the counts so far, and is not taken for smoothing" {
    series 30 100 | with reported 't > 27 ? 40 : 100' | with flags 't > 27 ? "nowcast" : "-"' |
        with cases_lower 80 | with cases_upper 130 | rt-plot --chart cases >out.svg
    same "$(extent 'line expected'), $(extent 'band expected')" '100.00 100.00, 80.00 130.00'
    same "$(labels)" 'reported|7-day mean|nowcast, with interval'
}

@test "infections are drawn beside the reports, and the days that are not yet seen stand apart" {
    paced 40 0.05 0.01 't > 36 ? "partly-seen,mostly-unseen" : t > 30 ? "partly-seen" : "-"' |
        with infections_median 150 | with infections_lower 120 | with infections_upper 190 | with share_seen 1 >in
    rt-plot --chart cases in >out.svg
    same "$(extent 'line infected'), $(extent 'band infected')" '150.00 150.00, 120.00 190.00'
    rt-plot in >out.svg
    [[ $(labels muted) == *'by date of infection' ]]
    same "$(labels)" 'above 1|provisional|partly seen so far|mostly unseen'
    edge() { points "$1" | pick x | sort -g | sed -n "$2p"; }
    same "$(edge veil 1) $(edge 'veil thick' '$')" "$(edge 'line above' '$') $(edge 'line above provisional' '$')"
    rt-plot --from 40 in >out.svg
    [[ $(labels muted) == *"by date of infection; most of that day's infections are not yet reported"* ]]
}

@test "weekly reports are drawn as the totals that were published" {
    series 28 '100 * int((t + 6) / 7)' | with span 't % 7 ? 0 : 7' | with flags '"spread"' |
        rt-plot --measure Admissions >out.svg
    same "$(extent bars) $(points bars | grep -c ^M) $(labels)" '0.00 2800.00 4 reported'
    [[ $(labels middle) == *'|Admissions a week|Day' ]]
}

@test "the rate of a week or a month is drawn as it was published" {
    series 37 't > 30 ? 0.02 / 7 : 0.05 / 30' | with span 't == 30 ? 30 : t == 37 ? 7 : 0' | with unit '"rate"' |
        rt-plot >out.svg
    points bars | holds 'near(value, 0.05, 1e-4) || near(value, 0.02, 1e-4)' 'value > 1e-4'
}

@test "sparse rates of any size give the same picture, which does not speak of cases" {
    for scale in --quiet --log; do
        for size in 1 1e-9 1e12; do
            series 40 "t % 3 == 1 ? (2 + t / 10) * $size : \"NA\"" | with flags 't % 3 == 1 ? "-" : "missing"' |
                with unit '"rate"' | rt-plot $scale >out.svg
            same "$(grep -ci cases out.svg) $(labels)" '0 reported|7-day mean'
            same "$(points 'solid weak' | grep -c ^M) $(points 'line plain' | grep -c ^M)" '14 1'
            ask 'string(//path[@class="solid weak"]/@d)' | grep -oE ',[0-9.]+m' >"heights$size"
        done
        cmp heights1 heights1e-9
        cmp heights1 heights1e12
    done
}

@test "a forecast and a projection of rates fill their panels, and do not speak of cases" {
    series 70 '3e-9 * exp(t / 50)' | with unit '"rate"' | rt-estimate --quiet --disease covid >in
    for stage in rt-forecast rt-simulate; do
        $stage --quiet in | rt-plot --quiet >out.svg
        same "$(grep -ci cases out.svg)" 0
        [[ $(labels end) == 0\|*e−[5-8] ]]
    done
}

@test "a picture needs no CSS, and looks as the style sheet would have it" {
    [[ ${CI:-} == true ]] || need_command rsvg-convert
    paced 900 'sin(t / 20) / 20' 0.01 't < 9 ? "warmup" : t > 880 ? "partly-seen" : t == 99 ? "dump" : "-"' a b >in
    rt-plot --chart cases-rt --width 450 in >pairs.svg
    rt-plot --from 900 in >ranking.svg
    rt-forecast --quiet --quantiles 0.25,0.75 in | rt-plot >fan.svg
    for picture in pairs.svg ranking.svg fan.svg; do
        same "$(grep -c -e '<style' -e currentColor $picture)" 0
        sed 's/ class="[^"]*"//' $picture | rsvg-convert >bare.png
        sed -E 's/ (fill|stroke|font|text)[a-z-]*="[^"]*"//g; s/<rect/& fill="#fff"/' $picture >unstyled.svg
        rsvg-convert --stylesheet "$ROOT/common/pictures/chart/chart.css" unstyled.svg | cmp - bare.png
        rsvg-convert unstyled.svg >black.png
        same "$(cmp -s black.png bare.png || echo differs)" differs
    done
}
