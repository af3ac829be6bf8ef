/* The RAM, its address and the bus holder (pp. 24-26 and 41-42). */
#include "support.h"

static unsigned bits_of(unsigned page)
{
    return page == ICON_PAGE ? 0x01 : 0xFF;
}

/* Reads each page in one burst. */
static void expect_ram(lcs_bench *bench, const st7565r_ram *ram)
{
    lcs_st7565r_hold_select(bench, true);
    for (unsigned page = 0; page <= ICON_PAGE; page++) {
        lcs_st7565r_go_to(bench, page, 0);
        lcs_st7565r_read(bench);
        for (unsigned column = 0; column < COLUMNS; column++)
            LCS_EXPECT_EQ((unsigned)lcs_st7565r_read(bench) & bits_of(page),
                          ram->pages[page][column] & bits_of(page));
    }
    lcs_st7565r_hold_select(bench, false);
}

LCS_SCENARIO_WITH(st7565r, every_ram_bit_holds_both_values, PLAIN)
{
    st7565r_ram ram = st7565r_random_ram(bench);
    lcs_st7565r_power_on(bench);
    for (unsigned round = 0; round < 2; round++) {
        st7565r_write_ram(bench, &ram);
        expect_ram(bench, &ram);
        SEND(LCS_ST7565R_DISPLAY_ON);
        st7565r_expect_view(bench, &ram, (st7565r_view){0});
        for (unsigned page = 0; page <= ICON_PAGE; page++)
            for (unsigned column = 0; column < COLUMNS; column++)
                ram.pages[page][column] ^= 0xFF;
    }
}

/* A march: each byte is read just before it is inverted, twice up the page and twice down it. So a
 * write that reaches a second column shows, whichever side that is on and whatever it writes. */
LCS_SCENARIO_WITH(st7565r, write_leaves_the_other_columns_alone, "bus=8080")
{
    static const unsigned pages[] = {2, ICON_PAGE};
    static const uint8_t clear[COLUMNS];

    lcs_st7565r_reset(bench);
    lcs_st7565r_hold_select(bench, true);
    for (size_t i = 0; i < sizeof pages / sizeof *pages; i++) {
        const unsigned bits = bits_of(pages[i]);
        lcs_st7565r_write_at(bench, pages[i], 0, clear, COLUMNS);
        for (unsigned step = 0; step < 4 * COLUMNS; step++) {
            const unsigned pass = step / COLUMNS, old = pass % 2 ? bits : 0;
            const unsigned column = pass < 2 ? step % COLUMNS : LAST_COLUMN - step % COLUMNS;
            SEND(LCS_ST7565R_COLUMN_HIGH + column / 16, LCS_ST7565R_COLUMN_LOW + column % 16,
                 LCS_ST7565R_READ_MODIFY_WRITE);
            lcs_st7565r_read(bench);
            LCS_EXPECT_EQ((unsigned)lcs_st7565r_read(bench) & bits, old);
            lcs_st7565r_write(bench, old ^ bits);
            SEND(LCS_ST7565R_END);
        }
    }
}

LCS_SCENARIO_WITH(st7565r, reads_come_through_the_bus_holder, PARALLEL)
{
    lcs_st7565r_reset(bench);
    lcs_st7565r_write_at(bench, 4, 30, (const uint8_t[]){0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x77},
                         7);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 4, 30), 0x11);
    LCS_EXPECT_EQ(lcs_st7565r_status(bench), STATUS_AFTER_RESET);
    LCS_EXPECT_EQ(lcs_st7565r_read(bench), 0x22);

    /* The chip has fetched 0x33 already, so a write goes to the column after it (Figure 2). */
    lcs_st7565r_write(bench, 0xC4);
    lcs_st7565r_read(bench);
    LCS_EXPECT_EQ(lcs_st7565r_read(bench), 0x55);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 4, 32), 0x33);
    LCS_EXPECT_EQ(lcs_st7565r_read(bench), 0xC4);
}

LCS_SCENARIO_WITH(st7565r, other_commands_leave_the_holder_alone, "bus=8080 ruling=R3")
{
    static const uint8_t codes[] = {0x20, 0x2F, 0x41, 0x7E, 0x81, 0x0A, 0xA1, 0xA3,
                                    0xA7, 0xA4, 0xAE, 0xC8, 0xE3, 0xF8, 0x10};
    uint8_t bytes[sizeof codes + 2];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(0xC9 + i * 0x35);
    lcs_st7565r_reset(bench);
    lcs_st7565r_write_at(bench, 1, 0, bytes, sizeof bytes);

    size_t column = 0;
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 1, 0), bytes[column++]);
    for (size_t i = 0; i < sizeof codes; i++) {
        SEND(codes[i]);
        if (codes[i] != LCS_ST7565R_VOLUME && codes[i] != LCS_ST7565R_BOOSTER_RATIO)
            LCS_EXPECT_EQ(lcs_st7565r_read(bench), bytes[column++]);
    }
}

