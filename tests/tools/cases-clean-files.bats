#!/usr/bin/env bats
load ../helpers
load cases-clean

@test "every encoding gives the same stream" {
    write_sample
    gives_sample <long.csv
    for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32 ISO-8859-1 WINDOWS-1252; do
        iconv -f UTF-8 -t "$encoding" long.csv | gives_sample
    done
    noted 'read as Windows-1252'
    printf '\xef\xbb\xbf' | cat - long.csv | gives_sample
    iconv -f UTF-8 -t UTF-16 long.csv | gzip | gives_sample
}

@test "a Latin-1 letter is read however late in a pipe it comes" {
    { series 30000 't % 3' A | tr '\t' ,; printf 'Z\xfcrich,1,5\n'; } | clean --select Zürich |
        shows 'region cases' 'Zürich 5'
}

@test "another script is not passed off as Windows-1252" {
    lines day,region,new_cases 1,Москва,5 | iconv -f UTF-8 -t CP1251 >in.csv
    refuses 1 'in.csv:2: .*--encoding' cases-clean in.csv
    clean --encoding CP1251 in.csv | shows region Москва
    refuses 2 "no encoding 'nonsense'" cases-clean --encoding nonsense in.csv
}

@test "a stray byte in UTF-8, and UTF-16 cut in half, are refused by line" {
    printf 'day,region,new_cases\n1,Évora\xe9,5\n' >stray.csv
    refuses 1 'stray.csv:2: .*neither UTF-8' cases-clean stray.csv
    lines day,new_cases 1,5 | iconv -t UTF-16 | head -c -1 >half.csv
    refuses 1 'half.csv:2: .*cut off' cases-clean half.csv
}

@test "every delimiter and line ending gives the same stream" {
    write_sample
    for delimiter in ';' '\t' '|'; do tr , "$delimiter" <long.csv | gives_sample; done
    sed 's/$/\r/' long.csv | gives_sample
    tr '\n' '\r' <long.csv | gives_sample
    head -c -1 long.csv | gives_sample
    sed 's/$/,/' long.csv | gives_sample
    sed 's/,/ , /g' long.csv | gives_sample
    sed 's/[^,]*/"&"/g' long.csv | gives_sample
    { echo 'sep=;'; tr , ';' <long.csv; } | gives_sample
}

@test "a character that is regular in the data but not in the header is no delimiter" {
    lines 'day,new_cases,tags' '1,5,a;b;c;d' '2,6,a;b;c;d' '3,7,a;b;c;d' | clean | shows cases '5; 6; 7'
    lines 'day;new_cases' '1;5,5' '2;6,5' '3;7,5' | clean | shows cases '5.5; 6.5; 7.5'
}

@test "headers match in any case and spacing" {
    write_sample
    sed '1c DATE , Region,New  Cases' long.csv | gives_sample
    sed '1c Datum,Bundesland,neueFälle' long.csv | gives_sample
    sed '1c when,where,How Many' long.csv |
        gives_sample --date-column WHEN --region-column Where --cases-column how_many --daily
}

@test "titles, empty rows, repeated headers, totals and footnotes are skipped and counted" {
    write_sample
    {
        lines 'Daily cases, by region, 2020' 'Updated,2020-03-15,' ,, ''
        sed -n 1,3p long.csv
        lines '' date,region,new_cases
        sed -n '4,$p' long.csv
        lines Total,,14355 '"Source: the ministry' '* so-called "late" cases, of 2020, are in, too'
    } | gives_sample
    noted '2 title rows \(from line 1\), 1 repeated header \(line 9\), 2 footnotes'
    noted '1 total row \(line 14\)'
}

@test "a row of tags under the header is not the header" {
    write_sample
    sed '1a #date,#adm1,#affected' long.csv | gives_sample
}

@test "a second table with other columns is refused" {
    lines date,new_cases,deaths 2020-03-01,50,1 2020-03-02,60,1 date,deaths,new_cases 2020-03-03,1,70 >in.csv
    refuses 1 'in.csv:4: .*header of another table' cases-clean in.csv
}

@test "a region's name never holds a tab or a newline" {
    printf 'day,region,new_cases\n1,"a\tb\nc ""d"", e",5\n' | clean | shows region 'a b c “d”, e'
}

@test "lines are counted through blank ones and quoted newlines" {
    lines day,new_cases,note '' '1,5,"two' 'lines"' '' 2,6, 3,many, >in.csv
    refuses 1 "in.csv:7: new_cases is 'many'" cases-clean in.csv
}

@test "a stray quote does not swallow the rows after it" {
    lines day,new_cases,note '1,5,a 5" pipe' 2,6, '3,7,a 9" pipe' | clean | shows cases '5; 6; 7'
    lines day,region,new_cases 1,A,5 '2,"A,6' 3,A,7 >in.csv
    refuses 1 'in.csv:3: a quote opens' cases-clean in.csv
}

@test "a field too many or too few is refused, not shifted" {
    lines day,new_cases 1,900 2,1,200 3,950 >long.csv
    refuses 1 'long.csv:3: the row has 3 fields but the header has 2' cases-clean long.csv
    lines day,region,new_cases 1,A,5 2,6 3,A,7 >short.csv
    refuses 1 "short.csv:3: .*'6' has slipped under 'region'" cases-clean short.csv
    lines day,new_cases,note 1,5,x 2,6 3,7,y | clean | shows cases '5; 6; 7'
    noted '1 short row'
}

