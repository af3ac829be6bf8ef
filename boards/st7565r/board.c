/* One ST7565R, on a glass that the settings wire. */
#include "boards/st7565r/board.h"

#include "bfm/st7565r/wiring.h"
#include "golden/st7565r/model.h"

enum { COM_PORT, SEG_PORT };
enum { LONGEST_FRAME_CYCLES = 33 * 8 };

static const lcs_setting_type settings[] = {
    {"bus", "serial", "the host interface", .choices = "serial,8080,6800"},
    {"vdd", "3.3", "the supply of the logic and the booster, in volts", .min = 2.4, .max = 3.3},
    {"seg", "0..127", "the SEG pins on the glass, from left to right", .any_word = true},
    {"com", "63..0", "the COM pins on the glass, from top to bottom", .any_word = true},
    {"icons", "none", "where the glass has the icon row, COMS", .choices = "none,top,bottom"},
    {"module", "none", "a display module, which gives the defaults of seg, com and duty",
     .choices = "none,qmk,dogm128,c12864,lm6059,dogm132"},
    {"variant", "st7565r", "a related chip, whose extra commands are then taken too",
     .choices = "st7565r,st7567,uc1701"},
    {"duty", "65", "N of the 1/N duty that the SEL straps choose", .choices = "65,49,33,55,53"},
    {"clock", "internal", "the chip's oscillator, or a clock on CL",
     .choices = "internal,external"},
    {"osc_hz", "20000", "that clock's frequency; 30000 by default at duty 49, 53 and 55",
     .min = 17000, .max = 35000},
    {"supply", "internal", "how much of the LCD supply comes from outside the chip",
     .choices = "internal,external_vout,external_v0,external"},
    {"booster", "4", "the multiple that the booster's capacitors are wired for", .min = 2, .max = 6,
     .whole = true},
    {"resistors", "internal", "the regulator's: the chip's own, or ra and rb",
     .choices = "internal,external"},
    {"ra", "340000", "the external Ra, in ohms", .min = 1e3, .max = 1e7},
    {"rb", "1060000", "the external Rb, in ohms", .min = 1e3, .max = 1e7},
    {"external_vout", "12", "VOUT with supply=external_vout, in volts", .min = 3, .max = 18},
    {"external_v0", "9", "V0 with supply=external_v0 or external, in volts", .min = 3, .max = 13.5},
    {"external_bias", "9", "b of the 1/b ladder with supply=external", .min = 4, .max = 12},
    {"temperature", "25", "in degrees Celsius", .min = -30, .max = 85},
    {"power_on", "idle", "whether the host's pins come up idle, or in the middle of a write",
     .choices = "idle,writing"},
    {"open_pins", "1", "the level of the pins that the serial bus does not use", .choices = "0,1"},
    {0},
};

/* Worked out from what public drivers send to each module. */
static const struct {
    const char *name, *seg, *com, *duty;
} modules[] = {
    {"qmk", "0..127", "63..0", "65"},     {"dogm128", "131..4", "0..63", "65"},
    {"c12864", "127..0", "0..63", "65"},  {"lm6059", "1..128", "31..0+63..32", "65"},
    {"dogm132", "131..0", "0..63", "33"},
};

/* By SEL3..1 (p. 21), with the clock's range from Table 18. */
static const struct {
    const char *duty, *typical_hz;
    double min_hz, max_hz;
} duties[] = {
    {"65", "20000", 17000, 24000}, {"49", "30000", 25000, 35000}, {"33", "20000", 17000, 24000},
    {"55", "30000", 25000, 35000}, {"53", "30000", 25000, 35000},
};

static void apply_module(lcs_board *board)
{
    for (size_t i = 0; i < sizeof modules / sizeof *modules; i++) {
        if (!lcs_board_is(board, "module", modules[i].name))
            continue;
        lcs_board_set_default(board, "seg", modules[i].seg);
        lcs_board_set_default(board, "com", modules[i].com);
        lcs_board_set_default(board, "duty", modules[i].duty);
    }
}

