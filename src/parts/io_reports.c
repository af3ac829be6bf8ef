/* The calls with which a model tells of the host's traffic and of its own state. */
#include <stdarg.h>
#include <stdio.h>

#include "parts/io.h"

#define FORMAT_INTO(buffer, format)                             \
    do {                                                        \
        va_list arguments;                                      \
        va_start(arguments, format);                            \
        vsnprintf((buffer), sizeof(buffer), format, arguments); \
        va_end(arguments);                                      \
    } while (0)

void lcs_io_mistake(lcs_io *io, const char *format, ...)
{
    if (!*io->mistake)
        FORMAT_INTO(io->mistake, format);
    io->dirty |= LCS_DIRTY_MISTAKE;
}

void lcs_io_log(lcs_io *io, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lcs_note_take(&io->notes[io->open_note], format, arguments);
    va_end(arguments);
    io->dirty |= LCS_DIRTY_TRANSACTION;
}

/* A rule that is not listed could be neither allowed nor denied. The listed one counts, so a chip
 * may give a common rule's id a severity of its own. */
static const lcs_rule *find_listed(const lcs_io *io, const lcs_rule *rule)
{
    const lcs_rule *const *listed = io->chip ? io->chip->rules : io->board->type->rules;
    while (*listed && !(rule && g_strcmp0((*listed)->id, rule->id) == 0))
        listed++;
    return *listed;
}

void lcs_io_report(lcs_io *io, const lcs_rule *rule, const char *format, ...)
{
    const lcs_rule *listed = find_listed(io, rule);
    if (!listed) {
        lcs_io_mistake(io, "it reports %s, which is not in its .rules",
                       rule && rule->id ? rule->id : "a rule");
        return;
    }
    if (io->violation_count < LCS_MAX_VIOLATIONS)
        io->violation_count++;
    lcs_violation *violation = &io->violations[io->violation_count - 1];
    violation->rule = listed;
    FORMAT_INTO(violation->message, format);
    io->dirty |= LCS_DIRTY_VIOLATIONS;
}

__attribute__((noinline)) static void refuse_cover(lcs_io *io, unsigned point, unsigned bin)
{
    const lcs_chip *chip = io->chip;
    if (!chip || point >= chip->cover_point_count)
        lcs_io_mistake(io, "lcs_io_cover() names point %u, which is not in .cover_points", point);
    else
        lcs_io_mistake(io, "cover point '%s' has no bin %u", chip->cover_points[point].name, bin);
}

__attribute__((always_inline)) inline void lcs_io_cover(lcs_io *io, unsigned point, unsigned bin)
{
    const lcs_chip *chip = io->chip;
    if (G_UNLIKELY(!chip || point >= chip->cover_point_count ||
                   bin >= chip->first_bins[(size_t)point + 1] - chip->first_bins[point]))
        refuse_cover(io, point, bin);
    else if (io->hits)
        io->hits[(size_t)chip->first_bins[point] + bin]++;
}

void lcs_io_carried_out(lcs_io *io, lcs_traffic traffic)
{
    if ((unsigned)traffic >= LCS_TRAFFIC_KINDS) {
        lcs_io_mistake(io, "lcs_io_carried_out() is given %d, which is no lcs_traffic", traffic);
        return;
    }
    io->traffic = traffic;
    io->dirty |= LCS_DIRTY_TRAFFIC;
}

const lcs_command_row *lcs_io_decode_command(lcs_io *io, const lcs_command_row *table,
                                             unsigned code)
{
    const lcs_command_row *row = table;
    while (row->name && (code & row->mask) != row->code)
        row++;
    lcs_io_log(io, "command 0x%02X: %s", code, row->name ? row->name : "undefined");
    if (row->name)
        return row;
    g_autofree char *part = g_ascii_strup(io->board->type->chip->name, -1);
    lcs_io_report(io, &lcs_rule_undefined_command, "the %s has no command 0x%02X", part, code);
    return NULL;
}

void lcs_unset_cell(lcs_unset *unset, const char *format, ...)
{
    if (!unset->cells++)
        FORMAT_INTO(unset->first_cell, format);
}

void lcs_unset_setting(lcs_unset *unset, const char *setting)
{
    unset->setting = setting;
}

bool lcs_unset_is_on_glass(const lcs_unset *unset, unsigned port, unsigned pin)
{
    lcs_tap tap;
    return lcs_board_find_tap(unset->board, 0, port, pin, &tap) &&
           unset->board->chips[0].on_glass[tap.bank] >> tap.pin & 1;
}

void lcs_dump_register(lcs_dump *dump, const char *name, unsigned value)
{
    g_array_append_vals(dump->registers, &(lcs_register){name, value}, 1);
}

void lcs_dump_ram(lcs_dump *dump, const void *cells, size_t count)
{
    g_byte_array_append(dump->ram, cells, (unsigned)count);
}

lcs_dump *lcs_dump_new(const lcs_chip *chip, const void *model)
{
    lcs_dump *dump = g_new(lcs_dump, 1);
    *dump = (lcs_dump){g_array_new(FALSE, FALSE, sizeof(lcs_register)), g_byte_array_new()};
    if (chip->model->dump)
        chip->model->dump(model, dump);
    return dump;
}

void lcs_dump_free(lcs_dump *dump)
{
    if (!dump)
        return;
    g_array_unref(dump->registers);
    g_byte_array_unref(dump->ram);
    g_free(dump);
}
