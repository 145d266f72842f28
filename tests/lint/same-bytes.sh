#!/usr/bin/env bash
# same-bytes.sh BIN BIN: two builds must write the same bytes. A compiler that vectorises a loop
# wrongly gives no warning.
set -euo pipefail
shopt -s inherit_errexit
data=$(dirname "$0")/../../examples/data

estimates() {
    local PATH=$1:$PATH
    cases-clean --quiet "$data/sample.csv" | cases-smooth | rt-likelihood --quiet | rt-posterior
    rt-estimate --quiet --disease covid "$data/sample.csv"
    rt-estimate --quiet --disease covid --delay gamma:9,4 "$data/sample.csv"
    rt-estimate --quiet --disease covid --pool all "$data/districts.csv"
    rt-estimate --quiet --disease covid --rates "$data/wastewater.csv"
}

first=$(estimates "$1" | cksum)
second=$(estimates "$2" | cksum)
[[ $first == "$second" ]] || {
    echo "the tools in $1 and in $2 give different estimates" >&2
    exit 1
}
