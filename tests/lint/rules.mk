DEVELOPER_PACKAGES += clang clang-format clang-tidy shellcheck mawk gawk original-awk
.PHONY: lint lint-layout lint-includes lint-shell lint-awk lint-compilers format

C_SOURCES := $(wildcard tools/*.c common/*/*.c common/*/*/*.c tests/*/*.c)
C_HEADERS := $(wildcard common/*/*.h common/*/*/*.h tests/*/*.h)
SHELL_SOURCES := $(wildcard .ci/* tests/*.bash tests/*/*.bash tests/*/*.bats tests/*/*.sh \
	docs/*.sh examples/show examples/*/*.sh)

# Folders with other languages add their own linters to these two.
lint: lint-layout lint-includes lint-shell lint-awk lint-compilers $(C_SOURCES:%=$(BUILD)/tidy/%.ok) ## run the linters
format: format-c ## lay the sources out as lint wants them

.PHONY: format-c
format-c:
	@clang-format -i $(C_SOURCES) $(C_HEADERS)

lint-layout:
	@clang-format --dry-run --Werror $(C_SOURCES) $(C_HEADERS)

lint-includes:
	@tests/lint/includes.sh common

lint-shell:
	@shellcheck --external-sources --source-path=SCRIPTDIR $(SHELL_SOURCES)

lint-awk:
	@tests/lint/awk.sh $(wildcard tests/*.awk tests/*/*.awk examples/*/*.awk)

# The tools are linked too, as Clang lets no two VECTORISED functions share a name.
lint-compilers:
	@for compiler in gcc clang; do \
		$(MAKE) --silent --no-print-directory CC=$$compiler BUILD=$(BUILD)/$$compiler \
			CFLAGS="-O3 -Werror" $(C_SOURCES:%.c=$(BUILD)/$$compiler/objects/%.o) all > /dev/null || exit; \
	done
	@tests/lint/same-bytes.sh $(BUILD)/gcc/bin $(BUILD)/clang/bin

# The object stands for the source and all that it includes.
$(BUILD)/tidy/%.c.ok: $(BUILD)/objects/%.o .clang-tidy
	@mkdir -p $(@D)
	@clang-tidy --quiet $*.c -- $(PROJECT_FLAGS) 2> $@.log || { cat $@.log; exit 1; }
	@touch $@
