#include "golden/sa3128/model.h"

#include "golden/common/rules.h"
#include "golden/common/stn.h"

enum {
    DU = 0xF,
    DU3 = 1 << 3,
    LR = 1 << 4,
    PS = 1 << 5,
    XCK = 1 << 6,
    LP1 = 1 << 7,
    LP2 = 1 << 8,
    FR = 1 << 9,
    DISPOFF_N = 1 << 10,
    DI0 = 1 << 11,
    DI = 0xF << 11,
    EIO1 = 1 << 15,
    EIO2 = 1 << 16,
    STRAPS = DU | LR | PS
};
enum { EIO1_OUT = 1 << 0, EIO2_OUT = 1 << 2 };
enum { V0, V1, V2, V3, V4, VSS };
enum { PINS = 128, COMMONS_PER_DU = 16 };
enum { COVER_SEGMENTS = LCS_STN_COVER_POINTS, COVER_COMMONS, COVER_DISPOFF, COVER_MIX_PULSES };

/* Registers are kept in arrival order: the first pixel, and the first row, is bit 0. */
typedef struct {
    unsigned commons, segments;
    lcs_stn_register data_latch, line_latch, rows;
    lcs_stn_line line;
    bool marker_seen;
} sa3128;

static lcs_stn_register chain_input(const lcs_chip_io *io)
{
    return io->inputs & LR ? lcs_stn_sample(io, EIO1) : lcs_stn_sample(io, EIO2);
}

/* Section 7.1, EIO1 and EIO2 */
static void drive_chain(const sa3128 *chip, lcs_chip_io *io)
{
    uint32_t pad = io->inputs & LR ? EIO2_OUT : EIO1_OUT;
    const lcs_stn_line *line = &chip->line;
    if (chip->segments)
        lcs_stn_drive_pad(io, pad, line->count < line->full || line->surplus, line->unknown);
    else
        lcs_stn_drive_pad(io, pad, chip->rows.value >> (PINS - 1),
                          chip->rows.unknown >> (PINS - 1));
}

/* Sections 7.2.1 and 7.2.2 */
static void drive_levels(const sa3128 *chip, lcs_chip_io *io)
{
    bool fr = io->inputs & FR, on = io->inputs & DISPOFF_N;
    lcs_bits common = lcs_low_bits(chip->commons);
    lcs_stn_register data = chip->rows;

    if (chip->segments)
        lcs_stn_store(&data, chip->commons, chip->segments, chip->line_latch);
    if (!(io->inputs & LR)) {
        data = lcs_stn_mirror(data, PINS);
        common = lcs_mirror_bits(common, PINS);
    }
    lcs_port_state cs = {.levels.unknown = data.unknown,
                         .facts = {common, lcs_chip_fact(fr), data.value, lcs_chip_fact(on)}};
    if (on) {
        lcs_select_levels(&cs.levels, ~common, data.value, fr ? V0 : VSS, fr ? V2 : V3);
        lcs_select_levels(&cs.levels, common, data.value, fr ? VSS : V0, fr ? V1 : V4);
    } else {
        lcs_set_level(&cs.levels, lcs_low_bits(PINS), VSS);
    }
    lcs_show_port(io, 0, &cs);
}

static void settle(sa3128 *chip, lcs_chip_io *io)
{
    if (!(io->inputs & DISPOFF_N)) {
        chip->line_latch = chip->rows = (lcs_stn_register){0};
        chip->marker_seen = false;
    }
    drive_chain(chip, io);
    drive_levels(chip, io);
}

/* A chip stays selected once it has begun, and in mix mode selects itself. */
static lcs_stn_register enable_input(const sa3128 *chip, const lcs_chip_io *io)
{
    return chip->line.count || chip->commons ? (lcs_stn_register){0} : chain_input(io);
}

static void ignore_idle_edges(const sa3128 *chip, lcs_chip_io *io)
{
    bool asleep = !chip->segments || lcs_stn_line_is_asleep(&chip->line, enable_input(chip, io));
    io->ignored_rises = DI | XCK;
    io->ignored_falls = DI | (asleep ? XCK : 0);
}

static void power_on(void *model, lcs_chip_io *io)
{
    sa3128 *chip = model;
    unsigned commons = io->inputs & DU3 ? PINS : (io->inputs & DU) * COMMONS_PER_DU;
    unsigned segments = PINS - commons;

    *chip = (sa3128){.commons = commons,
                     .segments = segments,
                     .data_latch = lcs_stn_undefined(segments),
                     .line_latch = lcs_stn_undefined(segments),
                     .rows = lcs_stn_undefined(commons)};
    lcs_stn_line_wake(&chip->line, segments, !(io->inputs & PS), io->inputs & LP1,
                      io->inputs & XCK);
    settle(chip, io);
    ignore_idle_edges(chip, io);
}

static void xck_fell(sa3128 *chip, lcs_chip_io *io)
{
    lcs_stn_line *line = &chip->line;
    unsigned taken = line->count;

    if (lcs_stn_line_accept(line, enable_input(chip, io))) {
        if (line->serial)
            lcs_stn_store(&chip->data_latch, taken, 1, lcs_stn_sample(io, DI0));
        else /* DI3 is the earliest pixel */
            lcs_stn_store(&chip->data_latch, taken * 4, 4,
                          lcs_stn_mirror(lcs_stn_sample(io, DI), 4));
    }
    if (line->unknown)
        chip->data_latch.unknown = lcs_low_bits(chip->segments);
    if (io->inputs & LP1)
        lcs_stn_line_follow(line, &io->notes, true, false);
    drive_chain(chip, io);
}

