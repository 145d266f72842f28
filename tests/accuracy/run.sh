#!/usr/bin/env bash
# run.sh FAMILY SEED DIR METHOD...: simulates epidemics into DIR, and prints each method's scores.
# FAMILY is a script beside this one. The tools must be on PATH, and PYTHON must have numpy.
set -euo pipefail
here=$(dirname "$0")
family=$1 seed=$2 folder=$3
shift 3
[[ $family == artefacts || $family == levels || $family == pooled_endings ]] && level=0.95 || level=0.9

mean_of() {
    awk 'NR > 1 { mean += $1 * $2 } END { print mean }' "$1"
}

likelihoods() {
    cases-repair --quiet | rt-likelihood --quiet --model robust --generation-interval "$1"
}

# robust INTERVAL FLAG...
robust() {
    likelihoods "$1" | rt-posterior --method walk "${@:2}" | rt-summarize --level "$level"
}

# shift_back DAYS: gives each day the estimate of that much later, or else the last.
shift_back() {
    awk -F '\t' -v OFS='\t' -v days="$1" '
        function flush(    i, later) {
            for (i = 1; i <= rows; i++) {
                later = int(i + days + 0.5)
                $0 = row[later < rows ? later : rows]
                $2 = date[i]
                print
            }
            rows = 0
        }
        NR == 1 { print; next }
        $1 != region { region = $1; held = $0; flush(); $0 = held }
        { row[++rows] = $0; date[rows] = $2 }
        END { flush() }'
}

# estimate METHOD TASK_FOLDER full|realtime
estimate() {
    local interval=$2/interval.tsv counts=$2/$3.tsv mean
    if [[ $1 == epiestim ]]; then
        TZ=UTC Rscript "$here/epiestim.R" "$3" "$interval" "$counts"
        return
    fi
    mean=$(mean_of "$interval")
    cases-clean --quiet --daily "$counts" | case $1 in
    classic)
        cases-smooth | rt-likelihood --quiet --serial-interval "$mean" | rt-posterior | rt-summarize --level "$level"
        ;;
    cori)
        rt-likelihood --quiet --model renewal --generation-interval "file:$interval" |
            rt-posterior --prior gamma:5,5 | rt-summarize --level "$level" --interval equal
        ;;
    robust) robust "file:$interval" ;;
    latent) robust "file:$interval" --latent ;;
    pooled) likelihoods "file:$interval" | rt-pool --quiet --pool parent | rt-summarize --level "$level" ;;
    unsure) robust "$(<"$2/form.txt")" ;;
    delay) robust "file:$interval" --delay "file:$2/delay.tsv" ;;
    shift) robust "file:$interval" | shift_back "$(mean_of "$2/delay.tsv")" ;;
    esac
}

"$PYTHON" -B "$here/$family.py" "$seed" "$folder"
for method in "$@"; do
    for task in "$folder"/*/; do
        [[ ! -f $task/full.tsv ]] || estimate "$method" "$task" full >"$task/$method-full.out"
        estimate "$method" "$task" realtime >"$task/$method-realtime.out"
    done
    "$PYTHON" -B "$here/score.py" "$level" "$folder/truth.tsv" "$folder"/*/"$method"-*.out |
        awk -v method="$method" '{ print (NR == 1 ? "method" : method) "\t" $0 }'
done | awk 'NR == 1 || $1 != "method"'
