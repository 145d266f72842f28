#!/usr/bin/env bats
# --delay: R by date of infection.
load ../helpers

DELAY=(--delay 'lognormal:5.5,2.4' --delay 'gamma:5,3')

# lockdown FLAG...: R falls from 1.5 to 0.75 on day 41 of 90, and cases are reported 10.5 days late.
lockdown() {
    tsv 'day r' '1 1.5' '41 0.75' >schedule.tsv
    rt-simulate --initial 300 --schedule schedule.tsv --start 1 --days 90 "${DELAY[@]}" "$@"
}

estimate() {
    rt-estimate --quiet --disease covid "$@"
}

@test "rt-simulate delays each infection by the weights, the flat past included" {
    tsv 'day weight' '0 0.25' '2 0.75' >delay.tsv
    rt-simulate --r 2 --initial 8 --start 1 --days 4 --generation-interval weights:0,1 \
        --delay file:delay.tsv >out
    same "$(pick infections cases <out | xargs)" '16 10 32 14 64 28 128 56'
}

@test "in a random run every infection is reported once, and the epidemic is the same" {
    tsv 'day r' '1 0' '50 0' >none.tsv
    rt-simulate --initial 1000 --schedule none.tsv --days 60 --runs 1 --delay weights:0,0,0.5,0.5 >out
    same "$(pick cases <out | sed -n '1,2p;4,$p' | awk '$1 % 1 || NR > 2 && $1' | wc -l)" 0
    holds 'near(cumulative, 2500, 50)' 'r == 0 && cases == 0' <out
    lockdown --runs 2 >delayed
    cmp <(pick infections <delayed) \
        <(rt-simulate --initial 300 --schedule schedule.tsv --start 1 --days 90 --runs 2 | pick cases)
}

@test "a lockdown is dated within two days, where by report it is late and blurred" {
    lockdown --runs 3 >reports
    estimate "${DELAY[@]}" reports >by-infection
    holds 'near(median, r, 0.06)' 'date > 15 && date < 75 && abs(date - 40.5) > 4' <by-infection
    holds '(median > 1.1) == (date < 41)' 'date > 15 && abs(date - 40.5) > 2' <by-infection
    holds 'lower < r + 0.02 && r - 0.02 < upper' 'date > 15' <by-infection
    estimate reports | holds 'median > 1.2' 'date == 45'
}

@test "the infections are those behind the reports, and every day keeps its row and count" {
    lockdown --runs 3 >reports
    estimate "${DELAY[@]}" reports >out
    holds 'near(infections_median / infections, 1, 0.12)' 'date > 15 && date < 75 && abs(date - 40.5) > 3' <out
    holds 'infections_lower < infections_median && infections_median < infections_upper' <out
    cmp <(pick region date cases <reports) <(pick region date cases <out)
}

@test "steady growth has no waves of infections, however narrow the generation interval" {
    series 60 '1000 * exp(0.06 * t)' | rt-estimate --generation-interval gamma:12,1 --delay weights:0,0,0,0,0,1 |
        holds 'near(infections_median / cases, exp(0.3), 0.06)' 'date > 20 && date < 50'
}

@test "the last days widen, and say how little of them has been seen" {
    lockdown --runs 1 | estimate "${DELAY[@]}" >out
    holds 'upper - lower > width_ && (width_ = upper - lower)' 'date > 78' <out
    holds '!has("mostly-unseen") == (share_seen >= 0.5) && !has("partly-seen") == (share_seen >= 0.9)' <out
    holds 'has("provisional") && share_seen < 0.01 && upper / lower > 1.3' 'date == 90' <out
    holds 'share_seen == 1 && !has("provisional")' 'date == 30' <out
}

@test "rows without a count at the end have shown nothing" {
    series 70 't <= 60 ? 100 * exp(0.04 * t) : "NA"' | estimate "${DELAY[@]}" >padded
    series 60 '100 * exp(0.04 * t)' | estimate "${DELAY[@]}" >short
    cmp <(pick share_seen <padded | head -n 60) <(pick share_seen <short)
    holds 'share_seen == 0' 'date > 60' <padded
    holds 'has("mostly-unseen")' 'date > 52 && median != "NA"' <padded
    (echo -e 'padded\tcut' && paste <(pick infections_median <padded | head -n 60) <(pick infections_median <short)) |
        holds 'near(padded / cut, 1, 0.02)'
}

