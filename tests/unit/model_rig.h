/* One reference model on its own, with no bench around it. */
#ifndef LCS_TESTS_MODEL_RIG_H
#define LCS_TESTS_MODEL_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "golden/a31w33128/model.h"
#include "golden/gt9128a/model.h"
#include "golden/sa3086d/model.h"
#include "golden/sa3128/model.h"
#include "golden/sa8807a/model.h"

/* A copy of a rig is a second chip in the same state. */
typedef struct {
    const lcs_chip *chip;
    lcs_chip_io io;
    lcs_bits model[128];
} rig;

static uint32_t cover_hits[LCS_MAX_COVER_POINTS][LCS_MAX_COVER_BINS];

static inline rig rig_power_on(const lcs_chip *chip, uint32_t inputs)
{
    rig r = {.chip = chip, .io.notes.hits = cover_hits};
    assert_true(chip->model_size <= sizeof r.model);
    r.io.inputs = inputs | lcs_port_mask(chip->inputs, "por_n");
    chip->power_on(r.model, &r.io);
    return r;
}

static inline void rig_step(rig *r, uint32_t inputs)
{
    uint32_t before = r->io.inputs;
    r->io.inputs = inputs;
    if (inputs != before)
        r->chip->step(r->model, &r->io, before);
}

#endif
