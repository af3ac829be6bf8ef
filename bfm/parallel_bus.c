/* The 8080 and 6800 buses. They differ only in which pin is the strobe, and in the 6800's use of
 * rw as one more address line. */
#include "bfm/mpu_bus.h"

#define STROBE_WAIT LCS_NS(500)
#define OTHER_WAIT LCS_NS(50)

typedef struct {
    lcs_pins pins;
    uint32_t value;
} change;

typedef struct {
    change list[4];
    unsigned count;
} changes;

typedef struct {
    change strobe;   /* at its active level */
    changes address; /* all that must be steady around the strobe, apart from CS */
} cycle;

/* Names are looked up once, as that costs more than an access. */
typedef struct {
    lcs_pins cs_n, a0, rw, e, data;
    lcs_time read_delay, disable_delay;
    unsigned turn;
    lcs_time data_free_at; /* the chip may still drive the bus until then */
} bus_state;

static bus_state *state_of(lcs_bench *bench, const lcs_mpu_limits *limits)
{
    static const char key;
    bus_state *state = lcs_bfm_state(bench, &key, sizeof *state);
    if (!state->cs_n)
        *state = (bus_state){.cs_n = lcs_pin(bench, "cs_n"),
                             .a0 = lcs_pin(bench, "a0"),
                             .rw = lcs_pin(bench, "rw"),
                             .e = lcs_pin(bench, "e"),
                             .data = lcs_pin(bench, "d"),
                             .read_delay = lcs_limit(bench, limits->read_delay),
                             .disable_delay = lcs_limit(bench, limits->disable_delay)};
    return state;
}

static void add(changes *group, lcs_pins pins, uint32_t value)
{
    group->list[group->count++] = (change){pins, value};
}

/* Only the last edge before a strobe and the first after it can be tight, so they take turns. */
static void drive_in_turn(lcs_bench *bench, const changes *group, unsigned turn)
{
    for (unsigned i = 0; i < group->count; i++) {
        const change *next = &group->list[(turn + i) % group->count];
        if (lcs_driven(bench, next->pins) != next->value)
            lcs_drive(bench, next->pins, next->value, OTHER_WAIT);
    }
}

static void drive_data(lcs_bench *bench, const bus_state *state, uint32_t data)
{
    lcs_wait_until(bench, state->data_free_at);
    lcs_drive(bench, state->data, data, OTHER_WAIT);
}

static void release_data(lcs_bench *bench, const bus_state *state)
{
    if (lcs_pace_is_relaxed(bench))
        lcs_wait(bench, OTHER_WAIT);
    lcs_release(bench, state->data);
}

/* The limits hold only for a strobe with CS low. Any other edge keeps its relaxed distance. */
static void drive_strobe(lcs_bench *bench, lcs_pins pins, uint32_t value, bool limited)
{
    if (!limited)
        lcs_wait(bench, STROBE_WAIT);
    lcs_drive(bench, pins, value, limited ? STROBE_WAIT : 0);
}

/* A host in a hurry takes address and data away as soon as it may. */
static changes after_strobe(lcs_bench *bench, const bus_state *state, const cycle *bus,
                            lcs_mpu_access access)
{
    changes group = {0};
    if (access.selection == LCS_SELECT_AROUND)
        add(&group, state->cs_n, 1);
    if (lcs_pace_is_relaxed(bench))
        return group;
    for (unsigned i = 0; i < bus->address.count; i++)
        add(&group, bus->address.list[i].pins, !bus->address.list[i].value);
    if (!access.read)
        add(&group, state->data, ~access.data & 0xFF);
    return group;
}

static int run_cycle(lcs_bench *bench, bus_state *state, const cycle *bus, lcs_mpu_access access)
{
    const lcs_pins cs_n = state->cs_n;
    const bool selected =
        access.selection == LCS_SELECT_AROUND || access.selection == LCS_SELECT_KEEP;
    const unsigned turn = lcs_pace_is_relaxed(bench) ? 0 : state->turn++;
    const bool data_first = turn / 4 % 2 == 0;
    int result = 0;

    lcs_mpu_begin(bench, cs_n, access.selection);
    if (access.read)
        release_data(bench, state);
    else if (data_first)
        drive_data(bench, state, access.data);
    changes setup = bus->address;
    if (selected)
        add(&setup, cs_n, 0);
    drive_in_turn(bench, &setup, turn);

    drive_strobe(bench, bus->strobe.pins, bus->strobe.value, selected);
    if (access.selection == LCS_SELECT_INSIDE)
        drive_strobe(bench, cs_n, 0, false);
    if (access.read) {
        lcs_wait(bench, state->read_delay);
        result = lcs_read(bench, "d");
    } else if (!data_first) {
        drive_data(bench, state, access.data);
    }
    if (access.selection == LCS_SELECT_INSIDE)
        drive_strobe(bench, cs_n, 1, false);
    drive_strobe(bench, bus->strobe.pins, !bus->strobe.value, selected);
    if (access.read)
        state->data_free_at = lcs_now(bench) + state->disable_delay;

    const changes hold = after_strobe(bench, state, bus, access);
    drive_in_turn(bench, &hold, turn);
    return result;
}

int lcs_8080_access(lcs_bench *bench, const lcs_mpu_limits *limits, lcs_mpu_access access)
{
    bus_state *state = state_of(bench, limits);
    cycle bus = {.strobe = {access.read ? state->e : state->rw, 0}};
    add(&bus.address, state->a0, access.a0);
    return run_cycle(bench, state, &bus, access);
}

int lcs_6800_access(lcs_bench *bench, const lcs_mpu_limits *limits, lcs_mpu_access access)
{
    bus_state *state = state_of(bench, limits);
    cycle bus = {.strobe = {state->e, 1}};
    add(&bus.address, state->a0, access.a0);
    add(&bus.address, state->rw, access.read);
    return run_cycle(bench, state, &bus, access);
}
