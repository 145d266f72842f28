#!/usr/bin/env bash
# run.sh DIR [FILE [CASES-CLEAN OPTION]...]: times each pipeline from a file to the summary, and
# then the other tools. Without a FILE it simulates counties, and also measures how the
# time grows with their size.
set -euo pipefail
here=$(dirname "$0") folder=$1
shift
mkdir -p "$folder"

RUNS=3             # of each; the one with the least CPU counts
SAMPLED_REGIONS=60 # for EpiEstim
REVISED_DAYS=60    # for cases-nowcast
FORECAST_DAYS=28   # held back from rt-forecast, for rt-score

# simulate REGIONS DAYS: a CSV of running totals, a row per county and day, in five sizes of county.
simulate() {
    for size in 1 4 15 60 500; do
        printf 'region\tdate\tcases\tmedian\tlower\tupper\nsize %s\t2020-01-21\t%s\t1\t0.998\t1.002\n' $size $size |
            rt-simulate --quiet --days "$2" --runs $(($1 / 5)) --seed 1 \
                --weekdays 8,11,12,12,11,9,7 --scatter 0.2
    done | awk -F '\t' '
        $1 == "region" { for (i = 1; i <= NF; i++) at[$i] = i; if (NR == 1) print "date,county,total_cases"; next }
        { printf "%s,\"%s\",%.0f\n", $at["date"], $1, total[$1] += $at["cases"] }'
}

# The same in the shape of the Johns Hopkins county file: a column per day, and first cases that
# come some 45 to 135 days in.
as_published() {
    awk -F , 'NR == 1 { next }
        $2 != county { county = $2; day = 0; wait = 45 + counties++ * 37 % 91; if (row) finish(); row = county }
        { total[++day] = $3; row = row "," (day > wait ? total[day - wait] : 0) }
        counties == 1 { header = header "," $1 }
        function finish() { if (header) print "county" header; header = ""; print row }
        END { finish() }'
}

# Adds "stage user system wall kilobytes" to the times. GNU time knows the memory, but would round
# the seconds down to hundredths.
timed() {
    local TIMEFORMAT="$1 %3U %3S %3R" took
    { took=$({ time command time --output="$folder/$1.peak" --format=%M "$@" --quiet >&3 2>&4; } 2>&1); } 3>&1 4>&2
    echo "$took $(<"$folder/$1.peak")" >>"$folder/times"
}

classic() {
    timed cases-clean "$@" | timed cases-smooth | timed rt-likelihood | timed rt-posterior |
        timed rt-summarize
}

robust() {
    timed cases-clean "$@" | timed cases-repair | timed rt-likelihood --model robust |
        timed rt-posterior --method walk | timed rt-summarize
}

delayed() {
    timed cases-clean "$@" | timed cases-repair | timed rt-likelihood --model robust |
        timed rt-posterior --method walk --delay gamma:9,4 | timed rt-summarize
}

# The same counties as weekly totals, and as daily rates, from their cases streams.
weekly() {
    timed cases-clean "$folder/weekly.tsv" | timed cases-repair | timed rt-likelihood --model robust |
        timed rt-posterior --method walk | timed rt-summarize
}

rates() {
    timed cases-clean --rates "$folder/cases.tsv" | timed cases-repair | timed rt-likelihood --model robust |
        timed rt-posterior --method walk | timed rt-summarize
}

# Every seven days of a region in $folder/cases.tsv as one report, and likewise any that are left.
as_weekly_totals() {
    awk -F '\t' -v OFS='\t' '
        function finish(  day) {
            for (day = 1; day <= days; day++) print region, date[day], (total > 0 ? total / days : 0), (day < days ? 0 : days)
            days = total = 0
        }
        NR == 1 { print "region", "date", "cases", "span"; next }
        $1 != region || days == 7 { finish(); region = $1 }
        { date[++days] = $2; total += $3 }
        END { finish() }' "$folder/cases.tsv"
}

# try NAME COMMAND...: runs it once. $folder/NAME.best keeps the run with the least CPU, as "stage cpu
# wall kilobytes" for each stage, and then for "all".
try() {
    local best=$folder/$1.best
    : >"$folder/times"
    "${@:2}" >/dev/null
    awk '{ print $1, $2 + $3, $4, $5; cpu += $2 + $3; memory += $5; if ($4 > wall) wall = $4 }
        END { print "all", cpu, wall, memory }' "$folder/times" >"$folder/run"
    if [[ ! -e $best ]] || awk '$1 == "all" { cpu[++n] = $2 } END { exit cpu[1] >= cpu[2] }' "$folder/run" "$best"; then
        mv "$folder/run" "$best"
    fi
}

# measure COMMAND...: prints the best of its runs.
measure() {
    local run
    rm -f "$folder/alone.best"
    for ((run = 0; run < RUNS; run++)); do
        try alone "$@"
    done
    cat "$folder/alone.best"
}

# Evenly spaced regions of the cases stream in $folder/cases.tsv.
sample_regions() {
    awk -F '\t' -v every=$(((regions + SAMPLED_REGIONS - 1) / SAMPLED_REGIONS)) \
        'NR == 1 || (seen += $1 != last) % every == 0; { last = $1 }' "$folder/cases.tsv"
}

