#include "checks/scoreboard.h"

LCS_ENGINE_RULE(lcs_rule_wrong_level) = {
    .id = "scoreboard.level",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "Each LCD pin of the RTL is at the reference model's level.",
};
LCS_ENGINE_RULE(lcs_rule_wrong_output) = {
    .id = "scoreboard.output",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "Each logic output of the RTL has the reference model's value.",
};

/* A pin that comes right within this many of its delays was slow; after that it is wrong. */
enum { DELAYS_UNTIL_STUCK = 2 };

/* One bank at one time step. */
typedef struct {
    lcs_scoreboard *scoreboard;
    lcs_scored_bank *scored;
    const lcs_io *model;
    lcs_time time;
    unsigned chip, bank;
} sample;

static inline uint64_t rotated_right(uint64_t bits, unsigned distance)
{
    return bits >> distance | bits << (-distance % LCS_LOGIC_BITS);
}

static void group_pads(lcs_scoreboard *scoreboard)
{
    const lcs_chip *chip = scoreboard->chip;
    for (uint64_t rest = chip->can_float; rest; rest &= rest - 1) {
        const unsigned bit = lcs_lowest_bit(rest);
        const unsigned distance = ((unsigned)chip->enable_bits[bit] - bit) % LCS_LOGIC_BITS;
        lcs_pad_group *group = scoreboard->pads;
        while (group->outputs && group->distance != distance)
            group++;
        *group = (lcs_pad_group){group->outputs | (rest & -rest), distance};
    }
}

lcs_scoreboard *lcs_scoreboard_new(const lcs_board *board, const lcs_limits *limits,
                                   lcs_truth *truth, bool has_rtl, bool allow_delays)
{
    lcs_scoreboard *scoreboard = g_new(lcs_scoreboard, 1);
    *scoreboard =
        (lcs_scoreboard){.board = board,
                         .chip = board->type->chip,
                         .limits = limits,
                         .truth = truth,
                         .findings = truth->findings,
                         .has_rtl = has_rtl,
                         .banks = g_malloc0_n(board->chip_count, sizeof *scoreboard->banks)};
    group_pads(scoreboard);
    for (unsigned chip = 0; chip < board->chip_count; chip++) {
        for (unsigned rest = lcs_all_banks(scoreboard->chip); rest; rest &= rest - 1) {
            lcs_scored_bank *scored = &scoreboard->banks[chip][__builtin_ctz(rest)];
            scored->expected.unknown = ~(lcs_bits)0;
            scored->windows =
                has_rtl && allow_delays ? g_new0(lcs_settling_window, LCS_BANK_PINS) : NULL;
        }
    }
    return scoreboard;
}

void lcs_scoreboard_free(lcs_scoreboard *scoreboard)
{
    if (!scoreboard)
        return;
    for (unsigned chip = 0; chip < scoreboard->board->chip_count; chip++)
        for (unsigned bank = 0; bank <= LCS_LOGIC_BANK; bank++)
            g_free(scoreboard->banks[chip][bank].windows);
    g_free(scoreboard->banks);
    g_free(scoreboard);
}

/* The value of a pad that floats is not compared. */
static inline uint64_t floating_outputs(const lcs_scoreboard *scoreboard, const lcs_io *model)
{
    const uint64_t disabled = ~model->outputs | model->undefined_outputs;
    uint64_t floating = 0;
    for (const lcs_pad_group *pads = scoreboard->pads; pads->outputs; pads++)
        floating |= rotated_right(disabled, pads->distance) & pads->outputs;
    return floating;
}

static lcs_levels expected_logic(const lcs_scoreboard *scoreboard, const lcs_io *model)
{
    const uint64_t floating = floating_outputs(scoreboard, model);
    return (lcs_levels){.plane = {model->outputs & ~floating},
                        .unknown = model->undefined_outputs | floating};
}

static lcs_tap tap_at(const sample *at, unsigned pin)
{
    return (lcs_tap){(uint8_t)at->chip, (uint8_t)at->bank, (uint8_t)pin};
}

static lcs_name name_pin(const sample *at, unsigned pin)
{
    const lcs_board *board = at->scoreboard->board;
    if (at->bank == LCS_LOGIC_BANK)
        return lcs_board_qualify(board, at->chip,
                                 lcs_port_bit_name(board->type->chip->outputs, pin).text);
    return lcs_board_tap_name(board, tap_at(at, pin));
}

static const char *name_value(const sample *at, const lcs_levels *levels, unsigned pin)
{
    if (at->bank != LCS_LOGIC_BANK)
        return lcs_level_name(at->scoreboard->chip, levels, pin);
    return levels->unknown >> pin & 1 ? "X" : levels->plane[0] >> pin & 1 ? "1" : "0";
}

