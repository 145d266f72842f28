#!/usr/bin/env bats
load ../helpers

@test "projections match those of TyMick/rt-simulator" {
    need_shared
    reference=$SHARED/expected/simulate.tsv
    {
        echo ours
        for r in $(pick r <"$reference" | uniq); do
            rt-simulate --r "$r" --initial 1000 | pick cases
        done
    } | paste "$reference" - | holds 'near(ours, cases, 0.2) || near(ours, cases, cases / 100)'
}
