/* Opens the capture, builds the board, maps its pins, and checks the rest of the options. */
#include "replay/setup.h"

#include <string.h>

#include "base/text.h"
#include "parts/boards.h"
#include "regression/claim.h"
#include "regression/probes.h"
#include "replay/auto_map.h"
#include "replay/pass.h"
#include "trial/trial.h"
#include <lcdcosim/bench.h>

static bool is_set(const lcs_run_options *options, const char *setting)
{
    for (char **given = options->settings; *given; given++)
        if (strncmp(*given, setting, strcspn(setting, "=") + 1) == 0)
            return true;
    return false;
}

/* The waves of a run name their board and its settings; the flags outrank them. */
static const lcs_board_type *choose_board(lcs_replay_setup *setup, GError **error)
{
    const char *run_header = setup->input->capture->run_header;
    g_auto(GStrv) words = g_strsplit(run_header ? run_header : "", " ", -1);
    const char *own = run_header ? strchr(words[0], '=') + 1 : NULL;
    const char *name = setup->options->board ? setup->options->board : own;
    if (!name) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "'replay' needs --board BOARD; 'lcdcosim list --boards' shows them");
        return NULL;
    }
    g_autoptr(GStrvBuilder) inherited = g_strv_builder_new();
    for (char **word = words + 1; own && strcmp(own, name) == 0 && *word; word++)
        if (strchr(*word, '=') && !is_set(setup->run_options, *word))
            g_strv_builder_add(inherited, *word);
    setup->inherited = g_strv_builder_end(inherited);
    return lcs_find_board_type(name, error);
}

static lcs_board *build_board(const lcs_replay_setup *setup, const lcs_board_type *type,
                              const char *extra, GError **error)
{
    g_auto(GStrv) settings =
        lcs_settings_for(setup->run_options, type, (char *[]){(char *)extra, NULL});
    return lcs_board_new(type, (const char *const *)settings, error);
}

static bool maps_itself(const lcs_replay_setup *setup)
{
    return g_strv_contains((const char *const *)setup->options->map, "auto");
}

static bool map_onto(const lcs_replay_setup *setup, const lcs_board *board, lcs_mapping *mapping,
                     GError **error)
{
    const lcs_replay_options *options = setup->options;
    return lcs_assign_pins(mapping, board, setup->input->capture, options->map, options->scope,
                           error) &&
           (maps_itself(setup) || lcs_match_pins(mapping, options->scope, error));
}

/* Adds to the error each single setting with which every pin would have its channel. */
static void suggest_settings(const lcs_replay_setup *setup, GError *error)
{
    const lcs_board_type *type = setup->board->type;
    for (const lcs_setting_type *setting = type->settings; setting->key; setting++) {
        g_auto(GStrv) choices = g_strsplit(setting->choices ? setting->choices : "", ",", -1);
        for (char **choice = choices; *choice; choice++) {
            g_autofree char *word = g_strconcat(setting->key, "=", *choice, NULL);
            g_autoptr(lcs_board) other = build_board(setup, type, word, NULL);
            lcs_mapping mapping;
            if (!other || !map_onto(setup, other, &mapping, NULL))
                continue;
            g_autofree char *old = error->message;
            error->message =
                g_strdup_printf("%s\nwith --set %s every pin has a channel", old, word);
        }
    }
}

static bool read_step(const lcs_board_type *board, const char *word, int *step, GError **error)
{
    const bool on = strcmp(word, "on") == 0;
    guint64 code = 0;
    const char *digits = g_ascii_strncasecmp(word, "0x", 2) == 0 ? word + 2 : word;
    if (!on && !g_ascii_string_to_unsigned(digits, 16, 0, UINT8_MAX, &code, NULL))
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "--init takes 'on' and command bytes in hexadecimal, not '%s'", word);
    if (on ? !board->descriptor->switch_on : !board->descriptor->command)
        return lcs_fail(error, LCS_ERROR_INPUT, "--init %s: board %s %s", word, board->name,
                        on ? "needs no switching on" : "takes no commands");
    *step = on ? LCS_SWITCH_ON : (int)code;
    return true;
}

static void find_origin(lcs_bench *bench, void *context)
{
    lcs_set_up *set_up = context;
    lcs_send_set_up(bench, set_up);
    set_up->origin = lcs_now(bench) + LCS_LEAD_UP;
}

