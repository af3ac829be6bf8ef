/* Random traffic, judged by the scoreboard. */
#include "scenarios/common/random_walk.h"
#include "support.h"

enum { USUAL_LENGTH = 300, ADDRESSES = 64 };

/* Every listed code. Those that switch something on come twice, to keep the outputs busy. */
static const uint8_t listed_codes[] = {
    0x84, 0x86, 0x88, 0x8A, 0x94, 0x96, 0xA0, 0xA2, 0xA4, 0xA6, 0xA8, 0xAA, 0xAD, 0xAF, 0xB0,
    0xB2, 0xB4, 0xB6, 0xB8, 0xBA, 0xBC, 0xBE, 0xC0, 0xC1, 0xC2, 0xC3, 0xC4, 0xC5, 0xC6, 0xC7,
    0xC8, 0xC9, 0xCB, 0xCC, 0xCD, 0xCE, 0xCF, 0xAF, 0xB2, 0xB8, 0xC6, 0xC7, 0xC9,
};

/* Whether a listed code leads to what a skipped ruling decides. */
static bool is_avoided(lcs_bench *bench, unsigned code)
{
    if (code >= LCS_GT9128A_TOUT_0_5)
        return avoids_rulings(bench, "G26 G27 G28");
    if (code >= LCS_GT9128A_TONE_OFF)
        return avoids_rulings(bench, "G24");
    if (code >= LCS_GT9128A_BIAS_DUTY && code < (LCS_GT9128A_BIAS_DUTY | 8)) /* under 4 commons */
        return avoids_rulings(bench, "G21 G37");
    return code < LCS_GT9128A_OSC_ENABLE_1 && avoids_rulings(bench, "G17 G32");
}

static unsigned listed_code(lcs_bench *bench, uint64_t seed)
{
    const unsigned code = listed_codes[seed % sizeof listed_codes];
    return is_avoided(bench, code) ? LCS_GT9128A_LCD_ON : code;
}

static void legal_transaction(lcs_bench *bench)
{
    const unsigned address = lcs_random_below(bench, LCS_GT9128A_SEGMENTS);
    const unsigned count = 1 + lcs_random_below(bench, LCS_GT9128A_SEGMENTS - address);
    const uint64_t seed = lcs_random(bench, 0);
    const unsigned code = listed_code(bench, seed);
    const lcs_time pause = seed % LCS_MS(3);
    const bool high = seed & 1;
    const unsigned choice = lcs_random_below(bench, 20);

    if (choice < 4)
        LCS_TRANSACTION(lcs_gt9128a_write_random, address, count, seed);
    else if (choice < 7)
        LCS_TRANSACTION(lcs_gt9128a_read_many, address, 0, count);
    else if (choice < 15)
        LCS_TRANSACTION(lcs_gt9128a_command, code);
    else if (choice < 16)
        LCS_TRANSACTION(lcs_gt9128a_display_on);
    else if (choice < 17)
        LCS_TRANSACTION(lcs_gt9128a_idle_clock, high);
    else
        LCS_TRANSACTION(lcs_wait, pause);
}

/* The rulings that a random code may lead to, and those that random bits may. */
#define ANY_CODE "G13 G14 G17 G21 G24 G26 G27 G28 G32 G37"
#define ANY_BITS ANY_CODE " G7 G8 G10 G11 G33"

static void ill_formed_transaction(lcs_bench *bench)
{
    const unsigned address = lcs_random_below(bench, ADDRESSES);
    const unsigned count = lcs_random_below(bench, 40);
    const uint64_t seed = lcs_random(bench, 0);
    const uint64_t noise = seed & ((UINT64_C(1) << count) - 1);
    const uint64_t after_an_id =
        (uint64_t)(LCS_GT9128A_ID_COMMAND + lcs_random_below(bench, 3)) << count | noise;
    const unsigned code = seed & UINT8_MAX;
    const unsigned choice = lcs_random_below(bench, 12);
    const bool is_burst = choice == 6 || choice == 7;

    if (avoids_rulings(bench, is_burst ? "G7" : choice == 4 || choice == 5 ? ANY_CODE : ANY_BITS))
        legal_transaction(bench);
    else if (choice < 3)
        LCS_TRANSACTION(lcs_gt9128a_frame, after_an_id, count + 3);
    else if (choice < 4)
        LCS_TRANSACTION(lcs_gt9128a_frame, noise, count);
    else if (choice < 6)
        LCS_TRANSACTION(lcs_gt9128a_command, code);
    else if (choice < 7)
        LCS_TRANSACTION(lcs_gt9128a_write_random, address, count, seed);
    else if (choice < 8)
        LCS_TRANSACTION(lcs_gt9128a_read_many, address, 0, count);
    else if (choice < 9)
        LCS_TRANSACTION(lcs_gt9128a_begin);
    else if (choice < 11)
        LCS_TRANSACTION(lcs_gt9128a_shift, after_an_id, count + 3);
    else
        LCS_TRANSACTION(lcs_gt9128a_end);
}

