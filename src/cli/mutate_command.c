/* lcdcosim mutate: the flags of a mutation campaign. */
#include <inttypes.h>
#include <math.h>

#include "cli/front_end.h"
#include "cli/mutate_report.h"
#include "cli/regression_flags.h"
#include "cli/terminal.h"
#include "mutate/mutation.h"

enum { DEFAULT_COUNT = 100, DEFAULT_PROOF_SECONDS = 10 };
#define PROOFS "proofs, which --proof-time 0 turns off"

static const lcs_flag flags[] = {
    {.name = "--count",
     .value = "N",
     .help = "how many mutants to make (default: 100)",
     .traits = LCS_FLAG_RERUN,
     .min = 1,
     .max = LCS_MAX_MUTANTS,
     .group = "Mutants"},
    {.name = "--only",
     .value = "N",
     .help = "try only mutant number N, and write it as Verilog that --dut can run",
     .min = 1,
     .max = LCS_MAX_MUTANTS},
    {.name = "--min-score", .value = "PERCENT", .help = "exit with status 1 below this score"},
    {.name = "--proof-time",
     .value = "TIME",
     .help = "processor time for each attempt to prove that a mutant is equivalent (default: 10s; "
             "0 for no proofs)",
     .traits = LCS_FLAG_RERUN},
    {.name = "--audit",
     .help = "also simulate the mutants that are proved equivalent, and fail if one is caught",
     .only_with = PROOFS},
    {.name = "--timeout",
     .value = "TIME",
     .help = "a run that takes longer has hung (default: a minute more than 100 times what it "
             "takes with no mutant)",
     .traits = LCS_FLAG_RERUN},
    {0},
};

/* Of the flags of 'run', those that mean the same here. */
static const char *const borrowed_names[] = {
    "--set",    "--out",         "--seed",         "--jobs",   "--allow",   "--seeds", "--pace",
    "--length", "--skip-ruling", "--skip-rulings", "--ruling", "--rulings", NULL};
static lcs_flag borrowed_flags[G_N_ELEMENTS(borrowed_names)];

__attribute__((constructor)) static void borrow_flags(void)
{
    lcs_pick_flags(borrowed_flags, lcs_shared_flags, borrowed_names);
    lcs_pick_flags(borrowed_flags, lcs_regression_flags, borrowed_names);
    for (lcs_flag *flag = borrowed_flags; flag->name; flag++)
        if (g_str_equal(flag->name, "--seeds"))
            flag->help = "run each random scenario with N seeds";
}

static bool read_min_score(const lcs_arguments *arguments, double *percent, GError **error)
{
    const char *text = lcs_flag_text(arguments, "--min-score", "0");
    *percent = g_ascii_strtod(text, NULL);
    return (g_regex_match_simple("^\\d+(\\.\\d+)?%?$", text, 0, 0) && *percent <= 100) ||
           lcs_fail(error, LCS_ERROR_INPUT, "--min-score takes a percentage up to 100, not '%s'",
                    text);
}

static GString *rerun_command(const lcs_arguments *arguments, uint64_t seed)
{
    GString *line = g_string_new("");
    lcs_append_word(line, arguments->program ? arguments->program : "lcdcosim");
    lcs_append_word(line, arguments->command->name);
    for (unsigned i = 0; i < arguments->operands->len; i++)
        lcs_append_word(line, arguments->operands->pdata[i]);
    for (unsigned i = 0; i < arguments->flags->len; i++) {
        const lcs_given_flag *given = &g_array_index(arguments->flags, lcs_given_flag, i);
        if (given->flag->traits & LCS_FLAG_RERUN || g_str_equal(given->flag->name, "--seeds"))
            lcs_append_flag(line, given);
    }
    lcs_append_rerun_folder(line, arguments);
    g_string_append_printf(line, " --seed %" PRIu64 " --only", seed);
    return line;
}

static int run(const lcs_arguments *arguments, GError **error)
{
    double min_score = 0, proof_seconds = DEFAULT_PROOF_SECONDS;
    g_autoptr(lcs_regression) regression =
        read_min_score(arguments, &min_score, error) &&
                lcs_flag_seconds(arguments, "--proof-time", &proof_seconds, error)
            ? lcs_read_regression(arguments, "verilator", error)
            : NULL;
    if (!regression)
        return LCS_ERROR_INPUT;

    if (proof_seconds == 0)
        lcs_warn_of_missing(arguments, PROOFS);
    g_autoptr(GString) rerun = rerun_command(arguments, regression->options->seed);
    const lcs_campaign_options options = {
        .count = (unsigned)lcs_flag_number(arguments, "--count", DEFAULT_COUNT),
        .only = (unsigned)lcs_flag_number(arguments, "--only", 0),
        .proof_seconds = (unsigned)ceil(proof_seconds),
        .audit = lcs_flag_given(arguments, "--audit"),
        .rerun = rerun->str};
    g_autoptr(json_t) results = lcs_run_campaign(regression, &options, error);
    if (!results)
        return LCS_ERROR_TOOL;
    lcs_print_campaign(results, lcs_flag_given(arguments, "--only"), regression->options->out);
    if (json_real_value(json_object_get(results, "score")) >= min_score)
        return LCS_EXIT_PASSED;
    lcs_print_line(LCS_RED, "FAIL: --min-score asks for %g%%", min_score);
    return LCS_EXIT_FAILED;
}

const lcs_command lcs_mutate_command = {
    .name = "mutate",
    .operands = "(CHIP | NAME-GLOB | FILE.c)...",
    .summary =
        "Plant random faults in a chip's RTL, and score the scenarios by how many they catch",
    .details = "Scenarios are chosen as for 'run', and run on Verilator. All must pass with no\n"
               "mutant. The score leaves out the mutants that are proved equivalent, which means\n"
               "that they change no pin. Needs Yosys.\n"
               "\n"
               "  lcdcosim mutate {chip} --count 1000 --seed 7 --min-score 99\n"
               "  lcdcosim mutate {chip} --dut {chip}=top.v,ram.v\n"
               "  lcdcosim mutate my_tests.c",
    .min_operands = 1,
    .max_operands = UINT_MAX,
    .flags = {flags, borrowed_flags, lcs_dut_flags, lcs_plugin_flags},
    .run = run,
};
