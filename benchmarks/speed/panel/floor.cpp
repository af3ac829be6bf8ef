// The floor on Verilator: one eval() for each of the scenario's steps, and no checks.
#include "Vboard.h"
#include "common.h"

#include <algorithm>
#include <cstdlib>

#ifndef WIDTH
#define WIDTH 320
#define HEIGHT 240
#endif

namespace
{

constexpr unsigned lines = HEIGHT, clocks = WIDTH / 4;
constexpr uint64_t step = 250, settle = 1200;
// 70 frames a second, unless a line's clocks and latch take longer.
constexpr uint64_t line_period = std::max<uint64_t>(14280000 / lines, 2 * step * clocks + 8000);
// The earliest pixel is the lowest bit of a random word, and goes on d3.
constexpr uint8_t mirrored[] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};

struct Host {
    Vboard board;
    uint64_t now = 0, next_latch = 0; // in nanoseconds

    void drive(uint64_t wait, CData &pin, bool value)
    {
        now += wait;
        pin = value;
        board.eval();
    }

    void pulse(CData &pin)
    {
        drive(step, pin, true);
        drive(step, pin, false);
    }

    void power_up()
    {
        board.dispoff_n = 1;
        drive(0, board.por_n, false);
        drive(0, board.por_n, true);
        drive(1000 + step, board.dispoff_n, false);
        now += settle;
        pulse(board.cl1);
        for (unsigned clock = 0; clock < clocks; clock++)
            pulse(board.cl2);
        for (unsigned line = 0; line < lines; line++)
            pulse(board.cl1);
        drive(step + 100000 + settle, board.dispoff_n, true);
    }

    void send_line(uint64_t *seed, bool marker)
    {
        if (board.flm != marker)
            drive(step, board.flm, marker);
        uint64_t pixels = 0;
        for (unsigned clock = 0; clock < clocks; clock++) {
            pixels = clock % 16 ? pixels >> 4 : next_random(seed);
            board.d = mirrored[pixels & 0xF];
            pulse(board.cl2);
        }
        now = std::max(now, next_latch);
        next_latch = now + line_period;
        pulse(board.cl1);
        if (marker)
            drive(50, board.m, !board.m);
    }

    void fold_outputs(uint64_t *digest)
    {
        fold(digest, now * 1000);
        fold_words(digest, board.columns.data(), sizeof board.columns / sizeof(EData));
        fold_words(digest, board.rows.data(), sizeof board.rows / sizeof(EData));
    }
};

} // namespace

int main()
{
    const uint64_t frames = run_length();
    const bool digesting = std::getenv("BENCHMARK_DIGEST");
    uint64_t digest = 0;
    Host host;

    host.power_up();
    for (uint64_t frame = 0; frame < frames; frame++) {
        uint64_t seed = frame;
        for (unsigned line = 0; line < lines; line++) {
            host.send_line(&seed, line == 0);
            if (digesting)
                host.fold_outputs(&digest);
        }
        host.now += settle;
    }
    print_digest(digest);
}
