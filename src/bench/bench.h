/* The bench: one loop between any source of pin changes, any backend and every observer.
 *
 * The host side (host.c, send.c) turns calls into steps, checks their timing and queues them. The
 * loop (loop.c) plays the queue to the backend and then takes the models and the observers through
 * the same steps. So the loop lags behind the host until something asks for an answer.
 *
 * This header is private to src/bench. Others use lifecycle.h, source.h, forecast.h or recorder.h.
 */
#ifndef LCS_BENCH_BENCH_H
#define LCS_BENCH_BENCH_H

#include <lcdcosim/golden.h>
#include <setjmp.h>

#include "bench/display.h"
#include "bench/forecast.h"
#include "bench/lifecycle.h"
#include "bench/models.h"
#include "bench/pulses.h"
#include "bench/recorder.h"
#include "bench/scout.h"
#include "bench/source.h"
#include "checks/contention.h"
#include "checks/evidence.h"
#include "checks/glass.h"
#include "checks/judge.h"
#include "checks/scoreboard.h"
#include "checks/timing.h"
#include "parts/backend.h"
#include "parts/options.h"

enum { LCS_QUEUE_LENGTH = 1024 };

typedef struct {
    lcs_time width; /* 0 for none */
    lcs_time last_edge;
    lcs_timing_check_set last_started;
} lcs_clearance;

typedef struct {
    lcs_time now;
    lcs_time attend_at;    /* a wait that reaches this needs more than an addition */
    lcs_step wanted, sent; /* the pins as the host has set them, and as last queued */
    lcs_pins drivable;
    lcs_pins following;                   /* optional pins that the host has never driven */
    lcs_pins leaders[LCS_MAX_BOARD_PINS]; /* what each of them copies */
    lcs_pins rises[LCS_RANKS], falls[LCS_RANKS];
    /* All other pins take the short paths of lcs_drive() and of sending. */
    lcs_pins unusual; /* not drivable, followers, open-drain, or all at a pace other than relaxed */
    lcs_pins involved; /* their moves bring in glue, followers or clearance */
    lcs_clearance clearance;
    bool started; /* the starting values have gone out */
    size_t queued;
    uint64_t played; /* steps that have left the queue */
    lcs_step queue[LCS_QUEUE_LENGTH];
} lcs_host;

typedef struct {
    unsigned banks; /* to compare when this time step closes */
    uint64_t logic; /* its outputs as last compared: driven high, and known */
    lcs_time deadline;
    lcs_pulse_log pulses;
} lcs_observed_chip;

typedef struct {
    lcs_time time;       /* the open time step */
    lcs_time next_event; /* of the oscillator, the backend or the scoreboard */
    lcs_time oscillator_event, deadline;
    lcs_step last;        /* the last step taken */
    lcs_pins pins_before; /* as they stood before this time step */
    lcs_chip_set to_compare;
    bool unsettled; /* this time step needs closing */
    bool has_supply;
    lcs_pins telling_pins; /* a change of these needs the time step closed */
    lcs_pins supply_pins;  /* what `supply` was made from */
    uint64_t supply_outputs;
    lcs_supply supply;
    lcs_io watcher; /* what the board's watcher reports */
    GArray *changes;
    const lcs_change *next_change, *end_of_changes;
    lcs_time next_change_time; /* UINT64_MAX for none */
    lcs_observed_chip *chips;
    lcs_answer answers[LCS_MAX_READ_BACKS]; /* as last told to the listener */
} lcs_loop;

/* The golden row that a scenario is checking. */
typedef struct {
    const lcs_golden *table; /* NULL for none */
    size_t row;
    uint64_t expectations_before;
} lcs_citation;

typedef struct {
    const void *key;
    void *state;
} lcs_bfm_entry;

struct lcs_bench {
    lcs_host host;
    lcs_pace pace;
    lcs_loop loop;
    lcs_models models;
    lcs_scout scout;

    lcs_board *board;
    lcs_backend *backend; /* NULL for the model alone */
    lcs_bench_options options;
    lcs_recorder *recorder;
    bool may_skip; /* long idle stretches */

    lcs_findings findings;
    lcs_evidence evidence;
    lcs_limits *limits;
    lcs_timing *timing;
    lcs_truth *truth;
    lcs_scoreboard *scoreboard;
    lcs_contention contention;
    lcs_glass_state *glass; /* NULL on a board without one */
    lcs_display_history display;
    lcs_judge *judge; /* NULL unless the RTL is judged at the glass */

    uint64_t random, offered_transactions, transactions, expectations;
    uint64_t bus_transactions, steps_before_transaction;
    GArray *bfm_states; /* of lcs_bfm_entry; a run has two or three */
    GHashTable *golden_tables, *lcd_pins;
    lcs_citation citation;
    lcs_picture *expected_picture, *actual_picture; /* of the first mismatch */

    jmp_buf *escape; /* where a halt jumps to, or NULL */
    bool halted;     /* the backend can go no further, or need not */
    bool backend_failed;
    bool broken; /* the run cannot be judged */
};

/* bench.c */
/* lcs_misuse() for a name that is none of `names`, which it frees. */
_Noreturn void lcs_bench_refuse_name(lcs_bench *bench, const char *what, const char *name,
                                     GPtrArray *names);

/* send.c */
void lcs_host_init(lcs_bench *bench);
/* The pace has changed. */
void lcs_host_follow_pace(lcs_bench *bench);
/* The edges that these pins would make if they were sent now, glue included. */
lcs_edges lcs_host_foresee(lcs_bench *bench, lcs_pins pins, lcs_pins released);

/* clearance.c */
/* Moves the host's time on, if need be, before the pins become these. */
void lcs_host_keep_clear(lcs_bench *bench, lcs_pins pins);

/* pace.c */
void lcs_pace_by_name(lcs_bench *bench, const char *name);
/* Waits until the pace lets the pins become these. */
void lcs_pace_wait(lcs_bench *bench, lcs_pins pins, lcs_pins released);

/* loop.c */
void lcs_loop_init(lcs_bench *bench);
void lcs_loop_clear(lcs_bench *bench);
void lcs_loop_power_on(lcs_bench *bench, const lcs_step *start);
/* Leaves the time step `until` open, since more steps may come at that time. */
void lcs_loop_run(lcs_bench *bench, const lcs_step *steps, size_t count, lcs_time until);

/* answers.c */
void lcs_tell_answers(lcs_bench *bench);

/* observe.c */
/* Shows the observers the time step that has settled. */
void lcs_observe_time_step(lcs_bench *bench);
/* Takes what a model or the board's watcher has logged and reported, and clears its dirty flags. */
void lcs_observe_reports(lcs_bench *bench, lcs_io *io, lcs_time time);

/* expect.c */
/* Compares the picture that the glass ended with to the one that the user expects. */
void lcs_bench_check_last_picture(lcs_bench *bench, const lcs_picture *expected);

/* view.c */
/* Refuses a picture that is not of the glass's size. */
void lcs_bench_check_size(lcs_bench *bench, const lcs_picture *picture);

/* stimulus.c */
/* The random transactions so far that moved a pin: not the waits, nor changes of pace. */
uint64_t lcs_bench_bus_transactions(const lcs_bench *bench);

/* golden.c */
void lcs_golden_free(void *table);
/* "levels.csv:7, from Note 1". Free it. */
char *lcs_golden_cite(const lcs_citation *citation);
const uint64_t *lcs_golden_hits(const lcs_golden *table);
const lcs_table *lcs_golden_table(const lcs_golden *table);

#endif
