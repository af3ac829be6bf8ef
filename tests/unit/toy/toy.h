/* A toy chip on a board of two, and a rig that drives it through a simulator backend. */
#ifndef TESTS_TOY_H
#define TESTS_TOY_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "sim/sim.h"

#include <string.h>

#define TOY_FILE(name) TESTS_DIR "/unit/toy/" name
#define WORDS(...) ((char *[]){__VA_ARGS__, NULL})
#define ON(sim, test) \
    ((struct CMUnitTest){#test " on " #sim, test, NULL, NULL, &(lcs_sim){LCS_SIM_##sim}})
#define ON_BOTH(test) ON(ICARUS, test), ON(VERILATOR, test)

enum { POR_N = 1, CLK = 2, D0 = 4, D1 = 8, CHAIN = 16 };
enum { Q = 1, Q_OE = 2, RISES_SHIFT = 2 };

static lcs_level_port toy_level_ports[] = {
    {"a_o", 31, 3, "A", 0, NULL}, {"b_o", 128, 3, "B", 1, NULL}, {0}};

/* These tests run only the RTL. */
static inline void no_power_on(void *model, lcs_io *io)
{
}
static inline void no_step(void *model, lcs_io *io, uint64_t before, uint64_t after)
{
}
static inline void no_advance(void *model, lcs_io *io, unsigned oscillator, uint64_t cycles)
{
}
static inline uint64_t no_change(const void *model, unsigned oscillator)
{
    return LCS_NEVER;
}
static inline void no_supply(const lcs_board *board, lcs_supply *supply, lcs_pins pins,
                             uint64_t outputs)
{
}

/* Gives a descriptor a model that does nothing. The chip lasts until the next call. */
static inline const lcs_chip *rtl_only_chip(lcs_chip_descriptor *descriptor)
{
    static const char *const levels[] = {"VSS", "V1", NULL};
    static lcs_chip chip, *made;
    descriptor->version = LCS_DESCRIPTOR_VERSION;
    descriptor->level_names = levels;
    descriptor->model_size = 1;
    descriptor->power_on = no_power_on;
    descriptor->step = no_step;
    descriptor->advance = no_advance;
    descriptor->cycles_to_change = no_change;
    g_clear_pointer(&made, lcs_chip_free);
    made = lcs_chip_new(descriptor, NULL, NULL);
    chip = *made; /* boards from earlier calls still point here */
    return &chip;
}

static lcs_chip_descriptor toy_descriptor = {
    .name = "toy",
    .inputs = (const lcs_port[]){{"por_n_i", 1}, {"clk_i", 1}, {"d_i", 2}, {"chain_i", 1}, {0}},
    .outputs = (const lcs_port[]){{"q_o", 1}, {"q_oe", 1}, {"rises_o", 4}, {0}},
    .oscillators = (const char *const[]){"osc_i", NULL},
    .level_ports = toy_level_ports,
};

static inline const lcs_chip *toy_chip(void)
{
    return rtl_only_chip(&toy_descriptor);
}

static inline void build_toy_board(lcs_board *board)
{
    lcs_board_add_pin(board, &(lcs_board_pin){.name = "clk"});
    lcs_board_add_pin(board, &(lcs_board_pin){.name = "d0"});
    lcs_board_add_pin(board, &(lcs_board_pin){.name = "d1"});
    lcs_board_add_pin(board, &(lcs_board_pin){.name = "chain"});
    for (int i = 0; i < 2; i++) {
        const unsigned chip = lcs_board_add_chip(board, "column", i, 0);
        lcs_board_connect(board, chip, "clk_i", "clk");
        lcs_board_connect(board, chip, "d_i", "d");
    }
    lcs_board_connect(board, 0, "chain_i", "chain");
    lcs_board_chain(board, 1, "chain_i", 0, "q_o", true);
    lcs_board_set_supply(board, no_supply, 0, 0);
}

static inline lcs_board *toy_board(void)
{
    static const lcs_setting_type settings[] = {{"vdd", "5", "the supply", .max = 5}, {0}};
    static const lcs_board_descriptor descriptor = {
        .name = "toy", .summary = "two toys", .settings = settings, .build = build_toy_board};
    static lcs_board_type type;
    assert_true(lcs_board_type_init(&type, &descriptor, toy_chip(), NULL));
    return lcs_board_new(&type, NULL, NULL);
}

static inline void assert_no_error(const GError *error)
{
    if (error)
        fail_msg("%s", error->message);
}

static inline void assert_holds(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("expected \"%s\" in: %s", part, text);
}

/* Clears the error. */
static inline void assert_error(GError **error, lcs_error_code code, const char *part)
{
    assert_non_null(*error);
    assert_holds((*error)->message, part);
    assert_int_equal(lcs_error_status(*error), code);
    g_clear_error(error);
}

typedef struct {
    lcs_backend *backend;
    GArray *changes; /* of the last batch */
    lcs_change latest[2][LCS_LOGIC_BANK + 1];
    GError *error;
} toy_rig;

static inline void rig_absorb(toy_rig *rig)
{
    for (unsigned i = 0; i < rig->changes->len; i++) {
        const lcs_change *change = &g_array_index(rig->changes, lcs_change, i);
        assert_true(i == 0 || change[-1].time <= change->time);
        rig->latest[change->chip][change->bank] = *change;
    }
}

static inline toy_rig rig_start(const lcs_board *board, lcs_sim_options options, lcs_pins pins)
{
    toy_rig rig = {.changes = g_array_new(FALSE, FALSE, sizeof(lcs_change))};
    rig.backend = lcs_sim_start(board, &options, &rig.error);
    assert_no_error(rig.error);
    rig.backend->power_on(rig.backend, pins | POR_N, rig.changes, &rig.error);
    assert_no_error(rig.error);
    rig_absorb(&rig);
    return rig;
}

static inline bool rig_try(toy_rig *rig, const lcs_step *steps, size_t count, lcs_time until)
{
    g_array_set_size(rig->changes, 0);
    const bool played =
        rig->backend->play(rig->backend, steps, count, until, rig->changes, &rig->error);
    rig_absorb(rig);
    return played;
}

static inline void rig_play(toy_rig *rig, const lcs_step *steps, size_t count, lcs_time until)
{
    rig_try(rig, steps, count, until);
    assert_no_error(rig->error);
}

/* Sets the pins and then raises the clock, all at one time. */
static inline bool rig_clock(toy_rig *rig, lcs_time time, lcs_pins pins)
{
    const lcs_step steps[] = {{time, POR_N | pins, 0}, {time, POR_N | pins | CLK, 0}};
    return rig_try(rig, steps, 2, time);
}

static inline unsigned rig_logic(const toy_rig *rig, unsigned chip)
{
    const lcs_levels *value = &rig->latest[chip][LCS_LOGIC_BANK].value;
    assert_true(value->unknown == 0);
    return (unsigned)value->plane[0];
}

static inline void rig_free(toy_rig *rig)
{
    rig->backend->free(rig->backend);
    g_array_unref(rig->changes);
}

static inline void rig_finish(toy_rig *rig)
{
    assert_no_error(rig->error);
    rig->backend->finish(rig->backend, &rig->error);
    assert_no_error(rig->error);
    rig_free(rig);
}

#endif
