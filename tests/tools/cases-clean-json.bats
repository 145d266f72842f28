#!/usr/bin/env bats
load ../helpers
load cases-clean

# The records of write_sample, one a line.
records() {
    awk -F, 'NR > 1 { printf "{\"date\": \"%s\", \"region\": \"%s\", \"new_cases\": %s}\n", $1, $2, $3 }' long.csv
}

array() {
    echo "[$(paste -sd,)]"
}

@test "an array of records, or one a line, is read like the same table" {
    write_sample
    records | gives_sample
    records | array | gives_sample
    records | array | sed 's/[,{]/&\r\n  /g' | gzip | gives_sample
    { printf '\xef\xbb\xbf' && records | array; } | gives_sample
    records | array | iconv -f UTF-8 -t UTF-16 | gives_sample
    records | iconv -f UTF-8 -t latin1 | gives_sample --encoding latin1
    { records | sed -n 1,2p | array && records | sed 1,2d | array; } | gives_sample
    records | sed -E 's/É/\\u00c9/; s/: ([0-9]+)\}/: "\1"}/' | gives_sample
}

@test "the records are found inside an API's answer" {
    write_sample
    echo "{\"result\": 1, \"epidata\": $(records | array), \"message\": \"success\"}" | gives_sample
    echo "{\"result\": {\"fields\": [{\"id\": \"date\"}], \"records\": $(records | array)}}" | gives_sample
    noted "the records are those of 'result.records'"
    echo "{\"features\": $(records | sed 's/.*/{"region": 7, "attributes": &, "geometry": {"rings": [[1, 2]]}}/' | array)}" | gives_sample
    echo "{\"cases\": $(records | array), \"deaths\": [{\"date\": \"2020-03-12\", \"n\": 1}]}" >two.json
    refuses 1 "among 'cases', 'deaths'; name one with --sheet" cases-clean two.json
    gives_sample --sheet cases <two.json
}

@test "an answer with further pages gets a warning" {
    write_sample
    echo "{\"next\": \"?page=2\", \"results\": $(records | array)}" | gives_sample
    noted 'warning: stdin says that there are further pages'
    echo "{\"next\": null, \"results\": $(records | array)}" | gives_sample
    same "$(grep -c warning notes.txt)" 0
}

@test "so does one that counts more records than it holds" {
    write_sample
    echo "{\"total_count\": $(records | wc -l), \"results\": $(records | array)}" | gives_sample
    same "$(grep -c warning notes.txt)" 0
    echo "{\"result\": {\"records\": $(records | array), \"total\": 9000}}" | gives_sample
    noted 'warning: stdin says that there are further pages'
}

@test "keys may be absent, late, nested or in any order" {
    lines '{"day": 1}' '{"cases": {"new": 5, "total": 9}, "day": 2}' '{"day": 3, "cases": {"new": null}, "note": "a\tb\n# c"}' \
        '{"note": [1, true], "cases": {"new": 7e0}, "day": 4}' | clean --keep note >out
    same "$(cut -f 2,3,6 out | sed 1d | tr '\t' ' ' | paste -sd ';')" '1 NA NA;2 5 NA;3 NA a b # c;4 7 [1.0,true]'
}

@test "a number's point is a decimal point, whatever the strings beside it are like" {
    lines '{"day": 1, "rate": 980, "pop": "1.200,5"}' '{"day": 2, "rate": 1.021, "pop": "1.200,5"}' '{"day": 3, "rate": 1.5e20}' |
        clean --rates --cases-column rate | shows cases '980; 1.021; 1.5e+20'
    lines '{"day": 1, "new_cases": "980"}' '{"day": 2, "new_cases": "1,020"}' | clean | shows cases '980; 1020'
}

@test "a message names the record's line, or its number if records share lines" {
    lines '[' '{"day": 1,' '"new_cases": 5},' '' '{"day": 2,' '"new_cases": "many"}]' >in.json
    refuses 1 "in.json:5: new_cases is 'many'" cases-clean in.json
    refuses 1 "stdin:2: new_cases is 'many'" cases-clean < <(tr -d '\n' <in.json)
    grep -q 'number as if each were a line' refusal.txt
}

@test "JSON that is malformed, cut off or no list of records is refused" {
    while IFS='|' read -r text message; do
        printf '%b' "$text" >in.json
        refuses 1 "in.json$message" cases-clean in.json
    done <<'END'
[{"day": 1, "cases": 5},\n{"day": 2, "cas|:2: .*cut off
[{"day": 1, "cases": 5}|:1: .*cut off
{"data": [{"day": 1, "cases": 5}]|:1: .*cut off
[{"day": 1,\n"cases": NaN}]|:2: .*malformed
[{"day": 1, "cases": 5}\n{"day": 2}]|:2: .*malformed
[{"day": 1, "cases": 5, "cases": 6}]|:1: .*duplicate
[{"a": {"b": 1}, "a.b": 2}]|:1: .*'a.b' twice
[{"day": 1, "region": "\xc9vora", "cases": 5}]|:1: .*not UTF-8.*--encoding
[["day", "cases"], [1, 5]]|:1: .*not a record.*jq
{"error": "too many requests"}|: .*no list of records
[]|: .*no records
END
}

@test "JSON past the limits is refused" {
    { printf '[{"day": 1, "note": "' && head -c 5000000 /dev/zero | tr '\0' x && echo '"}]'; } >long.json
    refuses 1 'long.json:1: .*limit of 4 MiB' cases-clean long.json
    refuses 1 'limit of 20000' cases-clean <(echo "[{$(seq -s, -f '"k%g": 1' 20001)}]")
    refuses 1 'limit of 100000000 cells' cases-clean <(echo "{$(seq -s, -f '"k%g": 1' 19000)}" && seq -f '{"k1": %g}' 6000)
    refuses 1 'malformed .*depth' cases-clean <(printf '[{"a": %s' "$(head -c 9000 /dev/zero | tr '\0' '[')")
}

@test "the other tools' tables may be JSON too" {
    series 9 100 | cases-repair --holidays <(echo '[{"date": 5, "name": "Feast"}]') | holds '!!has("holiday") == (date == 5)'
}
