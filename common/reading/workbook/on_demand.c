#include "reading/workbook/on_demand.h"

#include <dlfcn.h>
#include <string.h>

#include "base/diag.h"

/* A library is loaded only once, however often it is opened. */
AnyFunction *function_in(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_LAZY), *address = handle ? dlsym(handle, name) : NULL;
    if (!address)
        fail("workbooks and zip archives need %s (%s); install it, or save the table as CSV",
             library, dlerror());
    AnyFunction *function;
    memcpy(&function, &address, sizeof function);
    return function;
}
