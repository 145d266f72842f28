#!/usr/bin/env bats
# xlsx workbooks and zip archives.
load ../helpers
load cases-clean

SAVED=$ROOT/tests/tools/workbooks

# row NUMBER CELL...: a row of a sheet. A cell is empty, a number, @SERIAL for a date, markup, or text.
row() {
    local cell
    printf '<row r="%s">' "$1"
    for cell in "${@:2}"; do
        case $cell in
        '') printf '<c/>' ;;
        '<'*) printf '%s' "$cell" ;;
        @*) printf '<c s="1"><v>%s</v></c>' "${cell#@}" ;;
        *[!0-9.E-]*) printf '<c t="inlineStr"><is><t>%s</t></is></c>' "$cell" ;;
        *) printf '<c><v>%s</v></c>' "$cell" ;;
        esac
    done
    printf '</row>'
}

# sheet NAME [MERGED-RANGE]...: adds a sheet with the rows on standard input to the next workbook.
sheet() {
    mkdir -p parts/xl/_rels
    echo "$1" >>parts/names
    {
        echo "<worksheet><sheetData>$(cat)</sheetData><mergeCells>"
        (($# == 1)) || printf '<mergeCell ref="%s"/>' "${@:2}"
        echo '</mergeCells></worksheet>'
    } >"parts/xl/$(grep -c '' parts/names).xml"
}

# workbook: packs those sheets as book.xlsx. PROPERTIES, STRINGS and FORMAT may be set. A sheet whose
# name starts with a dot is hidden.
workbook() {
    awk -v properties="${PROPERTIES:-}" 'BEGIN { print "<workbook xmlns:r=\"r\"><workbookPr " properties "/><sheets>" }
        { print "<sheet name=\"" $0 "\" r:id=\"s" NR "\"" (/^\./ ? " state=\"hidden\"" : "") "/>" }
        END { print "</sheets></workbook>" }' parts/names >parts/xl/workbook.xml
    awk 'BEGIN { print "<Relationships><Relationship Type=\"a/styles\" Target=\"/xl/styles.xml\"/>"
            print "<Relationship Type=\"a/sharedStrings\" Target=\"strings.xml\"/>" }
        { print "<Relationship Id=\"s" NR "\" Type=\"a/worksheet\" Target=\"" NR ".xml\"/>" }
        END { print "</Relationships>" }' parts/names >parts/xl/_rels/workbook.xml.rels
    echo "<styleSheet><numFmt numFmtId='164' formatCode='${FORMAT:-0}'/><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
        <cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>" >parts/xl/styles.xml
    echo "<sst>${STRINGS:-}</sst>" >parts/xl/strings.xml
    rm -f book.xlsx
    (cd parts && zip -qr ../book.xlsx xl)
    rm -r parts
}

two_days() {
    row 1 date new_cases
    row 2 @43891 "$1"
    row 3 @43892 "$2"
}

@test "a sample saved by LibreOffice and by openpyxl gives the same bytes as its CSV" {
    clean --keep positivity "$SAVED/sample.csv" >expected.tsv
    same "$(wc -l <expected.tsv)" 29
    for book in libreoffice openpyxl; do
        gives_sample --keep positivity "$SAVED/$book.xlsx"
        gzip -c "$SAVED/$book.xlsx" | gives_sample --keep positivity
    done
}

@test "strings may be shared, inline, in runs and escaped, and readings are left out" {
    {
        row 1 day region new_cases
        row 2 1 '<c t="s"><v>1</v></c>' 5
        row 3 1 '<c t="inlineStr"><is><r><t>A &amp;</t></r><r><t>_x000D_&#10;"B</t></r></is></c>' 6
    } | sheet S
    STRINGS='<si><t/></si><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>' workbook
    clean book.xlsx | shows 'region cases' 'A & “B 6; 東京 5'
}

@test "dates are read in both systems, with or without a format" {
    two_days 5 6 | sheet S && workbook
    clean book.xlsx | shows date '2020-03-01; 2020-03-02'
    two_days 5 6 | sheet S && PROPERTIES='date1904=\"1\"' workbook
    clean book.xlsx | shows date '2024-03-02; 2024-03-03'
    two_days 5 6 | sed 's/ s="1"//g' | sheet S && PROPERTIES='date1904=\"true\"' workbook
    clean book.xlsx | shows date '2024-03-02; 2024-03-03'
    { row 1 date new_cases; row 2 @6847.75 5; row 3 '<c t="d"><v>1918-09-30T00:00:00</v></c>' 6; } | sheet S && workbook
    clean book.xlsx | shows date '1918-09-29; 1918-09-30'
}

@test "a number format makes a date or a code, and never rounds" {
    while IFS='|' read -r format shown; do
        { row 1 day new_cases x; row 2 1 5 '<c s="2"><v>1001</v></c>'; } | sheet S && FORMAT=$format workbook
        clean --keep x book.xlsx | shows x "$shown"
    done <<'END'
[$-407]d\.\ mmmm\ yyyy;@|1902-09-27
00000|01001
#,##0 "days"|1001
[Red]General|1001
[h]:mm|1001
0.0%|1001
END
}

@test "a stored number has a decimal point, and a number stored as text is read as in a CSV" {
    two_days 1.234 2.5E2 | sheet S && workbook
    clean book.xlsx | shows cases '1.234; 250'
    two_days 980 '<c t="str"><v>1.020</v></c>' | sheet S && workbook
    clean book.xlsx | shows cases '980; 1020'
}

@test "a formula gives its stored value, and one without is not taken for a missing count" {
    two_days '<c><f>2+3</f><v>5</v></c>' '<c t="e"><f>NA()</f><v>#N/A</v></c>' | sheet S && workbook
    clean book.xlsx | shows cases '5; NA'
    two_days 5 '<c><f>B2+1</f><v/></c>' | sheet S && workbook
    refuses 1 "book.xlsx:3: new_cases is '#UNCOMPUTED'" cases-clean book.xlsx
    grep -q 'opening and saving' refusal.txt
}

@test "titles, empty rows and margins are passed over, and a line is a row" {
    { row 2 '' 'Cases by day'; row 5 '' date new_cases; row 6 '' @43891 5; row 9 '' @43892 many; } | sheet S B2:C2
    workbook
    refuses 1 "book.xlsx:9: new_cases is 'many'" cases-clean book.xlsx
    clean --na many book.xlsx | shows cases '5; NA'
}

@test "merged labels are repeated, and merged counts are not" {
    { row 1 region day new_cases; row 2 North 1 5; row 3 '' 2 ''; row 4 '' 3 7; } | sheet S A2:A4 C2:C3
    workbook
    clean book.xlsx | shows 'region cases' 'North 5; North NA; North 7'
    { row 1 year week new_cases; row 2 2020 10 7; row 3 '' 11 14; } | sheet S A2:A3 && workbook
    clean book.xlsx | holds 'cases == 2' 'date == "2020-03-15"'
}

@test "merged headings tell cases from deaths" {
    {
        row 1 'Fever, 2020'
        row 2 Date Cases '' Deaths ''
        row 3 '' North South North South
        row 4 @43891 5 6 0 1
    } | sheet S A1:E1 A2:A3 B2:C2 D2:E2
    workbook
    clean --daily book.xlsx | shows 'region cases' 'North 5; South 6'
}

@test "the only plausible sheet is taken, and several are listed" {
    { row 1 Updated @43900; row 2 Version 2; } | sheet Notes
    two_days 5 6 | sheet Cases
    two_days 1 1 | sheet .old && workbook
    clean book.xlsx | shows cases '5; 6'
    noted "read sheet 2 of 3, 'Cases'"
    row 1 About | sheet Notes
    two_days 5 6 | sheet 'New cases'
    two_days 1 2 | sheet 1 && workbook
    refuses 1 "sheets 2 'New cases', 3 '1'; .*--sheet" cases-clean book.xlsx
    clean --sheet 'new cases' book.xlsx | shows cases '5; 6'
    clean --sheet 2 book.xlsx | shows cases '5; 6'
    clean --sheet 1 book.xlsx | shows cases '1; 2'
    refuses 1 "no sheet '4' among 1 'Notes'" cases-clean --sheet 4 book.xlsx
}

@test "a zip archive gives its table, in any encoding, from a file or a pipe" {
    write_sample
    mkdir data __MACOSX
    iconv -f UTF-8 -t UTF-16 long.csv >data/cases.csv
    echo about | tee README.txt >__MACOSX/._cases.csv
    zip -qr in.zip README.txt data __MACOSX
    gives_sample in.zip
    zip -q - long.csv | gives_sample
    zip -q in.zip long.csv
    refuses 1 "files 2 'data/cases.csv', 3 'long.csv'; .*--sheet" cases-clean in.zip
    gives_sample --sheet cases.csv in.zip
    gives_sample --sheet 3 in.zip
}

@test "a workbook may lie in an archive" {
    two_days 5 6 | sheet A
    two_days 1 2 | sheet B && workbook
    zip -q in.zip book.xlsx
    clean --sheet B in.zip | shows cases '1; 2'
}

@test "schedules and covariates may be workbooks" {
    { row 1 date r; row 2 @43892 0.5; row 3 @43893 1.125; } | sheet Slow
    row 1 About | sheet Notes && workbook
    rt-simulate --r 1 --initial 9 --start 2020-03-01 --days 3 --schedule book.xlsx | shows r '1; 0.5; 1.125'
    series 30 '1 + r / 10 + (t * r * 7 % 5) / 50' a b c d e f | sed 1s/cases/median/ >panel.tsv
    lines region,size a,1.125 b,3 c,2 d,7 e,4 f,9 >sizes.csv
    { row 1 region size; row 2 a 1.125; row 3 b 3; row 4 c 2; row 5 d 7; row 6 e 4; row 7 f 9; } | sheet Sizes
    two_days 1 2 | sheet Other && workbook
    rt-regress --covariates sizes.csv --fixed size panel.tsv >expected.tsv
    rt-regress --covariates book.xlsx --sheet Sizes --fixed size panel.tsv | cmp - expected.tsv
}

@test "damaged archives and other documents are named" {
    head -c 3000 "$SAVED/openpyxl.xlsx" | refuses 1 'cut off or damaged' cases-clean
    write_sample
    zip -q0 in.zip long.csv
    LC_ALL=C sed s/12345/12346/ in.zip | refuses 1 'checksum is wrong' cases-clean
    zip -q -P secret locked.zip long.csv
    refuses 1 password cases-clean locked.zip
    mkdir META-INF && touch META-INF/manifest.xml && zip -qr in.ods META-INF
    refuses 1 'ods.*convert-to xlsx' cases-clean in.ods
    two_days 5 '<c><v>6</c>' | sheet S && workbook
    refuses 1 'not well-formed' cases-clean book.xlsx
    two_days 5 '<c t="s"><v>6</v></c>' | sheet S && workbook
    refuses 1 'book.xlsx:3: .*string that is not there' cases-clean book.xlsx
}

@test "no entity is expanded or loaded" {
    echo 7 >seven
    two_days 5 '<c><v>&e;</v></c>' | sheet S
    { echo "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '$PWD/seven'>]>"; cat parts/xl/1.xml; } >sheet.xml
    mv sheet.xml parts/xl/1.xml && workbook
    refuses 1 'has a DTD' cases-clean book.xlsx
}

# stating SIZE: in.zip, whose one file is now stated to unpack to that size, given as printf's bytes.
stating() {
    local length
    length=$(wc -c <in.zip)
    # The list of contents has 46 bytes and the name, and 22 bytes follow it.
    printf '%b' "$1" | dd of=in.zip bs=1 seek=$((length - 22 - 46 - 8 + 24)) conv=notrunc 2>/dev/null
}

@test "what is past a limit is refused, also under a memory cap" {
    local cap=200000
    [[ -z ${SANITIZED:-} ]] || cap=unlimited
    write_sample
    zip -qX in.zip long.csv
    stating '\0\0\0\x50'
    refuses 1 'unpacks to 1280 MiB.*limit of 1024 MiB' bash -c "ulimit -v $cap; cases-clean in.zip"
    stating '\x10\0\0\0'
    refuses 1 'cut off or damaged' cases-clean in.zip
    { row 1 '<c r="XFD1"><v>1</v></c>'; seq 2 9000 | sed 's|.*|<row><c><v>&</v></c></row>|'; } | sheet S && workbook
    refuses 1 'past the limit of 100000000 cells' bash -c "ulimit -v $cap; cases-clean book.xlsx"
}

@test "rt-simulate reads its schedule from the sheet that is named" {
    { row 1 day r; row 2 1 0.5; row 3 2 0.6; } | sheet Low
    { row 1 day r; row 2 1 1.5; row 3 2 1.6; } | sheet High && workbook
    rt-simulate --initial 9 --days 2 --schedule book.xlsx --sheet High | shows r '1.5; 1.6'
    refuses 1 '.*--sheet' rt-simulate --initial 9 --schedule book.xlsx
}

@test "a merged count that is stored as text is not repeated either" {
    { row 1 day new_cases; row 2 1 '<c t="str"><v>5</v></c>'; row 3 2 ''; row 4 3 7; } | sheet S B2:B3
    workbook
    clean book.xlsx | shows cases '5; NA; 7'
}

@test "without libzip a CSV file still reads, and a workbook's error names the library" {
    need_command readelf
    ! readelf -d "$(command -v cases-clean)" | grep -q libzip || skip 'libzip is linked in this build'
    library=$(grep -aom1 'libzip\.so[.0-9]*' "$(command -v cases-clean)")
    mkdir broken
    : >"broken/$library"
    printf 'date,new_cases\n2021-01-01,4\n2021-01-02,2\n' >counts.csv
    zip -q counts.zip counts.csv
    same "$(LD_LIBRARY_PATH=broken cases-clean counts.csv)" "$(cases-clean counts.zip)"
    refuses 1 "need $library .*install it" env LD_LIBRARY_PATH=broken cases-clean counts.zip
}

@test "a cell with two values has the one that its type names" {
    clean --daily "$ROOT/tests/tools/faults/v-and-is.xlsx" | shows cases '5; 9; 7; 12; 8; 15'
    {
        row 1 day cases
        row 2 1 '<c t="inlineStr"><v>0</v><is><r><t>1</t></r><r><t>2</t></r></is></c>'
        row 3 2 '<c t="inlineStr"><is><t>7</t></is><v>0</v></c>'
        row 4 3 '<c><v>5</v><is><t>five</t></is></c>'
        row 5 4 '<c t="inlineStr"><v>6</v></c>'
    } | sheet one
    workbook
    clean --daily book.xlsx | shows cases '12; 7; 5; 6'
}

@test "escapes stand for any character" {
    clean --daily "$ROOT/tests/tools/faults/escape.xlsx" | holds 'region == "Zürich–A"'
    { row 1 day region cases && row 2 1 a_xD83D__xDE00__x005F_x0041__xD800_ 5; } | sheet one
    workbook
    clean --daily book.xlsx | shows region 'a😀_x0041__xD800_'
}

@test "Thai date formats, absent shared strings and paths that go up a folder are read" {
    for name in thai nosst dotdot; do
        clean --daily "$ROOT/tests/tools/faults/$name.xlsx" | sed -n 1,3p | shows 'date cases' '2024-01-01 5; 2024-01-02 9'
    done
}
