/* Gives a wire to each bit that might be a pin, and keeps the samples of those wires. */
#include "replay/recording.h"

#include "replay/pass.h"

static bool is_recorded(const lcs_recording *recording, const lcs_capture *capture,
                        lcs_channel_bit bit)
{
    for (lcs_wires rest = recording->wiring.captured; rest; rest &= rest - 1)
        if (lcs_bit_place(capture, recording->wiring.bits[__builtin_ctzll(rest)]) ==
            lcs_bit_place(capture, bit))
            return true;
    return false;
}

static uint8_t add_wire(lcs_recording *recording, lcs_channel_bit bit)
{
    const int wire = __builtin_popcountll(recording->wiring.captured);
    if (wire == LCS_WIRE_LOW)
        return LCS_WIRE_NONE;
    recording->wiring.captured |= lcs_wire((unsigned)wire);
    recording->wiring.bits[wire] = bit;
    return (uint8_t)wire;
}

static void add_assigned(lcs_recording *recording, const lcs_mapping *mapping)
{
    for (unsigned pin = 0; pin < LCS_MAX_BOARD_PINS; pin++) {
        const lcs_pin_source *source = &mapping->pins[pin];
        uint8_t wire = LCS_WIRE_NONE;
        if (source->kind == LCS_CONSTANT)
            wire = source->inverted ? LCS_WIRE_HIGH : LCS_WIRE_LOW;
        if (source->kind == LCS_CHANNEL)
            wire = add_wire(recording, source->bit);
        if (source->kind == LCS_CHANNEL && source->inverted)
            recording->wiring.inverted |= lcs_wire(wire);
        recording->assigned[pin] = wire;
    }
}

static bool is_an_answer(const lcs_mapping *mapping, lcs_channel_bit bit)
{
    for (unsigned wire = LCS_FIRST_ANSWER_WIRE; wire < LCS_MAX_WIRES; wire++)
        if (mapping->pins[wire].kind == LCS_CHANNEL &&
            lcs_bit_place(mapping->capture, mapping->pins[wire].bit) ==
                lcs_bit_place(mapping->capture, bit))
            return true;
    return false;
}

static bool add_free(lcs_recording *recording, const lcs_mapping *mapping, const char *scope,
                     GError **error)
{
    const lcs_capture *capture = mapping->capture;
    if (!scope && capture->run_header)
        scope = LCS_HOST_SCOPE;
    bool scoped = false;
    for (guint i = 0; i < capture->channels->len; i++)
        scoped |= lcs_is_in_scope(lcs_capture_channel(capture, i), scope);

    for (guint i = 0; i < capture->channels->len; i++) {
        const lcs_channel *channel = lcs_capture_channel(capture, i);
        const lcs_net *net = lcs_capture_net(capture, channel->net);
        if (scoped && !lcs_is_in_scope(channel, scope))
            continue;
        if (!net->edges) {
            const bool high = net->width && capture->levels->data[net->first_bit] == LCS_HIGH;
            recording->still |= net->width ? lcs_wire(high ? LCS_WIRE_HIGH : LCS_WIRE_LOW) : 0;
            continue;
        }
        for (int place = 0; place < (int)net->width; place++) {
            const lcs_channel_bit bit = {
                channel, channel->right + (channel->left < channel->right ? -place : place)};
            if (is_recorded(recording, capture, bit) || is_an_answer(mapping, bit))
                continue;
            const uint8_t wire = add_wire(recording, bit);
            if (wire == LCS_WIRE_NONE)
                return lcs_fail(error, LCS_ERROR_INPUT,
                                "%s: more bits move than --map auto's limit of %d; choose the bus "
                                "with --scope",
                                capture->name, LCS_WIRE_LOW);
            recording->free |= lcs_wire(wire);
        }
    }
    return true;
}

static bool keep_sample(lcs_recording *recording, const lcs_sample *sample)
{
    const guint count = recording->steps->len;
    const lcs_wires edges = count ? sample->high ^ lcs_recorded(recording, count - 1)->high : 0;
    for (lcs_wires rest = edges; rest; rest &= rest - 1)
        recording->edges[__builtin_ctzll(rest)]++;
    recording->moving |= edges & recording->free;
    if (edges || !count)
        g_array_append_vals(recording->steps, &(lcs_recorded_step){sample->time, sample->high}, 1);
    recording->whole = recording->steps->len < LCS_MAX_RECORDED_STEPS;
    return recording->whole;
}

static bool keep_samples(void *recording, const lcs_sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!keep_sample(recording, &samples[i]))
            return false;
    return true;
}

lcs_recording *lcs_record(const lcs_capture_input *input, const lcs_mapping *mapping,
                          const char *scope, lcs_sample_filter filter, GError **error)
{
    g_autoptr(lcs_recording) recording = g_new0(lcs_recording, 1);
    recording->steps = g_array_new(FALSE, FALSE, sizeof(lcs_recorded_step));
    recording->wiring.initial = lcs_wire(LCS_WIRE_HIGH);
    add_assigned(recording, mapping);
    if (!add_free(recording, mapping, scope, error))
        return NULL;
    g_auto(lcs_capture_pass) pass = {0};
    const lcs_sample_source source = {input, &recording->wiring, filter, NULL, NULL};
    lcs_capture_pass_run(&pass, &source, (lcs_sample_sink){keep_samples, recording});
    for (lcs_wires rest = recording->free & ~recording->moving; rest && recording->steps->len;
         rest &= rest - 1)
        recording->still |= lcs_wire(
            lcs_recorded(recording, 0)->high & rest & -rest ? LCS_WIRE_HIGH : LCS_WIRE_LOW);
    if (!pass.error)
        return g_steal_pointer(&recording);
    g_propagate_error(error, g_steal_pointer(&pass.error));
    return NULL;
}

void lcs_recording_free(lcs_recording *recording)
{
    g_array_unref(recording->steps);
    g_free(recording);
}
