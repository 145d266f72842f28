DEVELOPER_PACKAGES += clang clang-format clang-tidy shellcheck mawk gawk original-awk
.PHONY: lint lint-layout lint-includes lint-shell lint-awk lint-compilers lint-gcc lint-clang \
	lint-tidy tidy-sources check-strict format

C_SOURCES := $(wildcard tools/*.c common/*/*.c common/*/*/*.c tests/*/*.c)
C_HEADERS := $(wildcard common/*/*.h common/*/*/*.h tests/*/*.h)
SHELL_SOURCES := $(wildcard .ci/* tests/*.bash tests/*/*.bash tests/*/*.bats tests/*/*.sh \
	docs/*.sh examples/show examples/*/*.sh)

# Folders with other languages add their own linters to these two.
lint: lint-layout lint-includes lint-shell lint-awk lint-compilers lint-tidy ## run the linters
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

# $(call strictly,COMPILER): make's arguments for that compiler's build, in which warnings are errors.
strictly = --no-print-directory CC=$1 BUILD=$(BUILD)/$1 CFLAGS="-O3 -Werror"

# The tools are linked too, as Clang lets no two VECTORISED functions share a name.
lint-gcc lint-clang: lint-%:
	@$(MAKE) --silent $(call strictly,$*) $(C_SOURCES:%.c=$(BUILD)/$*/objects/%.o) all > /dev/null

lint-compilers: lint-gcc lint-clang
	@tests/lint/same-bytes.sh $(BUILD)/gcc/bin $(BUILD)/clang/bin

check-strict: ## run the tests on lint's build with GCC, so that one build serves both
	@$(MAKE) $(call strictly,gcc) check

lint-tidy: lint-gcc
	@$(MAKE) --silent $(call strictly,gcc) tidy-sources

tidy-sources: $(C_SOURCES:%=$(BUILD)/tidy/%.ok)

# Checks for other languages and for interfaces that are not used here find nothing, but slow each
# step of the analyser. The two of CERT are other names for bugprone-reserved-identifier.
FOREIGN_CHECKS := *cplusplus.* *osx.* optin.mpi.* fuchsia.* webkit.* nullability.* \
	apiModeling.google.* apiModeling.llvm.*
IDLE_CHECKS := $(FOREIGN_CHECKS:%=-clang-analyzer-%,) -cert-dcl37-c, -cert-dcl51-cpp

# The object stands for the source and all that it includes.
$(BUILD)/tidy/%.c.ok: $(BUILD)/objects/%.o .clang-tidy
	@mkdir -p $(@D)
	@clang-tidy --quiet --checks='$(IDLE_CHECKS)' $*.c -- $(PROJECT_FLAGS) 2> $@.log || { cat $@.log; exit 1; }
	@touch $@
