#!/usr/bin/env bats
load ../helpers

@test "the bundled sample is what make sample writes" {
    bin=$(dirname "$(command -v rt-simulate)")
    make -s -C "$ROOT" sample BIN="$bin" --assume-old="$bin/rt-simulate" SAMPLE_FOLDER="$PWD"
    cmp sample.csv "$ROOT/examples/data/sample.csv"
    cmp truth.tsv "$ROOT/examples/data/truth.tsv"
}
