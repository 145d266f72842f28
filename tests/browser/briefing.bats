#!/usr/bin/env bats
# What the report tells: its answer, its table as CSV and on paper, and a region's charts.
load ../helpers
load browser

HEADER='region date cases flags median lower upper level p_above_1 growth_rate growth_lower growth_upper'

# region NAME CASES CHANCE RATE SPREAD [FLAGS [LAST_DAY]]: 28 days of February 2021, which end with
# those flags. Underscores in the name become spaces.
region() {
    awk -v OFS='\t' -v name="${1//_/ }" -v cases="$2" -v p="$3" -v g="$4" -v s="$5" -v flags="${6:--}" -v last="${7:-28}" 'BEGIN {
        for (d = 1; d <= last; d++)
            print name, sprintf("2021-02-%02d", d), cases, (d == last ? flags : "-"),
                1 + 5 * g, 1 + 5 * (g - s), 1 + 5 * (g + s), 0.9, p, g, g - s, g + s }'
}

summary() {
    tsv "$HEADER"
    region Falling 900 0.02 -0.1 0.02
    region Small 20 0.93 0.03 0.04
    region Large 500 0.999 0.05 0.01 dump
    region Likely 700 0.8 0.01 0.03
    region Flat 50 0.5 0 0.02
    region Wild 1 0.99 0.3 0.1 few-cases
    region Stale 800 0.99 0.05 0.01 - 10
}

# with NAME EXPRESSION: adds a column to standard input. The expression has d, the day of the month.
with() {
    awk -F '\t' -v OFS='\t' -v OFMT=%.10g "NR == 1 { print \$0, \"$1\"; next } { d = substr(\$2, 9) + 0; print \$0, ($2) }"
}

NAMES='print [...rows.querySelectorAll("button")].map((b) => b.textContent).join(" ")'

@test "the page opens with what is growing, how surely and how fast, and on what terms" {
    need_browser
    summary | with generation_interval '"gamma:2.6,1.5"' | rt-report >page.html
    browse 'open page.html' 'text #headline, #growing li, #growing-others, #disease, #dating, #warnings li' \
        'print growing.getBoundingClientRect().bottom < innerHeight / 2' 'click #growing li:nth-child(2) button' \
        'text #history-heading, #finding .quiet, #rt-heading' >out
    same "$(cat out)" "As of 28 Feb 2021, 2 of 7 regions are growing, and another 1 is likely growing. 1 is declining, or likely to be. For 2 there is no reliable estimate.
growing Large: >99% chance of growth; +5.1% a day (+4.1 to +6.2), doubling in 14 days (12 to 17); Rt 1.25 (1.20 to 1.30)
growing Small: 93% chance of growth; +3.0% a day (−1.0 to +7.3); Rt 1.15 (0.95 to 1.35)
likely growing Likely: 80% chance of growth; +1.0% a day (−2.0 to +4.1); Rt 1.05 (0.90 to 1.20)
Not counted: 1 unreliable estimate of growth.
Influenza: 2.6 days from one infection to the next, on average, taken as exact.
Those of the counts, with no delay allowed for: the trend is that of infections some time ago.
The latest estimate is of an earlier date. Stale.
There is little local data to go on. Wild.
A recent backlog or outlier was set aside. Large.
The latest reports were taken as complete. If they are not, growth is understated.
true
Small
The interval runs from halving in 69 days to doubling in 9.9.
Rt, dated like the counts"
}

@test "the headline suits one region, no growth, and a stream without growth rates" {
    need_browser
    page() { { tsv "$HEADER" && cat; } | cut -f "${2:-1-}" | rt-report >"$1.html"; }
    region all 5 0.5 0 0.1 | page one
    region Wild 1 0.99 0.3 0.1 warmup | page wild
    { region a 5 0.5 0 0.1 && region b 5 0.2 -0.1 0.05; } | page calm
    { region a 5 0.95 0.1 0.1 && region b 5 0.5 0 0.1; } | page old 1-9
    browse 'open one.html' 'text #headline' 'open wild.html' 'text #headline' 'open calm.html' 'text #headline' \
        'open old.html' 'text #headline, #growing li, #disease' 'print headings.textContent.includes("Growth")' >out
    same "$(cat out)" "As of 28 Feb 2021, it is unclear whether the epidemic is growing or declining.
As of 28 Feb 2021, the estimate for Wild is unreliable.
As of 28 Feb 2021, none of the 2 regions shows clear growth. 1 is declining, or likely to be.
As of 28 Feb 2021, 1 of 2 regions is growing.
growing a: 95% chance of growth; Rt 1.50 (1.00 to 2.00)
Not recorded with these estimates.
false"
}

