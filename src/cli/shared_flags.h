/* The flags that every command that makes runs takes, and what they mean for a run. */
#ifndef LCS_CLI_SHARED_FLAGS_H
#define LCS_CLI_SHARED_FLAGS_H

#include "cli/command.h"
#include "cli/dut_flags.h"
#include "run/run.h"

enum { LCS_USUAL_SEED = 1 };
#define LCS_USUAL_FOLDER "out"
#define LCS_SIMULATORS "icarus,verilator"

/* --sim --set --waves --out --seed --jobs --timeout --allow --segment-map --show.
 * A command lists lcs_dut_flags beside it. */
extern const lcs_flag lcs_shared_flags[];

typedef struct {
    const lcs_arguments *arguments;
    bool sims[LCS_SIMS];
    char **settings; /* one KEY=VALUE for each key */
    char **allowed;
    const char *out, *segment_map;
    uint64_t seed;
    unsigned jobs;
    double timeout; /* seconds for one run; 0 for no limit */
    bool waves, show, exact;
    GPtrArray *duts; /* of lcs_chip_dut */
} lcs_shared_options;

/* `usual_sims` stands in for a missing --sim: "model" or LCS_SIMULATORS. With --dut, a model
 * alone gives way to the two simulators. */
lcs_shared_options *lcs_read_shared_flags(const lcs_arguments *arguments, const char *usual_sims,
                                          GError **error);
void lcs_shared_options_free(lcs_shared_options *options);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_shared_options, lcs_shared_options_free)

/* Fails unless the pattern matches a rule of some board. */
bool lcs_check_rule(const char *pattern, GError **error);
/* Fails if a --set key or a --dut is of use to none of the boards (NULL-ended), if a board
 * refuses a setting, or if a simulator is missing. */
bool lcs_check_shared_options(const lcs_shared_options *options,
                              const lcs_board_type *const *boards, GError **error);

/* The --set words that the board has keys for, then `own` (or NULL). Free with g_strfreev(). */
char **lcs_settings_for(const lcs_shared_options *options, const lcs_board_type *board,
                        char *const *own);
/* A request with all that the flags decide, which leaves the name, the settings and the stem. */
lcs_run_request lcs_shared_request(const lcs_shared_options *options, const lcs_board_type *board,
                                   lcs_sim sim);

#endif
