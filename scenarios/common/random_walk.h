/* Random traffic that crosses each thing a host can do with each state of a chip. The scoreboard
 * judges it, so it needs no expectations of its own and follows any choice of rulings. */
#ifndef LCS_SCENARIOS_COMMON_RANDOM_WALK_H
#define LCS_SCENARIOS_COMMON_RANDOM_WALK_H

#include <lcdcosim/testkit.h>

/* Whether any in a list such as "G7 G10" is skipped, so that a scenario must steer round it. */
bool avoids_rulings(lcs_bench *bench, const char *ids);

/* Chips with commands.
 *
 * A command may spoil a register that no pin shows at the time. Plain random traffic seldom finds
 * that, since it usually overwrites the register before it shows it. So a walk goes in rounds:
 *
 * 1. It enters some of the chip's modes, such as "oscillator off" or "read-modify-write".
 * 2. It performs a few actions, and often repeats one.
 * 3. It leaves those modes one by one, in a random order, and inspects what each had hidden.
 *
 * An action is a command's code, or from WALK_OWN_ACTIONS up something else that the chip defines.
 */

enum { WALK_OWN_ACTIONS = 0x100, WALK_MAX_MODES = 8 };

typedef struct {
    unsigned enter, leave; /* actions */
    const char *rulings;   /* that the mode leads to; "" for none */
} walk_mode;

typedef struct {
    walk_mode modes[WALK_MAX_MODES]; /* the unused ones are zero */
    unsigned (*draw_action)(lcs_bench *bench);
    void (*perform)(lcs_bench *bench, unsigned action);
    /* Brings the registers to the pins. It is called before the modes are left, and again after. */
    void (*inspect)(lcs_bench *bench, bool modes_left);
} command_walk;

/* Makes `usual_rounds` rounds, unless --length says otherwise. */
void walk_commands(lcs_bench *bench, const command_walk *walk, uint64_t usual_rounds);

/* Chips with bare pins.
 *
 * A BFM moves pins in a fixed order, so it never shows what one pin does while another is in the
 * middle of a pulse. A walk moves any one pin at a time, slowly enough to meet every limit. */

typedef struct {
    const char *name; /* NULL ends the list */
    bool rest;        /* its level before the walk, and after it */
    /* How likely it is to leave that level and to return, relative to the other pins. */
    unsigned leave_weight, return_weight;
} walk_pin;

/* Makes that many edges, and then puts the pins back to rest. The pace must be the relaxed one. */
void walk_pins(lcs_bench *bench, const walk_pin *pins, unsigned edges, lcs_time interval);

#endif
