/* Plays samples onto a bench's pins. */
#ifndef LCS_REPLAY_PLAYER_H
#define LCS_REPLAY_PLAYER_H

#include "replay/mapping.h"

/* What the chip was sent before the capture began. */
typedef struct {
    GArray *steps;   /* of int: a command byte, or LCS_SWITCH_ON */
    lcs_time origin; /* the bench's time at the capture's time 0; 0 without steps */
} lcs_set_up;

/* The board's own way to switch the display on. */
enum { LCS_SWITCH_ON = -1 };

/* The origin is this long after the end of the set-up. */
#define LCS_LEAD_UP LCS_US(30)

void lcs_send_set_up(lcs_bench *bench, const lcs_set_up *set_up);

typedef struct {
    uint64_t count;
    lcs_time first;
    unsigned pin;
} lcs_unknown_levels;

typedef struct {
    lcs_bench *bench;
    lcs_time origin;
    lcs_pins mapped, selects, rise_clocks, fall_clocks;
    lcs_pins shared;     /* the chip may drive these too */
    lcs_pins never_free; /* of those: the capture cannot tell when the host lets go */
    lcs_pins laid;       /* of those: their level is the chip's doing */

    bool started;
    lcs_sample last;
    lcs_unknown_levels unknown; /* clock edges at which a pin was x, and strobes that went x */
} lcs_player;

/* For a bench whose set-up has been sent. The pins that are not `mapped` are left alone. */
lcs_player lcs_player_for(lcs_bench *bench, lcs_time origin, lcs_pins mapped);
/* The same, for the capture of a mapping, which has been surveyed. */
lcs_player lcs_player_for_mapping(lcs_bench *bench, lcs_time origin, const lcs_mapping *mapping);
/* The very first sample gives starting values. Each later one is waited for. */
void lcs_play_samples(lcs_player *player, const lcs_sample *samples, size_t count);

#endif
