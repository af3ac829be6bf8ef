/* Draws the test cards. */
#include "scenarios/common/test_card.h"

#include <string.h>

/* The dark segments of each hexadecimal digit: a is the top, b to f follow clockwise, and g is the
 * middle. */
static const char *const segments_of[16] = {
    "abcdef",  "bc",     "abdeg",  "abcdg", "bcfg", "acdfg", "acdefg", "abc",
    "abcdefg", "abcdfg", "abcefg", "cdefg", "adef", "bcdeg", "adefg",  "aefg"};

static void show_and_expect(lcs_bench *bench, lcs_picture *card)
{
    lcs_show(bench, card);
    LCS_EXPECT_PICTURE(card);
    lcs_picture_free(card);
}

void test_card_of_digits(lcs_bench *bench, test_card_glass glass)
{
    lcs_picture *card = lcs_picture_blank(bench);
    for (unsigned digit = 0; digit < glass.digits; digit++) {
        const unsigned even_pin = 2 * (glass.leftmost_on_seg0 ? digit : glass.digits - 1 - digit);
        for (unsigned i = 0; i < 8; i++)
            if (strchr(segments_of[digit % 16], glass.segments[i]))
                lcs_picture_set(card, even_pin + i / 4, i % 4, LCS_DARK);
    }
    show_and_expect(bench, card);
}

typedef struct {
    unsigned x, y, width, height;
} box;

static void fill(lcs_picture *card, box area)
{
    for (unsigned y = 0; y < area.height; y++)
        for (unsigned x = 0; x < area.width; x++)
            lcs_picture_set(card, area.x + x, area.y + y, LCS_DARK);
}

/* A digit is 3 units wide and 5 high, with its top left corner at (x, y). */
static void draw_digit(lcs_picture *card, unsigned digit, unsigned x, unsigned y, unsigned unit)
{
    static const box bars[7] = {{0, 0, 3, 1}, {2, 0, 1, 3}, {2, 2, 1, 3}, {0, 4, 3, 1},
                                {0, 2, 1, 3}, {0, 0, 1, 3}, {0, 2, 3, 1}};
    for (const char *segment = segments_of[digit]; *segment; segment++) {
        const box bar = bars[*segment - 'a'];
        fill(card, (box){x + bar.x * unit, y + bar.y * unit, bar.width * unit, bar.height * unit});
    }
}

void test_card_of_dots(lcs_bench *bench)
{
    lcs_picture *card = lcs_picture_blank(bench);
    const unsigned width = lcs_picture_width(card), height = lcs_picture_height(card);
    /* Ten digits and their gaps take 39 units, and the margins at least one more each. On a glass
     * that is too small for that, the right and the bottom of the card are cut off. */
    const unsigned fitting = width / 41 < height / 10 ? width / 41 : height / 10;
    const unsigned unit = fitting ? fitting : 1;
    const unsigned margin = fitting ? (width - 39 * unit) / 2 : 2;

    fill(card, (box){0, 0, width, 1});
    fill(card, (box){0, height - 1, width, 1});
    fill(card, (box){0, 0, 1, height});
    fill(card, (box){width - 1, 0, 1, height});
    for (unsigned digit = 0; digit < 10; digit++)
        draw_digit(card, digit, margin + 4 * digit * unit, 1 + unit, unit);
    for (unsigned row = 7; (row + 2) * unit < height; row++)
        for (unsigned column = row % 2; column < 39; column += 2)
            fill(card, (box){margin + column * unit, 1 + row * unit, unit, unit});
    show_and_expect(bench, card);
}
