# Every county, in parts that run side by side under GNU parallel. See README.md.

# Counts in any form that cases-clean reads, and the flags that it needs for them.
COUNTS ?= $(SIMULATED)/$(COUNTIES)-counties.tsv
CLEAN_FLAGS ?=
GENERATION_INTERVAL ?= lognormal:4.7,2.9
# How many counties to simulate when COUNTS is not given.
COUNTIES ?= 3340
# Enough regions that starting a part's processes costs little beside its work.
REGIONS_PER_PART ?= 100
# For example --jobs 4. They cannot change the result, so they are not among the settings.
PARALLEL_FLAGS ?=

FILES := COUNTS
SETTINGS := CLEAN_FLAGS GENERATION_INTERVAL REGIONS_PER_PART
RESULTS := cases.tsv parts rt.tsv rt-one-process.tsv
include ../common.mk
.PHONY: compare

all: $(OUT)/rt.tsv

$(OUT)/cases.tsv: $(OUT)/settings.txt
	cases-clean $(CLEAN_FLAGS) -- "$$COUNTS" > $@

$(OUT)/parts/list: $(OUT)/cases.tsv split.awk
	@rm -rf $(@D) && mkdir $(@D)
	awk -v folder=$(@D) -v size="$$REGIONS_PER_PART" -f split.awk $< > $@

$(OUT)/rt.tsv: $(OUT)/parts/list estimate.sh
	parallel --keep-order --halt now,fail=1 $(PARALLEL_FLAGS) \
		./estimate.sh :::: $< ::: "$$GENERATION_INTERVAL" | \
		awk 'NR == 1 { header = $$0 } NR == 1 || $$0 != header' > $@

$(OUT)/rt-one-process.tsv: $(OUT)/cases.tsv estimate.sh
	./estimate.sh $< "$$GENERATION_INTERVAL" > $@

compare: $(OUT)/rt.tsv $(OUT)/rt-one-process.tsv
	cmp $^
	@echo "The parts give the same bytes as one process."

$(SIMULATED)/%-counties.tsv: start.awk
	@mkdir -p $(@D)
	awk -v counties=$* -f $< | \
		rt-simulate --quiet --days 90 --runs 1 --weekdays 0.9,1.1,1.2,1.1,1.1,0.9,0.7 | \
		cut -f 1-3 > $@
