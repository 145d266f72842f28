PACKAGES += check bats
DEVELOPER_PACKAGES += r-base-core
.PHONY: check check-unit check-tools sanitize

# Each tests/unit/NAME.c is a Check program of its own.
UNIT_SOURCES := $(filter-out %/main.c,$(wildcard tests/unit/*.c))
UNIT_PROGRAMS := $(UNIT_SOURCES:tests/unit/%.c=$(BUILD)/unit/%)
# To run only some: make check-tools BATS_FILES=tests/tools/streams.bats
BATS_FILES ?= $(sort $(wildcard tests/*/*.bats))
# How many files run at once. Without GNU parallel, they take turns.
BATS_JOBS ?= $(shell nproc 2> /dev/null || getconf _NPROCESSORS_ONLN)
HAS_PARALLEL = $(findstring GNU,$(shell parallel --version 2> /dev/null))
SIDE_BY_SIDE = $(if $(HAS_PARALLEL),$(patsubst %,--jobs % --no-parallelize-within-files,$(filter-out 1,$(BATS_JOBS))))

$(BUILD)/unit/%: $(BUILD)/objects/tests/unit/%.o $(BUILD)/objects/tests/unit/main.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $$(pkg-config --libs check) $(LIBRARIES) -o $@

check: check-unit check-tools ## run the tests

check-unit: $(UNIT_PROGRAMS)
	@for program in $^; do $$program || exit; done

check-tools: all
	@$(WITH_TOOLS) SHARED="$(abspath $(SHARED))" PYTHON="$(PYTHON)" MAKEFLAGS= \
		bats --tap $(SIDE_BY_SIDE) $(BATS_FILES) < /dev/null | \
		awk -f tests/tally.awk

SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
# Line numbers are all that a report needs, and one instruction set checks the same source as three.
SANITIZE_FLAGS := -O1 -g1 -DNO_VECTOR_DISPATCH $(SANITIZERS)

# A finding exits with 99, which no test takes for a clean refusal.
sanitize: ## run the tests under AddressSanitizer and UBSan
	@SANITIZED=1 ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
		$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS="$(SANITIZE_FLAGS)" check
