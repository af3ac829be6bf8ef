#include "sim/harness.h"

#include <string.h>

#define emit g_string_append_printf

const char *const lcs_harness_oscillators[] = {"oscillator", "second_oscillator"};

GArray *lcs_harness_signals(const lcs_board *board)
{
    const lcs_chip *chip = board->type->chip;
    GArray *signals = g_array_new(FALSE, FALSE, sizeof(lcs_signal));
    for (unsigned index = 0; index < board->chip_count; index++) {
        for (unsigned bank = 0; bank < chip->bank_count; bank++) {
            const lcs_bank *pins = &chip->banks[bank];
            g_array_append_vals(signals, &(lcs_signal){index, bank, pins->pins, pins->port->planes},
                                1);
        }
        if (chip->output_bits)
            g_array_append_vals(signals, &(lcs_signal){index, LCS_LOGIC_BANK, chip->output_bits, 1},
                                1);
    }
    return signals;
}

/* A bank that is a whole port is watched as it is. Any other gets a wire of its own. */
static void emit_signal_name(GString *text, const lcs_board *board, const lcs_signal *signal)
{
    const lcs_bank *bank =
        signal->bank == LCS_LOGIC_BANK ? NULL : &board->type->chip->banks[signal->bank];
    emit(text, "%s_%s", lcs_board_identifier(board, signal->chip).text,
         bank ? bank->port->name : "outputs");
    if (bank && bank->pins != bank->port->pins)
        emit(text, "_from_%u", bank->first);
}

static void emit_output_bit(GString *text, const lcs_board *board, unsigned chip, unsigned bit)
{
    unsigned index;
    const lcs_port *port = lcs_port_at(board->type->chip->outputs, bit, &index);
    emit(text, "%s_%s", lcs_board_identifier(board, chip).text, port->name);
    if (port->width > 1)
        emit(text, "[%u]", index);
}

static void emit_source(GString *text, const lcs_board *board, const lcs_source *source)
{
    if (source->kind == LCS_SOURCE_PIN) {
        emit(text, "pin_%s", board->pins[source->bit].name);
    } else if (source->kind == LCS_SOURCE_CONSTANT) {
        emit(text, "1'b%d", source->level);
    } else {
        const int enable = board->type->chip->enable_bits[source->bit];
        if (enable >= 0) {
            emit_output_bit(text, board, source->chip, (unsigned)enable);
            emit(text, " ? ");
        }
        emit_output_bit(text, board, source->chip, source->bit);
        if (enable >= 0)
            emit(text, " : 1'b%d", source->level);
    }
}

static bool sets_parameter(const lcs_dut *dut, const char *name)
{
    for (char **parameter = dut->parameters; parameter && *parameter; parameter++)
        if (g_str_has_prefix(*parameter, name) && (*parameter)[strlen(name)] == '=')
            return true;
    return false;
}

/* The user's parameters outrank the board's. `board` may be NULL. */
static void emit_module_name(GString *text, const lcs_chip *chip, const lcs_board *board,
                             const lcs_dut *dut)
{
    g_autoptr(GString) list = g_string_new("");
    for (char **parameter = dut->parameters; parameter && *parameter; parameter++) {
        const char *equals = strchr(*parameter, '=');
        emit(list, ", .\\%.*s (%s)", (int)(equals - *parameter), *parameter, equals + 1);
    }
    for (unsigned i = 0; board && i < board->parameter_count; i++)
        if (!sets_parameter(dut, board->parameters[i].name))
            emit(list, ", .%s(%u)", board->parameters[i].name, board->parameters[i].value);
    emit(text, "  %s ", chip->name);
    if (list->len)
        emit(text, "#(%s) ", list->str + strlen(", "));
}

static void emit_wire(GString *text, const char *instance, const char *name, unsigned width)
{
    if (width > 1)
        emit(text, "  wire [%u:0] %s_%s;\n", width - 1, instance, name);
    else
        emit(text, "  wire %s_%s;\n", instance, name);
}

static void emit_bank_wires(GString *text, const lcs_board *board, const lcs_signal *signal)
{
    const lcs_bank *bank = &board->type->chip->banks[signal->bank];
    const lcs_level_port *port = bank->port;
    const lcs_name instance = lcs_board_identifier(board, signal->chip);
    if (!bank->first)
        emit_wire(text, instance.text, port->name, port->pins * port->planes);
    if (bank->pins == port->pins)
        return;
    emit(text, "  wire [%u:0] ", bank->pins * port->planes - 1);
    emit_signal_name(text, board, signal);
    emit(text, " = {");
    for (unsigned plane = port->planes; plane--;)
        emit(text, "%s_%s[%u +: %u]%s", instance.text, port->name, plane * port->pins + bank->first,
             bank->pins, plane ? ", " : "};\n");
}

