/* Which scenarios a command line asks for. */
#ifndef LCS_CLI_SELECTION_H
#define LCS_CLI_SELECTION_H

#include "cli/dut_flags.h"
#include "run/scenarios.h"

typedef struct {
    GPtrArray *all;    /* of lcs_scenario */
    GPtrArray *chosen; /* some of them, never none */
    char **files;      /* the operands that were compiled */
    char *digest;      /* of what they compiled to, or NULL */
    unsigned rulings_skipped, phases_skipped;
} lcs_selection;

/* Compiles and loads the operands that are source files, and takes the others as patterns.
 * `settings` narrows lists of variants, and `duts` the default choice; each may be NULL. */
lcs_selection *lcs_select(const lcs_arguments *arguments, char *const *settings,
                          const GPtrArray *duts, GError **error);
void lcs_selection_free(lcs_selection *selection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_selection, lcs_selection_free)

#endif
