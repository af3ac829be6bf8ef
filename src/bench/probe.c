/* What a scenario can ask of the board: outputs, LCD pins and settings. */
#include "bench/bench.h"

#include <string.h>

#include "parts/rulings.h"

typedef struct {
    unsigned chip;
    uint64_t bits;
} output_bits;

/* "erb" from "column[1].erb", if that is this chip's name; a lone chip needs no name. */
static const char *own_part(const lcs_board *board, unsigned chip, const char *name)
{
    const char *prefix = board->chips[chip].name;
    const size_t length = strlen(prefix);
    if (strncmp(name, prefix, length) == 0 && name[length] == '.')
        return name + length + 1;
    return board->chip_count == 1 ? name : NULL;
}

static output_bits find_output(lcs_bench *bench, const char *name)
{
    const lcs_board *board = bench->board;
    const lcs_port *ports = board->type->chip->outputs;
    for (const lcs_read_back *read_back = board->read_backs;
         read_back < board->read_backs + board->read_back_count; read_back++)
        if (strcmp(read_back->name, name) == 0)
            return (output_bits){read_back->chip, read_back->outputs};
    for (unsigned chip = 0; chip < board->chip_count; chip++) {
        const char *port = own_part(board, chip, name);
        const uint64_t bits = port ? lcs_port_mask(ports, port) : 0;
        if (bits)
            return (output_bits){chip, bits};
    }

    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    for (unsigned i = 0; i < board->read_back_count; i++)
        g_ptr_array_add(names, g_strdup(board->read_backs[i].name));
    for (unsigned chip = 0; chip < board->chip_count; chip++)
        for (const lcs_port *port = ports; port->name; port++)
            g_ptr_array_add(names, g_strdup(lcs_board_qualify(board, chip, port->name).text));
    lcs_bench_refuse_name(bench, "output", name, names);
}

static int value_of(const lcs_bench *bench, lcs_logic outputs, uint64_t bits)
{
    const unsigned lowest = (unsigned)__builtin_ctzll(bits);
    const int enable = bench->models.chip->enable_bits[lowest];
    const uint64_t enables = enable < 0 ? 0 : bits >> lowest << enable;
    if (outputs.unknown & enables)
        return LCS_UNKNOWN;
    if (enables & ~outputs.logic)
        return LCS_FLOATING;
    return outputs.unknown & bits ? LCS_UNKNOWN : (int)((outputs.logic & bits) >> lowest);
}

int lcs_bench_read(lcs_bench *bench, unsigned chip, uint64_t bits)
{
    lcs_host_sync(bench);
    const lcs_levels *actual = &bench->scoreboard->banks[chip][LCS_LOGIC_BANK].actual;
    const uint64_t undefined = bench->models.each[chip].io.undefined_outputs;
    return value_of(bench,
                    (lcs_logic){(uint64_t)actual->plane[0], (uint64_t)actual->unknown | undefined},
                    bits);
}

int lcs_read(lcs_bench *bench, const char *output)
{
    const output_bits found = find_output(bench, output);
    if (found.bits >> lcs_lowest_bit(found.bits) > INT32_MAX)
        lcs_misuse(bench, "'%s' is too wide for lcs_read(); read it bit by bit: %s[0]", output,
                   output);
    const lcs_io *ahead = lcs_scout_ahead(bench, found.chip);
    return ahead
               ? value_of(bench, (lcs_logic){ahead->outputs, ahead->undefined_outputs}, found.bits)
               : lcs_bench_read(bench, found.chip, found.bits);
}

const lcs_limit_row *lcs_bench_output_delay(const lcs_bench *bench, unsigned chip, unsigned bit,
                                            lcs_time *since)
{
    const lcs_limit_row *last = NULL;
    const lcs_model *model = &bench->models.each[chip];
    const int bits[] = {(int)bit, bench->models.chip->enable_bits[bit]};
    for (size_t i = 0; i < G_N_ELEMENTS(bits) && bits[i] >= 0; i++) {
        const lcs_pulses *pulses =
            lcs_pulses_of(&bench->loop.chips[chip].pulses, (unsigned)bits[i]);
        const lcs_pins before = pulses->pins_before, after = pulses->pins_after;
        const lcs_cause cause = lcs_model_cause(model, before, after);
        const lcs_limit_row *delay =
            lcs_limits_delay(bench->limits, (uint64_t)1 << bits[i], 0, &cause);
        if (delay && before != after &&
            (!last || pulses->last_change + delay->figure > *since + last->figure)) {
            last = delay;
            *since = pulses->last_change;
        }
    }
    return last;
}

