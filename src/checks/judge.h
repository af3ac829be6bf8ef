/* Judges RTL whose dividers are out of phase with the model's, so that the scoreboard cannot.
 *
 * It takes over the LCD pins and the chip's divided outputs, and works in spells: stretches in
 * which no host pin moves. The model drives a second glass, whose frames the RTL's must match. */
#ifndef LCS_CHECKS_JUDGE_H
#define LCS_CHECKS_JUDGE_H

#include "checks/glass.h"
#include "checks/rhythm.h"
#include "checks/scoreboard.h"

/* A glass, and how many whole frames it has shown in this spell. */
typedef struct {
    lcs_glass_state *glass;
    uint64_t frames, counted;
} lcs_judged_glass;

typedef struct {
    const lcs_board *board;
    const lcs_scoreboard *scoreboard;
    lcs_findings *findings;
    const void *state; /* the model's */
    const lcs_chip_io *io;
    lcs_time delay; /* the longest that an output may take */
    uint32_t divided;

    lcs_judged_glass rtl, model;
    lcs_findings unheard; /* of the model's glass */
    lcs_listeners no_listeners;

    lcs_levels driven[LCS_LOGIC_PORT + 1]; /* by the RTL, until the moment in hand */
    lcs_time driven_since[LCS_MAX_LEVEL_PORTS], edges[32];

    lcs_time spell_start; /* a little after the host's last change */
    bool in_spell;
    uint64_t compared; /* frames */
    lcs_rhythm rhythm;
} lcs_judge;

extern const lcs_rule lcs_rule_judged_level, lcs_rule_judged_output, lcs_rule_judged_picture,
    lcs_rule_judged_rms, lcs_rule_judged_dc, lcs_rule_judged_period;

/* Fails unless the board is one chip that scans a glass by itself. */
bool lcs_judge_suits(const lcs_board *board, GError **error);
/* Exempts from the scoreboard what it takes over. */
lcs_judge *lcs_judge_new(lcs_scoreboard *scoreboard, lcs_glass_state *glass, const void *state,
                         const lcs_chip_io *io);
void lcs_judge_free(lcs_judge *judge);

/* Judges the time up to a change of the host's pins, which the model has yet to take. */
void lcs_judge_end_spell(lcs_judge *judge, lcs_time time);
/* Judges the time up to a moment that the scoreboard and the RTL's glass have just taken.
 * `supply` is NULL unless it has changed. */
void lcs_judge_moment(lcs_judge *judge, lcs_time time, const lcs_supply *supply);
/* How long the host must be quiet for every comparison to be made. */
lcs_time lcs_judge_patience(const lcs_judge *judge);

/* judge_frames.c */
void lcs_judge_frames(lcs_judge *judge, lcs_time time);

/* Whether a duration is within 0.1 % and one output delay of the expected one. */
static inline bool lcs_judge_agrees(const lcs_judge *judge, lcs_time actual, lcs_time expected)
{
    return MAX(actual, expected) - MIN(actual, expected) <= expected / 1000 + judge->delay;
}

#endif
