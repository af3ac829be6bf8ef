/* The summaries in an output folder (results.json, junit.xml and so on), and the stems of its runs'
 * files. results.json is the first file to go and the last to come, so a folder that has one is
 * whole. */
#ifndef LCS_REGRESSION_OUTPUT_H
#define LCS_REGRESSION_OUTPUT_H

#include "base/files.h"
#include "formats/results.h"
#include "run/run.h"

#define LCS_RESULTS_FILE "results.json"
#define LCS_REPORT_FILE "report.html"
#define LCS_MUTANTS_FILE "mutants.json"

/* Writes every summary of the results, each atomically; or, failing that, none. */
bool lcs_write_results(const char *folder, const lcs_results *results, GError **error);

/* The summaries that runs can have, or with `campaign` those of a mutation campaign. */
GPtrArray *lcs_summary_paths(const char *folder, bool campaign);
/* Leaves alone a file of the same name that another tool wrote. */
bool lcs_remove_summaries(const char *folder, bool campaign, GError **error);

/* "<name>.<sim>", with ".seed-N" for any but the default seed. Whatever the name, it stays inside
 * the folder and differs from every other name's. Free it. */
char *lcs_file_stem(const char *name, const char *sim, uint64_t seed);
/* Whether the text ends as such a stem does. */
bool lcs_is_file_stem(const char *text);

#endif
