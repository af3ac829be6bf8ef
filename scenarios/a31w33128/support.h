/* What the A31W33128's scenarios share: short names and short sequences. */
#ifndef LCS_SCENARIOS_A31W33128_SUPPORT_H
#define LCS_SCENARIOS_A31W33128_SUPPORT_H

#include <lcdcosim/a31w33128.h>

#include "scenarios/common/graphic.h"

/* Sends command codes, in order. */
#define SEND(...)                                          \
    a31w33128_send(bench, (const unsigned[]){__VA_ARGS__}, \
                   sizeof(unsigned[]){__VA_ARGS__} / sizeof(unsigned))

#define EVERY_BUS "bus=8080,6800,serial"

enum {
    COLUMNS = LCS_A31W33128_COLUMNS,
    ICON_PAGE = LCS_A31W33128_ICON_PAGE,
    ICON_ROW = LCS_A31W33128_ICON_ROW
};
enum { CYCLES_AT_DUTY_33 = 8, CYCLES_AT_DUTY_17 = 16 };
enum { STATUS_AFTER_SEQUENCE = LCS_A31W33128_STATUS_ADC_NORMAL | LCS_A31W33128_STATUS_DISPLAY_OFF };

void a31w33128_send(lcs_bench *bench, const unsigned *codes, size_t count);
/* A random command that sets a display mode or a supply register. */
unsigned a31w33128_draw_mode(lcs_bench *bench);
/* Zeroes all nine pages. */
void a31w33128_clear_ram(lcs_bench *bench);
/* Shows a random picture and gives it. The caller frees it. */
lcs_picture *a31w33128_show_random(lcs_bench *bench);

/* The power-on sequence, for a scenario that watches the scan with every segment clear. A design
 * that rests its pins while the display is off (A21) has the display turned on too. */
void a31w33128_start_scan(lcs_bench *bench);
/* Ends within the first 8 cycles of the next frame. */
void a31w33128_next_frame(lcs_bench *bench);

#endif
