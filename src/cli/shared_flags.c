#include "cli/shared_flags.h"

#include <string.h>

#include "base/text.h"
#include "boards/boards.h"
#include "checks/judge.h"
#include "cli/pool.h"
#include "formats/picture_digits.h"

enum { USUAL_TIMEOUT = 600, MOST_JOBS = 400 };
/* Of --dut-clock: room for synchronisers and decoders of unequal depth. */
enum { CLOCKS_OF_CLEARANCE = 4 };

const lcs_flag lcs_shared_flags[] = {
    {.name = "--sim", .value = "NAME", .help = "icarus, verilator, model, or all three with 'all'"},
    {.name = "--set",
     .value = "KEY=VALUE",
     .help = "a setting of the board; 'list --boards' shows them",
     .traits = LCS_FLAG_RERUN},
    {.name = "--waves", .help = "write a VCD and a .gtkw for every run, not only for failures"},
    {.name = "--out",
     .value = "DIR",
     .help = "where results go (default: " LCS_USUAL_FOLDER ")",
     .traits = LCS_FLAG_LOCAL},
    {.name = "--seed",
     .value = "N",
     .help = "the seed of all that is random (default: 1)",
     .most = INT64_MAX},
    {.name = "--jobs",
     .value = "N",
     .help = "how many runs go at once (default: one for each processor)",
     .letter = 'j',
     .least = 1,
     .most = MOST_JOBS},
    {.name = "--timeout",
     .value = "SECONDS",
     .help = "wall-clock limit of one run, builds apart (default: 600; 0 for none)",
     .traits = LCS_FLAG_RERUN},
    {.name = "--allow",
     .value = "RULE",
     .help = "do not fail on this rule; * stands for any text; 'list --rules' shows them",
     .traits = LCS_FLAG_RERUN},
    {.name = "--segment-map",
     .value = "FILE",
     .help = "how your glass wires its seven-segment digits",
     .traits = LCS_FLAG_RERUN},
    {.name = "--show", .help = "draw each run's glass in the terminal", .traits = LCS_FLAG_LOCAL},
    {0},
};

static bool read_sims(bool *sims, const char *list, GError **error)
{
    const char *names[LCS_SIMS + 1] = {[LCS_SIMS] = "all"};
    for (lcs_sim sim = 0; sim < LCS_SIMS; sim++)
        names[sim] = lcs_sim_name(sim);

    g_auto(GStrv) words = g_strsplit(list, ",", -1);
    for (char **word = words; *word; word++) {
        bool known = false;
        for (lcs_sim sim = 0; sim < LCS_SIMS; sim++)
            if (strcmp(*word, names[sim]) == 0 || strcmp(*word, "all") == 0)
                known = sims[sim] = true;
        if (!known) {
            g_autofree char *hint = lcs_suggest(*word, names, G_N_ELEMENTS(names));
            return lcs_fail(error, LCS_ERROR_INPUT, "there is no simulator '%s'%s", *word, hint);
        }
    }
    return true;
}

static bool choose_sims(lcs_shared_options *options, const char *usual, GError **error)
{
    g_auto(GStrv) given = lcs_flag_list(options->arguments, "--sim");
    g_autofree char *list = g_strjoinv(",", given);
    if (options->duts->len && strcmp(usual, "model") == 0)
        usual = LCS_SIMULATORS;
    if (!read_sims(options->sims, *list ? list : usual, error))
        return false;
    if (options->duts->len && !options->sims[LCS_SIM_ICARUS] && !options->sims[LCS_SIM_VERILATOR])
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "--sim model runs no RTL, so --dut would go untested; choose a simulator");
    return true;
}

