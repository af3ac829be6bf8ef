/* The steps of a campaign, each of which keeps a pool of jobs busy. */
#ifndef LCS_CLI_MUTATE_JOBS_H
#define LCS_CLI_MUTATE_JOBS_H

#include "cli/mutate_campaign.h"

enum { LCS_EVERY_HARNESS = INT_MAX };

/* Writes the litters' netlists, and builds their simulators. */
bool lcs_build_litters(lcs_campaign *campaign, unsigned harness, GError **error);
/* Runs the trials that were relied on with no mutant active, and fails unless all pass. */
bool lcs_check_litters(lcs_campaign *campaign, GError **error);
/* Sets trials against each hunted mutant, until it is caught or has cost `seconds`. */
bool lcs_hunt(lcs_campaign *campaign, unsigned harness, double seconds, GError **error);
/* Tries the proof on each mutant that is still in doubt. */
bool lcs_prove_mutants(lcs_campaign *campaign, lcs_proof_task proof, GError **error);

#endif
