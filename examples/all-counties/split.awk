# awk -v folder=FOLDER -v size=REGIONS -f split.awk STREAM
# Cuts a stream into FOLDER/1.tsv, FOLDER/2.tsv, ..., each with the header and that many whole
# regions, and prints their names in order.

BEGIN {
    FS = "\t"
    if (size !~ /^[1-9][0-9]*$/) {
        print "split.awk: a part cannot have '" size "' regions; give a whole number from 1" > "/dev/stderr"
        exit 2
    }
}

NR == 1 {
    header = $0
    for (i = 1; i <= NF; i++) column[$i] = i
    next
}

# Joining "" makes the names text: as numbers, 01001 would equal 1001.
$column["region"] "" != region {
    region = $column["region"] ""
    if (regions++ % size == 0) {
        if (part) close(part)
        part = folder "/" (++parts) ".tsv"
        print part
        print header > part
    }
}

{ print > part }
