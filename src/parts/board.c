/* A board's pins, chips and wires. */
#include "parts/board.h"

#include <string.h>

static bool is_in_bus(const char *pin, const char *bus, unsigned index)
{
    lcs_name member;
    g_snprintf(member.text, sizeof member.text, "%s%u", bus, index);
    return strcmp(pin, member.text) == 0;
}

lcs_pins lcs_board_find_pins(const lcs_board *board, const char *name)
{
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        if (strcmp(board->pins[pin].name, name) == 0)
            return 1u << pin;

    lcs_pins bus = 0;
    unsigned width = 0;
    for (unsigned pin = 0; pin < board->pin_count; pin++) {
        if (is_in_bus(board->pins[pin].name, name, width)) {
            bus |= 1u << pin;
            width++;
        } else if (bus) {
            break;
        }
    }
    return bus;
}

lcs_pins lcs_board_pins_of_kind(const lcs_board *board, lcs_pin_kind kind)
{
    lcs_pins pins = 0;
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        pins |= (lcs_pins)(board->pins[pin].kind == kind) << pin;
    return pins;
}

lcs_pins lcs_board_idle_pins(const lcs_board *board)
{
    lcs_pins pins = 0;
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        pins |= (lcs_pins)board->pins[pin].idle << pin;
    return pins;
}

lcs_name lcs_board_qualify(const lcs_board *board, unsigned chip, const char *pin)
{
    lcs_name name;
    if (board->chip_count == 1)
        g_strlcpy(name.text, pin, sizeof name.text);
    else
        g_snprintf(name.text, sizeof name.text, "%s.%s", board->chips[chip].name, pin);
    return name;
}

lcs_name lcs_board_tap_name(const lcs_board *board, lcs_tap tap)
{
    const lcs_level_port *port = &board->type->chip->level_ports[tap.port];
    return lcs_board_qualify(board, tap.chip, lcs_level_pin_name(port, tap.pin).text);
}

lcs_name lcs_board_identifier(const lcs_board *board, unsigned chip)
{
    lcs_name name = {""};
    char *end = name.text;
    for (const char *letter = board->chips[chip].name; *letter; letter++)
        if (*letter != ']')
            *end++ = g_ascii_isalnum(*letter) ? *letter : '_';
    return name;
}

lcs_pins lcs_board_add_pin(lcs_board *board, lcs_board_pin pin)
{
    g_assert(board->pin_count < LCS_MAX_BOARD_PINS);
    board->pins[board->pin_count] = pin;
    return 1u << board->pin_count++;
}

unsigned lcs_board_add_chip(lcs_board *board, const char *role, int index, unsigned ladder)
{
    g_assert(board->chip_count < LCS_MAX_CHIPS && ladder < LCS_MAX_LADDERS);
    lcs_board_chip *chip = &board->chips[board->chip_count];
    if (index < 0)
        g_strlcpy(chip->name, role, sizeof chip->name);
    else
        g_snprintf(chip->name, sizeof chip->name, "%s[%d]", role, index);
    chip->ladder = ladder;
    if (lcs_port_mask(board->type->chip->inputs, LCS_POWER_ON_PIN))
        lcs_board_connect(board, board->chip_count, LCS_POWER_ON_PIN, LCS_POWER_ON_PIN);
    return board->chip_count++;
}

static uint32_t require_port(const lcs_board *board, const lcs_port *ports, const char *name)
{
    const uint32_t mask = lcs_port_mask(ports, name);
    if (!mask)
        g_error("board %s: its chip has no port '%s'", board->type->name, name);
    return mask;
}

void lcs_board_connect(lcs_board *board, unsigned chip, const char *input, const char *source)
{
    uint32_t bits = require_port(board, board->type->chip->inputs, input);
    const bool constant = strcmp(source, "0") == 0 || strcmp(source, "1") == 0;
    lcs_pins pins = lcs_board_find_pins(board, source);
    if (!constant && __builtin_popcount(pins) != __builtin_popcount(bits))
        g_error("board %s: '%s' does not fit %s", board->type->name, source, input);

    for (; bits; bits &= bits - 1, pins &= pins - 1)
        board->chips[chip].inputs[lcs_lowest_bit(bits)] =
            constant ? (lcs_source){.kind = LCS_SOURCE_CONSTANT, .level = *source == '1'}
                     : (lcs_source){.kind = LCS_SOURCE_PIN, .bit = lcs_lowest_bit(pins)};
}

void lcs_board_chain(lcs_board *board, unsigned chip, const char *input, unsigned from_chip,
                     const char *output, bool pull)
{
    const lcs_chip *part = board->type->chip;
    board->chips[chip].inputs[lcs_lowest_bit(require_port(board, part->inputs, input))] =
        (lcs_source){
            .kind = LCS_SOURCE_CHIP,
            .chip = from_chip,
            .bit = lcs_lowest_bit(require_port(board, part->outputs, output)),
            .level = pull,
        };
}

void lcs_board_add_answer(lcs_board *board, const char *name, unsigned chip, const char *output,
                          lcs_pins shared)
{
    g_assert(board->answer_count < LCS_MAX_ANSWERS);
    board->answers[board->answer_count++] =
        (lcs_answer){name, chip, require_port(board, board->type->chip->outputs, output), shared};
}

lcs_pane *lcs_board_add_pane(lcs_board *board, unsigned width, unsigned height)
{
    g_assert(board->pane_count < LCS_MAX_PANES && (!board->width || board->width == width));
    lcs_pane *pane = &board->panes[board->pane_count++];
    *pane = (lcs_pane){height, g_new0(lcs_tap, height), g_new0(lcs_tap, width)};
    board->width = width;
    board->height += height;
    return pane;
}
