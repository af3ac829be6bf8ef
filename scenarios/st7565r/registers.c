/* Setting and inspecting the ST7565R's registers. */
#include "registers.h"

#include <string.h>

/* On each line, the columns from LABEL_COLUMN hold that line's number, and both edge columns hold
 * 0. No state's address leads a probe onto these. */
enum { LABEL_COLUMN = 0x40, LABEL_BITS = 6 };

static const struct {
    const char *name;
    unsigned code,
        step; /* the value is sent as code + value * step, or with step 0 as an operand */
} fields[FIELDS] = {
    [COLUMN_LOW] = {"column_low", LCS_ST7565R_COLUMN_LOW, 1},
    [COLUMN_HIGH] = {"column_high", LCS_ST7565R_COLUMN_HIGH, 1},
    [PAGE] = {"page", LCS_ST7565R_PAGE, 1},
    [RATIO] = {"ratio", LCS_ST7565R_RESISTOR_RATIO, 1},
    [POWER] = {"power", LCS_ST7565R_POWER_CONTROL, 1},
    [VOLUME] = {"volume", LCS_ST7565R_VOLUME, 0},
    [BOOST] = {"boost", LCS_ST7565R_BOOSTER_RATIO, 0},
    [BIAS] = {"bias", LCS_ST7565R_BIAS, 1},
    [ADC_REVERSE] = {"adc_reverse", LCS_ST7565R_ADC_NORMAL, 1},
    [REVERSE] = {"reverse", LCS_ST7565R_NORMAL, 1},
    [DISPLAY_ON] = {"display_on", LCS_ST7565R_DISPLAY_OFF, 1},
    [ALL_LIT] = {"all_lit", LCS_ST7565R_ALL_POINTS_OFF, 1},
    [START_LINE] = {"start_line", LCS_ST7565R_START_LINE, 1},
    [COM_REVERSE] = {"com_reverse", LCS_ST7565R_COM_NORMAL, 8},
    [MODIFYING] = {"modifying", 0, 0},
};

const st7565r_state st7565r_opposite_states[2] = {
    {{[COLUMN_LOW] = 0x5,
      [COLUMN_HIGH] = 2,
      [PAGE] = 2,
      [RATIO] = 2,
      [POWER] = 2,
      [VOLUME] = 0x15,
      [BOOST] = 1,
      [START_LINE] = 0x15}},
    {{[COLUMN_LOW] = 0xA,
      [COLUMN_HIGH] = 5,
      [PAGE] = 5,
      [RATIO] = 5,
      [POWER] = 5,
      [VOLUME] = 0x2A,
      [BIAS] = 1,
      [ADC_REVERSE] = 1,
      [REVERSE] = 1,
      [DISPLAY_ON] = 1,
      [ALL_LIT] = 1,
      [START_LINE] = 0x2A,
      [COM_REVERSE] = 1}},
};

st7565r_field st7565r_field_named(const char *name)
{
    st7565r_field field = 0;
    while (field < FIELDS && strcmp(fields[field].name, name) != 0)
        field++;
    return field;
}

st7565r_state st7565r_state_after_res(lcs_bench *bench)
{
    const lcs_golden *table = lcs_golden_open(bench, "reset");
    st7565r_state state = {0};
    for (size_t row = 0; row < lcs_golden_rows(table); row++) {
        const st7565r_field field = st7565r_field_named(lcs_golden_text(table, row, "field"));
        if (field == FIELDS)
            lcs_misuse(bench, "reset.csv has no field '%s'", lcs_golden_text(table, row, "field"));
        state.of[field] = lcs_golden_number(table, row, "after_res");
    }
    return state;
}

void st7565r_set_field(lcs_bench *bench, st7565r_field field, unsigned value)
{
    if (field == MODIFYING)
        SEND(value ? LCS_ST7565R_READ_MODIFY_WRITE : LCS_ST7565R_END);
    else if (fields[field].step)
        SEND(fields[field].code + value * fields[field].step);
    else
        SEND(fields[field].code, value);
}

void st7565r_enter_state(lcs_bench *bench, const st7565r_state *state)
{
    for (st7565r_field field = 0; field < FIELDS; field++)
        if (field != MODIFYING || state->of[MODIFYING])
            st7565r_set_field(bench, field, state->of[field]);
}

void st7565r_return_to(lcs_bench *bench, const st7565r_state *home, const st7565r_state *state)
{
    for (st7565r_field field = 0; field < MODIFYING; field++)
        if (state->of[field] != home->of[field])
            st7565r_set_field(bench, field, home->of[field]);
}

void st7565r_label_ram(lcs_bench *bench)
{
    static const uint8_t zero;
    for (unsigned page = 0; page <= ICON_PAGE; page++) {
        uint8_t bytes[LABEL_BITS] = {0};
        for (unsigned bit = 0; bit < LABEL_BITS; bit++)
            for (unsigned line = 0; line < 8; line++)
                bytes[bit] |= (uint8_t)(((page * 8 + line) >> bit & 1) << line);
        lcs_st7565r_write_at(bench, page, LABEL_COLUMN, bytes, LABEL_BITS);
        lcs_st7565r_write_at(bench, page, 0, &zero, 1);
        lcs_st7565r_write_at(bench, page, LAST_COLUMN, &zero, 1);
    }
}

void st7565r_start_with_labels(lcs_bench *bench)
{
    lcs_st7565r_reset(bench);
    lcs_st7565r_hold_select(bench, true);
    st7565r_label_ram(bench);
}

