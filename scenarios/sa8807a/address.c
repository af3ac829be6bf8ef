/* The six-bit address counter, outside the RAM. */
#include <lcdcosim/sa8807a.h>

enum { ADDRESSES = 64 };

LCS_SCENARIO_WITH(sa8807a, burst_from_past_the_ram_comes_round_to_address_0, "ruling=S11")
{
    int back[ADDRESSES];

    lcs_expect_finding(bench, "protocol.address_range");
    lcs_sa8807a_write(bench, 0, (const uint8_t[]){0xA5}, 1);
    for (unsigned address = LCS_SA8807A_BYTES; address < ADDRESSES; address++) {
        const unsigned empty = ADDRESSES - address;
        lcs_sa8807a_read_many(bench, address, back, empty + 1);
        LCS_EXPECT_EQ(back[empty - 1], 0x00);
        LCS_EXPECT_EQ(back[empty], 0xA5);
    }
}
