#!/usr/bin/env bats
# Whole pages: choosing a table, encodings, and limits.
load ../helpers

page() {
    cat >p.html <<'END'
<h2>Abroad <span class="mw-editsection">[edit]</span></h2>
<table><tr><th>Place<th>n<tr><td>Germany<td>1<tr><td>Spain<td>2<tr><td>Italy<td>3</table>
<table><caption>Ranks</caption><tr><th>State<th>n<tr><td>NY<td>4<tr><td>NJ<td>5</table>
<table><caption>Deaths</caption><tr><th>Date<th>NY<tr><td>May 2<td>6</table>
<table><caption>Cases</caption><tr><th>Date<th>NY<tr><td>May 1<td>7<tr><td>May 2<td>8</table>
END
}

# The number of the table that these flags choose.
chosen() {
    cases-scrape "$@" p.html 2>notes >/dev/null
    sed -n 's/^cases-scrape: table \([0-9]*\) of .*/\1/p' notes
}

# repeat COUNT TEXT
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf text, count }'
}

@test "--list describes each table, or each that matches" {
    page
    same "$(cases-scrape --list p.html | tr '\t' '|')" 'table|line|rows|columns|title|names
1|2|3|2|Abroad|Place, n
2|3|2|2|Ranks|State, n
3|4|1|2|Deaths|Date, NY
4|5|2|2|Cases|Date, NY'
    same "$(cases-scrape --list --match may p.html p.html | pick table | xargs)" '3 4 7 8'
}

@test "--match prefers a column's name, then a whole cell, then any text" {
    page
    same "$(chosen --match NY)" 4
    grep -q 'table 3 matches as well as table 4' notes
    same "$(chosen --match NY --match deaths)" 3
    same "$(chosen --match NJ)" 2
    same "$(chosen --match germ)" 1
    same "$(chosen --table 2)" 2
    sed -i '4,5d' p.html
    same "$(chosen --match NY)" 2
}

@test "with no table, or no way to choose one, the message says what to do" {
    page
    refuses 1 'p.html: there are 4 tables; .*--list' cases-scrape p.html
    refuses 1 "no table with rows holds 'TX'" cases-scrape --match TX p.html
    refuses 1 'no table 5, only 4' cases-scrape --table 5 p.html
    refuses 1 'stdin: there is no HTML table' cases-scrape </dev/null
    refuses 1 'straight to cases-clean' cases-scrape <<<'date,cases'
    refuses 1 'if a script fills it in' cases-scrape <<<'<table><tr><th>a<th>b</table>'
    refuses 1 'stdin:1: this table is empty' cases-scrape --table 1 <<<'<table></table>'
    refuses 1 'binary data' cases-scrape < <(printf 'PK\3\4\0\0\0\0<table>')
    refuses 2 'cannot be used together' cases-scrape --table 1 --match NY p.html
    refuses 2 '--match is empty' cases-scrape --match '' p.html
}

