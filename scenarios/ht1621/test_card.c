/* The picture that stands for this chip in the report. */
#include "scenarios/common/test_card.h"

LCS_SCENARIO(ht1621, test_card)
{
    test_card_of_digits(bench, (test_card_glass){.digits = 6, .segments = ".cbadegf"});
}
