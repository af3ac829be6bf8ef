/* What the scenarios of the two segment drivers share. */
#ifndef LCS_SCENARIOS_COMMON_SEGMENT_H
#define LCS_SCENARIOS_COMMON_SEGMENT_H

#include "bench/bfm_support.h"

/* So many cycles of the board's oscillator. */
lcs_time segment_cycles(lcs_bench *bench, uint64_t count);
/* The level on the pin <prefix><index>. */
const char *segment_level(lcs_bench *bench, const char *prefix, unsigned index);

/* Shows a picture drawn from the seed, and returns it for the caller to free. */
lcs_picture *segment_show_random(lcs_bench *bench);
void segment_invert(lcs_picture *picture);

static inline unsigned segment_draw(lcs_bench *bench, unsigned bound)
{
    return (unsigned)lcs_random(bench, bound);
}

/* The body of a random scenario: transactions at a random pace. One in three is ill-formed, unless
 * that function is NULL. */
void segment_random_traffic(lcs_bench *bench, uint64_t usual_length, void (*legal)(lcs_bench *),
                            void (*ill_formed)(lcs_bench *));

void segment_expect_blank(lcs_bench *bench);
void segment_expect_only_pixel(lcs_bench *bench, unsigned x, unsigned y);
/* The top `rows` rows show the picture, and the others are clear. */
void segment_expect_rows(lcs_bench *bench, const lcs_picture *picture, unsigned rows);
void segment_expect_all_at(lcs_bench *bench, const char *prefix, unsigned count, const char *level);
/* Holds the frame period, and the RMS and mean of each pixel in the top `rows` rows, to one row of
 * the chip's drive.csv. `volts` is the full drive. */
void segment_expect_drive(lcs_bench *bench, const lcs_golden *drive, size_t row,
                          const lcs_picture *picture, unsigned rows, double volts);

#endif
