/* `while (1);` compiles to a jump to itself, which GCC gives no call to count blocks with. A timer
 * on the process's CPU time looks for that instruction, in the firmware's own code only. */
#include <dlfcn.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>

#include "firmware/mcu.h"

enum { LOOK_EVERY_MICROSECONDS = 10000 };

static struct sigaction previous;

/* The interrupted instruction, if it is such a jump; else NULL. */
static const void *jump_to_itself(const ucontext_t *context)
{
#if defined(__x86_64__)
    const uint8_t *code = (const uint8_t *)context->uc_mcontext.gregs[REG_RIP];
    return code[0] == 0xEB && code[1] == 0xFE ? code : NULL;
#elif defined(__aarch64__)
    const uint32_t *code = (const uint32_t *)context->uc_mcontext.pc;
    return *code == 0x14000000 ? code : NULL;
#else
    (void)context;
    return NULL;
#endif
}

/* Code that jumps to itself is in no library call, so dladdr() and longjmp() are safe here. */
static void look(G_GNUC_UNUSED int number, G_GNUC_UNUSED siginfo_t *info, void *context)
{
    const void *code = jump_to_itself(context);
    lcs_mcu *mcu = lcs_the_mcu();
    Dl_info place;
    if (code && mcu->stack_base && dladdr(code, &place) &&
        strcmp(place.dli_fname, mcu->object) == 0)
        lcs_mcu_leave(mcu, LCS_END_IDLE);
}

void lcs_mcu_watch_for_halt(bool on)
{
    const struct sigaction action = {.sa_sigaction = look,
                                     .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER};
    const struct timeval period = {.tv_usec = on ? LOOK_EVERY_MICROSECONDS : 0};
    if (on)
        sigaction(SIGVTALRM, &action, &previous);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
    if (!on)
        sigaction(SIGVTALRM, &previous, NULL);
}
