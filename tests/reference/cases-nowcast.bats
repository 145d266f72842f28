#!/usr/bin/env bats
# Real contests, replayed, and excerpts of their data in the layouts that users have.
load ../helpers

need_benchmarks() {
    need_shared
    CONTESTS=$SHARED/benchmarks
    [[ -d $CONTESTS ]] || skip "no benchmarks in $SHARED"
}

# replay TARGETS PEER EVERY [OPTION]...: nowcasts every EVERYth round. Prints each group's weighted
# interval score over the peer's, and the share of final counts in the 95% intervals.
replay() {
    gzip -dc "$CONTESTS/$1" >targets
    gzip -dc "$CONTESTS/${1%/*}/revisions.tsv.gz" >revisions
    for as_of in $(pick as_of <targets | sort -u | awk -v every="$3" '(NR - 1) % every == 0'); do
        cases-nowcast --quiet --as-of "$as_of" --predictions "${@:4}" \
            --quantiles 0.025,0.1,0.25,0.5,0.75,0.9,0.975 revisions |
            pick region date q0.025 q0.1 q0.25 q0.5 q0.75 q0.9 q0.975 | sed "s/^/$as_of /"
    done >predictions
    pick as_of region date observed "wis:$2" group <targets | awk -v OFS='\t' '
        BEGIN { split("0.025 0.1 0.25 0.5 0.75 0.9 0.975", level, " ") }
        NR == FNR { if ($5 != "NA") target[$1, $2, $3] = $0; next }
        ($1, $2, $3) in target {
            split(target[$1, $2, $3], t, " ")
            for (i = 1; i <= 7; i++) {
                error = t[4] - $(3 + i)
                ours[t[6]] += 2 / 7 * error * (level[i] - (error < 0))
            }
            theirs[t[6]] += t[5]
            inside[t[6]] += $4 <= t[4] + 0 && t[4] + 0 <= $10
            count[t[6]]++
        }
        END {
            print "group", "score", "cover95"
            for (group in count) print group, ours[group] / theirs[group], inside[group] / count[group]
        }' - predictions
}

# The bounds for Germany are looser than the full contest's, as only a few rounds are played.
@test "Germany's daily counts and 7-day sums beat epinowcast and the hub's ensemble" {
    skip_if_sanitized
    need_benchmarks
    replay germany/targets.tsv.gz epinowcast 5 | holds 'score < 0.75 && cover95 >= 0.88'
    replay germany/sums.tsv.gz ensemble 5 --sum 7 | holds 'score < 0.85 && cover95 >= 0.85'
}

@test "dengue by week beats NobBS, and the first days of HUS beat the counts as they stood" {
    need_benchmarks
    replay dengue/targets.tsv.gz NobBS 1 | holds 'score < 1 && cover95 >= 0.88 && cover95 <= 0.98'
    replay hus/targets.tsv.gz frozen 1 | holds 'score < 0.45 && cover95 >= 0.88 && cover95 <= 0.98'
}

# agrees CONTEST: each row of standard input has the count that the contest's revisions had then.
agrees() {
    pick region date as_of cases >ours
    gzip -dc "$CONTESTS/$1/revisions.tsv.gz" | pick region date as_of cases | awk '
        NR == FNR { days[$1, $2] = days[$1, $2] " " $3 " " $4; next }
        {
            count = split(days[$1, $2], known, " ")
            for (i = 1; i < count && known[i] <= $3; i += 2) theirs = known[i + 1]
            if (count == 0 || theirs != $4) { print "differs: " $0; failed = 1; exit }
        }
        END { exit failed || FNR < 100 }' - ours
}

@test "line lists, a triangle and snapshots give the revisions that were published" {
    need_benchmarks
    cd "$CONTESTS/layouts"
    cases-clean --line-list --as-of-column dReport hus-line-list.csv | sed 's/^all/DE/' >"$SCRATCH/hus"
    cases-clean --line-list --as-of-column report_week --to 1991-08-18 dengue-line-list.csv |
        sed 's/^all/PR/' >"$SCRATCH/weeks"
    cases-clean germany-triangle.csv | awk '$2 > "2021-08-09" || NR == 1' >"$SCRATCH/triangle"
    cases-clean --snapshots germany-snapshots >"$SCRATCH/snapshots"
    cases-clean --snapshots --daily --region-column location flu-snapshots >"$SCRATCH/flu"
    cases-clean --as-of-column as_of --cases-column observation hubverse-time-series.csv.gz |
        cases-nowcast >"$SCRATCH/hubverse"
    cd "$SCRATCH"
    gzip -dc "$CONTESTS/hus/revisions.tsv.gz" | cmp - hus
    agrees dengue <weeks
    agrees germany <triangle
    agrees germany <snapshots
    holds 'span == 7 && cases == 29883' 'region == "US" && date == "2025-01-11" && as_of == date' <flu
    holds 'cases_lower <= cases && cases <= cases_upper' 'cases != "NA"' <hubverse
}
