/* A skipped ruling that has alternatives means "any of them", so it is probed and its scenarios
 * stay. It is avoided only if it has none, or if the design fails a probe that is about it. */
#include "regression/probes.h"

#include <string.h>

#include "base/text.h"
#include "parts/boards.h"
#include "parts/rulings.h"
#include "regression/ruling_search.h"

enum { BUILD_SECONDS = 3600 };

static bool has(char *const *list, const char *text)
{
    return list && g_strv_contains((const char *const *)list, text);
}

static char **documented_ids(void)
{
    char **ids = g_new0(char *, 1);
    for (const lcs_board_type *const *type = lcs_board_types(); *type; type++)
        lcs_append_ruling_ids(&ids, (*type)->chip);
    return ids;
}

static bool check_id(const char *flag, const char *id, char **ids, GError **error)
{
    if (has(ids, id))
        return true;
    g_autofree char *hint = lcs_suggest(id, (const char **)ids, g_strv_length(ids));
    return lcs_fail(error, LCS_ERROR_INPUT, "%s: there is no ruling '%s'%s", flag, id,
                    *hint ? hint : "; each chip's page lists them");
}

bool lcs_state_ruling(lcs_run_options *options, const char *word, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(word, "=", 2);
    g_auto(GStrv) ids = documented_ids();
    if (g_strv_length(parts) != 2)
        return lcs_fail(error, LCS_ERROR_INPUT, "--ruling takes ID=CHOICE, not '%s'", word);
    if (!check_id("--ruling", parts[0], ids, error))
        return false;

    const lcs_setting_type *ruling = NULL;
    for (const lcs_board_type *const *type = lcs_board_types(); *type; type++) {
        const lcs_setting_type *own = lcs_find_ruling((*type)->chip, word);
        g_auto(GStrv) choices = g_strsplit(own ? own->choices : "", ",", -1);
        ruling = own ? own : ruling;
        if (!has(choices, parts[1]))
            continue;
        g_autoptr(GStrvBuilder) settings = g_strv_builder_new();
        for (char **setting = options->settings; *setting; setting++)
            if (lcs_find_ruling((*type)->chip, *setting) != own)
                g_strv_builder_add(settings, *setting);
        g_strv_builder_add(settings, word);
        g_strfreev(options->settings);
        options->settings = g_strv_builder_end(settings);
        return true;
    }
    if (!ruling)
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "ruling %s has no alternatives; --skip-ruling %s steers round it", parts[0],
                        parts[0]);
    return lcs_fail(error, LCS_ERROR_INPUT, "ruling %s (%s) has the choices %s, not '%s'", parts[0],
                    ruling->help, ruling->choices, parts[1]);
}

static char **known_ids(const GPtrArray *scenarios)
{
    char **ids = documented_ids();
    for (unsigned i = 0; i < scenarios->len; i++)
        for (char **tag = ((lcs_scenario *)scenarios->pdata[i])->rulings; *tag; tag++)
            lcs_append_text(&ids, *tag);
    return ids;
}

bool lcs_check_skipped_rulings(const lcs_run_options *options, const GPtrArray *scenarios,
                               GError **error)
{
    g_auto(GStrv) ids = *options->skipped_rulings ? known_ids(scenarios) : NULL;
    for (char **id = options->skipped_rulings; *id; id++)
        if (!check_id("--skip-ruling", *id, ids, error))
            return false;
    return true;
}

static bool skips(const lcs_run_options *options, const char *id)
{
    return options->skip_all_rulings || has(options->skipped_rulings, id);
}

/* A user's own scenario is not known to follow the choices. */
bool lcs_is_skipped(const lcs_run_options *options, const lcs_scenario *scenario)
{
    for (char **tag = scenario->rulings; *tag; tag++)
        if (scenario->built_in ? has(options->avoided_rulings, *tag) : skips(options, *tag))
            return true;
    return false;
}

