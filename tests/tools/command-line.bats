#!/usr/bin/env bats
# What every tool promises about its command line.
# shellcheck disable=SC2317 # each test's `check` is called through a helper
load ../helpers

each_tool() {
    for source in "$ROOT"/tools/*.c; do
        tool=$(basename "$source" .c)
        echo "tool: $tool"
        "$@"
    done
}

@test "--help has an example and --version the name, both on standard output" {
    check() {
        "$tool" --help >help
        sed -n '/^Examples:/,$p' help | grep -q "$tool"
        [[ $("$tool" --version) == "$tool (rt-tools) "[0-9]* ]]
    }
    each_tool check
}

@test "each man page is what the option table says now (else run make man)" {
    check() { "$tool" --help=man | cmp - "$ROOT/docs/man/$tool.1"; }
    each_tool check
}

@test "an unknown option is a usage error" {
    check() { refuses 2 "^$tool: there is no option --frob; see $tool --help" "$tool" --frob; }
    each_tool check
}

@test "a bad value is a usage error that says what to give" {
    refuses 2 "--window cannot be '7x'; give a whole number from 1" rt-posterior --window 7x
    refuses 2 "--window cannot be '2.5'" rt-posterior --window=2.5
    refuses 2 "--level cannot be '95'; give a number above 0 and below 1" rt-summarize --level 95
    refuses 2 "--level cannot be 'nan'" rt-summarize --level nan
    refuses 2 "give growth or renewal or robust" rt-likelihood --model cori
    refuses 2 "--level needs a value" rt-summarize --level --latest
    refuses 2 "--latest takes no value" rt-summarize --latest=no
    refuses 2 "--prior cannot be 'gamma:5'" rt-posterior --prior gamma:5
    refuses 2 "--quantiles cannot hold '50'" rt-summarize --quantiles 0.1,50
    refuses 2 "holds 0.50 twice" rt-summarize --quantiles 0.5,0.50
    refuses 2 "raise --r-step" rt-posterior --r-step 0.00001
}

@test "a flag that does not apply to the model or method is a usage error" {
    refuses 2 'only with --model growth' rt-likelihood --model renewal --serial-interval 4
    refuses 2 'only with --model renewal' rt-likelihood --generation-interval gamma:5,2
    refuses 2 'only with --tabulate' rt-likelihood --r-max 5
    refuses 2 'only with --method walk' rt-posterior --sigma 0.1
    refuses 2 'only with --method walk' rt-posterior --past-only
    refuses 2 'only with --method window' rt-posterior --method walk --window 5
}

@test "--quiet silences notes but not errors" {
    series 9 5 | cases-repair >out 2>notes
    series 9 5 | cases-repair --quiet 2>silence | cmp - out
    [[ -s notes && ! -s silence ]]
    refuses 1 'cannot open' cases-repair --quiet absent
}

@test "after -- an argument is a file, whatever it looks like" {
    series 3 5 >./--round
    cases-smooth -- --round | holds 'cases == 5'
}

@test "run bare on a terminal, a tool shows usage instead of waiting" {
    need_command script
    check() {
        local status=0
        script -qec "$tool" /dev/null >screen || status=$?
        same "$status" 2
        grep -q "^Usage: $tool" screen
    }
    each_tool check
}

@test "progress shows on a terminal and nowhere else" {
    need_command script
    series 2 5 a b c >in
    slowly='{ head -3 in; sleep 1.5; tail -4 in; } | cases-smooth >out'
    bash -c "$slowly" 2>error &
    script -qec "$slowly" /dev/null >screen
    wait $!
    grep -q 'cases-smooth: 2 regions' screen
    [[ ! -s error ]]
}
