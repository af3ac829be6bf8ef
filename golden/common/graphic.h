/* What the models of the two graphic controllers share. The A31W33128 and the ST7565R both descend
 * from Epson's SED15xx family: they have its parallel buses, bus holder and six-level drive. */
#ifndef LCS_GOLDEN_COMMON_GRAPHIC_H
#define LCS_GOLDEN_COMMON_GRAPHIC_H

#include <lcdcosim/chip.h>

extern const lcs_rule lcs_graphic_missing_dummy_read, lcs_graphic_strobe_conflict;

/* The parallel buses */

/* On an 8080 bus, `rw` is the write strobe and `e` the read strobe, and both are active low. */
typedef struct {
    bool selected; /* never, while the chip is strapped for its serial bus */
    bool is_6800, rw, e;
} lcs_graphic_strobes;

typedef enum { LCS_ACCESS_NONE, LCS_ACCESS_READ, LCS_ACCESS_WRITE } lcs_graphic_access;

static inline bool lcs_graphic_in_access(lcs_graphic_strobes strobes)
{
    return strobes.selected && (strobes.is_6800 ? strobes.e : !strobes.rw || !strobes.e);
}

/* Whether the strobes make the chip drive the data bus. */
static inline bool lcs_graphic_is_being_read(lcs_graphic_strobes strobes)
{
    return strobes.rw && lcs_graphic_in_access(strobes);
}

static inline bool lcs_graphic_both_strobes_low(lcs_graphic_strobes strobes)
{
    return strobes.selected && !strobes.is_6800 && !strobes.rw && !strobes.e;
}

void lcs_graphic_report_conflict(lcs_io *io, bool is_6800);

/* Follows one change of the pins, and reports strobes that conflict. `under_way` is the model's
 * record of the present access. Gives the access that has just ended, if one has. */
static inline lcs_graphic_access lcs_graphic_follow_strobes(lcs_graphic_access *under_way,
                                                            lcs_io *io, lcs_graphic_strobes before,
                                                            lcs_graphic_strobes after)
{
    if (!lcs_graphic_in_access(after)) {
        const lcs_graphic_access ended = *under_way;
        *under_way = LCS_ACCESS_NONE;
        return ended;
    }

    if (!lcs_graphic_in_access(before))
        *under_way = after.rw ? LCS_ACCESS_READ : LCS_ACCESS_WRITE;
    else if (after.is_6800 && after.rw != before.rw)
        lcs_graphic_report_conflict(io, true);
    if (lcs_graphic_both_strobes_low(after) && !lcs_graphic_both_strobes_low(before))
        lcs_graphic_report_conflict(io, false);
    return LCS_ACCESS_NONE;
}

/* The bus holder */

/* A write or a new address ends a run of data reads. `reads` counts them, and is cleared. */
void lcs_graphic_end_reads(unsigned *reads, lcs_io *io);

/* The bits of a fetched byte that no host may rely on. An icon has only D0. */
static inline uint8_t lcs_graphic_unspecified_bits(bool written, bool is_icon)
{
    return !written ? 0xFF : is_icon ? 0xFE : 0;
}

/* The LCD pins */

enum { COM_PORT, SEG_PORT };
/* The conditions of levels.csv. POLARITY goes by another name, and sense, on each chip. */
enum { LCS_GRAPHIC_ON = 1 << 0, LCS_GRAPHIC_POLARITY = 1 << 1, LCS_GRAPHIC_ACTIVE = 1 << 2 };

enum { LCS_GRAPHIC_WORDS = LCS_WORDS(132) }; /* a vector with a bit for each column */

/* Blank outranks all-lit, which outranks reverse. */
typedef struct {
    bool blank, all_lit, reverse, mirror;
} lcs_graphic_modes;

/* The line that is on the segments, as it came from the RAM, and the modes in which it shows. */
typedef struct {
    uint64_t pixels[LCS_GRAPHIC_WORDS], written[LCS_GRAPHIC_WORDS];
    unsigned columns;
    lcs_graphic_modes modes;
} lcs_graphic_latch;

/* Takes one bit of each of a page's bytes. `written` says which of them the host has written. */
void lcs_graphic_load_line(lcs_graphic_latch *latch, const uint8_t *page, const uint64_t *written,
                           unsigned columns, unsigned bit);
/* Shows the line. With `commons_high` the selected commons are at the top level and the lit
 * segments at the bottom one; in the other polarity they change places. A segment that shows
 * unwritten RAM is unspecified. */
void lcs_graphic_drive(lcs_io *io, bool commons_high, const uint64_t *selected,
                       const lcs_graphic_latch *latch);
/* Puts every LCD pin at VSS. */
void lcs_graphic_ground(lcs_io *io);

#endif
