/* All 256 codes. Each is sent from two opposite states, and then every register is inspected at
 * the pins: a command must change what the table says, and nothing else. */
#include <string.h>

#include "support.h"

typedef enum {
    COLUMN_LOW,
    COLUMN_HIGH,
    PAGE,
    START_LINE,
    SCAN,
    SUPPLY,
    BIAS,
    CONTRAST,
    TEMPCO,
    ADC_REVERSE,
    REVERSE,
    DISPLAY_ON,
    ALL_LIT,
    ICON_AND_BOOST,
    MODIFYING,
    FIELDS
} field;

enum { DUTY_17, NUMERICAL, ALTERNATE };

/* These columns of each line hold that line's number. No probe below lands on them. */
enum { LABEL_COLUMN = 0x40, LABEL_BITS = 6 };

static const struct {
    const char *name;
    unsigned code; /* that sets it to 0 */
    unsigned start[2];
} fields[FIELDS] = {
    [COLUMN_LOW] = {"column_low", LCS_A31W33128_COLUMN_LOW, {0x5, 0xA}},
    [COLUMN_HIGH] = {"column_high", LCS_A31W33128_COLUMN_HIGH, {2, 5}},
    [PAGE] = {"page", LCS_A31W33128_PAGE, {2, 5}},
    [START_LINE] = {"start_line", LCS_A31W33128_START_LINE, {0x15, 0x2A}},
    [SCAN] = {"scan", LCS_A31W33128_DUTY_17, {DUTY_17, ALTERNATE}},
    [SUPPLY] = {"supply", LCS_A31W33128_SUPPLY_OFF, {0, 1}},
    [BIAS] = {"bias", LCS_A31W33128_BIAS_6_75, {1, 2}},
    [CONTRAST] = {"contrast", LCS_A31W33128_CONTRAST, {0x5, 0xA}},
    [TEMPCO] = {"tempco", LCS_A31W33128_TEMPCO_FALLING, {0, 1}},
    [ADC_REVERSE] = {"adc_reverse", LCS_A31W33128_ADC_NORMAL, {0, 1}},
    [REVERSE] = {"reverse", LCS_A31W33128_NORMAL, {0, 1}},
    [DISPLAY_ON] = {"display_on", LCS_A31W33128_DISPLAY_OFF, {0, 1}},
    [ALL_LIT] = {"all_lit", LCS_A31W33128_ALL_LIT_OFF, {0, 1}},
    [ICON_AND_BOOST] = {"icon_and_boost", LCS_A31W33128_ICON_ONLY_OFF, {2, 5}},
    [MODIFYING] = {"modifying", 0, {0, 0}},
};

static void label_lines(lcs_bench *bench)
{
    for (unsigned page = 0; page < ICON_PAGE; page++) {
        uint8_t bytes[LABEL_BITS] = {0};
        for (unsigned bit = 0; bit < LABEL_BITS; bit++)
            for (unsigned line = 0; line < 8; line++)
                bytes[bit] |= (uint8_t)(((page * 8 + line) >> bit & 1) << line);
        lcs_a31w33128_write_at(bench, page, LABEL_COLUMN, bytes, LABEL_BITS);
    }
}

static void enter_state(lcs_bench *bench, unsigned which, unsigned *state)
{
    for (field f = 0; f < FIELDS; f++) {
        state[f] = fields[f].start[which];
        if (f == SCAN && state[f] == ALTERNATE)
            SEND(LCS_A31W33128_DUTY_33_ALTERNATE);
        else if (f != MODIFYING)
            SEND(fields[f].code + state[f]);
    }
}

static void expect_modes(lcs_bench *bench, const unsigned *state)
{
    const unsigned power_save = !state[DISPLAY_ON] && state[ALL_LIT];
    LCS_EXPECT_EQ(lcs_a31w33128_status(bench),
                  (1 - state[ADC_REVERSE]) * LCS_A31W33128_STATUS_ADC_NORMAL +
                      (1 - state[DISPLAY_ON]) * LCS_A31W33128_STATUS_DISPLAY_OFF +
                      power_save * LCS_A31W33128_STATUS_POWER_SAVE +
                      state[ICON_AND_BOOST] / 4 * LCS_A31W33128_STATUS_ICON_ONLY +
                      state[REVERSE] * LCS_A31W33128_STATUS_REVERSE +
                      state[ALL_LIT] * LCS_A31W33128_STATUS_ALL_LIT);
    LCS_EXPECT_EQ(lcs_graphic_settled(bench, "booster_on"), state[SUPPLY] && !power_save);
    LCS_EXPECT_EQ(lcs_read(bench, "bias"), state[BIAS]);
    LCS_EXPECT_EQ(lcs_read(bench, "contrast"), state[CONTRAST]);
    LCS_EXPECT_EQ(lcs_read(bench, "tempco"), state[TEMPCO]);
}

/* Two reads move the column on, except in read-modify-write. A mark then shows where it is. */
static void expect_address(lcs_bench *bench, const unsigned *state)
{
    const unsigned column =
        state[COLUMN_HIGH] * 16 + state[COLUMN_LOW] + (state[MODIFYING] ? 0 : 2);
    lcs_a31w33128_read(bench);
    lcs_a31w33128_read(bench);
    lcs_a31w33128_write(bench, 1);
    if (state[MODIFYING])
        SEND(LCS_A31W33128_END);
    if (state[PAGE] > ICON_PAGE) {
        for (unsigned page = 0; page <= ICON_PAGE; page++)
            LCS_EXPECT_EQ(lcs_a31w33128_read_at(bench, page, column) & 1,
                          page == ICON_PAGE && lcs_setting_is(bench, "A3", "icons"));
        return;
    }
    LCS_EXPECT_EQ(lcs_a31w33128_read_at(bench, state[PAGE], column) & 1, 1);
    lcs_a31w33128_write_at(bench, state[PAGE], column, (const uint8_t[]){0}, 1);
}

