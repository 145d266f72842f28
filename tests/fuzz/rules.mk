# Each tests/fuzz/NAME.c other than the harness is a libFuzzer target. It starts from the files in
# seeds/NAME and, if there is one, the words in NAME.dict. What it finds goes to build/fuzz/found.
DEVELOPER_PACKAGES += clang libclang-rt-dev
.PHONY: fuzz fuzz-run

FUZZ_SECONDS ?= 60
# To run only some: make fuzz FUZZ_TARGETS=clean
FUZZ_TARGETS ?= $(filter-out harness,$(basename $(notdir $(wildcard tests/fuzz/*.c))))
FUZZ_WRAPPED := exit malloc calloc realloc free open close write inflateInit2_ inflateEnd \
	iconv_open iconv_close csv_init zip_open_from_source zip_discard zip_fopen_index zip_fclose

# The harness cannot wrap the calls of a library that is loaded on demand, so here none is.
fuzz: ## run each fuzzer under the sanitizers for FUZZ_SECONDS (60)
	@$(MAKE) --no-print-directory CC=clang BUILD=$(BUILD)/fuzz ASK_ON_DEMAND= \
		CFLAGS="-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link" fuzz-run

$(BUILD)/fuzzers/%: $(BUILD)/objects/tests/fuzz/%.o $(BUILD)/objects/tests/fuzz/harness.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $(FUZZ_WRAPPED:%=-Wl,--wrap=%) $^ $(LIBRARIES) -o $@

fuzz-run: $(FUZZ_TARGETS:%=$(BUILD)/fuzzers/%)
	@for name in $(FUZZ_TARGETS); do \
		mkdir -p $(BUILD)/corpus/$$name $(BUILD)/found; \
		dictionary=tests/fuzz/$$name.dict; \
		$(BUILD)/fuzzers/$$name -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
			-close_fd_mask=3 -verbosity=0 -print_funcs=0 -entropic=0 -print_final_stats=1 \
			-artifact_prefix=$(BUILD)/found/$$name- \
			$$([[ -f $$dictionary ]] && echo -dict=$$dictionary) \
			$(BUILD)/corpus/$$name tests/fuzz/seeds/$$name || exit; \
	done
