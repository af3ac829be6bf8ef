/* The SA3086D's reference model. model.h lists its pins, and what is left out. */
#include "golden/sa3086d/model.h"

#include "golden/common/stn.h"

/* The bits of the input and output words, the level codes, and the truth table's conditions. */
enum {
    CS = 1 << 1,
    AMS = 1 << 2,
    SHL = 1 << 3,
    CL1 = 1 << 4,
    CL2 = 1 << 5,
    M = 1 << 6,
    DISPOFFB = 1 << 7,
    D1_SID = 1 << 8,
    D2_DL = 1 << 9,
    D3_DM = 1 << 10,
    D4_DR = 1 << 11,
    ELB = 1 << 12,
    ERB = 1 << 13,
    STRAPS = CS | AMS | SHL,
    NIBBLE = D1_SID | D2_DL | D3_DM | D4_DR
};
enum { DL_OUT = 1 << 0, DR_OUT = 1 << 2, ELB_OUT = 1 << 4, ERB_OUT = 1 << 6 };
enum { V0, V12, V34, V5 };
enum { IF_COMMON = 1 << 0, IF_M = 1 << 1, IF_DATA = 1 << 2, IF_DISPOFFB = 1 << 3 };

enum { PINS = 80 };
enum { COVER_MODE = LCS_STN_COVER_POINTS, COVER_MARKER, COVER_DM, COVER_DISPOFF };

/* The alternatives to our rulings that the board has chosen. */
typedef struct {
    bool mirrored, d1_first, enable_pulses;
    bool dispoff_clears, cl2_clears, drives_idle_enable;
    lcs_stn_reset reset;
} choices;

/* Both registers are kept as for SHL low: data enters at bit 0, which is SC1. */
typedef struct {
    lcs_stn_register input;   /* the segment data shift register */
    lcs_stn_register latched; /* the data latch, which is also the common shift register */
    lcs_stn_line line;
    bool marker_seen;
    bool cl2_reported; /* in this line */
    choices chosen;
} sa3086d;

static const lcs_rule common_cl2 = {
    .id = "protocol.common_cl2",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "CL2 rests high on a chip in common mode.",
    .effect = "A common driver takes a low CL2 as a reset, so its rows may stay dark or flicker. "
              "That pin wants only a capacitor to VSS.",
};

/* A row driver passes its last stage on. A column driver enables the next once it is full. */
static void drive_chain(const sa3086d *chip, lcs_io *io, uint64_t pins)
{
    const lcs_stn_line *line = &chip->line;
    const uint64_t enable_pad = pins & SHL ? ERB_OUT : ELB_OUT;
    if (pins & CS) {
        lcs_stn_drive_pads(io, pins & SHL ? DL_OUT : DR_OUT, lcs_stn_bit(&chip->latched, PINS - 1),
                           chip->chosen.drives_idle_enable ? enable_pad : 0);
    } else {
        const bool high = line->count < line->full || (chip->chosen.enable_pulses && line->surplus);
        lcs_stn_drive_pads(io, enable_pad, (lcs_stn_bits){high, line->unknown}, 0);
    }
}

/* The truth table of Note 1. */
static void drive_levels(const sa3086d *chip, lcs_io *io, uint64_t pins)
{
    bool common = pins & CS, m = pins & M, on = pins & DISPOFFB;
    lcs_stn_register data = chip->latched;
    if (!!(pins & SHL) != chip->chosen.mirrored)
        lcs_stn_mirror(&data, PINS);

    if (on)
        lcs_io_set_levels(io, 0, NULL, data.value, m == common ? V0 : V5, m ? V34 : V12);
    else
        lcs_io_set_levels(io, 0, NULL, NULL, V0, V0);
    lcs_io_set_undefined_levels(io, 0, on ? data.unknown : NULL);
    lcs_io_set_conditions(io,
                          (common ? IF_COMMON : 0U) | (m ? IF_M : 0U) | (on ? IF_DISPOFFB : 0U));
    lcs_io_set_pin_condition(io, 0, IF_DATA, data.value);
}

