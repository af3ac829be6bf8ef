/* The outcome of a campaign, in the terminal. */
#ifndef LCS_CLI_MUTATE_REPORT_H
#define LCS_CLI_MUTATE_REPORT_H

#include "mutate/campaign.h"

/* The mutants that were neither caught nor proved, or with `all` every one; then the score. */
void lcs_print_campaign(const json_t *results, bool all, const char *folder);

#endif
