/* The walks that random_walk.h describes. Neither asks the bench where the pins are, so each draws
 * the same transactions again when the shrinker leaves some out. */
#include "scenarios/common/random_walk.h"

#include <stdio.h>

bool avoids_rulings(lcs_bench *bench, const char *ids)
{
    char id[8];
    for (int length = 0; sscanf(ids, "%7s%n", id, &length) == 1; ids += length)
        if (lcs_ruling_is_skipped(bench, id))
            return true;
    return false;
}

static void shuffle(lcs_bench *bench, const walk_mode **modes, unsigned count)
{
    for (; count > 1; count--) {
        const unsigned other = lcs_random_below(bench, count);
        const walk_mode *last = modes[count - 1];
        modes[count - 1] = modes[other];
        modes[other] = last;
    }
}

/* A repeat finds handshakes that toggle, and modes that go wrong when they are entered twice. */
static void perform_actions(lcs_bench *bench, const command_walk *walk)
{
    enum { ACTIONS = 5, REPEAT_ONE_IN = 4 };
    unsigned actions[ACTIONS];
    for (unsigned i = 0; i < ACTIONS; i++) {
        const bool repeat = i > 0 && lcs_random_below(bench, REPEAT_ONE_IN) == 0;
        actions[i] = repeat ? actions[lcs_random_below(bench, i)] : walk->draw_action(bench);
        walk->perform(bench, actions[i]);
    }
}

static void walk_one_round(lcs_bench *bench, const command_walk *walk)
{
    const walk_mode *entered[WALK_MAX_MODES];
    unsigned count = 0;
    for (unsigned i = 0; i < WALK_MAX_MODES && walk->modes[i].rulings; i++)
        if (lcs_random_below(bench, 2) && !avoids_rulings(bench, walk->modes[i].rulings))
            entered[count++] = &walk->modes[i];

    shuffle(bench, entered, count);
    for (unsigned i = 0; i < count; i++)
        walk->perform(bench, entered[i]->enter);
    perform_actions(bench, walk);

    walk->inspect(bench, false);
    shuffle(bench, entered, count);
    for (unsigned i = 0; i < count; i++)
        walk->perform(bench, entered[i]->leave);
    walk->inspect(bench, true);
}

void walk_commands(lcs_bench *bench, const command_walk *walk, uint64_t usual_rounds)
{
    const uint64_t pace = lcs_random(bench, 0);
    LCS_TRANSACTION(lcs_pace_random, pace);
    for (uint64_t left = lcs_random_length(bench, usual_rounds); left > 0; left--)
        walk_one_round(bench, walk);
}

/* Bit n of `away` is set while pin n is not at rest. */
static unsigned weight_of(const walk_pin *pins, unsigned n, uint32_t away)
{
    return away >> n & 1 ? pins[n].return_weight : pins[n].leave_weight;
}

static unsigned draw_pin(lcs_bench *bench, const walk_pin *pins, uint32_t away)
{
    unsigned total = 0, n = 0;
    for (unsigned i = 0; pins[i].name; i++)
        total += weight_of(pins, i, away);
    for (unsigned draw = lcs_random_below(bench, total); draw >= weight_of(pins, n, away); n++)
        draw -= weight_of(pins, n, away);
    return n;
}

static void drive(lcs_bench *bench, const walk_pin *pin, bool away, lcs_time interval)
{
    const lcs_pins mask = lcs_pin(bench, pin->name);
    const bool level = pin->rest != away;
    LCS_TRANSACTION(lcs_drive, mask, level, interval);
}

void walk_pins(lcs_bench *bench, const walk_pin *pins, unsigned edges, lcs_time interval)
{
    uint32_t away = 0;
    for (; edges > 0; edges--) {
        const unsigned n = draw_pin(bench, pins, away);
        away ^= 1U << n;
        drive(bench, &pins[n], away >> n & 1, interval);
    }
    for (unsigned n = 0; pins[n].name; n++)
        if (away >> n & 1)
            drive(bench, &pins[n], false, interval);
}