static void lp1_changed(sa3128 *chip, lcs_chip_io *io)
{
    lcs_stn_line_follow(&chip->line, &io->notes, io->inputs & LP1, io->inputs & XCK);
    if (io->inputs & LP1)
        return;
    chip->line_latch = chip->data_latch;
    if (io->inputs & DISPOFF_N && !chip->line_latch.unknown)
        lcs_cover(&io->notes, COVER_SEGMENTS,
                  ((io->inputs & DU) * 2 + !!(io->inputs & LR)) * 2 + chip->line.serial);
}

static void lp2_fell(sa3128 *chip, lcs_chip_io *io)
{
    lcs_stn_register *rows = &chip->rows;
    lcs_stn_shift(rows, chip->commons, 1, chain_input(io));
    chip->marker_seen |= rows->value != 0;
    if ((rows->value & ~rows->unknown) >> (chip->commons - 1))
        lcs_cover(&io->notes, COVER_COMMONS,
                  (chip->commons / COMMONS_PER_DU - 1) * 2 + !!(io->inputs & LR));
}

static void cover_controls(const sa3128 *chip, lcs_chip_io *io, uint32_t before)
{
    unsigned role = (chip->commons != 0) + (chip->segments == 0 ? 1U : 0U);
    if ((before ^ io->inputs) & DISPOFF_N)
        lcs_cover(&io->notes, COVER_DISPOFF, role * 2 + !(before & DISPOFF_N));
    if (chip->commons && chip->segments && before & ~io->inputs & LP1)
        lcs_cover(&io->notes, COVER_MIX_PULSES, !(before & LP2));
}

static void step(void *model, lcs_chip_io *io, uint32_t before)
{
    sa3128 *chip = model;
    uint32_t changed = before ^ io->inputs, fell = changed & before;

    if (changed & STRAPS) {
        if (before & io->inputs & DISPOFF_N)
            lcs_complain(&io->notes, &lcs_rule_strap_change,
                         "DU, LR or PS changed while DISPOFF was high");
        power_on(chip, io);
        return;
    }
    if (fell & XCK && chip->segments)
        xck_fell(chip, io);
    if (changed & (LP1 | LP2 | FR | DISPOFF_N)) {
        if (changed & LP1 && chip->segments)
            lp1_changed(chip, io);
        if (fell & LP2 && chip->commons)
            lp2_fell(chip, io);
        cover_controls(chip, io, before);
        settle(chip, io);
    }
    ignore_idle_edges(chip, io);
}

static const char *why_blank(const void *model, const lcs_chip_io *io)
{
    const sa3128 *chip = model;
    if (!(io->inputs & DISPOFF_N))
        return "the display is off (DISPOFF is low)";
    if (chip->commons && !chip->marker_seen)
        return "no frame marker has reached the row driver";
    return NULL;
}

static void dump(const void *model, lcs_chip_dump *out)
{
    const sa3128 *chip = model;
    *out = (lcs_chip_dump){.registers = {{"commons", chip->commons},
                                         {"segments", chip->segments},
                                         {"clock_count", chip->line.count}},
                           .ram_size = PINS};
    for (unsigned row = 0; row < chip->commons; row++)
        out->ram[row] = chip->rows.value >> row & 1;
    for (unsigned column = 0; column < chip->segments; column++)
        out->ram[chip->commons + column] = chip->line_latch.value >> column & 1;
}

static const lcs_port inputs[] = {{"du_i", 4},  {"lr_i", 1},   {"ps_i", 1},   {"xck_i", 1},
                                  {"lp1_i", 1}, {"lp2_i", 1},  {"fr_i", 1},   {"dispoff_n_i", 1},
                                  {"di_i", 4},  {"eio1_i", 1}, {"eio2_i", 1}, {NULL, 0}};

static const lcs_port outputs[] = {
    {"eio1_o", 1}, {"eio1_oe", 1}, {"eio2_o", 1}, {"eio2_oe", 1}, {NULL, 0}};

static const lcs_cover_point cover_points[] = {
    LCS_STN_SHAPE_POINT,
    LCS_STN_LENGTH_POINT,
    [COVER_SEGMENTS] = {"whole line shown",
                        {"DU=0|DU=1|DU=2|DU=3|DU=4|DU=5|DU=6|DU=7", "LR=0|LR=1", "4-bit|serial"}},
    [COVER_COMMONS] = {"last row selected",
                       {"DU=1|DU=2|DU=3|DU=4|DU=5|DU=6|DU=7|DU=8", "LR=0|LR=1"}},
    [COVER_DISPOFF] = {"DISPOFF", {"segment|mix|common", "falls|rises"}},
    [COVER_MIX_PULSES] = {"LP1 in mix mode", {"with LP2|alone"}},
    {NULL, {NULL}}};

static const lcs_rule *const rules[] = {&lcs_rule_strap_change, NULL};

const lcs_chip lcs_chip_sa3128 = {
    .name = "sa3128",
    .inputs = inputs,
    .outputs = outputs,
    .level_ports = {{"cs_o", PINS, 3, "CS", 0, NULL}},
    .level_names = {"V0", "V1", "V2", "V3", "V4", "VSS"},
    .fact_names = {"common", "fr", "data", "dispoff_n"},
    .cover_points = cover_points,
    .rules = rules,
    .model_size = sizeof(sa3128),
    .power_on = power_on,
    .step = step,
    .why_blank = why_blank,
    .dump = dump,
};
