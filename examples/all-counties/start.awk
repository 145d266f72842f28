# Where rt-simulate starts each invented county: at 1 to 1,000 cases a day, with R from 0.85 to 1.15.
BEGIN {
    OFS = "\t"
    print "region", "date", "cases", "median"
    for (i = 1; i <= counties; i++)
        print sprintf("sim-%04d", i), "2021-01-03", 10 ^ (i % 7 / 2), 0.85 + 0.03 * (i % 11)
}
