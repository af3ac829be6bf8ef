/* A regression: the scenarios, backends and seeds that a command line asks for. */
#ifndef LCS_CLI_REGRESSION_H
#define LCS_CLI_REGRESSION_H

#include "cli/batch.h"
#include "cli/selection.h"

/* --seeds --pace --length --coverage --skip-ruling --skip-rulings */
extern const lcs_flag lcs_regression_flags[];

typedef struct {
    lcs_shared_options *options;
    lcs_selection *selection;
    GPtrArray *cases; /* of lcs_case, each with its lcs_scenario as context */
    uint64_t seeds;
} lcs_regression;

/* Checks all that can be checked before the first run. `usual_sims` is as for the shared flags. */
lcs_regression *lcs_read_regression(const lcs_arguments *arguments, const char *usual_sims,
                                    GError **error);
void lcs_regression_free(lcs_regression *regression);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_regression, lcs_regression_free)

/* A hash of all that decides the verdicts, by which shards know one another. Free it. */
char *lcs_regression_id(const lcs_regression *regression, GError **error);

#endif