static bool read_set_up(lcs_replay_setup *setup, GError **error)
{
    g_autofree char *list = g_strjoinv(",", setup->options->init);
    g_auto(GStrv) words = g_strsplit(list, ",", -1);
    for (char **word = words; *word; word++) {
        int step = 0;
        if (!read_step(setup->board->type, g_strstrip(*word), &step, error))
            return false;
        g_array_append_val(setup->set_up.steps, step);
    }
    if (*words)
        lcs_trial_run(&(lcs_trial){setup->board->type,
                                   (const char *const *)setup->settings,
                                   {.listeners = {.context = &setup->set_up}}},
                      find_origin, NULL);
    return true;
}

static bool check_pictures(const lcs_replay_setup *setup, GError **error)
{
    const lcs_frame_options *frames = &setup->options->frames;
    if (frames->frame && !frames->picture)
        return lcs_fail(error, LCS_ERROR_INPUT, "--frame chooses what --picture shows; give both");
    const char *const paths[] = {frames->picture, frames->frames, frames->average};
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++)
        if (!lcs_check_picture_path(paths[i], setup->board, error))
            return false;
    return true;
}

static bool read_board(lcs_replay_setup *setup, GError **error)
{
    const lcs_board_type *type = choose_board(setup, error);
    if (!type)
        return false;
    /* From here on, the inherited settings count as given. */
    char **given = setup->run_options->settings;
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    g_strv_builder_addv(all, (const char **)setup->inherited);
    g_strv_builder_addv(all, (const char **)given);
    setup->run_options->settings = g_strv_builder_end(all);
    g_strfreev(given);
    if (!lcs_check_run_options(setup->run_options, (const lcs_board_type *[]){type, NULL}, error) ||
        !lcs_require_designs_to_fit(setup->run_options, error))
        return false;
    setup->settings = lcs_settings_for(setup->run_options, type, NULL);
    setup->board = build_board(setup, type, NULL, error);
    return setup->board != NULL;
}

/* The set-up is left out, since it has no bearing on where a frame begins. */
static lcs_trial trial_of(const lcs_replay_setup *setup, void *context)
{
    return (lcs_trial){setup->board->type,
                       (const char *const *)setup->settings,
                       {.host = LCS_HOST_CAPTURE,
                        .sample_period = setup->input->survey.period.length,
                        .listeners = {.context = context}}};
}

typedef struct {
    const lcs_replay_setup *setup;
    lcs_player player;
    lcs_capture_pass pass;
} frame_trial;

static bool play_samples(void *player, const lcs_sample *samples, size_t count)
{
    lcs_play_samples(player, samples, count);
    return true;
}

static void play_first_frame(lcs_bench *bench, void *context)
{
    frame_trial *self = context;
    const lcs_replay_setup *setup = self->setup;
    const lcs_wiring wiring = lcs_mapping_wiring(&setup->mapping);
    lcs_sample_source source = {setup->input, &wiring, setup->filter, setup->spool, NULL};
    source.filter.to = MIN(setup->condition.first_frame.end, setup->end);
    self->player = lcs_player_for_mapping(bench, 0, &setup->mapping);
    lcs_capture_pass_run(&self->pass, &source, (lcs_sample_sink){play_samples, &self->player});
}

/* An analyser that is triggered by the select starts with a whole frame, which is worth keeping. It
 * is kept only if it has no fault, so it can never put blame on the host. */
static void pass_first_frame(lcs_replay_setup *setup)
{
    lcs_first_frame *frame = &setup->condition.first_frame;
    const char *own = setup->input->capture->run_header;
    /* Only the waves of a replay can start in mid-frame: ours start at power-on. */
    if (own && setup->start == 0 && g_str_has_suffix(own, " real_host"))
        *frame = (lcs_first_frame){0};
    if (frame->may_be_whole) {
        frame_trial self = {.setup = setup};
        const lcs_trial trial = trial_of(setup, &self);
        lcs_trial_result result;
        lcs_trial_run(&trial, play_first_frame, &result);
        frame->may_be_whole =
            lcs_trial_traffic(&result) && !result.protocol_errors && !result.timing_errors;
        lcs_picture_free(result.picture);
        lcs_capture_pass_clear(&self.pass);
    }
    if (frame->under_way && !frame->may_be_whole)
        setup->filter.from = MIN(frame->end, setup->end) + 1;
}

