# Where this system keeps USED_LIBRARIES, and what else it needs to compile and link.

# $(call once,NAME): the value of NAME, worked out on first use, which is after `make setup` has
# installed the packages. NAME itself is left alone: make 3.81 would free it while still reading it.
once = $(if $(filter undefined,$(origin $1.kept)),$(eval $1.kept := $$(strip $$($1))))$($1.kept)

# $(call ask,cflags or libs,PKG-CONFIG'S-NAME LINKER'S-NAME): pkg-config's answer, or else that of
# the library's own script, such as gsl-config. With neither, it is linked by its name.
STATIC := $(filter -static -static-pie,$(LDFLAGS))
ask = $(shell { pkg-config --$1 $(if $(STATIC),--static) $(word 1,$2) || $(word 2,$2)-config --$1; } 2> /dev/null || \
	echo $(if $(filter libs,$1),-l$(word 2,$2)))
ask_all = $(foreach library,$(USED_LIBRARIES),$(call ask,$1,$(subst :, ,$(library))))

# As system headers they are spared our warnings. /usr/include must keep its place, which is last.
ASK_HEADERS = $(patsubst -I%,-isystem %,$(filter-out -I/usr/include,$(call ask_all,cflags)))
ASK_LINKING = $(call ask_all,libs)
LIBRARY_HEADERS = $(call once,ASK_HEADERS)
LIBRARY_LINKING = $(call once,ASK_LINKING)

# The first linker option lets each tool keep only the libraries that it calls.
SYSTEM := $(shell uname)
ifeq ($(SYSTEM),Darwin)
# libcsv comes with no file for pkg-config, and Apple's compiler may not look in Homebrew's folder.
HOMEBREW := $(shell brew --prefix 2> /dev/null)
SYSTEM_FLAGS := -D_DARWIN_C_SOURCE $(HOMEBREW:%=-isystem %/include)
SYSTEM_LINKING := -Wl,-dead_strip_dylibs $(HOMEBREW:%=-L%/lib) -liconv
else
SYSTEM_FLAGS :=
SYSTEM_LINKING := -Wl,--as-needed
# Where GNU libiconv's header comes before the C library's, as under conda, its library is needed.
ASK_ICONV = $(shell $(CC) $(LIBRARY_HEADERS) $(CPPFLAGS) $(CFLAGS) -E -include iconv.h -x c /dev/null \
	2> /dev/null | grep libiconv_open > /dev/null && echo -liconv)
# libxml2 may bring in ICU, which is C++, and pkg-config does not say so.
ASK_LINKING += $(ASK_ICONV) $(if $(and $(STATIC),$(filter -licuuc,$(call ask,libs,libxml-2.0 xml2))),-lstdc++)
endif
