/* Random traffic, judged by the scoreboard. */
#include "scenarios/common/random_walk.h"
#include "support.h"

enum { USUAL_LENGTH = 300, ADDRESSES = 64 };

/* The first code of a command, and its X bits or operand. Those that switch something on come more
 * than once, to keep the outputs busy. The slow rates would only leave IRQ still. */
static const struct {
    uint8_t code, free_bits;
    const char *rulings; /* that it leads to */
} commands[] = {
    {0x00, 0x00, "H18 H22 H25 H32"},
    {0x01, 0x00, ""},
    {0x01, 0x00, ""},
    {0x01, 0x00, ""},
    {0x02, 0x01, ""},
    {0x03, 0x00, ""},
    {0x04, 0x03, "H26 H27"},
    {0x04, 0x03, "H26 H27"},
    {0x06, 0x01, "H27"},
    {0x06, 0x01, "H27"},
    {0x08, 0x01, ""},
    {0x09, 0x00, ""},
    {0x0C, 0x03, "H28"},
    {0x18, 0x03, "H19"},
    {0x20, 0x07, "H21 H35"},
    {0x28, 0x03, ""},
    {0x40, 0x3F, ""},
    {0x80, 0x1F, "H37 H38"},
    {0x88, 0x17, "H37 H38"},
    {0xA0, 0x1F, ""},
    {0xA6, 0x19, ""},
    {0xA7, 0x18, ""},
    {0xE3, 0x00, ""},
};

/* The rulings that a random code may lead to, and those that random bits may. */
#define ANY_CODE "H17 H18 H19 H21 H22 H25 H26 H27 H28 H32 H35 H37 H38"
#define ANY_BITS ANY_CODE " H2 H4 H7 H8 H9 H11 H12 H13 H14 H39"

static unsigned listed_code(lcs_bench *bench, uint64_t seed)
{
    const size_t row = (seed >> 8) % (sizeof commands / sizeof *commands);
    if (avoids_rulings(bench, commands[row].rulings))
        return LCS_HT1621_LCD_ON;
    return commands[row].code | (commands[row].free_bits & (unsigned)seed);
}

static void legal_transaction(lcs_bench *bench)
{
    const unsigned address = lcs_random_below(bench, LCS_HT1621_SEGMENTS);
    const unsigned count = 1 + lcs_random_below(bench, (LCS_HT1621_SEGMENTS - address + 1) / 2);
    const uint64_t seed = lcs_random(bench, 0);
    const unsigned code = listed_code(bench, seed), mask = seed & 0xF;
    const lcs_time pause = seed % ht1621_ticks(bench, HT1621_SLOT);
    const bool wr_high = seed & 1, rd_high = seed & 2 || avoids_rulings(bench, "H12");
    const unsigned choice = lcs_random_below(bench, 24);

    if (choice < 3)
        LCS_TRANSACTION(lcs_ht1621_write_random, address, count, seed);
    else if (choice < 5)
        LCS_TRANSACTION(lcs_ht1621_read_many, address, 0, count);
    else if (choice < 7)
        LCS_TRANSACTION(lcs_ht1621_toggle, address, count, mask);
    else if (choice < 18)
        LCS_TRANSACTION(lcs_ht1621_command, code);
    else if (choice < 19)
        LCS_TRANSACTION(lcs_ht1621_display_on);
    else if (choice < 20)
        LCS_TRANSACTION(lcs_ht1621_idle_clocks, wr_high, rd_high);
    else
        LCS_TRANSACTION(lcs_wait, pause);
}

static void ill_formed_transaction(lcs_bench *bench)
{
    const unsigned address = lcs_random_below(bench, ADDRESSES);
    const unsigned count = lcs_random_below(bench, 30);
    const uint64_t seed = lcs_random(bench, 0);
    const uint64_t noise = seed & ((UINT64_C(1) << count) - 1);
    const uint64_t id = LCS_HT1621_ID_COMMAND + lcs_random_below(bench, 3);
    const unsigned code = seed & UINT8_MAX, mask = seed & 0xF;
    const unsigned choice = lcs_random_below(bench, 12);
    const bool is_burst = choice == 5 || choice == 6;

    if (avoids_rulings(bench, is_burst ? "H8" : choice == 3 || choice == 4 ? ANY_CODE : ANY_BITS)) {
        legal_transaction(bench);
    } else if (choice < 2) {
        LCS_TRANSACTION(lcs_ht1621_frame, id << count | noise, count + 3);
    } else if (choice < 3) {
        LCS_TRANSACTION(lcs_ht1621_frame, noise, count);
    } else if (choice < 5) {
        LCS_TRANSACTION(lcs_ht1621_command, code);
    } else if (choice < 6) {
        LCS_TRANSACTION(lcs_ht1621_toggle, address, count, mask);
    } else if (choice < 7) {
        LCS_TRANSACTION(lcs_ht1621_read_many, address, 0, count);
    } else {
        /* WR and RD take turns at random, in a frame that may be left open or never opened. */
        if (choice > 7)
            LCS_TRANSACTION(lcs_ht1621_begin);
        LCS_TRANSACTION(lcs_ht1621_shift, id << 6 | address, 9);
        for (uint64_t turns = seed; turns >> 40; turns >>= 6) {
            const unsigned reads = turns & 7, writes = turns >> 3 & 7;
            LCS_TRANSACTION(lcs_ht1621_receive, reads);
            LCS_TRANSACTION(lcs_ht1621_shift, turns >> 32 & 0x7F, writes);
        }
        if (choice > 8)
            LCS_TRANSACTION(lcs_ht1621_end);
    }
}

