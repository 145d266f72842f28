#!/usr/bin/env bats
# A laboratory's tables: which column is the signal, sites, non-detects, logarithms and replicates.
load ../helpers
load cases-clean

FAULTS=$ROOT/tests/tools/faults

estimate() {
    rt-estimate --quiet --generation-interval gamma:5,2.5 "$@"
}

# rows HEADER COUNT EXPRESSIONS: a CSV file of awk expressions in t, from 0. noise(sd) is a
# log-normal factor, which is the same on every system.
rows() {
    awk -v OFS=, "
        function noise(sd, sum, i) {
            for (i = 0; i < 12; i++) sum += (seed = (seed * 16807) % 2147483647) / 2147483647
            return exp(sd * (sum - 6))
        }
        BEGIN { seed = 4711; print \"$1\"; for (t = 0; t < $2; t++) print $3 }"
}

# two_plants COLUMN FIRST SECOND: one rises and one falls, and they are sampled three days apart.
two_plants() {
    rows "$1,day,concentration" 24 "(t % 2 ? \"$3\" : \"$2\"), int(3.5 * t), (t % 2 ? 9000 * exp(-t / 6) : 300 * exp(t / 6)) * noise(0.3)"
}

regions() {
    same "$(pick region | uniq | paste -sd '|')" "$1"
}

# measured EXPECTED: the values of the days that have one, each with * if it is flagged below-limit.
measured() {
    same "$(pick cases flags | awk '$1 != "NA" { print $1 ($2 ~ /below-limit/ ? "*" : "") }' | xargs)" "$1"
}

@test "samples after leading zeros all reach the model" {
    estimate --rates "$FAULTS/samples-held.csv" >out
    same "$(pick cases <out | grep -vc NA)" 46
    holds 'near(median, 0.75, 0.2)' 'date == "2024-11-11"' <out
}

@test "plants that are sampled on different days are regions, whatever their column is called" {
    for name in wwtp site plant Anlage unit; do
        sed "1s/wwtp/$name/" "$FAULTS/sites-merged.csv" | estimate --rates --latest >out
        regions 'Alder|Birch' <out
        holds 'near(median, region == "Alder" ? 1.25 : 0.8, 0.15)' <out
    done
    two_plants works Alder Birch | clean --rates | regions 'Alder|Birch'
    noted "'works' tells separate series apart"
    two_plants line 1-2 3-4 | clean --rates | regions '1-2|3-4'
    two_plants site 17 23 | clean --rates | regions '17|23'
    two_plants works_id 17 23 | clean --rates | regions '17|23'
    two_plants works Alder Birch | sed '1s/^/state,/; 2,$s/^/Ohio,/' | clean --rates | regions 'Alder, Ohio|Birch, Ohio'
}

@test "a second plant is found past the first rows, in another file, and among replicates" {
    rows works,day,concentration 1400 '(t < 700 ? "Alder" : "Birch"), 2 * (t % 700) + (t >= 700), (t < 700 ? 1 : 9) * noise(0.3)' >in.csv
    clean --rates in.csv | regions 'Alder|Birch'
    grep -v Birch in.csv >alder.csv
    grep -v Alder in.csv >birch.csv
    clean --rates alder.csv birch.csv | regions 'Alder|Birch'
    rows works,day,concentration 60 '(t % 4 < 2 ? "Alder" : "Birch"), int(t / 4), (t % 4 < 2 ? 1 : 9) * noise(0.3)' |
        clean --rates --duplicates mean | regions 'Alder|Birch'
}

@test "so is a plant that joins for the last weeks" {
    rows works,day,concentration 300 '(t > 280 && t % 2 ? "Birch" : "Alder"), 3 * t, (t > 280 && t % 2 ? 20 : 1) * noise(0.3)' |
        clean --rates | regions 'Alder|Birch'
}

@test "hospitals that report counts on different weekdays are regions too" {
    rows clinic,day,new_cases 24 '(t % 2 ? "East" : "West"), int(3.5 * t), int((t % 2 ? 40 : 400) * noise(0.1))' | clean >out
    regions 'East|West' <out
    holds 'span == 0 || span == 7' <out
}

@test "where the user has named the regions, separate series get a warning" {
    two_plants works Alder Birch | clean --rates --region-column none | regions all
    noted "warning: .*'Alder', 'Birch' in 'works' are read as one series, though their values differ"
    two_plants works 17 23 | clean --rates --cases-column concentration | regions all
    noted "warning: .*'17', '23' in 'works'"
}

@test "a column that only describes the rows makes no regions, and is named" {
    rows analyst,day,concentration 40 '(t % 2 ? "Ann" : "Bob"), 3 * t, exp(t / 9) * noise(0.4)' | clean --rates | regions all
    noted "rows with 'Bob', 'Ann' in 'analyst' are read as one series;"
    rows day,concentration,stufe 60 '3 * t, (x = noise(1)), (x > 1 ? "hoch" : "tief")' | clean --rates | regions all
    noted "'stufe' are read as one series"
    rows day,new_cases,typ 70 't, (t % 7 > 4 ? 20 : 100) + t % 3, (t % 7 > 4 ? "frei" : "Werktag")' | clean | regions all
    rows day,new_cases,definition 40 '7 * t, (t % 2 ? 20 : 100) + t % 3, (t % 2 ? "confirmed" : "suspected")' | clean | regions all
    noted "warning: .*'definition' are read as one series"
    rows day,concentration,assay 40 '3 * t, noise(0.3), (t < 20 ? "old" : "new")' | clean --rates | regions all
}

@test "a unit that changes within a region gets a warning" {
    rows day,concentration,units 20 't, noise(0.3), (t < 9 ? "gc/L" : "gc/g")' | clean --rates | regions all
    noted "warning: .*unit changes, among 'gc/L', 'gc/g'"
}

@test "figures that describe the samples are neither the signal nor regions" {
    estimate --rates --latest "$FAULTS/coverage-as-measure.csv" | holds 'near(median, 1.25, 0.1)'
    estimate --rates --latest "$FAULTS/side-columns-as-regions.csv" >out
    holds 'region == "all" && near(median, 1.3, 0.15)' <out
    rows day,flow_rate,n_sites,pop_share,qc,signal_x 9 't, 50 + t, 9 - t, t / 9, t % 2, 100 + t % 4' | clean --rates |
        holds 'region == "all" && cases == 100 + date % 4'
}

@test "where several columns could be the signal, it asks" {
    for header in share_x,wert concentration,pmmov_conc viral_load,vorhersage value,reporting_rate cases,sars_n1 n,wert,dichte; do
        rows "day,$header" 9 "t, 1.5 + t % 3, 70 - t % 2$([[ $header == n,* ]] && echo ', t % 4 + 0.5')" >in.csv
        refuses 1 "in.csv:1: it is not clear which column holds the values, among .*'${header##*,}'" cases-clean --rates in.csv
    done
    refuses 1 "not clear which column holds the values, among 'coverage_percent'" \
        cases-clean --rates <(cut -d, -f1,2 "$FAULTS/coverage-as-measure.csv")
    for header in sample_date,signal,threshold,censored Datum,Wert,Nachweis,Flag; do
        refuses 1 'not clear which column.*--wide' cases-clean --rates <(sed "1s/.*/$header/" "$FAULTS/side-columns-as-regions.csv")
    done
    rows sample_date,Alder,Birch 9 '"2024-01-1" t, 5.5 + t % 2, 7.5 + t % 3' | clean --rates | regions 'Alder|Birch'
    rows day,cases,tests,value,weekly_rate 9 't, t % 3 + 9, t + 50, t % 3 + 9, t % 3 / 8' | clean --rates | holds 'cases < 1'
    rows day,CT,NY,SD 9 't, t % 2 + 0.5, t % 3 + 0.5, t % 4 + 0.5' | clean --rates | regions 'CT|NY|SD'
}

@test "concentrations are not read as counts" {
    refuses 1 ":1: 'concentration' sounds like measurements of samples.*--rates" cases-clean "$FAULTS/samples-held.csv"
    clean --daily --cases-column concentration "$FAULTS/samples-held.csv" >out
    noted "'concentration' sounds like rates"
}

@test "samples that rise all the way are not asked about as running totals" {
    rows day,concentration 40 't, total += int(50 * noise(0.5))' | clean --rates | holds 'cases > 1500' 'date == 39'
}

@test "logarithms and PCR cycles are refused until their scale is given" {
    refuses 1 "log-scale.csv:1: 'log10_conc' sounds like logarithms; give --log-scale 10" estimate --rates "$FAULTS/log-scale.csv"
    estimate --log-scale 10 --latest "$FAULTS/log-scale.csv" | holds 'near(median, 1.3, 0.15)'
    refuses 1 'give --log-scale 10' cases-clean --rates <(lines day,log10conc 1,2.5 2,3.5)
    refuses 1 'give --log-scale ct' cases-clean --rates <(lines day,cycle_threshold 1,32.5 2,31.5)
    refuses 1 'give --log-scale e' cases-clean --rates <(lines day,ln_copies 1,2.5 2,3.5)
    refuses 1 'give --log-scale ct' cases-clean --rates <(lines day,Ct 1,32.5 2,31.5)
    refuses 1 ":3: 'log10 copies/l' sounds like" cases-clean --rates <(lines day,conc,units 1,900,copies/l '2,3.5,log10 copies/l')
    lines day,visit_ct 1,25 2,35 | clean --daily | measured '25 35'
    lines 'day,Log Cabin,CT' 1,25,3 | clean --daily | measured '3 25'
    lines day,log_book 1,25 2,35 | clean --rates --log-scale none | measured '25 35'
    lines day,x 1,-1.5 2,-1.1 3,0.2 | clean --rates >out
    noted 'warning: many values are negative.*--log-scale'
}

@test "each scale gives amounts, with its own way to write a non-detect" {
    lines day,x 1,2 2,-1 3,3.000 '4,<2' 5,ND 6, | clean --log-scale 10 | measured '100 0.1 1000 50* 0*'
    lines day,x 1,0 2,1 | clean --log-scale e | measured '1 2.718281828'
    lines day,x 1,3 2,1 | clean --log-scale 2 | measured '8 2'
    lines day,x 1,30 2,31 3,Undetermined '4,>38' 5,0 6,45 '7,No Ct' 8,39 | clean --log-scale ct | measured '1024 512 0* 2* 0* 0* 0* 2'
    refuses 1 ':3: 5000 is too large for a logarithm' cases-clean --log-scale 10 <(lines day,x 1,5 2,5000)
    refuses 2 'a stream already' cases-clean --log-scale 10 <(tsv 'region date cases span' 'a 1 5 1')
}

@test "a tiny number stands for a non-detect" {
    estimate --rates "$FAULTS/tiny-floor.csv" >out
    holds 'cases == 0 && has("below-limit")' 'date == "2024-01-25"' <out
    holds 'near(median, 1.2, 0.25)' 'date >= "2024-02-20" && date <= "2024-03-15"' <out
    holds 'median == "NA" || median < 3' <out
    for tiny in 1e-9 0.001 1; do
        lines site,day,x "a,1,$tiny" a,2,800 "a,3,$tiny" a,4,900 a,5,2000 "b,1,$tiny" "b,2,$tiny" | clean --rates |
            measured '0* 800 0* 900 2000 0* 0*'
    done
    lines day,x 1,3e-17 2,800 3,7e-18 4,900 5,2000 | clean --rates | measured '0* 800 0* 900 2000'
}

@test "small values that are real stay" {
    lines day,x 1,0.1 2,0.1 3,0.2 4,3 5,40 6,500 | clean --rates | measured '0.1 0.1 0.2 3 40 500'
    lines day,x 1,2e-9 2,3e-9 3,2e-9 4,5e-9 5,1e-3 | clean --rates | measured '2e-09 3e-09 2e-09 5e-09 0.001'
    lines site,day,x a,1,1e-6 a,2,2e-6 b,1,700 b,2,800 b,3,900 | clean --rates | measured '1e-06 2e-06 700 800 900'
}

@test "a column of limits tells the non-detects" {
    clean --rates --cases-column concentration "$FAULTS/limit-in-column.csv" >found
    holds '!!has("below-limit") == (cases == 7000)' <found
    estimate found | holds 'near(median, 0.85, 0.15)' 'date == "2024-03-17"'
    cut -d, -f1-3 "$FAULTS/limit-in-column.csv" | sed 1s/lod/grenze/ | clean --limit-column grenze | cmp - found
    lines day,x,LoD 1,500,100 2,0,100 3,ND,200 4,100,100 5,70.7,100 6,80,100 7,,100 8,300, '9,<40,100' >in.csv
    clean --rates in.csv | measured '500 50* 100* 50* 50* 80 300 20*'
    clean --limit-column LoD in.csv | measured '500 50* 100* 50* 50* 50* 300 20*'
    refuses 1 ":2: lod is 'high', not a number" cases-clean --limit-column lod <(lines day,x,lod 1,5,high)
    lines day,x,lod 1,3,2 2,1,2 | clean --log-scale 10 --limit-column lod | measured '1000 50*'
}

@test "limits in another unit are not used unasked" {
    lines day,x,lod 1,0.002,1100 2,0,1100 3,0.004,1100 >in.csv
    clean --rates in.csv | measured '0.002 0 0.004'
    noted "the limits in 'lod' are far from the values"
    clean --limit-column lod in.csv >out
    noted 'warning: .*same unit'
}

@test "a column of verdicts tells them too" {
    lines day,x,below_lod 1,500,FALSE 2,50,TRUE 3,700,FALSE | clean --rates | measured '500 50* 700'
    lines day,x,detected 1,500,yes 2,,no 3,700,yes | clean --rates | measured '500 0* 700'
    lines day,qualifier,x 1,,500 '2,<,100' 3,,700 | clean --rates | measured '500 50* 700'
    lines day,x,Result 1,500,Detected '2,0,Not detected' 3,700,Detected | clean --rates | measured '500 0* 700'
    lines day,x,detected 1,500,yes 2,,no 3,,yes 4,,yes | clean --rates | measured 500
    lines day,x,state 1,500,ND 2,600,ND | clean --rates --region-column none --cases-column x | measured '500 600'
}

@test "replicates are averaged on request, and a missing one never replaces a value" {
    refuses 1 'replicates.csv:6: .*there; give --duplicates mean' cases-clean --rates "$FAULTS/replicates.csv"
    clean --rates --duplicates mean "$FAULTS/replicates.csv" >out
    holds 'cases == (60044 + 120088) / 2 && has("duplicate")' 'date == "2024-01-10"' <out
    holds 'cases == 52026' 'date == "2024-01-22"' <out
    clean --rates --duplicates last "$FAULTS/replicates.csv" | holds 'cases == 52026' 'date == "2024-01-22"'
    lines day,x 1, 1,10 1, 1,20 1,60 '2,<10' '2,<30' '3,<10' 3,95 | clean --rates --duplicates mean | measured '30 10* 50'
    lines day,seen,x 1,2,10 1,2, 1,2,20 1,2,60 >in.csv
    clean --rates --as-of-column seen --duplicates mean in.csv | shows cases 30
    head -3 in.csv | clean --rates --as-of-column seen --duplicates last | shows cases 10
}

@test "a value that is dated or named by its week is the week's level" {
    clean --rates "$FAULTS/week-as-sample.csv" | holds 'span == 7 && near(7 * cases, 296755, 0.01)' 'date == "2024-01-07"'
    lines week_start,copies 2024-01-01,70 2024-01-15,140 2024-01-29,7 | clean --rates |
        holds 'cases == (date <= "2024-01-07" ? 10 : "NA")' 'date <= "2024-01-14"'
    lines period_end,copies 2024-01-07,70 2024-01-14,70 2024-01-21,70 | clean --rates | holds 'cases == 10'
    lines date,weekly_mean_conc 2024-01-07,70 2024-01-14,70 | clean --rates | holds 'cases == 10'
    clean --rates --gaps missing "$FAULTS/week-as-sample.csv" | holds 'span == 1'
}

@test "a label on a short series seldom makes regions by chance" {
    rows state,analyst,day,concentration 1200 'int(t / 12), (t % 2 ? "Ann" : "Bob"), 3 * (t % 12), noise(0.4)' | sed 1d >all.csv
    for first in $(seq 1 12 480); do
        { echo analyst,day,concentration && sed -n "$first,$((first + 11))p" all.csv | cut -d, -f2-; } | clean --rates | regions all
    done
    rows works,day,concentration 12 '(t % 2 ? "Alder" : "Birch"), 3 * t, (t % 2 ? 20 : 1) * noise(0.3)' | clean --rates | regions 'Alder|Birch'
}

@test "nor do the sources of one running total, or labels for the days of a whole series" {
    rows day,total_cases,source 20 'int(2.5 * t), int(100 * 1.2 ^ t), (t % 2 ? "press" : "bulletin")' | clean | regions all
    rows day,rate,surgeries 70 't, (t % 7 > 4 ? 0.3 : 1) * noise(0.3), (t % 7 > 4 ? "shut" : "working")' | clean --rates | regions all
    noted "warning: .*'surgeries' are read as one series"
}

@test "a region among many stays one, whatever its name or however few its cases" {
    rows day,Ulm,Hof,Rain,Kiel,Jena,Gera 9 't, t % 2 + 2, t % 3 + 2, t % 4 + 2, t % 5, t % 6, t % 7' >in.csv
    clean --rates in.csv | regions 'Gera|Hof|Jena|Kiel|Rain|Ulm'
    sed 1s/Rain/Lod/ in.csv | clean --rates | regions 'Gera|Hof|Jena|Kiel|Lod|Ulm'
    sed 1s/Rain/Load/ in.csv | clean --daily | regions 'Gera|Hof|Jena|Kiel|Load|Ulm'
    rows day,ulm,hof,zell,kiel,jena,gera 9 't, t % 2 + 2, t % 3 + 2, t % 2, t % 5, t % 6, t % 7' >in.csv
    clean --rates in.csv | regions 'gera|hof|jena|kiel|ulm|zell'
    cut -d, -f1-4 in.csv | clean --rates --wide | regions 'hof|ulm|zell'
    rows sample_date,plant_a,plant_b 9 '"2024-01-1" t, 5.5 + t % 2, 7.5 + t % 3' | clean --rates | regions 'plant_a|plant_b'
}

@test "replicates and controls are no regions, and a normalised signal is no side figure" {
    for header in rep1,rep2 Influenza,PMMoV flow_normalised,pmmov_conc population_weighted_mean,pct_detect; do
        refuses 1 'not clear which column' cases-clean --rates <(rows "day,$header" 9 't, 1.5 + t % 3, 70.5 - t % 2')
    done
    rows day,caudal,carga_viral 9 't, 70.5 - t % 2, 1.5 + t % 3' | clean --rates | holds 'region == "all" && cases < 4'
}

@test "numbers of weeks and remarks are no rivals to a rate" {
    lines date,mmwr_week,rate 2024-01-05,1,2.5 2024-01-06,1,3.5 2024-01-07,2,1.5 | clean --rates | measured '2.5 3.5 1.5'
    lines day,rate,flag 1,2.5, 2,0,ND 3,1.5, | clean --rates | measured '2.5 0* 1.5'
}

@test "logarithms are known in names that are run together, and by a column of scales" {
    for name in logcopies lnconc ctvalue Cp; do
        refuses 1 'give --log-scale' cases-clean --rates <(lines "day,$name" 1,2.5 2,3.5)
    done
    refuses 1 ":2: 'log10' sounds like" cases-clean --rates <(lines day,value,scale 1,2.5,log10 2,3.5,log10)
}

@test "a measurement is not made a non-detect by a verdict on something else, or by lying just over its limit" {
    lines day,conc,variant_detected 1,500,no 2,640,no 3,700,no 4,900,yes | clean --rates | measured '500 640 700 900'
    noted "'variant_detected' .*about something else"
    lines day,conc,detected 1,50,no 2,50,no 3,50,no 4,900,yes | clean --rates | measured '50* 50* 50* 900'
    lines day,conc,lod 1,1015,1000 2,1000,1000 3,3000,1000 | clean --rates | measured '1015 500* 3000'
}

@test "another measure that goes with the signal is not suspected of naming sites" {
    rows day,rate,beds 200 't, (x = exp(sin(t / 20)) * noise(0.2)), int(2 * x * noise(0.1))' | clean --rates --cases-column rate | regions all
    same "$(grep -c warning notes.txt)" 0
}
