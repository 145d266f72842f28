#!/usr/bin/env bash
# save.sh DIR: with the tools on PATH, writes the streams of streams.txt from the simulated data, and
# every tool's flags. Each numbered folder here was saved so by a release.
set -euo pipefail
here=$(dirname "$0")
data=$here/../../examples/data
folder=$1

# west DAYS EVERY COLUMNS VALUES: a table of West's first DAYS, with a row for EVERY so many. VALUES
# are awk expressions in t, the day, and n, the cases since the last row.
west() {
    awk -F , -v OFS=, -v days="$1" -v every="$2" -v columns="$3" '
        NR == 1 { print "date", "region", columns }
        $2 == "West" && ++t <= days && t % every == 0 { n = $3 - total; total = $3; print $1, $2, '"$4"' }
    ' "$data/sample.csv"
}

contents() {
    case $1 in
    weekly.csv) west 63 7 cases n ;;
    weekly-rates.csv) west 63 7 rate 'n / 64' ;;
    tested.csv) west 42 1 cases,tests 'n, 20000 + 250 * t' ;;
    districts.csv) grep -e ^date -e ',[ACG],' "$data/$1" ;;
    *.csv) cat "$data/$1" ;;
    *) cat "$folder/$1.tsv.gz" ;;
    esac
}

mkdir -p "$folder"
grep '^[a-z]' "$here/streams.txt" | while read -r name _ input command; do
    read -ra words <<<"$command"
    contents "$input" | "${words[@]}" --quiet | gzip -n >"$folder/$name.tsv.gz"
done

for program in "$(dirname "$(command -v cases-clean)")"/{cases,rt,r0}-*; do
    "$program" --help | awk -v tool="${program##*/}" '
        /^  --/ { print tool, $1; for (i = split($2, choice, "|"); i > 0; i--) if (choice[i] ~ /^[a-z-]+$/) print tool, $1, choice[i] }'
done >"$folder/flags.txt"
