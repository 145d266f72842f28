DEVELOPER_PACKAGES += python3-numpy r-cran-epiestim black flake8 mypy r-cran-lintr
.PHONY: accuracy lint-accuracy format-accuracy

SEED ?= 1
FAMILIES ?= surveillance seasons records outbreaks artefacts levels clusters steps spreading delayed unsure pooled pooled_endings
# The first Python that has numpy, or nothing.
PYTHON ?= $(shell for python in python3 /usr/bin/python3; do \
	$$python -c 'import numpy' 2> /dev/null && echo $$python && break; done)
HAS_EPIESTIM = $(shell Rscript -e 'library(EpiEstim)' > /dev/null 2>&1 && echo yes)

accuracy: all ## score the methods on simulated epidemics (SEED=1), beside EpiEstim if installed
	@[ -n "$(PYTHON)" ] || { echo "This needs python3-numpy; make setup-dev installs it." >&2; exit 1; }
	@peer=$(if $(HAS_EPIESTIM),epiestim); \
	[ -n "$$peer" ] || echo "EpiEstim (r-cran-epiestim) is not installed, and is left out."; \
	for family in $(FAMILIES); do \
		[ $$family = surveillance ] || [ $$family = outbreaks ] || peer=; \
		case $$family in delayed) methods='delay shift' ;; unsure) methods='unsure robust' ;; \
			pooled*) methods='pooled robust' ;; seasons | records) methods=robust ;; \
			*) methods='robust latent cori classic' ;; esac; \
		printf '\n%s, seed %s\n' $$family $(SEED); \
		$(WITH_TOOLS) PYTHON=$(PYTHON) tests/accuracy/run.sh $$family $(SEED) \
			$(BUILD)/accuracy/$$family $$methods $$peer | expand -t 10,21,34,41,57,67,77,84 || exit; \
		[ $$family != delayed ] || $(PYTHON) -B tests/accuracy/infections.py $(BUILD)/accuracy/delayed; \
	done

PYTHON_SOURCES := $(wildcard tests/*/*.py)
LINT_R := found <- lintr::lint_dir("tests", pattern = "[.]R$$", \
	linters = lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(100))); \
	print(found); quit(status = length(found) > 0)

lint: lint-accuracy
lint-accuracy:
	@$(PYTHON) -m black --quiet --check --diff --line-length 100 $(PYTHON_SOURCES)
	@$(PYTHON) -m flake8 --max-line-length 100 --extend-ignore E203 $(PYTHON_SOURCES)
	@$(PYTHON) -m mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $(PYTHON_SOURCES)
	@TZ=UTC Rscript -e '$(LINT_R)'

format: format-accuracy
format-accuracy:
	@$(PYTHON) -m black --quiet --line-length 100 $(PYTHON_SOURCES)

.PHONY: accuracy-nowcast
accuracy: accuracy-nowcast
accuracy-nowcast: all ## score cases-nowcast on simulated revisions (SEED=1)
	@[ -n "$(PYTHON)" ] || { echo "This needs python3-numpy; make setup-dev installs it." >&2; exit 1; }
	@printf '\nnowcasts, seed %s\n' $(SEED)
	@$(WITH_TOOLS) $(PYTHON) -B tests/accuracy/revised.py $(SEED) 20 | expand -t 12,20,29,38,46

.PHONY: accuracy-rates
accuracy: accuracy-rates
accuracy-rates: all ## score --rates and --denominator on simulated signals and tests (SEED=1)
	@[ -n "$(PYTHON)" ] || { echo "This needs python3-numpy; make setup-dev installs it." >&2; exit 1; }
	@for family in signals testing; do \
		printf '\n%s, seed %s\n' $$family $(SEED); \
		$(WITH_TOOLS) PYTHON=$(PYTHON) tests/accuracy/run-rates.sh $$family $(SEED) \
			$(BUILD)/accuracy/$$family | expand -t 11,21,28,44,54,64,71 || exit; \
	done

MODEL ?= latent
STEPS ?= 600
.PHONY: refit
refit: all ## refit the tuned numbers of MODEL (latent or walk) in STEPS steps, and rewrite its table
	@[ -n "$(PYTHON)" ] || { echo "This needs python3-numpy; make setup-dev installs it." >&2; exit 1; }
	@$(WITH_TOOLS) SHARED="$(SHARED)" $(PYTHON) -B tests/accuracy/refit.py $(MODEL) $(STEPS) \
		$(BUILD)/refit $(CC) $(PROJECT_FLAGS) $(CFLAGS) $(LDFLAGS) \
		$(BUILD)/objects/tools/rt-posterior.o $(LIBRARY) $(LIBRARIES)