/* Keeps the traffic off the state at power-on, if that is not to be judged. */
static void leave_power_on_state(lcs_bench *bench)
{
    static const uint8_t codes[] = {LCS_GT9128A_TONE_4K, LCS_GT9128A_BEEPER_ON, LCS_GT9128A_TOUT_1,
                                    LCS_GT9128A_TOUT_DUTY_HALF, LCS_GT9128A_CLR_TIMER};

    if (!avoids_rulings(bench, "G18 G32"))
        return;
    for (size_t i = 0; i < sizeof codes; i++)
        LCS_TRANSACTION(lcs_gt9128a_command, codes[i]);
    LCS_TRANSACTION(lcs_gt9128a_display_on);
}

LCS_SCENARIO_WITH(gt9128a, random_legal, "random")
{
    leave_power_on_state(bench);
    lcs_random_traffic(bench, USUAL_LENGTH, legal_transaction, NULL);
}

LCS_SCENARIO_WITH(gt9128a, random_ill_formed, "random")
{
    lcs_allow(bench, "protocol.*");
    lcs_allow(bench, "panel.*");
    leave_power_on_state(bench);
    lcs_random_traffic(bench, USUAL_LENGTH, legal_transaction, ill_formed_transaction);
}

/* The walk of random_walk.h */

enum { START_OSCILLATOR = WALK_OWN_ACTIONS, WRITE, READ };

static unsigned draw_action(lcs_bench *bench)
{
    static const unsigned others[] = {WRITE, READ, START_OSCILLATOR};
    const unsigned kind = lcs_random_below(bench, 24);
    const unsigned action = kind < 3 ? others[kind] : listed_code(bench, lcs_random(bench, 0));
    return action == LCS_GT9128A_CLR_TIMER ? LCS_GT9128A_LCD_ON : action;
}

static unsigned draw_action_or_clear(lcs_bench *bench)
{
    const bool clear = lcs_random_below(bench, 6) == 0 && !is_avoided(bench, LCS_GT9128A_CLR_TIMER);
    return clear ? LCS_GT9128A_CLR_TIMER : draw_action(bench);
}

static void perform(lcs_bench *bench, unsigned action)
{
    const unsigned address = lcs_random_below(bench, LCS_GT9128A_SEGMENTS - 1);
    const uint64_t seed = lcs_random(bench, 0);

    if (action == WRITE) {
        LCS_TRANSACTION(lcs_gt9128a_write_random, address, 2, seed);
    } else if (action == READ) {
        LCS_TRANSACTION(lcs_gt9128a_read_many, address, 0, 2);
    } else if (action == START_OSCILLATOR) {
        LCS_TRANSACTION(lcs_gt9128a_command, LCS_GT9128A_OSC_ENABLE_1);
        LCS_TRANSACTION(lcs_gt9128a_command, LCS_GT9128A_OSC_ENABLE_2);
    } else {
        LCS_TRANSACTION(lcs_gt9128a_command, action);
    }
}

/* TOUT shows one bit of the time base at a time, and its duty only while a slow bit is set. */
static void inspect(lcs_bench *bench, bool modes_left)
{
    enum { TONE_CYCLES = 128 };
    const lcs_time pause = lcs_cycles(bench, TONE_CYCLES);
    if (!modes_left)
        return;
    LCS_TRANSACTION(lcs_wait, pause);
    if (is_avoided(bench, LCS_GT9128A_TOUT_16))
        return;
    perform(bench, LCS_GT9128A_TOUT_16);
    perform(bench, LCS_GT9128A_TOUT_8);
    perform(bench, LCS_GT9128A_TOUT_4 + lcs_random_below(bench, 5));
}

/* The second walk never clears the time base, so that the slow bits get to be set. */
LCS_SCENARIO_WITH(gt9128a, random_walk, "random phase")
{
    command_walk walk = {
        .modes = {{LCS_GT9128A_CHIP_DISABLE, START_OSCILLATOR, "G17 G32"},
                  {LCS_GT9128A_LCD_OFF, LCS_GT9128A_LCD_ON, ""},
                  {LCS_GT9128A_TONE_OFF, LCS_GT9128A_TONE_ON, "G24"},
                  {LCS_GT9128A_BEEPER_OFF, LCS_GT9128A_BEEPER_ON, "G24"},
                  {LCS_GT9128A_TIMER_DIS, LCS_GT9128A_TIMER_EN, "G26 G27 G28"}},
        .draw_action = draw_action_or_clear,
        .perform = perform,
        .inspect = inspect,
    };
    const uint64_t seed = lcs_random(bench, 0);
    const lcs_time until_a_slow_bit = lcs_cycles(bench, 8192);

    lcs_allow(bench, "panel.*"); /* the modes chop up the frames */
    leave_power_on_state(bench);
    LCS_TRANSACTION(lcs_gt9128a_write_random, 0, LCS_GT9128A_SEGMENTS, seed);
    walk_commands(bench, &walk, 100);
    perform(bench, START_OSCILLATOR);
    if (!is_avoided(bench, LCS_GT9128A_TIMER_EN))
        perform(bench, LCS_GT9128A_TIMER_EN);
    LCS_TRANSACTION(lcs_wait, until_a_slow_bit);
    walk.draw_action = draw_action;
    walk_commands(bench, &walk, 200);
}