static bool read_settings(lcs_shared_options *options, GError **error)
{
    g_auto(GStrv) words = lcs_flag_list(options->arguments, "--set");
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (char **word = words; *word; word++) {
        const size_t length = strcspn(*word, "=");
        if (length == 0 || !(*word)[length])
            return lcs_fail(error, LCS_ERROR_INPUT, "--set takes KEY=VALUE, not '%s'", *word);
        char **later = word + 1;
        while (*later && strncmp(*later, *word, length + 1) != 0)
            later++;
        if (!*later)
            g_strv_builder_add(kept, *word);
    }
    options->settings = g_strv_builder_end(kept);
    return true;
}

static bool read_timeout(lcs_shared_options *options, GError **error)
{
    const char *text = lcs_flag_text(options->arguments, "--timeout", NULL);
    if (!text)
        return true;
    g_autofree char *in_seconds = g_strconcat(text, "s", NULL);
    lcs_time duration = 0;
    if (!lcs_parse_duration(text, &duration) && !lcs_parse_duration(in_seconds, &duration))
        return lcs_fail(error, LCS_ERROR_INPUT, "--timeout takes a number of seconds, not '%s'",
                        text);
    options->timeout = (double)duration / (double)LCS_MS(1000);
    return true;
}

/* Any board's rule will do, so that one list of waivers serves a whole regression and its parts. */
bool lcs_check_rule(const char *pattern, GError **error)
{
    g_autoptr(json_t) known = json_object();
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const lcs_board_type *const *board = lcs_board_types; *board; board++) {
        g_autoptr(json_t) rules = lcs_rule_catalogue(*board, error);
        if (!rules)
            return false;
        json_object_update(known, rules);
    }
    for (void *at = json_object_iter(known); at; at = json_object_iter_next(known, at)) {
        if (g_pattern_match_simple(pattern, json_object_iter_key(at)))
            return true;
        g_ptr_array_add(names, (void *)json_object_iter_key(at));
    }
    g_autofree char *hint = lcs_suggest(pattern, (const char **)names->pdata, names->len);
    return lcs_fail(error, LCS_ERROR_INPUT, "there is no rule '%s'%s", pattern,
                    *hint ? hint : "; 'lcdcosim list --rules' shows them");
}

lcs_shared_options *lcs_read_shared_flags(const lcs_arguments *arguments, const char *usual_sims,
                                          GError **error)
{
    g_autoptr(lcs_shared_options) options = g_new(lcs_shared_options, 1);
    *options = (lcs_shared_options){
        .arguments = arguments,
        .allowed = lcs_flag_list(arguments, "--allow"),
        .out = lcs_flag_text(arguments, "--out", LCS_USUAL_FOLDER),
        .segment_map = lcs_flag_text(arguments, "--segment-map", NULL),
        .seed = lcs_flag_number(arguments, "--seed", LCS_USUAL_SEED),
        .jobs = (unsigned)lcs_flag_number(arguments, "--jobs", lcs_usable_processors()),
        .timeout = USUAL_TIMEOUT,
        .waves = lcs_flag_given(arguments, "--waves"),
        .show = lcs_flag_given(arguments, "--show"),
        .exact = lcs_flag_given(arguments, "--exact"),
        .duts = lcs_read_dut_flags(arguments, error),
    };
    if (!options->duts || !choose_sims(options, usual_sims, error) ||
        !read_settings(options, error) || !read_timeout(options, error))
        return NULL;
    if (options->segment_map && !lcs_check_readable(options->segment_map, error))
        return NULL;
    for (char **rule = options->allowed; *rule; rule++)
        if (!lcs_check_rule(*rule, error))
            return NULL;
    return g_steal_pointer(&options);
}

void lcs_shared_options_free(lcs_shared_options *options)
{
    g_strfreev(options->settings);
    g_strfreev(options->allowed);
    if (options->duts)
        g_ptr_array_unref(options->duts);
    g_free(options);
}