@test "a cut-off file is refused, plain or gzipped" {
    printf 'day,new_cases,deaths\n1,500,1\n2,600,1\n3,7' >in.csv
    refuses 1 'in.csv:4: .*cut off' cases-clean in.csv
    series 3000 't % 7' | gzip | head -c -9 >in.gz
    refuses 1 'in.gz: .*cut off' cases-clean in.gz
}

@test "no data, no header and no file each have their message" {
    refuses 1 'stdin: the input is empty' cases-clean </dev/null
    refuses 1 'header but no data' cases-clean <<<date,cases
    lines 2020-03-01,5 2020-03-02,6 >in.csv
    refuses 1 'in.csv:1: the first row is data' cases-clean in.csv
    refuses 1 'absent.csv: cannot open' cases-clean absent.csv
}

@test "formats that are not text tables are named, with what to do" {
    while IFS='|' read -r start remedy; do
        printf '%b' "$start" >in.csv
        refuses 1 "in.csv.*$remedy" cases-clean in.csv
    done <<'END'
\xd0\xcf\x11\xe0|xls.*xlsx or CSV
\xfd7zXZ\x00|xz -dc
\x28\xb5\x2f\xfd|zstd -dc
BZh91AY|bzip2 -dc
PAR1\x15\x04|Parquet.*python3 -c .*read_parquet.* FILE
\n<!DOCTYPE html><html>|HTML.*cases-scrape
a,b\n\x01\x00\x02\x03\x04\x05\x06\x07|binary data
END
}

@test "a line, a field or a row past its limit is refused" {
    head -c 5000000 /dev/zero | tr '\0' x >line.csv
    refuses 1 'line.csv:1: .*limit of 4 MiB' cases-clean line.csv
    { printf 'day,cases\n1,'; head -c 2000000 line.csv; } >field.csv
    refuses 1 'field.csv:2: field 2 .*limit of 1 MiB' cases-clean field.csv
    seq -s, 20001 >columns.csv
    refuses 1 'columns.csv:1: .*limit of 20000' cases-clean columns.csv
}

@test "a few rows cannot ask for an endless calendar" {
    lines date,new_cases 1600-01-01,1 1800-01-01,1 2000-01-01,1 >range.csv
    refuses 1 '1600-01-01 to 2000-01-01, past the limit' cases-clean range.csv
    { echo region,day,new_cases; seq 2000 | sed 's/.*/r&,1,1\nr&,29000,1\nr&,-29000,1/'; } >rows.csv
    refuses 1 '116002000 rows, past the limit' cases-clean rows.csv
}

@test "under a memory cap an endless input ends in a message" {
    [[ -z ${SANITIZED:-} ]] || skip "the sanitizers need more address space"
    refuses 1 'limit of 4 MiB' bash -c 'ulimit -v 100000; tr "\0" x </dev/zero | cases-clean'
    refuses 1 'out of memory' bash -c 'ulimit -v 60000; { echo day,cases; yes 1,5; } | cases-clean'
}

@test "a full disk is an error, and --quiet silences only notes" {
    write_sample
    refuses 1 'cannot write' bash -c 'cases-clean --quiet long.csv >/dev/full'
    gives_sample --quiet <long.csv
    [[ ! -s notes.txt ]]
}

@test "a header that repeats soon, over an unnamed column, loses no rows" {
    lines ,day,new_cases 0,1,5 ,day,new_cases 1,2,6 | clean | shows cases '5; 6'
}

@test "a long preamble of names and values is not the header" {
    { seq 12 | sed 's/.*/Fact &,&/'; lines date,new_cases; dates %F,5 2020-03-01 30; } | clean |
        holds 'cases == 5'
    noted "12 title rows"
}

@test "names that are numbers, and remarks with a date, are told from data" {
    lines Source,Ministry, date,NA,01 2020-03-01,5,6 2020-03-02,7,8 Updated,2020-03-09, | clean --daily |
        shows 'region cases' '01 6; 01 8; NA 5; NA 7'
    lines Updated,2020-03-09, region,date,new_cases A,2020-03-01,5 A,2020-03-02, A,2020-03-03,6 \
        A,2020-03-04,7 Updated,2020-03-09, | clean | shows 'region cases' 'A 5; A NA; A 6; A 7'
    lines 'Cases by day' site,1,2,3 A,5,6,7 | clean --daily | shows cases '5; 6; 7'
}

@test "one of our streams is cut off if its last line has no newline" {
    write_sample
    head -c -1 expected.tsv | refuses 1 'stdin:7: .*cut off' cases-clean
    series 40000 1 | clean --daily | head -c -1 | refuses 1 'stdin:40001: .*cut off' cases-clean
    tsv 'region date as_of cases span' 'A 1 2 5 1' | head -c -1 | refuses 1 'stdin:2: .*cut off' cases-clean
    cut -f1-3,5 expected.tsv | head -c -1 | refuses 1 'stdin:7: .*cut off' cases-clean
    cut -f1-3 expected.tsv | head -c -1 | gives_sample --daily
}

@test "the last letter is not lost in an encoding that waits for accents" {
    printf 'day,new_cases,region\n1,5,Hue' | clean --encoding CP1258 | shows region Hue
}
