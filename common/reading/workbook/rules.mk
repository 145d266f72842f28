PACKAGES += libzip-dev zip

# Debian has no static libzip. A static build then does without workbooks and archives.
ifeq ($(if $(STATIC),$(shell echo 'int main(void) { return 0; }' | \
	$(CC) $(LDFLAGS) -x c - $(filter -L%,$(call ask,libs,libzip zip)) -lzip -o /dev/null 2> /dev/null || echo absent)),absent)
$(warning There is no static libzip, so these tools will not read xlsx or zip files.)
PROJECT_FLAGS += -DWITHOUT_ZIP
else
USED_LIBRARIES += libzip:zip
endif

# For on_demand.h. $(call define_library,MACRO,LINKER'S-NAME) defines the macro as
# the file that the loader would look for, if all libraries are in the system's own folders.
soname = $(shell objdump -p "$$($(CC) -print-file-name=lib$1.so 2> /dev/null)" 2> /dev/null | sed -n 's/^ *SONAME *//p')
define_library = $(if $(filter -L% -static%,$(LDFLAGS) $(LIBRARY_LINKING)),,$(patsubst %,-D$1='"%"',$(call soname,$2)))
ASK_ON_DEMAND = $(call define_library,ZIP_LIBRARY,zip) $(call define_library,XML_LIBRARY,xml2)
ifeq ($(SYSTEM),Linux)
PROJECT_FLAGS += $(call once,ASK_ON_DEMAND)
SYSTEM_LINKING += -ldl
endif
