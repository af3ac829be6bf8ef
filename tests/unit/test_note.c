/* A note gives the words that the C library would have given when it was taken. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <string.h>

#include "base/note.h"
#include "base/random.h"

static lcs_note note;
static char expected[LCS_NOTE_LENGTH];

__attribute__((format(printf, 1, 2))) static void take(const char *format, ...)
{
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    lcs_note_take(&note, format, arguments);
    vsnprintf(expected, sizeof expected, format, again);
    va_end(again);
    va_end(arguments);
}

#define compare(...)                                               \
    do {                                                           \
        take(__VA_ARGS__);                                         \
        assert_string_equal(lcs_note_words(&note).text, expected); \
    } while (0)

static void it_agrees_with_the_c_library(void **state)
{
    uint64_t seed = 1;
    for (unsigned i = 0; i < 200; i++) {
        const unsigned value = (unsigned)(lcs_next_random(&seed) >> 32 >> i % 33);
        compare("write 0x%02X to page %u, column %09u%s", value, value, value,
                i % 2 ? " (lost)" : "");
        compare("%X%s%u", value, "a text that is longer than many of the buffers", value);
        compare("%d%% of %5s, %x, %.2f, %zu", (int)value, "ab", value, 0.5, (size_t)value);
    }
    compare("%s", "");
    compare("%u %u %u %u %u %u %u", 1, 2, 3, 4, 5, 6, 7);
}

static void a_text_of_any_length_is_cut_at_the_same_place(void **state)
{
    char text[2 * LCS_NOTE_LENGTH] = "";
    for (size_t length = 0; length < sizeof text - 1; text[length++] = 'a') {
        compare("%s and %09u, %s", text, 12345, "more");
        compare("%s%s", text, text);
    }
}

static void it_outlasts_its_format_and_strings(void **state)
{
    static char formats[200][32]; /* more than it can remember */
    for (unsigned round = 0; round < 2; round++) {
        for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
            char word[] = "kept";
            snprintf(formats[i], sizeof formats[i], "round %u: %%s %%u", round);
            take(formats[i], word, (unsigned)i);
            formats[i][0] = word[0] = '#';
            assert_string_equal(lcs_note_words(&note).text, expected);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_agrees_with_the_c_library),
        cmocka_unit_test(a_text_of_any_length_is_cut_at_the_same_place),
        cmocka_unit_test(it_outlasts_its_format_and_strings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