static void emit_wires(GString *text, const lcs_board *board, const lcs_signal *signal)
{
    const lcs_chip *chip = board->type->chip;
    const lcs_name instance = lcs_board_identifier(board, signal->chip);
    if (signal->bank != LCS_LOGIC_BANK) {
        emit_bank_wires(text, board, signal);
        return;
    }
    const lcs_port *port = chip->outputs;
    for (; port->name; port++)
        emit_wire(text, instance.text, port->name, port->width);
    emit(text, "  wire [%u:0] %s_outputs = {", signal->pins - 1, instance.text);
    while (port-- != chip->outputs)
        emit(text, "%s_%s%s", instance.text, port->name, port == chip->outputs ? "};\n" : ", ");
}

static void emit_instance(GString *text, const lcs_board *board, const lcs_dut *dut, unsigned index)
{
    const lcs_chip *chip = board->type->chip;
    const lcs_name instance = lcs_board_identifier(board, index);
    emit_module_name(text, chip, board, dut);
    emit(text, "%s (", instance.text);

    const lcs_source *sources = board->chips[index].inputs;
    for (const lcs_port *port = chip->inputs; port->name; sources += port++->width) {
        emit(text, "%s\n    .%s(%s", port == chip->inputs ? "" : ",", port->name,
             port->width > 1 ? "{" : "");
        for (unsigned bit = port->width; bit--;) {
            emit_source(text, board, &sources[bit]);
            emit(text, "%s", bit ? ", " : port->width > 1 ? "})" : ")");
        }
    }
    for (unsigned i = 0; i < chip->oscillator_count && i < LCS_MAX_OSCILLATORS; i++)
        emit(text, ",\n    .%s(%s)", chip->oscillators[i], lcs_harness_oscillators[i]);
    if (dut->clock_port)
        emit(text, ",\n    .\\%s (design_clock)", dut->clock_port);
    if (dut->select_port)
        emit(text, ",\n    .\\%s (design_select)", dut->select_port);
    for (const lcs_port *port = chip->outputs; port->name; port++)
        emit(text, ",\n    .%s(%s_%s)", port->name, instance.text, port->name);
    for (const lcs_level_port *port = chip->level_ports; port->name; port++)
        emit(text, ",\n    .%s(%s_%s)", port->name, instance.text, port->name);
    emit(text, ");\n");
}

/* Pins are variables, because Icarus loses a write to an undriven net at time 0. */
static void open_for_icarus(GString *text, const lcs_board *board)
{
    emit(text, "module " LCS_HARNESS ";\n"
               "  reg oscillator, second_oscillator, design_clock;\n"
               "  reg [31:0] design_select;\n");
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        emit(text, "  reg pin_%s;\n", board->pins[pin].name);
}

static void emit_icarus_clock(GString *text, const char *name, lcs_time start)
{
    emit(text,
         "  initial begin : run_%s\n"
         "    time half_period;\n"
         "    %s = 0;\n"
         "    if ($value$plusargs(\"lcs_%s=%%d\", half_period)) begin\n"
         "      #%" G_GUINT64_FORMAT ";\n"
         "      forever begin #half_period %s = 1; #half_period %s = 0; end\n"
         "    end\n"
         "  end\n",
         name, name, name, start, name, name);
}

static void close_for_icarus(GString *text, const lcs_board *board, const GArray *signals)
{
    for (unsigned i = 0; i < LCS_MAX_OSCILLATORS; i++)
        emit_icarus_clock(text, lcs_harness_oscillators[i], LCS_LEAD_IN);
    emit_icarus_clock(text, "design_clock", 0);
    emit(text, "  initial begin : start_bridge\n"
               "    reg [8*4096-1:0] trace_path;\n"
               "    if (!$value$plusargs(\"lcs_select=%%d\", design_select)) design_select = 0;\n"
               "    if ($value$plusargs(\"lcs_trace=%%s\", trace_path)) begin\n"
               "      $dumpfile(trace_path);\n"
               "      $dumpvars(1, " LCS_HARNESS ".oscillator, " LCS_HARNESS ".design_clock");
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        emit(text, ", pin_%s", board->pins[pin].name);
    emit(text, ");\n");
    for (unsigned chip = 0; chip < board->chip_count; chip++)
        emit(text, "      $dumpvars(0, %s);\n", lcs_board_identifier(board, chip).text);
    emit(text, "    end\n    $lcs_watch(");
    for (unsigned i = 0; i < signals->len; i++) {
        emit(text, "%s", i ? ", " : "");
        emit_signal_name(text, board, &g_array_index(signals, lcs_signal, i));
    }
    emit(text, ");\n    $lcs_drive(");
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        emit(text, "%spin_%s", pin ? ", " : "", board->pins[pin].name);
    emit(text, ");\n  end\n");
}

/* Verilator drops the logic that a constant rules out, such as the buses that are not strapped. But
 * each level then needs a build of its own. That pays only for our own RTL, which is built once,
 * and a board can avoid it by calling a strap quiet. */
static lcs_pins tied_pins(const lcs_board *board, const lcs_sim_options *options)
{
    if (options->dut || options->coverage_path)
        return 0;
    return lcs_board_pins_of_kind(board, LCS_PIN_STRAP) & ~board->quiet_pins &
           ~lcs_board_find_pins(board, LCS_POWER_ON_PIN);
}

/* At every step Verilator evaluates all logic that depends on a port, but what depends on an
 * export's variable only after a call. Both settle in the same pass. */
