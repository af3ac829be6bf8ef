/* The microprocessor buses of a graphic controller: 8080, 6800 and serial, each with cs_n, a0 and
 * rw. The parallel ones add e and d, and the serial one sdi, sclk and the output sdo. */
#ifndef LCS_BFM_MPU_BUS_H
#define LCS_BFM_MPU_BUS_H

#include "bench/bfm_support.h"

typedef enum {
    LCS_SELECT_AROUND, /* CS falls before the access, if it is high, and rises after it */
    LCS_SELECT_KEEP,   /* CS stays low afterwards */
    LCS_SELECT_NONE,   /* CS is high throughout */
    LCS_SELECT_INSIDE  /* parallel only: CS pulses while the strobe is active */
} lcs_selection;

typedef struct {
    bool a0, read;
    uint32_t data;
    unsigned bits; /* serial only */
    lcs_selection selection;
} lcs_mpu_access;

/* What the chip's timing table calls the limits that a bus has to know by name. */
typedef struct {
    const char *read_delay;
    const char *disable_delay;                /* parallel only */
    const char *select_setup, *address_setup; /* serial only */
} lcs_mpu_limits;

/* Each gives what it read, or 0 for a write. */
int lcs_8080_access(lcs_bench *bench, const lcs_mpu_limits *limits, lcs_mpu_access access);
int lcs_6800_access(lcs_bench *bench, const lcs_mpu_limits *limits, lcs_mpu_access access);
int lcs_serial_access(lcs_bench *bench, const lcs_mpu_limits *limits, lcs_mpu_access access);

static inline void lcs_mpu_deselect(lcs_bench *bench)
{
    const lcs_pins cs_n = lcs_pin(bench, "cs_n");
    if (!lcs_driven(bench, cs_n))
        lcs_drive(bench, cs_n, 1, LCS_NS(1000));
}

/* No limit says how long CS must stay high, so a fast pace would make it a mere glitch. */
static inline void lcs_mpu_begin(lcs_bench *bench, lcs_pins cs_n, lcs_selection selection)
{
    if (selection == LCS_SELECT_NONE || selection == LCS_SELECT_INSIDE)
        lcs_mpu_deselect(bench);
    if (lcs_driven(bench, cs_n))
        lcs_wait(bench, LCS_NS(100));
}

#endif
