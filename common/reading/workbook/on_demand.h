/* libzip and libxml2 are loaded when a workbook or an archive first needs them. With the libraries
 * behind them, they double the time that a tool takes to start, and its least memory.
 *
 * ZIP(function) and XML(function) give their functions. Where the build could not tell a library's
 * file name (rules.mk), it is linked like any other. */
#ifndef WORKBOOK_ON_DEMAND_H
#define WORKBOOK_ON_DEMAND_H

typedef void AnyFunction(void);

/* Ends the tool if there is none. */
AnyFunction *function_in(const char *library, const char *name);

#define ON_DEMAND(library, function) ((__typeof__(&(function)))function_in(library, #function))

#if defined WITHOUT_ZIP
#include "base/diag.h"
static inline AnyFunction *function_left_out(void) {
    fail("this static build has no libzip, which workbooks and zip archives need; save the table "
         "as CSV, or pipe it in with unzip -p FILE");
}
#define ZIP(function) ((__typeof__(&(function)))function_left_out())
#elif defined ZIP_LIBRARY
#define ZIP(function) ON_DEMAND(ZIP_LIBRARY, function)
#else
#define ZIP(function) function
#endif

#ifdef XML_LIBRARY
#define XML(function) ON_DEMAND(XML_LIBRARY, function)
#else
#define XML(function) function
#endif

#endif
