#!/usr/bin/env bats
# What the page does is tested in tests/browser.
load ../helpers

# summary DAYS REGION...: counts and estimates that change from day to day, as real ones do.
summary() {
    series "$1" 'int(5000 * rand()) "\t" (m = 0.7 + rand()) "\t" m - rand() / 9 "\t" m + rand() / 9' "${@:2}" |
        sed '1s/$/\tmedian\tlower\tupper/'
}

@test "the page names no other file" {
    summary 9 a | rt-report >page.html
    same "$(grep -oE '(src|href)="[^"]*"|url\(|@import' page.html)" 'href="data:,"'
}

@test "56 regions of three years come to under 3 MB" {
    (($(summary 1160 $(seq 56) | rt-report | wc -c) < 3000000))
}

@test "a name cannot close the script that holds it" {
    summary 2 '</script><!--' | rt-report --title '</script>' >page.html
    same "$(grep -oiE '</script|<!--' page.html | xargs)" '</script </script'
}

@test "the same input gives the same bytes on another day and in another time zone" {
    same "$(TZ=Asia/Tokyo SOURCE_DATE_EPOCH=0 rt-report --simulator | cksum)" "$(rt-report --simulator | cksum)"
}

@test "bad input leaves no half page" {
    summary 3 a b | sed '$s/\t[^\t]*$/\twide/' >in
    refuses 1 "in:7: upper is 'wide'" rt-report in
    same "$(rt-report in 2>/dev/null)" ""
}

@test "it needs a summary with rows, or --simulator and no file" {
    series 3 1 >in
    refuses 1 "no column 'median'; give the output of rt-summarize" rt-report in
    refuses 2 'no input is read' rt-report --simulator in
    summary 0 a >in
    refuses 1 'no rows to show' rt-report in
}
