#include "sim/ports.h"

#include <string.h>

#define IDENTIFIER "[A-Za-z_][A-Za-z0-9_]*"
#define DECIMAL "-?[0-9][0-9_]*(\\.[0-9]+)?([eE][-+]?[0-9]+)?"
#define BASED                                                                                      \
    "[0-9]*'[sS]?([bB][01][01_]*|[oO][0-7][0-7_]*|[dD][0-9][0-9_]*|[hH][[:xdigit:]][[:xdigit:]_]*" \
    ")"
#define QUOTED "\"[^\"\\\\`[:cntrl:]]*\""

lcs_direction lcs_direction_named(const char *word)
{
    if (g_str_has_prefix(word, "OUT"))
        return LCS_OUTPUT;
    return g_str_equal(word, "INOUT") ? LCS_INOUT : LCS_INPUT;
}

static void clear_port(void *port)
{
    g_free(((lcs_module_port *)port)->name);
}

GArray *lcs_ports_new(void)
{
    GArray *ports = g_array_new(FALSE, FALSE, sizeof(lcs_module_port));
    g_array_set_clear_func(ports, clear_port);
    return ports;
}

void lcs_ports_add(GArray *ports, const char *name, lcs_direction direction, unsigned width)
{
    const lcs_module_port port = {g_strdup(name), direction, width};
    g_array_append_val(ports, port);
}

GArray *lcs_ports_expected(const lcs_chip *chip, const lcs_dut *dut)
{
    GArray *ports = lcs_ports_new();
    for (const lcs_port *port = chip->inputs; port->name; port++)
        lcs_ports_add(ports, port->name, LCS_INPUT, port->width);
    for (unsigned i = 0; i < chip->oscillator_count; i++)
        lcs_ports_add(ports, chip->oscillators[i], LCS_INPUT, 1);
    if (dut && dut->clock_port)
        lcs_ports_add(ports, dut->clock_port, LCS_INPUT, 1);
    if (dut && dut->select_port)
        lcs_ports_add(ports, dut->select_port, LCS_INPUT, 32);
    for (const lcs_port *port = chip->outputs; port->name; port++)
        lcs_ports_add(ports, port->name, LCS_OUTPUT, port->width);
    for (const lcs_level_port *port = chip->level_ports; port->name; port++)
        lcs_ports_add(ports, port->name, LCS_OUTPUT, port->pins * port->planes);
    return ports;
}

static const lcs_module_port *find_port(const GArray *ports, const char *name)
{
    for (unsigned i = 0; i < ports->len; i++)
        if (g_str_equal(g_array_index(ports, lcs_module_port, i).name, name))
            return &g_array_index(ports, lcs_module_port, i);
    return NULL;
}

static lcs_name describe(const lcs_module_port *port)
{
    static const char *const directions[] = {"input", "output", "inout"};
    lcs_name text = {"no such port"};
    if (port)
        g_snprintf(text.text, sizeof text.text, "an %s of %u bit%s", directions[port->direction],
                   port->width, port->width == 1 ? "" : "s");
    return text;
}

bool lcs_ports_check(const lcs_chip *chip, const lcs_dut *dut, const GArray *actual, GError **error)
{
    g_autoptr(GArray) expected = lcs_ports_expected(chip, dut);
    g_autoptr(GString) faults = g_string_new(NULL);
    for (unsigned i = 0; i < expected->len; i++) {
        const lcs_module_port *wanted = &g_array_index(expected, lcs_module_port, i);
        const lcs_module_port *found = find_port(actual, wanted->name);
        if (!found || found->direction != wanted->direction || found->width != wanted->width)
            g_string_append_printf(faults, "\n  %s: expected %s, found %s", wanted->name,
                                   describe(wanted).text, describe(found).text);
    }
    for (unsigned i = 0; i < actual->len; i++) {
        const lcs_module_port *found = &g_array_index(actual, lcs_module_port, i);
        if (found->direction != LCS_OUTPUT && !find_port(expected, found->name))
            g_string_append_printf(
                faults,
                "\n  %s: expected no such port, found %s that nothing drives. If it is a clock, "
                "give --dut-clock %s=FREQ; or else tie it off in a wrapper",
                found->name, describe(found).text, found->name);
    }
    return !faults->len || lcs_fail(error, LCS_ERROR_INPUT, "module %s has the wrong ports:%s",
                                    chip->name, faults->str);
}

static bool matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_RAW | G_REGEX_DOLLAR_ENDONLY, 0);
}

static bool validate_extra_port(const lcs_chip *chip, const char *name, GError **error)
{
    if (!name)
        return true;
    if (!matches("^" IDENTIFIER "$", name))
        return lcs_fail(error, LCS_ERROR_INPUT, "'%s' is not the name of a port", name);
    g_autoptr(GArray) own = lcs_ports_expected(chip, NULL);
    return !find_port(own, name) ||
           lcs_fail(error, LCS_ERROR_INPUT, "%s is one of the ports of %s, not an extra one", name,
                    chip->name);
}

bool lcs_dut_validate(const lcs_chip *chip, const lcs_dut *dut, GError **error)
{
    for (char **define = dut->defines; define && *define; define++)
        if (!matches("^" IDENTIFIER "(=[^[:cntrl:]]*(?<!\\\\))?$", *define))
            return lcs_fail(error, LCS_ERROR_INPUT,
                            "the define '%s' is not NAME or NAME=VALUE on one line", *define);
    for (char **parameter = dut->parameters; parameter && *parameter; parameter++)
        if (!matches("^" IDENTIFIER "=(" DECIMAL "|" BASED "|" QUOTED ")$", *parameter))
            return lcs_fail(error, LCS_ERROR_INPUT,
                            "the parameter '%s' is not NAME=VALUE with a value such as 12, 1.5, "
                            "8'hFF or \"text\"",
                            *parameter);
    if (dut->clock_port && !dut->clock_half_period)
        return lcs_fail(error, LCS_ERROR_INPUT, "the clock on %s has no period", dut->clock_port);
    return validate_extra_port(chip, dut->clock_port, error) &&
           validate_extra_port(chip, dut->select_port, error);
}
