/* Bursts of eight bytes, written to a scanning A31W33128 and read back, as a user of lcdcosim
 * writes it. */
#include <lcdcosim/a31w33128.h>

#include "../workload.h"

enum { BURST = 8, SHOWN_PAGES = 4, COMMONS = 32, COM_WORDS = 4, SEG_WORDS = 12 };

static void switch_on(lcs_bench *bench)
{
    lcs_a31w33128_command(bench, LCS_A31W33128_SUPPLY_ON);
    lcs_a31w33128_command(bench, LCS_A31W33128_DISPLAY_ON);
}

/* Gives the bytes that it read. */
static uint64_t burst(lcs_bench *bench, uint64_t *seed)
{
    const uint64_t place = next_random(seed), bytes = next_random(seed);
    const unsigned page = place % SHOWN_PAGES;
    const unsigned column = (unsigned)(place >> 8) % (LCS_A31W33128_COLUMNS / BURST) * BURST;
    uint64_t answers = 0;

    lcs_a31w33128_go_to(bench, page, column);
    for (unsigned i = 0; i < BURST; i++)
        lcs_a31w33128_write(bench, bytes >> 8 * i & 0xFF);
    lcs_a31w33128_go_to(bench, page, column);
    lcs_a31w33128_read(bench);
    for (unsigned i = 0; i < BURST; i++) {
        const int answer = lcs_a31w33128_read(bench);
        LCS_EXPECT_EQ(answer, bytes >> 8 * i & 0xFF);
        answers |= (uint64_t)answer << 8 * i;
    }
    return answers;
}

LCS_SCENARIO(a31w33128, timed)
{
    uint64_t seed = 0;
    switch_on(bench);
    for (uint64_t left = run_length(); left; left--)
        burst(bench, &seed);
}

static void fold_levels(lcs_bench *bench, uint64_t *digest)
{
    static const char *const levels[] = {"VSS", "V1", "V2", "V3", "V4", "V5", NULL};
    static const level_port com = {COMMONS + 2, levels}, seg = {LCS_A31W33128_COLUMNS, levels};
    uint32_t com_words[COM_WORDS] = {0}, seg_words[SEG_WORDS] = {0};
    char name[32];
    for (unsigned pin = 0; pin < com.pins; pin++) {
        snprintf(name, sizeof name, "%s%u", pin < COMMONS ? "COM" : "COMICN", pin % COMMONS + 1);
        pack_level(com_words, &com, pin, lcs_level(bench, name));
    }
    for (unsigned pin = 0; pin < seg.pins; pin++) {
        snprintf(name, sizeof name, "SEG%u", pin + 1);
        pack_level(seg_words, &seg, pin, lcs_level(bench, name));
    }
    fold_words(digest, com_words, COM_WORDS);
    fold_words(digest, seg_words, SEG_WORDS);
}

/* The same pin changes, with every LCD pin read after each burst. */
LCS_SCENARIO(a31w33128, digested)
{
    uint64_t seed = 0, digest = 0;
    switch_on(bench);
    for (uint64_t left = run_length(); left; left--) {
        fold(&digest, burst(bench, &seed));
        fold(&digest, lcs_now(bench));
        fold_levels(bench, &digest);
    }
    print_digest(digest);
}
