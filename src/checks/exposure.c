/* Integrates the drive voltages over a frame, and turns their RMS into greys. */
#include "checks/exposure.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t value_count(const lcs_exposure *exposure)
{
    return (size_t)exposure->width * (exposure->height + 2) + 2 * (size_t)exposure->height;
}

/* All arrays share one block, which starts at column_squares. */
static void lay_out(lcs_exposure *exposure, double *block)
{
    exposure->column_squares = block;
    exposure->column_sums = exposure->column_squares + exposure->width;
    exposure->row_sums = exposure->column_sums + exposure->width;
    exposure->row_times = exposure->row_sums + exposure->height;
    exposure->pixel_squares = exposure->row_times + exposure->height;
}

void lcs_exposure_init(lcs_exposure *exposure, unsigned width, unsigned height)
{
    *exposure = (lcs_exposure){.width = width, .height = height};
    lay_out(exposure, g_new0(double, value_count(exposure)));
}

void lcs_exposure_clear(lcs_exposure *exposure)
{
    g_free(exposure->column_squares);
}

void lcs_exposure_reset(lcs_exposure *exposure)
{
    double *block = exposure->column_squares;
    *exposure = (lcs_exposure){.width = exposure->width, .height = exposure->height};
    lay_out(exposure, memset(block, 0, value_count(exposure) * sizeof *block));
}

void lcs_exposure_copy(lcs_exposure *to, const lcs_exposure *from)
{
    *to = *from;
    lay_out(to, g_memdup2(from->column_squares, value_count(from) * sizeof(double)));
}

static double square(double value)
{
    return value * value;
}

/* This runs over every column for every line, so it gets wider vectors where the processor has
 * them. The sums are the same either way. */
#if defined(__x86_64__) && defined(__GLIBC__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx2", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

FOR_EACH_PROCESSOR static void add_to_columns(lcs_exposure *exposure, const lcs_drive_state *drive,
                                              double duration)
{
    const size_t width = exposure->width;
    const double shared = drive->shared;
    const double *restrict columns = drive->columns;
    double *restrict squares = exposure->column_squares, *restrict sums = exposure->column_sums;
    for (size_t x = 0; x < width; x++) {
        const double w = shared - columns[x];
        squares[x] += w * w * duration;
        sums[x] += w * duration;
    }

    for (unsigned i = 0; i < drive->odd_count; i++) {
        const unsigned y = drive->odd_rows[i];
        const double d = drive->rows[y] - shared, area = d * duration;
        double *restrict pixels = exposure->pixel_squares + y * width;
        for (size_t x = 0; x < width; x++)
            pixels[x] += area * (d + 2 * (shared - columns[x]));
        exposure->row_sums[y] += area;
    }
}

void lcs_exposure_add(lcs_exposure *exposure, const lcs_drive_state *drive, double duration)
{
    exposure->time += duration;
    if (!drive->driven)
        return;
    exposure->driven_time += duration;
    exposure->lit_squares += square(drive->full) * duration;
    exposure->unlit_squares += square(drive->full - 2 * drive->step) * duration;
    exposure->idle_squares += square(drive->step) * duration;

    add_to_columns(exposure, drive, duration);
    for (unsigned i = 0; i < drive->selected_count; i++)
        exposure->row_times[drive->selected_rows[i]] += duration;
}

static int compare_times(const void *a, const void *b)
{
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

double lcs_exposure_line_time(const lcs_exposure *exposure)
{
    g_autofree double *times = g_new(double, exposure->height);
    size_t count = 0;
    for (unsigned y = 0; y < exposure->height; y++)
        if (exposure->row_times[y] > 0)
            times[count++] = exposure->row_times[y];
    qsort(times, count, sizeof *times, compare_times);
    return count ? times[count / 2] : 0;
}

static double root_mean(const lcs_exposure *exposure, unsigned x, unsigned y, double time)
{
    const double squares =
        exposure->column_squares[x] + exposure->pixel_squares[(size_t)y * exposure->width + x];
    return squares > 0 ? sqrt(squares / time) : 0;
}

double lcs_exposure_rms(const lcs_exposure *exposure, unsigned x, unsigned y)
{
    return root_mean(exposure, x, y, exposure->time);
}

lcs_drive_figures lcs_exposure_figures(const lcs_exposure *exposure)
{
    const double time = exposure->driven_time;
    const double duty = time > 0 ? lcs_exposure_line_time(exposure) / time : 0;
    if (duty <= 0)
        return (lcs_drive_figures){0};
    const double idle = (1 - duty) * exposure->idle_squares;
    const bool biased = exposure->idle_squares > 0 && exposure->height > 1;
    return (lcs_drive_figures){
        .lines = 1 / duty,
        .bias = biased ? sqrt(exposure->lit_squares / exposure->idle_squares) : 1,
        .frame_time = exposure->time,
        .on_rms = sqrt((duty * exposure->lit_squares + idle) / time),
        .off_rms = sqrt((duty * exposure->unlit_squares + idle) / time),
    };
}

void lcs_exposure_render(const lcs_exposure *exposure, uint8_t *grey)
{
    const lcs_drive_figures figures = lcs_exposure_figures(exposure);
    const double time = exposure->driven_time, on = figures.on_rms, off = figures.off_rms;
    const double scale = on > off ? 256 / (on - off) : 0;

    for (unsigned y = 0; y < exposure->height; y++) {
        for (unsigned x = 0; x < exposure->width; x++) {
            const double shade = (root_mean(exposure, x, y, time) - off) * scale;
            *grey++ = (uint8_t)CLAMP(shade, 0, 255);
        }
    }
}
