/* Shows the samples of the window to the finders of pulse widths, the first frame and the geometry,
 * and keeps them in the spool. */
#include "replay/condition.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "replay/geometry.h"

typedef struct {
    lcs_pulse_widths *widths;
    lcs_first_frame_finder first_frame;
    lcs_geometry_finder geometry;
    lcs_spool *spool;
} examiner;

static bool examine_samples(void *context, const lcs_sample *samples, size_t count)
{
    examiner *self = context;
    lcs_pulse_widths_add(self->widths, samples, count);
    if (self->first_frame.roles.selects)
        lcs_first_frame_add(&self->first_frame, samples, count);
    if (self->geometry.roles.latches)
        lcs_geometry_add(&self->geometry, samples, count);
    lcs_spool_add(self->spool, samples, count);
    return true;
}

bool lcs_examine_capture(lcs_capture *capture, const lcs_mapping *mapping, lcs_sample_filter filter,
                         const lcs_progress *progress, lcs_survey *survey, lcs_spool *spool,
                         lcs_capture_condition *condition, GError **error)
{
    const lcs_pin_roles roles = lcs_find_roles(mapping->board);
    const lcs_wiring wiring = lcs_mapping_wiring(mapping);
    const lcs_pins clocks = roles.clocks | roles.latches;
    g_autoptr(lcs_pulse_widths) widths = lcs_pulse_widths_new(clocks);
    examiner self = {widths, {.roles = roles}, {.roles = roles}, spool};
    g_autoptr(lcs_sampler) sampler =
        lcs_sampler_new(capture, &wiring, filter, (lcs_sample_sink){examine_samples, &self});
    const lcs_step_visitor visitor = lcs_sampler_visitor(sampler);
    if (!lcs_survey_capture(capture, progress, &visitor, survey, error) ||
        !lcs_sampler_finish(sampler, capture, error))
        return false;

    *condition = (lcs_capture_condition){
        .glitches = lcs_find_glitches(widths, &roles),
        .first_frame = lcs_first_frame_result(&self.first_frame),
        .starts_selected = self.first_frame.clock_edges && !self.first_frame.open,
        .geometry = lcs_geometry_advice(&self.geometry, mapping->board),
    };
    if (!capture->synchronous)
        condition->undersampling =
            lcs_find_undersampling(widths, clocks & ~condition->glitches.pins, survey->period);
    for (unsigned wire = 0; wire < LCS_MAX_WIRES; wire++)
        condition->removed[wire] = lcs_sampler_removed(sampler, wire);
    return true;
}

/* As a flag takes it: "50ns". */
static lcs_time_text as_word(lcs_time duration)
{
    lcs_time_text word = lcs_format_duration((int64_t)duration);
    char *space = strchr(word.text, ' ');
    memmove(space, space + 1, strlen(space));
    return word;
}

char *lcs_glitch_advice(const lcs_capture_condition *condition, const lcs_board *board)
{
    const lcs_glitches *glitches = &condition->glitches;
    if (!glitches->pins)
        return NULL;
    GString *text = g_string_new("");
    g_string_printf(text, "%" PRIu64 " pulse%s on ", glitches->count, lcs_plural(glitches->count));
    for (lcs_pins rest = glitches->pins; rest; rest &= rest - 1)
        g_string_append_printf(text, "%s%s", rest == glitches->pins ? "" : ", ",
                               board->pins[__builtin_ctz(rest)].name);
    g_string_append_printf(text, ", from %s on, last%s at most %s",
                           lcs_format_time(glitches->first).text, glitches->count == 1 ? "s" : "",
                           lcs_format_duration((int64_t)glitches->longest).text);
    if (glitches->others)
        g_string_append_printf(text, ", where the others last %s or more",
                               lcs_format_duration((int64_t)glitches->others).text);
    g_string_append_printf(text, ". If that is the probe's ringing, remove it with --deglitch %s",
                           as_word(glitches->deglitch).text);
    return g_string_free(text, FALSE);
}

char *lcs_deglitch_summary(const lcs_capture_condition *condition, const lcs_board *board,
                           lcs_time deglitch)
{
    uint64_t total = 0;
    g_autoptr(GString) list = g_string_new("");
    for (unsigned wire = 0; wire < LCS_MAX_WIRES; wire++) {
        if (condition->removed[wire])
            g_string_append_printf(list, "%s%" PRIu64 " on %s", total ? ", " : ": ",
                                   condition->removed[wire], lcs_wire_name(board, wire).text);
        total += condition->removed[wire];
    }
    return g_strdup_printf("--deglitch %s removed %" PRIu64 " pulse%s%s", as_word(deglitch).text,
                           total, lcs_plural(total), list->str);
}