@test "a delay of whole days only moves the estimate, and one of none leaves it" {
    series 80 '500 * exp(0.8 * sin(t / 12))' >waves
    estimate --delay weights:1 waves | pick median | sed -n '25,60p' >none
    estimate --delay weights:0,0,0,0,0,1 waves | pick median | sed -n '20,55p' >moved
    estimate waves | pick median | sed -n '25,60p' >plain
    (echo -e 'none\tmoved\tplain' && paste none moved plain) |
        holds 'near(none, moved, 0.002) && near(none, plain, 0.02)'
}

@test "chained delays are their convolution, in any order, from flags or a file" {
    lockdown --runs 1 >reports
    tsv 'day weight' '0 1' '1 1' '4 2' '5 2' >both.tsv
    estimate --delay file:both.tsv reports >whole
    same "$(pick infection_delay <whole | uniq)" weights:0.166667,0.166667,0,0,0.333333,0.333333
    estimate --delay weights:1,1 --delay weights:1,0,0,0,2 reports | pick median | cmp - <(pick median <whole)
    estimate --delay weights:1,0,0,0,2 --delay weights:1,1 reports | pick median | cmp - <(pick median <whole)
}

@test "an uncertain delay widens R where it moves, and only there" {
    lockdown --runs 1 >reports
    estimate --delay gamma:10.5,3.9 reports | holds 'lower > 1.35' 'date == 37'
    estimate --delay 'gamma:10.5~3,3.9~1' reports >out
    holds 'lower < 0.8 && upper > 1.45' 'date == 37 || date == 44' <out
    holds 'upper - lower < 0.08' 'date == 22 || date == 60' <out
}

# At a growth of 0.06 a day, three days either way is a factor of 1.2 for each standard error.
@test "an uncertain delay widens infections that are growing, and does not narrow today's R" {
    series 70 '1000 * exp(0.06 * t)' >counts
    estimate --delay gamma:10,4 counts >sure
    estimate --delay 'gamma:10~3,4' counts >unsure
    holds 'infections_upper / infections_median < 1.06' 'date == 40' <sure
    holds 'near(infections_upper / infections_median, 1.42, 0.03)' 'date == 40' <unsure
    holds "upper - lower > 0.97 * $(pick lower upper <sure | awk 'END { print $2 - $1 }')" 'date == 70' <unsure
}

@test "an exponential delay is a gamma, with its weight on day 0" {
    series 20 100 >counts
    cmp <(estimate --delay exponential:0.5 counts | pick share_seen) \
        <(estimate --delay gamma:0.5,0.5 counts | pick share_seen)
}

@test "weekly totals date a lockdown to within a few days" {
    lockdown --runs 1 --days 91 | awk -F '\t' -v OFS='\t' '
        NR == 1 { print "date", "cases"; next }
        { week += $3 } $2 % 7 == 0 { print $2, week; week = 0 }' >weekly.tsv
    cases-clean --daily --dated end weekly.tsv | estimate "${DELAY[@]}" |
        holds 'near(median, date < 41 ? 1.5 : 0.75, 0.12)' 'date > 20 && date < 70 && abs(date - 41) > 5'
}

@test "a short last day or days that are still filling in do not end a rise" {
    series 70 '300 * exp(0.04 * t) * (t == 70 ? 0.3 : 1)' | estimate "${DELAY[@]}" |
        holds 'lower < 1.2 && upper > 1.2 && median > 1.05' 'date > 50'
    series 70 '300 * exp(0.04 * t) * (t > 67 ? (71 - t) / 4 : 1)' |
        estimate --completeness 0.25,0.5,0.75 "${DELAY[@]}" | holds 'near(median, 1.2, 0.06)' 'date > 50'
}

@test "flags about the evidence move back with the infections" {
    series 90 't < 30 ? 0 : int(exp(0.15 * (t - 30)))' | cases-clean --daily | estimate --delay gamma:12,3 >out
    holds 'has("no-pressure") && median == "NA"' 'date < 15' <out
    holds '!has("few-cases") && !has("no-pressure") && median > 1' 'date >= 32 && date < 60' <out
}

