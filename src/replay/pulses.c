/* Widths are counted by powers of two, with the shortest and the longest of each. That shows every
 * gap of a factor of two or more exactly, in fixed memory. */
#include "replay/pulses.h"

#include "base/quantity.h"

enum {
    OCTAVES = 64,
    GLITCH_RATIO = 5,        /* "far shorter" */
    MOST_RINGS_AN_EDGE = 8,  /* a byte's clock has 15 short phases to one pause */
    FEWEST_CLOCK_PHASES = 8, /* fewer say nothing of the bus's speed */
    SAMPLES_A_PHASE = 4      /* that "will do" */
};

#define LONGEST_SPIKE_ON_A_SELECT LCS_NS(100)

typedef struct {
    uint64_t count;
    lcs_time shortest, longest, first;
} octave;

typedef struct {
    octave octaves[2][OCTAVES]; /* by the pulse's level */
} pin_widths;

struct lcs_pulse_widths {
    pin_widths pins[LCS_MAX_BOARD_PINS];
    lcs_sample last;
    lcs_pins timed; /* the pins that have had an edge, so that their next ends a pulse */
    lcs_time last_edge[LCS_MAX_BOARD_PINS];

    /* A clock's jitter is the least by which a pulse has differed from the last of its level, if
     * any has. */
    lcs_pins clocks;
    lcs_time last_width[2][LCS_MAX_BOARD_PINS];
    lcs_time jitter[LCS_MAX_BOARD_PINS];
};

lcs_pulse_widths *lcs_pulse_widths_new(lcs_pins clocks)
{
    lcs_pulse_widths *widths = g_new0(lcs_pulse_widths, 1);
    widths->clocks = clocks;
    widths->last.unknown = ~(lcs_wires)0; /* so the first sample has no edge */
    return widths;
}

static void merge(octave *into, const octave *from)
{
    if (!from->count)
        return;
    if (!into->count) {
        *into = *from;
        return;
    }
    *into = (octave){into->count + from->count, MIN(into->shortest, from->shortest),
                     MAX(into->longest, from->longest), MIN(into->first, from->first)};
}

__attribute__((cold, noinline)) static void widen(octave *own, lcs_time start, lcs_time width)
{
    merge(own, &(octave){1, width, width, start});
}

static inline void note_jitter(lcs_time *jitter, lcs_time *last_width, lcs_time width)
{
    const lcs_time change = MAX(width, *last_width) - MIN(width, *last_width);
    if (*last_width && (!*jitter || change < *jitter))
        *jitter = change;
    *last_width = width;
}

/* Counts the pulses of this level that end on `pins` at `time`. */
__attribute__((always_inline)) static inline void
end_pulses(lcs_pulse_widths *widths, lcs_pins pins, bool level, lcs_time time)
{
    for (; pins; pins &= pins - 1) {
        const size_t pin = (unsigned)__builtin_ctz(pins);
        const lcs_time start = widths->last_edge[pin], width = time - start;
        if (G_UNLIKELY(width == 0))
            continue;
        widths->last_edge[pin] = time;
        octave *own = widths->pins[pin].octaves[level] + (63u ^ (unsigned)__builtin_clzll(width));
        if (G_LIKELY(width >= own->shortest && width <= own->longest))
            own->count++;
        else
            widen(own, start, width);
        if (widths->clocks >> pin & 1 && width != widths->last_width[level][pin])
            note_jitter(&widths->jitter[pin], &widths->last_width[level][pin], width);
    }
}

void lcs_pulse_widths_add(lcs_pulse_widths *widths, const lcs_sample *samples, size_t count)
{
    const lcs_sample *last = &widths->last;
    for (const lcs_sample *sample = samples; sample < samples + count; last = sample++) {
        /* A wire that comes out of x or z has had no pulse. */
        const lcs_pins edges =
            (lcs_pins)((sample->high ^ last->high) & ~(last->unknown | last->floating));
        if (G_UNLIKELY(edges & ~widths->timed)) {
            /* A pin's first edge gets a pulse of no width, which is not counted. */
            for (lcs_pins rest = edges & ~widths->timed; rest; rest &= rest - 1)
                widths->last_edge[__builtin_ctz(rest)] = sample->time;
            widths->timed |= edges;
        }
        const lcs_pins rises = edges & (lcs_pins)sample->high;
        end_pulses(widths, rises, false, sample->time);
        end_pulses(widths, edges ^ rises, true, sample->time);
    }
    widths->last = *last;
}

/* The pulses of one level in the octaves from `from` up to, but without, `to`. */
static octave span(const pin_widths *pin, bool level, unsigned from, unsigned to)
{
    octave all = {0};
    for (unsigned i = from; i < to; i++)
        merge(&all, &pin->octaves[level][i]);
    return all;
}

