/* The A31W33128's supply controls, and the chip as the bench sees it. */
#include "golden/a31w33128/model.h"

#include <string.h>

#include "golden/a31w33128/model_state.h"

enum { BOOSTER_ON = 1 << 16, REGULATOR_ON = 1 << 17, FOLLOWER_ON = 1 << 18, BOOST_CLK = 1 << 19 };
enum { BIAS_SHIFT = 20, CONTRAST_SHIFT = 22, TEMPCO = 1 << 26 };

/* The supply blocks that the FNC straps let run (section 17). */
static uint64_t blocks_allowed(uint64_t inputs)
{
    switch (inputs & (FNC1 | FNC2)) {
    case 0:
        return BOOSTER_ON | REGULATOR_ON | FOLLOWER_ON;
    case FNC1:
        return REGULATOR_ON | FOLLOWER_ON;
    case FNC1 | FNC2:
        return FOLLOWER_ON;
    default:
        return 0;
    }
}

static void work_out_controls(a31w33128 *chip, uint64_t inputs)
{
    uint64_t blocks = chip->supply_on && !in_power_save(chip) ? blocks_allowed(inputs) : 0;

    chip->commanded = false;
    chip->booster_on = blocks & BOOSTER_ON;
    chip->controls = blocks | chip->bias << BIAS_SHIFT | chip->contrast << CONTRAST_SHIFT |
                     (chip->tempco ? TEMPCO : 0U);
    if (chip->booster_on && chip->scan.boost_count >> chip->boost_rate & 1)
        chip->controls |= BOOST_CLK;
}

static inline void drive_logic(const a31w33128 *chip, lcs_io *io, uint64_t inputs)
{
    lcs_io_set_outputs(io, lcs_a31w33128_model_pads(chip, io, inputs) | chip->controls, 0);
}

/* A parallel bus's data is only sampled, as a write ends. */
static void ignore_idle_edges(lcs_io *io, uint64_t inputs)
{
    const uint64_t idle = inputs & PS ? DATA_BUS : 0;
    lcs_io_ignore_edges(io, idle, idle);
}

static void power_on(void *model, lcs_io *io)
{
    a31w33128 *chip = model;
    memset(chip, 0, sizeof *chip);
    lcs_a31w33128_model_choose(chip, io);
    lcs_graphic_ground(io);
    work_out_controls(chip, lcs_io_inputs(io));
    drive_logic(chip, io, lcs_io_inputs(io));
    ignore_idle_edges(io, lcs_io_inputs(io));
}

__attribute__((noinline)) static void take_edge(a31w33128 *chip, lcs_io *io, uint64_t before,
                                                uint64_t after)
{
    lcs_a31w33128_model_bus(chip, io, before, after);
    if (chip->commanded || (before ^ after) & (FNC1 | FNC2))
        work_out_controls(chip, after);
    drive_logic(chip, io, after);
    if ((before ^ after) & PS)
        ignore_idle_edges(io, after);
}

/* While a parallel bus's strobes rest, its other pins do nothing. */
static bool strobes_rest(uint64_t pins)
{
    return (pins & (PS | C68 | RW | E)) == (PS | RW | E) || (pins & (PS | C68 | E)) == (PS | C68);
}

static void step(void *model, lcs_io *io, uint64_t before, uint64_t after)
{
    if ((before ^ after) & ~(uint64_t)(CS_N | A0 | DATA_BUS) || !strobes_rest(after))
        take_edge(model, io, before, after);
}

static uint64_t cycles_to_change(const void *model, unsigned oscillator)
{
    (void)oscillator;
    const a31w33128 *chip = model;
    if (in_power_save(chip))
        return LCS_NEVER;

    unsigned to_step = lcs_a31w33128_model_cycles_to_step(chip);
    unsigned half_period = 1U << chip->boost_rate;
    unsigned to_boost = half_period - chip->scan.boost_count % half_period;
    return chip->booster_on && to_boost < to_step ? to_boost : to_step;
}

static void advance(void *model, lcs_io *io, unsigned oscillator, uint64_t cycles)
{
    (void)oscillator;
    if (in_power_save(model))
        return;
    lcs_a31w33128_model_scan(model, io, cycles);
    work_out_controls(model, lcs_io_inputs(io));
    drive_logic(model, io, lcs_io_inputs(io));
}

static const char *why_blank(const void *model, const lcs_io *io)
{
    const a31w33128 *chip = model;
    if (in_power_save(chip))
        return "the chip is in power save (display off with all-lit on)";
    if (!chip->display_on)
        return "the display is off (send Display ON, 0xAF)";
    if (!chip->supply_on && blocks_allowed(lcs_io_inputs(io)))
        return "the LCD supply is off (send LCD Power Supply Circuit ON, 0x25)";
    return chip->icon_only ? "only the icons are shown (send Icon Only Display OFF, 0xC0)" : NULL;
}

