#!/usr/bin/env bats
load ../helpers

# 30 regions by 50 days. x acts through the straight lag curve 0.5 - 0.05 lag up to lag 8, z has a
# slope of 2, and each region has an intercept u. The expression in $1 is added to the response.
panel() {
    awk -v OFS='\t' -v OFMT=%.15g "
        function draw() { state = state * 48271 % 2147483647; return state / 2147483647 - 0.5 }
        BEGIN {
            state = 12345
            print \"region\", \"date\", \"median\", \"x\", \"z\", \"u\"
            for (r = 1; r <= 30; r++) {
                z = draw(); u = draw()
                for (t = 1; t <= 50; t++) {
                    x[t] = draw(); y = 1 + 2 * z + (${1:-u + 0.1 * draw()})
                    for (lag = 0; lag <= 8 && lag < t; lag++) y += (0.5 - 0.05 * lag) * x[t - lag]
                    print r, t, y, x[t], z, u
                }
            }
        }"
}

# rewrite STATEMENTS: runs them on each row of standard input but the header.
rewrite() {
    awk -F '\t' -v OFS='\t' -v CONVFMT=%.17g -v OFMT=%.17g "NR > 1 { $1 } 1"
}

fit() {
    rt-regress --lagged x --fixed z --max-lag 8 "$@"
}

@test "every fit recovers the lag curve, its sum and the fixed effect" {
    for method in reml ml steps; do
        panel '0.01 * draw()' | fit --fit "$method" >out
        holds 'near(estimate, 0.5 - 0.05 * at, 0.001)' 'kind == "lag"' <out
        holds 'at == 8 && near(estimate, 2.7, 0.005)' 'kind == "cumulative"' <out
        holds 'near(estimate, term == "z" ? 2 : 1, 0.001)' 'kind == "fixed"' <out
    done
    same "$(head -1 out)" "$(tsv 'kind term at estimate se cluster_se lower upper')"
    same "$(pick kind <out | uniq -c | head -6 | xargs)" \
        "2 fixed 9 lag 1 cumulative 2 sd 30 random 5 fit"
}

@test "a balanced one-way layout gives the textbook variances, BLUPs and t interval" {
    # Means of 2, 5 and 11; mean squares of 42 between and 2 within.
    tsv 'region date median' 'a 1 1' 'a 2 3' 'b 1 4' 'b 2 6' 'c 1 10' 'c 2 12' >in
    for method in reml steps; do
        rt-regress --fit "$method" in >out
        holds 'near(estimate ^ 2, term == "region" ? 20 : 2, 1e-3)' 'kind == "sd"' <out
        holds 'near(estimate, 5 * 40 / 42, 1e-4)' 'at == "c"' <out
        holds 'estimate == 6 && near(cluster_se, sqrt(7), 1e-4) &&
            near(upper, 6 + 4.302653 * sqrt(7), 1e-3)' 'term == "intercept"' <out
    done
    rt-regress --fit ml in >out
    holds 'near(estimate ^ 2, 13, 1e-3)' 'kind == "sd" && term == "region"' <out
    holds 'near(estimate, -3 * log(6.2831853) - 1.5 * log(2 * 28) - 3, 1e-5)' \
        'term == "log_likelihood"' <out
    holds 'term == "few-regions"' 'kind == "flag"' <out
}

@test "one row per region is least squares, with Welch's error for a difference of two groups" {
    tsv 'region r0 group' 'a 1 0' 'b 2 0' 'c 3 0' 'd 4 1' 'e 8 1' 'f NA 1' |
        rt-regress --response r0 --fixed group --fitted fitted.tsv >out
    holds 'estimate == 4 && near(se, sqrt(10 / 3 * 5 / 6), 1e-5) &&
        near(cluster_se, sqrt(1 / 3 + 8 / 2), 1e-5)' 'term == "group"' <out
    same "$(grep -c region out)" 2
    same "$(pick fitted residual <fitted.tsv | tail -2 | xargs)" "6 2 NA NA"
}

@test "r0-estimate's table can be regressed, one method at a time" {
    series 30 '20 * exp(0.02 * r * t)' a b c d >in
    tsv 'region size' 'a 1' 'b 2' 'c 3' 'd 4' >sizes.tsv
    r0-estimate --from 1 --method exponential in |
        rt-regress --response growth_rate --covariates sizes.tsv --fixed size |
        holds 'near(estimate, 0.02, 1e-6)' 'term == "size"'
    r0-estimate in >all
    refuses 1 "all:3: region 'a' has a second row.*single --method" rt-regress --response r0 all
}

@test "the random intercepts follow the true ones, and fitted values include them" {
    panel 'r % 2 + 0.01 * draw()' | rewrite "\$3 -= 2 * \$5" |
        rt-regress --lagged x --max-lag 8 --fitted fitted.tsv |
        holds 'near(estimate, at % 2 - 0.5, 0.005)' 'kind == "random"'
    holds 'near(fitted, observed, 0.007) && near(fitted + residual, observed, 1e-7)' <fitted.tsv
    same "$(wc -l <fitted.tsv)" 1501
}