/* `conditions` is NULL for logic outputs, and once the model has moved on. */
static void report_wrong(const sample *at, lcs_bits pins, lcs_time time,
                         const lcs_conditions *conditions)
{
    const unsigned first = lcs_lowest_bit(pins);
    const lcs_name pin = name_pin(at, first);
    const bool logic = at->bank == LCS_LOGIC_BANK;
    const char *kind = logic ? pin.text : at->scoreboard->chip->banks[at->bank].port->name;
    const lcs_firing firing = {logic ? &lcs_rule_wrong_output : &lcs_rule_wrong_level, time, kind,
                               pin.text, false};
    at->scored->wrong |= pins;
    at->scored->settling &= ~pins;
    if (lcs_findings_repeat(at->scoreboard->findings, firing))
        return;

    g_autoptr(GString) detail = g_string_new("");
    const unsigned others = lcs_count_bits(pins) - 1;
    if (others)
        g_string_append_printf(detail, ", and %u more %s", others,
                               others > 1 ? "pins differ" : "pin differs");
    if (conditions) {
        g_autofree char *why =
            lcs_truth_explain(at->scoreboard->truth, tap_at(at, first), conditions);
        g_string_append_printf(detail, "   (%s)", why);
    }
    lcs_report(at->scoreboard->findings, firing, "%s: expected %s, RTL drove %s%s", pin.text,
               name_value(at, &at->scored->expected, first),
               name_value(at, &at->scored->actual, first), detail->str);
}

static lcs_time delay_of(const lcs_settling_window *window)
{
    return window->delay ? window->delay->figure : 0;
}

static void report_slow(const sample *at, unsigned pin)
{
    const lcs_settling_window *window = &at->scored->windows[pin];
    lcs_findings *findings = at->scoreboard->findings;
    const lcs_name name = name_pin(at, pin);
    lcs_report(
        findings,
        (lcs_firing){&window->delay->rule, at->time, window->delay->variant, name.text, false},
        "%s is %s but must be at most %s: the model moved at %s, and %s reached %s at %s",
        window->delay->symbol, lcs_format_duration((int64_t)(at->time - window->since)).text,
        lcs_format_duration((int64_t)delay_of(window)).text,
        lcs_findings_time(findings, window->since).text, name.text,
        name_value(at, &at->scored->expected, pin), lcs_findings_time(findings, at->time).text);
}

/* Those of the pins whose window opened at least so many delays, and so many ticks more, ago. */
static lcs_bits older_than(const sample *at, lcs_bits pins, unsigned delays, lcs_time ticks)
{
    lcs_bits old = 0;
    for (; pins; pins &= pins - 1) {
        const lcs_settling_window *window = &at->scored->windows[lcs_lowest_bit(pins)];
        if (at->time - window->since >= delays * delay_of(window) + ticks)
            old |= pins & -pins;
    }
    return old;
}

static lcs_time cause_time(const sample *at, lcs_bits pins)
{
    return at->scored->windows[lcs_lowest_bit(pins)].since;
}

/* The model is about to move these pins. Those that never followed its last move are wrong. */
static void open_windows(const sample *at, lcs_bits moved, const lcs_cause *cause)
{
    const lcs_bits missed = older_than(at, moved & at->scored->settling, 1, 1);
    if (missed)
        report_wrong(at, missed, cause_time(at, missed), NULL);

    const lcs_limits *limits = at->scoreboard->limits;
    const bool logic = at->bank == LCS_LOGIC_BANK;
    const lcs_limit_row *delay = logic ? NULL : lcs_limits_delay(limits, 0, 1u << at->bank, cause);
    for (moved &= lcs_low_bits(logic ? LCS_LOGIC_BITS : LCS_BANK_PINS); moved; moved &= moved - 1) {
        if (logic)
            delay = lcs_limits_delay(limits, (uint64_t)(moved & -moved), 0, cause);
        at->scored->windows[lcs_lowest_bit(moved)] = (lcs_settling_window){at->time, delay};
    }
}

/* Reports the slow pins and the stuck ones. Gives those that have strayed. */
static lcs_bits judge_delays(const sample *at, lcs_bits differing, const lcs_conditions *conditions)
{
    lcs_scored_bank *scored = at->scored;
    const lcs_bits slow = older_than(at, scored->settling & ~differing, 1, 1);
    if (slow)
        report_slow(at, lcs_lowest_bit(slow));

    const lcs_bits strayed = older_than(at, differing & ~scored->settling, 1, 0);
    const lcs_bits stuck = older_than(at, differing & scored->settling, DELAYS_UNTIL_STUCK, 0);
    scored->settling = differing & ~strayed;
    if (stuck)
        report_wrong(at, stuck, cause_time(at, stuck), conditions);
    return strayed;
}

