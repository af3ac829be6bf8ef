/* The VPI module behind $lcs_monitor, for users' own testbenches in Icarus. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vpi_user.h>

#include "monitor.h"

/* The arguments of $lcs_monitor. PINS is a constant. After these come pairs: an input of the
 * module, and a mask of the bits of PINS that it replaces. The modules that version 0.1 wrote stop
 * before DENY, and their PINS is a wire with every input. */
enum {
    BOARD,
    PORTS,
    MADE_FOR,
    SETTINGS,
    OUT,
    PICTURE,
    ALLOW,
    TICK,
    WAVES,
    PINS,
    ANSWERS,
    DENY,
    EXPECT,
    STRICT,
    COUNT,
    MAX_ARGUMENTS = COUNT + 2 * 64
};

/* As lcs_monitor_sample() takes it. */
typedef struct {
    uint64_t high, unknown;
} word;

typedef struct watcher {
    int number;
    vpiHandle scope, answers;
    word pins;
    struct watcher *next;
} watcher;

typedef struct {
    watcher *watcher;
    uint64_t bits; /* of the watcher's pins */
    int width;
} input;

static watcher *watchers;
static bool simulation_ended;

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

static s_vpi_time ticks_as_time(long long ticks)
{
    return (s_vpi_time){vpiSimTime, (PLI_UINT32)(ticks >> 32), (PLI_UINT32)ticks, 0};
}

static PLI_INT32 answer(p_cb_data event);

/* Tells the monitor of the pins, and gives the value for `answers`. */
static s_vpi_vecval pass_on_pins(watcher *self, long long ticks)
{
    int answers = 0, unknown = 0;
    const long long pause = lcs_monitor_sample(self->number, ticks, (long long)self->pins.high,
                                               (long long)self->pins.unknown, &answers, &unknown);
    if (pause && !simulation_ended) {
        s_vpi_time delay = ticks_as_time(pause);
        vpi_register_cb(&(s_cb_data){.reason = cbAfterDelay,
                                     .cb_rtn = answer,
                                     .time = &delay,
                                     .user_data = (PLI_BYTE8 *)self});
    }
    return (s_vpi_vecval){answers | unknown, unknown};
}

static void put_answers(watcher *self)
{
    s_vpi_vecval answers = pass_on_pins(self, now());
    vpi_put_value(self->answers, &(s_vpi_value){vpiVectorVal, .value.vector = &answers}, NULL,
                  vpiNoDelay);
}

static PLI_INT32 answer(p_cb_data event)
{
    put_answers((watcher *)event->user_data);
    return 0;
}

/* A single bit fills the whole word. */
static word as_word(const s_vpi_value *value, int width)
{
    if (value->format == vpiScalarVal) {
        const int bit = value->value.scalar;
        return (word){bit == vpi1 || bit == vpiX ? UINT64_MAX : 0,
                      bit == vpiZ || bit == vpiX ? UINT64_MAX : 0};
    }
    const s_vpi_vecval low = value->value.vector[0];
    const s_vpi_vecval high = width > 32 ? value->value.vector[1] : (s_vpi_vecval){0, 0};
    return (word){(uint64_t)join((PLI_UINT32)high.aval, (PLI_UINT32)low.aval),
                  (uint64_t)join((PLI_UINT32)high.bval, (PLI_UINT32)low.bval)};
}

static word read_word(vpiHandle argument)
{
    s_vpi_value value = {.format = vpiVectorVal};
    vpi_get_value(argument, &value);
    return as_word(&value, vpi_get(vpiSize, argument));
}

static void take_value(const input *self, const s_vpi_value *value)
{
    const word levels = as_word(value, self->width);
    const int shift = __builtin_ctzll(self->bits);
    word *pins = &self->watcher->pins;
    pins->high = (pins->high & ~self->bits) | (levels.high << shift & self->bits);
    pins->unknown = (pins->unknown & ~self->bits) | (levels.unknown << shift & self->bits);
}

static PLI_INT32 input_changed(p_cb_data event)
{
    const input *self = (input *)event->user_data;
    take_value(self, event->value);
    pass_on_pins(self->watcher, join(event->time->high, event->time->low));
    return 0;
}

/* The value comes with the callback, which costs vvp far less than being asked for it. */
static void watch(watcher *owner, vpiHandle signal, uint64_t bits)
{
    input *self = needed(malloc(sizeof *self));
    *self = (input){owner, bits, vpi_get(vpiSize, signal)};
    s_vpi_value value = {.format = self->width == 1 ? vpiScalarVal : vpiVectorVal};
    s_vpi_time time = ticks_as_time(0);
    vpi_register_cb(&(s_cb_data){.reason = cbValueChange,
                                 .cb_rtn = input_changed,
                                 .obj = signal,
                                 .time = &time,
                                 .value = &value,
                                 .user_data = (PLI_BYTE8 *)self});
    vpi_get_value(signal, &value);
    take_value(self, &value);
}

