// The floor on Verilator: one eval() for each of the scenario's steps, and no checks.
#include "Vboard.h"
#include "common.h"

#include <cstdlib>

namespace
{

constexpr unsigned burst_length = 8;
constexpr uint64_t power_on_time = 10000000, read_delay = 90000, half_period = 27777778;
constexpr uint64_t short_wait = 50000, gap = 100000, strobe = 500000;
constexpr uint8_t supply_on = 0x25, display_on = 0xAF, page = 0xB0, column_high = 0x10;

struct Host {
    Vboard board;
    uint64_t now = 0, next_edge = half_period; // in picoseconds

    void wait(uint64_t duration)
    {
        for (now += duration; next_edge <= now; next_edge += half_period) {
            board.osc = !board.osc;
            board.eval();
        }
    }

    void drive(uint64_t duration, CData &pin, uint8_t value)
    {
        wait(duration);
        if (pin == value)
            return;
        pin = value;
        board.eval();
    }

    void select(bool is_data)
    {
        if (board.a0 != is_data)
            drive(short_wait, board.a0, is_data);
        drive(short_wait, board.cs_n, 0);
    }

    void write(bool is_data, uint8_t value)
    {
        drive(gap + short_wait, board.d, value);
        select(is_data);
        drive(strobe, board.rw, 0);
        drive(strobe, board.rw, 1);
        drive(short_wait, board.cs_n, 1);
    }

    uint64_t read()
    {
        wait(gap + short_wait);
        select(true);
        drive(strobe, board.e, 0);
        wait(read_delay);
        const uint8_t answer = board.answer;
        drive(strobe, board.e, 1);
        drive(short_wait, board.cs_n, 1);
        return answer;
    }

    void switch_on()
    {
        board.cs_n = board.rw = board.e = 1;
        board.eval();
        drive(0, board.por_n, 1);
        wait(power_on_time);
        write(false, supply_on);
        write(false, display_on);
    }

    void go_to(uint64_t place)
    {
        write(false, page + (place & 3));
        write(false, column_high + (place >> 9 & 7));
        write(false, place >> 5 & 8);
    }

    uint64_t burst(uint64_t *seed)
    {
        const uint64_t place = next_random(seed), bytes = next_random(seed);
        uint64_t answers = 0;
        go_to(place);
        for (unsigned i = 0; i < burst_length; i++)
            write(true, bytes >> 8 * i & 0xFF);
        go_to(place);
        for (unsigned i = 0; i <= burst_length; i++)
            answers = read() << 56 | answers >> 8;
        return answers;
    }
};

} // namespace

int main()
{
    const bool digesting = std::getenv("BENCHMARK_DIGEST");
    uint64_t seed = 0, digest = 0;
    Host host;

    host.switch_on();
    for (uint64_t left = run_length(); left; left--) {
        const uint64_t answers = host.burst(&seed);
        if (!digesting)
            continue;
        fold(&digest, answers);
        fold(&digest, host.now);
        fold_words(&digest, host.board.com.data(), 4);
        fold_words(&digest, host.board.seg.data(), 12);
    }
    print_digest(digest);
}