static void add_duty_and_clock(lcs_board *board, unsigned chip)
{
    static const char *const straps[][2] = {
        {"sel1", "sel_i[0]"}, {"sel2", "sel_i[1]"}, {"sel3", "sel_i[2]"}};
    unsigned sel = 0;
    while (sel + 1 < sizeof duties / sizeof *duties &&
           !lcs_board_is(board, "duty", duties[sel].duty))
        sel++;
    for (unsigned bit = 0; bit < sizeof straps / sizeof *straps; bit++) {
        lcs_graphic_add_strap(board, straps[bit][0], sel >> bit & 1);
        lcs_board_connect(board, chip, straps[bit][1], straps[bit][0]);
    }

    lcs_board_set_default(board, "osc_hz", duties[sel].typical_hz);
    const double hertz = lcs_board_number(board, "osc_hz");
    if (hertz < duties[sel].min_hz || hertz > duties[sel].max_hz)
        lcs_board_fail(board, "at duty=%s, osc_hz must be from %g to %g, not %g", duties[sel].duty,
                       duties[sel].min_hz, duties[sel].max_hz, hertz);

    const bool internal = lcs_board_is(board, "clock", "internal");
    lcs_graphic_add_strap(board, "cls", internal);
    lcs_board_set_quiet_pins(board, lcs_board_pins(board, "cls") | lcs_board_pins(board, "sel1") |
                                        lcs_board_pins(board, "sel2") |
                                        lcs_board_pins(board, "sel3"));
    const lcs_time cycle = lcs_board_add_oscillator(board, internal ? "osc_i" : "cl_i", hertz);
    if (lcs_board_is(board, "R30", "fall"))
        lcs_board_count_falls(board);
    lcs_board_set_longest_frame(board, cycle * LONGEST_FRAME_CYCLES);
    /* The start line and the COM direction wait for the next frame (R14, R36). */
    lcs_board_set_latency(board, cycle * LONGEST_FRAME_CYCLES);
}

static void add_glass(lcs_board *board, unsigned chip)
{
    const lcs_st7565r_wiring wiring = lcs_st7565r_wire(
        lcs_board_setting(board, "seg"), lcs_board_setting(board, "com"),
        lcs_board_setting(board, "icons"), (unsigned)lcs_board_number(board, "duty"));
    if (*wiring.mistake) {
        lcs_board_fail(board, "%s", wiring.mistake);
        return;
    }
    lcs_board_add_pane(board, wiring.width, wiring.height);
    for (unsigned y = 0; y < wiring.height; y++)
        lcs_board_wire_row(board, y, chip, COM_PORT, wiring.rows[y]);
    for (unsigned x = 0; x < wiring.width; x++)
        lcs_board_wire_column(board, x, chip, SEG_PORT, wiring.columns[x]);
}

static void build(lcs_board *board)
{
    const unsigned chip = lcs_board_add_chip(board, "chip", -1, 0);
    apply_module(board);
    lcs_st7565r_add_bus(board, chip);
    add_duty_and_clock(board, chip);
    add_glass(board, chip);
    lcs_st7565r_add_supply(board);
    /* A design of the plain ST7565R need not have the parameter. */
    if (!lcs_board_is(board, "variant", "st7565r"))
        lcs_board_set_parameter(board, "VARIANT", lcs_board_is(board, "variant", "st7567") ? 1 : 2);
}

static void command(lcs_bench *bench, uint8_t code)
{
    lcs_st7565r_command(bench, code);
}

static void switch_on(lcs_bench *bench)
{
    lcs_st7565r_power_on(bench);
    lcs_st7565r_command(bench, LCS_ST7565R_DISPLAY_ON);
}

static void show(lcs_bench *bench, const lcs_picture *picture)
{
    lcs_st7565r_power_on(bench);
    lcs_st7565r_draw(bench, picture);
    lcs_st7565r_command(bench, LCS_ST7565R_DISPLAY_ON);
}

static const lcs_board_descriptor st7565r_board = {
    .version = LCS_DESCRIPTOR_VERSION,
    .name = "st7565r",
    .summary = "one ST7565R on 128 x 64 pixels, or on a glass that seg and com describe",
    .chip = &lcs_chip_st7565r,
    .settings = settings,
    .rules = lcs_st7565r_bus_rules,
    .state_size = sizeof(lcs_st7565r_bus),
    .build = build,
    .switch_on = switch_on,
    .command = command,
    .show = show,
};
LCS_BOARD(st7565r_board)
