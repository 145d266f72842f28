#!/usr/bin/env bats
# The last commit is built and installed twice, from `make dist` and from a clone, and both source
# trees are removed before any test runs. Changes that are not committed are not seen.
load ../helpers

WORK=$BATS_FILE_TMPDIR
FROM_ARCHIVE="$WORK/home/my tools"
STAGE="$WORK/stage area"
FROM_CLONE=$STAGE/opt/rt

obstacle() {
    if [[ -n ${SANITIZED:-} ]]; then
        echo "the installed tools are not the sanitized ones"
    elif [[ ! -e $ROOT/.git ]] || ! command -v git >/dev/null; then
        echo "this is not a git checkout"
    fi
}

need_install() {
    [[ -z $(obstacle) ]] || skip "$(obstacle)"
}

# A make that inherits nothing from the one that runs the tests.
fresh_make() {
    env -u MAKEFLAGS -u BUILD -u PREFIX -u DESTDIR HOME="$WORK/home" make --silent -j2 CFLAGS=-O0 "$@"
}

unpack() {
    mkdir "$1"
    tar -xzf "$WORK"/rt-tools-*.tar.gz -C "$1" --strip-components 1
}

setup_file() {
    [[ -z $(obstacle) ]] || return 0
    cd "$WORK" || return
    git clone --quiet "$ROOT" 'a clone'
    fresh_make -C 'a clone' dist
    cp 'a clone'/build/rt-tools-*.tar.gz .
    unpack archive
    # shellcheck disable=SC2088 # as a shell that leaves the ~ alone would pass it
    fresh_make -C archive install PREFIX='~/my tools'

    mkdir mocks
    for name in apt-get sudo install; do
        printf '#!/bin/sh\necho %s >>"%s/traces"\n' "$name" "$WORK" >"mocks/$name"
    done
    chmod +x mocks/*
    # The same sources need not be compiled again. The pictures are, as they embed generated files.
    mkdir -p 'a clone/build/objects/common'
    cp -R archive/build/objects/common/{maths,plumbing,reading} 'a clone/build/objects/common'
    PATH=$WORK/mocks:$PATH fresh_make -C 'a clone' DESTDIR="$STAGE" PREFIX=/opt/rt
    { git -C 'a clone' status --porcelain && find . -maxdepth 1 -name 'stage*'; } >>traces
    fresh_make -C 'a clone' install DESTDIR="$STAGE" PREFIX=/opt/rt

    (cd archive/tools && printf '%s\n' *.c) | sed 's/\.c$//' >tools
    rm -rf archive 'a clone'
}

@test "plain make installs nothing, and writes only what git ignores" {
    need_install
    same "$(cat "$WORK/traces")" ''
}

@test "the archive is named for the version, and holds the commit's files in one folder" {
    need_install
    release=rt-tools-$("$FROM_ARCHIVE/bin/rt-plot" --version | cut -d ' ' -f 3)
    same "$(tar -tzf "$WORK/$release.tar.gz" | grep -v '/$' | sort)" \
        "$(git -C "$ROOT" ls-tree -r --name-only HEAD | sed "s|^|$release/|" | sort)"
    unpack source
    refuses 2 'run it in a git checkout' fresh_make -C source dist
}

@test "each tool is installed with its man page and completion, and nothing else is" {
    need_install
    expected=$(sed 's|.*|./bin/&\
./share/man/man1/&.1\
./share/bash-completion/completions/&|' "$WORK/tools" | sort)
    same "$(cd "$FROM_ARCHIVE" && find . ! -type d | sort)" "$expected"
    same "$(cd "$STAGE" && find . ! -type d | sed 's|^./opt/rt|.|' | sort)" "$expected"
}

@test "the installed tools run without the source tree" {
    need_install
    series 60 500 | tr '\t' , >counts.csv
    for prefix in "$FROM_ARCHIVE" "$FROM_CLONE"; do
        PATH=$prefix/bin "$BASH" -e -o pipefail -c '
            cases-clean --daily counts.csv | cases-repair | rt-likelihood --model robust |
                rt-posterior --method walk | rt-summarize >rt.tsv
            rt-simulate rt.tsv | rt-plot >outlook.svg
            rt-report rt.tsv >report.html'
        holds 'near(median, 1, 0.02)' 'date > 20' <rt.tsv
        grep -q 'stroke=' outlook.svg
        grep -q 'function ' report.html
        while read -r tool; do
            [[ $("$prefix/bin/$tool" --version) == "$tool (rt-tools) "* ]]
        done <"$WORK/tools"
    done
}

@test "man finds each page, and groff has no warning about it" {
    need_install
    need_command man
    need_command groff
    for prefix in "$FROM_ARCHIVE" "$FROM_CLONE"; do
        while read -r tool; do
            page=$(MANPATH=$prefix/share/man man -w "$tool")
            same "$page" "$prefix/share/man/man1/$tool.1"
            groff -k -man -ww -Tutf8 -P-cbou "$page" >shown 2>warnings
            same "$(cat warnings)" ''
            grep -q "^ *$tool - " shown
        done <"$WORK/tools"
    done
}

@test "Tab completes options, choices and file names in an interactive bash" {
    need_install
    need_command script
    touch counts.csv
    cat >rc <<END
for file in "$FROM_ARCHIVE"/share/bash-completion/completions/*; do
    source "\$file"
    eval "\${file##*/}() { echo \"\\\$*\" >>typed; }"
done
END
    {
        printf '%s\n' $'rt-likelihood --mo\tren\tcou\t' $'rt-posterior --method=w\ta\t--past\t' \
            $'cases-smooth --kernel=\tm\t'
        sed $'s/$/ --vers\t/' "$WORK/tools"
        echo exit
    } | HOME=$PWD INPUTRC=/dev/null TERM=dumb script -qec 'bash --noprofile --rcfile rc -i' /dev/null >screen
    same "$(cat typed)" "--model renewal counts.csv
--method=walk --past-only
--kernel=mean
$(sed 's/.*/--version/' "$WORK/tools")"
}

@test "each tool links only the libraries that it uses" {
    need_install
    need_command readelf
    need_command ldd
    while read -r tool; do
        ldd -u "$FROM_CLONE/bin/$tool"
        readelf -d "$FROM_CLONE/bin/$tool" | sed -n "s/.*NEEDED.*\[\(lib[a-z0-9]*\).*/\1 $tool/p"
    done <"$WORK/tools" | tee needed
    grep -qx 'libxml2 cases-scrape' needed
    same "$(grep -v ' cases-scrape' needed | grep -e xml -e zip)" ''
    same "$(grep ' cases-smooth' needed | grep -e gsl -e csv -e xml -e zip)" ''
}

@test "uninstall needs no build, and removes the project's files and no others" {
    need_install
    cp -R "$STAGE" 'a stage'
    cp -R "$FROM_ARCHIVE" 'a prefix'
    touch 'a prefix/bin/rt-mine'
    unpack source
    fresh_make -C source uninstall DESTDIR="$PWD/a stage" PREFIX=/opt/rt
    fresh_make -C source uninstall PREFIX="$PWD/a prefix"
    same "$(find 'a stage' 'a prefix' ! -type d)" 'a prefix/bin/rt-mine'
    [[ ! -e source/build ]]
}
