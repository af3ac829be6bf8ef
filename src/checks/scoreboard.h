/* Compares every output of the RTL with the reference model whenever either has changed.
 *
 * The model has no delays. The project's own RTL has none either, so any difference is wrong at
 * once. A user's design may take the datasheet's delay to follow a change, and then each pin is in
 * one of three states:
 *
 *   agreeing   It equals the model. A change of the model opens its settling window.
 *   settling   It differs, but its window is open. If it comes right within the delay, it agrees
 *              again. If it comes right later, up to twice the delay, it was slow, which is a
 *              timing finding.
 *   wrong      It has been reported. It is not reported again until it agrees or the model moves.
 *
 * A pin becomes wrong in one of three ways. It is still settling after twice the delay (stuck); it
 * is past its delay when the model moves again (missed); or it leaves the model's value with no
 * window open (strayed). */
#ifndef LCS_CHECKS_SCOREBOARD_H
#define LCS_CHECKS_SCOREBOARD_H

#include "checks/limits.h"
#include "checks/truth.h"
#include "parts/backend.h"

/* The time that one pin has to follow its last expected change. */
typedef struct {
    lcs_time since;
    const lcs_limit_row *delay; /* NULL for none */
} lcs_settling_window;

/* One bank of LCD pins of one chip, or its packed logic outputs. */
typedef struct {
    lcs_levels expected; /* also unknown where an output floats */
    lcs_levels actual;
    lcs_levels incoming;    /* the RTL's value, until the next comparison makes it `actual` */
    lcs_levels traced;      /* what the digest last took */
    bool agrees_plainly;    /* logic outputs that last matched, with no delay or excuse allowed */
    uint64_t floating;      /* among those; else 0 */
    lcs_bits exempt;        /* left to another judge */
    lcs_bits unspecified;   /* where `actual` has the model's value in place of the RTL's */
    lcs_bits stand_in_pins; /* the same among the exempt pins, where it has `stand_in` */
    lcs_levels stand_in;
    lcs_bits wrong;               /* reported, and still differing */
    lcs_bits settling;            /* differing, but perhaps only slow */
    lcs_settling_window *windows; /* for each pin; NULL when delays are not allowed */
} lcs_scored_bank;

/* Pads whose enables lie equally far up the output word, so that one shift finds them all. */
typedef struct {
    uint64_t outputs;
    unsigned distance;
} lcs_pad_group;

typedef struct {
    const lcs_board *board;
    const lcs_chip *chip;
    const lcs_limits *limits;
    lcs_truth *truth;
    lcs_findings *findings;
    bool has_rtl; /* without it, the model's outputs are the actual ones */
    bool skip_unspecified;
    void (*choose_stand_ins)(void *context); /* NULL, or see stand_ins.h */
    void *stand_in_context;

    lcs_scored_bank (*banks)[LCS_LOGIC_BANK + 1]; /* by chip */
    uint64_t digest;
    lcs_pad_group pads[LCS_LOGIC_BITS]; /* ended by an empty one */
} lcs_scoreboard;

extern const lcs_rule lcs_rule_wrong_level, lcs_rule_wrong_output;

lcs_scoreboard *lcs_scoreboard_new(const lcs_board *board, const lcs_limits *limits,
                                   lcs_truth *truth, bool has_rtl, bool allow_delays);
void lcs_scoreboard_free(lcs_scoreboard *scoreboard);

/* Takes a change of the RTL. False if it is only in the value of pads that float, where it need not
 * be compared until the model moves. A bus's pads change so at nearly every access. */
static inline bool lcs_scoreboard_receive(lcs_scoreboard *scoreboard, unsigned chip, unsigned bank,
                                          const lcs_levels *value)
{
    lcs_scored_bank *scored = &scoreboard->banks[chip][bank];
    if (bank != LCS_LOGIC_BANK) {
        scored->incoming = *value;
        return true;
    }
    const uint64_t moved = (uint64_t)((scored->incoming.plane[0] ^ value->plane[0]) |
                                      (scored->incoming.unknown ^ value->unknown));
    scored->incoming.plane[0] = value->plane[0];
    scored->incoming.unknown = value->unknown;
    return moved & ~scored->floating;
}

/* Compares one chip once all has settled at `time`. `banks` has a bit for each bank to look at, and
 * `cause` is read only when delays are allowed. Gives the banks whose values changed. */
unsigned lcs_scoreboard_compare(lcs_scoreboard *scoreboard, lcs_time time, unsigned chip,
                                unsigned banks, const lcs_io *model, const lcs_cause *cause);
/* When a chip must be compared again although nothing changes; UINT64_MAX for never. */
lcs_time lcs_scoreboard_deadline(const lcs_scoreboard *scoreboard, unsigned chip);
bool lcs_scoreboard_mismatched(const lcs_scoreboard *scoreboard);

/* The actual levels, with the model's guess where they are undefined: alike on every backend. */
lcs_levels lcs_scoreboard_shown(const lcs_scoreboard *scoreboard, unsigned chip, unsigned bank);

#endif
