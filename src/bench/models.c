/* Wires the models to the board, and keeps the sensitivity lists that models.h explains. */
#include "bench/models.h"

#include <string.h>

static void wire_input(lcs_models *models, unsigned chip, unsigned bit)
{
    const lcs_source *source = &models->board->chips[chip].inputs[bit];
    lcs_model *model = &models->each[chip];
    if (source->kind == LCS_SOURCE_CONSTANT) {
        model->fixed |= (uint64_t)source->level << bit;
    } else if (source->kind == LCS_SOURCE_CHIP) {
        model->chained |= (uint64_t)1 << bit;
        models->each[source->chip].feeds |= (lcs_chip_set)1 << chip;
    } else {
        const lcs_board_pin *pin = &models->board->pins[source->bit];
        model->wired |= (uint64_t)1 << bit;
        if (source->bit >= 16 && pin->kind == LCS_PIN_STRAP)
            model->fixed |= (uint64_t)pin->idle << bit;
        else if (source->bit >= 16)
            model->upper_pins |= 1u << source->bit;
        for (uint64_t value = 0; value < 256; value++)
            model->from_pins[source->bit / 8][value] |= (value >> source->bit % 8 & 1) << bit;
    }
}

void lcs_models_init(lcs_models *models, const lcs_board *board)
{
    const lcs_chip *part = board->type->chip;
    *models = (lcs_models){.board = board,
                           .chip = part,
                           .step = part->model->step,
                           .each = g_new0(lcs_model, board->chip_count),
                           .has_one_chip = board->chip_count == 1,
                           .hits = g_new0(uint32_t, part->first_bins[part->cover_point_count])};
    for (unsigned chip = 0; chip < board->chip_count; chip++) {
        lcs_model *model = &models->each[chip];
        model->state = g_malloc0(part->model->model_size);
        model->io.board = board;
        model->io.chip = part;
        model->io.hits = models->hits;
        for (unsigned bit = 0; bit < part->input_bits; bit++)
            wire_input(models, chip, bit);
    }
}

void lcs_models_clear(lcs_models *models)
{
    for (unsigned chip = 0; models->each && chip < models->board->chip_count; chip++)
        g_free(models->each[chip].state);
    g_free(models->each);
    g_free(models->hits);
}

void lcs_models_copy(lcs_models *copy, const lcs_models *models)
{
    const unsigned count = models->board->chip_count;
    const size_t size = models->chip->model->model_size;
    lcs_model *each = copy->each ? copy->each : g_new0(lcs_model, count);
    *copy = *models;
    copy->each = each;
    copy->hits = NULL;
    for (unsigned chip = 0; chip < count; chip++) {
        void *state = each[chip].state ? each[chip].state : g_malloc0(size);
        each[chip] = models->each[chip];
        each[chip].state = size ? memcpy(state, models->each[chip].state, size) : NULL;
        each[chip].io.hits = NULL;
    }
}

/* Brings one direction's sensitivity lists up to date for some of a chip's inputs. `first_edge` is
 * where that direction starts in an lcs_edge_set. A pin may reach several inputs of the chip, and
 * counts while any of them is not ignored. */
static void update_lists(lcs_models *models, unsigned chip, uint64_t inputs, uint64_t ignored,
                         unsigned first_edge)
{
    const lcs_model *model = &models->each[chip];
    const lcs_chip_set self = (lcs_chip_set)1 << chip;
    for (inputs &= model->wired; inputs; inputs &= inputs - 1) {
        const unsigned pin = models->board->chips[chip].inputs[__builtin_ctzll(inputs)].bit;
        const bool sensitive = model->from_pins[pin / 8][1 << pin % 8] & ~ignored;
        lcs_chip_set *list = &models->sensitive[first_edge + pin];
        *list = sensitive ? *list | self : *list & ~self;
        const lcs_edge_set edge = (lcs_edge_set)1 << (first_edge + pin);
        models->heeded = *list ? models->heeded | edge : models->heeded & ~edge;
    }
}

static void update_sensitivity(lcs_models *models, unsigned chip)
{
    lcs_model *model = &models->each[chip];
    lcs_io *io = &model->io;
    update_lists(models, chip, io->ignored_falls ^ model->ignored_falls, io->ignored_falls, 0);
    update_lists(models, chip, io->ignored_rises ^ model->ignored_rises, io->ignored_rises,
                 LCS_MAX_BOARD_PINS);
    model->ignored_falls = io->ignored_falls;
    model->ignored_rises = io->ignored_rises;
    io->dirty &= ~(unsigned)LCS_DIRTY_SENSITIVITY;
}

/* After a call to a model: whether it has anything for the bench or for other chips. */
static inline bool is_dirty(lcs_models *models, unsigned chip)
{
    const lcs_io *io = &models->each[chip].io;
    if (G_UNLIKELY(io->dirty & LCS_DIRTY_SENSITIVITY))
        update_sensitivity(models, chip);
    return io->dirty;
}

/* Gives a chip what the others have passed on. True if that makes it dirty. */
static bool take_chained_inputs(lcs_models *models, unsigned chip)
{
    lcs_model *model = &models->each[chip];
    uint64_t values = 0, undefined = 0;
    for (uint64_t rest = model->chained; rest; rest &= rest - 1) {
        const unsigned bit = lcs_lowest_bit(rest);
        const lcs_source *source = &models->board->chips[chip].inputs[bit];
        const lcs_model *from = &models->each[source->chip];
        const int enable = models->chip->enable_bits[source->bit];
        const bool driven = enable < 0 || from->passed_outputs >> enable & 1;
        values |= (driven ? from->passed_outputs >> source->bit & 1 : source->level) << bit;
        undefined |= (uint64_t)((driven && from->passed_undefined >> source->bit & 1) ||
                                (enable >= 0 && from->passed_undefined >> enable & 1))
                     << bit;
    }

    const uint64_t before = lcs_model_inputs(model, models->pins);
    const uint64_t undefined_before = model->io.undefined_inputs;
    model->fixed = (model->fixed & ~model->chained) | values;
    lcs_model_read_pins(model, models->pins);
    model->io.undefined_inputs = undefined;
    if (model->io.inputs == before && undefined == undefined_before)
        return false;
    models->step(model->state, &model->io, before, model->io.inputs);
    return is_dirty(models, chip);
}

