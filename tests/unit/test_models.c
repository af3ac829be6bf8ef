/* What the bench relies on in every reference model, under random pin changes. */
#include "model_survey.h"

enum { EPISODES = 160, MOVES = 1000, CHOICES = 256 };

/* Each episode draws its own weights for the pins, so that some hold the straps or the chip select
 * still for long enough to get deep into a frame. */
typedef struct {
    const survey *known;
    uint64_t random;
    uint64_t choices[CHOICES]; /* each is one input bit */
} walk;

static uint64_t below(walk *w, uint64_t limit)
{
    return lcs_next_random(&w->random) % limit;
}

static uint64_t all_bits(const lcs_port *ports)
{
    unsigned width = 0;
    for (; ports->name; ports++)
        width += ports->width;
    return (uint64_t)lcs_low_bits(width);
}

/* Starts from a state that a scenario reached, or now and then from power-on with any pins. It
 * mostly moves the pins that this scenario moved, and seldom some others. */
static rig begin_episode(walk *w)
{
    const lcs_chip *chip = w->known->chip;
    const GPtrArray *samples = w->known->samples;
    assert_int_not_equal(samples->len, 0);
    assert_true(chip->model->model_size <= sizeof((rig){0}.model));
    const scenario_sample *sample = samples->pdata[below(w, samples->len)];
    const uint64_t pins = all_bits(chip->inputs) & ~lcs_port_mask(chip->inputs, "por_n");
    const uint64_t seldom = pins & lcs_next_random(&w->random);
    const unsigned one_in = 2U << below(w, 7);

    for (unsigned i = 0; i < CHOICES; i++) {
        const uint64_t from =
            seldom && below(w, one_in) == 0 ? seldom : sample->edges[below(w, EDGES_KEPT)];
        do
            w->choices[i] = from & UINT64_C(1) << below(w, 64);
        while (!w->choices[i]);
    }
    return below(w, 4) ? sample->states[below(w, STATES_KEPT)]
                       : rig_power_on_board(sample->board, pins & lcs_next_random(&w->random));
}

static void move(walk *w, rig *r)
{
    if (r->chip->oscillator_count && below(w, 16) == 0)
        rig_advance(r, below(w, r->chip->oscillator_count), 1 + below(w, 1U << below(w, 21)));
    else
        rig_step(r, r->io.inputs ^ w->choices[below(w, CHOICES)]);
}

static bool same_levels(const lcs_io *a, const lcs_io *b)
{
    for (unsigned bank = 0; bank < a->chip->bank_count; bank++) {
        const lcs_conditions *x = &a->conditions[bank], *y = &b->conditions[bank];
        if (x->chip_wide != y->chip_wide || x->per_pin != y->per_pin ||
            memcmp(x->pins, y->pins, sizeof x->pins) != 0)
            return false;
    }
    return memcmp(a->levels, b->levels, sizeof a->levels) == 0;
}

static bool same_outputs(const rig *a, const rig *b)
{
    return a->io.outputs == b->io.outputs && same_levels(&a->io, &b->io);
}

static rig advanced(const rig *from, unsigned oscillator, uint64_t cycles)
{
    rig r = *from;
    if (cycles)
        rig_advance(&r, oscillator, cycles);
    return r;
}

static void assert_same_chip(const rig *a, const rig *b)
{
    assert_true(same_outputs(a, b));
    assert_int_equal(memcmp(a->model, b->model, a->chip->model->model_size), 0);
}

/* Checks a property every `stride` moves. */
static void for_random_states(const survey *known, unsigned stride, void (*check)(walk *, rig *))
{
    walk w = {.known = known, .random = 1};
    for (unsigned episode = 0; episode < EPISODES; episode++) {
        rig r = begin_episode(&w);
        for (unsigned i = 1; i <= MOVES; i++) {
            move(&w, &r);
            if (i % stride == 0)
                check(&w, &r);
        }
    }
}

static void check_advance(walk *w, rig *r)
{
    const unsigned oscillator = below(w, r->chip->oscillator_count);
    uint64_t cycles = 1 + below(w, 1U << below(w, 13));
    rig at_once = advanced(r, oscillator, cycles), singly = *r;
    for (uint64_t i = 0; i < cycles; i++)
        rig_advance(&singly, oscillator, 1);
    assert_same_chip(&at_once, &singly);

    uint64_t total = UINT64_MAX - below(w, 3), part = 1 + below(w, total - 1);
    rig whole = advanced(r, oscillator, total), first = advanced(r, oscillator, part),
        both = advanced(&first, oscillator, total - part);
    assert_same_chip(&whole, &both);
}

static void advancing_in_one_go_equals_advancing_in_parts(void **known)
{
    for_random_states(*known, 500, check_advance);
}

static void check_horizon(walk *w, rig *r)
{
    const unsigned oscillator = below(w, r->chip->oscillator_count);
    uint64_t cycles = r->chip->model->cycles_to_change(r->model, oscillator);
    assert_true(cycles >= 1);

    rig between = advanced(r, oscillator, below(w, cycles)),
        before = advanced(r, oscillator, cycles - 1);
    rig at = advanced(r, oscillator, cycles);
    assert_true(same_outputs(r, &between) && same_outputs(r, &before));
    assert_int_equal(same_outputs(r, &at), cycles == UINT64_MAX);
}

static void outputs_change_exactly_when_foretold(void **known)
{
    for_random_states(*known, 50, check_horizon);
}