@test "forecasts and projections go on from the reports, not from today's infections" {
    lockdown --runs 1 --days 70 >reports
    for tool in 'rt-forecast --weeks 1' 'rt-simulate --days 7'; do
        column=$([[ $tool == rt-f* ]] && echo median || echo cases)
        estimate reports | $tool --quiet | pick "$column" >plain
        estimate "${DELAY[@]}" reports | $tool --quiet | pick "$column" >delayed
        (echo -e 'plain\tdelayed' && paste plain delayed) | holds 'near(delayed / plain, 1, 0.05)'
    done
}

@test "the released columns keep their places, and threads change no byte" {
    lockdown --runs 4 >reports
    estimate --threads 1 "${DELAY[@]}" reports >out
    [[ $(head -n 1 out) == "$(estimate reports | head -n 1)"$'\t'* ]]
    estimate --threads 3 "${DELAY[@]}" reports | cmp - out
}

@test "series shorter than the delay, and ones without cases, keep their rows" {
    for days in 1 2 9; do
        same "$(series $days '20 * (r - 1)' a b | estimate --delay gamma:20,5 | wc -l)" $((2 * days + 1))
    done
}

@test "a delay that cannot be is refused with its remedy" {
    series 20 5 >counts
    refuses 2 "--delay cannot be '5', not a known form; give" estimate --delay 5 counts
    refuses 2 'over 120 days on average' estimate --delay gamma:100,9 --delay gamma:30,9 counts
    refuses 2 'standard error above its own number' estimate --delay 'gamma:5~6,2' counts
    tsv 'day weight' '-1 1' >bad.tsv
    refuses 1 'bad.tsv:2: .*give lags in days' estimate --delay file:bad.tsv counts
    refuses 2 'method.*walk' rt-posterior --delay gamma:5,2 counts
    refuses 2 'past-only' rt-posterior --method walk --past-only --delay gamma:5,2 counts
}

@test "a summary keeps R by date of report within the range that later tools read" {
    tsv 'region date cases r_min r_step density report_r_centre report_r_sd' 'a 1 5 1 1 1,2,1 40 3' |
        rt-summarize | holds 'report_r_median == 40 && report_r_upper == 1000'
}

@test "reports that leap faster than the delay allows are a change in reporting, and leave R alone" {
    for counts in 't > 50 ? 10 : 1000' 't > 50 ? 500 : 100' 't > 60 ? 100 : 5' 't > 80 ? 5000 : 1000'; do
        series 90 "$counts" | rt-likelihood --quiet --model renewal |
            rt-posterior --method walk --delay gamma:9,4 | rt-summarize |
            holds 'near(median, 1, 0.1) && lower < 1 && upper > 1'
    done
    series 90 't > 80 ? 5000 : 1000' | cases-clean --daily | estimate --delay gamma:9,4 --latest | holds 'has("abrupt")'
}

@test "where nothing explains the reports, the days that are bent to fit are flagged" {
    series 90 't > 50 ? 0 : 100000' | rt-likelihood --quiet --model renewal |
        rt-posterior --method walk --delay gamma:9,4 | rt-summarize >rt
    holds 'median == "NA" || has("edge") || has("abrupt") || (lower < 1 && upper > 1)' <rt
    holds '!has("edge") && near(median, 1, 0.1)' 'date >= 15 && date <= 25' <rt
    series 90 't == 90 ? 1 : 100000' | rt-likelihood --quiet --model renewal |
        rt-posterior --method walk --trust-counts --delay gamma:9,4 | rt-summarize --latest | holds 'has("edge")'
}

@test "neither a lockdown nor a few cases after a lull is taken for such a report" {
    lockdown | estimate "${DELAY[@]}" | holds '!has("edge")'
    series 43 't > 30 && t < 43 ? 0 : 2' | estimate --delay gamma:9,4 | holds '!has("edge")'
}

@test "a belief that is pressed against the highest R still has a grid" {
    series 80 't % 7 ? 0 : t % 3 ? 1500000 : 270000' | rt-likelihood --quiet --model renewal |
        rt-posterior --method walk --sigma 0.1 --delay gamma:9,4 | holds 'r_step > 0' 'r_step != "NA"'
}