static void add_to_digest(lcs_scoreboard *scoreboard, lcs_time time, uint64_t hash)
{
    scoreboard->digest = lcs_hash_word(scoreboard->digest ^ time, hash);
}

/* Adds a change to the run's digest, leaving out what is undefined. */
static void trace(const sample *at)
{
    lcs_scored_bank *scored = at->scored;
    lcs_levels defined = {.unknown = scored->expected.unknown};
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
        defined.plane[p] = scored->actual.plane[p] & ~defined.unknown;
    if (lcs_levels_equal(&defined, &scored->traced))
        return;
    scored->traced = defined;
    add_to_digest(at->scoreboard, at->time, lcs_hash_levels(&defined, at->chip, at->bank));
}

/* The RTL's values, but the model's on the pins where a design may drive what it likes. All that
 * comes after the scoreboard then needs no rule of its own for them. */
static lcs_levels with_model_on(lcs_bits pins, const lcs_levels *rtl, const lcs_levels *model)
{
    lcs_levels mixed = {.unknown = (rtl->unknown & ~pins) | (model->unknown & pins)};
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
        mixed.plane[p] = (rtl->plane[p] & ~pins) | (model->plane[p] & pins);
    return mixed;
}

static bool compare_bank(const sample *at, const lcs_cause *cause)
{
    lcs_scoreboard *scoreboard = at->scoreboard;
    lcs_scored_bank *scored = at->scored;
    const bool logic = at->bank == LCS_LOGIC_BANK;
    const lcs_conditions *conditions = logic ? NULL : &at->model->conditions[at->bank];
    const lcs_levels expected =
        logic ? expected_logic(scoreboard, at->model) : at->model->levels[at->bank];
    const lcs_levels *actual = scoreboard->has_rtl ? &scored->incoming : &expected;
    lcs_bits moved = lcs_levels_differ(&expected, &scored->expected) |
                     (expected.unknown ^ scored->expected.unknown);
    lcs_levels excused;
    if (G_UNLIKELY(scoreboard->skip_unspecified)) {
        const lcs_bits unspecified = at->model->unspecified[at->bank] & ~scored->exempt;
        /* A pin that is compared again gets its delay, even if the model's value stays. */
        moved |= unspecified ^ scored->unspecified;
        scored->unspecified = unspecified;
        excused = with_model_on(unspecified, actual, &expected);
        excused = with_model_on(scored->stand_in_pins, &excused, &scored->stand_in);
        actual = &excused;
    }
    const bool changed = moved || !lcs_levels_equal(actual, &scored->actual);

    if (scored->windows && moved)
        open_windows(at, moved, cause);
    scored->floating = 0;
    scored->expected = expected;
    scored->actual = *actual;

    const lcs_bits compared = ~expected.unknown & ~scored->exempt;
    const lcs_bits differing = (lcs_levels_differ(&expected, actual) | actual->unknown) & compared;
    scored->wrong &= differing & ~moved;
    const lcs_bits fresh = differing & ~scored->wrong;
    const lcs_bits wrong = scored->windows ? judge_delays(at, fresh, conditions) : fresh;
    if (wrong)
        report_wrong(at, wrong, at->time, conditions);

    scored->agrees_plainly =
        logic && !differing && !scored->exempt && !scored->windows && !scoreboard->skip_unspecified;
    if (!logic) {
        lcs_truth_check(scoreboard->truth, at->time, at->chip, at->bank, conditions, actual,
                        scoreboard->chip->banks[at->bank].all_pins & ~differing & compared);
    }
    if (changed) {
        scoreboard->findings->checks +=
            scoreboard->has_rtl && (!scored->exempt || moved & compared);
        trace(at);
    }
    return changed;
}

/* compare_bank() for the commonest case on a bus, in single words: logic outputs that are allowed
 * no delay, and agree with the model as they did before. False if this is not that case. */
