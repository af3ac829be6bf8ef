/* The widths of the pulses on each pin, and the capture's faults that they give away: ringing, and
 * an analyser too slow for the clock. */
#ifndef LCS_REPLAY_PULSES_H
#define LCS_REPLAY_PULSES_H

#include "capture/period.h"
#include "replay/sample.h"
#include "trial/roles.h"

typedef struct lcs_pulse_widths lcs_pulse_widths;

/* `clocks` are the pins that lcs_find_undersampling() may be asked about. */
lcs_pulse_widths *lcs_pulse_widths_new(lcs_pins clocks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_pulse_widths, g_free)
void lcs_pulse_widths_add(lcs_pulse_widths *widths, const lcs_sample *samples, size_t count);

/* Pulses far shorter than any other on their pin, and than any phase of a clock. */
typedef struct {
    lcs_pins pins; /* 0 if there are none */
    uint64_t count;
    lcs_time first, longest;
    lcs_time others;   /* the shortest of the other pulses on those pins, or 0 */
    lcs_time deglitch; /* a round time between the two */
} lcs_glitches;

lcs_glitches lcs_find_glitches(const lcs_pulse_widths *widths, const lcs_pin_roles *roles);

/* A clock or latch whose phases last about one sample, so that some may have been missed. */
typedef struct {
    lcs_pins pin;     /* 0 if there is none */
    unsigned percent; /* of its high or its low phases */
    lcs_time first;
    uint64_t rate; /* in hertz: a round one that would do */
} lcs_undersampling;

/* Pins that ring are left out, as their shortest pulses are not the host's. */
lcs_undersampling lcs_find_undersampling(const lcs_pulse_widths *widths, lcs_pins pins,
                                         lcs_sample_period period);

#endif