@test "without --max-lag, lags run back to the first day" {
    panel | rt-regress --lagged x --fixed z 2>notes | holds 'at == 49' 'kind == "cumulative"'
    grep -q 'lags run from 0 to 49 days, with knots at 0,6,12,24,49' notes
}

@test "rows without a response, or with an omitted flag, still feed the lags" {
    panel 0 | rewrite "if (\$2 % 3 == 0) \$3 = \"NA\"; if (\$2 < 3) \$3 = 99; \$7 = \$2 < 3 ? \"a,warmup\" : \"-\"" |
        sed '1s/$/\tflags/' | fit --omit-flags warmup,a,edge,fewcases 2>notes >out
    same "$(grep -o "no estimate is flagged '.*'" notes)" "no estimate is flagged 'fewcases'"
    holds 'near(estimate, 0.5 - 0.05 * at, 1e-6)' 'kind == "lag"' <out
    holds 'estimate == 30 * 32' 'term == "rows"' <out
    grep -q 'dropped rows: 540 without median' notes
}

@test "a gap in a lagged column drops the rows it reaches, unless it is to count as 0" {
    panel | rewrite "if (\$1 == 4 && \$2 == 20) \$4 = \"NA\"" >in
    fit in 2>notes | holds 'estimate == 1491' 'term == "rows"'
    grep -q '9 without x at some lag' notes
    same "$(fit --missing zero in)" "$(sed 's/NA/0/' in | fit)"
}

@test "the units and origin of a column change only its own coefficient" {
    panel >in
    fit in | grep -v -e intercept -e log_likelihood >plain
    rewrite "\$4 *= 1e-30; \$5 = 1e40 * (\$5 + 1e6)" <in | fit |
        grep -v -e intercept -e log_likelihood | cut -f 4,6 | sed '1s/.*/b\tb_se/' | paste plain - >both
    holds 'near(b / estimate / 1e30, 1, 1e-4) && near(b_se / cluster_se / 1e30, 1, 1e-4)' \
        'kind == "lag"' <both
    holds 'near(b / estimate * 1e40, 1, 1e-4) && near(b_se / cluster_se * 1e40, 1, 1e-4)' \
        'term == "z"' <both
    holds 'near(b, estimate, 1e-5)' 'kind == "random"' <both
}

@test "constant and collinear columns are refused by name" {
    panel >in
    rewrite "\$6 = 0.1" <in >constant
    refuses 1 'u is constant in the rows used; leave it out' rt-regress --fixed z,u constant
    refuses 1 'u is constant.*nothing to explain' rt-regress --response u constant
    refuses 1 'u is constant|u changes too little' rt-regress --lagged u --max-lag 4 \
        <(rewrite "if (\$2 < 9) \$3 = \"NA\"" <in)
    rewrite "\$6 = 3 + 2 * \$5 - \$4" <in >collinear
    refuses 1 'u is collinear with x, z in' rt-regress --fixed x,date,z,u collinear
}

@test "too few regions are refused, with the number needed" {
    panel | sed -n 1,151p >in
    refuses 1 'too few regions: 3 can be used.* need 4' rt-regress --fixed z,u in
    refuses 1 'too few regions: 1 can be used.* need 2' rt-regress --lagged x <(head -51 in)
    refuses 1 'no row can be used' rt-regress <(head -1 in)
}

@test "regions that do not differ give a flagged zero variance" {
    for method in reml ml steps; do
        panel 't % 2' | fit --fit "$method" >out
        holds 'estimate == 0' 'term == "region"' <out
        holds 'term == "zero-variance"' 'kind == "flag"' <out
    done
}

@test "a response without noise is recovered and flagged" {
    for method in reml ml; do
        panel u | fit --fit "$method" >out
        holds 'near(estimate, 0.5 - 0.05 * at, 1e-6)' 'kind == "lag"' <out
        holds 'term == "exact-fit"' 'kind == "flag"' <out
    done
}

@test "an effect that rests on one region gets no interval" {
    panel | rewrite "\$6 = \$1 == 7" | rt-regress --fixed z,u >out
    holds '(lower == "NA") == (term == "u") && se != "NA"' 'kind == "fixed"' <out
    holds 'term == "one-region"' 'kind == "flag"' <out
}

@test "a model that makes no sense is refused" {
    panel >in
    refuses 2 'only with --lagged' rt-regress --max-lag 3 in
    refuses 2 "knots cannot have '3' there" fit --knots 0,7,3 in
    refuses 2 'x is in the model twice' fit --fixed x in
    refuses 1 'cannot support knots at 0,20,40' fit --knots 0,20,40,60 in
    refuses 1 "in:1: there is no column 'r'; name .* --response" rt-regress --response r in
    refuses 1 "no column 'w' in the input or the covariates" rt-regress --fixed w in
    refuses 1 "x is '1e200', past the limit" fit <(rewrite "\$4 = \"1e200\"" <in)
    refuses 1 '/dev/full' fit --fitted /dev/full in
}
