// Drives a Verilated harness for the library. It is compiled with each model, after the model's own
// files. Time and the clocks are kept here in 64 bits, because Verilator 5.006 wraps delays at 32.
#include "Vlcs.h"
#include "Vlcs__Dpi.h"
#include "bridge.h"

#if VM_TRACE
#include <verilated_vcd_c.h>
#endif
#if VM_COVERAGE
#include <fstream>
#include <string>
#include <verilated_cov.h>
#endif

#include <csetjmp>
#include <cstdio>

namespace
{

constexpr uint64_t never = UINT64_MAX;

struct Clock {
    uint64_t half_period, next_edge;

    Clock(uint64_t start, uint64_t half) : half_period(half), next_edge(half ? start + half : never)
    {
    }

    void tick(uint64_t time, CData &pin)
    {
        if (time != next_edge)
            return;
        pin = !pin;
        next_edge += half_period;
    }
};

} // namespace

struct lcs_bridge_model {
    lcs_bridge_setup setup;
    Clock oscillator, second_oscillator, design_clock;
    uint64_t next_edge = 0; // of any of those
    VerilatedContext context;
    Vlcs *top = nullptr;
    svScope harness = nullptr; // once the quiet pins have been set
#if VM_TRACE
    VerilatedVcdC *trace = nullptr;
    bool writing_trace = false; // stays set if a write fails, which leaves the trace locked
#endif
    uint64_t time = 0;

    lcs_bridge_sample samples[LCS_SIGNAL_COUNT] = {};
    bool is_changed[LCS_SIGNAL_COUNT] = {};
    unsigned changed[LCS_SIGNAL_COUNT], changed_count = 0;

    std::jmp_buf escape;
    char cause[1024];
    lcs_bridge_failure failure = {};
    lcs_bridge_model *next_abandoned = nullptr;

    explicit lcs_bridge_model(const lcs_bridge_setup &given)
        : setup(given), oscillator(given.lead_in, given.half_periods[0]),
          second_oscillator(given.lead_in, given.half_periods[1]),
          design_clock(0, given.clock_half_period)
    {
        find_next_edge();
    }

    void find_next_edge()
    {
        next_edge =
            std::min({oscillator.next_edge, second_oscillator.next_edge, design_clock.next_edge});
    }

    void note_change(unsigned signal)
    {
        if (!is_changed[signal])
            changed[changed_count++] = signal;
        is_changed[signal] = true;
    }

    void settle()
    {
        top->eval();
        if (changed_count)
            report_changes();
    }

    void report_changes()
    {
        for (unsigned i = 0; i < changed_count; i++) {
            const unsigned signal = changed[i];
            is_changed[signal] = false;
            samples[signal].time = time;
            samples[signal].signal = signal;
            setup.report(setup.context, &samples[signal]);
        }
        changed_count = 0;
    }

    __attribute__((always_inline)) inline void apply(uint32_t pins)
    {
#if LCS_QUIET_PINS
        if (!harness || (pins ^ top->pins) & LCS_QUIET_PINS) {
            if (!harness)
                harness = svGetScopeFromName("TOP.lcs_harness");
            svSetScope(harness);
            lcs_set_quiet_pins(pins);
        }
#endif
        top->pins = pins;
        settle();
    }

    // A time step is traced once, as it is left, when all of its steps have been applied.
    void trace_time_step()
    {
#if VM_TRACE
        writing_trace = true;
        trace->dump(time);
        writing_trace = false;
#endif
    }

    void move_to(uint64_t later)
    {
        if (later == time)
            return;
        trace_time_step();
        time = later;
        context.time(later);
    }

    uint64_t next_event()
    {
        return top->eventsPending() ? std::min<uint64_t>(next_edge, top->nextTimeSlot())
                                    : next_edge;
    }

    void take_event(uint64_t event)
    {
        move_to(event);
        oscillator.tick(event, top->oscillator);
        second_oscillator.tick(event, top->second_oscillator);
        design_clock.tick(event, top->design_clock);
        find_next_edge();
        settle();
    }

    __attribute__((always_inline)) inline void run_to(uint64_t until)
    {
        for (uint64_t event; (event = next_event()) <= until;)
            take_event(event);
        move_to(until);
    }

    void build()
    {
        context.threads(1);
        context.randReset(2);
        context.randSeed(static_cast<int>(setup.seed % INT32_MAX) + 1); // 0 asks for a random seed
        int argument_count = 0;
        while (setup.arguments[argument_count])
            argument_count++;
        context.commandArgs(argument_count, setup.arguments);
        context.traceEverOn(VM_TRACE);

        top = new Vlcs(&context, "TOP");
        top->oscillator = top->second_oscillator = top->design_clock = 0;
        top->design_select = setup.select;
        for (unsigned signal = 0; signal < LCS_SIGNAL_COUNT; signal++)
            note_change(signal);
#if VM_TRACE
        trace = new VerilatedVcdC;
        top->trace(trace, INT16_MAX);
        writing_trace = true;
        trace->open(setup.trace_path);
        writing_trace = false;
#endif
    }

#if VM_COVERAGE
    // Waking from random state takes branches and toggles bits that no scenario has earned. The
    // power-on reset, pin 0, is applied once more so that its own branches count.
    // Entering a combinational block is counted only at the start, so those counts are kept.
    std::string entered_blocks;

