/* Ways to follow a graphic controller's scan at its pins, for the A31W33128 and the ST7565R. */
#ifndef LCS_SCENARIOS_COMMON_GRAPHIC_H
#define LCS_SCENARIOS_COMMON_GRAPHIC_H

#include "scenarios/common/random_walk.h"

/* Drives pins without the BFM, and leaves time for any limit, a reset pulse's included. */
void lcs_graphic_set(lcs_bench *bench, const char *pin, uint32_t value);
/* Reads an output once a command has had time to reach it. */
int lcs_graphic_settled(lcs_bench *bench, const char *output);

/* Ends midway between two of the edges that move the scan, when no output is changing. */
void lcs_graphic_wait_cycles(lcs_bench *bench, unsigned count);
/* The icon row is the last of a frame. This looks at its common once in every `step_cycles`, and
 * ends within that many cycles of the next frame's start. */
void lcs_graphic_next_frame(lcs_bench *bench, const char *icon_pin, unsigned step_cycles);

/* Whether a COM pin is selected, or a SEG pin lit: either is at the top or the bottom level. */
bool lcs_graphic_is_active(lcs_bench *bench, const char *pin);
bool lcs_graphic_is_numbered_active(lcs_bench *bench, const char *prefix, unsigned number);
/* How many of `count` pins from <prefix><first> up are active. */
unsigned lcs_graphic_count_active(lcs_bench *bench, const char *prefix, unsigned first,
                                  unsigned count);

/* The actions of a random walk that both chips have. */
enum {
    GRAPHIC_STATUS = WALK_OWN_ACTIONS,
    GRAPHIC_READ,
    GRAPHIC_WRITE,
    GRAPHIC_NEAR_THE_END, /* sets one of the last three columns */
    GRAPHIC_PAUSE,        /* for one line of the scan */
    GRAPHIC_OWN_ACTIONS
};

/* One of those actions, or a command about the address. Both chips have the same codes for these.
 */
unsigned lcs_graphic_draw_access(lcs_bench *bench);
/* Shows the status, the line that is being scanned, and with `with_reads` the address. */
void lcs_graphic_inspect(lcs_bench *bench, void (*perform)(lcs_bench *, unsigned), bool with_reads);

#endif
