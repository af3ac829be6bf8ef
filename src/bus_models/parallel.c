/* The host of an 8080 or a 6800 bus. The two differ only in which pin is the strobe, and in that
 * the 6800's direction pin is timed like one more address line. */
#include <lcdcosim/parallel.h>

/* The waits of the relaxed pace. */
#define STROBE_WAIT LCS_NS(500)
#define DESELECT_WAIT LCS_NS(1000)
#define OTHER_WAIT LCS_NS(50)
/* Datasheets give no limit for the select's high time, so a fast pace would make it a glitch. */
#define SELECT_HIGH_TIME LCS_NS(100)

struct lcs_parallel {
    lcs_bench *bench;
    const lcs_parallel_config *config;
    lcs_pins select_n, address, data;
    lcs_pins write_strobe, read_strobe;
    lcs_pins direction; /* 0 on an 8080 bus */
    lcs_time read_delay, release_delay;
    unsigned turn;         /* counts the accesses at the limits, to vary the order of their edges */
    lcs_time data_free_at; /* the chip may still drive the bus until then */
    lcs_time shortest_phase, phase_ends_at;
};

typedef struct {
    bool address, read;
    uint32_t data;
    lcs_select_mode select;
} bus_cycle;

/* Pin changes that may come in any order. */
typedef struct {
    struct {
        lcs_pins pins;
        uint32_t value;
    } list[4];
    unsigned count;
} changes;

lcs_parallel *lcs_parallel_open(lcs_bench *bench, const lcs_parallel_config *config)
{
    lcs_parallel *bus = lcs_bfm_state(bench, config, sizeof *bus);
    if (bus->bench)
        return bus;

    lcs_require_range(bench, "a parallel bus's version", config->version, 1,
                      LCS_DESCRIPTOR_VERSION);
    const bool is_8080 = config->write_n && config->read_n;
    const bool is_6800 = config->enable && config->direction;
    if (!config->select_n || !config->address || !config->data || is_8080 == is_6800)
        lcs_misuse(bench, "a parallel bus needs the pins select_n, address and data, and either "
                          "write_n and read_n or enable and direction");
    *bus = (lcs_parallel){
        .bench = bench,
        .config = config,
        .select_n = lcs_pin(bench, config->select_n),
        .address = lcs_pin(bench, config->address),
        .data = lcs_pin(bench, config->data),
        .write_strobe = lcs_pin(bench, is_6800 ? config->enable : config->write_n),
        .read_strobe = lcs_pin(bench, is_6800 ? config->enable : config->read_n),
        .direction = is_6800 ? lcs_pin(bench, config->direction) : 0,
        .read_delay = config->read_delay ? lcs_limit(bench, config->read_delay) : 0,
        .release_delay = config->release_delay ? lcs_limit(bench, config->release_delay) : 0};
    return bus;
}

void lcs_parallel_set_shortest_phase(lcs_parallel *bus, lcs_time duration)
{
    bus->shortest_phase = duration;
}

void lcs_parallel_deselect(lcs_parallel *bus)
{
    if (!lcs_driven(bus->bench, bus->select_n))
        lcs_drive(bus->bench, bus->select_n, 1, DESELECT_WAIT);
}

static void add(changes *group, lcs_pins pins, uint32_t value)
{
    group->list[group->count].pins = pins;
    group->list[group->count++].value = value;
}

/* Only the last edge before a strobe and the first after it can sit on a limit, so the pins take
 * turns at being that edge. */
__attribute__((always_inline)) static inline void drive_in_turn(lcs_bench *bench,
                                                                const changes *group, unsigned turn)
{
#pragma GCC unroll 4
    for (unsigned i = 0; i < group->count; i++) {
        const unsigned next = (turn + i) % group->count;
        if (lcs_driven(bench, group->list[next].pins) != group->list[next].value)
            lcs_drive(bench, group->list[next].pins, group->list[next].value, OTHER_WAIT);
    }
}

static void drive_data(const lcs_parallel *bus, uint32_t data)
{
    lcs_wait_until(bus->bench, bus->data_free_at);
    lcs_drive(bus->bench, bus->data, data, OTHER_WAIT);
}

/* The limits hold only for a strobe with the select low. Any other edge keeps its relaxed distance
 * at every pace. */
static inline void drive_strobe(lcs_parallel *bus, lcs_pins pins, bool level, bool has_limits)
{
    lcs_bench *bench = bus->bench;
    lcs_wait_until(bench, bus->phase_ends_at);
    if (!has_limits)
        lcs_wait(bench, STROBE_WAIT);
    lcs_drive(bench, pins, level, has_limits ? STROBE_WAIT : 0);
    bus->phase_ends_at = lcs_now(bench) + bus->shortest_phase;
}

