/* What the files of the GT9128A model share. */
#ifndef LCS_GOLDEN_GT9128A_MODEL_STATE_H
#define LCS_GOLDEN_GT9128A_MODEL_STATE_H

#include "golden/common/id_frame.h"
#include "golden/common/segment_lcd.h"

enum { CSB = 1 << 1, SK = 1 << 2, DATA = 1 << 3 };

/* All zeros between frames. */
typedef struct {
    lcs_id_frame frame;
    unsigned address;
    bool do_driven, do_high;
    bool do_is_data; /* a bit of written RAM, and not just any level */
} gt9128a_bus;

/* The choices that are not ours, of the rulings in docs/chips/gt9128a.md. */
typedef struct {
    bool do_shifts_on_rise, do_driven_while_selected, do_always_driven, acts_on_eighth;
    bool needs_both_enables, bzb_high_in_silence;
    bool tout_high_first, timer_dis_stops;
} gt9128a_choices;

typedef struct {
    gt9128a_choices chosen;
    gt9128a_bus bus;
    lcs_segment_lcd lcd;
    bool oscillator_on, lcd_on;
    bool enabled_1, enabled_2; /* which OSC ENABLE commands have come */
    bool tone_on, tone_2k, beeper_on;
    bool timer_on, tout_narrow;
    unsigned tout_rate;
    unsigned prescaler, time_base;
} gt9128a;

enum {
    COVER_ADDRESS = LCS_FRAME_COVER_POINTS,
    COVER_SUCCESSION,
    COVER_A5,
    COVER_SK_IDLE,
    COVER_DRIVE,
    COVER_TONE,
    COVER_TOUT
};

/* Follows the bus pins. Returns whether a command or a write ended. */
bool lcs_gt9128a_model_bus(gt9128a *chip, lcs_io *io, uint64_t before, uint64_t after);
void lcs_gt9128a_model_command(gt9128a *chip, lcs_io *io, unsigned code);

#endif
