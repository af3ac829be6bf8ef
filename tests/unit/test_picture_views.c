/* The glass as people see it: like an LCD, as a difference, as digits, and as text. */
#include "scratch_file.h"

#include <png.h>

#include "formats/picture_digits.h"
#include "formats/picture_lcd.h"
#include "formats/picture_terminal.h"

/* `pixels` has # for dark. */
static lcs_picture *drawn(unsigned width, const char *pixels)
{
    lcs_picture *picture = lcs_picture_new(width, strlen(pixels) / width);
    for (size_t i = 0; pixels[i]; i++)
        picture->grey[i] = pixels[i] == '#' ? LCS_DARK : LCS_CLEAR;
    return picture;
}

/* Finds the middle of each glass pixel from the pitch, and compares it with its neighbours'. */
static void check_lcd(unsigned width, unsigned height, unsigned pitch, unsigned greys)
{
    g_autoptr(lcs_picture) picture = lcs_picture_new(width, height);
    g_autoptr(GRand) random = g_rand_new_with_seed(width);
    for (size_t i = 0; i < (size_t)width * height; i++)
        picture->grey[i] = g_rand_int_range(random, 0, greys) * LCS_DARK / (greys - 1);
    assert_true(lcs_picture_write_lcd(picture, "lcd.png", NULL));

    g_autoptr(lcs_picture) seen = lcs_picture_read("lcd.png", NULL);
    assert_in_range(seen->width - width * pitch, 1, 24);
    const unsigned margin = (seen->width - width * pitch + 2) / 2;
    int shades[LCS_DARK + 1] = {0};
    for (unsigned y = 0; y < height; y++) {
        for (unsigned x = 0; x < width; x++) {
            const unsigned left = margin + x * pitch, top = margin + y * pitch;
            const int face = lcs_picture_grey(seen, left, top);
            int *shade = &shades[lcs_picture_grey(picture, x, y)];
            *shade = *shade ? *shade : face;
            assert_int_equal(face, *shade);
            assert_true(lcs_picture_grey(seen, left + pitch - 1, top) < face);
            assert_true(lcs_picture_grey(seen, left, top + pitch - 1) < face);
        }
    }
    for (unsigned i = 1; i < greys; i++)
        assert_true(shades[i * LCS_DARK / (greys - 1)] > shades[(i - 1) * LCS_DARK / (greys - 1)]);
}

static void the_lcd_has_every_pixel_its_grey_and_its_gap(void **state)
{
    check_lcd(32, 4, 24, 2);
    check_lcd(128, 33, 7, 4);
    check_lcd(321, 9, 3, 16);
    check_lcd(640, 240, 3, 2);
}

static void the_difference_tells_missing_from_surplus(void **state)
{
    g_autoptr(lcs_picture) expected = drawn(3, "#..#.#");
    g_autoptr(lcs_picture) actual = drawn(3, ".#.#.#");
    assert_true(lcs_picture_write_difference(expected, actual, "difference.png", NULL));

    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, "difference.png"));
    image.format = PNG_FORMAT_RGB;
    g_autofree uint8_t *rgb = g_malloc(PNG_IMAGE_SIZE(image));
    assert_true(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    static const char *const colours[2][3] = {{"\x00\x45\xB5", "\xF0\x78\x00", "\xFF\xF3\xA8"},
                                              {"\xD9\xCD\x85", "\xF7\xF7\xF7", "\xCF\xCF\xCF"}};
    for (size_t y = 0; y < 2; y++)
        for (size_t x = 0; x < 3; x++)
            assert_memory_equal(rgb + 3 * (24 * (y + 1) * image.width + 24 * (x + 1)),
                                colours[y][x], 3);
}

static void a_lone_wrong_pixel_on_a_large_glass_gets_a_halo(void **state)
{
    g_autoptr(lcs_picture) expected = lcs_picture_new(320, 240);
    g_autoptr(lcs_picture) actual = lcs_picture_new(320, 240);
    lcs_picture_set(actual, 0, 0, LCS_DARK);
    lcs_picture_set(actual, 319, 239, LCS_DARK);
    assert_true(lcs_picture_write_difference(expected, actual, "difference.png", NULL));
    g_autoptr(lcs_picture) seen = lcs_picture_read("difference.png", NULL);
    const unsigned margin = 8, pitch = 3, y = margin + 236 * pitch;
    assert_true(lcs_picture_grey(seen, margin + 316 * pitch, y) >
                lcs_picture_grey(seen, margin + 315 * pitch, y));
}

/* Digit 0 has one segment on each pixel of row 0; digit 2 has only its b, on row 1. */
static lcs_segment_map *read_map(void)
{
    static const char text[] = "digit,segment,x,y\n0,a,0,0\n0,b,1,0\n0,c,2,0\n0,d,3,0\n0,e,4,0\n"
                               "0,f,5,0\n0,g,6,0\n0,DP,7,0\n2,b,0,1\n";
    return lcs_segment_map_read(file_holding(text, strlen(text)), 8, 2, NULL);
}

