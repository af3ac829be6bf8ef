/* What the ST7565R's scenarios share: short names, and the picture that a RAM should give. */
#ifndef LCS_SCENARIOS_ST7565R_SUPPORT_H
#define LCS_SCENARIOS_ST7565R_SUPPORT_H

#include <lcdcosim/st7565r.h>

#include "scenarios/common/graphic.h"

/* Sends bytes with A0 low, in order. */
#define SEND(...)                                        \
    st7565r_send(bench, (const unsigned[]){__VA_ARGS__}, \
                 sizeof(unsigned[]){__VA_ARGS__} / sizeof(unsigned))

/* Options for LCS_SCENARIO_WITH. Most scenarios use the 8080 bus, which can be read and takes the
 * fewest edges. On these glasses, power-on sets ADC normal, COM normal and start line 0. */
#define EVERY_BUS "bus=serial,8080,6800"
#define PARALLEL "bus=8080,6800"
#define EVERY_DUTY "duty=65,49,33,55,53"
#define GRAPHIC_GLASS "seg=0..131 com=0..63 icons=none"
#define WHOLE_GLASS "seg=0..131 com=0..63 icons=bottom"
#define PLAIN "bus=8080 duty=65 " WHOLE_GLASS

enum {
    COLUMNS = LCS_ST7565R_COLUMNS,
    LAST_COLUMN = COLUMNS - 1,
    ICON_PAGE = LCS_ST7565R_ICON_PAGE,
    LINES = 64,
    COMMONS = 64
};

#define STATUS_AFTER_RESET st7565r_as_read(bench, LCS_ST7565R_STATUS_DISPLAY_OFF)

/* A status of the datasheet's, with D6 in the sense that R15 chooses. */
int st7565r_as_read(lcs_bench *bench, unsigned status);

void st7565r_send(lcs_bench *bench, const unsigned *codes, size_t count);
/* The same for a table's cell, such as "81 1F". */
void st7565r_send_hex(lcs_bench *bench, const char *codes);
bool st7565r_is_serial(lcs_bench *bench);
/* One byte of pages 0 to 7. On the serial bus it comes from the SEG pins, and the chip is left with
 * the display on and another start line; ADC, reverse and all points on must be off. */
int st7565r_peek(lcs_bench *bench, unsigned page, unsigned column);

/* A random command of one byte that sets a display mode or a supply register. */
unsigned st7565r_draw_mode(lcs_bench *bench);

/* The scan */

unsigned st7565r_step_cycles(lcs_bench *bench);
void st7565r_wait_steps(lcs_bench *bench, unsigned count);
/* Ends in step 0 of the next frame. */
void st7565r_next_frame(lcs_bench *bench);
void st7565r_expect_all_pins_at_vss(lcs_bench *bench);

/* Pictures */

typedef struct {
    uint8_t pages[ICON_PAGE + 1][COLUMNS];
} st7565r_ram;

/* How the chip has been told to show its RAM. */
typedef struct {
    bool adc_reverse, com_reverse, reverse, all_points, display_off;
    unsigned start_line;
} st7565r_view;

/* Bytes from the run's seed. */
st7565r_ram st7565r_random_ram(lcs_bench *bench);
void st7565r_write_ram(lcs_bench *bench, const st7565r_ram *ram);
/* Powers the chip on, writes the RAM, and turns the display on. */
void st7565r_show_ram(lcs_bench *bench, const st7565r_ram *ram);
void st7565r_send_view(lcs_bench *bench, st7565r_view view);
/* For GRAPHIC_GLASS or WHOLE_GLASS, at any duty. */
void st7565r_expect_view(lcs_bench *bench, const st7565r_ram *ram, st7565r_view view);

#endif
