/* From a command line to a selection of scenarios, and to a regression. */
#include "cli/regression_flags.h"

#include "cli/front_end.h"
#include "cli/terminal.h"

enum { MAX_SEEDS = 1000000 };

#define A_RANDOM_SCENARIO "a random scenario"

const lcs_flag lcs_regression_flags[] = {
    {.name = "--seeds",
     .value = "N",
     .help = "run each scenario N times: with the seed, the seed plus 1, and so on",
     .min = 1,
     .max = MAX_SEEDS,
     .group = LCS_GROUP_SCENARIOS},
    {.name = "--pace",
     .value = "PACE",
     .help = "how the host times its edges: relaxed, fastest or random; at:NAME just meets the "
             "datasheet's limit of that name, and break:NAME just misses it",
     .traits = LCS_FLAG_RERUN,
     .group = LCS_GROUP_SCENARIOS,
     .choices = "relaxed|fastest|random|at:|break:"},
    {.name = "--length",
     .value = "N",
     .help = "how many transactions a random scenario makes",
     .traits = LCS_FLAG_RERUN,
     .min = 1,
     .max = INT64_MAX,
     .group = LCS_GROUP_SCENARIOS,
     .only_with = A_RANDOM_SCENARIO},
    {.name = "--coverage",
     .help = "also measure the RTL's line and toggle coverage in Verilator, and write an lcov file",
     .group = LCS_GROUP_OUTPUT},
    {.name = "--skip-ruling",
     .value = "ID",
     .help = "do not hold the design to this ruling of ours, such as G3",
     .traits = LCS_FLAG_RERUN,
     .group = LCS_GROUP_SCENARIOS,
     .not_with = "--skip-rulings"},
    {.name = "--skip-rulings",
     .help = "do not hold the design to any of our rulings",
     .traits = LCS_FLAG_RERUN,
     .group = LCS_GROUP_SCENARIOS},
    {0},
};

static bool compile(lcs_scenario_filter *filter, const lcs_arguments *arguments, GError **error)
{
    g_auto(GStrv) include_dirs = lcs_flag_list(arguments, "--include");
    g_auto(GStrv) defines = lcs_flag_list(arguments, "--define");
    const lcs_source_group group = {filter->files, .include_dirs = include_dirs,
                                    .defines = defines};
    const unsigned jobs = (unsigned)lcs_flag_number(arguments, "--jobs", lcs_usable_processors());
    const lcs_compilation compilation = {&group, 1, .compiler = lcs_terminal_compiler(jobs)};
    if (filter->files)
        return lcs_compile_and_load(&compilation, &filter->digest, error) != NULL;
    if ((*include_dirs || *defines) && !lcs_flag_given(arguments, "--dut"))
        return lcs_fail(error, LCS_ERROR_INPUT, "-I and -D need a C file or --dut to act on");
    return true;
}

lcs_selection *lcs_read_selection(const lcs_arguments *arguments, const lcs_run_options *options,
                                  GError **error)
{
    g_auto(GStrv) files = NULL;
    g_auto(GStrv) patterns = NULL;
    for (unsigned i = 0; i < arguments->operands->len; i++) {
        const char *operand = arguments->operands->pdata[i];
        lcs_append_text(lcs_is_source(operand) ? &files : &patterns, operand);
    }
    lcs_scenario_filter filter = {.patterns = patterns, .files = files};
    lcs_selection *selection =
        compile(&filter, arguments, error) ? lcs_select_scenarios(&filter, options, error) : NULL;
    g_free(filter.digest);
    return selection;
}

static bool read_shard(const char *text, lcs_regression *regression, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, "/", -1);
    guint64 shard = 0;
    guint64 shards = 0;
    if (g_strv_length(parts) != 2 ||
        !g_ascii_string_to_unsigned(parts[1], 10, 1, LCS_MAX_SHARDS, &shards, NULL) ||
        !g_ascii_string_to_unsigned(parts[0], 10, 1, shards, &shard, NULL))
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "--shard takes I/N, where I counts from 1 to N, not '%s'", text);
    regression->shard = (unsigned)shard;
    regression->shards = (unsigned)shards;
    return true;
}

static void print_left_out(unsigned count, const char *why)
{
    lcs_print_line(LCS_YELLOW, "Left out %u scenario%s %s", count, lcs_plural(count), why);
}

lcs_regression *lcs_read_regression(const lcs_arguments *arguments, const char *default_sims,
                                    GError **error)
{
    g_autoptr(lcs_regression) regression = g_new(lcs_regression, 1);
    *regression = (lcs_regression){
        .options = lcs_read_shared_flags(arguments, default_sims, error),
        .seeds = lcs_flag_number(arguments, "--seeds", 1),
        .pace = lcs_flag_text(arguments, "--pace", NULL),
        .length = lcs_flag_number(arguments, "--length", 0),
        .coverage = lcs_flag_given(arguments, "--coverage"),
        .name_own_files = !arguments->program,
    };
    const char *shard = lcs_flag_text(arguments, "--shard", NULL);
    if (regression->options && (!shard || read_shard(shard, regression, error)))
        regression->selection = lcs_read_selection(arguments, regression->options, error);
    if (!regression->selection || !lcs_plan_regression(regression, error))
        return NULL;

    if (!lcs_may_be_random(regression->selection))
        lcs_warn_of_missing(arguments, A_RANDOM_SCENARIO);
    if (lcs_flag_given(arguments, "--skip-rulings") || lcs_flag_given(arguments, "--skip-ruling"))
        print_left_out(regression->selection->rulings_skipped, "resting on our rulings");
    if (regression->selection->phases_skipped)
        print_left_out(regression->selection->phases_skipped, "that cannot be judged at the glass");
    return g_steal_pointer(&regression);
}
