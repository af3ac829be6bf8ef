/* Prints --help. cmake/manual.cmake makes the man page from it, and relies on its indentation. */
#include "cli/help.h"

#include <string.h>

#include "parts/boards.h"

enum { FLAG_TEXT_COLUMN = 30, TERM_TEXT_COLUMN = 16, HELP_WIDTH = 100 };
enum { FIRST_FREE_PIN = 2 }; /* an Arduino's pins 0 and 1 are its serial port */

/* Our own words. A help text that uses one also gives its meaning. */
static const struct {
    const char *term, *meaning;
} terms[] = {
    {"board", "one or more chips, with their wiring and their display"},
    {"capture", "a recording of a bus, from a logic analyser or a simulator"},
    {"frame", "one scan of the whole display; on a serial bus, all that is sent in one select"},
    {"glass", "the LCD panel itself"},
    {"host", "the microcontroller or controller that drives the chip"},
    {"model", "the chip's reference model in C, which can run without a simulator"},
    {"mutant", "a copy of the RTL with one fault planted in it"},
    {"rule", "one named check, such as a timing limit; 'list --rules' shows them"},
    {"ruling", "our choice where a datasheet is silent; each chip's page in the manual lists them"},
    {"scenario",
     "a test, written as a C function; it has a variant for each setting that it lists"},
    {"shard", "one of several parts into which the runs are split"},
    {"transaction", "one command, write or read on the chip's bus"},
};

/* Prints `text` from column `indent` on, wrapped. The cursor is at `column`. */
static void print_wrapped(FILE *stream, int column, int indent, const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    for (char **word = words; *word; word++) {
        if (word == words ? column > indent : column + (int)strlen(*word) >= HELP_WIDTH) {
            fputc('\n', stream);
            column = 0;
        }
        column += fprintf(stream, "%*s %s", MAX(indent - column, 0), "", *word);
    }
    fputc('\n', stream);
}

static bool uses_term(const char *text, const char *term)
{
    g_autofree char *pattern = g_strdup_printf("\\b%ss?\\b", term);
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

static void print_terms(FILE *stream, const char *text)
{
    const char *heading = "\nWords:\n";
    for (size_t i = 0; i < G_N_ELEMENTS(terms); i++) {
        if (!uses_term(text, terms[i].term))
            continue;
        fputs(heading, stream);
        heading = "";
        print_wrapped(stream, fprintf(stream, "    %s:", terms[i].term), TERM_TEXT_COLUMN,
                      terms[i].meaning);
    }
}

/* Examples show the chip whose board has the fewest pins to wire. */
static void print_examples(FILE *stream, const char *examples)
{
    g_autoptr(GString) text = g_string_new(examples);
    g_autoptr(GString) wiring = g_string_new("N=NAME");
    const char *chip = "CHIP";
    unsigned fewest = UINT_MAX;
    for (const lcs_board_type *const *type = lcs_board_types(); *type; type++) {
        g_autoptr(lcs_board) board = lcs_board_new(*type, NULL, NULL);
        g_autoptr(GString) pins = g_string_new("");
        unsigned count = 0;
        for (unsigned i = 0; board && i < board->pin_count; i++)
            if (board->pins[i].kind == LCS_PIN_HOST)
                g_string_append_printf(pins, "%s%u=%s", pins->len ? "," : "",
                                       FIRST_FREE_PIN + count++, board->pins[i].name);
        if (count == 0 || count >= fewest)
            continue;
        fewest = count;
        chip = (*type)->chip->name;
        g_string_assign(wiring, pins->str);
    }
    g_string_replace(text, "{chip}", chip, 0);
    g_string_replace(text, "{pins}", wiring->str, 0);
    fprintf(stream, "\nExamples:\n%s\n", text->str);
}

void lcs_print_overview(FILE *stream, const lcs_command *const *commands)
{
    g_autoptr(GString) text = g_string_new(
        "Usage: lcdcosim COMMAND [ARGUMENT]...\n\n"
        "Co-simulates LCD driver chips against reference models and their datasheets.\n\n"
        "Commands:\n");
    for (; *commands; commands++)
        g_string_append_printf(text, "  %-10s %s\n", (*commands)->name, (*commands)->summary);
    g_string_append(text, "\nChips, and the board that each comes on:\n");
    for (const lcs_board_type *const *type = lcs_board_types(); *type; type++)
        if (strcmp((*type)->name, (*type)->chip->name) == 0)
            g_string_append_printf(text, "    %-12s %s\n", (*type)->name, (*type)->summary);
    fputs(text->str, stream);
    print_terms(stream, text->str);
    fputs("\n'lcdcosim COMMAND --help' describes a command, and 'lcdcosim --version' names the "
          "release.\n"
          "Exit status: 0 all passed, 1 a check failed, 2 bad usage or input, 3 a tool failed or "
          "hung.\n",
          stream);
    print_examples(stream, "  lcdcosim run {chip}/test_card --sim model --show");
}

static void print_flag(const lcs_flag *flag)
{
    int column = flag->letter ? printf("  -%c, ", flag->letter) : printf("      ");
    column += printf("%s %s", flag->name, flag->value ? flag->value : "");
    print_wrapped(stdout, column, FLAG_TEXT_COLUMN, flag->help);
}

/* Gives each flag's heading, in the order of lcs_command_flags(). */
static GPtrArray *find_headings(const lcs_command *command)
{
    GPtrArray *headings = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(command->flags); i++) {
        const char *heading = "Flags";
        for (const lcs_flag *flag = command->flags[i]; flag && flag->name; flag++) {
            heading = flag->group ? flag->group : heading;
            g_ptr_array_add(headings, (void *)heading);
        }
    }
    g_ptr_array_add(headings, "Help");
    return headings;
}

void lcs_print_help(const lcs_command *command)
{
    const char *details = command->details ? command->details : "";
    const char *examples = strstr(details, "  lcdcosim ");
    g_autofree char *prose =
        g_strchomp(g_strndup(details, examples ? (size_t)(examples - details) : strlen(details)));
    g_autoptr(GString) text = g_string_new("");
    g_string_printf(text, "Usage: lcdcosim %s %s [FLAG]...\n\n%s.\n%s%s", command->name,
                    command->operands, command->summary, prose, *prose ? "\n" : "");
    fputs(text->str, stdout);

    g_autoptr(GPtrArray) flags = lcs_command_flags(command);
    g_autoptr(GPtrArray) headings = find_headings(command);
    g_autoptr(GHashTable) printed = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned first = 0; first < flags->len; first++) {
        if (!g_hash_table_add(printed, headings->pdata[first]))
            continue;
        printf("\n%s:\n", (const char *)headings->pdata[first]);
        for (unsigned i = first; i < flags->len; i++) {
            const lcs_flag *flag = flags->pdata[i];
            if (strcmp(headings->pdata[i], headings->pdata[first]) != 0)
                continue;
            print_flag(flag);
            g_string_append_printf(text, " %s %s", flag->name, flag->help);
        }
    }
    print_terms(stdout, text->str);
    if (examples)
        print_examples(stdout, examples);
}
