/* The GT9128A's dividers and output pins. */
#include "golden/gt9128a/model.h"

#include "golden/gt9128a/model_state.h"

/* The bits of the output word. */
enum { DO = 1 << 0, DO_OE = 1 << 1, TOUT = 1 << 2, BZ = 1 << 3, BZB = 1 << 4 };
enum { SLOT_CYCLES = 1024, TIME_BASE_CYCLES = 1 << 19, FIRST_FAST_RATE = 6 };

/* A divider's output: low, then high for the last `high` cycles of each period. */
typedef struct {
    unsigned count, period, high;
} wave;

static bool wave_is_high(wave w)
{
    return w.count % w.period >= w.period - w.high;
}

static uint64_t sooner(uint64_t cycles, wave w)
{
    unsigned to_edge = w.period - w.count % w.period - (wave_is_high(w) ? 0 : w.high);
    return to_edge < cycles ? to_edge : cycles;
}

static wave tone_wave(const gt9128a *chip)
{
    unsigned period = chip->tone_2k ? 128 : 64;
    return (wave){chip->prescaler, period, period / 2};
}

static wave tout_wave(const gt9128a *chip)
{
    bool fast = chip->tout_rate >= FIRST_FAST_RATE;
    unsigned period = fast ? 16U >> (chip->tout_rate - FIRST_FAST_RATE)
                           : (unsigned)TIME_BASE_CYCLES >> chip->tout_rate;
    const unsigned high = period / (chip->tout_narrow && !fast ? 128 : 2);
    /* A wave that is high first is the same wave, that far ahead. */
    return (wave){chip->time_base + (chip->chosen.tout_high_first ? period - high : 0), period,
                  high};
}

static bool is_sounding(const gt9128a *chip)
{
    return chip->oscillator_on && chip->tone_on && chip->beeper_on;
}

static void drive_logic(const gt9128a *chip, lcs_io *io)
{
    const bool selected = !(lcs_io_inputs(io) & CSB);
    uint64_t outputs = chip->bus.do_high ? DO : 0U;
    if (chip->bus.do_driven || chip->chosen.do_always_driven ||
        (selected && chip->chosen.do_driven_while_selected))
        outputs |= DO_OE;
    if (chip->oscillator_on && chip->timer_on && wave_is_high(tout_wave(chip)))
        outputs |= TOUT;
    if (is_sounding(chip))
        outputs |= wave_is_high(tone_wave(chip)) ? BZ : BZB;
    else if (chip->chosen.bzb_high_in_silence)
        outputs |= BZB;
    lcs_io_set_outputs(io, outputs, 0);
    lcs_io_set_unspecified_outputs(io, outputs & DO_OE && !chip->bus.do_is_data ? DO : 0U);
}

static void drive_levels(const gt9128a *chip, lcs_io *io)
{
    lcs_segment_drive(&chip->lcd, io, chip->oscillator_on && chip->lcd_on,
                      chip->prescaler >= SLOT_CYCLES / 2);
}

static const lcs_ruling rulings[] = {
    {"G3", "the edge of SK that shifts DO", "fall,rise"},
    {"G5", "when DO is driven", "data,selected,always"},
    {"G7", "addresses above 31", "wrap,hole"},
    {"G8", "the bit that carries a command out", "ninth,eighth"},
    {"G16", "the OSC ENABLE commands that the oscillator needs", "either,both"},
    {"G20", "how often the LCD's polarity flips", "slot,frame"},
    {"G22", "the LCD pins' level while the display is off", "vss,vlcd"},
    {"G23", "BZB's level in silence", "low,high"},
    {"G27", "how a period of TOUT begins", "low_first,high_first"},
    {"G28", "what TIMER DIS does to the count", "runs,stops"},
    {"G36", "the first level of a selected common", "vlcd,vss"},
    {"G37", "a slot that a new duty leaves beyond the last common", "ends,runs_on"},
    {"G38", "the commons at power-on", "four,three,two"},
    {"G39", "the bias at power-on", "third,half"},
    {"G40", "the tone's pitch at power-on", "high,low"},
    {"G41", "the beeper at power-on", "on,off"},
    {"G42", "TOUT's rate at power-on", "one_hz,half_hz"},
    {"G43", "the edge of the clock that the dividers count", "rise,fall"},
    {0}};