/* Icarus builds at once, but is slow with a fast clock. */
static lcs_sim probing_simulator(const lcs_run_options *options, const lcs_dut *dut)
{
    const bool verilator =
        options->sims[LCS_SIM_VERILATOR] && (dut->clock_port || !options->sims[LCS_SIM_ICARUS]);
    return verilator ? LCS_SIM_VERILATOR : LCS_SIM_ICARUS;
}

/* What --strict, --deny and --expect ask is about the user's runs, and no matter of fit. */
static GPtrArray *make_probes(const lcs_run_options *options, const lcs_chip_dut *design,
                              const GPtrArray *scenarios)
{
    GPtrArray *probes = g_ptr_array_new_with_free_func(lcs_case_free);
    for (unsigned i = 0; i < scenarios->len; i++) {
        lcs_scenario *scenario = scenarios->pdata[i];
        const lcs_board_type *board = lcs_find_board_type(scenario->board, NULL);
        if (!scenario->probe || !scenario->built_in || !board || board->chip != design->chip ||
            (scenario->needs_phase && options->judge_glass) || lcs_is_skipped(options, scenario))
            continue;
        lcs_case *item = lcs_scenario_case(options, scenario, board,
                                           probing_simulator(options, &design->dut), NULL);
        item->request.bench.policy = (lcs_rule_policy){.allowed = lcs_policy_of(options).allowed};
        item->request.bench.expected_picture = NULL;
        g_ptr_array_add(probes, item);
    }
    return probes;
}

static json_t *build_probes(void *context)
{
    const GPtrArray *probes = context;
    lcs_run_result *failure = NULL;
    for (unsigned i = 0; i < probes->len && !failure; i++)
        failure = lcs_case_build(probes->pdata[i], false);
    json_t *result = json_pack("{ss si}", "error", failure ? lcs_cause_message(failure) : "",
                               "status", failure ? lcs_run_status(failure) : 0);
    lcs_run_result_free(failure);
    return result;
}

static void adopt(lcs_run_options *options, const lcs_chip *chip, char *const *open,
                  char *const *choices)
{
    g_autoptr(GString) flags = g_string_new("");
    bool differs = false;
    for (; open && *open; open++) {
        const lcs_setting_type *ruling = lcs_find_ruling(chip, *open);
        const char *found = lcs_stated_choice(ruling, (const char *const *)choices);
        g_autofree char *word =
            g_strconcat(*open, "=", found ? found : ruling->default_value, NULL);
        g_string_append_printf(flags, " --ruling %s", word);
        if (!found || g_str_equal(found, ruling->default_value))
            continue;
        differs = true;
        lcs_append_text(&options->settings, word);
        options->front_end->note("The design differs from our choice in %s, %s", *open,
                                 ruling->help);
    }
    if (flags->len && !differs)
        options->front_end->note("The design takes our choice in every ruling that was probed");
    options->front_end->note("Rulings of %s:%s", chip->name,
                             flags->len ? flags->str : " none is left to find");
}

static void note_misfit(lcs_run_options *options, lcs_scenario *probe, GPtrArray *unfit)
{
    for (char **tag = probe->rulings; *tag; tag++)
        if (skips(options, *tag))
            lcs_append_text(&options->avoided_rulings, *tag);
    const bool skipped = lcs_is_skipped(options, probe);
    options->front_end->note("No documented choice of rulings lets the design pass %s%s",
                             probe->name, skipped ? ", so what it is about is skipped" : "");
    if (options->find_rulings && !skipped)
        g_ptr_array_add(unfit, probe);
}

/* Sorts the probes so that the first `search->count` pass under the choices found, and the rest fit
 * none. A probe that gets stuck moves to the back, so that one bug does not hide the other choices.
 * It may only have needed those, so the stuck ones are tried again while that cures any. */