static void expect_outputs(lcs_bench *bench, const unsigned *of)
{
    const bool asleep = !of[DISPLAY_ON] && of[ALL_LIT];
    const unsigned blocks = asleep ? 0 : of[POWER];
    const unsigned status = of[ADC_REVERSE] * LCS_ST7565R_STATUS_ADC_REVERSE +
                            (1 - of[DISPLAY_ON]) * LCS_ST7565R_STATUS_DISPLAY_OFF;
    const bool blanked = lcs_setting_is(bench, "R31", "sleep") ? asleep : !of[DISPLAY_ON];

    LCS_EXPECT_EQ(lcs_st7565r_status(bench), st7565r_as_read(bench, status));
    LCS_EXPECT_EQ(lcs_graphic_settled(bench, "dof_n"), !blanked);
    LCS_EXPECT_EQ(lcs_read(bench, "booster_on"), blocks >> 2);
    LCS_EXPECT_EQ(lcs_read(bench, "regulator_on"), blocks >> 1 & 1);
    LCS_EXPECT_EQ(lcs_read(bench, "follower_on"), blocks & 1);
    LCS_EXPECT_EQ(lcs_read(bench, "bias"), of[BIAS]);
    LCS_EXPECT_EQ(lcs_read(bench, "ratio"), of[RATIO]);
    LCS_EXPECT_EQ(lcs_read(bench, "volume"), of[VOLUME]);
    LCS_EXPECT_EQ(lcs_read(bench, "boost"), of[BOOST]);
}

/* Two reads move the column on, except in read-modify-write. A mark that is written then shows
 * where the address is. Each mark differs from the last 127, so none need be wiped. */
static void expect_address(lcs_bench *bench, const unsigned *of)
{
    static const char key;
    unsigned *marks = lcs_bfm_state(bench, &key, sizeof *marks);
    const unsigned column = of[COLUMN_HIGH] * 16 + of[COLUMN_LOW];
    const unsigned marked = of[MODIFYING] ? column : column + 2;
    const unsigned mark = ++*marks % 128 * 2 + 1, kept = of[PAGE] == ICON_PAGE ? 1 : 0xFF;

    lcs_st7565r_read(bench);
    lcs_st7565r_read(bench);
    lcs_st7565r_write(bench, mark);
    if (of[MODIFYING])
        SEND(LCS_ST7565R_END);
    LCS_EXPECT_EQ((unsigned)lcs_st7565r_read_at(bench, of[PAGE], marked) & kept, mark & kept);
    /* A mark of one bit cannot be told from the next, and one in column 0 would spoil a label. */
    if (of[PAGE] == ICON_PAGE || marked == 0)
        lcs_st7565r_write_at(bench, of[PAGE], marked, (const uint8_t[]){0}, 1);
    lcs_st7565r_go_to(bench, of[PAGE], column);
}

/* A chip that was wrongly waiting for an operand would swallow this command. */
static void expect_next_command_to_run(lcs_bench *bench, const unsigned *of)
{
    st7565r_set_field(bench, BIAS, !of[BIAS]);
    LCS_EXPECT_EQ(lcs_graphic_settled(bench, "bias"), !of[BIAS]);
    st7565r_set_field(bench, BIAS, of[BIAS]);
}

void st7565r_expect_outputs_and_address(lcs_bench *bench, const st7565r_state *state)
{
    expect_outputs(bench, state->of);
    expect_next_command_to_run(bench, state->of);
    expect_address(bench, state->of);
}

/* Whether SEG0, whose RAM is clear, is lit in a graphic line. */
static bool clear_pixel_is_lit(lcs_bench *bench)
{
    st7565r_wait_steps(bench, 1);
    if (lcs_graphic_is_active(bench, "COMS"))
        st7565r_wait_steps(bench, 1);
    return lcs_graphic_is_active(bench, "SEG0");
}

static unsigned top_line(lcs_bench *bench, const unsigned *of)
{
    unsigned line = 0;
    for (unsigned bit = 0; bit < LABEL_BITS; bit++) {
        const unsigned column = LABEL_COLUMN + bit;
        const bool lit = lcs_graphic_is_numbered_active(
            bench, "SEG", of[ADC_REVERSE] ? LAST_COLUMN - column : column);
        line |= (unsigned)(lit != of[REVERSE]) << bit;
    }
    return line;
}

/* Once the display is off, ALL_LIT shows as sleep, which stops the supply. The other modes show
 * only with the display on and all points off. Each field is put back afterwards. */
static void expect_display(lcs_bench *bench, const unsigned *of, bool with_scan)
{
    SEND(LCS_ST7565R_DISPLAY_OFF, LCS_ST7565R_POWER_CONTROL + 1);
    LCS_EXPECT_EQ(lcs_graphic_settled(bench, "follower_on"), !of[ALL_LIT]);
    SEND(LCS_ST7565R_POWER_CONTROL + of[POWER], LCS_ST7565R_ALL_POINTS_OFF, LCS_ST7565R_DISPLAY_ON);
    LCS_EXPECT_EQ(clear_pixel_is_lit(bench), of[REVERSE]);
    if (with_scan) {
        st7565r_next_frame(bench);
        LCS_EXPECT_EQ(top_line(bench, of), of[START_LINE]);
        LCS_EXPECT(lcs_graphic_is_active(bench, of[COM_REVERSE] ? "COM63" : "COM0"));
    }
    st7565r_set_field(bench, ALL_LIT, of[ALL_LIT]);
    st7565r_set_field(bench, DISPLAY_ON, of[DISPLAY_ON]);
}

void st7565r_expect_registers(lcs_bench *bench, const st7565r_state *state)
{
    st7565r_expect_outputs_and_address(bench, state);
    expect_display(bench, state->of, false);
}

void st7565r_expect_state(lcs_bench *bench, const st7565r_state *state)
{
    st7565r_expect_outputs_and_address(bench, state);
    expect_display(bench, state->of, true);
}
