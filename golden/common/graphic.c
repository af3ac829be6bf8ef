/* The parallel buses, the bus holder's rule and the six-level drive of the graphic controllers. */
#include "golden/common/graphic.h"

const lcs_rule lcs_graphic_missing_dummy_read = {
    .id = "protocol.missing_dummy_read",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "A read after a new address is made twice, since the first gives an old byte.",
    .effect = "The first read returns an old byte, so code that reads pixels and writes them back "
              "smears them across the display.",
};

const lcs_rule lcs_graphic_strobe_conflict = {
    .id = "protocol.strobe_conflict",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "Each access is a read or a write, never both.",
    .effect = "The chip may read when you meant to write, or fight the host for the bus, so pixels "
              "or commands are lost or wrong.",
};

void lcs_graphic_report_conflict(lcs_io *io, bool is_6800)
{
    lcs_io_report(io, &lcs_graphic_strobe_conflict, "%s",
                  is_6800 ? "R/W changed while E was high"
                          : "the read strobe (E) and the write strobe (R/W) are both low");
}

/* The chip cannot see which reads the host discards, but a lone read can only have been stale. */
void lcs_graphic_end_reads(unsigned *reads, lcs_io *io)
{
    if (*reads == 1)
        lcs_io_report(io, &lcs_graphic_missing_dummy_read,
                      "the only read at this address returned the bus holder's old byte; "
                      "read twice and discard the first");
    *reads = 0;
}

void lcs_graphic_load_line(lcs_graphic_latch *latch, const uint8_t *page, const uint64_t *written,
                           unsigned columns, unsigned bit)
{
    latch->columns = columns;
    for (unsigned word = 0; word < LCS_WORDS(columns); word++) {
        const unsigned first = word * 64, end = first + 64 < columns ? first + 64 : columns;
        uint64_t pixels = 0;
        for (unsigned column = end; column-- > first;)
            pixels = pixels << 1 | ((unsigned)page[column] >> bit & 1);
        latch->pixels[word] = pixels;
        latch->written[word] = written[word];
    }
}

/* Fills two zeroed vectors. */
static void apply_modes(const lcs_graphic_latch *latch, uint64_t *lit, uint64_t *unspecified)
{
    const lcs_graphic_modes modes = latch->modes;
    if (modes.blank)
        return;
    lcs_set_bits(lit, 0, latch->columns);
    if (modes.all_lit)
        return;

    for (unsigned word = 0; word < LCS_WORDS(latch->columns); word++) {
        unspecified[word] = lit[word] & ~latch->written[word];
        lit[word] &= modes.reverse ? ~latch->pixels[word] : latch->pixels[word];
    }
    if (modes.mirror) {
        lcs_mirror_bits(lit, latch->columns);
        lcs_mirror_bits(unspecified, latch->columns);
    }
}

/* The level codes rise with the voltage. At 1/b bias, the four between VSS and the top level lie
 * 1/b and 2/b of the way in from each end. */
enum { BOTTOM, COMMON_LOW, SEGMENT_LOW, SEGMENT_HIGH, COMMON_HIGH, TOP };

static void drive_port(lcs_io *io, unsigned port, const uint64_t *active, unsigned active_code,
                       unsigned idle_code)
{
    lcs_io_set_levels(io, port, NULL, active, active_code, idle_code);
    lcs_io_set_pin_condition(io, port, LCS_GRAPHIC_ACTIVE, active);
}

void lcs_graphic_drive(lcs_io *io, bool commons_high, const uint64_t *selected,
                       const lcs_graphic_latch *latch)
{
    uint64_t lit[LCS_GRAPHIC_WORDS] = {0}, unspecified[LCS_GRAPHIC_WORDS] = {0};
    apply_modes(latch, lit, unspecified);
    lcs_io_set_unspecified_levels(io, SEG_PORT, unspecified);
    if (commons_high) {
        drive_port(io, COM_PORT, selected, TOP, COMMON_LOW);
        drive_port(io, SEG_PORT, lit, BOTTOM, SEGMENT_LOW);
    } else {
        drive_port(io, COM_PORT, selected, BOTTOM, COMMON_HIGH);
        drive_port(io, SEG_PORT, lit, TOP, SEGMENT_HIGH);
    }
}

void lcs_graphic_ground(lcs_io *io)
{
    lcs_io_set_conditions(io, 0);
    lcs_io_set_unspecified_levels(io, SEG_PORT, NULL);
    drive_port(io, COM_PORT, NULL, BOTTOM, BOTTOM);
    drive_port(io, SEG_PORT, NULL, BOTTOM, BOTTOM);
}
