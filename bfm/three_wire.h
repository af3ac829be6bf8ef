/* The host of a three-wire bus: an active-low select, a clock whose rise samples, and data. The
 * chip answers on a fourth wire. */
#ifndef LCS_BFM_THREE_WIRE_H
#define LCS_BFM_THREE_WIRE_H

#include <lcdcosim/bench.h>

typedef struct {
    lcs_pins select_n, clock, data;
    const char *answer;
    lcs_time answer_wait; /* from the clock's rise to the moment of sampling */
    bool idles_low;
} lcs_three_wire;

void lcs_three_wire_begin(lcs_bench *bench, const lcs_three_wire *bus);
void lcs_three_wire_end(lcs_bench *bench, const lcs_three_wire *bus);
/* The low `count` bits, highest first. */
void lcs_three_wire_send(lcs_bench *bench, const lcs_three_wire *bus, uint64_t bits,
                         unsigned count);
/* `count` bits, lowest first; or LCS_FLOATING or LCS_UNKNOWN. */
int lcs_three_wire_receive(lcs_bench *bench, const lcs_three_wire *bus, unsigned count);

#endif
