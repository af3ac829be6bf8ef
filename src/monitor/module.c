/* Writes the module: parameters, ports and wiring for the board, and then vpi/monitor.vh. */
#include "monitor/module.h"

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

/* The words that lcs_monitor_sample() takes and gives. */
static void emit_wiring(GString *text, const lcs_board *board)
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

    emit(text, "\n  };\n  reg [31:0] answers;\n");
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