/* Only the exit status tells $finish from $stop or $fatal, so the runs are ended at exit. All that
 * they need from here is the time. */
static PLI_INT32 end_simulation(p_cb_data event)
{
    (void)event;
    simulation_ended = true;
    for (watcher *each = watchers; each; each = each->next)
        pass_on_pins(each, now());
    if (!watchers)
        vpi_printf("lcdcosim: warning: the testbench has no monitor, so nothing was checked\n");
    return 0;
}

/* An argument that is not there reads as empty, or as 0. */
static char *read_text(vpiHandle argument)
{
    s_vpi_value value = {.format = vpiStringVal};
    if (argument)
        vpi_get_value(argument, &value);
    return needed(strdup(argument ? value.value.str : ""));
}

static int read_number(vpiHandle argument)
{
    s_vpi_value value = {.format = vpiIntVal};
    if (argument)
        vpi_get_value(argument, &value);
    return value.value.integer;
}

static int open_monitor(vpiHandle scope, const vpiHandle *arguments)
{
    char *texts[COUNT] = {0};
    for (int i = 0; i < COUNT; i++)
        if (i < WAVES || i == DENY || i == EXPECT)
            texts[i] = read_text(arguments[i]);
    const size_t size = strlen(texts[MADE_FOR]) + strlen(texts[SETTINGS]) + sizeof " ";
    char *settings = needed(malloc(size));
    snprintf(settings, size, "%s %s", texts[MADE_FOR], texts[SETTINGS]);
    const int waves = read_number(arguments[WAVES]), strict = read_number(arguments[STRICT]);

    const int number =
        lcs_monitor_open2(vpi_get_str(vpiFullName, scope), texts[BOARD], texts[PORTS], settings,
                          texts[OUT], texts[PICTURE], texts[ALLOW], texts[TICK], texts[DENY],
                          texts[EXPECT], vpi_get(vpiTimePrecision, NULL), waves, 1, strict);
    free(settings);
    for (int i = 0; i < COUNT; i++)
        free(texts[i]);
    return number;
}

static PLI_INT32 refuse_call(void)
{
    vpi_printf("lcdcosim: call $lcs_monitor only from a module by 'lcdcosim monitor'\n");
    vpip_set_return_value(2);
    vpi_control(vpiFinish, 0);
    return 0;
}

static bool are_well_formed(const vpiHandle *arguments, int count)
{
    if (count <= ANSWERS || count > MAX_ARGUMENTS || (count > COUNT && (count - COUNT) % 2) ||
        vpi_get(vpiSize, arguments[PINS]) != 64 || vpi_get(vpiSize, arguments[ANSWERS]) != 32)
        return false;
    for (int i = COUNT; i < count; i += 2)
        if (!read_word(arguments[i + 1]).high)
            return false;
    return true;
}

static PLI_INT32 start(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle each = vpi_iterate(vpiArgument, call);
    vpiHandle arguments[MAX_ARGUMENTS + 1] = {0};
    int count = 0;
    while (each && count <= MAX_ARGUMENTS && (arguments[count] = vpi_scan(each)))
        count++;
    if (!are_well_formed(arguments, count))
        return refuse_call();

    vpiHandle scope = vpi_handle(vpiScope, call);
    watcher *self = needed(malloc(sizeof *self));
    *self = (watcher){open_monitor(scope, arguments), scope, arguments[ANSWERS],
                      read_word(arguments[PINS]), watchers};
    watchers = self;
    if (count <= COUNT)
        watch(self, arguments[PINS], UINT64_MAX);
    for (int i = COUNT; i < count; i += 2)
        watch(self, arguments[i], read_word(arguments[i + 1]).high);
    put_answers(self);
    return 0;
}

/* $lcs_monitor_finish(passed) ends the run of the module that calls it. */
static PLI_INT32 finish(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle each = vpi_iterate(vpiArgument, call);
    const watcher *self = watchers;
    while (self && !vpi_compare_objects(self->scope, vpi_handle(vpiScope, call)))
        self = self->next;
    if (!self || !each)
        return refuse_call();

    s_vpi_value passed = {vpiIntVal, .value.integer = lcs_monitor_finish(self->number, now())};
    vpi_put_value(vpi_scan(each), &passed, NULL, vpiNoDelay);
    vpi_free_object(each);
    return 0;
}

static void register_tasks(void)
{
    vpi_register_systf(
        &(s_vpi_systf_data){.type = vpiSysTask, .tfname = "$lcs_monitor", .calltf = start});
    vpi_register_systf(
        &(s_vpi_systf_data){.type = vpiSysTask, .tfname = "$lcs_monitor_finish", .calltf = finish});
    vpi_register_cb(&(s_cb_data){.reason = cbEndOfSimulation, .cb_rtn = end_simulation});
}

LCS_MONITOR_API void (*vlog_startup_routines[])(void) = {register_tasks, NULL};
