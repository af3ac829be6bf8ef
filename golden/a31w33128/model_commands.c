/* The A31W33128's "Commands Table" and status byte. */
#include "golden/a31w33128/model_state.h"

/* Code, the bits that count, action and name. */
static const lcs_command_row commands[] = {
    {0x00, 0xF0, COLUMN_LOW, "Lower 4 bits of Column Address Set"},
    {0x10, 0xF8, COLUMN_HIGH, "Upper 3 bits of Column Address Set"},
    {0xB0, 0xF0, PAGE, "Page Address Set"},
    {0xE0, 0xFF, READ_MODIFY_WRITE, "Read Modify Write"},
    {0xEE, 0xFF, END, "End"},
    {0xE2, 0xFF, RESET, "Reset"},
    {0x40, 0xC0, START_LINE, "Set Display Start Line"},
    {0xC0, 0xFC, ICON_ONLY, "Icon Only Display OFF"},
    {0xC4, 0xFC, ICON_ONLY, "Icon Only Display ON"},
    {0xA0, 0xFF, ADC_SELECT, "ADC Select (normal)"},
    {0xA1, 0xFF, ADC_SELECT, "ADC Select (reverse)"},
    {0xA4, 0xFF, ALL_LIT, "Display All-Lit OFF"},
    {0xA5, 0xFF, ALL_LIT, "Display All-Lit ON"},
    {0xA6, 0xFF, REVERSE, "Display Normal"},
    {0xA7, 0xFF, REVERSE, "Display Reverse"},
    {0xA8, 0xFD, DUTY_17, "Duty Selection (1/17)"}, /* it has no alternate order (section 12) */
    {0xA9, 0xFF, DUTY_33, "Duty Selection (1/33)"},
    {0xAB, 0xFF, DUTY_33_ALTERNATE, "Duty Selection (1/33, alternate)"},
    {0xAE, 0xFF, DISPLAY, "Display OFF"},
    {0xAF, 0xFF, DISPLAY, "Display ON"},
    {0x24, 0xFF, SUPPLY, "LCD Power Supply Circuit OFF"},
    {0x25, 0xFF, SUPPLY, "LCD Power Supply Circuit ON"},
    {0x28, 0xFF, BIAS, "Bias Selection (1/6.75)"},
    {0x29, 0xFF, BIAS, "Bias Selection (1/5)"},
    {0x2A, 0xFF, BIAS, "Bias Selection (1/4)"},
    {0x2B, 0xFF, BIAS_UNCHANGED, "Bias Selection (unchanged)"},
    {0x80, 0xF0, CONTRAST, "LCD Voltage Fine Adjustment"},
    {0xE4, 0xFD, TEMPERATURE_COEFFICIENT, "Temperature Coefficient (-0.13%/C)"},
    {0xE5, 0xFD, TEMPERATURE_COEFFICIENT, "Temperature Coefficient (+0.01%/C)"},
    {0},
};

static void set_order(a31w33128 *chip, a31w33128_order order)
{
    chip->order = order;
    chip->order_set = true;
}

/* The commands that only set a register. Most take its value from the code's low bits. */
static void set_register(a31w33128 *chip, a31w33128_command command, unsigned code)
{
    const bool d0 = code & 1;
    switch (command) {
    case START_LINE:
        chip->start_line = code & 0x3F;
        break;
    case ICON_ONLY:
        chip->icon_only = code & 4;
        chip->boost_rate = code & 3;
        break;
    case ADC_SELECT:
        chip->adc_reverse = d0;
        break;
    case ALL_LIT:
        chip->all_lit = d0;
        break;
    case REVERSE:
        chip->reverse = d0;
        break;
    case DUTY_17:
        set_order(chip, ORDER_17);
        break;
    case DUTY_33:
        set_order(chip, ORDER_33);
        break;
    case DUTY_33_ALTERNATE:
        set_order(chip, ORDER_33_ALTERNATE);
        break;
    case DISPLAY:
        chip->display_on = d0;
        break;
    case SUPPLY:
        chip->supply_on = d0;
        break;
    case BIAS:
        chip->bias = code & 3;
        break;
    case BIAS_UNCHANGED:
        if (chip->choices.bias_3_is_stored)
            chip->bias = 3;
        break;
    case CONTRAST:
        chip->contrast = code & 0xF;
        break;
    case TEMPERATURE_COEFFICIENT:
        chip->tempco = d0;
        break;
    default:
        break;
    }
}

static void cover_modes(const a31w33128 *chip, lcs_io *io)
{
    lcs_io_cover(io, COVER_SUPPLY,
                 (unsigned)(lcs_io_inputs(io) & (FNC1 | FNC2)) / FNC1 * 2 + chip->supply_on);
    if (!chip->display_on)
        return;
    lcs_io_cover(io, COVER_ORDER, chip->order * 2 + (chip->start_line != 0));
    lcs_io_cover(io, COVER_DISPLAY,
                 chip->adc_reverse * 8U + chip->reverse * 4U + chip->all_lit * 2U +
                     chip->icon_only);
}

void lcs_a31w33128_model_command(a31w33128 *chip, lcs_io *io, unsigned code)
{
    bool was_saving = in_power_save(chip);
    const lcs_command_row *row = lcs_io_decode_command(io, commands, code);

    if (row)
        lcs_io_carried_out(io, LCS_TRAFFIC_COMMAND);
    else /* a design may take it for a column command, which passes through the holder */
        chip->holder_unspecified = 0xFF;
    if (row && row->action <= LAST_ADDRESS_COMMAND)
        lcs_a31w33128_model_address(chip, io, (a31w33128_command)row->action, code);
    else if (row)
        set_register(chip, (a31w33128_command)row->action, code);
    chip->commanded = true;
    lcs_io_cover(io, COVER_COMMAND, code);
    cover_modes(chip, io);
    if (in_power_save(chip) != was_saving)
        lcs_io_cover(io, COVER_POWER_SAVE, was_saving * 2U + (row && row->action == ALL_LIT));
    lcs_a31w33128_model_follow_command(chip, io, was_saving);
}

/* BUSY and RESET always read 0 here (section 11). */
unsigned lcs_a31w33128_model_status(const a31w33128 *chip)
{
    return (unsigned)(!chip->adc_reverse << 6 | !chip->display_on << 5 | in_power_save(chip) << 3 |
                      chip->icon_only << 2 | chip->reverse << 1 | chip->all_lit);
}