static gt9128a_choices read_choices(const lcs_io *io)
{
    return (gt9128a_choices){.do_shifts_on_rise = lcs_io_setting_is(io, "G3", "rise"),
                             .do_driven_while_selected = lcs_io_setting_is(io, "G5", "selected"),
                             .do_always_driven = lcs_io_setting_is(io, "G5", "always"),
                             .acts_on_eighth = lcs_io_setting_is(io, "G8", "eighth"),
                             .needs_both_enables = lcs_io_setting_is(io, "G16", "both"),
                             .bzb_high_in_silence = lcs_io_setting_is(io, "G23", "high"),
                             .tout_high_first = lcs_io_setting_is(io, "G27", "high_first"),
                             .timer_dis_stops = lcs_io_setting_is(io, "G28", "stops")};
}

static void power_on(void *model, lcs_io *io)
{
    static const lcs_segment_rulings lcd_rulings = {.address = "G7",
                                                    .inversion = "G20",
                                                    .first_level = "G36",
                                                    .off_level = "G22",
                                                    .stranded = "G37",
                                                    .commons = "G38",
                                                    .bias = "G39"};
    gt9128a *chip = model;
    *chip = (gt9128a){.chosen = read_choices(io),
                      .tone_2k = lcs_io_setting_is(io, "G40", "low"),
                      .beeper_on = lcs_io_setting_is(io, "G41", "on"),
                      .tout_rate = lcs_io_setting_is(io, "G42", "one_hz")};
    lcs_segment_power_on(&chip->lcd, io, &lcd_rulings);
    chip->bus.frame.began_unseen = !(lcs_io_inputs(io) & CSB);
    drive_logic(chip, io);
    drive_levels(chip, io);
}

static void step(void *model, lcs_io *io, uint64_t before, uint64_t after)
{
    if (!((before ^ after) & (CSB | SK)))
        return;
    if (lcs_gt9128a_model_bus(model, io, before, after))
        drive_levels(model, io);
    drive_logic(model, io);
}

static uint64_t cycles_to_change(const void *model, unsigned oscillator)
{
    (void)oscillator;
    const gt9128a *chip = model;
    uint64_t cycles = LCS_NEVER;

    if (!chip->oscillator_on)
        return cycles;
    if (chip->lcd_on)
        cycles = lcs_segment_clocks_to_change(&chip->lcd, chip->prescaler, SLOT_CYCLES);
    if (chip->timer_on)
        cycles = sooner(cycles, tout_wave(chip));
    if (is_sounding(chip))
        cycles = sooner(cycles, tone_wave(chip));
    return cycles;
}

static void advance(void *model, lcs_io *io, unsigned oscillator, uint64_t cycles)
{
    (void)oscillator;
    gt9128a *chip = model;
    if (!chip->oscillator_on)
        return;

    unsigned count = chip->prescaler + (unsigned)(cycles % SLOT_CYCLES);
    uint64_t slots = cycles / SLOT_CYCLES + count / SLOT_CYCLES;
    bool same_half = !slots && count / (SLOT_CYCLES / 2) == chip->prescaler / (SLOT_CYCLES / 2);

    chip->prescaler = count % SLOT_CYCLES;
    if (chip->timer_on || !chip->chosen.timer_dis_stops)
        chip->time_base = (unsigned)((chip->time_base + cycles) % TIME_BASE_CYCLES);
    lcs_segment_pass_slots(&chip->lcd, slots);
    drive_logic(chip, io);
    if (!same_half)
        drive_levels(chip, io);
}

