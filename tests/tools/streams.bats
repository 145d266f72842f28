#!/usr/bin/env bats
# What every per-day stage promises about its input and output.
# shellcheck disable=SC2317 # each test's `check` is called through a helper
load ../helpers

STAGES=(cases-smooth cases-repair rt-likelihood rt-posterior rt-summarize)

# Turns the cases stream on standard input into what the stage reads.
input_for() {
    case $1 in
    rt-posterior) rt-likelihood ;;
    rt-summarize) rt-likelihood | rt-posterior ;;
    *) cat ;;
    esac
}

# each_stage COMMAND: runs it with $stage set and a good input for that stage in the file `in`.
each_stage() {
    for stage in "${STAGES[@]}"; do
        echo "stage: $stage"
        series 12 '50 * r + t' a b c | awk '{ print $0 "\t" (NR == 1 ? "note" : "é \"" NR) }' |
            input_for "$stage" >in
        "$@"
    done
}

@test "one row is written for each row read, and unknown columns ride through" {
    check() { same "$("$stage" in | pick region date note)" "$(pick region date note <in)"; }
    each_stage check
}

@test "columns are found by name" {
    check() {
        "$stage" in >straight
        awk -F '\t' '{ for (i = NF; i > 0; i--) printf "%s%s", $i, (i > 1 ? "\t" : "\n") }' in |
            "$stage" >reversed
        read -ra names <straight
        same "$(pick "${names[@]}" <reversed)" "$(pick "${names[@]}" <straight)"
    }
    each_stage check
}

@test "a written column replaces one of the same name" {
    tsv 'region exposure date cases' 'a x 1 4' 'a y 2 5' | rt-likelihood >out
    same "$(head -1 out | tr '\t' '\n' | grep -c exposure)" 1
    holds 'exposure == 4' 'date == 2' <out
}

@test "a second likelihood leaves no column of the first" {
    series 9 20 | rt-likelihood --tabulate | rt-likelihood --model renewal >out
    same "$(head -1 out | xargs)" "region date cases flags model exposure"
}

@test "flags keep unknown words and gain each new word once" {
    tsv 'region date cases flags' 'a 1 4 mine,provisional' 'a 2 4 -' | cases-smooth >out
    same "$(pick flags <out | xargs)" "mine,provisional provisional"
}

@test "splitting by region, running the parts and joining them gives the same bytes" {
    check() {
        for region in a b c; do
            awk -v keep="$region" 'NR == 1 || $1 == keep' in | "$stage"
        done | awk 'NR == 1 || $1 != "region"' | cmp - <("$stage" in)
    }
    each_stage check
}

@test "files, standard input, gzip and several files all read the same" {
    check() {
        "$stage" in >expected
        head -13 in >first
        sed 2,13d in | gzip >rest.gz
        "$stage" - <in | cmp - expected
        gzip <in | "$stage" | cmp - expected
        "$stage" first rest.gz | cmp - expected
        { head -5 in | gzip && tail -n +6 in | gzip; } | "$stage" | cmp - expected
    }
    each_stage check
}

@test "a byte-order mark, CRLF and blank lines change nothing" {
    check() {
        { printf '\xef\xbb\xbf' && sed 's/$/\r/' in && echo; } | "$stage" | cmp - <("$stage" in)
    }
    each_stage check
}

@test "a stream without its last newline was cut off" {
    check() {
        head -c -1 in >short
        refuses 1 "^$stage: short:37: .*cut off; " "$stage" short
    }
    each_stage check
}

@test "a cut-off or corrupt gzip file is an error" {
    check() {
        gzip <in | head -c -6 >cut.gz
        refuses 1 'cut.gz: the gzip data is cut off' "$stage" cut.gz
        { gzip <in | head -c -8 && printf 'abcdefgh'; } >sum.gz
        refuses 1 'sum.gz: the gzip data is corrupt' "$stage" sum.gz
        { gzip <in && cat in; } >tail.gz
        refuses 1 'tail.gz: the gzip data is corrupt' "$stage" tail.gz
    }
    each_stage check
}

@test "an empty input is an error, and a header alone gives a header" {
    check() {
        refuses 1 'stdin: the input is empty' "$stage" </dev/null
        same "$(head -1 in | "$stage")" "$("$stage" in | sed -n 1p)"
    }
    each_stage check
}

