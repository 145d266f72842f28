#!/usr/bin/env bats
load ../helpers

@test "Germany's 1918 influenza gives the reference estimates" {
    need_shared
    cases-clean --daily "$SHARED/data/outbreaks/Germany1918.tsv" | r0-estimate --to 1918-10-25 \
        --generation-interval "file:$SHARED/data/outbreaks/Germany1918.interval.tsv" >out
    holds 'near(growth_rate, 0.125244, 2e-6) && near(growth_lower, 0.118942, 2e-6) &&
        near(growth_upper, 0.131636, 2e-6) && near(r0, 1.3495, 1e-4) &&
        near(lower, 1.3302, 1e-4) && near(upper, 1.3694, 1e-4)' 'method == "exponential"' <out
    holds 'r0 == 1.30725 && lower == 1.25726 && upper == 1.35854' 'method == "likelihood"' <out
    holds 'near(r0, 1.27, 0.011) && near(lower, 1.17, 0.011) && near(upper, 1.36, 0.011)' \
        'method == "sequential"' <out
}

@test "every county in the JHU file gets an estimate or a reason" {
    need_shared
    cases-clean "$SHARED/data/jhu/time_series_covid19_confirmed_US.csv.gz" | r0-estimate >out
    same "$(wc -l <out)" $((3 * 3340 + 1))
    holds 'r0 == "NA" ? flags ~ /no-/ : r0 >= 0 && lower < upper' <out
    holds 'from >= "2020-02-25" && to <= "2020-04-10" && r0 > 1.5 && r0 < 7' \
        'region ~ /^(Cook, Illinois|Wayne, Michigan|Orleans, Louisiana)/ && method == "exponential"' <out
}