static octave both_levels(const pin_widths *pin, unsigned from, unsigned to)
{
    octave all = span(pin, false, from, to);
    const octave high = span(pin, true, from, to);
    merge(&all, &high);
    return all;
}

/* The first octave above the pin's glitches; 0 if it has none. The short pulses are instead the
 * signal if:
 * - they far outnumber the rest, as a clock's do its pauses;
 * - they outnumber the rest, and those are all of one level, as with short bursts of a clock;
 * - they are most pulses of one level and none of the other, as a strobe's are. */
static unsigned glitch_octaves(const pin_widths *pin)
{
    enum { FEWEST_STROBES = 3 };
    unsigned split = 1;
    octave below = {0}, above = {0};
    for (; split <= OCTAVES; split++) {
        below = both_levels(pin, 0, split);
        above = both_levels(pin, split, OCTAVES);
        if (below.count && (!above.count || above.shortest / GLITCH_RATIO >= below.longest))
            break;
    }
    if (!below.count || below.count > MOST_RINGS_AN_EDGE * MAX(above.count, 1))
        return 0;
    const uint64_t long_lows = span(pin, false, split, OCTAVES).count;
    if (below.count > above.count && above.count >= FEWEST_STROBES &&
        MIN(long_lows, above.count - long_lows) * 8 < above.count)
        return 0;
    for (int level = 0; level < 2; level++) {
        const uint64_t own = span(pin, level, 0, split).count;
        if (own == below.count && own >= FEWEST_STROBES &&
            own > 2 * span(pin, level, split, OCTAVES).count)
            return 0;
    }
    return split;
}

/* The first of 1, 2, 5, 10, 20 and so on that is at least `least`. */
static uint64_t round_up(uint64_t least)
{
    uint64_t decade = 1;
    while (decade * 10 <= least)
        decade *= 10;
    return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

lcs_glitches lcs_find_glitches(const lcs_pulse_widths *widths, const lcs_pin_roles *roles)
{
    lcs_time phase = 0;
    for (lcs_pins rest = roles->clocks; rest; rest &= rest - 1) {
        const pin_widths *pin = &widths->pins[__builtin_ctz(rest)];
        const octave real = both_levels(pin, glitch_octaves(pin), OCTAVES);
        if (real.count >= FEWEST_CLOCK_PHASES && (!phase || real.shortest < phase))
            phase = real.shortest;
    }

    lcs_pins pins = 0;
    octave glitches = {0}, others = {0};
    for (unsigned i = 0; i < LCS_MAX_BOARD_PINS; i++) {
        const unsigned split = glitch_octaves(&widths->pins[i]);
        const octave below = both_levels(&widths->pins[i], 0, split);
        const octave above = both_levels(&widths->pins[i], split, OCTAVES);
        if (!below.count || below.longest > phase / GLITCH_RATIO)
            continue;
        /* A fast host deselects only briefly between two frames. */
        const bool one_level = !span(&widths->pins[i], false, 0, split).count ||
                               !span(&widths->pins[i], true, 0, split).count;
        if (roles->selects >> i & 1 && one_level && below.longest > LONGEST_SPIKE_ON_A_SELECT)
            continue;
        pins |= 1u << i;
        merge(&glitches, &below);
        merge(&others, &above);
    }
    return (lcs_glitches){pins,
                          glitches.count,
                          glitches.first,
                          glitches.longest,
                          others.shortest,
                          round_up(2 * glitches.longest)};
}

lcs_undersampling lcs_find_undersampling(const lcs_pulse_widths *widths, lcs_pins pins,
                                         lcs_sample_period period)
{
    enum { LEAST_PERCENT = 20 };
    const lcs_time one_sample = period.length + period.length / 2;
    lcs_undersampling worst = {0};
    for (; pins && period.length; pins &= pins - 1) {
        const pin_widths *pin = &widths->pins[__builtin_ctz(pins)];
        const lcs_time jitter = widths->jitter[__builtin_ctz(pins)];
        /* In times that were never sampled, the inferred period is often just the clock's phase.
         * An analyser that is barely fast enough shows itself by widths one sample apart. */
        if (period.inferred && (!jitter || jitter > one_sample))
            continue;
        for (int level = 0; level < 2; level++) {
            unsigned split = 0;
            while (split < OCTAVES && pin->octaves[level][split].longest <= one_sample)
                split++;
            const octave single = span(pin, level, 0, split), all = span(pin, level, 0, OCTAVES);
            const unsigned percent = (unsigned)(100 * single.count / MAX(all.count, 1));
            if (all.count >= FEWEST_CLOCK_PHASES && percent >= LEAST_PERCENT &&
                percent > worst.percent)
                worst = (lcs_undersampling){pins & -pins, percent, single.first,
                                            round_up(SAMPLES_A_PHASE * LCS_SECOND / period.length)};
        }
    }
    return worst;
}