static void open_for_verilator(GString *text, const lcs_board *board,
                               const lcs_sim_options *options)
{
    emit(text, "module " LCS_HARNESS " (\n"
               "  // verilator coverage_off\n"
               "  input wire [31:0] pins,\n"
               "  input wire oscillator, second_oscillator, design_clock,\n"
               "  input wire [31:0] design_select);\n");
    if (board->quiet_pins)
        emit(text, "  bit [31:0] quiet_pins;\n"
                   "  export \"DPI-C\" function lcs_set_quiet_pins;\n"
                   "  function void lcs_set_quiet_pins(int unsigned value);\n"
                   "    quiet_pins = value;\n"
                   "  endfunction\n");
    /* Coverage does not count logic that runs only at the start, as a quiet strap's would. */
    const lcs_pins ports =
        options->coverage_path ? lcs_board_pins_of_kind(board, LCS_PIN_STRAP) : 0;
    const lcs_pins tied = tied_pins(board, options), quiet = board->quiet_pins & ~ports;
    for (unsigned pin = 0; pin < board->pin_count; pin++) {
        emit(text, "  wire pin_%s = ", board->pins[pin].name);
        if (tied >> pin & 1)
            emit(text, "1'b%d;\n", board->pins[pin].idle);
        else
            emit(text, "%s[%u];\n", quiet >> pin & 1 ? "quiet_pins" : "pins", pin);
    }
}

/* Verilator works out all of a call's argument whenever any part of it may have changed. Pads
 * follow the host's pins, where most other outputs follow only registers, so each kind has its own
 * call. */
static void emit_logic_observer(GString *text, const lcs_board *board, const lcs_signal *signal,
                                unsigned index, uint64_t bits)
{
    if (!bits)
        return;
    emit(text, "  always_comb lcs_observe_logic(%u, 64'h%" G_GINT64_MODIFIER "x, 64'({", index,
         bits);
    const lcs_port *port = board->type->chip->outputs;
    while (port->name)
        port++;
    for (unsigned first = signal->pins; port-- != board->type->chip->outputs;) {
        first -= port->width;
        if (bits >> first & 1)
            emit(text, "%s_%s", lcs_board_identifier(board, signal->chip).text, port->name);
        else
            emit(text, "%u'b0", port->width);
        emit(text, "%s", first ? ", " : "}));\n");
    }
}

/* The output ports that can float, and their enables. */
static uint64_t pad_bits(const lcs_chip *chip)
{
    uint64_t pads = chip->can_float;
    for (uint64_t rest = chip->can_float; rest; rest &= rest - 1)
        pads |= (uint64_t)1 << chip->enable_bits[lcs_lowest_bit(rest)];
    return pads;
}

static void close_for_verilator(GString *text, const lcs_board *board, const GArray *signals)
{
    const uint64_t pads = pad_bits(board->type->chip);
    unsigned imported = 0;
    emit(text,
         "  import \"DPI-C\" function void lcs_observe_logic(int index, longint unsigned bits, "
         "longint unsigned value);\n");
    for (unsigned i = 0; i < signals->len; i++) {
        const lcs_signal *signal = &g_array_index(signals, lcs_signal, i);
        if (signal->bank == LCS_LOGIC_BANK) {
            emit_logic_observer(text, board, signal, i, pads);
            emit_logic_observer(text, board, signal, i,
                                (uint64_t)lcs_low_bits(signal->pins) & ~pads);
            continue;
        }
        const unsigned words = lcs_signal_words(signal);
        if (!(imported >> words & 1))
            emit(text,
                 "  import \"DPI-C\" function void lcs_observe_%u(int index, bit [%u:0] value);\n",
                 words, words * 32 - 1);
        imported |= 1u << words;
        emit(text, "  always_comb lcs_observe_%u(%u, %u'(", words, i, words * 32);
        emit_signal_name(text, board, signal);
        emit(text, "));\n");
    }
}

char *lcs_harness_text(const lcs_board *board, const lcs_dut *dut, const lcs_sim_options *options)
{
    const bool icarus = options->sim == LCS_SIM_ICARUS;
    g_autoptr(GArray) signals = lcs_harness_signals(board);
    g_autoptr(GString) text = g_string_new("`timescale 1ps / 1ps\n");

    if (icarus)
        open_for_icarus(text, board);
    else
        open_for_verilator(text, board, options);
    for (unsigned i = 0; i < signals->len; i++)
        emit_wires(text, board, &g_array_index(signals, lcs_signal, i));
    for (unsigned chip = 0; chip < board->chip_count; chip++)
        emit_instance(text, board, dut, chip);
    (icarus ? close_for_icarus : close_for_verilator)(text, board, signals);
    emit(text, "endmodule\n");
    return g_string_free(g_steal_pointer(&text), FALSE);
}

char *lcs_probe_text(const lcs_chip *chip, const lcs_dut *dut)
{
    GString *text = g_string_new("module " LCS_HARNESS ";\n");
    emit_module_name(text, chip, NULL, dut);
    emit(text, "lcs_probe ();\nendmodule\n");
    return g_string_free(text, FALSE);
}
