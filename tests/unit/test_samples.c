/* Seeded properties of the stages that a replay's samples go through: the sampler, the window, the
 * deglitcher and the spool. The traces are long enough to cross batches and the spool's blocks. */
#include <signal.h>
#include <sys/resource.h>

#include "base/quantity.h"
#include "base/random.h"
#include "replay/deglitcher.h"
#include "replay/sampler.h"
#include "replay/spool.h"
#include "replay/window.h"
#include "scratch_file.h"

enum { LONG_TRACE = 20000, ROUNDS = 20 };

static uint64_t seed;

static uint64_t pick(uint64_t bound)
{
    return lcs_next_random(&seed) % bound;
}

static GArray *no_samples(void)
{
    return g_array_new(FALSE, FALSE, sizeof(lcs_sample));
}

static const lcs_sample *at(const GArray *samples, size_t index)
{
    return &g_array_index(samples, lcs_sample, index);
}

static bool collect(void *array, const lcs_sample *samples, size_t count)
{
    assert_true(count > 0);
    g_array_append_vals(array, samples, (guint)count);
    return true;
}

static void assert_same(const GArray *actual, const GArray *expected)
{
    assert_int_equal(actual->len, expected->len);
    assert_memory_equal(actual->data, expected->data, expected->len * sizeof(lcs_sample));
}

/* Gives the samples in batches of any size, until the sink wants no more. */
static void feed(lcs_sample_sink sink, const GArray *samples)
{
    for (size_t done = 0, count = 0; done < samples->len; done += count) {
        const size_t most = pick(4) ? 5 : 6000;
        count = 1 + pick(MIN(samples->len - done, most));
        if (!sink.take(sink.context, at(samples, done), count))
            return;
    }
}

/* Mostly short intervals and low wires, but with every kind of sample that is packed otherwise. */
static GArray *random_samples(size_t count)
{
    static const lcs_time intervals[] = {0, 1, 250000, UINT32_MAX, (lcs_time)1 << 32, LCS_SECOND};
    GArray *samples = no_samples();
    for (lcs_sample sample = {0}; samples->len < count;) {
        g_array_append_val(samples, sample);
        sample.time += pick(8) ? 1 + pick(1000) : intervals[pick(G_N_ELEMENTS(intervals))];
        const lcs_wires wire = (lcs_wires)1 << pick(pick(8) ? 32 : 64);
        *(pick(8) ? &sample.high : pick(2) ? &sample.floating : &sample.unknown) ^= wire;
    }
    return samples;
}

static bool add_to_spool(void *spool, const lcs_sample *samples, size_t count)
{
    lcs_spool_add(spool, samples, count);
    return true;
}

static lcs_spool *spool_of(const GArray *samples, const char *folder)
{
    g_setenv("TMPDIR", folder, TRUE);
    lcs_spool *spool = lcs_spool_new();
    feed((lcs_sample_sink){add_to_spool, spool}, samples);
    return spool;
}

static void assert_holds(const lcs_spool *spool, const GArray *samples)
{
    g_autoptr(GArray) read = no_samples();
    assert_true(lcs_spool_is_whole(spool));
    assert_true(lcs_spool_read(spool, (lcs_sample_sink){collect, read}, NULL, NULL));
    assert_same(read, samples);
}

static void a_spool_gives_back_its_samples_each_time_and_leaves_no_file(void **state)
{
    seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(GArray) samples = random_samples(1 + pick(LONG_TRACE));
        g_autoptr(lcs_spool) spool = spool_of(samples, ".");
        assert_holds(spool, samples);
        assert_holds(spool, samples);
        g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
        assert_null(g_dir_read_name(folder));
    }
}

static void only_a_long_spool_needs_its_folder(void **state)
{
    g_autoptr(GArray) few = random_samples(100), many = random_samples(LONG_TRACE);
    g_autoptr(lcs_spool) small = spool_of(few, "missing"), large = spool_of(many, "missing");
    assert_holds(small, few);
    assert_false(lcs_spool_is_whole(large));
}

static rlim_t limit_file_size(rlim_t bytes)
{
    struct rlimit limit;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &limit), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, limit.rlim_max}), 0);
    return limit.rlim_cur;
}

/* A write past the limit would end this test with SIGXFSZ. */
static void a_spool_keeps_within_the_limit_on_file_sizes(void **state)
{
    g_autoptr(GArray) samples = random_samples(LONG_TRACE);
    const rlim_t usual = limit_file_size(1 << 16);
    g_autoptr(lcs_spool) spool = spool_of(samples, ".");
    limit_file_size(usual);
    assert_false(lcs_spool_is_whole(spool));
}

/* A limit that is set once the file is open stands in for a disk that fills up. */
static void a_spool_gives_up_for_good_when_a_write_fails(void **state)
{
    g_autoptr(GArray) samples = random_samples(LONG_TRACE);
    g_autoptr(lcs_spool) spool = spool_of(samples, ".");
    assert_true(lcs_spool_is_whole(spool));
    signal(SIGXFSZ, SIG_IGN);
    const rlim_t usual = limit_file_size(1);
    lcs_spool_add(spool, at(samples, 0), samples->len);
    limit_file_size(usual);
    signal(SIGXFSZ, SIG_DFL);
    lcs_spool_add(spool, at(samples, 0), samples->len);
    assert_false(lcs_spool_is_whole(spool));
}