static void forget(sa3086d *chip, uint64_t pins)
{
    *chip = (sa3086d){.input = lcs_stn_undefined(PINS),
                      .latched = lcs_stn_undefined(PINS),
                      .chosen = chip->chosen};
    lcs_stn_line_wake(&chip->line, chip->chosen.reset, PINS, pins & AMS, pins & CL1, pins & CL2);
}

/* Under our own rulings nothing clears the output register (B13, B16). */
static bool is_being_cleared(const sa3086d *chip, uint64_t pins)
{
    return (chip->chosen.dispoff_clears && !(pins & DISPOFFB)) ||
           (chip->chosen.cl2_clears && pins & CS && !(pins & CL2));
}

static inline lcs_stn_bits enable_input(const sa3086d *chip, lcs_stn_bits pins)
{
    if (chip->chosen.enable_pulses && chip->line.count)
        return (lcs_stn_bits){0};
    return pins.value & SHL ? lcs_stn_sample(pins, ELB) : lcs_stn_sample(pins, ERB);
}

/* Data is only sampled, and CL2's rise does nothing. Nor does its fall while the chip waits for its
 * turn, or has had it. So the bench steps only the one chip of a panel that is taking data. */
static void ignore_idle_edges(const sa3086d *chip, lcs_io *io, lcs_stn_bits pins)
{
    bool asleep =
        !(pins.value & CS) && lcs_stn_line_is_asleep(&chip->line, enable_input(chip, pins));
    lcs_io_ignore_edges(io, NIBBLE | CL2, NIBBLE | (asleep ? CL2 : 0));
}

static void power_on(void *model, lcs_io *io)
{
    sa3086d *chip = model;
    const uint64_t pins = lcs_io_inputs(io);
    chip->chosen = (choices){.mirrored = lcs_io_setting_is(io, "B1", "sc1"),
                             .d1_first = lcs_io_setting_is(io, "B2", "d1"),
                             .enable_pulses = lcs_io_setting_is(io, "B8", "pulse"),
                             .reset = lcs_stn_chosen_reset(io, "B9"),
                             .dispoff_clears = lcs_io_setting_is(io, "B13", "clears"),
                             .cl2_clears = lcs_io_setting_is(io, "B16", "clears"),
                             .drives_idle_enable = lcs_io_setting_is(io, "B17", "driven")};
    forget(chip, pins);
    if (pins & CS || is_being_cleared(chip, pins))
        chip->latched = (lcs_stn_register){0};
    drive_chain(chip, io, pins);
    drive_levels(chip, io, pins);
    ignore_idle_edges(chip, io, lcs_stn_inputs(io, pins));
}

static void report_cl2(sa3086d *chip, lcs_io *io)
{
    if (!chip->cl2_reported)
        lcs_io_report(io, &common_cl2, "CL2 is low in common mode; it must rest high");
    chip->cl2_reported = true;
}

/* CL2 has fallen on a column driver. False if the chip did not take the data. */
static inline bool shift_data_in(sa3086d *chip, lcs_stn_bits pins)
{
    if (!lcs_stn_line_accept(&chip->line, enable_input(chip, pins)))
        return false;
    if (chip->line.serial)
        lcs_stn_shift(&chip->input, PINS, 1, lcs_stn_sample(pins, D1_SID));
    else if (chip->chosen.d1_first)
        lcs_stn_shift(&chip->input, PINS, 4, lcs_stn_mirror_nibble(lcs_stn_sample(pins, NIBBLE)));
    else
        lcs_stn_shift(&chip->input, PINS, 4, lcs_stn_sample(pins, NIBBLE));
    return true;
}

