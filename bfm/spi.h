/* The host of an SPI bus in mode 1 or 3, with an active-high enable: data shifts on the edge that
 * leaves the clock's idle level, and is sampled on the edge that returns to it. */
#ifndef LCS_BFM_SPI_H
#define LCS_BFM_SPI_H

#include <lcdcosim/bench.h>

typedef struct {
    lcs_pins enable, clock, data;
    const char *answer;
    lcs_time answer_wait; /* from the leading edge to the moment of sampling */
    bool idles_low, next_idles_low;
} lcs_spi;

/* Takes up `next_idles_low`. Does nothing during a transfer. */
void lcs_spi_begin(lcs_bench *bench, lcs_spi *bus);
void lcs_spi_end(lcs_bench *bench, const lcs_spi *bus);
/* The low `count` bits, highest first. */
void lcs_spi_send(lcs_bench *bench, const lcs_spi *bus, uint64_t bits, unsigned count);
/* `count` bits, highest first; or LCS_FLOATING or LCS_UNKNOWN. */
int lcs_spi_receive(lcs_bench *bench, const lcs_spi *bus, unsigned count);

#endif
