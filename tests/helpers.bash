# What the .bats files share. Each test starts in an empty folder, with the tools on PATH.
# shellcheck shell=bash

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export ROOT
# awk, sort and printf follow the locale. The tools must not, which tests/project/awks.bats checks.
export LC_ALL=C

setup() {
    set -o pipefail
    SCRATCH=$(mktemp -d)
    cd "$SCRATCH" || return
}

teardown() {
    cd / && rm -rf "$SCRATCH"
}

need_shared() {
    [[ -d ${SHARED:-}/data ]] || skip "no third-party data; set SHARED to its folder"
}

need_numpy() {
    [[ -n ${PYTHON:-} ]] || skip "python3-numpy is not installed"
}

# For long simulations and replays, which take up to 15 times as long there.
skip_if_sanitized() {
    [[ -z ${SANITIZED:-} ]] || skip "too long under the sanitizers; make check runs it"
}

need_command() {
    command -v "$1" >/dev/null || skip "$1 is not installed"
}

# tsv 'a b' '1 2': a line for each argument, with tabs for its spaces.
tsv() {
    printf '%s\n' "$@" | tr ' ' '\t'
}

# series DAYS EXPRESSION [REGION]...: a cases stream on day numbers, from an awk expression in t
# (1 to DAYS) and r (the region's number).
series() {
    awk -v OFS='\t' -v OFMT=%.12g -v days="$1" -v names="${*:3}" "BEGIN {
        print \"region\", \"date\", \"cases\"
        regions = split(names == \"\" ? \"all\" : names, name, \" \")
        for (r = 1; r <= regions; r++) for (t = 1; t <= days; t++) print name[r], t, ($2)
    }"
}

# pick COLUMN...: those columns of standard input, parted by spaces, without the header.
pick() {
    awk -F '\t' -v names="$*" '
        NR == 1 {
            for (i = 1; i <= NF; i++) at[$i] = i
            count = split(names, name, " ")
            for (i = 1; i <= count; i++)
                if (!(name[i] in at)) { print "no column " name[i] > "/dev/stderr"; exit 1 }
            next
        }
        { for (i = 1; i <= count; i++) printf "%s%s", $at[name[i]], (i < count ? " " : "\n") }'
}

# holds CONDITION [WHERE]: an awk condition is true in every row of standard input, or in every row
# that WHERE picks, and there is such a row. Columns are variables of the same name, and
# near(a, b, tolerance), has(word) and abs(x) may be used. NA is never near anything, but it does
# compare above every number: test for it.
holds() {
    local header names bind='' i
    IFS= read -r header
    IFS=$'\t' read -ra names <<<"$header"
    for i in "${!names[@]}"; do
        bind+="${names[i]//[^A-Za-z0-9]/_} = \$$((i + 1)); "
    done
    awk -F '\t' -v header="$header" "
        function abs(x_) { return x_ < 0 ? -x_ : x_ }
        function near(a_, b_, by_) { return a_ ~ /^-?[0-9]/ && b_ ~ /^-?[0-9]/ && abs(a_ - b_) <= by_ }
        function has(word_) { return index(\",\" flags \",\", \",\" word_ \",\") }
        { $bind }
        ${2:-1} { rows_++; if (!($1) && failed_++ < 5) print header \"\\n\" substr(\$0, 1, 300) }
        END { if (!rows_) print \"no row to check\"; exit !rows_ || failed_ }"
}

# same ACTUAL EXPECTED
same() {
    [[ $1 == "$2" ]] || {
        printf 'got:\n%s\nexpected:\n%s\n' "$1" "$2"
        return 1
    }
}

# refuses STATUS PATTERN COMMAND...: the command exits with STATUS, and its standard error matches
# the extended regular expression.
refuses() {
    local actual=0
    "${@:3}" >/dev/null 2>refusal.txt || actual=$?
    ((actual == $1)) && grep -Eq -- "$2" refusal.txt && return
    echo "wanted status $1 and /$2/, got $actual and: $(cat refusal.txt)"
    return 1
}
