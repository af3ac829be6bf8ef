/* The A31W33128's three host buses (sections 3 and 5). */
#include "golden/a31w33128/model_state.h"

enum { SDO = 1 << 2, OE_SHIFT = 8 };

static lcs_graphic_strobes strobes_of(uint64_t pins)
{
    return (lcs_graphic_strobes){.selected = (pins & (CS_N | PS)) == PS,
                                 .is_6800 = pins & C68,
                                 .rw = pins & RW,
                                 .e = pins & E};
}

static bool serial_selected(uint64_t pins)
{
    return !(pins & (CS_N | PS));
}

static unsigned read_value(const a31w33128 *chip, uint64_t pins)
{
    return pins & A0 ? chip->holder : lcs_a31w33128_model_status(chip);
}

/* A dummy read has no value that a host may rely on (A4). */
static unsigned unspecified_in_read(const a31w33128 *chip, uint64_t pins)
{
    if (!(pins & A0))
        return 0;
    return chip->reads ? chip->holder_unspecified : 0xFF;
}

static void report_status(lcs_io *io, unsigned status)
{
    static const unsigned flags[] = {6, 5, 3, 2, 1, 0};
    lcs_io_log(io, "read status 0x%02X", status);
    for (unsigned i = 0; i < sizeof flags / sizeof *flags; i++)
        lcs_io_cover(io, COVER_STATUS, i * 2 + (status >> flags[i] & 1));
}

static void transfer(a31w33128 *chip, lcs_io *io, bool read, bool data, uint8_t byte)
{
    unsigned bus = lcs_io_inputs(io) & PS ? !!(lcs_io_inputs(io) & C68) : 2;

    lcs_io_cover(io, COVER_BUS, (bus * 2 + read) * 2 + data);
    if (read)
        lcs_io_carried_out(io, LCS_TRAFFIC_READ);
    if (read && data)
        lcs_a31w33128_model_read(chip, io);
    else if (read)
        report_status(io, lcs_a31w33128_model_status(chip));
    else if (data)
        lcs_a31w33128_model_write(chip, io, byte);
    else
        lcs_a31w33128_model_command(chip, io, byte);
}

static void follow_parallel(a31w33128 *chip, lcs_io *io, uint64_t before, uint64_t pins)
{
    const lcs_graphic_access ended =
        lcs_graphic_follow_strobes(&chip->access, io, strobes_of(before), strobes_of(pins));
    if (ended == LCS_ACCESS_NONE)
        return;
    lcs_io_cover(io, COVER_ACCESS_END, (before & C68 ? 2U : 0U) + !!(pins & CS_N));
    transfer(chip, io, ended == LCS_ACCESS_READ, before & A0, (uint8_t)(before >> D_SHIFT));
}

static void sclk_fell(a31w33128 *chip, uint64_t pins)
{
    a31w33128_serial *serial = &chip->serial;
    if (serial->bits == 0) {
        serial->reading = pins & RW;
        serial->reading_data = pins & A0;
        serial->sent = read_value(chip, pins);
        serial->sent_unspecified = unspecified_in_read(chip, pins);
    }
    serial->sdo_is_specified = serial->reading && !(serial->sent_unspecified >> serial->bits & 1);
    serial->sdo_low = serial->reading && !(serial->sent >> serial->bits & 1);
}

static void sclk_rose(a31w33128 *chip, lcs_io *io)
{
    a31w33128_serial *serial = &chip->serial;

    serial->received = serial->received >> 1 | (lcs_io_inputs(io) & SDI ? 0x80 : 0);
    serial->writing = !(lcs_io_inputs(io) & RW);
    serial->bits = (serial->bits + 1) % 8;
    if (serial->bits)
        return;
    if (serial->writing)
        transfer(chip, io, false, lcs_io_inputs(io) & A0, (uint8_t)serial->received);
    else if (serial->reading)
        transfer(chip, io, true, serial->reading_data, 0);
}

static void end_serial(a31w33128_serial *serial, lcs_io *io)
{
    if (serial->bits) {
        lcs_io_cover(io, COVER_SERIAL_CUT, (serial->writing ? 0 : 7) + serial->bits - 1);
        lcs_io_log(io, "frame ends after %u of 8 bits", serial->bits);
        if (serial->writing)
            lcs_io_report(io, &lcs_rule_frame_cut_short, "CS rose after %u of the byte's 8 bits",
                          serial->bits);
    }
    *serial = (a31w33128_serial){0};
}

void lcs_a31w33128_model_bus(a31w33128 *chip, lcs_io *io, uint64_t before, uint64_t after)
{
    follow_parallel(chip, io, before, after);
    if (!serial_selected(before))
        return;
    if (!serial_selected(after))
        end_serial(&chip->serial, io);
    else if (before & ~after & SCLK)
        sclk_fell(chip, after);
    else if (~before & after & SCLK)
        sclk_rose(chip, io);
}

/* A real chip may be busy or resetting, and its dummy read may give anything. */
static unsigned arbitrary_in_read(const a31w33128 *chip, bool data)
{
    enum { BUSY_AND_RESET = 0x90 };
    if (!data)
        return BUSY_AND_RESET;
    return chip->reads && chip->holder_rulings ? 0 : 0xFF;
}

static const char *rulings_of_read(const a31w33128 *chip, bool data)
{
    return data ? chip->holder_rulings : "A9 A10";
}

static uint64_t drive_data_bus(const a31w33128 *chip, lcs_io *io, uint64_t inputs)
{
    if (!lcs_graphic_is_being_read(strobes_of(inputs))) {
        lcs_io_set_unspecified_outputs(io, 0);
        return 0;
    }
    const bool data = inputs & A0;
    lcs_io_describe_answer(io, arbitrary_in_read(chip, data), rulings_of_read(chip, data));
    lcs_io_set_unspecified_outputs(io, unspecified_in_read(chip, inputs));
    return 0xFFU << OE_SHIFT | read_value(chip, inputs);
}

static uint64_t drive_sdo(const a31w33128 *chip, lcs_io *io, uint64_t inputs)
{
    const a31w33128_serial *serial = &chip->serial;
    const bool data = serial->reading_data, selected = serial_selected(inputs);
    if (!serial->reading)
        lcs_io_describe_answer(io, 0, "A14 A29");
    else if (!(inputs & SCLK)) /* the bit is held through the rise, which ends the byte */
        lcs_io_describe_answer(io, arbitrary_in_read(chip, data) >> serial->bits & 1 ? SDO : 0,
                               rulings_of_read(chip, data));
    lcs_io_set_unspecified_outputs(io, selected && !serial->sdo_is_specified ? SDO : 0);
    if (selected && (serial->reading || !chip->choices.sdo_floats))
        return SDO << OE_SHIFT | (serial->sdo_low ? 0 : SDO);
    return 0;
}

uint64_t lcs_a31w33128_model_pads(const a31w33128 *chip, lcs_io *io, uint64_t inputs)
{
    return inputs & PS ? drive_data_bus(chip, io, inputs) : drive_sdo(chip, io, inputs);
}
