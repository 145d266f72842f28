#!/usr/bin/env bats
# A few rounds of the real contests, and rt-score beside the contests' own script.
load ../helpers

need_contests() {
    need_shared
    [[ -d $SHARED/benchmarks ]] || skip "the contests are not in SHARED"
    "${PYTHON:-python3}" -c 'import pandas' 2>/dev/null || skip "pandas is not installed"
}

# play CONTEST DISEASE DAYS: the rounds whose as_of matches DAYS. Leaves the script's figures in
# `figures`, as a row of a table, and each round's predictions in round.*
play() {
    ln -s "$SHARED/benchmarks/$1/revisions.tsv.gz" .
    gzip -dc "$SHARED/benchmarks/$1/targets.tsv.gz" | awk -F '\t' -v days="$3" 'NR == 1 || $3 ~ days' >targets
    "$PYTHON" "$SHARED/benchmarks/backtest.py" targets \
        "rt-estimate --disease $2 | rt-forecast --quantiles {quantiles} | tee \$(mktemp round.XXXXXX)" |
        awk 'NR > 1 { names = names tab ($1 == "log" ? "log_wis" : $1); values = values tab $2; tab = "\t" }
            END { print names; print values }' >figures
}

@test "four European rounds beat the hub's ensemble, with every target answered" {
    skip_if_sanitized
    need_contests
    play europe covid '2021-04-05|2021-07-05|2021-10-04|2022-01-03'
    holds 'unanswered == 0 && log_ensemble < 0.95 && cover95 > 0.88' <figures
}

@test "three influenza rounds beat the hub's baseline, and rt-score agrees with the script" {
    skip_if_sanitized
    need_contests
    play flu influenza '2023-11-15|2024-01-10|2024-03-06'
    holds 'unanswered == 0 && log_baseline < 0.85 && wis_baseline < 0.85' <figures
    # Each outcome on its week's last day, with zeros on all other days.
    pick region date observed <targets | awk -v OFS='\t' 'NR == 1 { print "region", "date", "cases" }
        !seen[$1]++ { print $1, "2023-11-11", 0 } { print $1, $2, $3 }' |
        cases-clean --quiet --daily --gaps missing --missing zero >cases
    read -r targets wis log cover50 cover95 < <(pick targets wis log_wis cover50 cover95 <figures)
    rt-score --observed cases round.* |
        holds "scored == $targets && near(wis, $wis, 0.001) && near(log_wis, $log, 0.001) &&
            near(cover50, $cover50, 0.001) && near(cover95, $cover95, 0.001)"
}

@test "the NYT states beat the flat baseline at every horizon, and New Year 2022 stays sane" {
    need_shared
    for day in 2020-07-04 2020-11-07 2021-03-06 2021-08-07 2022-01-01; do
        cases-clean --quiet --to $day "$SHARED/data/nyt/us-states.csv.gz" |
            rt-estimate --quiet --disease covid | rt-forecast --quiet >"round.$day"
    done
    holds 'upper < 2e7' <round.2022-01-01
    cases-clean --quiet "$SHARED/data/nyt/us-states.csv.gz" >cases
    rt-score --quiet --observed cases --by horizon round.* | holds 'relative_log_wis < 1 && unanswered == 0'
}
