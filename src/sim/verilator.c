/* Loads a Verilated design into this process, and calls vpi/verilator_bridge.cpp in it. */
#include "base/files.h"
#include "base/process.h"
#include "base/random.h"
#include "sim/simulator.h"

#include <dlfcn.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    lcs_session *session;
    const lcs_bridge *bridge;
    lcs_bridge_model *model;
    lcs_sources *sources;
    char *trace_path, *coverage_path;
} verilator_run;

static bool check_tools(GError **error)
{
    g_autofree char *verilator = lcs_find_tool("verilator", "verilator", error);
    g_autofree char *compiler = verilator ? lcs_find_tool("g++", "g++", error) : NULL;
    return compiler != NULL;
}

/* Verilator is silent about a trace that it cannot open. */
static bool can_write(const char *path, GError **error)
{
    const int file = path ? lcs_create_output(path, error) : -1;
    if (file >= 0)
        close(file);
    return !path || file >= 0;
}

static void *start(lcs_session *session, const lcs_design *design, const char *entry,
                   GError **error)
{
    const lcs_sim_options *options = design->options;
    if (!can_write(options->trace_path, error) || !can_write(options->coverage_path, error))
        return NULL;
    /* It stays loaded, because its runtime has destructors for thread-local data. */
    g_autofree char *path = g_build_filename(entry, LCS_VERILATOR_OBJECT, NULL);
    void *object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const lcs_bridge *bridge = object ? dlsym(object, LCS_BRIDGE_SYMBOL) : NULL;
    if (!bridge) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_TOOL, "cannot load the Verilator model: %s",
                    dlerror());
        return NULL;
    }

    verilator_run *run = g_new(verilator_run, 1);
    *run = (verilator_run){.session = session,
                           .bridge = bridge,
                           .sources = lcs_sources_ref(design->sources),
                           .trace_path = g_strdup(options->trace_path),
                           .coverage_path = g_strdup(options->coverage_path)};
    run->model = bridge->open(&(lcs_bridge_setup){
        .seed = lcs_scramble(options->seed),
        .lead_in = LCS_LEAD_IN,
        .half_period = design->board->half_period,
        .clock_half_period = design->dut->clock_port ? design->dut->clock_half_period : 0,
        .select = options->select,
        .log = lcs_session_log(session),
        .trace_path = run->trace_path,
        .coverage_path = run->coverage_path,
        .report = lcs_session_report,
        .context = session});
    return run;
}

static bool went_well(const verilator_run *run, const lcs_bridge_failure *failure, GError **error)
{
    if (!failure)
        return true;
    g_autofree char *cause = lcs_sources_reveal(run->sources, failure->cause);
    return lcs_session_fail(run->session, "Verilator ended early", failure->time, cause, error);
}

static bool play(void *context, const lcs_bridge_batch *batch, const lcs_bridge_step *steps,
                 GError **error)
{
    const verilator_run *run = context;
    return went_well(run, run->bridge->play(run->model, batch, steps), error);
}

static bool reveal_covered_files(const verilator_run *run, GError **error)
{
    g_autofree char *counts = NULL;
    if (!g_file_get_contents(run->coverage_path, &counts, NULL, error))
        return false;
    g_autofree char *revealed = lcs_sources_reveal(run->sources, counts);
    return lcs_write_output(run->coverage_path, revealed, strlen(revealed), error);
}

static bool finish(void *context, GError **error)
{
    const verilator_run *run = context;
    return went_well(run, run->bridge->finish(run->model), error) &&
           (!run->coverage_path || reveal_covered_files(run, error));
}

static void free_run(void *context)
{
    verilator_run *run = context;
    run->bridge->close(run->model);
    lcs_sources_unref(run->sources);
    g_free(run->trace_path);
    g_free(run->coverage_path);
    g_free(run);
}

const lcs_simulator lcs_verilator = {
    check_tools, lcs_verilator_add_to_key, lcs_verilator_build, start, play, finish, free_run};