@test "trends have a word and a colour, and sort and filter the table" {
    need_browser
    summary | rt-report >page.html
    colors='print new Set([...rows.querySelectorAll(".tag")].map((tag) => getComputedStyle(tag).backgroundColor)).size'
    browse 'open page.html' "$NAMES" 'print [...rows.querySelectorAll(".tag")].map((t) => t.textContent).join()' \
        "$colors" 'click [data-sort=growth]' "$NAMES" 'click [data-trend=growing]' "$NAMES" \
        'press Enter [data-trend=declining]' "$NAMES" 'type al #search' "$NAMES" 'text #shown' \
        'click [data-trend=growing]' "$NAMES" >out
    same "$(cat out)" "Large Small Likely Flat Falling Wild Stale
growing,growing,likely growing,unclear,declining,unreliable,no recent estimate
5
Wild Stale Large Small Likely Flat Falling
Large Small
Large Small Falling
Small Falling
1 to 2 of 2, chosen from 7
Falling"
}

@test "the saved CSV has every chosen row, and names that stay text" {
    need_browser
    {
        tsv "$HEADER"
        cases=90
        for name in '=1+1' '+A' '-A' '@SUM(A1)' '_=A' 'a"b,c' Doña 06001 05-14 Mar-5 1Mar True May Mayo5 $(seq -f r%g 2); do region "$name" $((cases--)) 0.999 0.05 0.01; done
        region Flat 5 0.5 0 0.02
    } | rt-report >page.html
    browse 'open page.html' 'click [data-trend=growing]' 'save saved #save'
    tr -d '\r' <saved/rt-2021-02-28.csv >out
    same "$(sed -n '1s/,median.*//p' out) $(wc -l <out)" $'\xef\xbb\xbf''region,date,trend,p_above_1 17'
    same "$(sed -n '2,15s/,"2021.*//p' out | paste -sd ' ')" \
        "\"'=1+1\" \"'+A\" \"'-A\" \"'@SUM(A1)\" \"' =A\" \"a\"\"b,c\" \"Doña\" \"'06001\" \"'05-14\" \"'Mar-5\" \"'1Mar\" \"'True\" \"May\" \"Mayo5\""
    same "$(sed -n 2p out | cut -d , -f 2-13)" '"2021-02-28","growing",0.999,1.25,1.2,1.3,0.9,0.05,0.04,0.06,13.9,90'
}

@test "on paper there is the answer, every row and the charts, and no what-if" {
    need_browser
    [[ ${CI:-} == true ]] || need_command pdftotext
    { tsv "$HEADER" && for i in $(seq 30); do region "Area$i" "$i" 0.999 0.05 0.01; done; } | rt-report >page.html
    rt-report --simulator >simulator.html
    browse 'open page.html' 'size 360' 'pdf page.pdf' 'text #shown' faults 'open simulator.html' 'pdf simulator.pdf' >out
    same "$(cat out)" '1 to 12 of 30'
    pdftotext -layout page.pdf
    same "$(grep -o 'Area[0-9]*' page.txt | sort -u | wc -l)" 30
    for text in 'As of 28 Feb 2021' 'Rt, dated like the counts' '1 to 30 of 30'; do grep -q "$text" page.txt; done
    same "$(grep -cE 'What if|Save as CSV|Previous' page.txt)" 0
    pdftotext simulator.pdf - | grep 'What if'
}

@test "a region shows its nowcast and its forecast, apart from the what-if" {
    need_browser
    { tsv "$HEADER" && region a 100 0.5 0 0.02 nowcast && region b 5 0.5 0 0.02; } | with reported 'd == 28 ? 40 : 100' |
        with cases_lower 80 | with cases_upper 130 >in
    tsv 'region origin date span median lower upper level flags recent' \
        'a 2021-02-28 2021-03-07 7 710 600 900 0.8 nowcast 650,NA,700' 'a 2021-02-28 2021-03-14 7 720 500 1200 0.8 nowcast NA' >fan
    rt-report --quiet --forecast fan --measure Admissions in >page.html
    browse 'open page.html' 'text #cases-heading, #cases-chart .readout, #cases-chart li' \
        'text #forecast-heading, #forecast .readout, #forecast li, #forecast-rows td' 'press Home #forecast .chart' \
        'text #forecast .readout, #rows tr:first-child td:last-child small, #simulator > p > b' \
        'print simulator.contains(forecast)' faults 'pick b' 'text #forecast-note' >out
    same "$(cat out)" "Admissions a day
28 Feb 2021: reported 40, nowcast 100 (80 to 130)
reported
centred 7-day mean
nowcast, with interval
Forecast: Admissions a week
7 Mar 2021: forecast 710 (600 to 900)
reported, with nowcast
forecast median
80% interval
710
600 to 900
720
500 to 1,200
600 to 900
14 Feb 2021: 650
This is not a forecast.
false
There is none for this region."
}

