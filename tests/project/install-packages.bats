#!/usr/bin/env bats
# .ci/install-packages, on a PATH that holds only mocks, so that nothing is ever installed.
# shellcheck disable=SC2016
load ../helpers

mock() {
    printf '#!/bin/sh\n%s\n' "$2" >"mocks/$1"
    chmod +x "mocks/$1"
}

# debian USER_ID: a system where the packages' names tell their state.
debian() {
    mkdir mocks
    ln -s "$(command -v env)" mocks
    : >calls
    mock id "echo $1"
    mock sudo 'printf "sudo " >>calls; exec "$@"'
    mock apt-get 'echo "$DEBIAN_FRONTEND apt-get $*" >>calls'
    mock dpkg-query 'case $3 in
        present) printf "installed " ;;
        two-architectures) printf "not-installed installed " ;;
        removed) printf "config-files " ;;
        known) printf "not-installed " ;;
        *) echo "no packages found matching $3" >&2; exit 1 ;;
    esac'
}

install_packages() {
    PATH=$PWD/mocks "$BASH" "$ROOT/.ci/install-packages" "$@"
}

@test "root installs only the missing packages, without recommends or questions" {
    debian 0
    install_packages present removed two-architectures known unknown
    same "$(cat calls)" 'noninteractive apt-get -q update
noninteractive apt-get -q install -y --no-install-recommends removed known unknown'
}

@test "with nothing missing, neither apt-get nor sudo is run" {
    debian 1000
    install_packages present two-architectures >said
    same "$(cat calls said)" ''
}

@test "another user goes through sudo, or is told what to ask root for" {
    debian 1000
    install_packages present known
    same "$(cat calls)" 'sudo noninteractive apt-get -q update
sudo noninteractive apt-get -q install -y --no-install-recommends known'
    rm mocks/sudo
    refuses 1 'as root, run: apt-get install --no-install-recommends known$' install_packages present known
}

@test "a failed install fails, but one unreachable source of packages does not prevent it" {
    debian 0
    mock apt-get '[ "$2" != install ] || { echo "E: no such package" >&2; exit 100; }'
    refuses 100 'no such package' install_packages unknown
    mock apt-get '[ "$2" != update ] || exit 100; echo "$2" >>calls'
    install_packages known
    same "$(cat calls)" install
}

@test "elsewhere the packages are named, and nothing is run" {
    debian 1000
    rm mocks/dpkg-query
    install_packages present known >said
    grep -q 'lack them: present known$' said
    same "$(cat calls)" ''
}
