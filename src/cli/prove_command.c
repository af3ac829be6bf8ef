/* lcdcosim prove: the flags of a proof, and the printing of its results. */
#include <math.h>

#include "base/process.h"
#include "cli/dut_flags.h"
#include "cli/shared_flags.h"
#include "cli/terminal.h"
#include "jobs/pool.h"
#include "parts/boards.h"
#include "prove/host.h"
#include "prove/prove.h"
#include "regression/options.h"

enum { DEFAULT_SECONDS = 100, DEFAULT_WAIT_CYCLES = 16 };

static const lcs_flag flags[] = {
    {.name = "--out", .value = "DIR", .help = "results go to DIR/proofs/CHIP (default: out)"},
    {.name = "--jobs",
     .value = "N",
     .help = "proofs at a time (default: the number of processors)",
     .letter = 'j',
     .min = 1,
     .max = 4096},
    {.name = "--proof-time",
     .value = "TIME",
     .help = "processor time for each attempt at a proof (default: 100s)"},
    {.name = "--latency",
     .value = "CYCLES",
     .help = "how many cycles of --dut-clock your design may take to answer (default: 16)",
     .min = 1,
     .max = LCS_MAX_WAIT_CYCLES,
     .needs = "--dut-clock"},
    {0},
};

/* Of the flags for a user's RTL, those that say what the design is, and not how to simulate it. */
static const char *const design_flag_names[] = {"--dut",      "--include",   "--define",
                                                "--param",    "--file-list", "--library-dir",
                                                "--language", "--dut-clock", NULL};
static lcs_flag design_flags[G_N_ELEMENTS(design_flag_names)];

__attribute__((constructor)) static void pick_design_flags(void)
{
    lcs_pick_flags(design_flags, lcs_dut_flags, design_flag_names);
}

static void print_result(const lcs_property_result *result)
{
    static const lcs_style styles[] = {
        [LCS_UNDECIDED] = LCS_YELLOW, [LCS_PROVED] = LCS_GREEN, [LCS_REFUTED] = LCS_RED};
    g_autofree char *word = g_ascii_strup(lcs_proof_name(result->proof), -1);
    lcs_print(styles[result->proof], "%-9s ", word);
    lcs_print(LCS_BOLD, "%s", result->name);
    lcs_print_line(LCS_FAINT, "  %s", result->claim);
    if (result->detail)
        lcs_print_line(LCS_PLAIN, "  %s%s", result->proof == LCS_REFUTED ? "fails:  " : "",
                       result->detail);
    if (result->proof == LCS_REFUTED) {
        g_autoptr(GString) viewer = g_string_new("gtkwave");
        lcs_append_word(viewer, result->waves);
        lcs_print_line(LCS_PLAIN, "  waves:  %s", viewer->str);
    }
}

static int print_results(const lcs_prove_options *options, const GPtrArray *results)
{
    unsigned counts[LCS_REFUTED + 1] = {0};
    for (unsigned i = 0; i < results->len; i++) {
        const lcs_property_result *result = results->pdata[i];
        print_result(result);
        counts[result->proof]++;
    }
    if (options->dut)
        lcs_print_line(LCS_PLAIN,
                       "The rows of levels.csv were left out: they are proved inside the "
                       "chip's own RTL, not at its pins.");
    lcs_print_line(LCS_BOLD, "%u propert%s of %s: %u proved, %u refuted, %u undecided",
                   results->len, results->len == 1 ? "y" : "ies", options->board->chip->name,
                   counts[LCS_PROVED], counts[LCS_REFUTED], counts[LCS_UNDECIDED]);
    if (counts[LCS_REFUTED])
        return LCS_EXIT_FAILED;
    return counts[LCS_UNDECIDED] ? LCS_ERROR_TOOL : LCS_EXIT_PASSED;
}

static int run(const lcs_arguments *arguments, GError **error)
{
    const lcs_board_type *board = lcs_find_board_type(arguments->operands->pdata[0], error);
    g_autoptr(GPtrArray) duts = board ? lcs_read_dut_flags(arguments, error) : NULL;
    if (!duts)
        return LCS_ERROR_INPUT;
    const lcs_dut *dut = lcs_find_dut(duts, board->chip);
    if (duts->len > (dut != NULL)) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "--dut names another chip than %s",
                    board->chip->name);
        return LCS_ERROR_INPUT;
    }
    double seconds = DEFAULT_SECONDS;
    if (!lcs_flag_seconds(arguments, "--proof-time", &seconds, error) ||
        (seconds == 0 && !lcs_fail(error, LCS_ERROR_INPUT, "--proof-time must be above 0")))
        return LCS_ERROR_INPUT;
    g_autofree const char **patterns = g_new0(const char *, arguments->operands->len);
    for (unsigned i = 1; i < arguments->operands->len; i++)
        patterns[i - 1] = arguments->operands->pdata[i];

    const lcs_prove_options options = {
        .board = board,
        .dut = dut,
        .patterns = patterns,
        .out = lcs_flag_text(arguments, "--out", LCS_DEFAULT_FOLDER),
        .jobs = (unsigned)lcs_flag_number(arguments, "--jobs", lcs_usable_processors()),
        .seconds = (unsigned)ceil(seconds),
        .wait_cycles = (unsigned)lcs_flag_number(arguments, "--latency", DEFAULT_WAIT_CYCLES),
        .progress = lcs_show_progress};
    g_autoptr(GPtrArray) results = lcs_prove_chip(&options, error);
    return results ? print_results(&options, results) : LCS_ERROR_TOOL;
}

const lcs_command lcs_prove_command = {
    .name = "prove",
    .operands = "CHIP [PROPERTY-GLOB]...",
    .summary = "Prove a chip's safety properties and table of levels, for all inputs and for ever",
    .details =
        "A counterexample is written as a VCD. The exit status is 1 if a property is refuted,\n"
        "and 3 if one is left undecided. Needs Yosys.\n"
        "\n"
        "  lcdcosim prove {chip}\n"
        "  lcdcosim prove {chip} 'display_*' --dut {chip}=top.v,ram.v",
    .min_operands = 1,
    .max_operands = UINT_MAX,
    .flags = {flags, design_flags, lcs_plugin_flags},
    .run = run,
};
