#include "cli/regression.h"

#include <inttypes.h>

#include "boards/boards.h"
#include "cli/terminal.h"
#include "formats/results.h"
#include "run/shrink.h"

enum { MOST_SEEDS = 1000000 };

const lcs_flag lcs_regression_flags[] = {
    {.name = "--seeds",
     .value = "N",
     .help = "run each scenario N times: with the seed, the seed plus 1, and so on",
     .least = 1,
     .most = MOST_SEEDS},
    {.name = "--pace",
     .value = "PACE",
     .help = "how the host times its edges: relaxed, fastest, random, at:LIMIT or break:LIMIT",
     .traits = LCS_FLAG_RERUN},
    {.name = "--length",
     .value = "N",
     .help = "how many transactions a random scenario makes",
     .traits = LCS_FLAG_RERUN,
     .least = 1,
     .most = INT64_MAX},
    {.name = "--coverage",
     .help =
         "also measure the RTL's line and toggle coverage in Verilator, and write an lcov file"},
    {.name = "--skip-ruling",
     .value = "ID",
     .help = "leave out the scenarios that rest on this ruling of ours, such as G3"},
    {.name = "--skip-rulings",
     .help = "leave out all the scenarios that rest on our rulings, not on the datasheet"},
    {0},
};

static void call_scenario(lcs_bench *bench, void *scenario)
{
    ((const lcs_scenario *)scenario)->body(bench);
}

static json_t *perform_scenario(const lcs_run_request *request, void *scenario)
{
    json_t *run = lcs_run(request, call_scenario, scenario);
    /* A failure is run with waves once, whether they were asked for or not. */
    if (request->waves && ((const lcs_scenario *)scenario)->random &&
        lcs_run_status(run) == LCS_EXIT_FAILED)
        lcs_shrink(request, call_scenario, scenario, run);
    return run;
}

static bool check_pace(const char *pace, GError **error)
{
    static const char *const paces[] = {"relaxed", "fastest", "random", "at:LIMIT", "break:LIMIT"};
    if (!pace || g_regex_match_simple("^(relaxed|fastest|random|(at|break):.+)$", pace, 0, 0))
        return true;
    g_autofree char *hint = lcs_suggest(pace, paces, G_N_ELEMENTS(paces));
    return lcs_fail(error, LCS_ERROR_INPUT, "there is no pace '%s'%s", pace, hint);
}

/* Its own settings must make sense by themselves, before any --set joins them. */
static const lcs_board_type *board_of(const lcs_scenario *scenario, GError **error)
{
    const lcs_board_type *type = lcs_find_board_type(scenario->board, error);
    g_autoptr(lcs_board) board =
        type ? lcs_board_new(type, (const char *const *)scenario->settings, error) : NULL;
    if (!board)
        g_prefix_error(error, "%s: scenario %s: ", scenario->file, scenario->name);
    return board ? type : NULL;
}

static char **selecting_words(const lcs_regression *regression, const lcs_scenario *scenario)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (char **file = regression->selection->files; file && *file; file++)
        g_strv_builder_add(words, *file);
    /* The program that called lcs_run_scenario() has no command line, but the command has. */
    if (!regression->options->arguments->program && !scenario->built_in)
        g_strv_builder_add(words, scenario->file);
    g_strv_builder_add(words, scenario->name);
    return g_strv_builder_end(words);
}

static void add_cases(lcs_regression *regression, lcs_scenario *scenario,
                      const lcs_board_type *board)
{
    const lcs_shared_options *options = regression->options;
    g_auto(GStrv) operands = selecting_words(regression, scenario);
    for (lcs_sim sim = 0; sim < LCS_SIMS; sim++) {
        if (!options->sims[sim])
            continue;
        lcs_case *item = lcs_case_new(options, scenario->name, board, sim, scenario->settings,
                                      (const char *const *)operands);
        item->request.bench.pace = lcs_flag_text(options->arguments, "--pace", NULL);
        item->request.bench.random_length = lcs_flag_number(options->arguments, "--length", 0);
        item->request.coverage = lcs_flag_given(options->arguments, "--coverage");
        item->perform = perform_scenario;
        item->context = scenario;
        item->rulings = scenario->rulings;
        g_ptr_array_add(regression->cases, item);
    }
}

static bool make_cases(lcs_regression *regression, GError **error)
{
    const GPtrArray *chosen = regression->selection->chosen;
    g_autoptr(GPtrArray) boards = g_ptr_array_new();
    for (unsigned i = 0; i < chosen->len; i++) {
        const lcs_board_type *board = board_of(chosen->pdata[i], error);
        if (!board)
            return false;
        if (!g_ptr_array_find(boards, board, NULL))
            g_ptr_array_add(boards, (void *)board);
        add_cases(regression, chosen->pdata[i], board);
    }
    g_ptr_array_add(boards, NULL);
    return lcs_check_shared_options(regression->options, (void *)boards->pdata, error);
}

lcs_regression *lcs_read_regression(const lcs_arguments *arguments, const char *usual_sims,
                                    GError **error)
{
    g_autoptr(lcs_regression) regression = g_new0(lcs_regression, 1);
    regression->cases = g_ptr_array_new_with_free_func(lcs_case_free);
    regression->seeds = lcs_flag_number(arguments, "--seeds", 1);
    const lcs_shared_options *options = regression->options =
        lcs_read_shared_flags(arguments, usual_sims, error);
    if (!options || !check_pace(lcs_flag_text(arguments, "--pace", NULL), error))
        return NULL;
    if (lcs_flag_given(arguments, "--coverage") && !options->sims[LCS_SIM_VERILATOR]) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "--coverage is measured in Verilator, which --sim leaves out");
        return NULL;
    }
    if (options->seed + regression->seeds - 1 > INT64_MAX) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "--seeds passes the last seed, %" PRId64,
                    INT64_MAX);
        return NULL;
    }
    regression->selection = lcs_select(arguments, options->settings, options->duts, error);
    if (!regression->selection || !make_cases(regression, error))
        return NULL;

    const unsigned skipped = regression->selection->rulings_skipped;
    if (lcs_flag_given(arguments, "--skip-rulings") || lcs_flag_given(arguments, "--skip-ruling"))
        lcs_print_line(LCS_YELLOW, "Left out %u scenario%s resting on our rulings", skipped,
                       lcs_plural(skipped));
    const unsigned unjudged = regression->selection->phases_skipped;
    if (lcs_judges_glass(arguments))
        lcs_print_line(LCS_YELLOW, "Left out %u scenario%s that cannot be judged at the glass",
                       unjudged, lcs_plural(unjudged));
    return g_steal_pointer(&regression);
}

void lcs_regression_free(lcs_regression *regression)
{
    g_ptr_array_unref(regression->cases);
    g_clear_pointer(&regression->selection, lcs_selection_free);
    g_clear_pointer(&regression->options, lcs_shared_options_free);
    g_free(regression);
}
