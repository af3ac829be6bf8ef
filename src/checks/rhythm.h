/* What a chip's outputs do while its host is quiet, whatever the phase of its dividers. */
#ifndef LCS_CHECKS_RHYTHM_H
#define LCS_CHECKS_RHYTHM_H

#include "parts/board.h"

typedef struct {
    bool levels_rest;      /* no LCD pin ever moves */
    uint32_t resting;      /* logic outputs that never move ... */
    uint32_t logic;        /* ... from these values */
    uint32_t pulsing;      /* those that have `stays` */
    lcs_time stays[32][2]; /* how long each is low, and high */
} lcs_rhythm;

/* Runs a copy of the model ahead. Of the logic outputs it follows only `outputs`. */
void lcs_rhythm_foresee(lcs_rhythm *rhythm, const lcs_board *board, const void *state,
                        const lcs_chip_io *io, uint32_t outputs);

#endif
