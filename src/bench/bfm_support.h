/* What the library's own BFMs and scenarios use beyond the public API. */
#ifndef LCS_BENCH_BFM_SUPPORT_H
#define LCS_BENCH_BFM_SUPPORT_H

#include <lcdcosim/lcdcosim.h>

/* Memory that lasts as long as the bench, found again by the address `key`. It starts zeroed. */
void *lcs_bfm_state(lcs_bench *bench, const void *key, size_t size);

bool lcs_has_pin(const lcs_bench *bench, const char *name);
/* What the host last drove on the pins; the lowest is bit 0. */
uint32_t lcs_driven(const lcs_bench *bench, lcs_pins pins);

/* For each value, whatever the pace: waits, drives `data` and raises `clock`; waits, and lowers it.
 * It is lcs_wait() and lcs_set() at a fraction of their cost. `half_period` is above 0. */
void lcs_clock_out(lcs_bench *bench, lcs_pins data, lcs_pins clock, const uint8_t *values,
                   size_t count, lcs_time half_period);

bool lcs_pace_is_relaxed(const lcs_bench *bench);
/* Whether lcs_pace_at() or lcs_pace_break() aims at this symbol, and whether to miss it. */
bool lcs_pace_aims_at(const lcs_bench *bench, const char *symbol);
bool lcs_pace_is_breaking(const lcs_bench *bench);

/* Ends the run as bad input: the scenario asked for something that cannot be done. */
_Noreturn void lcs_misuse(lcs_bench *bench, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* A table golden/<chip>/<name>.csv of the board's chip, owned by the bench. Rows count from 0. */
typedef struct lcs_golden lcs_golden;

const lcs_golden *lcs_golden_open(lcs_bench *bench, const char *name);
size_t lcs_golden_rows(const lcs_golden *table);
const char *lcs_golden_text(const lcs_golden *table, size_t row, const char *column);
/* Decimal, or hexadecimal after 0x. */
unsigned lcs_golden_number(const lcs_golden *table, size_t row, const char *column);
/* Brackets the checks of one row. Failures in between cite the row, and the row counts as hit only
 * if an LCS_EXPECT was made in between. */
void lcs_golden_begin(const lcs_golden *table, size_t row);
void lcs_golden_end(const lcs_golden *table);

#endif