static const lcs_pulses *find_pulses(lcs_bench *bench, const char *name)
{
    const output_bits found = find_output(bench, name);
    if (found.bits & (found.bits - 1))
        lcs_misuse(bench, "'%s' has several bits; name one of them", name);
    lcs_host_sync(bench);
    return lcs_pulses_of(&bench->loop.chips[found.chip].pulses, lcs_lowest_bit(found.bits));
}

uint64_t lcs_rises(lcs_bench *bench, const char *output)
{
    return find_pulses(bench, output)->rises;
}

lcs_time lcs_period(lcs_bench *bench, const char *output)
{
    return find_pulses(bench, output)->period;
}

lcs_time lcs_high_time(lcs_bench *bench, const char *output)
{
    return find_pulses(bench, output)->high_time;
}

static GHashTable *list_lcd_pins(const lcs_board *board)
{
    const lcs_chip *part = board->type->chip;
    GHashTable *pins = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (unsigned chip = 0; chip < board->chip_count; chip++) {
        for (unsigned bank = 0; bank < part->bank_count; bank++) {
            for (unsigned pin = 0; pin < part->banks[bank].pins; pin++) {
                const lcs_tap tap = {(uint8_t)chip, (uint8_t)bank, (uint8_t)pin};
                g_hash_table_insert(pins, g_strdup(lcs_board_tap_name(board, tap).text),
                                    g_memdup2(&tap, sizeof tap));
            }
        }
    }
    return pins;
}

const lcs_tap *lcs_bench_find_lcd_pin(lcs_bench *bench, const char *name)
{
    if (!bench->lcd_pins)
        bench->lcd_pins = list_lcd_pins(bench->board);
    return g_hash_table_lookup(
        bench->lcd_pins, bench->board->chip_count == 1 ? own_part(bench->board, 0, name) : name);
}

static lcs_levels probe(lcs_bench *bench, const char *name, lcs_tap *tap)
{
    const lcs_tap *found = lcs_bench_find_lcd_pin(bench, name);
    if (!found) {
        GPtrArray *names = g_ptr_array_new();
        GHashTableIter pins;
        g_hash_table_iter_init(&pins, bench->lcd_pins);
        for (void *known = NULL; g_hash_table_iter_next(&pins, &known, NULL);)
            g_ptr_array_add(names, known);
        lcs_bench_refuse_name(bench, "LCD pin", name, names);
    }
    *tap = *found;
    lcs_host_sync(bench);
    return lcs_scoreboard_shown(bench->scoreboard, tap->chip, tap->bank);
}

const char *lcs_level(lcs_bench *bench, const char *pin)
{
    lcs_tap tap;
    const lcs_levels levels = probe(bench, pin, &tap);
    return lcs_level_name(bench->board->type->chip, &levels, tap.pin);
}

double lcs_volts(lcs_bench *bench, const char *pin)
{
    lcs_tap tap;
    const lcs_levels levels = probe(bench, pin, &tap);
    if (levels.unknown >> tap.pin & 1)
        return __builtin_nan("");
    return bench->loop.supply
        .volts[bench->board->chips[tap.chip].ladder][lcs_level_code(&levels, tap.pin)];
}

const char *lcs_setting(lcs_bench *bench, const char *key)
{
    if (lcs_board_setting_type(bench->board->type, key))
        return lcs_board_setting(bench->board, key);
    GPtrArray *keys = g_ptr_array_new();
    for (const lcs_setting_type *setting = bench->board->type->settings; setting->key; setting++)
        g_ptr_array_add(keys, (void *)setting->key);
    lcs_bench_refuse_name(bench, "setting", key, keys);
}

double lcs_setting_number(lcs_bench *bench, const char *key)
{
    return g_ascii_strtod(lcs_setting(bench, key), NULL);
}

bool lcs_setting_is(lcs_bench *bench, const char *key, const char *value)
{
    return strcmp(lcs_setting(bench, key), value) == 0;
}

bool lcs_ruling_is_skipped(lcs_bench *bench, const char *id)
{
    char **ids = g_new0(char *, 1);
    lcs_append_ruling_ids(&ids, bench->board->type->chip);
    const bool documented = g_strv_contains((const char **)ids, id);
    g_strfreev(ids);
    if (!documented)
        lcs_misuse(bench, "chip %s has no ruling '%s'", bench->board->type->chip->name, id);
    return bench->options.skipped_rulings && g_strv_contains(bench->options.skipped_rulings, id);
}

bool lcs_has_setting(const lcs_bench *bench, const char *key)
{
    return lcs_board_setting_type(bench->board->type, key) != NULL;
}

uint32_t lcs_strap(lcs_bench *bench, const char *name)
{
    const lcs_pins pins = lcs_board_find_pins(bench->board, name);
    if (!pins)
        lcs_misuse(bench, "board %s has no pin '%s'", bench->board->type->name, name);
    return lcs_driven(bench, pins);
}
