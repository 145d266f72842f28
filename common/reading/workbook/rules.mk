PACKAGES += libzip-dev zip
USED_LIBRARIES += libzip:zip

# For on_demand.h. $(call define_library,MACRO,LINKER'S-NAME) defines the macro as
# the file that the loader would look for, if all libraries are in the system's own folders.
soname = $(shell objdump -p "$$($(CC) -print-file-name=lib$1.so 2> /dev/null)" 2> /dev/null | sed -n 's/^ *SONAME *//p')
define_library = $(if $(filter -L% -static%,$(LDFLAGS) $(LIBRARY_LINKING)),,$(patsubst %,-D$1='"%"',$(call soname,$2)))
ASK_ON_DEMAND = $(call define_library,ZIP_LIBRARY,zip) $(call define_library,XML_LIBRARY,xml2)
ifeq ($(SYSTEM),Linux)
PROJECT_FLAGS += $(call once,ASK_ON_DEMAND)
SYSTEM_LINKING += -ldl
endif
