# Invents counties whose R follows the county model, and writes into `folder`:
#   counties.tsv   what is fixed in each county
#   daily.tsv      tests per 1,000 people, and 1 under distancing
#   start.tsv      each county's first cases, and
#   schedule.tsv   its R on each day, both for rt-simulate
#   truth.tsv      the effects that were put in, keyed like rt-regress's table

# Each awk has a rand() of its own, so this is Park and Miller's.
function uniform(low, high) {
    state = state * 48271 % 2147483647
    return low + (high - low) * state / 2147483647
}

function normal(sd,    radius) {
    radius = sqrt(-2 * log(uniform(0, 1)))
    return sd * radius * cos(uniform(0, 6.283185307))
}

# Both lag curves fade to nothing over three weeks, and add up to 1.
function fading(lag) {
    return (21 - lag) ^ 2 / 3311
}

function covariate(name, low, high, effect) {
    names[++covariates] = name
    lows[name] = low
    highs[name] = high
    effects[name] = effect
    print "fixed", name, "NA", effect > truth
}

# Writes the county's row, and returns its R before any testing or distancing.
function invent_county(region,    row, r, i, name, value) {
    row = region
    r = 1.25 + normal(0.03)
    for (i = 1; i <= covariates; i++) {
        name = names[i]
        value = sprintf("%.1f", uniform(lows[name], highs[name]))
        row = row OFS value
        r += effects[name] * (value - (lows[name] + highs[name]) / 2)
    }
    print row > fixed
    return r
}

function invent_days(region, base,    begins, ends, capacity, surge, noise, day, lag, r) {
    begins = uniform(25, 45)
    ends = begins + uniform(40, 70)
    capacity = uniform(1, 5)
    for (day = 1; day <= days; day++) {
        surge = 0.9 * surge + normal(0.15)
        tests[day] = sprintf("%.2f", capacity * day / days * exp(surge))
        distancing[day] = (day >= begins && day < ends)
        noise = 0.8 * noise + normal(0.02)
        r = base + noise
        for (lag = 0; lag < 21 && lag < day; lag++)
            r += fading(lag) * (per_test * tests[day - lag] + per_order * distancing[day - lag])
        print region, day, tests[day], distancing[day] > daily
        print region, day, (r > 0 ? r : 0) > schedule
    }
}

BEGIN {
    OFS = "\t"
    state = 20200301
    days = 140
    per_test = -0.04
    per_order = -0.35
    fixed = folder "/counties.tsv"
    daily = folder "/daily.tsv"
    start = folder "/start.tsv"
    schedule = folder "/schedule.tsv"
    truth = folder "/truth.tsv"

    print "kind", "term", "at", "truth" > truth
    print "cumulative", "tests", 28, per_test > truth
    print "cumulative", "distancing", 28, per_order > truth
    covariate("density", 20, 2000, 0.00005)
    covariate("adherence", 40, 100, -0.0015)
    covariate("essential", 25, 55, 0.002)
    covariate("poverty", 5, 25, 0.003)
    covariate("college", 15, 55, -0.001)
    covariate("icu_beds", 5, 45, 0)

    header = "region"
    for (i = 1; i <= covariates; i++)
        header = header OFS names[i]
    print header > fixed
    print "region", "date", "tests", "distancing" > daily
    print "region", "date", "cases", "median" > start
    print "region", "date", "r" > schedule
    for (county = 1; county <= 80; county++) {
        region = sprintf("sim-%02d", county)
        base = invent_county(region)
        print region, 0, int(uniform(40, 120)), base > start
        invent_days(region, base)
    }
}
