/* What the scenarios of the 32 x 4 segment drivers (GT9128A, HT1621) share. The two chips have the
 * same frames, RAM and scan, so a test of those is written once, against a segment_driver. */
#ifndef LCS_SCENARIOS_COMMON_SEGMENT_DRIVER_H
#define LCS_SCENARIOS_COMMON_SEGMENT_DRIVER_H

#include <lcdcosim/testkit.h>

enum { SEGMENT_SEGS = 32, SEGMENT_COMS = 4, SEGMENT_ID_COMMAND = 4 };

typedef struct {
    /* The chip's BFM. */
    void (*begin)(lcs_bench *bench);
    void (*shift)(lcs_bench *bench, uint64_t bits, unsigned count);
    void (*end)(lcs_bench *bench);
    void (*commands)(lcs_bench *bench, const uint8_t *codes, size_t count);
    void (*set_drive)(lcs_bench *bench, unsigned commons, unsigned bias);
    void (*display_on)(lcs_bench *bench);
    void (*write)(lcs_bench *bench, unsigned address, const uint8_t *nibbles, size_t count);
    void (*write_picture)(lcs_bench *bench, const lcs_picture *picture);
    void (*read_many)(lcs_bench *bench, unsigned address, int *nibbles, size_t count);

    void (*start_clock)(lcs_bench *bench);
    /* Sends the power-on values that are only our choice, so that a scenario rests on none. */
    void (*set_defaults)(lcs_bench *bench);
    lcs_time (*slot)(lcs_bench *bench); /* how long each common is selected */

    uint8_t lcd_on, lcd_off;  /* command codes */
    const char *read_data;    /* the output that carries read data */
    const char *output_delay; /* a symbol of timing.csv */

    /* The ids of the rulings that the shared tests follow. Their choices are in the comments. */
    struct {
        const char *address;        /* wrap, hole */
        const char *command_moment; /* ninth, eighth */
        const char *inversion;      /* slot, frame */
        const char *first_level;    /* vlcd, vss */
        const char *off_level;      /* vss, vlcd */
        const char *stranded;       /* ends, runs_on */
        const char *read_pin;       /* optional: data, selected, always */
        const char *silent_bzb;     /* optional: low, high */
    } rulings;
} segment_driver;

/* Rulings */

/* After so many addresses a successive access is back at the same cell: 32 or 64. */
unsigned segment_address_span(lcs_bench *bench, const segment_driver *chip);
/* A level is named as it is while the selected common is at VLCD. This gives it as the design has
 * it in the first half of its polarity's period, or in the `second_half`. */
const char *segment_level(lcs_bench *bench, const segment_driver *chip, const char *level,
                          bool second_half);

/* Stimulus. Each of these ends by waiting for the outputs to follow. */

void segment_settle(lcs_bench *bench, const segment_driver *chip);
/* One frame of commands. */
void segment_send(lcs_bench *bench, const segment_driver *chip, const uint8_t *codes, size_t count);
/* A frame for each code in a list such as "01 A7 06". */
void segment_send_hex(lcs_bench *bench, const segment_driver *chip, const char *text);
/* Clocks bits as the datasheet prints them into the open frame, with 0 for every X. */
void segment_shift_text(lcs_bench *bench, const segment_driver *chip, const char *printed);
void segment_frame_text(lcs_bench *bench, const segment_driver *chip, const char *printed);
/* Sends one command, and gives the moment at which it took effect. */
lcs_time segment_timed_command(lcs_bench *bench, const segment_driver *chip, unsigned code);

/* The bits of "1000-01X0-X", with `x` for every X. Spaces and hyphens only group them. */
uint64_t segment_bits(const char *printed, bool x);

/* Measurements */

int segment_read(lcs_bench *bench, const segment_driver *chip, unsigned address);
void segment_expect_ram(lcs_bench *bench, const segment_driver *chip, const uint8_t *expected);
void segment_expect_lcd_pins_off(lcs_bench *bench, const segment_driver *chip);
/* The read pin floats, unless the design has chosen to drive it outside read data. */
void segment_expect_no_read_data(lcs_bench *bench, const segment_driver *chip, bool selected);
/* Whether the commons are at different levels, as they always are while the LCD is driven. */
bool segment_is_scanning(lcs_bench *bench);
/* 2 for 1/2 bias, and 3 for 1/3. */
unsigned segment_bias(lcs_bench *bench);
/* How many commons take turns. Takes four slots. */
unsigned segment_count_commons(lcs_bench *bench, const segment_driver *chip);
/* BZ's frequency, were a slot to last the nominal 4 ms. Takes half a slot. */
unsigned segment_tone_hz(lcs_bench *bench, const segment_driver *chip);
void segment_expect_silence(lcs_bench *bench, const segment_driver *chip);
/* BZ and BZB are opposite square waves of this period. */
void segment_expect_tone(lcs_bench *bench, lcs_time period);

/* Whole tests, each the body of a scenario of like name. */

typedef void segment_test(lcs_bench *bench, const segment_driver *chip);

/* segment_frames.c */
segment_test segment_bus_is_ignored_while_deselected, segment_id_is_counted_from_the_select,
    segment_only_the_first_three_bits_are_the_id, segment_undefined_id_voids_the_frame,
    segment_write_cut_short_keeps_only_whole_nibbles, segment_command_acts_on_its_ninth_bit,
    segment_hundreds_of_commands_chain_in_one_frame, segment_void_frame_stays_void_however_long,
    segment_host_may_pause_inside_a_frame;

/* segment_display.c */
segment_test segment_address_advances_after_each_nibble, segment_every_cell_holds_its_own_bits,
    segment_each_bit_lights_its_own_segment, segment_each_duty_and_bias_gives_its_rms,
    segment_vlcd_of_3_volts_sets_the_drive, segment_polarity_flips_in_the_middle_of_each_slot,
    segment_unused_commons_stay_clear, segment_slot_past_the_last_common_selects_none,
    segment_lcd_off_grounds_the_outputs;

#endif