/* What else a fall of CL2 does, once shift_data_in() has had it. */
static void end_clock(sa3086d *chip, lcs_io *io, uint64_t pins)
{
    if (pins & CS) {
        report_cl2(chip, io);
        return;
    }
    if (chip->line.unknown)
        lcs_set_bits(chip->input.unknown, 0, PINS);
    if (pins & CL1)
        lcs_stn_line_follow(&chip->line, io, true, false);
}

static bool has_known_one(const lcs_stn_register *bits)
{
    return (bits->value[0] & ~bits->unknown[0]) | (bits->value[1] & ~bits->unknown[1]);
}

/* The marker moves on by a row. In dual mode DM enters at the middle (Notes 3 and 4). */
static void step_rows(sa3086d *chip, lcs_io *io, lcs_stn_bits pins)
{
    bool dual = pins.value & AMS, shl = pins.value & SHL;
    lcs_stn_register *rows = &chip->latched;
    const lcs_stn_bits last = lcs_stn_bit(rows, PINS - 1);

    if (last.value && !last.unknown)
        lcs_io_cover(io, COVER_MARKER, dual * 2U + shl);
    lcs_stn_shift(rows, PINS, 1, lcs_stn_sample(pins, shl ? D4_DR : D2_DL));
    if (dual) {
        lcs_stn_store(rows, PINS / 2, 1, lcs_stn_sample(pins, D3_DM));
        if (pins.value & D3_DM)
            lcs_io_cover(io, COVER_DM, shl);
    }
    chip->marker_seen |= lcs_stn_any(rows->value);
    if (!(pins.value & CL2))
        report_cl2(chip, io);
    chip->cl2_reported = false;
}

static void cl1_changed(sa3086d *chip, lcs_io *io, lcs_stn_bits pins)
{
    bool common = pins.value & CS, high = pins.value & CL1;
    if (!common)
        lcs_stn_line_follow(&chip->line, io, high, pins.value & CL2);
    if (high)
        return;
    if (common)
        step_rows(chip, io, pins);
    else
        chip->latched = chip->input;
    if (pins.value & DISPOFFB && has_known_one(&chip->latched)) {
        unsigned mode = common * 2U + !!(pins.value & AMS);
        lcs_io_cover(io, COVER_MODE, (mode * 2 + !!(pins.value & SHL)) * 2 + !!(pins.value & M));
    }
}

/* All of a step but the shifting. It is kept out of line, so that the path of most clocks is short.
 */
__attribute__((noinline)) static void finish_step(sa3086d *chip, lcs_io *io, uint64_t before,
                                                  lcs_stn_bits pins)
{
    const uint64_t after = pins.value, changed = before ^ after, fell = changed & before;

    if (changed & STRAPS) {
        if (before & after & DISPOFFB)
            lcs_io_report(io, &lcs_rule_strap_change,
                          "CS, AMS or SHL changed while DISPOFFB was high");
        forget(chip, after);
    } else {
        if (fell & CL2)
            end_clock(chip, io, after);
        if (changed & CL1)
            cl1_changed(chip, io, pins);
    }
    if (changed & DISPOFFB)
        lcs_io_cover(io, COVER_DISPOFF, (after & CS ? 2U : 0U) + !(fell & DISPOFFB));
    const bool cleared = is_being_cleared(chip, after);
    if (cleared)
        chip->latched = (lcs_stn_register){0};
    drive_chain(chip, io, after);
    if (changed & (STRAPS | M | DISPOFFB) || fell & CL1 || cleared)
        drive_levels(chip, io, after);
    ignore_idle_edges(chip, io, pins);
}

static void step(void *model, lcs_io *io, uint64_t before, uint64_t after)
{
    sa3086d *chip = model;
    const lcs_stn_bits pins = lcs_stn_inputs(io, after);
    const bool shifted = before & ~after & CL2 && !(after & CS) && shift_data_in(chip, pins);
    /* A clock in the middle of the chip's share of a line changes nothing else. */
    if (!shifted || (before ^ after) & ~(uint64_t)(CL2 | NIBBLE) || after & CL1 ||
        !lcs_stn_line_is_filling(&chip->line))
        finish_step(chip, io, before, pins);
}

