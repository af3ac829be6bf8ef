/* Verdicts in the terminal. */
#ifndef LCS_CLI_VERDICT_H
#define LCS_CLI_VERDICT_H

#include "formats/results.h"

/* Of a run's errors, and of its warnings, only so many are printed. */
enum { LCS_PRINTED_FINDINGS = 5 };

/* One line for a clean pass; else also the findings, the files in `folder`, and the rerun. */
void lcs_print_run(const lcs_run_result *run, const char *folder);
/* The run's last frame, if it wrote one, and its digits. `segment_map` may be NULL. */
void lcs_print_glass(const lcs_run_result *run, const char *folder, const char *segment_map);

/* Writes the output folder, prints the failures by cause and then "N passed, N failed", and gives
 * the exit status. */
int lcs_conclude(const lcs_results *results, const char *folder);

#endif