@test "unsorted, repeated and absent rows point to cases-clean" {
    check() {
        sed '4{h;d};5G' in >swapped
        refuses 1 'swapped:4: 4 follows 2 .*cases-clean' "$stage" swapped
        sed 4p in >repeated
        refuses 1 'repeated:5: 3 follows 3 .*cases-clean' "$stage" repeated
        sed 's/^c/a/' in >apart
        refuses 1 "apart:26: region 'a' appears again.*cases-clean" "$stage" apart
    }
    each_stage check
}

@test "a region that appears again is caught however many came between" {
    awk 'BEGIN { print "region\tdate\tcases"; for (i = 0; i <= 270000; i++) print i % 270000 "\t1\t1" }' >in
    refuses 1 "in:270002: region '0' appears again" cases-smooth in
}

@test "a short row names its line" {
    check() {
        sed '7s/\t[^\t]*$//' in >ragged
        refuses 1 'ragged:7: the row has [0-9]+ fields' "$stage" ragged
    }
    each_stage check
}

@test "a full disk is an error" {
    check() {
        local status=0
        "$stage" in >/dev/full 2>error || status=$?
        same "$status" 1
        grep -q "^$stage: stdout: cannot write: No space left" error
    }
    each_stage check
}

@test "head ends a stage silently, even if SIGPIPE was ignored" {
    series 30000 50 >long
    (
        trap '' PIPE
        cases-smooth long 2>error | head -1 >out
    ) || true
    [[ -s out && ! -s error ]]
}

@test "the locale and time zone change no byte" {
    tsv 'region date cases' 'a 2021-03-27 1.5' 'a 2021-03-28 2.5' 'a 2021-03-29 3.25' >in
    pipeline() { cases-smooth in | rt-likelihood | rt-posterior | rt-summarize; }
    pipeline >expected
    LC_ALL=de_DE.UTF-8 TZ=Pacific/Kiritimati pipeline 2>/dev/null | cmp - expected
}

@test "dates run through leap days and new years, and a wrong date is refused" {
    tsv 'region date cases' 'a 2020-02-28 1' 'a 2020-02-29 1' 'a 2020-03-01 1' \
        'b 1999-12-31 1' 'b 2000-01-01 1' 'c -1 1' 'c 0 1' >in
    same "$(cases-smooth in | pick date)" "$(pick date <in)"
    sed s/2020/2021/ in >wrong
    refuses 1 "wrong:3: date is '2021-02-29'" cases-smooth wrong
}

@test "bad values name the file, line and column" {
    for value in 1,5 abc inf NaN 1e99; do
        tsv 'region date cases' 'a 1 1' "a 2 $value" >in
        refuses 1 "^rt-likelihood: in:3: cases is '$value', .*; " rt-likelihood in
    done
    tsv 'region date cases span' 'a 1 1 0.5' >in
    refuses 1 "in:2: span is '0.5'" cases-repair in
    tsv 'region date cases imported' 'a 1 1 2' >in
    refuses 1 "in:2: imported is '2'" rt-likelihood in
}

@test "input of the wrong kind names the stage that is missing" {
    series 3 1 >cases
    refuses 1 "no column 'model'.*rt-likelihood" rt-posterior cases
    refuses 1 "no column 'density'.*rt-posterior" rt-summarize cases
    tr '\t' , <cases >commas
    refuses 1 'no tabs.*cases-clean' cases-smooth commas
    iconv -t UTF-16 cases >wide
    refuses 1 'UTF-16.*cases-clean' cases-smooth wide
    cat cases cases >twice
    refuses 1 'twice:5: the header is repeated' cases-smooth twice
    refuses 1 'absent: cannot open' cases-smooth absent
    refuses 1 'cannot read' cases-smooth .
}

@test "files with different columns, and columns with the same name, are refused" {
    series 3 1 a >one
    series 3 1 b | cases-smooth >other
    refuses 1 'other:1: the columns differ from those of one' cases-smooth one other
    tsv 'region date cases cases' 'a 1 1 2' >in
    refuses 1 "two columns are named 'cases'" cases-smooth in
}

@test "input past the limits is refused" {
    head -c 18000000 /dev/zero | tr '\0' x >line
    refuses 1 'line:1: the line is longer than 16 MiB' cases-smooth line
    series 100001 1 >days
    refuses 1 'days:100002: the region has more than 100000 days' cases-smooth days
}

@test "a stream that R has quoted is refused with the way to write it" {
    tsv '"region" "date" "cases"' '"a" 1 5' >with-tabs
    tr '\t' ' ' <with-tabs >spaces
    refuses 1 'with-tabs:1: .*in quotes.*quote = FALSE' cases-repair with-tabs
    refuses 1 'spaces:1: .*in quotes.*quote = FALSE' rt-likelihood spaces
}
