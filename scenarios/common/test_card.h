/* Test cards: pictures that a person can tell are right. The report opens with one for each chip.
 * Each of these functions shows its card, and expects it on the glass. */
#ifndef LCS_SCENARIOS_COMMON_TEST_CARD_H
#define LCS_SCENARIOS_COMMON_TEST_CARD_H

#include <lcdcosim/lcdcosim.h>

/* A glass of seven-segment digits, each of which takes two SEG pins and four commons. */
typedef struct {
    unsigned digits;
    bool leftmost_on_seg0; /* or else the rightmost digit is */
    /* The segment, a to g, on COM0 to COM3 of a digit's even pin and then of its odd pin. A '.' is
     * anything else, such as a decimal point. */
    const char *segments;
} test_card_glass;

/* Counts from the left: 0123456789AbCdEF, for as many digits as the glass has. */
void test_card_of_digits(lcs_bench *bench, test_card_glass glass);
/* For a glass of dots: a border, the digits 0 to 9, and below them a chequerboard. */
void test_card_of_dots(lcs_bench *bench);

#endif
