/* A capture keeps a byte for each bit's level, and a sample has a bit for each wire. Turning the
 * one into the other is done at every time step, so it works on groups of eight neighbouring
 * levels: one load fetches a group, and one table gives its wires. */
#include "replay/sampler.h"

#include <string.h>

#include "base/text.h"
#include "replay/deglitcher.h"
#include "replay/window.h"

/* Bit 0 of a level tells high from low and z from x. Bit 1 is set for x and z. */
G_STATIC_ASSERT(LCS_LOW == 0 && LCS_HIGH == 1 && LCS_X == 2 && LCS_Z == 3);
#define BIT_0_OF_EACH_BYTE UINT64_C(0x0101010101010101)

enum { GROUP_SIZE = sizeof(uint64_t) };
G_STATIC_ASSERT(LCS_SPARE_LEVELS >= GROUP_SIZE - 1);

typedef struct {
    const uint8_t *levels;            /* the first of the group, in the capture */
    uint64_t x_or_z;                  /* bit 1 of each byte that some wire comes from */
    lcs_wires wires[1 << GROUP_SIZE]; /* for each set of the group's levels, their wires */
} level_group;

struct lcs_sampler {
    lcs_wiring wiring;
    level_group *groups, *groups_end;
    lcs_wires flipped; /* the inverted wires, and those that are not captured and stay high */

    /* The batch starts at samples[1]. Ahead of it is the last sample of the batch before. */
    lcs_sample samples[1 + LCS_SAMPLE_BATCH];
    lcs_sample *last;

    lcs_sample_sink next_stage; /* the deglitcher's, or else the window's */
    lcs_deglitcher *deglitcher; /* or NULL */
    lcs_window window;
    bool done;
};

/* Of some wires, the one that comes first in the capture's levels. */
static unsigned first_in_capture(const lcs_capture *capture, const lcs_wiring *wiring,
                                 lcs_wires wires)
{
    unsigned first = (unsigned)__builtin_ctzll(wires);
    for (; wires; wires &= wires - 1)
        if (lcs_bit_place(capture, wiring->bits[__builtin_ctzll(wires)]) <
            lcs_bit_place(capture, wiring->bits[first]))
            first = (unsigned)__builtin_ctzll(wires);
    return first;
}

static void make_groups(lcs_sampler *sampler, const lcs_capture *capture)
{
    const lcs_wiring *wiring = &sampler->wiring;
    level_group *group = NULL;
    size_t count = 0;
    for (lcs_wires rest = wiring->captured; rest;) {
        const unsigned wire = first_in_capture(capture, wiring, rest);
        const lcs_channel_bit bit = wiring->bits[wire];
        const uint8_t *level = capture->levels->data + lcs_bit_place(capture, bit);
        if (!group || level - group->levels >= GROUP_SIZE) {
            sampler->groups = g_renew(level_group, sampler->groups, ++count);
            group = &sampler->groups[count - 1];
            *group = (level_group){.levels = level};
            sampler->groups_end = group + 1;
        }
        const ptrdiff_t byte = level - group->levels;
        group->x_or_z |= (uint64_t)LCS_X << 8 * byte;
        for (size_t set = 0; set < G_N_ELEMENTS(group->wires); set++)
            group->wires[set] |= (lcs_wires)(set >> byte & 1) << wire;
        lcs_capture_watch(capture, bit.channel->net, (uint32_t)ABS(bit.index - bit.channel->right));
        rest &= ~((lcs_wires)1 << wire);
    }
}

lcs_sampler *lcs_sampler_new(const lcs_capture *capture, const lcs_wiring *wiring,
                             lcs_sample_filter filter, lcs_sample_sink sink)
{
    lcs_sampler *sampler = g_new0(lcs_sampler, 1);
    sampler->wiring = *wiring;
    make_groups(sampler, capture);
    sampler->flipped =
        (wiring->inverted & wiring->captured) | (wiring->initial & ~wiring->captured);
    /* No wire is both x and z, so the first time step is sure to differ from this. */
    sampler->samples[0] = (lcs_sample){.high = wiring->initial, .floating = 1, .unknown = 1};
    sampler->last = sampler->samples;

    sampler->window = (lcs_window){.filter = filter, .sink = sink};
    sampler->next_stage = lcs_window_sink(&sampler->window);
    if (filter.deglitch) {
        sampler->deglitcher = lcs_deglitcher_new(filter, sampler->next_stage);
        sampler->next_stage = lcs_deglitcher_sink(sampler->deglitcher);
    }
    return sampler;
}