report() {
    awk -v pipeline="$1" -v rows="$rows" -v peer="$peer" '
        BEGIN { printf "\n%-16s %7s %7s %8s\n", pipeline, "CPU s", "wall s", "peak MB" }
        { printf "%-16s %7.2f %7.2f %8.1f", "  " $1, $2, $3, $4 * 1024 / 1e6 }
        $1 == "cases-clean" { printf "   %.0f bytes per region-day", $4 * 1024 / rows }
        $1 == "all" { printf "   %.2f microseconds per region-day", $2 * 1e6 / rows }
        $1 == "all" && peer && $2 { printf ", %.0f times the speed of EpiEstim", peer * rows / $2 }
        { print "" }'
}

# alone LABEL TOOL ARGUMENT...: a line for one tool, with all that it starts.
alone() {
    measure timed "${@:2}" | awk -v label="$1" 'END { printf "%-24s %7.2f %7.2f %8.1f\n", "  " label, $2, $3, $4 * 1024 / 1e6 }'
}

# The days after DATE in $folder/cases.tsv, as if each had been reported over five days.
revisions_after() {
    awk -F '\t' -v OFS='\t' -v after="$1" '
        function finish(  day, wait) {
            for (day = 1; day <= days; day++)
                for (wait = 0; wait < 5 && day + wait <= days; wait++)
                    print region, date[day], date[day + wait], int(cases[day] * (wait + 1) / 5)
            days = 0
        }
        NR == 1 { print "region", "date", "as_of", "cases"; next }
        $1 != region { finish(); region = $1 }
        $2 > after { date[++days] = $2; cases[days] = $3 > 0 ? $3 + 0 : 0 }
        END { finish() }' "$folder/cases.tsv"
}

days_before_the_end() {
    tail -n $(($1 + 1)) "$folder/cases.tsv" | awk -F '\t' 'NR == 1 { print $2 }'
}

other_tools() {
    local cases=$folder/cases.tsv
    revisions_after "$(days_before_the_end $REVISED_DAYS)" >"$folder/revisions.tsv"
    rt-estimate --quiet --disease covid "$cases" |
        awk -F '\t' -v origin="$(days_before_the_end $FORECAST_DAYS)" 'NR == 1 || $2 <= origin' >"$folder/rt.tsv"
    rt-forecast --quiet "$folder/rt.tsv" >"$folder/forecast.tsv"
    printf '\n%-24s %7s %7s %8s\n' 'from saved streams' 'CPU s' 'wall s' 'peak MB'
    alone rt-estimate rt-estimate --disease covid "$cases"
    alone 'rt-estimate --pool all' rt-estimate --disease covid --pool all "$cases"
    alone cases-nowcast cases-nowcast "$folder/revisions.tsv"
    alone rt-forecast rt-forecast "$folder/rt.tsv"
    alone rt-score rt-score --observed "$cases" "$folder/forecast.tsv"
}

scaling() {
    printf '\nWith a row per county and day, and cases throughout:\n%-16s %9s %9s\n' "CPU s" classic robust
    for size in "300 300" "3000 300" "300 3000"; do
        simulate "${size% *}" "${size#* }" | gzip >"$folder/scaled.csv.gz"
        printf '%-16s' "${size% *} by ${size#* } days"
        for pipeline in classic robust; do
            measure $pipeline "$folder/scaled.csv.gz" | awk 'END { printf " %9.2f", $2 }'
        done
        echo
    done
}

input=("$@")
if (($# == 0)); then
    simulate 3300 311 | as_published | gzip >"$folder/counties.csv.gz"
    input=("$folder/counties.csv.gz")
fi
cases-clean --quiet "${input[@]}" >"$folder/cases.tsv"
as_weekly_totals >"$folder/weekly.tsv"
read -r regions rows < <(awk -F '\t' 'NR > 1 { regions += $1 != last; last = $1 } END { print regions, NR - 1 }' "$folder/cases.tsv")
echo "${input[0]}: $regions regions, $rows region-days"

# EpiEstim and the pipelines take turns, so that a busy spell of the machine does not hit one alone.
Rscript -e 'library(EpiEstim)' >/dev/null 2>&1 && has_peer=1 || has_peer=0
sample_regions >"$folder/sample.tsv"
rm -f "$folder"/*.best
for ((turn = 0; turn < RUNS; turn++)); do
    if ((has_peer)); then Rscript "$here/epiestim.R" "$folder/sample.tsv"; else echo 0; fi
    for pipeline in classic robust delayed weekly rates; do
        try $pipeline $pipeline "${input[@]}"
    done
done >"$folder/peer"
peer=$(sort -g "$folder/peer" | awk 'NR == 1 { print $1 }')
if ((has_peer)); then
    awk -v peer="$peer" -v rows="$rows" 'BEGIN {
        printf "EpiEstim: %.0f microseconds per region-day on a sample, or %.0f CPU s in all\n", peer * 1e6, peer * rows }'
else
    echo "EpiEstim (r-cran-epiestim) is not installed, and is left out."
fi
for pipeline in classic robust delayed weekly rates; do
    report $pipeline <"$folder/$pipeline.best"
done
other_tools
(($# > 0)) || scaling