static void check_dirty_flag(walk *w, rig *r)
{
    lcs_io before = r->io;
    r->io.dirty = r->io.violation_count = 0;
    move(w, r);
    /* The bench must also look again when other pins are to go uncompared. */
    const size_t size = r->chip->bank_count * sizeof *before.unspecified;
    const bool same =
        same_levels(&before, &r->io) && memcmp(before.unspecified, r->io.unspecified, size) == 0;
    assert_int_equal(!(r->io.dirty & LCS_DIRTY_LEVELS), same);
}

static void levels_are_dirty_exactly_when_they_change(void **known)
{
    for_random_states(*known, 2, check_dirty_flag);
}

static void check_ports(walk *w, rig *r)
{
    assert_int_equal((r->io.outputs | r->io.undefined_outputs) & ~all_bits(r->chip->outputs), 0);
    for (unsigned p = 0; p < r->chip->bank_count; p++) {
        const lcs_levels *levels = &r->io.levels[p];
        unsigned pins = r->chip->banks[p].pins;
        lcs_bits used = levels->plane[0] | levels->plane[1] | levels->plane[2] | levels->unknown;
        assert_true((used & ~lcs_low_bits(pins)) == 0);
        assert_non_null(r->chip->level_names[lcs_level_code(levels, below(w, pins))]);
    }
}

static void outputs_stay_within_their_ports(void **known)
{
    for_random_states(*known, 5, check_ports);
}

/* A hit outside its point's bins is a mistake, which rig_step() looks for. The regression hits
 * every bin, so the count here only shows that the walk gets somewhere. */
static void every_cover_point_is_hit_and_only_within_its_bins(void **known)
{
    const lcs_chip *chip = ((const survey *)*known)->chip;
    memset(cover_hits, 0, sizeof cover_hits);
    for_random_states(*known, MOVES, check_ports);
    for (unsigned p = 0; p < chip->cover_point_count; p++) {
        unsigned hits = 0;
        for (unsigned bin = chip->first_bins[p]; bin < chip->first_bins[p + 1]; bin++)
            hits += cover_hits[bin];
        if (!hits)
            fail_msg("%s: nothing hit \"%s\"", chip->name, chip->cover_points[p].name);
    }
}

/* Two chips take opposite values on a cascade input that both are told is unknown. */
static void check_unknown_inputs(walk *w, rig *r)
{
    uint64_t doubtful = w->known->cascade_inputs & lcs_next_random(&w->random);
    rig a = *r, b = *r;

    a.io.undefined_inputs = b.io.undefined_inputs = doubtful;
    for (unsigned i = 0, end = below(w, 200); i < 400; i++) {
        if (i == end)
            a.io.undefined_inputs = b.io.undefined_inputs = doubtful = 0;
        rig_step(&b, a.io.inputs ^ doubtful);
        move(w, &a);
        rig_step(&b, a.io.inputs ^ doubtful);
        assert_int_equal((a.io.outputs ^ b.io.outputs) & ~a.io.undefined_outputs, 0);
        for (unsigned bank = 0; bank < r->chip->bank_count; bank++) {
            const lcs_levels *levels = &a.io.levels[bank];
            assert_true((lcs_levels_differ(levels, &b.io.levels[bank]) & ~levels->unknown) == 0);
        }
    }
}

static void known_outputs_owe_nothing_to_unknown_inputs(void **known)
{
    for_random_states(*known, 300, check_unknown_inputs);
}

static void check_ignored_edges(walk *w, rig *r)
{
    const uint64_t inputs = r->io.inputs;
    const uint64_t ignored = (~inputs & r->io.ignored_rises) | (inputs & r->io.ignored_falls);
    r->io.dirty = 0;

    rig told = *r;
    rig_step(&told, inputs ^ (ignored & (uint64_t)lcs_next_random(&w->random)));
    told.io.inputs = inputs;
    assert_same_chip(r, &told);
    assert_memory_equal(&r->io, &told.io, sizeof r->io);
}

static void ignored_edges_change_nothing(void **known)
{
    for_random_states(*known, 3, check_ignored_edges);
}

static int test_chip(const lcs_chip *chip)
{
    survey *known = survey_new(chip);
    const struct {
        struct CMUnitTest test;
        bool applies;
    } all[] = {
        {cmocka_unit_test(advancing_in_one_go_equals_advancing_in_parts), chip->oscillator_count},
        {cmocka_unit_test(outputs_change_exactly_when_foretold), chip->oscillator_count},
        {cmocka_unit_test(levels_are_dirty_exactly_when_they_change), true},
        {cmocka_unit_test(outputs_stay_within_their_ports), true},
        {cmocka_unit_test(every_cover_point_is_hit_and_only_within_its_bins), true},
        {cmocka_unit_test(known_outputs_owe_nothing_to_unknown_inputs), known->cascade_inputs},
        {cmocka_unit_test(ignored_edges_change_nothing), known->ignores_edges},
    };

    struct CMUnitTest tests[G_N_ELEMENTS(all)];
    size_t count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++) {
        tests[count] = all[i].test;
        tests[count].initial_state = known;
        count += all[i].applies;
    }
    print_message("%s\n", chip->name);
    const int failures = _cmocka_run_group_tests(chip->name, tests, count, NULL, NULL);
    survey_free(known);
    return failures;
}

int main(void)
{
    int failures = 0, chips = 0;
    for (const lcs_board_type *const *type = lcs_board_types(); *type; type++) {
        if (strcmp((*type)->name, (*type)->chip->name) == 0) {
            failures += test_chip((*type)->chip);
            chips++;
        }
    }
    return failures || !chips;
}
