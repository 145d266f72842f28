# The page's scripts share one scope, and run in this order.
PAGE := common/report/page
PAGE_SCRIPTS := $(addprefix $(PAGE)/,data.js format.js dom.js ticks.js frame.js chart.js \
	overview.js history.js simulator.js main.js)

$(BUILD)/generated/report-template.inc: $(PAGE)/page.html
	@$(EMBED)
$(BUILD)/generated/report-style.inc: $(PAGE)/page.css
	@$(EMBED)
$(BUILD)/generated/report-script.inc: $(PAGE_SCRIPTS)
	@$(EMBED)

$(BUILD)/objects/common/report/page.o: \
	$(patsubst %,$(BUILD)/generated/report-%.inc,template style script)

DEMO := $(BUILD)/demo
.PHONY: demo images

$(DEMO)/summary.tsv: examples/data/sample.csv $(PROGRAMS)
	@mkdir -p $(@D)
	@echo "Estimating Rt from $<, which is simulated"
	@export $(WITH_TOOLS); cases-clean $< | cases-repair | rt-likelihood --model robust | \
		rt-posterior --method walk | rt-summarize > $@

$(DEMO)/rt.svg: $(DEMO)/summary.tsv
	@$(BIN)/rt-plot --quiet --title 'Rt in four simulated regions' $< > $@

$(DEMO)/report.html: $(DEMO)/summary.tsv
	@$(BIN)/rt-report --title 'Rt and outlook in four simulated regions' $< > $@

demo: $(DEMO)/rt.svg $(DEMO)/report.html ## estimate Rt from the sample; leave a plot and a report
	@awk -f common/report/latest.awk $(DEMO)/summary.tsv
	@printf '%-11s %s\n' Estimates: $(DEMO)/summary.tsv Plot: $(DEMO)/rt.svg \
		Report: '$(DEMO)/report.html (open it in a browser)'

images: $(DEMO)/rt.svg ## draw the pictures in docs/images again
	cp $< docs/images/rt.svg
