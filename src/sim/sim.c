/* Finds or makes the build of a design for either simulator, and starts it. */
#include "sim/sim.h"

#include "cache/cache.h"
#include "sim/harness.h"
#include "sim/ports.h"
#include "sim/simulator.h"

static const lcs_simulator *simulator_of(lcs_sim sim)
{
    g_assert(sim == LCS_SIM_ICARUS || sim == LCS_SIM_VERILATOR);
    return sim == LCS_SIM_ICARUS ? &lcs_icarus : &lcs_verilator;
}

static void clear_design(lcs_design *design)
{
    g_clear_pointer(&design->sources, lcs_sources_unref);
    g_free(design->harness);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(lcs_design, clear_design)

static bool describe_design(lcs_design *design, const lcs_board *board,
                            const lcs_sim_options *options, GError **error)
{
    static const lcs_dut own_rtl;
    const lcs_chip *chip = board->type->chip;
    const lcs_dut *dut = options->dut ? options->dut : &own_rtl;
    *design = (lcs_design){.board = board, .options = options, .dut = dut};
    return lcs_sim_check_tools(options->sim, error) && lcs_dut_validate(chip, dut, error) &&
           (design->sources = lcs_sources_new(chip, dut, error)) &&
           (design->harness = lcs_harness_text(board, dut, options));
}

static char *design_key(const lcs_design *design)
{
    g_autoptr(GChecksum) key = lcs_key_new();
    lcs_key_add_text(key, design->harness);
    lcs_sources_add_to_key(design->sources, key);
    simulator_of(design->options->sim)->add_to_key(design, key);
    g_autofree char *label =
        g_strconcat(design->sources->chip->name, "-", lcs_sim_name(design->options->sim), NULL);
    return lcs_key_finish(key, label);
}

typedef struct {
    const lcs_design *design;
    const char *key;
} build_request;

static bool fill_entry(void *context, const char *folder, GPtrArray *inputs, GError **error)
{
    const build_request *request = context;
    const lcs_design *design = request->design;
    if (!lcs_sources_link(design->sources, folder, error))
        return false;
    g_auto(GStrv) files_read = simulator_of(design->options->sim)->build(design, folder, error);
    if (!files_read)
        return false;
    lcs_sources_list_inputs(design->sources, files_read, inputs);

    g_autofree char *key_now = design_key(design);
    return g_str_equal(key_now, request->key) ||
           lcs_fail(error, LCS_ERROR_INPUT,
                    "the sources of %s changed while they were being compiled; run again",
                    design->sources->chip->name);
}

static char *find_or_build(const lcs_design *design, GError **error)
{
    g_autofree char *key = design_key(design);
    return lcs_cache_get(key, fill_entry, &(build_request){design, key}, error);
}

bool lcs_sim_check_tools(lcs_sim sim, GError **error)
{
    return sim == LCS_SIM_MODEL || simulator_of(sim)->check_tools(error);
}

char *lcs_sim_build_key(const lcs_board *board, const lcs_sim_options *options, GError **error)
{
    g_auto(lcs_design) design = {0};
    return describe_design(&design, board, options, error) ? design_key(&design) : NULL;
}

bool lcs_sim_build(const lcs_board *board, const lcs_sim_options *options, GError **error)
{
    g_auto(lcs_design) design = {0};
    g_autofree char *entry =
        describe_design(&design, board, options, error) ? find_or_build(&design, error) : NULL;
    return entry != NULL;
}

lcs_backend *lcs_sim_start(const lcs_board *board, const lcs_sim_options *options, GError **error)
{
    g_auto(lcs_design) design = {0};
    g_autofree char *entry =
        describe_design(&design, board, options, error) ? find_or_build(&design, error) : NULL;
    return entry ? lcs_session_start(simulator_of(options->sim), &design, entry, error) : NULL;
}
