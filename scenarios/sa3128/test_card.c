/* The picture that stands for this chip in the report. */
#include "scenarios/common/test_card.h"

LCS_SCENARIO(sa3128, test_card)
{
    test_card_of_dots(bench);
}
