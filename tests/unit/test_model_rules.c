/* Each protocol rule of the reference models fires, and the legal traffic next to it does not. */
#include "model_rig.h"

static void set(rig *r, const char *port, unsigned value)
{
    uint64_t mask = lcs_port_mask(r->chip->inputs, port);
    assert_int_not_equal(mask, 0);
    rig_step(r, (r->io.inputs & ~mask) | (uint64_t)value << __builtin_ctzll(mask));
}

static void pulse_low(rig *r, const char *port)
{
    set(r, port, 0);
    set(r, port, 1);
}

/* Powers a chip on with the named ports high. */
#define START(chip, ...) start(chip_named(#chip), (const char *const[]){__VA_ARGS__, NULL})
static rig start(const lcs_chip *chip, const char *const *high)
{
    uint64_t inputs = 0;
    for (; *high; high++)
        inputs |= lcs_port_mask(chip->inputs, *high);
    return rig_power_on(chip, inputs);
}

/* The id of the last rule broken since the previous call. */
static const char *heard(rig *r)
{
    const unsigned count = r->io.violation_count;
    r->io.violation_count = 0;
    return count ? r->io.violations[count - 1].rule->id : "nothing";
}

static void shift_in(rig *r, const char *clock, const char *data, const char *bits)
{
    for (; *bits; bits++)
        if (*bits != ' ') {
            set(r, data, *bits == '1');
            pulse_low(r, clock);
        }
}

static const char *frame(rig *r, const char *select, bool active, const char *clock,
                         const char *data, const char *bits)
{
    set(r, select, active);
    shift_in(r, clock, data, bits);
    set(r, select, !active);
    return heard(r);
}

static const char *gt9128a_frame(rig *r, const char *bits)
{
    return frame(r, "csb", 0, "sk", "data", bits);
}

static void gt9128a_rules(void **state)
{
    (void)state;
    rig r = START(gt9128a, "csb", "sk");

    assert_string_equal(gt9128a_frame(&r, ""), "nothing");
    assert_string_equal(lcs_note_words(r.io.notes).text, "empty frame");
    assert_string_equal(gt9128a_frame(&r, "100 10101111 0"), "nothing");
    assert_string_equal(lcs_note_words(r.io.notes).text, "command 0xAF: LCD ON");
    assert_string_equal(gt9128a_frame(&r, "101 000101 1000"), "nothing");
    assert_string_equal(lcs_note_words(r.io.notes).text, "write 0x1 to address 5");
    assert_string_equal(gt9128a_frame(&r, "110 000101 00"), "nothing");
    assert_string_equal(gt9128a_frame(&r, "100 10101100 0"), "protocol.undefined_command");
    assert_non_null(strstr(r.io.violations[0].message, "0xAC"));
    assert_string_equal(gt9128a_frame(&r, "111 0000"), "protocol.unknown_id");
    assert_string_equal(gt9128a_frame(&r, "101 100000 1111"), "protocol.address_range");
    assert_string_equal(gt9128a_frame(&r, "10"), "protocol.frame_cut_short");
    assert_string_equal(gt9128a_frame(&r, "110 000"), "protocol.frame_cut_short");
    assert_string_equal(gt9128a_frame(&r, "101 000000 111"), "protocol.frame_cut_short");
    assert_string_equal(gt9128a_frame(&r, "100 10101111"), "protocol.frame_cut_short");
    assert_string_equal(gt9128a_frame(&r, "100"), "protocol.frame_cut_short");
    assert_string_equal(gt9128a_frame(&r, "110"), "protocol.frame_cut_short");
    assert_string_equal(gt9128a_frame(&r, "101 000000"), "protocol.frame_cut_short");
    assert_string_equal(gt9128a_frame(&r, "110 000000"), "nothing");
    assert_string_equal(gt9128a_frame(&r, "101 011110 1111 1111"), "nothing");
    assert_string_equal(gt9128a_frame(&r, "101 011111 1111 1111"), "protocol.address_range");
    assert_string_equal(gt9128a_frame(&r, "110 011111 1111 1111"), "protocol.address_range");
}

