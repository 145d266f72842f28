#!/usr/bin/env bats
# Scripts written against a release keep working, and its streams keep opening. See save.sh.
# The numbers of the walk, of pooling and of predictions are not pinned: they may get better.
# shellcheck disable=SC2317 # the tests' own functions are called through `each`
load ../helpers

RELEASES=("$BATS_TEST_DIRNAME"/[0-9]*)
STREAMS=$BATS_TEST_DIRNAME/streams.txt

rows() {
    gzip -dcf | tail -n +2 | wc -l | tr -d ' '
}

# saved WORD...: the files, in every release, of the streams with one of these names or kinds.
saved() {
    local word name release found
    for word; do
        found=
        while read -r name; do
            for release in "${RELEASES[@]}"; do
                [[ ! -e $release/$name.tsv.gz ]] || { echo "$release/$name.tsv.gz" && found=yes; }
            done
        done < <(awk -v word="$word" '/^[a-z]/ && ($1 == word || $2 == word) { print $1 }' "$STREAMS")
        [[ $found ]] || { echo "no release has a stream $word" >&2 && return 1; }
    done
}

# each 'WORD...' COMMAND...: runs the command with each of those files as its last argument.
each() {
    local words files file
    read -ra words <<<"$1"
    saved "${words[@]}" >files.txt
    mapfile -t files <files.txt
    for file in "${files[@]}"; do
        echo "${*:2} on ${file#"$BATS_TEST_DIRNAME"/}"
        "${@:2}" "$file"
    done
}

# opens_whole COMMAND... FILE: the command writes a row for each row of the file.
opens_whole() {
    "$@" --quiet >out
    same "$(rows <out)" "$(rows <"${!#}")"
}

# rows_per_region COUNT COMMAND... FILE: the command writes so many rows for each region of the file.
rows_per_region() {
    "${@:2}" --quiet >out
    same "$(pick region <out | uniq -c)" \
        "$(gzip -dc "${!#}" | pick region | uniq | awk -v count="$1" '{ for (i = 0; i < count; i++) print }' | uniq -c)"
}

@test "every released flag and choice is still there, and every released column in its place" {
    "$BATS_TEST_DIRNAME/save.sh" new
    for release in "${RELEASES[@]}"; do
        same "$(grep -vxFf new/flags.txt "$release/flags.txt")" ''
        for old in "$release"/*.tsv.gz; do
            header=$(gzip -dc "$old" | sed -n 1p)
            width=$(awk -F '\t' '{ print NF }' <<<"$header")
            same "$old $(gzip -dc "new/${old##*/}" | sed -n 1p | cut -f "1-$width")" "$old $header"
        done
    done
}

@test "a column of imported cases that was not asked for moves no released column" {
    classic() { cases-clean --daily | cases-smooth | rt-likelihood | rt-posterior | rt-summarize; }
    series 30 50 | awk -v OFS='\t' '{ print $0, NR == 1 ? "imported" : 5 }' | classic >new
    header=$(series 30 50 | classic | sed -n 1p)
    same "$(sed -n 1p new | cut -c "1-${#header}")" "$header"
    holds 'unit == "count" && near(imported, 5, 1e-6)' <new
}

@test "released streams open whole in each stage that follows them" {
    opens_unless_rates() {
        if [[ $(gzip -dc "${!#}" | sed -n 1p) == *$'\t'unit* ]]; then
            refuses 1 'needs true counts' "$@"
        else
            opens_whole "$@"
        fi
    }
    with_cases='cases robust summary projection'
    each "$with_cases" opens_whole cases-clean
    each "$with_cases" opens_whole cases-smooth
    each "$with_cases" opens_whole cases-repair
    each "$with_cases" opens_unless_rates rt-likelihood
    each "$with_cases" opens_whole rt-likelihood --model robust
    each "$with_cases" opens_whole rt-estimate --disease covid
    each likelihood opens_whole rt-posterior
    each likelihood opens_whole rt-posterior --method walk
    each posterior opens_whole rt-summarize --growth
}

@test "released streams open whole with a delay, a pool or a denominator, and as incomplete" {
    each likelihood opens_whole rt-posterior --method walk --delay gamma:5,3
    each 'robust districts-robust weekly-robust tested-robust nowcast-robust' opens_whole rt-pool --pool all
    each districts-robust opens_whole rt-pool --pool province
    each districts opens_whole rt-estimate --disease covid --pool province
    each tested opens_whole rt-likelihood --model robust --denominator tests
    each 'west weekly samples tested' opens_whole cases-nowcast --incomplete 2
}

@test "released revisions give a row for each date" {
    gives_dates() {
        "$@" --quiet >out
        same "$(pick region date <out)" "$(gzip -dc "${!#}" | pick region date | uniq)"
    }
    each revisions opens_whole cases-clean
    each revisions gives_dates cases-nowcast
    each revisions gives_dates cases-nowcast --predictions
    each revisions gives_dates rt-estimate --disease covid
}

@test "released streams give what they gave then" {
    # Makes the file again, by its own command, from the input that was saved with it.
    made_again() {
        local input command words
        read -r _ _ input command < <(grep "^$(basename "$1" .tsv.gz) " "$STREAMS")
        read -ra words <<<"$command"
        [[ ${words[0]} != rt-estimate ]] || return 0
        "${words[@]}" --quiet "${1%/*}/$input.tsv.gz" | cmp - <(gzip -dc "$1")
    }
    each 'summary latest r0 regression' made_again
}

@test "released streams are drawn, reported and projected" {
    drawn() { rt-plot --quiet "$1" | xmllint --noout -; }
    reported() {
        rt-report --quiet "$1" >page.html
        grep -qF "\"name\":\"$(gzip -dc "$1" | pick region | tail -n 1)\"" page.html
    }
    each 'cases posterior summary latest projection predictions r0 regression' drawn
    each 'summary latest' reported
    each 'summary latest' rows_per_region 5 rt-simulate --days 5
}

@test "released summaries are forecast, and released predictions scored and reported" {
    scored() {
        rt-score --quiet --observed "$1" "$2" | holds "scored > 0 && scored + unmatched + unanswered == $(rows <"$2")"
    }
    reported() {
        rt-report --quiet "${1%/*}/estimate.tsv.gz" >plain.html
        rt-report --quiet --forecast "$1" "${1%/*}/estimate.tsv.gz" >page.html
        (($(wc -c <page.html) > $(wc -c <plain.html)))
    }
    each summary rows_per_region 2 rt-forecast --weeks 2
    cases-clean --quiet "$ROOT/examples/data/sample.csv" >sample
    cases-clean --quiet --daily --duplicates last "$ROOT/examples/data/revised.csv" >revised
    cases-clean --quiet --rates sample >rates
    each forecast scored sample
    each rate-forecast scored rates
    each final-counts scored revised
    each forecast reported
}