static bool check_window(lcs_replay_setup *setup, GError **error)
{
    const lcs_survey *survey = &setup->input->survey;
    const lcs_sample_filter *window = &setup->options->filter;
    setup->start = MAX(survey->start, window->from);
    setup->end = window->to ? MIN(survey->end, window->to) : survey->end;
    return setup->start < setup->end || (!window->from && !window->to) ||
           lcs_fail(error, LCS_ERROR_INPUT,
                    "%s runs from %s to %s, so --from and --to leave nothing of it",
                    setup->input->capture->name, lcs_format_time(survey->start).text,
                    lcs_format_time(survey->end).text);
}

static bool find_mapping(lcs_replay_setup *setup, GError **error)
{
    lcs_capture_input *input = setup->input;
    if (!lcs_survey_capture(input->capture, setup->options->progress, NULL, &input->survey,
                            error) ||
        !check_window(setup, error))
        return false;
    const lcs_auto_map_request request = {input, trial_of(setup, NULL), &setup->set_up,
                                          setup->filter, setup->options->scope};
    return lcs_auto_map(&request, &setup->mapping, setup->notes, error);
}

static bool examine(lcs_replay_setup *setup, GError **error)
{
    lcs_capture_input *input = setup->input;
    g_autoptr(lcs_capture) again = NULL;
    if (maps_itself(setup) && (!find_mapping(setup, error) ||
                               !(again = lcs_capture_open(input->path, &input->hints, error))))
        return false;
    lcs_match_answers(&setup->mapping, setup->options->scope);
    if (!lcs_examine_capture(again ? again : input->capture, &setup->mapping, setup->filter,
                             setup->options->progress, &input->survey, setup->spool,
                             &setup->condition, error) ||
        !check_window(setup, error))
        return false;
    pass_first_frame(setup);

    if (setup->filter.deglitch)
        g_ptr_array_add(setup->notes, lcs_deglitch_summary(&setup->condition, setup->board,
                                                           setup->filter.deglitch));
    if (setup->condition.glitches.pins)
        g_ptr_array_add(setup->advice, lcs_glitch_advice(&setup->condition, setup->board));
    if (setup->condition.geometry)
        g_ptr_array_add(setup->advice, g_strdup(setup->condition.geometry));
    return true;
}

lcs_replay_setup *lcs_replay_setup_new(const lcs_replay_options *options,
                                       lcs_run_options *run_options, GError **error)
{
    g_autoptr(lcs_replay_setup) setup = g_new(lcs_replay_setup, 1);
    *setup = (lcs_replay_setup){
        .options = options,
        .run_options = run_options,
        .input = lcs_capture_input_open(options->capture, &options->hints, error),
        .set_up = {.steps = g_array_new(FALSE, FALSE, sizeof(int))},
        .spool = lcs_spool_new(),
        .filter = options->filter,
        .notes = g_ptr_array_new_with_free_func(g_free),
        .advice = g_ptr_array_new_with_free_func(g_free),
    };
    if (!setup->input || !read_board(setup, error) || !read_set_up(setup, error))
        return NULL;
    if (setup->input->capture->unit_unknown) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "%s has no $timescale, so its timing cannot be judged; give --time-unit, such "
                    "as --time-unit ns",
                    setup->input->capture->name);
        return NULL;
    }
    if (!map_onto(setup, setup->board, &setup->mapping, error)) {
        suggest_settings(setup, *error);
        return NULL;
    }
    return check_pictures(setup, error) && examine(setup, error) ? g_steal_pointer(&setup) : NULL;
}

void lcs_replay_setup_free(lcs_replay_setup *setup)
{
    g_clear_pointer(&setup->board, lcs_board_free);
    g_clear_pointer(&setup->input, lcs_capture_input_free);
    g_strfreev(setup->inherited);
    g_strfreev(setup->settings);
    g_array_unref(setup->set_up.steps);
    g_free(setup->condition.geometry);
    lcs_spool_free(setup->spool);
    g_ptr_array_unref(setup->notes);
    g_ptr_array_unref(setup->advice);
    g_free(setup);
}
