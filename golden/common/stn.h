/* What the row and column drivers share: registers that wake undefined, and the line reset. */
#ifndef LCS_GOLDEN_COMMON_STN_H
#define LCS_GOLDEN_COMMON_STN_H

#include "golden/common/levels.h"

typedef struct {
    lcs_bits value, unknown;
} lcs_stn_register;

static inline lcs_stn_register lcs_stn_undefined(unsigned width)
{
    return (lcs_stn_register){.unknown = lcs_low_bits(width)};
}

/* The input pins `mask` (adjacent ones), moved down to bit 0. */
static inline lcs_stn_register lcs_stn_sample(const lcs_chip_io *io, uint32_t mask)
{
    int lowest = __builtin_ctz(mask);
    return (lcs_stn_register){(io->inputs & mask) >> lowest, (io->inputs_unknown & mask) >> lowest};
}

/* Moves a register of `width` bits up by `count`, and fills the gap with `in`. */
static inline void lcs_stn_shift(lcs_stn_register *bits, unsigned width, unsigned count,
                                 lcs_stn_register in)
{
    bits->value = (bits->value << count | in.value) & lcs_low_bits(width);
    bits->unknown = (bits->unknown << count | in.unknown) & lcs_low_bits(width);
}

/* Replaces the `count` bits from `position` up. */
static inline void lcs_stn_store(lcs_stn_register *bits, unsigned position, unsigned count,
                                 lcs_stn_register in)
{
    lcs_bits kept = ~(lcs_low_bits(count) << position);
    bits->value = (bits->value & kept) | in.value << position;
    bits->unknown = (bits->unknown & kept) | in.unknown << position;
}

static inline lcs_stn_register lcs_stn_mirror(lcs_stn_register bits, unsigned width)
{
    return (lcs_stn_register){lcs_mirror_bits(bits.value, width),
                              lcs_mirror_bits(bits.unknown, width)};
}

/* Drives the pad whose X_o is the bit `pad` (its X_oe is the next), and floats all others. */
static inline void lcs_stn_drive_pad(lcs_chip_io *io, uint32_t pad, bool high, bool unknown)
{
    io->logic = pad << 1 | (high ? pad : 0);
    io->logic_unknown = unknown ? pad : 0;
}

/* The count of shift clocks in a line.
 *
 * Hosts overlap the latch pulse with the shift clock in several ways, and one rule serves them
 * all: the count is held at zero from the moment the latch is high with the clock low until the
 * latch falls. A clock fall that starts the hold still carries data. The latch's fall clears the
 * count too, for hosts that park the clock high. */
typedef struct {
    unsigned count, full;
    bool unknown; /* `count` means nothing until the next line reset */
    bool surplus; /* the clock has fallen again since the count became full */
    bool hold, latch, serial;
    unsigned shape;
} lcs_stn_line;

/* The first cover points of every chip that uses lcs_stn_line. */
enum { LCS_STN_COVER_SHAPE, LCS_STN_COVER_LENGTH, LCS_STN_COVER_POINTS };
#define LCS_STN_SHAPE_POINT                                                       \
    {                                                                             \
        "latch pulse",                                                            \
        {                                                                         \
            "4-bit|serial", "gap|overlap|dummy clocks|straddle|clock parked high" \
        }                                                                         \
    }
#define LCS_STN_LENGTH_POINT                                    \
    {                                                           \
        "line length",                                          \
        {                                                       \
            "4-bit|serial", "no data|short|full|surplus clocks" \
        }                                                       \
    }

/* Starts over with an undefined count, as at power-on. */
void lcs_stn_line_wake(lcs_stn_line *line, unsigned pixels, bool serial, bool latch, bool clock);

/* Call when the latch pin changes, and after a clock fall while it is high. */
void lcs_stn_line_follow(lcs_stn_line *line, lcs_notes *notes, bool latch, bool clock);

enum { LCS_STN_GAP, LCS_STN_OVERLAP, LCS_STN_DUMMY, LCS_STN_STRADDLE, LCS_STN_PARKED };

/* Call at each clock fall. Counts it, and returns true, if the chip takes its data. While `unknown`
 * is set afterwards, a real chip may have decided otherwise. */
static inline bool lcs_stn_line_accept(lcs_stn_line *line, lcs_stn_register enable_n)
{
    if (line->hold) {
        line->shape = LCS_STN_DUMMY;
        return false;
    }
    if (line->count == line->full) {
        line->surplus = true;
        return false;
    }
    if (enable_n.unknown)
        line->unknown = true;
    if (enable_n.value)
        return false;
    line->count++;
    return true;
}

/* Whether a clock fall would leave all as it is: the chip is waiting for its turn, or has had it.
 */
static inline bool lcs_stn_line_is_asleep(const lcs_stn_line *line, lcs_stn_register enable_n)
{
    if (line->latch || line->unknown)
        return false;
    return line->count == line->full ? line->surplus : enable_n.value && !enable_n.unknown;
}

#endif