@test "a download that broke off anywhere inside the table is refused" {
    whole='<table><tr><th>a<tr><td class="x">12<!-- c --><td id='\''y'\''>34<script>s</script>&amp;</table'
    for ((length = 7; length < ${#whole} - 6; length++)); do
        refuses 1 'the page ends inside this table' cases-scrape < <(printf %s "${whole:0:length}")
    done
    same "$(printf '<table><tr><th>a<tr><td>1</table><p class="x' | cases-scrape)" $'a\n1'
    same "$(printf '<html><body><table><tr><th>a<tr><td>1</body></html>' | cases-scrape)" $'a\n1'
}

@test "a page reads the same in any encoding, declared or not, and gzipped" {
    saved() {
        printf '%s<table><tr><th>%s\r\n<tr><td>1</table>' "$3" "$1" | iconv -f UTF-8 -t "$2" >p.html
        same "$(cases-scrape p.html 2>notes)" "$1"$'\n1'
    }
    saved 'Île–de' UTF-8 ''
    saved 'Île–de' UTF-8 '<meta charset="iso-8859-1">'
    saved 'Île–de' UTF-8 '<?xml version="1.0" encoding="ISO-8859-1"?>'
    saved 'Île𠮷' UTF-16 '<meta charset=utf-8>'
    saved 'Île–de' UTF-16BE ''
    saved 'Île–de' CP1252 '<meta charset=ISO-8859-1>'
    saved 'Île–de' CP1252 '<meta charset=utf-8>'
    grep -q 'not UTF-8, so read as Windows-1252' notes
    saved 'Łódź' ISO-8859-2 "<meta http-equiv='Content-Type' content='text/html; charset=iso-8859-2'>"
    saved 'Москва' CP1251 '<meta charset=windows-1251>'
    saved '東京都' SHIFT_JIS '<meta charset="Shift_JIS">'
    same "$(gzip <p.html | cases-scrape)" $'東京都\n1'
}

@test "a long page reads the same wherever its characters and tags fall in the parser's buffers" {
    row='<tr><td title="é>">東京é<!-- <td>9 --><script>"<td>"</script>&#x20BB7;<br/>%d</td></tr>'
    { echo '<table><tr><th>a' && repeat 20000 "$row" && echo '</table>'; } | cases-scrape |
        cmp - <(echo a && repeat 20000 '東京é𠮷 %d\n')
}

@test "a stray byte does not spoil the rest of a UTF-8 page" {
    same "$(printf '\xff\x01<table><tr><th>Réunion, Île<tr><td>1</table>' | cases-scrape 2>notes)" \
        $'Réunion, Île\n1'
    grep -q 'replaced 1 byte' notes
}

@test "nothing that a page refers to is opened" {
    # Opening a FIFO that has no writer blocks.
    mkfifo fifo
    cat >p.html <<END
<?xml version="1.0"?><?xml-stylesheet href="$PWD/fifo"?>
<!DOCTYPE html SYSTEM "$PWD/fifo" [<!ENTITY e SYSTEM "$PWD/fifo"><!ENTITY % p SYSTEM "fifo">%p;]>
<link rel=stylesheet href=fifo><script src=fifo></script><img src=fifo><iframe src=fifo></iframe>
<table><tr><th>a<tr><td>&e;<xi:include href="fifo" parse="text"/></table>
END
    same "$(timeout 20 cases-scrape p.html)" $'a\n&e;'
}

@test "pages past a limit are refused" {
    refuses 1 'nested more than 250' cases-scrape < <(repeat 100000 '<div>')
    refuses 1 'nested more than 250' cases-scrape < <(repeat 100000 '<table><tr><td>')
    refuses 1 'more than 10000 tables' cases-scrape < <(repeat 10001 '<table></table>')
    refuses 1 'more than 250 attributes' cases-scrape < <(echo '<p' && repeat 251 ' a%d')
    refuses 1 'more than 20000 different names' cases-scrape < <(echo '<p' && repeat 300000 ' a%d')
    refuses 1 'limit of 64 MiB' cases-scrape < <(yes)
    refuses 1 'more than 20000000 cells' cases-scrape < <(
        echo '<table>' && repeat 1000 '<tr><td colspan=1000 rowspan=1000>x' && echo '</table>'
    )
    refuses 1 'limit of 256 MiB' cases-scrape < <(
        echo '<table><tr><th>a<th>b<tr><td>1<td rowspan=0>' && repeat 100000 0123456789 &&
            repeat 300 '<tr><td>1' && echo '</table>'
    )
}

@test "a page in Wikipedia's structure gives the counts that it was made from" {
    awk -F , -v OFS=, 'NR > 1 { if (!($1 in row)) date[++days] = $1
            row[$1] = row[$1] OFS ($3 - total[$2]); total[$2] = $3 }
        END { print "Date,North,South,East,West"; for (i = 1; i <= days; i++) print date[i] row[date[i]] }' \
        "$ROOT/examples/data/sample.csv" >wide.csv
    awk -f "$ROOT/tests/tools/wikipedia-page.awk" wide.csv | cases-scrape --match North >out
    same "$(head -1 out | tr '\t' ,)" \
        'Date,North,South,East,West,Confirmed Daily,Confirmed Total,Deaths Daily,Deaths Total'
    cut -f 1-5 out | tr -d , | tr '\t' , | grep -v ^Total | cmp - wide.csv
}
