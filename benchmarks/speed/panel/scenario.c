/* Random frames into a panel, as a user of lcdcosim writes it. */
#include <lcdcosim/stn.h>

#include "../workload.h"

enum { OUTPUTS = 80, WORDS = 5 };

LCS_SCENARIO(sa3086d, timed)
{
    lcs_stn_power_up(bench);
    for (uint64_t frame = 0, frames = run_length(); frame < frames; frame++)
        lcs_stn_random_frame(bench, frame);
}

static void fold_chips(lcs_bench *bench, uint64_t *digest, const char *role, const char *extent)
{
    static const char *const levels[] = {"V0", "V12", "V34", "V5", NULL};
    static const level_port sc = {OUTPUTS, levels};
    const unsigned pixels = (unsigned)lcs_setting_number(bench, extent);
    for (unsigned chip = 0; chip * OUTPUTS < pixels; chip++) {
        uint32_t words[WORDS] = {0};
        for (unsigned pin = 0; pin < OUTPUTS; pin++) {
            char name[32];
            snprintf(name, sizeof name, "%s[%u].SC%u", role, chip, pin + 1);
            pack_level(words, &sc, pin, lcs_level(bench, name));
        }
        fold_words(digest, words, WORDS);
    }
}

/* The same pin changes, with every LCD pin read after each line. */
LCS_SCENARIO(sa3086d, digested)
{
    uint64_t digest = 0;
    lcs_stn_power_up(bench);
    for (uint64_t frame = 0, frames = run_length(); frame < frames; frame++) {
        lcs_picture *picture = lcs_picture_random(bench, frame);
        for (unsigned line = 0; line < lcs_stn_lines_per_frame(bench); line++) {
            lcs_stn_line(bench, picture, line);
            fold(&digest, lcs_now(bench));
            fold_chips(bench, &digest, "column", "width");
            fold_chips(bench, &digest, "row", "height");
        }
        lcs_stn_settle(bench);
        lcs_picture_free(picture);
    }
    print_digest(digest);
}