static void fit_probes(lcs_ruling_search *search, GPtrArray *probes, char ***choices)
{
    for (unsigned fitted_before = 0;; fitted_before = search->count) {
        unsigned passed = 0;
        search->count = probes->len;
        while (search->count && !lcs_interrupted() &&
               (passed = lcs_search_rulings(search, choices)) < search->count) {
            void *stuck = probes->pdata[passed];
            memmove(probes->pdata + passed, probes->pdata + passed + 1,
                    (probes->len - passed - 1) * sizeof stuck);
            probes->pdata[probes->len - 1] = stuck;
            search->count--;
        }
        if (search->count == probes->len || search->count <= fitted_before || !**choices)
            return;
    }
}

static bool probe_design(lcs_run_options *options, const lcs_chip_dut *design,
                         const GPtrArray *scenarios, GPtrArray *unfit, GError **error)
{
    g_auto(GStrv) open = NULL;
    bool wanted = options->find_rulings;
    for (const lcs_setting_type *ruling = design->chip->rulings; ruling->key; ruling++) {
        wanted |= skips(options, ruling->key);
        if ((options->find_rulings || skips(options, ruling->key)) &&
            !lcs_stated_choice(ruling, (const char *const *)options->settings))
            lcs_append_text(&open, ruling->key);
    }
    if (!wanted)
        return true;

    g_autoptr(GPtrArray) probes = make_probes(options, design, scenarios);
    g_autoptr(lcs_job) build = lcs_run_job(build_probes, probes, BUILD_SECONDS);
    if (!build || build->fault)
        return lcs_fail(error, LCS_ERROR_TOOL, "the build for the probes %s",
                        build ? build->fault : "was interrupted");
    const int status = (int)lcs_number_at(build->result, "status");
    if (status && !unfit)
        return lcs_fail(error, status, "%s", lcs_text_at(build->result, "error"));
    if (status) {
        /* The runs report a failed build, and so it reaches their results. */
        for (unsigned i = 0; options->find_rulings && i < probes->len; i++)
            g_ptr_array_add(unfit, ((lcs_case *)probes->pdata[i])->context);
        return true;
    }

    g_auto(GStrv) choices = g_new0(char *, 1);
    lcs_ruling_search search = {options, (void *)probes->pdata, probes->len, LCS_DEFAULT_SEED,
                                open,    .in_pairs = true};
    fit_probes(&search, probes, &choices);
    if (lcs_interrupted())
        return lcs_fail(error, LCS_ERROR_TOOL, "interrupted");
    for (unsigned i = search.count; i < probes->len; i++) {
        lcs_scenario *probe = ((lcs_case *)probes->pdata[i])->context;
        if (!unfit)
            return lcs_fail(error, LCS_EXIT_FAILED,
                            "the design fits no documented choice of rulings; to see where it "
                            "differs, give its flags to 'lcdcosim run %s'",
                            probe->name);
        note_misfit(options, probe, unfit);
    }
    adopt(options, design->chip, open, choices);
    return true;
}

static bool will_be_probed(const lcs_run_options *options, const char *id)
{
    for (unsigned i = 0; i < options->duts->len; i++)
        if (lcs_find_ruling(((lcs_chip_dut *)options->duts->pdata[i])->chip, id))
            return true;
    return false;
}

bool lcs_probe_designs(lcs_run_options *options, const GPtrArray *scenarios, GPtrArray *unfit,
                       GError **error)
{
    g_auto(GStrv) ids = options->skip_all_rulings ? known_ids(scenarios) : NULL;
    for (char **id = ids ? ids : options->skipped_rulings; id && *id; id++)
        if (!will_be_probed(options, *id))
            lcs_append_text(&options->avoided_rulings, *id);
    for (unsigned i = 0; i < options->duts->len; i++)
        if (!probe_design(options, options->duts->pdata[i], scenarios, unfit, error))
            return false;
    return true;
}

bool lcs_require_designs_to_fit(lcs_run_options *options, GError **error)
{
    if (!options->find_rulings)
        return true;
    g_autoptr(GPtrArray) scenarios = lcs_scenarios(error);
    return scenarios && lcs_probe_designs(options, scenarios, NULL, error);
}