LCS_SCENARIO_WITH(st7565r, missing_dummy_read_is_flagged, "bus=8080")
{
    lcs_st7565r_reset(bench);
    lcs_st7565r_write_at(bench, 0, 0, (const uint8_t[]){0x11, 0x22}, 2);
    lcs_expect_finding(bench, "protocol.missing_dummy_read");
    lcs_st7565r_go_to(bench, 0, 0);
    lcs_st7565r_read(bench);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 0, 1), 0x22);
    LCS_EXPECT_EQ(lcs_finding_count(bench, "protocol.missing_dummy_read"), 1);
}

/* The datasheet says that counting stops, and not what becomes of the last column. */
LCS_SCENARIO_WITH(st7565r, column_stops_at_the_last_however_long_the_burst, PLAIN)
{
    st7565r_ram ram = st7565r_random_ram(bench);
    lcs_st7565r_reset(bench);
    st7565r_write_ram(bench, &ram);
    lcs_expect_finding(bench, "protocol.write_past_last_column");
    lcs_st7565r_hold_select(bench, true);
    lcs_st7565r_go_to(bench, 3, LAST_COLUMN);
    for (unsigned i = 0; i < 600; i++)
        lcs_st7565r_write(bench, ram.pages[3][LAST_COLUMN]);
    LCS_EXPECT_EQ(lcs_finding_count(bench, "protocol.write_past_last_column"), 599);
    expect_ram(bench, &ram);
}

LCS_SCENARIO_WITH(st7565r, writes_past_the_last_column_overwrite_it_or_are_lost,
                  "probe bus=8080 ruling=R4")
{
    const unsigned last = lcs_setting_is(bench, "R4", "overwrite") ? 0x44 : 0x22;
    lcs_st7565r_reset(bench);
    lcs_expect_finding(bench, "protocol.write_past_last_column");
    for (unsigned modifying = 0; modifying < 2; modifying++) {
        lcs_st7565r_go_to(bench, 5, LAST_COLUMN - 1);
        if (modifying)
            SEND(LCS_ST7565R_READ_MODIFY_WRITE);
        for (unsigned byte = 0x11; byte <= 0x44; byte += 0x11)
            lcs_st7565r_write(bench, byte + modifying);
        lcs_st7565r_read(bench);
        for (unsigned i = 0; i < 3; i++)
            LCS_EXPECT_EQ(lcs_st7565r_read(bench), last + modifying);
        if (modifying)
            SEND(LCS_ST7565R_END);
        LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 5, LAST_COLUMN - 1), 0x11 + modifying);
    }
}

LCS_SCENARIO_WITH(st7565r, page_and_column_are_independent, "bus=8080")
{
    lcs_st7565r_reset(bench);
    lcs_st7565r_write_at(bench, 1, 0x2E, (const uint8_t[]){0x11, 0x22}, 2);
    SEND(LCS_ST7565R_PAGE + 6);
    lcs_st7565r_write(bench, 0x33);
    SEND(LCS_ST7565R_COLUMN_HIGH + 7, LCS_ST7565R_COLUMN_LOW + 4);
    lcs_st7565r_write(bench, 0x44);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 6, 0x30), 0x33);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 6, 0x74), 0x44);
}

/* Going from column 0x7F to 0x81 with the high nibble first passes through 0x8F. */
LCS_SCENARIO_WITH(st7565r, column_nibbles_come_in_either_order, "bus=8080 ruling=R5")
{
    lcs_st7565r_reset(bench);
    lcs_st7565r_go_to(bench, 0, 0x7F);
    SEND(LCS_ST7565R_COLUMN_HIGH + 8, LCS_ST7565R_COLUMN_LOW + 1);
    lcs_st7565r_write(bench, 0x11);
    SEND(LCS_ST7565R_COLUMN_LOW + 0xC, LCS_ST7565R_COLUMN_HIGH + 3);
    lcs_st7565r_write(bench, 0x22);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 0, 0x81), 0x11);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 0, 0x3C), 0x22);
    LCS_EXPECT_EQ(lcs_finding_count(bench, "protocol.*"), 0);
}

/* Writes twice and reads twice, at an address that is outside the RAM. */
static void visit(lcs_bench *bench, unsigned page, unsigned column, bool modifying)
{
    lcs_st7565r_go_to(bench, page, column);
    if (modifying)
        SEND(LCS_ST7565R_READ_MODIFY_WRITE);
    lcs_st7565r_write(bench, 0x00);
    lcs_st7565r_write(bench, 0xFF);
    lcs_st7565r_read(bench);
    lcs_st7565r_read(bench);
    if (modifying)
        SEND(LCS_ST7565R_END);
}

