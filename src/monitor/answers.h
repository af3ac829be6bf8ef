/* What the chips say to a host that reads them, as late as the datasheet allows. */
#ifndef LCS_MONITOR_ANSWERS_H
#define LCS_MONITOR_ANSWERS_H

#include "bench/bench.h"

typedef struct {
    uint32_t logic, unknown;
} lcs_logic;

/* Of a chip's logic outputs, those of one answer and their enables. */
typedef struct {
    lcs_logic shown, coming;
    lcs_time due;
} lcs_reply;

typedef struct {
    lcs_reply each[LCS_MAX_ANSWERS];
} lcs_replies;

/* Takes the replies to the bench's present time, supposing that the pins now become `levels`.
 * The bench does not take those pins, for they may change again within the moment. */
void lcs_replies_foresee(lcs_replies *replies, lcs_bench *bench, lcs_pins levels, bool can_wait);
/* For each answer in turn its value and then one enable, lowest first. */
lcs_logic lcs_replies_word(const lcs_replies *replies, const lcs_bench *bench);
/* When that word next changes; UINT64_MAX for never. */
lcs_time lcs_replies_due(const lcs_replies *replies, const lcs_board *board);

#endif
