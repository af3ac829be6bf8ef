#include "bench/models.h"

static void wire_input(lcs_models *models, unsigned chip, unsigned bit)
{
    const lcs_source *source = &models->board->chips[chip].inputs[bit];
    lcs_model *model = &models->each[chip];
    if (source->kind == LCS_SOURCE_CONSTANT) {
        model->fixed |= (uint32_t)source->level << bit;
    } else if (source->kind == LCS_SOURCE_CHIP) {
        models->each[source->chip].feeds |= (lcs_chip_set)1 << chip;
    } else if (source->kind == LCS_SOURCE_PIN) {
        model->wired |= 1u << bit;
        for (unsigned value = 0; value < 256; value++)
            model->from_pins[source->bit / 8][value] |= (value >> source->bit % 8 & 1) << bit;
    }
}

void lcs_models_init(lcs_models *models, const lcs_board *board)
{
    *models = (lcs_models){
        .board = board, .chip = board->type->chip, .each = g_new0(lcs_model, board->chip_count)};
    for (unsigned bit = 0; bit < G_N_ELEMENTS(models->enable_bits); bit++)
        models->enable_bits[bit] = lcs_enable_bit(models->chip->outputs, bit);
    for (unsigned chip = 0; chip < board->chip_count; chip++) {
        models->each[chip].state = g_malloc0(models->chip->model_size);
        models->each[chip].io.notes.hits = models->hits;
        for (unsigned bit = 0; bit < G_N_ELEMENTS(board->chips[chip].inputs); bit++) {
            wire_input(models, chip, bit);
            models->each[chip].chained |=
                (uint32_t)(board->chips[chip].inputs[bit].kind == LCS_SOURCE_CHIP) << bit;
        }
    }
}

void lcs_models_clear(lcs_models *models)
{
    for (unsigned chip = 0; models->each && chip < models->board->chip_count; chip++)
        g_free(models->each[chip].state);
    g_free(models->each);
}

static bool has_news(const lcs_model *model)
{
    return model->io.notes.news | (model->io.logic ^ model->told_logic) |
           (model->io.logic_unknown ^ model->told_unknown);
}

static lcs_edge_set ignored_edges(const lcs_model *model)
{
    return lcs_edges_of(model->io.ignored_rises, model->io.ignored_falls);
}

/* Brings `hearers` up to date for these edges of a chip's inputs. A pin may reach several inputs.
 */
static void tune_in(lcs_models *models, unsigned chip, lcs_edge_set edges)
{
    lcs_model *model = &models->each[chip];
    const lcs_chip_set self = (lcs_chip_set)1 << chip;
    model->ignored = ignored_edges(model);
    for (edges &= lcs_edges_of(model->wired, model->wired); edges; edges &= edges - 1) {
        const unsigned edge = (unsigned)__builtin_ctzll(edges), direction = edge & 32;
        const unsigned pin = models->board->chips[chip].inputs[edge % 32].bit;
        const bool hears = model->from_pins[pin / 8][1 << pin % 8] & ~(model->ignored >> direction);
        lcs_chip_set *hearers = &models->hearers[direction + pin];
        *hearers = hears ? *hearers | self : *hearers & ~self;
        models->heard |= (lcs_edge_set)hears << (direction + pin);
    }
}

static inline bool step_model(lcs_models *models, unsigned chip, uint32_t before)
{
    lcs_model *model = &models->each[chip];
    models->chip->step(model->state, &model->io, before);
    if (G_UNLIKELY(ignored_edges(model) != model->ignored))
        tune_in(models, chip, ignored_edges(model) ^ model->ignored);
    return has_news(model);
}

