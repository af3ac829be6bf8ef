/* One scenario for each way in which a run can end. */
#include <lcdcosim/lcdcosim.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

LCS_SCENARIO(gt9128a, own_passes)
{
    puts("nobody needs to see this");
    LCS_EXPECT_EQ(2 + 2, 4);
}

LCS_SCENARIO(gt9128a, own_fails)
{
    puts("a clue");
    LCS_EXPECT_EQ(2 + 2, 5);
}

LCS_SCENARIO_WITH(gt9128a, own_rests_on_rulings, "ruling=G1+G2")
{
    LCS_EXPECT(false);
}

LCS_SCENARIO(gt9128a, own_fails_only_once)
{
    LCS_EXPECT(access("been_here", F_OK) == 0);
    fclose(fopen("been_here", "w"));
}

LCS_SCENARIO(gt9128a, own_crashes)
{
    int *volatile nowhere = NULL;
    LCS_EXPECT(true);
    printf("last words");
    *nowhere = 1; /* NOLINT(clang-analyzer-core.NullDereference): the crash under test */
}

LCS_SCENARIO(gt9128a, own_exits)
{
    LCS_EXPECT(true);
    exit(0);
}

LCS_SCENARIO(gt9128a, own_misuses_the_api)
{
    lcs_pin(bench, "cbs");
}

LCS_SCENARIO(gt9128a, own_floods)
{
    for (int line = 0; line < 100000; line++)
        printf("line %d\n", line);
    LCS_EXPECT(false);
}

/* Both processes ignore polite requests, and leave their ids in the file "pids". */
LCS_SCENARIO(gt9128a, own_hangs)
{
    (void)bench;
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    const pid_t helper = fork();
    if (helper > 0) {
        FILE *file = fopen("pids", "w");
        fprintf(file, "%d %d\n", (int)getpid(), (int)helper);
        fclose(file);
    }
    for (;;)
        pause();
}
