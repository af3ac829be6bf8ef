/* The calls with which a model reads and drives its pins. */
#include <string.h>

#include "parts/io.h"

uint64_t lcs_io_inputs(const lcs_io *io)
{
    return io->inputs;
}

uint64_t lcs_io_undefined_inputs(const lcs_io *io)
{
    return io->undefined_inputs;
}

__attribute__((always_inline)) inline void lcs_io_set_outputs(lcs_io *io, uint64_t values,
                                                              uint64_t undefined)
{
    if (values == io->outputs && undefined == io->undefined_outputs)
        return;
    io->outputs = values;
    io->undefined_outputs = undefined;
    io->dirty |= LCS_DIRTY_OUTPUTS;
    if ((values | undefined) & ~(io->chip ? lcs_low_bits(io->chip->output_bits) : 0))
        lcs_io_mistake(io, "lcs_io_set_outputs() sets bit %d, which is no output",
                       63 - __builtin_clzll(values | undefined));
}

void lcs_io_describe_answer(lcs_io *io, uint64_t arbitrary, const char *rulings)
{
    if (arbitrary == io->arbitrary_outputs && rulings == io->answer_rulings)
        return;
    io->arbitrary_outputs = arbitrary;
    io->answer_rulings = rulings;
    io->dirty |= LCS_DIRTY_OUTPUTS;
}

void lcs_io_ignore_edges(lcs_io *io, uint64_t rises, uint64_t falls)
{
    if (rises == io->ignored_rises && falls == io->ignored_falls)
        return;
    io->ignored_rises = rises;
    io->ignored_falls = falls;
    io->dirty |= LCS_DIRTY_SENSITIVITY;
}

unsigned lcs_io_parameter(const lcs_io *io, const char *name)
{
    const lcs_board *board = io->board;
    for (unsigned i = 0; i < board->parameter_count; i++)
        if (strcmp(board->parameters[i].name, name) == 0)
            return board->parameters[i].value;
    return 0;
}

bool lcs_io_setting_is(const lcs_io *io, const char *key, const char *value)
{
    return lcs_board_is(io->board, key, value);
}

static bool check_port(lcs_io *io, const char *function, unsigned port)
{
    if (G_LIKELY(io->chip && port < io->chip->level_port_count))
        return true;
    lcs_io_mistake(io, "%s() names level port %u, which does not exist", function, port);
    return false;
}

static bool check_code(lcs_io *io, unsigned port, unsigned code)
{
    const lcs_level_port *levels = &io->chip->level_ports[port];
    if (G_LIKELY(!(code >> levels->planes) && io->chip->level_names[code]))
        return true;
    lcs_io_mistake(io, "lcs_io_set_levels() gives %s code %u, which %s", levels->name, code,
                   code >> levels->planes ? "needs more .planes" : "is not in .level_names");
    return false;
}

/* One bank's part of a port's vector; nothing for NULL. */
static inline lcs_bits bank_bits(const lcs_bank *bank, const uint64_t *vector)
{
    if (!vector)
        return 0;
    const uint64_t *words = vector + bank->first / 64;
    return (words[0] | (bank->pins > 64 ? (lcs_bits)words[1] << 64 : 0)) & bank->all_pins;
}

void lcs_io_set_levels(lcs_io *io, unsigned port, const uint64_t *pins, const uint64_t *active,
                       unsigned active_code, unsigned idle_code)
{
    if (!check_port(io, __func__, port) || !check_code(io, port, active_code) ||
        !check_code(io, port, idle_code))
        return;
    const lcs_chip *chip = io->chip;
    for (unsigned i = chip->first_banks[port]; i < chip->first_banks[port + 1]; i++) {
        const lcs_bank *bank = &chip->banks[i];
        const lcs_bits chosen = pins ? bank_bits(bank, pins) : bank->all_pins;
        const lcs_bits on = chosen & bank_bits(bank, active), off = chosen & ~on;
        for (unsigned p = 0; p < bank->port->planes; p++) {
            lcs_bits *plane = &io->levels[i].plane[p];
            const lcs_bits ones = (active_code >> p & 1 ? on : 0) | (idle_code >> p & 1 ? off : 0);
            const lcs_bits moving = (*plane & chosen) ^ ones;
            *plane ^= moving;
            io->dirty |= moving ? LCS_DIRTY_LEVELS : 0;
        }
    }
}

static inline void update(lcs_io *io, lcs_bits *kept, lcs_bits value)
{
    io->dirty |= *kept != value ? LCS_DIRTY_LEVELS : 0;
    *kept = value;
}

void lcs_io_set_undefined_levels(lcs_io *io, unsigned port, const uint64_t *pins)
{
    if (!check_port(io, __func__, port))
        return;
    const lcs_chip *chip = io->chip;
    for (unsigned i = chip->first_banks[port]; i < chip->first_banks[port + 1]; i++)
        update(io, &io->levels[i].unknown, bank_bits(&chip->banks[i], pins));
}

void lcs_io_set_unspecified_outputs(lcs_io *io, uint64_t outputs)
{
    io->dirty |= io->unspecified[LCS_LOGIC_BANK] != outputs ? LCS_DIRTY_OUTPUTS : 0;
    io->unspecified[LCS_LOGIC_BANK] = outputs;
}

void lcs_io_set_unspecified_levels(lcs_io *io, unsigned port, const uint64_t *pins)
{
    if (!check_port(io, __func__, port))
        return;
    const lcs_chip *chip = io->chip;
    for (unsigned i = chip->first_banks[port]; i < chip->first_banks[port + 1]; i++)
        update(io, &io->unspecified[i], bank_bits(&chip->banks[i], pins));
}

static bool check_conditions(lcs_io *io, const char *function, unsigned conditions)
{
    if (G_LIKELY(io->chip && !(conditions >> io->chip->condition_count)))
        return true;
    lcs_io_mistake(io, "%s() is given 0x%X, which has a flag beyond .conditions", function,
                   conditions);
    return false;
}

void lcs_io_set_conditions(lcs_io *io, unsigned conditions)
{
    if (conditions == io->conditions[0].chip_wide || !check_conditions(io, __func__, conditions))
        return;
    for (unsigned i = 0; i < io->chip->bank_count; i++)
        io->conditions[i].chip_wide = conditions;
    io->dirty |= LCS_DIRTY_LEVELS;
}

void lcs_io_set_pin_condition(lcs_io *io, unsigned port, unsigned condition, const uint64_t *pins)
{
    if (!check_port(io, __func__, port) || !check_conditions(io, __func__, condition))
        return;
    if (!condition || condition & (condition - 1)) {
        lcs_io_mistake(io, "%s() takes one flag, 1 << n, not 0x%X", __func__, condition);
        return;
    }
    const lcs_chip *chip = io->chip;
    for (unsigned i = chip->first_banks[port]; i < chip->first_banks[port + 1]; i++) {
        lcs_conditions *conditions = &io->conditions[i];
        conditions->per_pin |= condition;
        update(io, &conditions->pins[__builtin_ctz(condition)], bank_bits(&chip->banks[i], pins));
    }
}
