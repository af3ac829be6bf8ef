// Writes a nibble and reads it back. It never calls final(), and returns argv[2].
// argv[1] is half a clock period in nanoseconds.
#include <cstdio>
#include <cstdlib>

#include "Vbare.h"

int main(int, char **argv)
{
    VerilatedContext context;
    Vbare top(&context);
    const auto drive = [&](CData &pin, bool level) {
        context.timeInc(static_cast<uint64_t>(std::atoi(argv[1])));
        pin = level;
        top.eval();
    };
    top.csb = top.sk = top.data = 1;
    top.eval();

    unsigned heard = 0;
    for (const unsigned frame : {0x142Bu, 0x1820u}) {
        drive(top.csb, false);
        for (int bit = 12; bit >= 0; bit--) {
            top.data = frame >> bit & 1;
            drive(top.sk, false);
            heard = (heard << 1 | (top.do_oe && top.do_o)) & 0xF;
            drive(top.sk, true);
        }
        drive(top.csb, true);
    }
    std::printf("saw bits %x\n", heard);
    return std::atoi(argv[2]);
}
