# awk -f align.awk FILE FILE: shows a TSV in columns. The first reading measures them.
BEGIN { FS = "\t" }

NR == FNR {
    for (i = 1; i <= NF; i++) if (length($i) > width[i]) width[i] = length($i)
    next
}

{
    for (i = 1; i < NF; i++) printf "%-" (width[i] + 2) "s", $i
    print $NF
}
