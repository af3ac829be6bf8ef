/* The command with a scenario linked in, so that no compiler counts toward its memory. */
#include <lcdcosim/lcdcosim.h>

#include <stdio.h>
#include <sys/resource.h>

int main(int argc, char **argv)
{
    const int status = lcs_main(argc, argv);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    printf("peak %ld KiB\n", usage.ru_maxrss);
    return status;
}
