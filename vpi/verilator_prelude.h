// Comes first in Verilator's runtime and in every model, where it is a precompiled header. It takes
// over all the ways in which the runtime prints or ends the process.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_PRINTF lcs_print
#define VL_TIME_CONTEXT
#define VL_INLINE_OPT inline // a model is one translation unit

int lcs_print(const char *format, ...);

#include <verilated.h>
#include <verilated_dpi.h>

// The runtime would wrap each of these calls in an allocated message, which the bridge's jump
// leaks.
#ifndef LCS_RUNTIME
#define VL_FINISH_MT vl_finish
#define VL_STOP_MT(file, line, ...) vl_stop(file, line, "")
#define VL_FATAL_MT vl_fatal
#endif