void lcs_sampler_free(lcs_sampler *sampler)
{
    g_clear_pointer(&sampler->deglitcher, lcs_deglitcher_free);
    g_free(sampler->groups);
    g_free(sampler);
}

/* Byte n of the result is the group's level n. */
static inline uint64_t load(const level_group *group)
{
    uint64_t levels;
    memcpy(&levels, group->levels, sizeof levels);
    return GUINT64_FROM_LE(levels);
}

/* The wires whose byte has bit 0 set. The product has bit 0 of byte n as its bit 56 + n. */
static inline lcs_wires wires_of(const level_group *group, uint64_t bytes)
{
    return group->wires[(bytes & BIT_0_OF_EACH_BYTE) * UINT64_C(0x0102040810204080) >> 56];
}

static void pass_on(lcs_sampler *sampler)
{
    const size_t count = (size_t)(sampler->last - sampler->samples);
    if (count > 0 && !sampler->done)
        sampler->done =
            !sampler->next_stage.take(sampler->next_stage.context, sampler->samples + 1, count);
    sampler->samples[0] = *sampler->last;
    sampler->last = sampler->samples;
}

static inline void add_if_changed(lcs_sampler *sampler, lcs_sample sample)
{
    if (!lcs_changed_wires(&sample, sampler->last))
        return;
    *++sampler->last = sample;
    if (sampler->last == sampler->samples + LCS_SAMPLE_BATCH)
        pass_on(sampler);
}

__attribute__((noinline)) static void add_with_x_or_z(lcs_sampler *sampler, lcs_time time,
                                                      lcs_wires high_or_z)
{
    lcs_wires x_or_z = 0;
    for (const level_group *group = sampler->groups; group != sampler->groups_end; group++)
        x_or_z |= wires_of(group, load(group) >> 1);
    add_if_changed(sampler, (lcs_sample){.time = time,
                                         .high = ((high_or_z ^ sampler->flipped) & ~x_or_z) |
                                                 (sampler->last->high & x_or_z),
                                         .floating = x_or_z & high_or_z,
                                         .unknown = x_or_z & ~high_or_z});
}

static void visit(void *context, const lcs_capture *capture)
{
    lcs_sampler *sampler = context;
    lcs_wires high_or_z = 0;
    uint64_t any_x_or_z = 0;
    for (const level_group *group = sampler->groups; group != sampler->groups_end; group++) {
        const uint64_t levels = load(group);
        high_or_z |= wires_of(group, levels);
        any_x_or_z |= levels & group->x_or_z;
    }
    if (any_x_or_z)
        add_with_x_or_z(sampler, capture->time, high_or_z);
    else
        add_if_changed(sampler,
                       (lcs_sample){.time = capture->time, .high = high_or_z ^ sampler->flipped});
}

lcs_step_visitor lcs_sampler_visitor(lcs_sampler *sampler)
{
    return (lcs_step_visitor){visit, sampler};
}

bool lcs_sampler_is_done(const lcs_sampler *sampler)
{
    return sampler->done;
}

bool lcs_sampler_finish(lcs_sampler *sampler, const lcs_capture *capture, GError **error)
{
    pass_on(sampler);
    const lcs_wires endless = sampler->deglitcher ? lcs_deglitcher_finish(sampler->deglitcher) : 0;
    if (endless) {
        g_autofree char *path = lcs_bit_path(sampler->wiring.bits[__builtin_ctzll(endless)]);
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "%s: %s has no pause of %s in the limit of %d changes, so --deglitch would "
                        "remove its signal; give a shorter time",
                        capture->name, path,
                        lcs_format_duration((int64_t)sampler->window.filter.deglitch).text,
                        LCS_MAX_DEGLITCH_QUEUE);
    }
    lcs_window_finish(&sampler->window);
    return true;
}

uint64_t lcs_sampler_removed(const lcs_sampler *sampler, unsigned wire)
{
    return sampler->deglitcher ? lcs_deglitcher_removed(sampler->deglitcher, wire) : 0;
}
