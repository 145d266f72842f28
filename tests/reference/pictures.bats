#!/usr/bin/env bats
load ../helpers
load ../browser/browser

@test "the NYT states give a small page with rt-simulate's totals, and pictures without overlaps" {
    need_shared
    need_browser
    cases-clean --quiet "$SHARED/data/nyt/us-states.csv.gz" | cases-repair --quiet >cases.tsv
    rt-likelihood --model renewal cases.tsv | rt-posterior --prior gamma:5,5 | rt-summarize >summary.tsv
    rt-report summary.tsv >page.html
    (($(wc -c <page.html) < 3000000))

    rt-simulate --quiet summary.tsv >outlook.tsv
    rt-plot --quiet summary.tsv >rt.svg
    rt-plot --quiet --from 2023-03-23 summary.tsv >ranking.svg
    rt-plot --quiet --from 2022-01-01 --to 2022-03-01 cases.tsv >cases.svg
    rt-plot --quiet --log outlook.tsv >outlook.svg
    r0-estimate --quiet cases.tsv | rt-plot --quiet >r0.svg
    steps=()
    for picture in *.svg; do steps+=("open $picture" faults); done
    # The first 20 of those whose total is short enough to be shown in full.
    awk -F '\t' 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        NR % 122 == 1 && $at["cumulative"] >= 100 && $at["cumulative"] < 1e9 && NR > 1 && shown++ < 20 {
            printf "%s\t%.0f\n", $1, $at["cumulative"] }' outlook.tsv >expected
    same "$(wc -l <expected)" 20
    steps+=('open page.html' faults)
    while IFS=$'\t' read -r region _; do steps+=("pick $region" 'text #total'); done <expected
    same "$(browse "${steps[@]}" | tr -d ,)" "$(cut -f 2 expected)"
}