static void a_window_gives_its_starting_levels_and_its_changes(void **state)
{
    seed = 1;
    g_autoptr(GArray) samples = random_samples(1000);
    for (int round = 0; round < 10 * ROUNDS; round++) {
        const lcs_time from = at(samples, pick(samples->len))->time + pick(2);
        const lcs_time other = at(samples, pick(samples->len))->time, to = MAX(other, from + 1);
        g_autoptr(GArray) expected = no_samples(), actual = no_samples();
        guint next = 1;
        while (next < samples->len && at(samples, next)->time < from)
            next++;
        lcs_sample start = *at(samples, next - 1);
        start.time = from;
        g_array_append_val(expected, start);
        for (; next < samples->len && at(samples, next)->time <= to; next++)
            collect(expected, at(samples, next), 1);

        lcs_window window = {.filter = {from, to, 0}, .sink = {collect, actual}};
        feed(lcs_window_sink(&window), samples);
        lcs_window_finish(&window);
        assert_same(actual, expected);
    }
}

static void a_deglitcher_leaves_the_samples_from_before_the_ringing(void **state)
{
    seed = 1;
    g_autoptr(GArray) clean = no_samples(), ringing = no_samples(), actual = no_samples();
    uint64_t pulses = 0;
    for (lcs_sample sample = {0}; clean->len < LONG_TRACE; sample.time += 1000) {
        sample.high ^= 1 + pick(7);
        g_array_append_val(clean, sample);
        g_array_append_val(ringing, sample);
        lcs_sample noisy = sample;
        for (uint64_t edges = 2 * pick(3); edges > 0; edges--) {
            noisy.time += 1 + pick(49);
            noisy.high ^= 2;
            g_array_append_val(ringing, noisy);
            pulses += edges % 2;
        }
    }
    lcs_deglitcher *deglitcher =
        lcs_deglitcher_new((lcs_sample_filter){.deglitch = 50}, (lcs_sample_sink){collect, actual});
    feed(lcs_deglitcher_sink(deglitcher), ringing);
    assert_int_equal(lcs_deglitcher_finish(deglitcher), 0);
    assert_same(actual, clean);
    assert_int_equal(lcs_deglitcher_removed(deglitcher, 1), pulses);
    lcs_deglitcher_free(deglitcher);
}

/* A VCD of one vector, whose bits are mostly 0 and 1. */
static const char *random_vector(unsigned width)
{
    g_autoptr(GString) text = g_string_new("");
    g_string_printf(text, "$timescale 1ns $end $var wire %u ! v $end $enddefinitions $end\n",
                    width);
    for (unsigned time = 0; time < 3 * LCS_SAMPLE_BATCH; time++) {
        g_string_append_printf(text, "#%u b", time);
        for (unsigned bit = 0; bit < width; bit++)
            g_string_append_c(text, "01xz"[pick(pick(50) ? 2 : 4)]);
        g_string_append(text, " !\n");
    }
    return file_holding(text->str, text->len);
}

/* What the sampler must give, worked out one wire at a time. */
static lcs_sample sample_plainly(const lcs_capture *capture, const lcs_wiring *wiring,
                                 lcs_wires high_before)
{
    lcs_sample sample = {.time = capture->time, .high = high_before};
    for (unsigned wire = 0; wire < LCS_MAX_WIRES; wire++) {
        const lcs_wires bit = (lcs_wires)1 << wire;
        if (!(wiring->captured & bit))
            continue;
        const lcs_logic level = capture->levels->data[lcs_bit_place(capture, wiring->bits[wire])];
        if (level == LCS_X)
            sample.unknown |= bit;
        else if (level == LCS_Z)
            sample.floating |= bit;
        else
            sample.high = (sample.high & ~bit) |
                          ((level == LCS_HIGH ? ~wiring->inverted : wiring->inverted) & bit);
    }
    return sample;
}

static void a_sampler_finds_its_wires_wherever_they_lie(void **state)
{
    seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        const unsigned width = 1 + (unsigned)pick(round % 2 ? 12 : 200);
        g_autoptr(lcs_capture) capture =
            lcs_capture_open(random_vector(width), &(lcs_capture_hints){0}, NULL);
        lcs_wiring wiring = {.inverted = pick(UINT64_MAX), .initial = pick(UINT64_MAX)};
        for (int count = 0; count < 2 * round; count++) {
            const uint64_t wire = pick(LCS_MAX_WIRES);
            wiring.captured |= (lcs_wires)1 << wire;
            wiring.bits[wire] =
                (lcs_channel_bit){lcs_capture_channel(capture, 0), (int)pick(width)};
        }

        g_autoptr(GArray) expected = no_samples(), actual = no_samples();
        g_autoptr(lcs_sampler) sampler = lcs_sampler_new(capture, &wiring, (lcs_sample_filter){0},
                                                         (lcs_sample_sink){collect, actual});
        const lcs_step_visitor visitor = lcs_sampler_visitor(sampler);
        for (lcs_sample last = {.high = wiring.initial}; lcs_capture_next(capture, NULL);) {
            visitor.visit(visitor.context, capture);
            const lcs_sample sample = sample_plainly(capture, &wiring, last.high);
            if (expected->len == 0 || lcs_changed_wires(&sample, &last))
                g_array_append_val(expected, sample);
            last = sample;
        }
        assert_true(lcs_sampler_finish(sampler, capture, NULL));
        assert_same(actual, expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spool_gives_back_its_samples_each_time_and_leaves_no_file),
        cmocka_unit_test(only_a_long_spool_needs_its_folder),
        cmocka_unit_test(a_spool_keeps_within_the_limit_on_file_sizes),
        cmocka_unit_test(a_spool_gives_up_for_good_when_a_write_fails),
        cmocka_unit_test(a_window_gives_its_starting_levels_and_its_changes),
        cmocka_unit_test(a_deglitcher_leaves_the_samples_from_before_the_ringing),
        cmocka_unit_test(a_sampler_finds_its_wires_wherever_they_lie),
    };
    return cmocka_run_group_tests(tests, make_scratch, remove_scratch);
}
