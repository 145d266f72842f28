#!/usr/bin/env bats
# shellcheck disable=SC2016 # dollars that must stay text
load ../helpers

SAMPLE=$ROOT/examples/data/sample.csv

# stand_in TOOL SCRIPT: a folder `bin` with copies of the tools, in which TOOL is that script.
stand_in() {
    mkdir -p bin
    cp "$(dirname "$(command -v rt-estimate)")"/* bin
    rm "bin/$1"
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}

@test "it gives the robust pipeline's bytes, and then the growth columns" {
    cases-clean "$SAMPLE" | cases-repair | rt-likelihood --model robust | rt-posterior --method walk |
        rt-summarize --level 0.8 --interval equal >staged
    rt-estimate --disease covid --level 0.8 --interval equal --threads 2 "$SAMPLE" >out
    cut -f 1-14 out | cmp - staged
    same "$(head -1 out | cut -f 15-)" "$(tsv 'growth_rate growth_lower growth_upper doubling_days trend')"
}

@test "it reads a file, a pipe and a cases stream alike" {
    rt-estimate --disease mpox --latest "$SAMPLE" >out
    same "$(pick region <out | xargs)" 'East North South West'
    rt-estimate --disease mpox --latest <"$SAMPLE" | cmp - out
    cases-clean "$SAMPLE" | rt-estimate --disease mpox --latest | cmp - out
}

@test "it will not guess the disease" {
    refuses 2 'give --disease NAME .* or --generation-interval' rt-estimate "$SAMPLE"
    refuses 2 "--disease cannot be 'flu'; give covid or omicron or influenza" rt-estimate --disease flu
    refuses 2 'cannot be used together' rt-estimate --disease rsv --generation-interval gamma:3,1
    refuses 2 "--generation-interval cannot be 'gamma:3'" rt-estimate --generation-interval gamma:3 "$SAMPLE"
}

@test "what --explain prints gives the same bytes, whatever the files are called" {
    for name in 'two words' "it's \"so\"" '$HOME $(touch x) `touch x`;*' '-dash' '~' $'new\nline' 'a=b'; do
        cp -- "$SAMPLE" "$name"
        tsv 'day weight' '1 1' '2 3' >"./$name.w"
        flags=(--quiet --generation-interval "file:$name.w" --level 0.5 --quantiles '0.1, 0.9')
        rt-estimate "${flags[@]}" -- "$name" >out
        same "$(wc -l <out | xargs)" 801
        sh -c "$(rt-estimate --explain "${flags[@]}" -- "$name")" | cmp - out
    done
    [[ ! -e x ]]
}

@test "it takes a thread for each core that it may use, unless --threads says" {
    command -v taskset >/dev/null || skip 'needs taskset'
    threads() { "$@" --explain --disease covid | { grep -o -- '--threads [0-9]*' || true; }; }
    cores=$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)
    one=$(taskset -cp $$ | grep -o '[0-9]*$')
    ((cores == 1)) || same "$(threads rt-estimate)" "--threads $((cores < 3 ? cores : 3))"
    same "$(threads taskset -c "$one" rt-estimate)" ''
    same "$(threads taskset -c "$one" rt-estimate --threads 3)" '--threads 3'
    same "$(threads rt-estimate --threads 1)" '--threads 1'
    rt-estimate --disease covid "$SAMPLE" | cmp - <(rt-estimate --disease covid --threads 1 "$SAMPLE")
}

@test "it finds its stages beside itself, through a link and without PATH" {
    rt-estimate --quiet --disease covid "$SAMPLE" >out
    mkdir 'my bin' decoys
    cp "$(dirname "$(command -v rt-estimate)")"/* 'my bin'
    ln -s 'my bin/rt-estimate' link
    ln -s "$(type -P false)" decoys/rt-posterior
    PATH=$PWD/decoys ./link --quiet --disease covid "$SAMPLE" | cmp - out
    command=$(PATH=$PWD/decoys ./link --explain --quiet --disease covid "$SAMPLE")
    PATH=$PWD/decoys /bin/sh -c "$command" | cmp - out
    rm 'my bin/rt-posterior'
    refuses 1 'cannot run .*rt-posterior.*keep all the tools in one folder' ./link --disease covid "$SAMPLE"
}

@test "a stage's error is the only one shown, and its status is passed on" {
    refuses 1 '^cases-clean: absent.csv: cannot open' rt-estimate --disease covid absent.csv
    same "$(wc -l <refusal.txt | xargs)" 1
    stand_in rt-posterior 'head -c 100 >/dev/null; exit 3'
    run bin/rt-estimate --quiet --disease covid "$SAMPLE"
    same "$status $output" '3 '
}

@test "a killed stage fails it, by name" {
    stand_in rt-posterior 'kill -KILL $$'
    refuses 1 'rt-posterior was killed' bin/rt-estimate --disease covid "$SAMPLE"
}

@test "a reader that goes away ends it without a word" {
    series 3000 100 a b c >in
    { rt-estimate --quiet --disease covid in 2>error || echo $? >status; } | head -1 >/dev/null
    same "$(cat status error)" 141
}

@test "the growth rate is the one that made the counts, and trend follows p_above_1" {
    series 60 '1000 * exp((r == 1 ? 0.05 : r == 2 ? -0.05 : 0) * t)' up down flat >in
    for disease in influenza covid mers; do
        rt-estimate --disease $disease in >out
        holds 'near(growth_rate, 0.05, 0.004) && near(doubling_days, 13.9, 1.2) && trend == "growing"' \
            'region == "up" && date > 35' <out
        holds 'near(growth_rate, -0.05, 0.004) && near(doubling_days, -13.9, 1.2) && trend == "declining"' \
            'region == "down" && date > 35' <out
        holds 'growth_lower < 0 && growth_upper > 0 && doubling_days == "NA" && trend == "unclear"' \
            'region == "flat" && date > 35' <out
    done
}

@test "--level holds for the nowcast's interval too" {
    series 40 200 >in
    same "$(rt-estimate --disease covid --completeness 0.5 --level 0.5 in | pick cases_lower cases_upper)" \
        "$(cases-nowcast --completeness 0.5 --level 0.5 in | pick cases_lower cases_upper)"
}

@test "--latest flags an estimate from an outbreak that ended weeks ago" {
    series 80 'r == 1 && t > 20 ? 0 : 3' over going | rt-estimate --disease influenza --latest >out 2>notes
    holds 'date < 66 && has("stale")' 'region == "over"' <out
    holds '!has("stale")' 'region == "going"' <out
    grep -q 'warning: in 1 region the latest estimate is 14 days old or more' notes
}

@test "a fault in piped holidays is named as the user gave them" {
    printf 'date\n2021-13-45\n' >bad
    refuses 1 ': stdin:2: date is' rt-estimate --quiet --disease covid --holidays - "$SAMPLE" <bad
    mkfifo holidays
    cat bad >holidays &
    refuses 1 ': holidays:2: date is' rt-estimate --quiet --disease covid --holidays holidays "$SAMPLE"
}

@test "counts that were cleaned already are not described a second time" {
    cases-clean --quiet "$SAMPLE" >cases
    same "$(cases-clean cases 2>&1 >/dev/null)" 'cases-clean: cases: a cases stream'
    sed 50d cases | cases-clean 2>&1 >/dev/null | grep -q 'wrote .* 1 missing'
    cases-clean --to 2021-02-01 cases 2>&1 >/dev/null | grep -q 'wrote .* to 2021-02-01'
}

@test "a middle stage that is sent SIGPIPE fails it, and leaves nothing waiting" {
    stand_in cases-repair 'kill -PIPE $$'
    refuses 1 'cases-repair was killed' timeout 20 bin/rt-estimate --disease covid "$SAMPLE"
}

@test "its stages end with it, even by SIGKILL" {
    [[ $(uname) == Linux ]] || skip 'needs Linux'
    mkfifo started
    stand_in cases-repair 'exec sleep 60 9>started'
    bin/rt-estimate --quiet --disease covid "$SAMPLE" 3>&- &
    exec 8<started
    kill -KILL $!
    timeout 20 cat <&8 # the end comes when the stage has gone
}

@test "a delay whose sd leaves nearly no delay is refused" {
    refuses 2 "--delay cannot be 'gamma:10,10000'.*smaller sd" rt-estimate --disease covid --delay gamma:10,10000 "$SAMPLE"
    rt-estimate --quiet --disease covid --delay gamma:3,6 --latest "$SAMPLE" | holds 'share_seen < 0.9'
}