static uint32_t data_mask(const lcs_parallel *bus)
{
    return bus->data >> __builtin_ctz(bus->data);
}

static inline changes before_strobe(const lcs_parallel *bus, bus_cycle cycle, bool selected)
{
    changes group = {0};
    add(&group, bus->address, cycle.address);
    if (bus->direction)
        add(&group, bus->direction, cycle.read);
    if (selected)
        add(&group, bus->select_n, 0);
    return group;
}

/* At the limits the host inverts address and data as soon as it may, to test their hold times. */
static inline changes after_strobe(const lcs_parallel *bus, bus_cycle cycle, bool relaxed)
{
    changes group = {0};
    if (cycle.select == LCS_SELECT_AROUND)
        add(&group, bus->select_n, 1);
    if (relaxed)
        return group;
    add(&group, bus->address, !cycle.address);
    if (bus->direction)
        add(&group, bus->direction, !cycle.read);
    if (!cycle.read)
        add(&group, bus->data, ~cycle.data & data_mask(bus));
    return group;
}

__attribute__((always_inline)) static inline int run_cycle(lcs_parallel *bus, bus_cycle cycle,
                                                           bool relaxed)
{
    lcs_bench *bench = bus->bench;
    const bool selected = cycle.select == LCS_SELECT_AROUND || cycle.select == LCS_SELECT_KEEP;
    const lcs_pins strobe = cycle.read ? bus->read_strobe : bus->write_strobe;
    const bool active = bus->direction != 0;
    const unsigned turn = relaxed ? 0 : bus->turn++;
    /* Only data that comes during the strobe can sit on its setup time. */
    const bool data_first = turn / 4 % 2 == 0;
    int result = 0;

    if (!selected)
        lcs_parallel_deselect(bus);
    if (lcs_driven(bench, bus->select_n))
        lcs_wait(bench, SELECT_HIGH_TIME);
    if (cycle.read) {
        lcs_wait(bench, relaxed ? OTHER_WAIT : 0);
        lcs_release(bench, bus->data);
    } else if (data_first) {
        drive_data(bus, cycle.data);
    }
    const changes setup = before_strobe(bus, cycle, selected);
    drive_in_turn(bench, &setup, turn);

    drive_strobe(bus, strobe, active, selected);
    if (cycle.select == LCS_SELECT_INSIDE)
        drive_strobe(bus, bus->select_n, 0, false);
    if (cycle.read) {
        lcs_wait(bench, bus->read_delay);
        result = lcs_read(bench, bus->config->data);
    } else if (!data_first) {
        drive_data(bus, cycle.data);
    }
    if (cycle.select == LCS_SELECT_INSIDE)
        drive_strobe(bus, bus->select_n, 1, false);
    drive_strobe(bus, strobe, !active, selected);
    if (cycle.read)
        bus->data_free_at = lcs_now(bench) + bus->release_delay;

    const changes hold = after_strobe(bus, cycle, relaxed);
    drive_in_turn(bench, &hold, turn);
    return result;
}

static int run_any_cycle(lcs_parallel *bus, bus_cycle cycle)
{
    return run_cycle(bus, cycle, lcs_pace_is_relaxed(bus->bench));
}

/* Most cycles are so, and inlined for them run_cycle() folds to a few calls. */
static bool is_usual(const lcs_parallel *bus, lcs_select_mode select)
{
    return select == LCS_SELECT_AROUND && lcs_pace_is_relaxed(bus->bench);
}

void lcs_parallel_write(lcs_parallel *bus, bool address, uint32_t data, lcs_select_mode select)
{
    if (data > data_mask(bus))
        lcs_misuse(bus->bench, "0x%X does not fit on the bus %s", data, bus->config->data);
    if (is_usual(bus, select))
        run_cycle(bus, (bus_cycle){address, false, data, LCS_SELECT_AROUND}, true);
    else
        run_any_cycle(bus, (bus_cycle){address, false, data, select});
}

int lcs_parallel_read(lcs_parallel *bus, bool address, lcs_select_mode select)
{
    if (!bus->config->read_delay)
        lcs_misuse(bus->bench, "this parallel bus has no read_delay, so it cannot be read");
    return is_usual(bus, select)
               ? run_cycle(bus, (bus_cycle){address, true, 0, LCS_SELECT_AROUND}, true)
               : run_any_cycle(bus, (bus_cycle){address, true, 0, select});
}
