/* Compares every output of the RTL with the reference model whenever either has changed. */
#ifndef LCS_CHECKS_SCOREBOARD_H
#define LCS_CHECKS_SCOREBOARD_H

#include "checks/limits.h"
#include "checks/truth.h"
#include "parts/backend.h"

/* The time that one pin has to follow its last expected change. */
typedef struct {
    lcs_time since;
    const lcs_limit_row *delay; /* NULL for none */
} lcs_grace;

/* One level port of one chip, or its packed logic outputs. */
typedef struct {
    lcs_levels expected; /* also unknown where an output floats */
    lcs_levels actual;
    lcs_levels incoming; /* the RTL's value, until the next comparison makes it `actual` */
    lcs_levels traced;   /* what the digest last took */
    lcs_bits exempt;     /* left to another judge */
    lcs_bits wrong;      /* reported, and still differing */
    lcs_bits settling;   /* differing, but perhaps only slow */
    lcs_grace *grace;    /* for each pin; NULL when delays are not allowed */
} lcs_scored_port;

typedef struct {
    const lcs_board *board;
    const lcs_limits *limits;
    lcs_truth *truth;
    lcs_findings *findings;
    bool has_rtl; /* without it, the model's outputs are the actual ones */
    uint32_t can_float;
    int enable_bits[32];

    lcs_scored_port (*ports)[LCS_LOGIC_PORT + 1]; /* by chip */
    uint64_t digest;
} lcs_scoreboard;

extern const lcs_rule lcs_rule_wrong_level, lcs_rule_wrong_output;

lcs_scoreboard *lcs_scoreboard_new(const lcs_board *board, const lcs_limits *limits,
                                   lcs_truth *truth, bool has_rtl, bool allow_delays);
void lcs_scoreboard_free(lcs_scoreboard *scoreboard);

/* Compares one chip once all has settled at `time`, when its trigger word went from `before` to
 * `after`. `ports` has a bit for each port to look at. Gives those whose values changed. */
unsigned lcs_scoreboard_compare(lcs_scoreboard *scoreboard, lcs_time time, unsigned chip,
                                unsigned ports, const lcs_chip_io *model, uint64_t before,
                                uint64_t after);
/* When a chip must be compared again although nothing changes; UINT64_MAX for never. */
lcs_time lcs_scoreboard_deadline(const lcs_scoreboard *scoreboard, unsigned chip);
bool lcs_scoreboard_mismatched(const lcs_scoreboard *scoreboard);

/* The actual levels, with the model's guess where they are undefined: alike on every backend. */
lcs_levels lcs_scoreboard_shown(const lcs_scoreboard *scoreboard, unsigned chip, unsigned port);

#endif