/* Carries the changed outputs of dirty chips along the cascade, in rounds, until none changes. */
static void propagate(lcs_models *models, lcs_chip_set dirty)
{
    for (unsigned round = 0; dirty; round++) {
        models->dirty |= dirty;
        if (round > 2 * models->board->chip_count) {
            lcs_io_mistake(&models->each[__builtin_ctzll(dirty)].io,
                           "its outputs and those of the chips chained to it do not settle");
            return;
        }

        lcs_chip_set fed = 0;
        for (; dirty; dirty &= dirty - 1) {
            lcs_model *model = &models->each[__builtin_ctzll(dirty)];
            if (model->io.outputs != model->passed_outputs ||
                model->io.undefined_outputs != model->passed_undefined)
                fed |= model->feeds;
            model->passed_outputs = model->io.outputs;
            model->passed_undefined = model->io.undefined_outputs;
        }
        for (; fed; fed &= fed - 1)
            if (take_chained_inputs(models, (unsigned)__builtin_ctzll(fed)))
                dirty |= fed & -fed;
    }
}

void lcs_models_pass_on(lcs_models *models, unsigned chip)
{
    if (is_dirty(models, chip))
        propagate(models, (lcs_chip_set)1 << chip);
}

/* Every chip takes an edge before any sees what the edge did to its neighbour. */
void lcs_models_step_several(lcs_models *models, lcs_chip_set chips, lcs_pins before)
{
    lcs_chip_set dirty = 0;
    for (; chips; chips &= chips - 1) {
        const unsigned chip = (unsigned)__builtin_ctzll(chips);
        lcs_model_step(models, &models->each[chip], before);
        if (is_dirty(models, chip))
            dirty |= chips & -chips;
    }
    if (dirty)
        propagate(models, dirty);
}

void lcs_models_power_on(lcs_models *models, lcs_pins pins)
{
    const unsigned count = models->board->chip_count;
    models->pins = pins;
    for (unsigned chip = 0; chip < count; chip++) {
        lcs_model *model = &models->each[chip];
        lcs_model_read_pins(model, pins);
        model->io.undefined_inputs = model->chained;
        model->passed_undefined = UINT64_MAX;
        models->chip->model->power_on(model->state, &model->io);
        model->io.dirty |= LCS_DIRTY_LEVELS;
        /* As though every edge's list were out of date. */
        model->ignored_rises = ~model->io.ignored_rises;
        model->ignored_falls = ~model->io.ignored_falls;
        update_sensitivity(models, chip);
    }
    propagate(models, (lcs_chip_set)lcs_low_bits(count));
    lcs_models_advance(models, 0);
}

static void pass_cycles(lcs_models *models, unsigned oscillator, uint64_t cycles)
{
    lcs_chip_set dirty = 0;
    for (unsigned chip = 0; chip < models->board->chip_count; chip++) {
        lcs_model *model = &models->each[chip];
        models->chip->model->advance(model->state, &model->io, oscillator, cycles);
        dirty |= (lcs_chip_set)is_dirty(models, chip) << chip;
    }
    models->cycles[oscillator] += cycles;
    if (dirty)
        propagate(models, dirty);
}

void lcs_models_advance(lcs_models *models, lcs_time time)
{
    models->next_rise = UINT64_MAX;
    for (unsigned i = 0; i < models->chip->oscillator_count; i++) {
        const lcs_time half = models->board->half_periods[i];
        if (!half)
            continue;
        /* Rises come after an odd number of half periods, and falls after an even one. */
        const unsigned lag = models->board->counts_falls;
        const uint64_t cycles = (time / half + 1 - lag) / 2;
        if (cycles != models->cycles[i])
            pass_cycles(models, i, cycles - models->cycles[i]);
        models->next_rise = MIN(models->next_rise, (2 * cycles + 1 + lag) * half);
    }
}

static inline lcs_time next_change_by(lcs_models *models, unsigned chip, unsigned oscillator,
                                      lcs_time half)
{
    lcs_model *model = &models->each[chip];
    uint64_t cycles = models->chip->model->cycles_to_change(model->state, oscillator);
    if (G_UNLIKELY(!cycles)) {
        lcs_io_mistake(&model->io, "cycles_to_change() gives 0, but must give at least 1");
        models->dirty |= (lcs_chip_set)1 << chip;
        return UINT64_MAX;
    }
    lcs_time end = 0;
    if (__builtin_add_overflow(cycles, models->cycles[oscillator], &cycles) ||
        __builtin_mul_overflow(cycles, 2 * half, &end))
        return UINT64_MAX;
    return models->board->counts_falls ? end : end - half;
}

lcs_time lcs_models_next_change(lcs_models *models)
{
    lcs_time soonest = UINT64_MAX;
    for (unsigned i = 0; i < models->chip->oscillator_count; i++) {
        const lcs_time half = models->board->half_periods[i];
        for (unsigned chip = 0; half && chip < models->board->chip_count; chip++) {
            const lcs_time time = next_change_by(models, chip, i, half);
            soonest = MIN(soonest, time);
        }
    }
    return soonest;
}