@test "an old forecast is not given as next week's, nor one day's count as the level without a warning" {
    need_browser
    { tsv "$HEADER" && region old 100 0.5 0 0.02 && region brief 50 0.5 0 0.02 | tail -n 1; } >in
    tsv 'region origin date span median' 'old 2021-02-14 2021-02-21 7 710' 'brief 2021-02-28 2021-03-07 7 350' >fan
    rt-report --quiet --forecast fan in >page.html
    browse 'open page.html' 'text #warnings li' 'print [...rows.rows].map((row) => row.lastChild.textContent).join()' >out
    same "$(sed 3d out)" "The forecast was made from older data. old.
There is under a week of recent counts, so the daily level and the what-if may be far off. brief.
,350"
}

@test "a day's Rt is rounded once" {
    need_browser
    tsv 'region date cases median lower upper' 'a 1 5 1.01496 1.00504 1.11499' | rt-report >page.html
    same "$(browse 'open page.html' 'text #rt-chart .readout')" 'Day 1: Rt 1.01, interval 1.01 to 1.11'
}

@test "rates keep their digits at any size, and are not called cases" {
    need_browser
    steps=()
    for size in -9 0 12; do
        { tsv "$HEADER" && region a "1.234e$size" 0.5 0 0.02; } | with unit '"rate"' |
            awk -F '\t' -v OFS='\t' 'NR > 1 && NR % 3 != 2 { $3 = "NA"; $4 = "missing" } 1' | rt-report >"e$size.html"
        steps+=("open e$size.html" 'text #cases-chart .readout, #rows td:last-child' faults
            'print /cases|not at all/i.test(document.body.innerText)')
    done
    same "$(browse "${steps[@]}" | paste -sd '|')" "$(for value in 1.234e−9 1.234 1.234e12; do
        printf '%s\n' $value "28 Feb 2021: reported $value, centred 7-day mean $value" false
    done | paste -sd '|')"
}

@test "a forecast of rates is in their unit, whether they are samples or weeks" {
    need_browser
    {
        { tsv "$HEADER" && region samples 0.07 0.5 0 0.02; } | with span 1
        { tsv "$HEADER" && region weeks 0.01 0.5 0 0.02; } | with span 'd % 7 ? 0 : 7' | tail -n +2
    } | with unit '"rate"' >in
    rt-forecast --quiet in | rt-report --forecast - in >page.html
    steps=('open page.html')
    for name in samples weeks; do
        steps+=("pick $name" 'print [initial.value, document.querySelector("#forecast-rows td").textContent].join("\t")')
    done
    { tsv 'initial week' && browse "${steps[@]}"; } | holds 'near(initial, 0.07, 0.005) && near(week, 0.07, 0.005)'
}

@test "with a delay and pooling, the page says so and shows what the latest estimates rest on" {
    need_browser
    series 60 'r == 1 ? 500 : 3' large small | cases-clean --quiet --daily | rt-estimate --quiet --disease rsv --pool all |
        rt-report >pooled.html
    tsv 'day weight' '1 1' '3 1' >weights
    series 60 500 | cases-clean --quiet --daily |
        rt-estimate --quiet --generation-interval gamma:7.5~0.5,2.1 --delay gamma:5,2 --delay file:weights | rt-report >delayed.html
    browse 'open delayed.html' 'text #disease, #dating, #cases-heading, #rt-heading, #cases-chart li, #finding .quiet' \
        'open pooled.html' 'pick small' 'text #treatment, #finding .quiet, [data-sort=pooled]' >out
    for line in '^RSV: 7.5 days.*with its uncertainty allowed for' '^By date of infection, 7.0 days before the report' \
        'infections by date of infection$' '^Rt, by date of infection$' '^infections, with interval$' '^partly seen so far$' \
        '^mostly unseen$' "So far <1% of that day's infections.*On Day 53, the last day with half reported, Rt was (1.0|0.9)" \
        '^Regions are pooled' 'leans [5-9][0-9]% on the rest of its group' '^From its group$'; do
        grep -Eq "$line" out || same "$(cat out)" "$line"
    done
}
