/* A simulator as the bench sees it: pin changes go in, output changes come out. */
#ifndef LCS_PARTS_BACKEND_H
#define LCS_PARTS_BACKEND_H

#include "base/error.h"
#include "parts/chip.h"

/* The simulator's clock is this far ahead of the bench's: room for the power-on reset. */
#define LCS_LEAD_IN LCS_US(1)

/* The board's whole pin word from `time` on. Steps may share a time; each settles before the next,
 * and an oscillator edge at that time settles before the first. */
typedef struct {
    lcs_time time;
    lcs_pins pins;
    lcs_pins released; /* host pins that nobody drives; simulators ignore this */
} lcs_step;

/* A settled value of one bank of LCD pins, or with LCS_LOGIC_BANK of the chip's packed logic
 * outputs in plane[0]. X and Z are `unknown`. A later change at the same time replaces an earlier
 * one. */
typedef struct {
    lcs_time time;
    uint32_t chip, bank;
    lcs_levels value;
} lcs_change;

/* A change of this bank is none. It says that the logic outputs in plane[1] changed more than once
 * on their way to the settled values in plane[0]. */
enum { LCS_GLITCH_BANK = LCS_LOGIC_BANK + 1 };

typedef struct lcs_backend lcs_backend;

/* Times are the bench's. After a failure only free() may be called. */
struct lcs_backend {
    /* Runs the lead-in with `pins` standing and the power-on pin low until near its end. Appends
     * every bank's value at time 0 to `changes`. */
    bool (*power_on)(lcs_backend *self, lcs_pins pins, GArray *changes, GError **error);
    /* Applies the steps and runs until all has settled at `until`, which is no earlier than the
     * last step. Appends the changes in order of time. */
    bool (*play)(lcs_backend *self, const lcs_step *steps, size_t count, lcs_time until,
                 GArray *changes, GError **error);
    /* Ends the simulation in good order, and completes its trace and coverage files. */
    bool (*finish)(lcs_backend *self, GError **error);
    void (*free)(lcs_backend *self);
    /* Optional: the start of the first warning that the simulator has printed, or NULL. */
    const char *(*first_warning)(lcs_backend *self);
    bool is_remote; /* it runs in another process, so that each play() is dear */
};

#endif
