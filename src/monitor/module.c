/* Writes the module: parameters, ports and wiring for the board, and then vpi/monitor.vh. */
#include "monitor/module.h"

#include <inttypes.h>
#include <string.h>

#include "base/paths.h"

#define emit g_string_append_printf

static const char *const parameters[][2] = {
    {"SETTINGS = \"\",", "of the board: \"vdd=3 width=160\""},
    {"OUT = \"out\",", "the folder for results"},
    {"PICTURE = \"\",", "also write the last frame here, as .png or .pbm"},
    {"ALLOW = \"\",", "rules that do not fail the run: \"timing.tDH panel.*\""},
    {"TICK = \"\",", "without a timescale, what #1 stands for: \"1ns\""},
    {"WAVES = 0,", "1 writes a VCD of the pins and the LCD outputs"},
    {"DENY = \"\",", "rules whose warnings fail the run"},
    {"STRICT = 0,", "1 makes every warning fail the run"},
    {"EXPECT = \"\"", "a PBM or PNG that the last frame must match"},
};

/* A pin, or a bus of pins d0, d1, ... */
typedef struct {
    lcs_name name;
    lcs_pins pins;
} port;

static port port_of(const lcs_board *board, unsigned pin)
{
    const char *own = board->pins[pin].name;
    port found = {.pins = 1u << pin};
    g_strlcpy(found.name.text, own, sizeof found.name.text);
    g_autofree char *stem = g_strndup(own, strcspn(own, "0123456789"));
    const lcs_pins bus = lcs_board_find_pins(board, stem);
    if (bus & found.pins && bus != found.pins && !(bus & ~lcs_monitored_pins(board))) {
        found.pins = bus;
        g_strlcpy(found.name.text, stem, sizeof found.name.text);
    }
    return found;
}

static unsigned width_of(uint64_t bits)
{
    return lcs_count_bits(bits);
}

char *lcs_monitor_port_list(const lcs_board *board)
{
    GString *list = g_string_new("");
    for (lcs_pins rest = lcs_monitored_pins(board); rest; rest &= rest - 1)
        emit(list, "%s%s:%u", list->len ? " " : "", board->pins[lcs_lowest_bit(rest)].name,
             lcs_lowest_bit(rest));
    return g_string_free(list, FALSE);
}

static void emit_port(GString *text, const char *direction, unsigned width, const char *name,
                      const char *suffix)
{
    emit(text, "%s    %s wire ", text->str[text->len - 1] == '\n' ? "" : ",\n", direction);
    if (width > 1)
        emit(text, "[%u:0] ", width - 1);
    emit(text, "%s%s", name, suffix);
}

static void emit_ports(GString *text, const lcs_board *board)
{
    for (lcs_pins rest = lcs_monitored_pins(board); rest;) {
        const port next = port_of(board, lcs_lowest_bit(rest));
        emit_port(text, "input ", width_of(next.pins), next.name.text, "");
        rest &= ~next.pins;
    }
    for (const lcs_read_back *read_back = board->read_backs;
         read_back < board->read_backs + board->read_back_count; read_back++) {
        if (read_back->shared)
            emit_port(text, "input ", 1, read_back->name, "_driven");
        emit_port(text, "output", width_of(read_back->outputs), read_back->name, "_o");
        emit_port(text, "output", 1, read_back->name, "_oe");
    }
}

/* The word that lcs_monitor_sample() takes. */
static void emit_pin_word(GString *text, const lcs_board *board)
{
    const lcs_pins monitored = lcs_monitored_pins(board);
    emit(text, "  wire [63:0] pins = {");
    for (unsigned pin = LCS_MAX_BOARD_PINS; pin-- > 0;) {
        unsigned i = 0;
        while (i < board->read_back_count && !(board->read_backs[i].shared >> pin & 1))
            i++;
        const char *gap = pin % 8 == 7 ? "\n    " : " ";
        if (i < board->read_back_count)
            emit(text, "%s%s_driven,", gap, board->read_backs[i].name);
        else
            emit(text, "%s1'b1,", gap);
    }
    emit(text, "\n    %u'b0", LCS_MAX_BOARD_PINS - board->pin_count);
    for (unsigned pin = board->pin_count; pin-- > 0;) {
        const port next = port_of(board, pin);
        if (!(monitored >> pin & 1) || pin == lcs_lowest_bit(next.pins))
            emit(text, ", %s", monitored >> pin & 1 ? next.name.text : "1'b0");
    }
    emit(text, "\n  };\n");
}

/* The VPI module watches a copy, since Icarus 11 calls nobody back when a net with a pull-up or
 * several drivers is released from a force. */
