/* A chip's AC table, golden/<chip>/timing.csv, at the board's supply grade.
 * docs/golden.md describes the file. */
#ifndef LCS_CHECKS_LIMITS_H
#define LCS_CHECKS_LIMITS_H

#include "parts/board.h"

/* Edges and the conditions under which they count. The low half of each word is the chip's input
 * word, and the high half the board's pin word. */
typedef struct {
    uint64_t rises, falls;
    uint64_t tested, wanted;
} lcs_trigger;

static inline uint64_t lcs_trigger_word(uint32_t chip_inputs, lcs_pins board_pins)
{
    return (uint64_t)board_pins << 32 | chip_inputs;
}

typedef enum { LCS_LIMIT_MIN, LCS_LIMIT_ORDER, LCS_LIMIT_DELAY } lcs_limit_kind;

typedef struct {
    lcs_rule rule;
    char *symbol, *variant; /* `variant` is the table's case */
    lcs_limit_kind kind;
    lcs_time figure;
    lcs_trigger from, to;
    uint32_t logic_outputs; /* of a delay */
    unsigned level_ports;   /* likewise; one bit for each */
} lcs_limit_row;

typedef struct {
    lcs_limit_row *rows;
    size_t count;
} lcs_limits;

lcs_limits *lcs_limits_read(const lcs_board *board, GError **error);
void lcs_limits_free(lcs_limits *limits);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_limits, lcs_limits_free)

/* `name` is a symbol, a symbol and a case ("tDS/common"), or a rule ("timing.tDS"). */
bool lcs_limit_is_named(const lcs_limit_row *row, const char *name);
/* The longest figure of that name. A wrong name fails with a suggestion. */
bool lcs_limits_find(const lcs_limits *limits, const char *name, lcs_time *figure, GError **error);
lcs_time lcs_limits_longest(const lcs_limits *limits, lcs_limit_kind kind);

/* The delay that applies to some outputs after the trigger word went from `before` to `after`.
 * NULL if the table gives none. */
const lcs_limit_row *lcs_limits_delay(const lcs_limits *limits, uint32_t logic_outputs,
                                      unsigned level_ports, uint64_t before, uint64_t after);

#endif
