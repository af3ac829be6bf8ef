/* The outcome of a campaign, in mutants.json and in the terminal. See docs/mutation.md. */
#ifndef LCS_CLI_MUTATE_REPORT_H
#define LCS_CLI_MUTATE_REPORT_H

#include "cli/mutate_campaign.h"

/* The object for mutants.json. `rerun` is the command that takes a mutant's number at its end. */
json_t *lcs_campaign_results(const lcs_campaign *campaign, const char *rerun);
/* The mutants that were neither caught nor proved, or with `all` every one; then the score. */
void lcs_print_campaign(const json_t *results, bool all);

#endif
