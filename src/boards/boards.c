#include "boards/boards.h"

#include <string.h>

#include "base/text.h"

extern const lcs_board_type lcs_board_gt9128a, lcs_board_sa8807a;
extern const lcs_board_type lcs_board_a31w33128;
extern const lcs_board_type lcs_board_sa3086d, lcs_board_sa3086d_chip;
extern const lcs_board_type lcs_board_sa3128, lcs_board_sa3128_chip;

const lcs_board_type *const lcs_board_types[] = {
    &lcs_board_gt9128a,      &lcs_board_sa8807a, &lcs_board_a31w33128,   &lcs_board_sa3086d,
    &lcs_board_sa3086d_chip, &lcs_board_sa3128,  &lcs_board_sa3128_chip, NULL,
};

const lcs_board_type *lcs_find_board_type(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(lcs_board_types)] = {0};
    size_t count = 0;
    for (; lcs_board_types[count]; count++) {
        names[count] = lcs_board_types[count]->name;
        if (strcmp(names[count], name) == 0)
            return lcs_board_types[count];
    }
    g_autofree char *hint = lcs_suggest(name, names, count);
    g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "there is no board '%s'%s", name, hint);
    return NULL;
}
