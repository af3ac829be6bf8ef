/* The picture that stands for this chip in the report. */
#include "scenarios/common/test_card.h"

LCS_SCENARIO_WITH(sa8807a, test_card, "backplanes=4")
{
    test_card_of_digits(bench, (test_card_glass){.digits = 12, .segments = "fgedabc."});
}