static bool check_key(const char *setting, const lcs_board_type *const *boards, GError **error)
{
    g_autofree char *key = g_strndup(setting, strcspn(setting, "="));
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    for (const lcs_board_type *const *board = boards; *board; board++) {
        if (lcs_board_setting_type(*board, key))
            return true;
        for (const lcs_setting_type *type = (*board)->settings; type->key; type++)
            if (!g_ptr_array_find_with_equal_func(keys, type->key, g_str_equal, NULL))
                g_ptr_array_add(keys, (void *)type->key);
    }
    g_autofree char *hint = lcs_suggest(key, (const char **)keys->pdata, keys->len);
    if (boards[0] && !boards[1])
        return lcs_fail(error, LCS_ERROR_INPUT, "board %s has no setting '%s'%s", boards[0]->name,
                        key, hint);
    return lcs_fail(error, LCS_ERROR_INPUT, "no selected board has a setting '%s'%s", key, hint);
}

static bool check_dut_is_used(const lcs_chip_dut *dut, const lcs_board_type *const *boards,
                              GError **error)
{
    for (; *boards; boards++)
        if ((*boards)->chip == dut->chip)
            return true;
    return lcs_fail(error, LCS_ERROR_INPUT,
                    "nothing that is selected runs on chip %s, so --dut would go untested",
                    dut->chip->name);
}

static bool check_segment_map(const char *path, const lcs_board *board, GError **error)
{
    if (!path || board->pane_count == 0)
        return true;
    g_autoptr(lcs_segment_map) map = lcs_segment_map_read(path, board->width, board->height, error);
    return map != NULL;
}

bool lcs_check_shared_options(const lcs_shared_options *options,
                              const lcs_board_type *const *boards, GError **error)
{
    for (char **setting = options->settings; *setting; setting++)
        if (!check_key(*setting, boards, error))
            return false;
    for (const lcs_board_type *const *type = boards; *type; type++) {
        g_auto(GStrv) settings = lcs_settings_for(options, *type, NULL);
        g_autoptr(lcs_board) board = lcs_board_new(*type, (const char *const *)settings, error);
        if (!board || !check_segment_map(options->segment_map, board, error))
            return false;
        if (lcs_judges_glass(options->arguments) && lcs_find_dut(options->duts, (*type)->chip) &&
            !lcs_judge_suits(board, error))
            return false;
    }
    for (unsigned i = 0; i < options->duts->len; i++)
        if (!check_dut_is_used(options->duts->pdata[i], boards, error))
            return false;
    for (lcs_sim sim = 0; sim < LCS_SIM_MODEL; sim++)
        if (options->sims[sim] && !lcs_sim_check_tools(sim, error))
            return false;
    return true;
}

char **lcs_settings_for(const lcs_shared_options *options, const lcs_board_type *board,
                        char *const *own)
{
    g_autoptr(GStrvBuilder) settings = g_strv_builder_new();
    for (char **setting = options->settings; *setting; setting++) {
        g_autofree char *key = g_strndup(*setting, strcspn(*setting, "="));
        if (lcs_board_setting_type(board, key))
            g_strv_builder_add(settings, *setting);
    }
    for (; own && *own; own++)
        g_strv_builder_add(settings, *own);
    return g_strv_builder_end(settings);
}

lcs_run_request lcs_shared_request(const lcs_shared_options *options, const lcs_board_type *board,
                                   lcs_sim sim)
{
    const lcs_dut *dut = sim == LCS_SIM_MODEL ? NULL : lcs_find_dut(options->duts, board->chip);
    return (lcs_run_request){
        .seed = options->seed,
        .board = board,
        .sim = {.sim = sim, .dut = dut},
        .bench = {.allowed = (const char *const *)options->allowed,
                  .allow_delays = dut && !options->exact,
                  .judge_glass = dut && lcs_judges_glass(options->arguments),
                  .clearance = dut ? 2 * dut->clock_half_period * CLOCKS_OF_CLEARANCE : 0},
        .folder = options->out,
        .waves = options->waves,
        .segment_map = options->segment_map,
    };
}
