/* Stimulus and checks that the scenarios of most chips need. */
#ifndef LCDCOSIM_TESTKIT_H
#define LCDCOSIM_TESTKIT_H

#include <lcdcosim/bfm.h>
#include <lcdcosim/golden.h>
#include <lcdcosim/lcdcosim.h>

/* So many clocks in a row wrap any counter of up to 12 bits that a design might keep. */
enum { LCS_LONG_RUN = 4200 };

/* The length of so many cycles of the board's oscillator, from its setting `osc_hz`. */
LCS_API lcs_time lcs_cycles(lcs_bench *bench, uint64_t count);
/* The level on the LCD pin <prefix><number>. */
LCS_API const char *lcs_level_at(lcs_bench *bench, const char *prefix, unsigned number);

/* Shows a picture drawn from the run's seed, and gives it for the caller to free. */
LCS_API lcs_picture *lcs_show_random(lcs_bench *bench);
LCS_API void lcs_picture_invert(lcs_picture *picture);

/* lcs_random() for small numbers. */
static inline unsigned lcs_random_below(lcs_bench *bench, unsigned bound)
{
    return (unsigned)lcs_random(bench, bound);
}

/* The body of a random scenario. It sets a random pace and makes `usual_length` calls, unless
 * --length says otherwise. One in three is to `ill_formed`, unless that is NULL. */
LCS_API void lcs_random_traffic(lcs_bench *bench, uint64_t usual_length, void (*legal)(lcs_bench *),
                                void (*ill_formed)(lcs_bench *));

/* The LCD pins <prefix>0 to <prefix><count - 1> are all at this level. */
LCS_API void lcs_expect_all_at(lcs_bench *bench, const char *prefix, unsigned count,
                               const char *level);
LCS_API void lcs_expect_blank(lcs_bench *bench);
LCS_API void lcs_expect_only_pixel(lcs_bench *bench, unsigned x, unsigned y);
/* The top `rows` rows show the picture, and the others are clear. */
LCS_API void lcs_expect_rows(lcs_bench *bench, const lcs_picture *picture, unsigned rows);
/* Holds the frame period, and the RMS and mean voltage of each pixel in the top `rows` rows, to one
 * row of a table, within 0.1%. The table's columns are `frame_cycles`, and `on_rms` and `off_rms`
 * in millionths of `volts`. It calls lcs_golden_begin() and lcs_golden_end() itself. */
LCS_API void lcs_expect_drive(lcs_bench *bench, const lcs_golden *table, size_t row,
                              const lcs_picture *picture, unsigned rows, double volts);

/* A check that fails cites the line that called it, not a line of this kit. */
#define lcs_expect_all_at(bench, ...) LCS_CITE_CALLER(bench, lcs_expect_all_at(bench, __VA_ARGS__))
#define lcs_expect_blank(bench) LCS_CITE_CALLER(bench, lcs_expect_blank(bench))
#define lcs_expect_only_pixel(bench, ...) \
    LCS_CITE_CALLER(bench, lcs_expect_only_pixel(bench, __VA_ARGS__))
#define lcs_expect_rows(bench, ...) LCS_CITE_CALLER(bench, lcs_expect_rows(bench, __VA_ARGS__))
#define lcs_expect_drive(bench, ...) LCS_CITE_CALLER(bench, lcs_expect_drive(bench, __VA_ARGS__))

#endif
