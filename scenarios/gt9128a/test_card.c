/* The picture that stands for this chip in the report. */
#include "scenarios/common/test_card.h"

LCS_SCENARIO(gt9128a, test_card)
{
    test_card_of_digits(
        bench, (test_card_glass){.digits = 16, .leftmost_on_seg0 = true, .segments = "fgedabc."});
}
