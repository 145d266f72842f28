# The county study, from counts to coefficients. See README.md.

# Daily counts, in any form that cases-clean reads, and the flags that it needs for them.
COUNTS ?= $(SIMULATED)/counts.tsv
CLEAN_FLAGS ?= --daily
# Covariates by county and day, and by county.
DAILY ?= $(if $(filter $(SIMULATED)/%,$(COUNTS)),$(SIMULATED)/daily.tsv,$(COUNTS))
COUNTIES ?= $(SIMULATED)/counties.tsv

LAGGED ?= tests,distancing
FIXED ?= density,adherence,essential,poverty,college,icu_beds
MAX_LAG ?= 28
FIT ?= reml

FILES := COUNTS DAILY COUNTIES
SETTINGS := CLEAN_FLAGS LAGGED FIXED MAX_LAG FIT
RESULTS := cases.tsv rt.tsv effects.tsv effects.svg fitted.tsv r0.tsv r0.svg \
	r0-effects.tsv r0-effects.svg
include ../common.mk

all: $(OUT)/effects.svg $(OUT)/r0.svg $(OUT)/r0-effects.svg

$(OUT)/cases.tsv: $(OUT)/settings.txt
	cases-clean $(CLEAN_FLAGS) -- "$$COUNTS" | cases-repair > $@

# A trailing window never sees later days, so no effect can appear before its cause.
$(OUT)/rt.tsv: $(OUT)/cases.tsv
	rt-likelihood --model renewal $< | rt-posterior --window 7 | rt-summarize > $@

$(OUT)/effects.tsv: $(OUT)/rt.tsv
	rt-regress $< --covariates "$$DAILY" --covariates "$$COUNTIES" \
		--lagged "$$LAGGED" --fixed "$$FIXED" --max-lag "$$MAX_LAG" --fit "$$FIT" \
		--omit-flags warmup,few-cases,edge --fitted $(OUT)/fitted.tsv > $@

$(OUT)/r0.tsv: $(OUT)/cases.tsv
	r0-estimate --quasi-poisson $< > $@

$(OUT)/r0-effects.tsv: $(OUT)/cases.tsv
	r0-estimate --method exponential $< | \
		rt-regress --response r0 --covariates "$$COUNTIES" --fixed "$$FIXED" > $@

$(OUT)/%.svg: $(OUT)/%.tsv
	rt-plot $< > $@

# rt-simulate adds the number of the run to each name, and sed takes it off again.
$(SIMULATED)/counts.tsv: simulate.awk
	@mkdir -p $(@D)
	awk -v folder=$(@D) -f $<
	rt-simulate --quiet $(@D)/start.tsv --schedule $(@D)/schedule.tsv --days 140 --runs 1 \
		--weekdays 0.9,1.1,1.2,1.1,1.1,0.9,0.7 | cut -f 1-3 | sed -E 's/^(sim-..)-1/\1/' > $@

$(SIMULATED)/daily.tsv $(SIMULATED)/counties.tsv: $(SIMULATED)/counts.tsv ;
