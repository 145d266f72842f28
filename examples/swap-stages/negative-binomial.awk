# A likelihood of one's own: the day's count is negative binomial, with mean R times the infection
# pressure. It reads the pressure from the exposure that rt-likelihood --model renewal writes, and
# writes model table: the log-likelihood, up to a constant, at R = r_min, r_min + r_step, ...

BEGIN {
    FS = OFS = "\t"
    SIZE = 30 # large counts scatter by 1 / sqrt(SIZE), or 18%
    R_STEP = 0.05
    POINTS = 200
}

NR == 1 {
    for (i = 1; i <= NF; i++) column[$i] = i
    print $0, "r_min", "r_step", "loglik"
    next
}

{
    cases = $column["cases"]
    pressure = $column["exposure"]
    $column["model"] = "table"
    if (cases == "NA" || pressure == "NA" || pressure == 0) {
        print $0, "NA", "NA", "NA"
        next
    }
    if ("imported" in column) cases -= $column["imported"]
    printf "%s\t%s\t%s", $0, R_STEP, R_STEP
    for (i = 1; i <= POINTS; i++) {
        mean = i * R_STEP * pressure
        printf "%s%.5f", i == 1 ? "\t" : ",", cases * log(mean) - (cases + SIZE) * log(mean + SIZE)
    }
    print ""
}
