/* The template in which users wrap a design of their own. */
#include "sim/ports.h"

static void explain_level_port(GString *text, const lcs_level_port *port)
{
    g_string_append_printf(text,
                           "// %s carries the %u pins %s to %s as %u bit planes:\n"
                           "//   bit p of the level code of pin i is %s[p*%u + i].\n",
                           port->name, port->pins, lcs_level_pin_name(port, 0).text,
                           lcs_level_pin_name(port, port->pins - 1).text, port->planes, port->name,
                           port->pins);
}

static void explain(GString *text, const lcs_chip *chip)
{
    g_string_append_printf(
        text,
        "// Gives your design the ports that lcdcosim expects of %s. Run it with\n"
        "//   lcdcosim run %s --dut %s=THIS_FILE,YOUR_FILES\n"
        "// If the chip comes from a plug-in, add --plugin DIR.\n//\n",
        chip->name, chip->name, chip->name);
    if (lcs_port_mask(chip->inputs, LCS_POWER_ON_PIN))
        g_string_append(text, "// por_n_i is the power-on reset: asynchronous, and low only before "
                              "the scenario starts.\n");
    for (unsigned i = 0; i < chip->oscillator_count; i++)
        g_string_append_printf(text, "// %s is a free-running clock.\n", chip->oscillators[i]);
    g_string_append(text, "// A pad that can float is split: X_o is its value, and X_oe is 1 while "
                          "it is driven.\n");
    for (unsigned i = 0; i < chip->level_port_count; i++)
        explain_level_port(text, &chip->level_ports[i]);
    g_string_append(text, "// Level codes:\n");
    for (unsigned code = 0; code < LCS_MAX_LEVELS; code++)
        if (chip->level_names[code])
            g_string_append_printf(text, "//   %u  %s\n", code, chip->level_names[code]);
}

char *lcs_sim_wrapper_template(const lcs_chip *chip)
{
    g_autoptr(GArray) ports = lcs_ports_expected(chip, NULL);
    g_autoptr(GString) connections = g_string_new(NULL);
    GString *text = g_string_new(NULL);
    explain(text, chip);
    g_string_append_printf(text, "`default_nettype none\n\nmodule %s (\n", chip->name);
    for (unsigned i = 0; i < ports->len; i++) {
        const lcs_module_port *port = &g_array_index(ports, lcs_module_port, i);
        const char *comma = i + 1 < ports->len ? "," : "";
        g_autofree char *range =
            port->width > 1 ? g_strdup_printf("[%u:0]", port->width - 1) : g_strdup("");
        g_string_append_printf(text, "    %-6s wire %-7s %s%s\n",
                               port->direction == LCS_INPUT ? "input" : "output", range, port->name,
                               comma);
        g_string_append_printf(connections, "  //     .%s(%s)%s\n", port->name, port->name, comma);
    }
    g_string_append_printf(text,
                           ");\n\n  // your_design core (\n%s  // );\n\nendmodule\n\n"
                           "`default_nettype wire\n",
                           connections->str);
    return g_string_free(text, FALSE);
}
