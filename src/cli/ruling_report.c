/* Names each ruling once, however many runs it explains. */
#include "cli/ruling_report.h"

#include "cli/terminal.h"
#include "parts/boards.h"

/* A design that is too slow is seldom so because of a ruling, and some chips have no choices. */
static bool other_choices_might_help(const lcs_run_result *run)
{
    const lcs_board_type *board = lcs_find_board_type(run->board, NULL);
    return !run->probed && board && board->chip->rulings->key &&
           (run->passes_with || !g_str_has_prefix(lcs_cause_rule(run), "timing."));
}

void lcs_print_ruling_hints(const lcs_results *results)
{
    g_autoptr(GHashTable) told = g_hash_table_new(g_str_hash, g_str_equal);
    g_auto(GStrv) tags = NULL;
    bool unprobed = false;
    for (unsigned i = 0; i < results->runs->len; i++) {
        const lcs_run_result *run = lcs_run_at(results, i);
        if (!run->dut || run->verdict != LCS_RUN_FAILED)
            continue;
        unprobed |= other_choices_might_help(run);
        for (char **tag = run->rulings; tag && *tag; tag++)
            lcs_append_text(&tags, *tag);
        for (char **pair = run->passes_with; pair && *pair; pair += 2)
            if (g_hash_table_add(told, pair[0]))
                lcs_print_line(LCS_YELLOW, "%s passes with %s%s (%s)", run->name,
                               run->passes_with[2] ? "several other choices, among them " : "",
                               pair[0], pair[1]);
    }
    if (tags && !g_hash_table_size(told)) {
        g_autofree char *list = g_strjoinv(", ", tags);
        lcs_print_line(LCS_PLAIN,
                       "Some failed scenarios are about our rulings (%s). If your design differs "
                       "there on purpose, see --skip-ruling.",
                       list);
    }
    if (unprobed && g_hash_table_size(told))
        lcs_print_line(
            LCS_YELLOW,
            "If the design differs from us in more rulings, --rulings auto finds them all.");
    else if (unprobed)
        lcs_print_block(
            LCS_FAINT, 0,
            "A failure usually means a bug in the design. But if it decides otherwise than we did\n"
            "where the datasheet is silent, --rulings auto finds its choices.");
}