static const char *why_blank(const void *model, const lcs_io *io)
{
    const gt9128a *chip = model;
    (void)io;
    if (!chip->oscillator_on)
        return "the oscillator is off (send OSC ENABLE)";
    return chip->lcd_on ? NULL : "the display is off (send LCD ON)";
}

static void find_unset(const void *model, lcs_unset *out)
{
    const gt9128a *chip = model;
    lcs_segment_find_unset(&chip->lcd, out, "the bias and the duty (send BIAS & DUTY)");
}

static void dump(const void *model, lcs_dump *out)
{
    const gt9128a *chip = model;
    lcs_dump_register(out, "oscillator_on", chip->oscillator_on);
    lcs_dump_register(out, "lcd_on", chip->lcd_on);
    lcs_dump_register(out, "commons", chip->lcd.commons);
    lcs_dump_register(out, "half_bias", chip->lcd.half_bias);
    lcs_dump_register(out, "tone_on", chip->tone_on);
    lcs_dump_register(out, "tone_2k", chip->tone_2k);
    lcs_dump_register(out, "beeper_on", chip->beeper_on);
    lcs_dump_register(out, "timer_on", chip->timer_on);
    lcs_dump_register(out, "tout_rate", chip->tout_rate);
    lcs_dump_register(out, "tout_narrow", chip->tout_narrow);
    lcs_dump_ram(out, chip->lcd.ram, sizeof chip->lcd.ram);
}

static const lcs_port inputs[] = {{"por_n_i", 1}, {"csb_i", 1}, {"sk_i", 1}, {"data_i", 1}, {0}};

static const lcs_port outputs[] = {{"do_o", 1}, {"do_oe", 1}, {"tout_o", 1},
                                   {"bz_o", 1}, {"bzb_o", 1}, {0}};

static const lcs_cover_point cover_points[] = {
    LCS_FRAME_COVER_POINT_LIST,
    [COVER_ADDRESS] = {"address", "write|read;dec:32"},
    [COVER_SUCCESSION] = {"nibble in its frame", "write|read;first|successive|wrapped to 0"},
    [COVER_A5] = {"A5 set", "write|read"},
    [COVER_SK_IDLE] = {"SK at CSB fall", "low|high"},
    [COVER_DRIVE] = {"display on", "1/2 duty|1/3 duty|1/4 duty;1/3 bias|1/2 bias"},
    [COVER_TONE] = {"tone on", "4 kHz|2 kHz;beeper off|beeper on"},
    [COVER_TOUT] = {"timer on", "0.5 Hz|1 Hz|2 Hz|4 Hz|8 Hz|16 Hz|16 kHz|32 kHz;50/50|1/128"},
    {0}};

static const lcs_rule *const rules[] = {&lcs_rule_undefined_command, &lcs_rule_frame_cut_short,
                                        &lcs_rule_spare_bits,        &lcs_frame_unknown_id,
                                        &lcs_rule_address_range,     NULL};

const lcs_chip_descriptor lcs_chip_gt9128a = {
    .version = LCS_DESCRIPTOR_VERSION,
    .name = "gt9128a",
    .inputs = inputs,
    .outputs = outputs,
    .oscillators = (const char *const[]){"osc_i", NULL},
    .divided_outputs = (const char *const[]){"tout_o", "bz_o", "bzb_o", NULL},
    .level_ports = lcs_segment_level_ports,
    .level_names = lcs_segment_level_names,
    .conditions = lcs_segment_conditions,
    .cover_points = cover_points,
    .rules = rules,
    .last_ruling = "G43",
    .phase_rulings = "G20, G30, G31, G36, G37, G43",
    .rulings = rulings,
    .model_size = sizeof(gt9128a),
    .power_on = power_on,
    .step = step,
    .cycles_to_change = cycles_to_change,
    .advance = advance,
    .why_blank = why_blank,
    .find_unset = find_unset,
    .dump = dump,
};
