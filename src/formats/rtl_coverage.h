/* Verilator's line and toggle coverage. Counts are {"<kind> <file>": {"<line> <what>": hits}},
 * where the kind is "line" or "toggle"; all instances of a module count together. */
#ifndef LCS_FORMATS_RTL_COVERAGE_H
#define LCS_FORMATS_RTL_COVERAGE_H

#include "base/error.h"
#include "base/text.h"

/* The counts in a coverage.dat. */
json_t *lcs_rtl_counts_read(const char *path, GError **error);
/* {"line": {"hit", "total", "holes"}, "toggle": {the same}, "counts": counts} */
json_t *lcs_rtl_coverage_summary(json_t *counts);
/* Line coverage as an lcov tracefile, from {chip: summary}. Free it. */
char *lcs_lcov_text(json_t *summaries);

#endif