static void expect_scan(lcs_bench *bench, const unsigned *state)
{
    SEND(LCS_A31W33128_DISPLAY_ON, LCS_A31W33128_ALL_LIT_OFF, LCS_A31W33128_NORMAL,
         LCS_A31W33128_ADC_NORMAL, LCS_A31W33128_SUPPLY_ON);
    lcs_graphic_wait_cycles(bench, 48);
    LCS_EXPECT_NEAR(lcs_period(bench, "boost_clk"),
                    lcs_cycles(bench, 1) << (1 + state[ICON_AND_BOOST] % 4), LCS_US(1));

    SEND(LCS_A31W33128_ICON_ONLY_OFF);
    a31w33128_next_frame(bench);
    unsigned top_line = 0;
    for (unsigned bit = 0; bit < LABEL_BITS; bit++)
        top_line |= (unsigned)lcs_graphic_is_numbered_active(bench, "SEG", LABEL_COLUMN + bit + 1)
                    << bit;
    LCS_EXPECT_EQ(top_line, state[START_LINE]);
    LCS_EXPECT_EQ(lcs_graphic_is_active(bench, "COM17"), state[SCAN] == DUTY_17);
    lcs_graphic_wait_cycles(bench, state[SCAN] == DUTY_17 ? CYCLES_AT_DUTY_17 : CYCLES_AT_DUTY_33);
    LCS_EXPECT_EQ(lcs_graphic_is_active(bench, "COM2"), state[SCAN] != ALTERNATE);
}

static void try_code(lcs_bench *bench, const lcs_golden *table, size_t row, unsigned code,
                     unsigned *state)
{
    const bool reset = lcs_golden_is(table, row, "sets", "reset");
    if (reset || lcs_golden_is(table, row, "sets", "end")) {
        SEND(LCS_A31W33128_READ_MODIFY_WRITE);
        lcs_a31w33128_write(bench, 0);
    }
    SEND(code);
    if (reset)
        state[START_LINE] = state[COLUMN_LOW] = state[COLUMN_HIGH] = state[PAGE] = 0;
    for (field f = 0; f < FIELDS; f++)
        if (lcs_golden_is(table, row, "sets", fields[f].name))
            state[f] =
                lcs_golden_number(table, row, "to") + code - lcs_golden_number(table, row, "first");
    expect_modes(bench, state);

    /* No command has an operand, so the next one must run. */
    SEND(LCS_A31W33128_CONTRAST + (state[CONTRAST] ^ 1));
    LCS_EXPECT_EQ(lcs_graphic_settled(bench, "contrast"), state[CONTRAST] ^ 1);
    SEND(LCS_A31W33128_CONTRAST + state[CONTRAST]);
}

/* Looking at the scan takes a frame, so the undefined codes of a row share one look. */
static void try_row(lcs_bench *bench, const lcs_golden *table, size_t row, unsigned which)
{
    const unsigned first = lcs_golden_number(table, row, "first");
    const unsigned last = lcs_golden_number(table, row, "last");
    const bool undefined = lcs_golden_is(table, row, "sets", "undefined");
    unsigned state[FIELDS];
    for (unsigned code = first; code <= last; code++) {
        const uint64_t complaints = lcs_finding_count(bench, "protocol.undefined_command");
        if (!undefined || code == first)
            enter_state(bench, which, state);
        try_code(bench, table, row, code, state);
        LCS_EXPECT_EQ(lcs_finding_count(bench, "protocol.undefined_command") - complaints,
                      undefined);
        if (!undefined || code == last) {
            expect_address(bench, state);
            expect_scan(bench, state);
        }
    }
}

static void walk_table(lcs_bench *bench, bool resting_on_rulings)
{
    const lcs_golden *table = lcs_golden_open(bench, "commands");
    /* The walk changes the picture in every frame, which can fall into step with the polarity. */
    lcs_allow(bench, "panel.*dc");
    lcs_a31w33128_power_on(bench);
    a31w33128_clear_ram(bench);
    label_lines(bench);
    lcs_a31w33128_hold_select(bench, true);

    unsigned next_code = 0;
    for (size_t row = 0; row < lcs_golden_rows(table); row++) {
        LCS_EXPECT_EQ(lcs_golden_number(table, row, "first"), next_code);
        next_code = lcs_golden_number(table, row, "last") + 1;
        if ((strstr(lcs_golden_text(table, row, "source"), "; A") != NULL) != resting_on_rulings)
            continue;
        lcs_golden_begin(table, row);
        try_row(bench, table, row, 0);
        try_row(bench, table, row, 1);
        lcs_golden_end(table);
    }
    LCS_EXPECT_EQ(next_code, 256);
}

LCS_SCENARIO_WITH(a31w33128, each_command_sets_its_own_register, "fnc1=0 fnc2=0")
{
    walk_table(bench, false);
}

LCS_SCENARIO_WITH(a31w33128, other_codes_change_nothing, "fnc1=0 fnc2=0 ruling=A3+A36+A37")
{
    lcs_expect_finding(bench, "protocol.undefined_command");
    lcs_allow(bench, "protocol.address_range");
    walk_table(bench, true);
}
