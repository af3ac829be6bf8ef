/* The command, to link with a scenario, so that no compiler counts toward what a run costs. */
#include <lcdcosim/lcdcosim.h>

int main(int argc, char **argv)
{
    return lcs_main(argc, argv);
}