static void gt9128a_takes_padding_to_whole_bytes(void **state)
{
    (void)state;
    rig r = START(gt9128a, "csb", "sk");

    assert_string_equal(gt9128a_frame(&r, "100 10101111 0 0000"), "nothing");
    assert_string_equal(gt9128a_frame(&r, "100 10101111 0 10101111 0 111"), "nothing");
    assert_string_equal(gt9128a_frame(&r, "101 000101 1000 000"), "nothing");
    assert_string_equal(gt9128a_frame(&r, "101 000101 1000 1000 0000 000"), "nothing");
    assert_string_equal(gt9128a_frame(&r, "100 10101111 0 0"), "protocol.spare_bits");
    assert_string_equal(gt9128a_frame(&r, "101 000101 1000 1000 000"), "protocol.spare_bits");
    /* Whole bytes, but nothing was finished; and seven bytes whose last is a lost command. */
    assert_string_equal(gt9128a_frame(&r, "100 10101"), "protocol.frame_cut_short");
    assert_string_equal(
        gt9128a_frame(&r, "100 101011110 101011110 101011110 101011110 101011110 10101101"),
        "protocol.spare_bits");
}

static void gt9128a_has_37_commands(void **state)
{
    (void)state;
    rig r = START(gt9128a, "csb", "sk");
    unsigned defined = 0;

    for (unsigned code = 0; code < 256; code++) {
        char bits[] = "100 xxxxxxxx 0";
        for (unsigned i = 0; i < 8; i++)
            bits[4 + i] = code >> (7 - i) & 1 ? '1' : '0';
        defined += strcmp(gt9128a_frame(&r, bits), "nothing") == 0;
    }
    assert_int_equal(defined, 37);
}

static const char *sa8807a_transfer(rig *r, const char *bits)
{
    return frame(r, "ce", 1, "sck", "mosi", bits);
}

static void sa8807a_rules(void **state)
{
    (void)state;
    rig r = START(sa8807a, "res_n", "sck");

    assert_string_equal(sa8807a_transfer(&r, ""), "nothing");
    assert_string_equal(sa8807a_transfer(&r, "10001010 11111111 10000010"), "nothing");
    assert_string_equal(sa8807a_transfer(&r, "10001011 11111111 10000010"),
                        "protocol.address_range");
    assert_string_equal(lcs_note_words(r.io.notes).text, "write 0x82 to address 0");
    assert_string_equal(sa8807a_transfer(&r, "00001011 00000000 00000000"),
                        "protocol.address_range");
    assert_string_equal(sa8807a_transfer(&r, "10000000"), "protocol.frame_cut_short");
    assert_string_equal(sa8807a_transfer(&r, "00000000"), "nothing");
    assert_string_equal(sa8807a_transfer(&r, "00000000 000"), "nothing");
    assert_string_equal(sa8807a_transfer(&r, "10001100 11111111"), "protocol.address_range");
    assert_string_equal(sa8807a_transfer(&r, "11000000 11111111"), "protocol.reserved_bit");
    assert_string_equal(sa8807a_transfer(&r, "000"), "protocol.frame_cut_short");
    assert_string_equal(sa8807a_transfer(&r, "10000000 1111111"), "protocol.frame_cut_short");
}

enum { DATA = 0x100, READ = 0x200, DONE = 0x400 };

/* Plays 8080 accesses: command codes, DATA and READ. */
#define PLAY(r, ...) play(r, (const unsigned[]){__VA_ARGS__, DONE})
static const char *play(rig *r, const unsigned *access)
{
    for (; *access != DONE; access++) {
        set(r, "a0", *access >= DATA);
        set(r, "d", *access & 0xFF);
        pulse_low(r, *access == READ ? "e" : "rw");
    }
    return heard(r);
}

static void a31w33128_ram_rules(void **state)
{
    (void)state;
    rig r = START(a31w33128, "ps", "rw", "e");

    assert_string_equal(PLAY(&r, 0xB8, 0x00, READ, READ, 0xB0, READ, READ, DATA), "nothing");
    assert_string_equal(PLAY(&r, 0xE0, READ, READ, DATA, READ, READ, DATA, 0xEE), "nothing");
    assert_string_equal(PLAY(&r, 0x00, READ, DATA), "protocol.missing_dummy_read");
    assert_string_equal(PLAY(&r, READ, 0x10), "protocol.missing_dummy_read");
    assert_string_equal(PLAY(&r, 0xE0, READ, 0xEE), "protocol.missing_dummy_read");
    assert_string_equal(PLAY(&r, 0xE0, 0x03, 0xEE), "protocol.column_set_in_rmw");
    assert_string_equal(PLAY(&r, 0x17, 0x0F, DATA), "nothing");
    assert_string_equal(PLAY(&r, DATA), "protocol.write_past_last_column");
    assert_string_equal(PLAY(&r, 0xB9), "protocol.address_range");
}

