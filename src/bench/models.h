/* The reference models of all chips on a board, wired as the board says. */
#ifndef LCS_BENCH_MODELS_H
#define LCS_BENCH_MODELS_H

#include "bench/board.h"

/* One bit for each chip. */
typedef uint64_t lcs_chip_set;

typedef struct {
    lcs_pins pins;                     /* those that reach it */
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
    uint64_t cycles;        /* the oscillator's rises so far */
    lcs_chip_set with_news; /* these have new logic outputs or notes; the bench clears it */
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

/* Carries changed logic outputs along the cascade. */
void lcs_models_propagate(lcs_models *models, lcs_chip_set changed);

static inline uint32_t lcs_model_inputs(const lcs_model *model, lcs_pins pins)
{
    return model->fixed | model->from_pins[0][pins & 0xFF] | model->from_pins[1][pins >> 8 & 0xFF] |
           model->from_pins[2][pins >> 16 & 0xFF] | model->from_pins[3][pins >> 24];
}

static inline bool lcs_model_has_news(const lcs_model *model)
{
    return model->io.notes.news | (model->io.logic ^ model->told_logic) |
           (model->io.logic_unknown ^ model->told_unknown);
}

/* Every chip takes an edge before any hears what the edge did to its neighbour. */
static inline void lcs_models_step(lcs_models *models, lcs_pins pins)
{
    const lcs_pins changed = models->pins ^ pins;
    const unsigned count = models->board->chip_count;
    lcs_chip_set with_news = 0;
    models->pins = pins;
    for (unsigned chip = 0; chip < count; chip++) {
        lcs_model *model = &models->each[chip];
        if (!(changed & model->pins))
            continue;
        const uint32_t before = model->io.inputs;
        model->io.inputs = lcs_model_inputs(model, pins);
        models->chip->step(model->state, &model->io, before);
        with_news |= (lcs_chip_set)lcs_model_has_news(model) << chip;
    }
    if (with_news)
        lcs_models_propagate(models, with_news);
}

#endif
