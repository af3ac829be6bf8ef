/* The picture that stands for this chip in the report. */
#include "scenarios/common/test_card.h"

LCS_SCENARIO(st7565r, test_card)
{
    test_card_of_dots(bench);
}
