/* The bench as a source of pin changes sees it: a capture's player, the firmware's HAL or a
 * monitor. They move pins and wait through the public API, and find the rest here. */
#ifndef LCS_BENCH_SOURCE_H
#define LCS_BENCH_SOURCE_H

#include <lcdcosim/bfm.h>
#include <lcdcosim/lcdcosim.h>

#include "checks/findings.h"
#include "checks/timing.h"
#include "parts/board.h"

const lcs_board *lcs_bench_board(const lcs_bench *bench);
/* Where the source reports what it finds itself, with lcs_report(). */
lcs_findings *lcs_bench_findings(lcs_bench *bench);
/* Call it before any pin moves. */
void lcs_bench_listen_to_timing(lcs_bench *bench, lcs_timing_listener listener);

/* Queues what the host has set since the last step. Pins set after this, at the same time, make a
 * step of their own. */
void lcs_host_send(lcs_bench *bench);
/* Waits until `time`, and gives `pins` the levels that they have in `levels`, in a step of their
 * own. They must be pins that the host can drive. */
void lcs_host_set_at(lcs_bench *bench, lcs_time time, lcs_pins pins, lcs_pins levels);
/* Brings the models, the RTL and every check up to the host's time. */
void lcs_host_sync(lcs_bench *bench);

/* As lcs_release(), but the pins keep their level even against a pull-up. It is for a level that
 * was seen on shared wires, with no knowledge of who drove it. */
void lcs_bench_disown(lcs_bench *bench, lcs_pins pins);

/* lcs_read() for neighbouring bits of a chip's logic outputs. */
int lcs_bench_read(lcs_bench *bench, unsigned chip, uint64_t bits);
/* The datasheet delay that an output bit, just read, was last to get through; or NULL. Our chips
 * answer at once, where a real one may take that long. `since` gets the time of the edge. */
const lcs_limit_row *lcs_bench_output_delay(const lcs_bench *bench, unsigned chip, unsigned bit,
                                            lcs_time *since);
/* Whether the outputs come from RTL that may have delays of its own. */
bool lcs_bench_has_delays(const lcs_bench *bench);

typedef void (*lcs_run_body)(lcs_bench *bench, void *context);

/* Calls `body`, which is left by longjmp if the bench halts or lcs_bench_leave() is called.
 * Calls may nest: only the innermost body is left. */
void lcs_bench_guard(lcs_bench *bench, lcs_run_body body, void *context);
/* The same, and a wait that reaches the time `limit` leaves `body` too. */
void lcs_bench_guard_until(lcs_bench *bench, lcs_time limit, lcs_run_body body, void *context);
/* From now to that limit. */
lcs_time lcs_bench_time_left(const lcs_bench *bench);
/* Leaves the innermost guarded body. Returns only if there is none. */
void lcs_bench_leave(lcs_bench *bench);
/* Whether the run can go no further, or need not. The bench then ignores the host. */
bool lcs_bench_halted(const lcs_bench *bench);

/* Ends the run as one that cannot be judged, frees the error, and calls lcs_bench_leave(). */
void lcs_bench_break(lcs_bench *bench, GError *error);
/* lcs_misuse() with an error's message. Frees the error. */
_Noreturn void lcs_bench_refuse(lcs_bench *bench, GError *error);

#endif
