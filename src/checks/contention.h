/* Finds the host and a chip driving the same wires. Simulators cannot: pads are split in three. */
#ifndef LCS_CHECKS_CONTENTION_H
#define LCS_CHECKS_CONTENTION_H

#include "checks/findings.h"
#include "checks/limits.h"

typedef struct {
    int enable;                /* the chip's first enable for these wires, or -1 for none */
    unsigned first_pin;        /* of the host's on the same wires */
    lcs_pins driven, clashing; /* host pins that the chip drives, and that both do */
    lcs_pins lingering;        /* the chip may still drive these for a while ... */
    lcs_time let_go_at;        /* ... after this time, */
    lcs_cause cause;           /* ... as long as the datasheet's delay for this cause */
} lcs_shared_wires;

typedef struct {
    const lcs_board *board;
    const lcs_limits *limits;
    lcs_findings *findings;
    lcs_time sample_period, longest_delay;
    lcs_shared_wires read_backs[LCS_MAX_READ_BACKS];
} lcs_contention;

extern const lcs_rule lcs_rule_contention;

void lcs_contention_init(lcs_contention *contention, const lcs_board *board,
                         const lcs_limits *limits, lcs_findings *findings, lcs_time sample_period);

/* Once a time step has settled, call these in turn for each read-back that shares wires. */

/* `logic` is its chip's output word. True if the chip has just disabled some of its drivers. */
bool lcs_contention_follow_chip(lcs_contention *contention, unsigned read_back, uint64_t logic);
/* Only if it has. */
void lcs_contention_let_go(lcs_contention *contention, lcs_time time, unsigned read_back,
                           const lcs_cause *cause);
void lcs_contention_check(lcs_contention *contention, lcs_time time, unsigned read_back,
                          lcs_pins released);

#endif