static const char *why_blank(const void *model, const lcs_io *io)
{
    const sa3086d *chip = model;
    if (!(lcs_io_inputs(io) & DISPOFFB))
        return "the display is off (DISPOFFB is low)";
    if (lcs_io_inputs(io) & CS && !chip->marker_seen)
        return "no frame marker has reached the row driver";
    return NULL;
}

static void dump(const void *model, lcs_dump *out)
{
    const sa3086d *chip = model;
    lcs_dump_register(out, "clock_count", chip->line.count);
    for (unsigned stage = 0; stage < PINS; stage++)
        lcs_dump_ram(out, &(uint8_t){lcs_get_bit(chip->latched.value, stage)}, 1);
}

static const lcs_port inputs[] = {
    {"por_n_i", 1}, {"cs_i", 1},    {"ams_i", 1},      {"shl_i", 1},    {"cl1_i", 1},
    {"cl2_i", 1},   {"m_i", 1},     {"dispoffb_i", 1}, {"d1_sid_i", 1}, {"d2_dl_i", 1},
    {"d3_dm_i", 1}, {"d4_dr_i", 1}, {"elb_i", 1},      {"erb_i", 1},    {0}};

static const lcs_port outputs[] = {{"d2_dl_o", 1},  {"d2_dl_oe", 1}, {"d4_dr_o", 1},
                                   {"d4_dr_oe", 1}, {"elb_o", 1},    {"elb_oe", 1},
                                   {"erb_o", 1},    {"erb_oe", 1},   {0}};

static const lcs_level_port level_ports[] = {
    {.name = "sc_o", .pins = PINS, .planes = 2, .pin_prefix = "SC", .first_pin = 1}, {0}};

static const lcs_cover_point cover_points[] = {
    [LCS_STN_COVER_SHAPE] = {"latch pulse", LCS_STN_SHAPE_AXES},
    [LCS_STN_COVER_LENGTH] = {"line length", LCS_STN_LENGTH_AXES},
    [COVER_MODE] = {"line shown", "4-bit|serial|single common|dual common;SHL=0|SHL=1;M=0|M=1"},
    [COVER_MARKER] = {"marker passed on", "single|dual;SHL=0|SHL=1"},
    [COVER_DM] = {"marker taken from DM", "SHL=0|SHL=1"},
    [COVER_DISPOFF] = {"DISPOFFB", "segment|common;falls|rises"},
    {0}};

static const lcs_rule *const rules[] = {&lcs_rule_strap_change, &common_cl2, NULL};

static const lcs_ruling rulings[] = {
    {"B1", "the output that gets the first pixel with SHL low", "sc80,sc1"},
    {"B2", "the data pin of the leftmost of four pixels", "d4,d1"},
    {"B8", "how the enable chain works", "level,pulse"},
    {"B9", "when CL1 resets the count of clocks", "clock_low,at_once,count_only"},
    {"B13", "what DISPOFFB does to the output register", "keeps,clears"},
    {"B16", "what a low CL2 does to a row driver's register", "keeps,clears"},
    {"B17", "a row driver's enable output", "floats,driven"},
    {0}};

const lcs_chip_descriptor lcs_chip_sa3086d = {
    .version = LCS_DESCRIPTOR_VERSION,
    .name = "sa3086d",
    .inputs = inputs,
    .outputs = outputs,
    .level_ports = level_ports,
    .level_names = (const char *const[]){"V0", "V12", "V34", "V5", NULL},
    .conditions = (const char *const[]){"common", "m", "data", "dispoffb", NULL},
    .cover_points = cover_points,
    .rules = rules,
    .model_size = sizeof(sa3086d),
    .power_on = power_on,
    .step = step,
    .why_blank = why_blank,
    .dump = dump,
    .last_ruling = "B25",
    .rulings = rulings,
};
