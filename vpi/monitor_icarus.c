/* The VPI module behind $lcs_monitor, for users' own testbenches in Icarus. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vpi_user.h>

#include "monitor.h"

enum { BOARD, PORTS, MADE_FOR, SETTINGS, OUT, PICTURE, ALLOW, TICK, WAVES, PINS, ANSWERS, COUNT };

typedef struct {
    int number;
    vpiHandle pins, answers;
} watcher;

static void *needed(void *memory)
{
    if (!memory)
        abort();
    return memory;
}

static long long join(PLI_UINT32 high, PLI_UINT32 low)
{
    return (long long)((uint64_t)high << 32 | low);
}

static long long now(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return join(time.high, time.low);
}

static void call_back(PLI_INT32 reason, PLI_INT32 (*routine)(p_cb_data), watcher *self,
                      long long ticks)
{
    s_vpi_time time = {vpiSimTime, (PLI_UINT32)(ticks >> 32), (PLI_UINT32)ticks, 0};
    s_vpi_value no_value = {.format = vpiSuppressVal};
    s_cb_data request = {.reason = reason,
                         .cb_rtn = routine,
                         .obj = reason == cbValueChange ? self->pins : NULL,
                         .time = &time,
                         .value = &no_value,
                         .user_data = (PLI_BYTE8 *)self};
    vpi_register_cb(&request);
}

static PLI_INT32 sample(p_cb_data event)
{
    watcher *self = (watcher *)event->user_data;
    s_vpi_value value = {.format = vpiVectorVal};
    vpi_get_value(self->pins, &value);
    const s_vpi_vecval *words = value.value.vector;
    int answers = 0, unknown = 0;
    const long long pause = lcs_monitor_sample(
        self->number, now(), join((PLI_UINT32)words[1].aval, (PLI_UINT32)words[0].aval),
        join((PLI_UINT32)words[1].bval, (PLI_UINT32)words[0].bval), &answers, &unknown);
    if (pause)
        call_back(cbAfterDelay, sample, self, pause);

    if (event->reason != cbValueChange) {
        value.value.vector = &(s_vpi_vecval){answers | unknown, unknown};
        vpi_put_value(self->answers, &value, NULL, vpiNoDelay);
    }
    return 0;
}

static PLI_INT32 finish(p_cb_data event)
{
    lcs_monitor_close(((watcher *)event->user_data)->number, now());
    return 0;
}

static char *read_text(vpiHandle argument)
{
    s_vpi_value value = {.format = vpiStringVal};
    vpi_get_value(argument, &value);
    return needed(strdup(value.value.str));
}

static int open_monitor(vpiHandle call, const vpiHandle *arguments)
{
    char *texts[WAVES];
    for (int i = 0; i < WAVES; i++)
        texts[i] = read_text(arguments[i]);
    const size_t size = strlen(texts[MADE_FOR]) + strlen(texts[SETTINGS]) + sizeof " ";
    char *settings = needed(malloc(size));
    snprintf(settings, size, "%s %s", texts[MADE_FOR], texts[SETTINGS]);
    s_vpi_value waves = {.format = vpiIntVal};
    vpi_get_value(arguments[WAVES], &waves);

    const int number =
        lcs_monitor_open(vpi_get_str(vpiFullName, vpi_handle(vpiScope, call)), texts[BOARD],
                         texts[PORTS], settings, texts[OUT], texts[PICTURE], texts[ALLOW],
                         texts[TICK], vpi_get(vpiTimePrecision, NULL), waves.value.integer, 1);
    free(settings);
    for (int i = 0; i < WAVES; i++)
        free(texts[i]);
    return number;
}

static PLI_INT32 start(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle each = vpi_iterate(vpiArgument, call);
    vpiHandle arguments[COUNT + 1] = {0};
    for (int i = 0; each && i <= COUNT && (arguments[i] = vpi_scan(each)); i++)
        continue;
    if (!arguments[ANSWERS] || arguments[COUNT] || vpi_get(vpiSize, arguments[PINS]) != 64 ||
        vpi_get(vpiSize, arguments[ANSWERS]) != 32) {
        vpi_printf("lcdcosim: call $lcs_monitor only from a module by 'lcdcosim monitor'\n");
        vpip_set_return_value(2);
        vpi_control(vpiFinish, 0);
        return 0;
    }

    watcher *self = needed(malloc(sizeof *self));
    *self = (watcher){open_monitor(call, arguments), arguments[PINS], arguments[ANSWERS]};
    call_back(cbValueChange, sample, self, 0);
    call_back(cbEndOfSimulation, finish, self, 0);
    sample(&(s_cb_data){.user_data = (PLI_BYTE8 *)self});
    return 0;
}

static void register_task(void)
{
    vpi_register_systf(
        &(s_vpi_systf_data){.type = vpiSysTask, .tfname = "$lcs_monitor", .calltf = start});
}

LCS_MONITOR_API void (*vlog_startup_routines[])(void) = {register_task, NULL};
