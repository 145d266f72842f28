#!/usr/bin/env bats
# The Makefiles on systems that we do not have, through mocks; and what differs under musl.
load ../helpers

# mock NAME SCRIPT: a command that notes its call in ./calls.
mock() {
    mkdir -p mocks
    printf '#!/bin/sh\necho "%s $*" >>"%s/calls"\n%s\n' "$1" "$PWD" "$2" >"mocks/$1"
    chmod +x "mocks/$1"
}

# Leaves in ./compile and ./linking the last such commands that make would run.
plan() {
    PATH=$PWD/mocks:$PATH make --dry-run -C "$ROOT" BUILD="$PWD/build" CC=the-cc >commands
    grep '^the-cc .* -c ' commands | tail -n 1 >compile
    grep '^the-cc .*/bin/' commands | tail -n 1 >linking
}

@test "a failure in mid-pipeline stops a make that ignores .SHELLFLAGS, as 3.81 does" {
    awk '/^```/ { inside = /make/; next } inside' "$ROOT/docs/streams.md" >advice.mk
    printf '%s\n' "$PWD/half:" $'\t{ echo half; exit 3; } | cat > $@' >probe.mk
    for makefile in "$ROOT/Makefile" "$ROOT"/examples/*/Makefile "$PWD/advice.mk"; do
        refuses 2 'half\] Error 3' make -C "${makefile%/*}" -f "$makefile" -f "$PWD/probe.mk" \
            .SHELLFLAGS=-c "$PWD/half"
        [[ ! -e half ]]
    done
}

@test "no recipe breaks a line inside a dollar's parentheses, which make 3.81 garbles" {
    cd "$ROOT"
    shopt -s nullglob
    same "$(awk '/^\t/ && /\\$/ {
            line = $0
            while (gsub(/\([^()]*\)/, "", line)) continue
            if (line ~ /\$\(/ && !in_variable) print FILENAME ":" FNR
        }
        !/^\t/ { in_variable = /=.*\\$/ }' Makefile examples/*/Makefile {common,examples,tests}/{,*/,*/*/}*.mk)" ''
}

@test "on macOS the build takes iconv, pkg-config's paths, and Homebrew's for libcsv" {
    mock uname 'echo Darwin'
    mock brew 'echo /brew'
    # shellcheck disable=SC2016
    mock pkg-config 'case $* in *libcsv) exit 1 ;;
        --cflags*) echo "-I/kegs/$2/include" ;; --libs*) echo "-L/kegs/$2/lib -lits-$2" ;; esac'
    plan
    for library in gsl libxml-2.0 zlib; do
        grep -F -- "-isystem /kegs/$library/include" compile
        grep -F -- "-L/kegs/$library/lib -lits-$library" linking
    done
    grep -F -- '-isystem /brew/include' compile
    grep -- '-dead_strip_dylibs -L/brew/lib -liconv .*-lcsv ' linking
    same "$(grep -c as-needed linking)" 0
    same "$(sort calls | uniq -d)" ''
}

@test "without pkg-config, a library's own script is asked, or it is linked by name" {
    mock uname 'echo Linux'
    mock pkg-config 'exit 127'
    # shellcheck disable=SC2016
    mock gsl-config 'case $1 in --cflags) echo -I/gsl/include ;; --libs) echo -L/gsl/lib -lgsl ;; esac'
    plan
    grep -F -- '-isystem /gsl/include' compile
    grep -- '--as-needed .*-L/gsl/lib -lgsl .*-lz ' linking
    same "$(grep -c iconv linking)" 0
}

@test "no library is looked for until something is built, so make setup can install it first" {
    mock pkg-config 'exit 1'
    touch calls
    PATH=$PWD/mocks:$PATH make --dry-run -C "$ROOT" setup
    same "$(cat calls)" ''
}

# reads_patterns COMPILER
reads_patterns() {
    "$1" -std=c11 -D_XOPEN_SOURCE=700 -I"$ROOT/common" "$ROOT/tests/project/read_pattern.c" \
        "$ROOT"/common/{reading/sheet/date_pattern,base/calendar}.c -o read-pattern
    while IFS='|' read -r pattern text expected; do
        same "$pattern $(./read-pattern "$pattern" "$text")" "$pattern $expected"
    done <<'END'
%F|2021-03-04|2021 3 4
%D|03/04/69|1969 3 4
%d%m%y|040368|2068 3 4
%d%m%C%y|04031918|1918 3 4
%Y%j|2020060|2020 2 29
%Y-%j|2021-366|2021 12 32
%FT%T%z|2021-03-04T23:59:60+01:00|2021 3 4
%FT%R%z|2021-03-04T00:00Z|2021 3 4
%A,%e %B %Y %l%P %Z|Thursday, 4 MARCH 2021  1pm CET|2021 3 4
%F %r|2021-03-04 11:00:00 AM|2021 3 4
%G-W%V-%u %F|2021-W09-4 2021-03-04|2021 3 4
%d %b %-k%%|4 Mar 7%|-1 3 4
%F|2021-13-04|no match
%F|2021/03/04|no match
%F %z|2021-03-04 +1|no match
%F%|2021-03-04|no match
%F%Q|2021-03-04|no match
END
}

@test "date patterns are read alike with this C library" {
    reads_patterns cc
}

@test "date patterns are read alike with musl" {
    need_command musl-gcc
    reads_patterns musl-gcc
}

@test "a static build asks for the libraries behind ours, and does without a libzip that it lacks" {
    mock uname 'echo Linux'
    # shellcheck disable=SC2016
    mock pkg-config 'case $* in "--libs --static libxml-2.0") echo -lxml2 -licuuc ;; --libs*libzip) echo -lzip ;; esac'
    mock the-cc 'exit 1'
    LDFLAGS=-static plan
    grep -- '-lxml2 -licuuc .*-lstdc++' linking
    grep -- -DWITHOUT_ZIP compile
    same "$(grep -c -- -lzip linking)" 0
    mock the-cc 'exit 0'
    LDFLAGS=-static plan
    grep -- -lzip linking
}

@test "libiconv is linked where its header is the one that is found" {
    mock uname 'echo Linux'
    mock the-cc 'echo "extern iconv_t libiconv_open (const char *, const char *);"'
    plan
    grep -- ' -liconv ' linking
}
