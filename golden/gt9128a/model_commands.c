/* The GT9128A's commands ("Command operations"). */
#include "golden/gt9128a/model_state.h"

typedef enum {
    CHIP_DISABLE,
    OSC_ENABLE_1,
    OSC_ENABLE_2,
    LCD_OFF,
    LCD_ON,
    BIAS_AND_DUTY,
    TONE_OFF,
    TONE_ON,
    TONE_4K,
    TONE_2K,
    BEEPER_ON,
    BEEPER_OFF,
    TOUT_RATE,
    TIMER_DIS,
    TIMER_EN,
    CLR_TIMER,
    TOUT_SQUARE,
    TOUT_NARROW
} action;

/* Code, the bits that count, action and name. */
static const lcs_command_row commands[] = {
    {0x84, 0xFD, CHIP_DISABLE, "CHIP DISABLE"},
    {0x88, 0xFD, OSC_ENABLE_1, "OSC ENABLE 1"},
    {0x94, 0xFD, OSC_ENABLE_2, "OSC ENABLE 2"},
    {0xA0, 0xFF, BIAS_AND_DUTY, "BIAS & DUTY (1/3 bias, 1/2 duty)"},
    {0xA2, 0xFF, BIAS_AND_DUTY, "BIAS & DUTY (1/2 bias, 1/2 duty)"},
    {0xA4, 0xFF, BIAS_AND_DUTY, "BIAS & DUTY (1/3 bias, 1/3 duty)"},
    {0xA6, 0xFF, BIAS_AND_DUTY, "BIAS & DUTY (1/2 bias, 1/3 duty)"},
    {0xA8, 0xFF, BIAS_AND_DUTY, "BIAS & DUTY (1/3 bias, 1/4 duty)"},
    {0xAA, 0xFF, BIAS_AND_DUTY, "BIAS & DUTY (1/2 bias, 1/4 duty)"},
    {0xAD, 0xFF, LCD_OFF, "LCD OFF"},
    {0xAF, 0xFF, LCD_ON, "LCD ON"},
    {0xB0, 0xFF, TONE_OFF, "TONE OFF"},
    {0xB2, 0xFF, TONE_ON, "TONE ON"},
    {0xB4, 0xFF, TONE_4K, "TONE 4K"},
    {0xB6, 0xFF, TONE_2K, "TONE 2K"},
    {0xB8, 0xFB, BEEPER_ON, "BEEPER ON"},
    {0xBA, 0xFB, BEEPER_OFF, "BEEPER OFF"},
    {0xC0, 0xFF, TOUT_RATE, "TOUT 0.5"},
    {0xC1, 0xFF, TOUT_RATE, "TOUT 1"},
    {0xC2, 0xFF, TOUT_RATE, "TOUT 2"},
    {0xC3, 0xFF, TOUT_RATE, "TOUT 4"},
    {0xC4, 0xFF, TOUT_RATE, "TOUT 8"},
    {0xC5, 0xFF, TOUT_RATE, "TOUT 16"},
    {0xC6, 0xFF, TOUT_RATE, "TOUT 16K"},
    {0xC7, 0xFF, TOUT_RATE, "TOUT 32K"},
    {0xC8, 0xFF, TIMER_DIS, "TIMER DIS"},
    {0xC9, 0xFF, TIMER_EN, "TIMER EN"},
    {0xCB, 0xFF, CLR_TIMER, "CLR TIMER"},
    {0xCC, 0xFE, TOUT_SQUARE, "TOUT DUTY (50/50)"},
    {0xCE, 0xFE, TOUT_NARROW, "TOUT DUTY (1/128)"},
    {0},
};

static void execute(gt9128a *chip, action command, unsigned code)
{
    switch (command) {
    case CHIP_DISABLE:
        chip->oscillator_on = chip->enabled_1 = chip->enabled_2 = false;
        chip->lcd_on = false;
        break;
    case OSC_ENABLE_1:
    case OSC_ENABLE_2:
        *(command == OSC_ENABLE_1 ? &chip->enabled_1 : &chip->enabled_2) = true;
        chip->oscillator_on =
            !chip->chosen.needs_both_enables || (chip->enabled_1 && chip->enabled_2);
        break;
    case LCD_OFF:
    case LCD_ON:
        chip->lcd_on = command == LCD_ON;
        break;
    case BIAS_AND_DUTY:
        lcs_segment_set_drive(&chip->lcd, 2 + (code >> 2 & 3), code & 2);
        break;
    case TONE_OFF:
    case TONE_ON:
        chip->tone_on = command == TONE_ON;
        break;
    case TONE_4K:
    case TONE_2K:
        chip->tone_2k = command == TONE_2K;
        break;
    case BEEPER_ON:
    case BEEPER_OFF:
        chip->beeper_on = command == BEEPER_ON;
        break;
    case TOUT_RATE:
        chip->tout_rate = code & 7;
        break;
    case TIMER_DIS:
    case TIMER_EN:
        chip->timer_on = command == TIMER_EN;
        break;
    case CLR_TIMER:
        chip->time_base = 0;
        break;
    case TOUT_SQUARE:
    case TOUT_NARROW:
        chip->tout_narrow = command == TOUT_NARROW;
        break;
    }
}

static void cover_modes(const gt9128a *chip, lcs_io *io)
{
    if (!chip->oscillator_on)
        return;
    if (chip->lcd_on)
        lcs_io_cover(io, COVER_DRIVE, (chip->lcd.commons - 2) * 2 + chip->lcd.half_bias);
    if (chip->tone_on)
        lcs_io_cover(io, COVER_TONE, chip->tone_2k * 2U + chip->beeper_on);
    if (chip->timer_on)
        lcs_io_cover(io, COVER_TOUT, chip->tout_rate * 2 + chip->tout_narrow);
}

void lcs_gt9128a_model_command(gt9128a *chip, lcs_io *io, unsigned code)
{
    const lcs_command_row *row = lcs_io_decode_command(io, commands, code);
    if (row) {
        execute(chip, (action)row->action, code);
        lcs_frame_carried_out(&chip->bus.frame, io, LCS_TRAFFIC_COMMAND);
    }
    cover_modes(chip, io);
}
