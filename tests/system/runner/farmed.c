/* A regression with a pass, a failure, random traffic, and a run that can be held up. */
#include <lcdcosim/lcdcosim.h>
#include <stdio.h>
#include <unistd.h>

LCS_SCENARIO(gt9128a, own_draws)
{
    lcs_pace_random(bench, lcs_random(bench, 0));
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));
    lcs_show(bench, picture);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}

LCS_SCENARIO(gt9128a, own_fails)
{
    LCS_EXPECT_EQ(lcs_random(bench, 1000), 1000);
}

/* While there is a file "hold", it waits, and leaves its id in the file "held". */
LCS_SCENARIO(gt9128a, own_waits)
{
    if (access("hold", F_OK) == 0) {
        FILE *file = fopen("held", "w");
        fprintf(file, "%d\n", (int)getpid());
        fclose(file);
    }
    while (access("hold", F_OK) == 0)
        usleep(10000);
    LCS_EXPECT(true);
}
