#!/usr/bin/env bats
# Today's files, a workbook and whole web pages give the regions and counts that pandas finds.
load ../helpers

need_pandas() {
    need_shared
    "${PYTHON:-python3}" -c 'import pandas, lxml, openpyxl' 2>/dev/null || skip "pandas is not installed"
}

# agrees SOURCE FILE
agrees() {
    "$PYTHON" "$ROOT/tests/reference/pandas_agrees.py" "$@"
}

@test "Wikipedia's pages give their regions, and only those" {
    need_pandas
    while read -r country table flags; do
        page=$SHARED/data/wikipedia/pages/$country.html.gz
        # shellcheck disable=SC2086 # the flags are meant to be split
        cases-scrape --quiet --table "$table" "$page" | cases-clean --quiet --negative keep $flags |
            agrees "$country" "$page"
    done <<'END'
argentina 1 --year 2020
france 2
india 6
japan 2 --brackets count
peru 7 --year 2020
russia 1 --year 2020
END
}

@test "surveillance files, an archive and a workbook give their counts" {
    need_pandas
    while read -r source file flags; do
        # shellcheck disable=SC2086 # the flags are meant to be split
        cases-clean --quiet $flags "$SHARED/data/agencies/$file" | agrees "$source" "$SHARED/data/agencies/$file"
    done <<'END'
sweden se_Folkhalsomyndigheten_Covid19.xlsx --sheet 1
dengue opendengue_National_extract_V1_3.zip
measles jhu_measles_county_all_updates.csv --missing zero --gaps missing
ukhsa ukhsa-chart-download_rate.csv --rates
flusight flusight_target-ed-visits-prop.csv.gz --rates
rki de_rki_IfSG_Influenzafaelle.tsv.gz --where Altersgruppe=00+
END
}

@test "wastewater and surveillance files keep every value, through cases-repair too" {
    need_pandas
    while read -r source file flags; do
        xargs cases-clean --quiet --rates "$SHARED/data/$file" <<<"$flags" | cases-repair --quiet |
            "$PYTHON" "$ROOT/tests/reference/samples_agree.py" "$source" "$SHARED/data/$file"
    done <<'END'
amelag wastewater/amelag.tsv.gz --cases-column viruslast --where typ=SARS-CoV-2
eawag wastewater/eawag.csv.gz --region-column wwtp,Target --duplicates mean
nwss wastewater/nwss-flu-a-ny.csv.gz --region-column site --cases-column pcr_target_avg_conc
nz wastewater/nz-samples.csv.gz --cases-column sars_gcl
nz-weeks wastewater/nz.xlsx --sheet ww_site
rivm wastewater/rivm-national.json.gz
nssp surveillance/nssp_hsa.tsv.gz --region-column hsa_nci_id,state --cases-column flu
nwss-states surveillance/nwss_state.tsv.gz --region-column state,pathogen
flusurv surveillance/flusurv-net.csv.gz --date-format mmwr --cases-column 'WEEKLY RATE' --where 'AGE CATEGORY=Overall' --where 'SEX CATEGORY=Overall' --where 'RACE CATEGORY=Overall' --where 'VIRUS TYPE CATEGORY=Overall'
END
}