static void emit_input(GString *text, GString *list, const char *name, const char *suffix,
                       unsigned width, uint64_t bits)
{
    emit(text, "  wire [%u:0] watched_%s%s = %s%s;\n", width - 1, name, suffix, name, suffix);
    emit(list, "%s watched_%s%s, 64'h%" PRIx64, list->len ? "," : "", name, suffix, bits);
}

/* Icarus would rebuild that word bit by bit at every change, and again to hand it over. So its VPI
 * module watches each input by itself, and is told which bits of the word the input sets. */
static void emit_input_list(GString *text, const lcs_board *board)
{
    g_autoptr(GString) list = g_string_new("");
    for (lcs_pins rest = lcs_monitored_pins(board); rest;) {
        const port next = port_of(board, lcs_lowest_bit(rest));
        emit_input(text, list, next.name.text, "", width_of(next.pins), next.pins);
        rest &= ~next.pins;
    }
    lcs_pins taken = 0;
    for (unsigned i = 0; i < board->read_back_count; i++) {
        const lcs_read_back *read_back = &board->read_backs[i];
        const uint64_t shared = read_back->shared & ~taken;
        if (shared)
            emit_input(text, list, read_back->name, "_driven", 1, shared << LCS_MAX_BOARD_PINS);
        taken |= read_back->shared;
    }
    emit(text,
         "  localparam [63:0] RESTING_PINS = 64'hffffffff00000000;\n"
         "`define LCS_MONITOR_INPUTS%s\n",
         list->str);
}

static void emit_wiring(GString *text, const lcs_board *board)
{
    emit(text, "`ifdef VERILATOR\n");
    emit_pin_word(text, board);
    emit(text, "`else\n");
    emit_input_list(text, board);
    emit(text, "`endif\n  reg [31:0] answers;\n");
    for (unsigned i = 0, lowest = 0; i < board->read_back_count; i++) {
        const lcs_read_back *read_back = &board->read_backs[i];
        const unsigned enable = lowest + width_of(read_back->outputs);
        emit(text, "  assign {%s_oe, %s_o} = answers[%u:%u];\n", read_back->name, read_back->name,
             enable, lowest);
        lowest = enable + 1;
    }
}

static void emit_parameters(GString *text)
{
    for (size_t i = 0; i < G_N_ELEMENTS(parameters); i++)
        emit(text, "    parameter %-15s // %s\n", parameters[i][0], parameters[i][1]);
}

static char *write_module(const lcs_board *board, const char *name, char **settings, GError **error)
{
    g_autofree char *body_path = lcs_data_path("vpi/monitor.vh");
    g_autofree char *body = NULL;
    if (!g_file_get_contents(body_path, &body, NULL, error))
        return NULL;
    g_autofree char *joined = g_strjoinv(" ", settings);
    g_autofree char *made_for = g_strescape(joined, NULL);
    g_autofree char *ports = lcs_monitor_port_list(board);

    GString *text = g_string_new("");
    emit(text,
         "// Written by 'lcdcosim monitor' for the board %s. MADE_FOR below has its --set flags.\n"
         "// Connect every input.\n"
         "// It sets no timescale, so that your simulation keeps its own precision.\n"
         "/* verilator lint_save */\n"
         "/* verilator lint_off TIMESCALEMOD */\n"
         "/* verilator lint_off DECLFILENAME */\n"
         "/* verilator lint_off UNUSED */\n"
         "/* verilator lint_off BLKSEQ */\n"
         "/* verilator lint_off UNDRIVEN */\n"
         "/* verilator lint_off ZERODLY */\n"
         "/* verilator lint_off SYNCASYNCNET */\n"
         "module %s #(\n",
         board->type->name, name);
    emit_parameters(text);
    emit(text, ") (\n");
    emit_ports(text, board);
    emit(text,
         "\n);\n  localparam BOARD = \"%s\", MADE_FOR = \"%s\";\n  localparam PORTS = \"%s\";\n",
         board->type->name, made_for, ports);
    emit_wiring(text, board);
    emit(text, "\n%sendmodule\n/* verilator lint_restore */\n", body);
    return g_string_free(text, FALSE);
}

char *lcs_monitor_module(const lcs_board_type *type, char **settings, const char *name,
                         GError **error)
{
    g_autoptr(lcs_board) board = lcs_board_new(type, (const char *const *)settings, error);
    if (!board)
        return NULL;
    g_autofree char *default_name = g_strconcat(type->name, "_monitor", NULL);
    name = name ? name : g_strcanon(default_name, G_CSET_a_2_z G_CSET_DIGITS, '_');
    if (g_regex_match_simple("^[A-Za-z_][A-Za-z0-9_]*\\z", name, 0, 0))
        return write_module(board, name, settings, error);
    g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "--module takes a Verilog name, not '%s'", name);
    return NULL;
}
