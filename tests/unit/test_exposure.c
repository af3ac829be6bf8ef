/* The glass's shortcut against the plain integral over every pixel. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <math.h>

#include "base/random.h"
#include "checks/exposure.h"

enum { WIDTH = 13, HEIGHT = 7, INTERVALS = 200 };

static void any_voltages_give_the_plain_rms_and_mean(void **state)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        uint64_t random = seed;
        double rows[HEIGHT], columns[WIDTH], time = 0;
        double squares[HEIGHT][WIDTH] = {0}, sums[HEIGHT][WIDTH] = {0};
        unsigned odd[HEIGHT];
        lcs_exposure exposure;
        lcs_exposure_init(&exposure, WIDTH, HEIGHT);

        for (int interval = 0; interval < INTERVALS; interval++) {
            lcs_drive_state drive = {rows, columns, .shared = lcs_next_random(&random) % 28 - 23.0,
                                     .odd_rows = odd, .driven = true};
            const double duration = 1 + lcs_next_random(&random) % 1000000;
            for (unsigned x = 0; x < WIDTH; x++)
                columns[x] = lcs_next_random(&random) % 28 - 23.0;
            for (unsigned y = 0; y < HEIGHT; y++) {
                rows[y] = lcs_next_random(&random) % 3 ? drive.shared
                                                       : lcs_next_random(&random) % 28 - 23.5;
                if (rows[y] != drive.shared)
                    odd[drive.odd_count++] = y;
                for (unsigned x = 0; x < WIDTH; x++) {
                    squares[y][x] += pow(rows[y] - columns[x], 2) * duration;
                    sums[y][x] += (rows[y] - columns[x]) * duration;
                }
            }
            time += duration;
            lcs_exposure_add(&exposure, &drive, duration);
        }

        for (unsigned y = 0; y < HEIGHT; y++) {
            for (unsigned x = 0; x < WIDTH; x++) {
                assert_true(fabs(lcs_exposure_rms(&exposure, x, y) - sqrt(squares[y][x] / time)) <
                            1e-9);
                assert_true(fabs(exposure.column_sums[x] + exposure.row_sums[y] - sums[y][x]) /
                                time <
                            1e-9);
            }
        }
        lcs_exposure_clear(&exposure);
    }
}

/* 1/4 duty, 1/3 bias at 3 V. Column x of row 0 is lit for x hundredths of its line. */
static void a_pixel_turns_dark_at_the_midpoint_of_on_and_off(void **state)
{
    enum { STEPS = 100, ROWS = 4 };
    double rows[ROWS], columns[STEPS + 1];
    lcs_exposure exposure;
    lcs_exposure_init(&exposure, STEPS + 1, ROWS);
    for (unsigned selected = 0; selected < ROWS; selected++) {
        const lcs_drive_state drive = {rows, columns, 1, &selected, 1, &selected, 1, true, 3, 1};
        for (unsigned y = 0; y < ROWS; y++)
            rows[y] = y == selected ? 3 : 1;
        for (unsigned step = 0; step < STEPS; step++) {
            for (unsigned x = 0; x <= STEPS; x++)
                columns[x] = selected == 0 && step < x ? 0 : 2;
            lcs_exposure_add(&exposure, &drive, 1000);
        }
    }

    uint8_t grey[ROWS][STEPS + 1];
    lcs_exposure_render(&exposure, &grey[0][0]);
    /* The RMS is sqrt(1 + 2 x / 100), which passes (1 + sqrt 3) / 2 at x = 43.3. */
    assert_int_equal(grey[0][0], 0);
    assert_in_range(grey[0][43], 126, 127);
    assert_in_range(grey[0][44], 128, 130);
    assert_int_equal(grey[0][STEPS], 255);
    assert_int_equal(grey[1][STEPS], 0);
    lcs_exposure_clear(&exposure);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_voltages_give_the_plain_rms_and_mean),
        cmocka_unit_test(a_pixel_turns_dark_at_the_midpoint_of_on_and_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
