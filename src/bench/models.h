/* The reference models of all chips on a board, wired as the board says.
 *
 * Stepping every model at every edge would cost a 320 x 240 panel seven steps for each shift clock,
 * of which six do nothing. So each edge of each board pin has a sensitivity list: the set of chips
 * that must be stepped for it. A chip is on it if one of its inputs is wired to that pin, and its
 * model has not asked to ignore that edge (lcs_io_ignore_edges). Whenever a model changes what it
 * ignores, the lists are brought up to date. An edge with an empty list costs nothing. */
#ifndef LCS_BENCH_MODELS_H
#define LCS_BENCH_MODELS_H

#include "checks/limits.h"
#include "parts/io.h"

/* One bit for each chip. */
typedef uint64_t lcs_chip_set;

typedef struct {
    void *state;
    uint64_t wired;   /* its inputs from the board's pins */
    uint64_t chained; /* its inputs from other chips */
    uint64_t fixed;   /* the levels of those, and of its inputs from constants and straps */
    uint64_t ignored_rises, ignored_falls; /* as the sensitivity lists have them */
    lcs_chip_set feeds;                    /* the chips that its outputs are wired to */
    /* Its outputs as those chips have been given them. */
    uint64_t passed_outputs, passed_undefined;
    lcs_pins upper_pins; /* from 16 up, those that reach it and can move; most boards have none */
    lcs_pins last_pins;  /* what `io.inputs` was made from */
    lcs_io io;
    uint64_t from_pins[sizeof(lcs_pins)][256]; /* the inputs that each byte of the pin word sets */
} lcs_model;

typedef struct {
    const lcs_board *board;
    const lcs_chip *chip;
    void (*step)(void *model, lcs_io *io, uint64_t before, uint64_t after);
    lcs_model *each;
    bool has_one_chip;
    lcs_pins pins;
    lcs_chip_set sensitive[64];           /* for each bit of an lcs_edge_set */
    lcs_edge_set heeded;                  /* the edges whose lists are not empty */
    uint64_t cycles[LCS_MAX_OSCILLATORS]; /* each oscillator's rises so far */
    lcs_time next_rise;                   /* of any of them; UINT64_MAX without one */
    lcs_chip_set dirty;                   /* these have dirty flags; the bench clears both */
    uint32_t *hits;                       /* of the cover bins, for all chips together */
} lcs_models;

void lcs_models_init(lcs_models *models, const lcs_board *board);
void lcs_models_clear(lcs_models *models);
/* `copy` is all zeros, or an earlier copy of the same models. It counts no cover hits. */
void lcs_models_copy(lcs_models *copy, const lcs_models *models);

void lcs_models_power_on(lcs_models *models, lcs_pins pins);
/* Passes every oscillator rise up to and including `time`. */
void lcs_models_advance(lcs_models *models, lcs_time time);
/* When an oscillator may next change an output; UINT64_MAX for never. */
lcs_time lcs_models_next_change(lcs_models *models);

/* The slower ends of lcs_models_step(). */
void lcs_models_step_several(lcs_models *models, lcs_chip_set chips, lcs_pins before);
void lcs_models_pass_on(lcs_models *models, unsigned chip);

__attribute__((always_inline)) static inline uint64_t lcs_model_inputs(const lcs_model *model,
                                                                       lcs_pins pins)
{
    const uint64_t inputs =
        model->fixed | model->from_pins[0][pins & 0xFF] | model->from_pins[1][pins >> 8 & 0xFF];
    if (!(pins & model->upper_pins))
        return inputs;
    return inputs | model->from_pins[2][pins >> 16 & 0xFF] | model->from_pins[3][pins >> 24];
}

/* A change of the board's pins, as the timing table sees it from one chip. */
static inline lcs_cause lcs_model_cause(const lcs_model *model, lcs_pins before, lcs_pins after)
{
    return (lcs_cause){lcs_trigger_word(lcs_model_inputs(model, before), before),
                       lcs_trigger_word(lcs_model_inputs(model, after), after)};
}

static inline void lcs_model_read_pins(lcs_model *model, lcs_pins pins)
{
    model->last_pins = pins;
    model->io.inputs = lcs_model_inputs(model, pins);
}

/* Shows one model the change from `before` to the present pins. */
__attribute__((always_inline)) static inline void lcs_model_step(const lcs_models *models,
                                                                 lcs_model *model, lcs_pins before)
{
    const uint64_t inputs_before =
        model->last_pins == before ? model->io.inputs : lcs_model_inputs(model, before);
    lcs_model_read_pins(model, models->pins);
    models->step(model->state, &model->io, inputs_before, model->io.inputs);
}

/* Steps the chips that are sensitive to `edges`, which have taken the pins from `before` to
 * `models->pins`. False if there are none. */
__attribute__((always_inline)) static inline bool
lcs_models_step(lcs_models *models, lcs_edge_set edges, lcs_pins before)
{
    edges &= models->heeded;
    if (!edges)
        return false;
    unsigned chip = 0;
    if (!models->has_one_chip) {
        lcs_chip_set chips = 0;
        do
            chips |= models->sensitive[(unsigned)__builtin_ctzll(edges)];
        while (edges &= edges - 1);
        if (chips & (chips - 1)) {
            lcs_models_step_several(models, chips, before);
            return true;
        }
        chip = (unsigned)__builtin_ctzll(chips);
    }
    lcs_model *model = &models->each[chip];
    lcs_model_step(models, model, before);
    if (!model->io.dirty)
        return true;
    if (model->feeds || model->io.dirty & LCS_DIRTY_SENSITIVITY)
        lcs_models_pass_on(models, chip);
    else
        models->dirty |= (lcs_chip_set)1 << chip;
    return true;
}

#endif