static void dump(const void *model, lcs_dump *out)
{
    const a31w33128 *chip = model;
    lcs_dump_register(out, "display_on", chip->display_on);
    lcs_dump_register(out, "all_lit", chip->all_lit);
    lcs_dump_register(out, "reverse", chip->reverse);
    lcs_dump_register(out, "adc_reverse", chip->adc_reverse);
    lcs_dump_register(out, "icon_only", chip->icon_only);
    lcs_dump_register(out, "duty", chip->order == ORDER_17 ? 17 : 33);
    lcs_dump_register(out, "alternate_order", chip->order == ORDER_33_ALTERNATE);
    lcs_dump_register(out, "start_line", chip->start_line);
    lcs_dump_register(out, "page", chip->page);
    lcs_dump_register(out, "column", chip->column);
    lcs_dump_register(out, "read_modify_write", chip->read_modify_write);
    lcs_dump_register(out, "holder", chip->holder);
    lcs_dump_register(out, "supply_on", chip->supply_on);
    lcs_dump_register(out, "bias", chip->bias);
    lcs_dump_register(out, "contrast", chip->contrast);
    lcs_dump_register(out, "tempco", chip->tempco);
    lcs_dump_register(out, "boost_rate", chip->boost_rate);
    lcs_dump_ram(out, chip->ram, sizeof chip->ram);
}

static const lcs_port inputs[] = {{"por_n_i", 1}, {"cs_n_i", 1}, {"a0_i", 1},  {"rw_i", 1},
                                  {"e_i", 1},     {"ps_i", 1},   {"c68_i", 1}, {"fnc1_i", 1},
                                  {"fnc2_i", 1},  {"d_i", 8},    {0}};

static const lcs_port outputs[] = {{"d_o", 8},           {"d_oe", 8},
                                   {"booster_on_o", 1},  {"regulator_on_o", 1},
                                   {"follower_on_o", 1}, {"boost_clk_o", 1},
                                   {"bias_o", 2},        {"contrast_o", 4},
                                   {"tempco_o", 1},      {0}};

static const char *const icon_pins[] = {"COMICN1", "COMICN2", NULL};

static const lcs_level_port level_ports[] = {[COM_PORT] = {.name = "com_o",
                                                           .pins = COMMONS + 2,
                                                           .planes = 3,
                                                           .pin_prefix = "COM",
                                                           .first_pin = 1,
                                                           .last_pins = icon_pins},
                                             [SEG_PORT] = {.name = "seg_o",
                                                           .pins = COLUMNS,
                                                           .planes = 3,
                                                           .pin_prefix = "SEG",
                                                           .first_pin = 1},
                                             {0}};

static const lcs_cover_point cover_points[] = {
    [COVER_COMMAND] = {"command", "hex:256"},
    [COVER_BUS] = {"access", "8080|6800|serial;command|data write|status read|data read"},
    [COVER_ACCESS_END] = {"access ended by", "8080|6800;strobe|CS"},
    [COVER_SERIAL_CUT] = {"serial byte cut after bit", "write|read;1|2|3|4|5|6|7"},
    [COVER_PAGE] = {"page", "write|read;dec:16"},
    [COVER_COLUMN] = {"column", "write|read;dec:128"},
    [COVER_COLUMN_END] = {"end of page", "write|read;normal|read-modify-write;last column|past it"},
    [COVER_ADDRESSING] = {"address command",
                          "column|page|Read Modify Write|End|Reset;normal|read-modify-write"},
    [COVER_STATUS] = {"status flag read", "ADC|ON/OFF|PSAVE|ICON|DREV|ALON;0|1"},
    [COVER_DISPLAY] =
        {"display on",
         "ADC normal|ADC reverse;normal|reverse;all-lit off|all-lit on;graphics|icon only"},
    [COVER_ORDER] = {"scan", "1/33|1/33 alternate|1/17;from line 0|scrolled"},
    [COVER_POWER_SAVE] = {"power save", "entered|left;by display on/off|by all-lit"},
    [COVER_SUPPLY] = {"supply", "FNC2=0|FNC2=1;FNC1=0|FNC1=1;off|on"},
    {0}};

static const lcs_rule *const rules[] = {
    &lcs_rule_undefined_command,      &lcs_rule_frame_cut_short,
    &lcs_rule_address_range,          &lcs_graphic_missing_dummy_read,
    &lcs_a31w33128_column_set_in_rmw, &lcs_a31w33128_write_past_last_column,
    &lcs_graphic_strobe_conflict,     NULL};

const lcs_chip_descriptor lcs_chip_a31w33128 = {
    .version = LCS_DESCRIPTOR_VERSION,
    .name = "a31w33128",
    .inputs = inputs,
    .outputs = outputs,
    .oscillators = (const char *const[]){"osc_i", NULL},
    .divided_outputs = (const char *const[]){"boost_clk_o", NULL},
    .level_ports = level_ports,
    .level_names = (const char *const[]){"VSS", "V1", "V2", "V3", "V4", "V5", NULL},
    .conditions = (const char *const[]){"on", "odd_frame", "active", NULL},
    .cover_points = cover_points,
    .rules = rules,
    .model_size = sizeof(a31w33128),
    .power_on = power_on,
    .step = step,
    .cycles_to_change = cycles_to_change,
    .advance = advance,
    .why_blank = why_blank,
    .find_unset = lcs_a31w33128_model_find_unset,
    .dump = dump,
    .last_ruling = "A40",
    .rulings = lcs_a31w33128_rulings,
    .phase_rulings = "A19, A30, A31, A40",
};