/* Gives a chip what the others last told. True if it then has news of its own. */
static bool listen(lcs_models *models, unsigned chip)
{
    lcs_model *model = &models->each[chip];
    uint32_t values = 0, unknown = 0;
    for (uint32_t rest = model->chained; rest; rest &= rest - 1) {
        const unsigned bit = lcs_lowest_bit(rest);
        const lcs_source *source = &models->board->chips[chip].inputs[bit];
        const lcs_model *from = &models->each[source->chip];
        const int enable = models->enable_bits[source->bit];
        const bool driven = enable < 0 || from->told_logic >> enable & 1;
        values |= (driven ? from->told_logic >> source->bit & 1 : source->level) << bit;
        unknown |= (uint32_t)((driven && from->told_unknown >> source->bit & 1) ||
                              (enable >= 0 && from->told_unknown >> enable & 1))
                   << bit;
    }

    const uint32_t before = lcs_model_inputs(model, models->pins);
    const uint32_t unknown_before = model->io.inputs_unknown;
    model->fixed = (model->fixed & ~model->chained) | values;
    model->io.inputs = lcs_model_inputs(model, models->pins);
    model->io.inputs_unknown = unknown;
    return (model->io.inputs != before || unknown != unknown_before) &&
           step_model(models, chip, before);
}

/* Carries changed logic outputs along the cascade. */
static void propagate(lcs_models *models, lcs_chip_set changed)
{
    for (unsigned round = 0; changed; round++) {
        if (round > 2 * models->board->chip_count)
            g_error("board %s: the cascade does not settle", models->board->type->name);
        models->with_news |= changed;

        lcs_chip_set listeners = 0;
        for (; changed; changed &= changed - 1) {
            lcs_model *model = &models->each[__builtin_ctzll(changed)];
            if (model->io.logic != model->told_logic ||
                model->io.logic_unknown != model->told_unknown)
                listeners |= model->feeds;
            model->told_logic = model->io.logic;
            model->told_unknown = model->io.logic_unknown;
        }
        for (; listeners; listeners &= listeners - 1) {
            if (listen(models, (unsigned)__builtin_ctzll(listeners)))
                changed |= listeners & -listeners;
        }
    }
}

/* Every chip takes an edge before any hears what the edge did to its neighbour. */
void lcs_models_tell(lcs_models *models, lcs_edge_set edges, lcs_pins before)
{
    lcs_chip_set hearers = 0, with_news = 0;
    for (; edges; edges &= edges - 1)
        hearers |= models->hearers[__builtin_ctzll(edges)];
    for (; hearers; hearers &= hearers - 1) {
        const unsigned chip = (unsigned)__builtin_ctzll(hearers);
        lcs_model *model = &models->each[chip];
        model->io.inputs = lcs_model_inputs(model, models->pins);
        if (step_model(models, chip, lcs_model_inputs(model, before)))
            with_news |= hearers & -hearers;
    }
    if (with_news)
        propagate(models, with_news);
}

void lcs_models_power_on(lcs_models *models, lcs_pins pins)
{
    const unsigned count = models->board->chip_count;
    models->pins = pins;
    for (lcs_model *model = models->each; model < models->each + count; model++) {
        model->io.inputs = lcs_model_inputs(model, pins);
        model->io.inputs_unknown = model->chained;
        model->told_unknown = UINT32_MAX;
        models->chip->power_on(model->state, &model->io);
        model->io.notes.news |= LCS_NEWS_LEVELS;
        tune_in(models, (unsigned)(model - models->each), UINT64_MAX);
    }
    propagate(models, (lcs_chip_set)lcs_low_bits(count));
}

void lcs_models_advance(lcs_models *models, lcs_time time)
{
    const uint64_t cycles = (time / models->board->half_period + 1) / 2;
    if (cycles == models->cycles)
        return;

    lcs_chip_set with_news = 0;
    for (unsigned chip = 0; chip < models->board->chip_count; chip++) {
        lcs_model *model = &models->each[chip];
        models->chip->advance(model->state, &model->io, cycles - models->cycles);
        with_news |= (lcs_chip_set)has_news(model) << chip;
    }
    models->cycles = cycles;
    propagate(models, with_news);
}

lcs_time lcs_models_next_change(const lcs_models *models)
{
    const lcs_time half = models->board->half_period;
    uint64_t cycles = UINT64_MAX;
    for (unsigned chip = 0; half && chip < models->board->chip_count; chip++) {
        const uint64_t own = models->chip->cycles_to_change(models->each[chip].state);
        cycles = MIN(cycles, own);
    }

    lcs_time end = 0;
    if (__builtin_add_overflow(cycles, models->cycles, &cycles) ||
        __builtin_mul_overflow(cycles, 2 * half, &end))
        return UINT64_MAX;
    return half ? end - half : UINT64_MAX;
}