static void a31w33128_has_153_commands(void **state)
{
    (void)state;
    rig r = START(a31w33128, "ps", "rw", "e");
    unsigned defined = 0;

    for (unsigned code = 0; code < 256; code++)
        defined += strcmp(PLAY(&r, code), "protocol.undefined_command") != 0;
    assert_int_equal(defined, 153);
    assert_non_null(strstr(r.io.violations[0].message, "0xFF"));
}

static void a31w33128_bus_rules(void **state)
{
    (void)state;
    rig r = START(a31w33128, "ps", "rw", "e");
    set(&r, "e", 0);
    assert_string_equal(heard(&r), "nothing");
    set(&r, "rw", 0);
    assert_string_equal(heard(&r), "protocol.strobe_conflict");

    r = START(a31w33128, "ps", "c68");
    set(&r, "rw", 1);
    set(&r, "e", 1);
    assert_string_equal(heard(&r), "nothing");
    set(&r, "rw", 0);
    assert_string_equal(heard(&r), "protocol.strobe_conflict");

    for (unsigned read = 0; read < 2; read++) {
        r = START(a31w33128, "d[1]");
        set(&r, "rw", read);
        shift_in(&r, "d[1]", "d[0]", "11110101");
        assert_string_equal(lcs_note_words(r.io.notes).text,
                            read ? "read status 0x60" : "command 0xAF: Display ON");
        shift_in(&r, "d[1]", "d[0]", "111");
        set(&r, "cs_n", 1);
        assert_string_equal(heard(&r), read ? "nothing" : "protocol.frame_cut_short");
    }
}

static void check_strap_change(rig r, const char *strap, const char *display_on)
{
    set(&r, strap, 0);
    set(&r, display_on, 1);
    assert_string_equal(heard(&r), "nothing");
    set(&r, strap, 1);
    assert_string_equal(heard(&r), "protocol.strap_change");
    assert_true(r.io.levels->unknown == lcs_low_bits(r.chip->level_ports->pins));
}

static void straps_must_not_change_while_displaying(void **state)
{
    (void)state;
    check_strap_change(START(sa3086d, "shl"), "shl", "dispoffb");
    check_strap_change(START(sa3128, "lr"), "lr", "dispoff_n");
}

static void cl2_of_a_common_driver_must_rest_high(void **state)
{
    (void)state;
    rig r = START(sa3086d, "cs", "cl1", "cl2");
    pulse_low(&r, "cl1");
    assert_string_equal(heard(&r), "nothing");
    pulse_low(&r, "cl2");
    assert_string_equal(heard(&r), "protocol.common_cl2");

    r = START(sa3086d, "cs", "cl1");
    pulse_low(&r, "cl1");
    assert_string_equal(heard(&r), "protocol.common_cl2");
}

static void a_short_first_line_defines_only_its_own_pins(void **state)
{
    (void)state;
    rig r = START(sa3086d, "dispoffb", "cl2");
    assert_int_equal(r.io.undefined_outputs, lcs_port_mask(r.chip->outputs, "elb_o"));
    set(&r, "cl1", 1);
    set(&r, "cl1", 0);
    assert_int_equal(r.io.undefined_outputs, 0);
    shift_in(&r, "cl2", "d1_sid", "101");
    set(&r, "cl1", 1);
    set(&r, "cl1", 0);
    assert_true(r.io.levels->unknown == (lcs_low_bits(80) & ~lcs_low_bits(12)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gt9128a_rules),
        cmocka_unit_test(gt9128a_takes_padding_to_whole_bytes),
        cmocka_unit_test(gt9128a_has_37_commands),
        cmocka_unit_test(sa8807a_rules),
        cmocka_unit_test(a31w33128_ram_rules),
        cmocka_unit_test(a31w33128_has_153_commands),
        cmocka_unit_test(a31w33128_bus_rules),
        cmocka_unit_test(straps_must_not_change_while_displaying),
        cmocka_unit_test(cl2_of_a_common_driver_must_rest_high),
        cmocka_unit_test(a_short_first_line_defines_only_its_own_pins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