/* It stops short of FF, from which a counter that counts on would come round to column 0. */
LCS_SCENARIO_WITH(st7565r, columns_past_the_last_hold_nothing, PLAIN " ruling=R5")
{
    const st7565r_ram ram = st7565r_random_ram(bench);
    st7565r_show_ram(bench, &ram);
    lcs_expect_finding(bench, "protocol.address_range");
    lcs_st7565r_hold_select(bench, true);
    for (unsigned column = COLUMNS; column < 0xFF; column++) {
        visit(bench, column % (ICON_PAGE + 1), column, column % 2);

        /* A high nibble of 0 brings the column back into the RAM, and shows whether it moved. */
        lcs_st7565r_go_to(bench, 0, column);
        lcs_st7565r_read(bench);
        lcs_st7565r_read(bench);
        SEND(LCS_ST7565R_COLUMN_HIGH);
        lcs_st7565r_read(bench);
        const unsigned moved = lcs_setting_is(bench, "R5", "counts") ? 2 : 0;
        LCS_EXPECT_EQ(lcs_st7565r_read(bench), ram.pages[0][(column + moved) % 16]);
    }
    st7565r_expect_view(bench, &ram, (st7565r_view){0});
}

LCS_SCENARIO_WITH(st7565r, column_beyond_the_ram_stays_or_counts, "probe bus=8080 ruling=R5")
{
    const bool counts = lcs_setting_is(bench, "R5", "counts");
    lcs_st7565r_reset(bench);
    lcs_st7565r_write_at(bench, 0, 0, (const uint8_t[]){0x11}, 1);
    lcs_st7565r_write_at(bench, 0, 0x25, (const uint8_t[]){0x25, 0x26, 0x27, 0x28, 0x29}, 5);
    lcs_expect_finding(bench, "protocol.address_range");

    visit(bench, 0, 0xF5, false);
    SEND(LCS_ST7565R_COLUMN_HIGH + 2);
    lcs_st7565r_read(bench);
    LCS_EXPECT_EQ(lcs_st7565r_read(bench), counts ? 0x29 : 0x25);
    visit(bench, 0, 0xFF, false);
    LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, 0, 0), counts ? 0xFF : 0x11);
}

LCS_SCENARIO_WITH(st7565r, pages_past_the_icons_leave_the_others_alone, "probe bus=8080 ruling=R6")
{
    static const uint8_t bytes[] = {0x81, 0x42, 0x24, 0x18, 0xC5};
    const bool icons = lcs_setting_is(bench, "R6", "icons");
    lcs_st7565r_reset(bench);
    lcs_st7565r_hold_select(bench, true);
    for (unsigned page = 0; page <= ICON_PAGE; page++)
        lcs_st7565r_write_at(bench, page, 0, bytes, sizeof bytes);

    lcs_expect_finding(bench, "protocol.address_range");
    for (unsigned page = ICON_PAGE + 1; page < 16; page++) {
        visit(bench, page, 0, false);
        /* The column has moved on all the same. */
        SEND(LCS_ST7565R_PAGE + page % 8);
        lcs_st7565r_read(bench);
        LCS_EXPECT_EQ(lcs_st7565r_read(bench), bytes[4]);
    }
    for (unsigned page = 0; page <= ICON_PAGE; page++) {
        const bool overwritten = icons && page == ICON_PAGE;
        LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, page, 0),
                      overwritten ? 0 : bytes[0] & bits_of(page));
        LCS_EXPECT_EQ(lcs_st7565r_read(bench), overwritten ? 1 : bytes[1] & bits_of(page));
    }
}

/* The modes act on the display latch alone (p. 28), and the RAM works in sleep (p. 47). */
LCS_SCENARIO_WITH(st7565r, display_modes_leave_ram_access_alone, "bus=8080")
{
    lcs_st7565r_reset(bench);
    for (unsigned modes = 0; modes < 32; modes++) {
        const uint8_t bytes[] = {(uint8_t)(modes * 0x1D + 1), (uint8_t)(modes * 0x47 + 2)};
        st7565r_send_view(bench, (st7565r_view){modes & 1, modes & 2, modes & 4, modes & 8,
                                                modes & 16, .start_line = modes});
        lcs_st7565r_write_at(bench, modes % 8, modes * 4, bytes, 2);
        LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, modes % 8, modes * 4), bytes[0]);
        st7565r_send_view(bench, (st7565r_view){0});
        LCS_EXPECT_EQ(lcs_st7565r_read_at(bench, modes % 8, modes * 4 + 1), bytes[1]);
    }
}