static inline bool follow_agreeing_logic(lcs_scoreboard *scoreboard, lcs_time time, unsigned chip,
                                         const lcs_io *model, bool *changed)
{
    lcs_scored_bank *scored = &scoreboard->banks[chip][LCS_LOGIC_BANK];
    const uint64_t floating = floating_outputs(scoreboard, model);
    const uint64_t expected = model->outputs & ~floating;
    const uint64_t undefined = model->undefined_outputs | floating;
    const uint64_t actual = scoreboard->has_rtl ? (uint64_t)scored->incoming.plane[0] : expected;
    const uint64_t unknown = scoreboard->has_rtl ? (uint64_t)scored->incoming.unknown : undefined;
    if (!scored->agrees_plainly || ((expected ^ actual) | unknown) & ~undefined)
        return false;

    scored->floating = floating;
    *changed = (expected ^ (uint64_t)scored->expected.plane[0]) |
               (undefined ^ (uint64_t)scored->expected.unknown) |
               (actual ^ (uint64_t)scored->actual.plane[0]) |
               (unknown ^ (uint64_t)scored->actual.unknown);
    if (!*changed)
        return true;
    scored->expected.plane[0] = expected;
    scored->expected.unknown = undefined;
    scored->actual.plane[0] = actual;
    scored->actual.unknown = unknown;
    scoreboard->findings->checks += scoreboard->has_rtl;

    const uint64_t defined = actual & ~undefined;
    lcs_levels *traced = &scored->traced;
    if (defined != (uint64_t)traced->plane[0] || undefined != (uint64_t)traced->unknown) {
        traced->plane[0] = defined;
        traced->unknown = undefined;
        add_to_digest(scoreboard, time,
                      lcs_hash_levels(&(lcs_levels){.plane = {defined}}, chip, LCS_LOGIC_BANK));
    }
    return true;
}

__attribute__((noinline)) static unsigned compare_banks(lcs_scoreboard *scoreboard, lcs_time time,
                                                        unsigned chip, unsigned banks,
                                                        const lcs_io *model, const lcs_cause *cause)
{
    const unsigned logic = 1u << LCS_LOGIC_BANK;
    if (G_UNLIKELY(scoreboard->choose_stand_ins) && scoreboard->skip_unspecified &&
        banks & ~logic) {
        scoreboard->choose_stand_ins(scoreboard->stand_in_context);
        banks |= lcs_all_banks(scoreboard->chip) & ~logic;
    }

    unsigned changed = 0;
    for (; banks; banks &= banks - 1) {
        const unsigned bank = (unsigned)__builtin_ctz(banks);
        const sample at = {scoreboard, &scoreboard->banks[chip][bank], model, time, chip, bank};
        changed |= (unsigned)compare_bank(&at, cause) << bank;
    }
    return changed;
}

unsigned lcs_scoreboard_compare(lcs_scoreboard *scoreboard, lcs_time time, unsigned chip,
                                unsigned banks, const lcs_io *model, const lcs_cause *cause)
{
    const unsigned logic = 1u << LCS_LOGIC_BANK;
    const unsigned changed =
        banks & ~logic ? compare_banks(scoreboard, time, chip, banks & ~logic, model, cause) : 0;
    bool moved = false;
    if (banks & logic && !follow_agreeing_logic(scoreboard, time, chip, model, &moved))
        return changed | compare_banks(scoreboard, time, chip, logic, model, cause);
    return changed | (moved ? logic : 0);
}

lcs_time lcs_scoreboard_deadline(const lcs_scoreboard *scoreboard, unsigned chip)
{
    lcs_time deadline = UINT64_MAX;
    for (unsigned rest = lcs_all_banks(scoreboard->chip); rest; rest &= rest - 1) {
        const lcs_scored_bank *scored = &scoreboard->banks[chip][__builtin_ctz(rest)];
        for (lcs_bits pins = scored->settling; pins; pins &= pins - 1) {
            const lcs_settling_window *window = &scored->windows[lcs_lowest_bit(pins)];
            deadline = MIN(deadline, window->since + DELAYS_UNTIL_STUCK * delay_of(window));
        }
    }
    return deadline;
}

bool lcs_scoreboard_mismatched(const lcs_scoreboard *scoreboard)
{
    for (unsigned chip = 0; chip < scoreboard->board->chip_count; chip++)
        for (unsigned rest = lcs_all_banks(scoreboard->chip); rest; rest &= rest - 1)
            if (scoreboard->banks[chip][__builtin_ctz(rest)].wrong)
                return true;
    return false;
}

lcs_levels lcs_scoreboard_shown(const lcs_scoreboard *scoreboard, unsigned chip, unsigned bank)
{
    const lcs_scored_bank *scored = &scoreboard->banks[chip][bank];
    lcs_levels shown = {.unknown =
                            (scored->expected.unknown & ~scored->exempt) | scored->actual.unknown};
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
        shown.plane[p] = (scored->actual.plane[p] & ~shown.unknown) |
                         (scored->expected.plane[p] & shown.unknown);
    return shown;
}
