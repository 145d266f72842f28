.PHONY: sample

SAMPLE_FOLDER ?= examples/data
SIMULATE_SAMPLE = $(BIN)/rt-simulate examples/data/start.tsv --quiet --days 200 \
	--schedule examples/data/schedule.tsv --gradual --runs 1 --seed 1 --dispersion 2 \
	--weekdays 0.85,1.1,1.2,1.15,1.1,0.9,0.7 --scatter 0.08

sample: $(BIN)/rt-simulate ## simulate examples/data/sample.csv and truth.tsv again
	@$(SIMULATE_SAMPLE) | awk -F '\t' -v folder="$(SAMPLE_FOLDER)" -f common/simulate/sample.awk