    void forget_waking()
    {
        context.coveragep()->write(setup.coverage_path);
        std::ifstream counts(setup.coverage_path);
        for (std::string point; std::getline(counts, point);)
            if (point.find("\1o\2block") != std::string::npos)
                entered_blocks += point + '\n';
        context.coveragep()->zero();
        for (int edge = 0; edge < 2; edge++) {
            apply(top->pins ^ 1);
        }
    }
#endif

    void play(const lcs_bridge_batch &batch, const lcs_bridge_step *steps)
    {
        if (!top)
            build();
        // Before the reset has acted, the state is random.
        if (context.assertOn() != (batch.origin != 0))
            context.assertOn(batch.origin != 0);
        const uint64_t origin = batch.origin;
        for (const lcs_bridge_step *step = steps, *end = steps + batch.count; step != end; step++) {
            run_to(origin + step->time);
            apply(step->pins);
#if VM_COVERAGE
            if (time == 0 && !(step->pins & 1))
                forget_waking();
#endif
        }
        run_to(batch.origin + batch.until);
    }

    void close_trace()
    {
#if VM_TRACE
        if (!trace || writing_trace || !trace->isOpen())
            return;
        trace_time_step();
        writing_trace = true;
        trace->close();
        writing_trace = false;
#endif
    }

    void finish()
    {
        top->final();
        close_trace();
#if VM_COVERAGE
        context.coveragep()->write(setup.coverage_path);
        std::ofstream(setup.coverage_path, std::ios::app) << entered_blocks;
#endif
    }
};

namespace
{

lcs_bridge_model *current;
// A model that was left in mid-evaluation may hold locks, so it is kept and never destroyed.
lcs_bridge_model *abandoned;

template <typename Work> const lcs_bridge_failure *guarded(lcs_bridge_model *model, Work work)
{
    current = model;
    Verilated::threadContextp(&model->context);
    if (setjmp(model->escape))
        return &model->failure;
    work();
    return nullptr;
}

lcs_bridge_model *open_model(const lcs_bridge_setup *setup)
{
    return new lcs_bridge_model(*setup);
}

const lcs_bridge_failure *play_batch(lcs_bridge_model *model, const lcs_bridge_batch *batch,
                                     const lcs_bridge_step *steps)
{
    return guarded(model, [=] { model->play(*batch, steps); });
}

const lcs_bridge_failure *finish_model(lcs_bridge_model *model)
{
    return guarded(model, [=] { model->finish(); });
}

void close_model(lcs_bridge_model *model)
{
    guarded(model, [=] { model->close_trace(); });
    if (model->failure.cause) {
        model->next_abandoned = abandoned;
        *const_cast<lcs_bridge_model *volatile *>(&abandoned) = model;
        return;
    }
#if VM_TRACE
    delete model->trace;
#endif
    delete model->top;
    delete model;
}

template <unsigned words> inline void observe(int signal, const svBitVecVal *value)
{
    uint32_t *const known = current->samples[signal].value;
    uint32_t difference = 0;
    for (unsigned word = 0; word < words; word++)
        difference |= known[word] ^ value[word];
    if (VL_LIKELY(!difference))
        return;
    std::memcpy(known, value, words * sizeof *known);
    current->note_change(static_cast<unsigned>(signal));
}

} // namespace

// The harness imports the one of these that fits each signal's width.
#define LCS_OBSERVER(words)                                                   \
    extern "C" void lcs_observe_##words(int signal, const svBitVecVal *value) \
    {                                                                         \
        observe<words>(signal, value);                                        \
    }
LCS_OBSERVER(1)
LCS_OBSERVER(2)
LCS_OBSERVER(3)
LCS_OBSERVER(4)
LCS_OBSERVER(5)
LCS_OBSERVER(6)
LCS_OBSERVER(7)
LCS_OBSERVER(8)
LCS_OBSERVER(9)
LCS_OBSERVER(10)
LCS_OBSERVER(11)
LCS_OBSERVER(12)

// `bits` says which of a chip's logic outputs `value` holds.
extern "C" __attribute__((always_inline)) inline void
lcs_observe_logic(int signal, unsigned long long bits, unsigned long long value)
{
    uint32_t *const known = current->samples[signal].value;
    const uint64_t before = known[0] | uint64_t{known[1]} << 32;
    if (VL_LIKELY((before & bits) == value))
        return;
    const uint64_t after = (before & ~bits) | value;
    known[0] = static_cast<uint32_t>(after);
    known[1] = static_cast<uint32_t>(after >> 32);
    current->note_change(static_cast<unsigned>(signal));
}

void lcs_write_log(const char *text, size_t size)
{
    current->setup.print(current->setup.context, text, size);
}

// A jump, not an exception, which could not leave the coroutines of a design with delays.
void lcs_give_up(const char *file, int line, const char *cause)
{
#if VM_TRACE
    if (current->writing_trace)
        file = current->setup.trace_path;
#endif
    if (file && *file && line)
        std::snprintf(current->cause, sizeof current->cause, "%s:%d: %s", file, line, cause);
    else if (file && *file)
        std::snprintf(current->cause, sizeof current->cause, "%s: %s", file, cause);
    else
        std::snprintf(current->cause, sizeof current->cause, "%s", cause);
    current->failure = {current->time, current->cause};
    std::longjmp(current->escape, 1);
}

extern "C" __attribute__((visibility("default")))
const lcs_bridge lcs_verilator_bridge = {open_model, play_batch, finish_model, close_model};
