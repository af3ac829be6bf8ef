/* Frames written as text, and measurements at the pins, for the 32 x 4 segment drivers. */
#include "segment_driver.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_chosen(lcs_bench *bench, const char *id, const char *choice)
{
    return id && lcs_setting_is(bench, id, choice);
}

unsigned segment_address_span(lcs_bench *bench, const segment_driver *chip)
{
    return has_chosen(bench, chip->rulings.address, "wrap") ? SEGMENT_SEGS : 2 * SEGMENT_SEGS;
}

const char *segment_level(lcs_bench *bench, const segment_driver *chip, const char *level,
                          bool second_half)
{
    static const char *const ladder[] = {"VSS", "1/3", "2/3", "VLCD"};
    enum { TOP = 3 };

    if (second_half != has_chosen(bench, chip->rulings.first_level, "vss"))
        for (unsigned rung = 0; rung <= TOP; rung++)
            if (strcmp(level, ladder[rung]) == 0)
                return ladder[TOP - rung];
    return level;
}

void segment_settle(lcs_bench *bench, const segment_driver *chip)
{
    lcs_wait(bench, lcs_limit(bench, chip->output_delay));
}

void segment_send(lcs_bench *bench, const segment_driver *chip, const uint8_t *codes, size_t count)
{
    chip->commands(bench, codes, count);
    segment_settle(bench, chip);
}

void segment_send_hex(lcs_bench *bench, const segment_driver *chip, const char *text)
{
    for (char *end = NULL; *text; text = end) {
        const uint8_t code = (uint8_t)strtoul(text, &end, 16);
        if (end == text)
            lcs_misuse(bench, "'%s' is not a list of hexadecimal codes", text);
        segment_send(bench, chip, &code, 1);
    }
}

static bool is_bit(char letter)
{
    return letter != '-' && letter != ' ';
}

uint64_t segment_bits(const char *printed, bool x)
{
    uint64_t bits = 0;
    for (; *printed; printed++)
        if (is_bit(*printed))
            bits = bits << 1 | (*printed == 'X' ? x : *printed == '1');
    return bits;
}

void segment_shift_text(lcs_bench *bench, const segment_driver *chip, const char *printed)
{
    unsigned count = 0;
    for (const char *letter = printed; *letter; letter++)
        count += is_bit(*letter);
    chip->shift(bench, segment_bits(printed, false), count);
    segment_settle(bench, chip);
}

void segment_frame_text(lcs_bench *bench, const segment_driver *chip, const char *printed)
{
    chip->begin(bench);
    segment_shift_text(bench, chip, printed);
    chip->end(bench);
}

lcs_time segment_timed_command(lcs_bench *bench, const segment_driver *chip, unsigned code)
{
    const unsigned bits_after = has_chosen(bench, chip->rulings.command_moment, "eighth");

    chip->begin(bench);
    chip->shift(bench, (SEGMENT_ID_COMMAND << 9 | code << 1) >> bits_after, 12 - bits_after);
    const lcs_time time = lcs_now(bench);
    chip->shift(bench, 0, bits_after);
    chip->end(bench);
    return time;
}

int segment_read(lcs_bench *bench, const segment_driver *chip, unsigned address)
{
    int nibble;
    chip->read_many(bench, address, &nibble, 1);
    return nibble;
}

void segment_expect_ram(lcs_bench *bench, const segment_driver *chip, const uint8_t *expected)
{
    int nibbles[SEGMENT_SEGS];
    chip->read_many(bench, 0, nibbles, SEGMENT_SEGS);
    for (unsigned address = 0; address < SEGMENT_SEGS; address++)
        LCS_EXPECT_EQ(nibbles[address], expected[address]);
}

void segment_expect_lcd_pins_off(lcs_bench *bench, const segment_driver *chip)
{
    const char *level = has_chosen(bench, chip->rulings.off_level, "vlcd") ? "VLCD" : "VSS";
    lcs_expect_all_at(bench, "COM", SEGMENT_COMS, level);
    lcs_expect_all_at(bench, "SEG", SEGMENT_SEGS, level);
}

void segment_expect_no_read_data(lcs_bench *bench, const segment_driver *chip, bool selected)
{
    const bool driven = has_chosen(bench, chip->rulings.read_pin, "always") ||
                        (selected && has_chosen(bench, chip->rulings.read_pin, "selected"));
    LCS_EXPECT_EQ(lcs_read(bench, chip->read_data) == LCS_FLOATING, !driven);
}

/* A bit for each common. */
static unsigned commons_at(lcs_bench *bench, const char *level)
{
    unsigned commons = 0;
    for (unsigned com = 0; com < SEGMENT_COMS; com++)
        commons |= (unsigned)(strcmp(lcs_level_at(bench, "COM", com), level) == 0) << com;
    return commons;
}

bool segment_is_scanning(lcs_bench *bench)
{
    return commons_at(bench, lcs_level(bench, "COM0")) != (1u << SEGMENT_COMS) - 1;
}

unsigned segment_bias(lcs_bench *bench)
{
    return commons_at(bench, "1/2") ? 2 : 3;
}

/* The slot in progress may be left over from the duty before, so it is not counted. Nor
 * is the next, where the scan runs on beyond the last common. */
unsigned segment_count_commons(lcs_bench *bench, const segment_driver *chip)
{
    unsigned selected = 0;
    if (has_chosen(bench, chip->rulings.stranded, "runs_on"))
        lcs_wait(bench, chip->slot(bench));
    for (unsigned slot = 0; slot < SEGMENT_COMS; slot++) {
        lcs_wait(bench, chip->slot(bench));
        selected |= commons_at(bench, "VLCD") | commons_at(bench, "VSS");
    }
    return (unsigned)__builtin_popcount(selected);
}

unsigned segment_tone_hz(lcs_bench *bench, const segment_driver *chip)
{
    enum { HZ_PER_RISE = 500 };
    const lcs_time gate = chip->slot(bench) / 2;
    const uint64_t before = lcs_rises(bench, "bz");
    lcs_wait(bench, gate);
    const uint64_t counted = lcs_rises(bench, "bz") - before;
    if (counted < 2)
        return (unsigned)counted * HZ_PER_RISE;

    /* A delay that varies can move one rise across an end of the gate. The period settles it. */
    const lcs_time period = lcs_period(bench, "bz");
    const uint64_t fitting = (gate + period / 2) / period;
    const bool one_apart = counted == fitting + 1 || counted + 1 == fitting;
    return (unsigned)(one_apart ? fitting : counted) * HZ_PER_RISE;
}

void segment_expect_silence(lcs_bench *bench, const segment_driver *chip)
{
    LCS_EXPECT_EQ(segment_tone_hz(bench, chip), 0);
    LCS_EXPECT_EQ(lcs_read(bench, "bz"), 0);
    LCS_EXPECT_EQ(lcs_read(bench, "bzb"), has_chosen(bench, chip->rulings.silent_bzb, "high"));
}

void segment_expect_tone(lcs_bench *bench, lcs_time period)
{
    const double tolerance = (double)period / 1000;

    lcs_wait(bench, 3 * period);
    LCS_EXPECT_NEAR(lcs_period(bench, "bz"), period, tolerance);
    LCS_EXPECT_NEAR(lcs_high_time(bench, "bz"), (double)period / 2, tolerance);
    LCS_EXPECT_NEAR(lcs_period(bench, "bzb"), period, tolerance);
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        LCS_EXPECT_EQ(lcs_read(bench, "bz") + lcs_read(bench, "bzb"), 1);
        lcs_wait(bench, period / 4);
    }
}
