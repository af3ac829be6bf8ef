/* What each simulator provides to sim.c, and the help that both get. */
#ifndef LCS_SIM_SIMULATOR_H
#define LCS_SIM_SIMULATOR_H

#include "base/folders.h"
#include "sim/log.h"
#include "sim/sources.h"
#include "vpi/bridge.h"

/* All that goes into one build. */
typedef struct {
    const lcs_board *board;
    const lcs_sim_options *options;
    const lcs_dut *dut; /* never NULL */
    lcs_sources *sources;
    char *harness;
} lcs_design;

/* The file in a build that keeps the compiler's warnings. */
#define LCS_COMPILER_MESSAGES "messages.txt"

/* Vendors' cell libraries read signals such as glbl.GSR, from a module that nothing instantiates.
 * True if a compiler failed for want of that instance. */
bool lcs_needs_glbl(const GError *failure);
/* The text of a top module, with that instance added. Free it. */
char *lcs_with_glbl(const char *top_module);

/* Adds the -y, -I and -D options and the files, which both simulators spell alike. */
void lcs_design_add_arguments(const lcs_design *design, GStrvBuilder *command);
/* Runs a tool in `folder`. If it fails, the error has its words and is of kind `blame`, unless the
 * machine is plainly at fault. `output` may be NULL. */
bool lcs_design_run_tool(const lcs_design *design, GStrvBuilder *command, const char *folder,
                         lcs_error_code blame, char **output, GError **error);
/* The groups of each match in a tool's output, as string vectors. ^ and $ match at every line. */
GPtrArray *lcs_match_all(const char *pattern, const char *text);

/* A running simulator, behind the part of the backend that is the same for both. */
typedef struct lcs_session lcs_session;

typedef struct {
    bool (*check_tools)(GError **error);
    /* Adds the tools, flags and bridge files. */
    void (*add_to_key)(const lcs_design *design, GChecksum *key);
    /* `folder` has the links. Returns the files that the compiler read. */
    char **(*build)(const lcs_design *design, const char *folder, GError **error);

    lcs_line_classifier *classify;
    /* Returns the `run` that the others take. */
    void *(*start)(lcs_session *session, const lcs_design *design, const char *entry,
                   GError **error);
    bool (*play)(void *run, const lcs_bridge_batch *batch, const lcs_bridge_step *steps,
                 GError **error);
    bool (*finish)(void *run, GError **error);
    void (*free)(void *run);
} lcs_simulator;

lcs_backend *lcs_session_start(const lcs_simulator *simulator, const lcs_design *design,
                               const char *entry, GError **error);
/* Takes whatever the simulator prints. */
lcs_log *lcs_session_log(const lcs_session *session);
/* `context` is the session. */
void lcs_session_report(void *context, const lcs_bridge_sample *sample);
/* The simulator's process has ended, and not because the design asked it to. */
void lcs_session_note_death(lcs_session *session);
/* Sets a tool error: "<subject> at <time>: <cause>", and the log's first error or last lines. */
bool lcs_session_fail(const lcs_session *session, const char *subject, uint64_t time,
                      const char *cause, GError **error);

extern const lcs_simulator lcs_icarus, lcs_verilator;

#define LCS_ICARUS_PROGRAM "model.vvp"
#define LCS_ICARUS_ALIASES "aliases.txt" /* see icarus_aliases.h */
void lcs_icarus_add_to_key(const lcs_design *design, GChecksum *key);
char **lcs_icarus_build(const lcs_design *design, const char *folder, GError **error);

#define LCS_VERILATOR_OBJECT "model.so"
void lcs_verilator_add_to_key(const lcs_design *design, GChecksum *key);
char **lcs_verilator_build(const lcs_design *design, const char *folder, GError **error);

#endif