static void each_segment_lights_its_own_stroke(void **state)
{
    static const struct {
        const char *text;
        unsigned x, y;
    } segments[] = {{" _  \n    \n    \n", 38, 22}, {"    \n  | \n    \n", 52, 39},
                    {"    \n    \n  | \n", 50, 73}, {"    \n    \n _  \n", 33, 90},
                    {"    \n    \n|   \n", 20, 73}, {"    \n|   \n    \n", 22, 39},
                    {"    \n _  \n    \n", 36, 56}, {"    \n    \n   .\n", 60, 91}};
    g_autoptr(lcs_segment_map) map = read_map();
    for (unsigned lit = 0; lit < G_N_ELEMENTS(segments); lit++) {
        g_autoptr(lcs_picture) picture = lcs_picture_new(8, 2);
        lcs_picture_set(picture, lit, 0, LCS_DARK);
        g_autofree char *text = lcs_digits_text(map, picture, 4);
        assert_true(g_str_has_prefix(text, segments[lit].text));

        assert_true(lcs_digits_write(map, picture, "digits.png", NULL));
        g_autoptr(lcs_picture) seen = lcs_picture_read("digits.png", NULL);
        for (unsigned i = 0; i < G_N_ELEMENTS(segments); i++)
            assert_int_equal(lcs_picture_dark(seen, segments[i].x, segments[i].y), i == lit);
    }
}

static void segments_that_the_map_lacks_stay_clear(void **state)
{
    g_autoptr(lcs_segment_map) map = read_map();
    g_autoptr(lcs_picture) picture = drawn(8, "################");
    g_autofree char *text = lcs_digits_text(map, picture, 80);
    assert_string_equal(text, " _          \n|_|       | \n|_|.        \n");
}

static void a_bad_map_names_its_line(void **state)
{
    static const char *const cases[][2] = {
        {"0,h,0,0", "input:3: segment must be a to g or dp, not 'h'"},
        {"0,b,8,0", "input:3: x must be a number from 0 to 7, not '8'"},
        {"0,b,0,2", "input:3: y must be a number from 0 to 1, not '2'"},
        {"-1,b,0,0", "input:3: digit must be a number from 0 to 255, not '-1'"},
        {"256,b,0,0", "input:3: digit must be"},
        {"0,b,,0", "input:3: x must be"},
        {"0,A,1,1", "input:3: segment A of digit 0 is already on line 2"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("digit,segment,x,y\n0,a,0,0\n", cases[i][0], NULL);
        GError *error = NULL;
        assert_null(lcs_segment_map_read(file_holding(text, strlen(text)), 8, 2, &error));
        assert_input_error(error, cases[i][1]);
    }
}

static void assert_text(unsigned columns, bool unicode, const char *expected)
{
    g_autoptr(lcs_picture) picture = drawn(4, "#..###.....#");
    g_autofree char *text = lcs_picture_text(picture, columns, unicode);
    assert_string_equal(text, expected);
}

static void text_uses_the_largest_pixels_that_fit(void **state)
{
    assert_text(10, true, "┌────────┐\n│██    ██│\n│████    │\n│      ██│\n└────────┘\n");
    assert_text(9, true, "┌────┐\n│█▄ ▀│\n│   ▀│\n└────┘\n");
    assert_text(5, true, "┌──┐\n│⠓⠨│\n└──┘\n");
    assert_text(3, true, "┌─┐\n│⠁│\n└─┘\nreduced 1:2\n");
    assert_text(6, false, "+----+\n|#  #|\n|##  |\n|   #|\n+----+\n");
    assert_text(4, false, "+--+\n|:.|\n+--+\nreduced 1:2\n");
}

static void text_never_overflows_its_columns(void **state)
{
    for (unsigned width = 1; width <= 700; width += 13) {
        g_autoptr(lcs_picture) picture = lcs_picture_new(width, 3);
        for (unsigned columns = 14; columns < 200; columns += 7) {
            g_autofree char *text = lcs_picture_text(picture, columns, (width + columns) % 2);
            g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
            for (char **line = lines; *line; line++)
                assert_in_range(g_utf8_strlen(*line, -1), 0, columns);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lcd_has_every_pixel_its_grey_and_its_gap),
        cmocka_unit_test(the_difference_tells_missing_from_surplus),
        cmocka_unit_test(a_lone_wrong_pixel_on_a_large_glass_gets_a_halo),
        cmocka_unit_test(each_segment_lights_its_own_stroke),
        cmocka_unit_test(segments_that_the_map_lacks_stay_clear),
        cmocka_unit_test(a_bad_map_names_its_line),
        cmocka_unit_test(text_uses_the_largest_pixels_that_fit),
        cmocka_unit_test(text_never_overflows_its_columns),
    };
    return cmocka_run_group_tests(tests, make_scratch, remove_scratch);
}
