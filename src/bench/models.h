/* The reference models of all chips on a board, wired as the board says. */
#ifndef LCS_BENCH_MODELS_H
#define LCS_BENCH_MODELS_H

#include "parts/board.h"

/* One bit for each chip. */
typedef uint64_t lcs_chip_set;

typedef struct {
    lcs_edge_set ignored;              /* the edges of its inputs that `hearers` leaves out */
    uint32_t wired;                    /* its inputs from the board's pins */
    uint32_t fixed;                    /* its inputs from constants and from other chips */
    uint32_t told_logic, told_unknown; /* its logic outputs as the other chips last saw them */
    uint32_t chained;                  /* its inputs from other chips */
    lcs_chip_set feeds;
    void *state;
    lcs_chip_io io;
    uint32_t from_pins[sizeof(lcs_pins)][256]; /* the inputs that each byte of the pin word sets */
} lcs_model;

typedef struct {
    const lcs_board *board;
    const lcs_chip *chip;
    lcs_model *each;
    lcs_pins pins;
    lcs_chip_set hearers[64]; /* of each edge of the board's pins */
    lcs_edge_set heard;       /* the edges that have ever had one */
    uint64_t cycles;          /* the oscillator's rises so far */
    lcs_chip_set with_news;   /* these have new logic outputs or notes; the bench clears it */
    int enable_bits[32];
    uint32_t hits[LCS_MAX_COVER_POINTS][LCS_MAX_COVER_BINS];
} lcs_models;

void lcs_models_init(lcs_models *models, const lcs_board *board);
void lcs_models_clear(lcs_models *models);

void lcs_models_power_on(lcs_models *models, lcs_pins pins);
/* Passes every oscillator rise up to and including `time`. */
void lcs_models_advance(lcs_models *models, lcs_time time);
/* When the oscillator may next change an output; UINT64_MAX for never. */
lcs_time lcs_models_next_change(const lcs_models *models);

/* Tells the chips that hear these edges, which have made the pins what they are. */
void lcs_models_tell(lcs_models *models, lcs_edge_set edges, lcs_pins before);

static inline uint32_t lcs_model_inputs(const lcs_model *model, lcs_pins pins)
{
    const uint32_t inputs =
        model->fixed | model->from_pins[0][pins & 0xFF] | model->from_pins[1][pins >> 8 & 0xFF];
    if (!(pins >> 16))
        return inputs;
    return inputs | model->from_pins[2][pins >> 16 & 0xFF] | model->from_pins[3][pins >> 24];
}

static inline void lcs_models_step(lcs_models *models, lcs_pins pins)
{
    const lcs_pins before = models->pins;
    const lcs_edge_set edges = lcs_edges_of(pins & ~before, before & ~pins) & models->heard;
    models->pins = pins;
    if (edges)
        lcs_models_tell(models, edges, before);
}

#endif