/* Keeps the traffic off the state at power-on, if that is not to be judged. */
static void leave_power_on_state(lcs_bench *bench)
{
    if (!avoids_rulings(bench, "H15 H19 H22 H23"))
        return;
    LCS_TRANSACTION(lcs_ht1621_display_on);
    LCS_TRANSACTION(lcs_ht1621_command, LCS_HT1621_WDT_DIS);
    LCS_TRANSACTION(lcs_ht1621_command, LCS_HT1621_CLR_WDT);
}

/* OSCI runs fast in these, so that the watchdog gets to time out between the commands. */
LCS_SCENARIO_WITH(ht1621, random_legal, "random osci=crystal osci_hz=200000")
{
    leave_power_on_state(bench);
    lcs_random_traffic(bench, USUAL_LENGTH, legal_transaction, NULL);
}

LCS_SCENARIO_WITH(ht1621, random_legal_on_an_external_clock, "random osci=external osci_hz=400000")
{
    leave_power_on_state(bench);
    lcs_random_traffic(bench, USUAL_LENGTH, legal_transaction, NULL);
}

LCS_SCENARIO_WITH(ht1621, random_ill_formed, "random osci=crystal osci_hz=200000")
{
    lcs_allow(bench, "protocol.*");
    lcs_allow(bench, "panel.*");
    leave_power_on_state(bench);
    lcs_random_traffic(bench, USUAL_LENGTH, legal_transaction, ill_formed_transaction);
}

/* The walk of random_walk.h */

enum { START_CLOCK = WALK_OWN_ACTIONS, WRITE, READ, READ_MODIFY_WRITE, START_COUNTING };

static unsigned draw_action(lcs_bench *bench)
{
    const unsigned kind = lcs_random_below(bench, 26);
    return kind < 4 ? START_CLOCK + kind : listed_code(bench, lcs_random(bench, 0));
}

static void perform(lcs_bench *bench, unsigned action)
{
    const unsigned address = lcs_random_below(bench, LCS_HT1621_SEGMENTS - 1);
    const uint64_t seed = lcs_random(bench, 0);
    const unsigned mask = seed & 0xF;
    const unsigned code = action == START_COUNTING ? LCS_HT1621_TIMER_EN + (seed & 1) : action;

    if (action == START_CLOCK)
        LCS_TRANSACTION(lcs_ht1621_start_clock);
    else if (action == WRITE)
        LCS_TRANSACTION(lcs_ht1621_write_random, address, 2, seed);
    else if (action == READ)
        LCS_TRANSACTION(lcs_ht1621_read_many, address, 0, 2);
    else if (action == READ_MODIFY_WRITE)
        LCS_TRANSACTION(lcs_ht1621_toggle, address, 1, mask);
    else
        LCS_TRANSACTION(lcs_ht1621_command, code);
}

/* IRQ shows either the time base or the watchdog. At the fastest rate, the watchdog times out
 * within a few rounds, which shows how many periods it had counted. */
static void inspect(lcs_bench *bench, bool modes_left)
{
    const lcs_time pause = ht1621_ticks(bench, HT1621_PERIOD / 4);
    if (!modes_left)
        return;
    LCS_TRANSACTION(lcs_wait, pause);
    if (avoids_rulings(bench, "H27") || lcs_random_below(bench, 2))
        return;
    perform(bench, LCS_HT1621_F128);
    perform(bench, LCS_HT1621_TIMER_EN);
    perform(bench, LCS_HT1621_WDT_EN);
    LCS_TRANSACTION(lcs_wait, pause);
}

LCS_SCENARIO_WITH(ht1621, random_walk, "random phase osci=crystal osci_hz=200000 osc_hz=128000")
{
    static const command_walk walk = {
        .modes = {{LCS_HT1621_SYS_DIS, LCS_HT1621_SYS_EN, "H18 H22 H25 H32"},
                  {LCS_HT1621_RC_256K, START_CLOCK, "H19"},
                  {LCS_HT1621_LCD_OFF, LCS_HT1621_LCD_ON, ""},
                  {LCS_HT1621_TONE_OFF, LCS_HT1621_TONE_ON, ""},
                  {LCS_HT1621_IRQ_DIS, LCS_HT1621_IRQ_EN, "H37 H38"},
                  {LCS_HT1621_WDT_DIS, START_COUNTING, "H26 H27"}},
        .draw_action = draw_action,
        .perform = perform,
        .inspect = inspect,
    };
    const uint64_t seed = lcs_random(bench, 0);

    lcs_allow(bench, "panel.*"); /* the modes chop up the frames */
    leave_power_on_state(bench);
    LCS_TRANSACTION(lcs_ht1621_write_random, 0, LCS_HT1621_SEGMENTS, seed);
    walk_commands(bench, &walk, 300);
}
