/* The A31W33128's commands, over whichever bus the board has. */
#include <lcdcosim/a31w33128.h>

#include "bfm/common/paged_ram.h"
#include "serial_bus.h"

enum { PAGE_ROWS = 8, MAX_BITS = 24 };

/* On an 8080 bus, R/W is the write strobe and E the read strobe. */
static const lcs_parallel_config bus_8080 = {
    .version = LCS_DESCRIPTOR_VERSION,
    .select_n = "cs_n",
    .address = "a0",
    .data = "d",
    .write_n = "rw",
    .read_n = "e",
    .read_delay = "tACC8",
    .release_delay = "tOH8",
};

static const lcs_parallel_config bus_6800 = {
    .version = LCS_DESCRIPTOR_VERSION,
    .select_n = "cs_n",
    .address = "a0",
    .data = "d",
    .enable = "e",
    .direction = "rw",
    .read_delay = "tACC6",
    .release_delay = "tOH6",
};

typedef struct {
    bool ready;
    lcs_parallel *parallel; /* NULL on the serial bus */
    lcs_time power_on_time;
    lcs_select_mode usual_select;
} host_state;

static void set_up(lcs_bench *bench, host_state *host)
{
    *host = (host_state){
        .ready = true, .power_on_time = lcs_limit(bench, "tR"), .usual_select = LCS_SELECT_AROUND};
    if (!lcs_setting_is(bench, "bus", "serial"))
        host->parallel =
            lcs_parallel_open(bench, lcs_setting_is(bench, "bus", "8080") ? &bus_8080 : &bus_6800);
}

static inline host_state *host_of(lcs_bench *bench)
{
    static const char key;
    host_state *host = lcs_bfm_state(bench, &key, sizeof *host);
    if (!host->ready)
        set_up(bench, host);
    return host;
}

static void require_below(lcs_bench *bench, const char *what, unsigned value, unsigned bound)
{
    if (value >= bound)
        lcs_misuse(bench, "the A31W33128 takes a %s from 0 to %u, not %u", what, bound - 1, value);
}

static inline int transfer(lcs_bench *bench, const host_state *host, a31w33128_access access)
{
    if (lcs_pace_is_relaxed(bench))
        lcs_wait_until(bench, host->power_on_time);
    if (!host->parallel)
        return a31w33128_serial_access(bench, access);
    if (access.read)
        return lcs_parallel_read(host->parallel, access.a0, access.select);
    lcs_parallel_write(host->parallel, access.a0, access.data, access.select);
    return 0;
}

static int transfer_byte(lcs_bench *bench, bool a0, bool read, unsigned byte,
                         lcs_select_mode select)
{
    require_below(bench, "byte", byte, 256);
    return transfer(bench, host_of(bench), (a31w33128_access){a0, read, byte, 8, select});
}

static inline int transfer_as_usual(lcs_bench *bench, bool a0, bool read, unsigned byte)
{
    const host_state *host = host_of(bench);
    require_below(bench, "byte", byte, 256);
    return transfer(bench, host, (a31w33128_access){a0, read, byte, 8, host->usual_select});
}

void lcs_a31w33128_command(lcs_bench *bench, unsigned code)
{
    transfer_as_usual(bench, false, false, code);
}

int lcs_a31w33128_status(lcs_bench *bench)
{
    return transfer_as_usual(bench, false, true, 0);
}

void lcs_a31w33128_write(lcs_bench *bench, unsigned byte)
{
    transfer_as_usual(bench, true, false, byte);
}

int lcs_a31w33128_read(lcs_bench *bench)
{
    return transfer_as_usual(bench, true, true, 0);
}

void lcs_a31w33128_hold_select(lcs_bench *bench, bool hold)
{
    host_state *host = host_of(bench);
    host->usual_select = hold ? LCS_SELECT_KEEP : LCS_SELECT_AROUND;
    if (!hold && host->parallel)
        lcs_parallel_deselect(host->parallel);
    else if (!hold)
        a31w33128_serial_deselect(bench);
}

static const lcs_paged_ram ram = {lcs_a31w33128_command, lcs_a31w33128_write, lcs_a31w33128_read,
                                  .max_column = LCS_A31W33128_COLUMNS - 1};

void lcs_a31w33128_go_to(lcs_bench *bench, unsigned page, unsigned column)
{
    lcs_paged_go_to(&ram, bench, page, column);
}

void lcs_a31w33128_write_at(lcs_bench *bench, unsigned page, unsigned column, const uint8_t *bytes,
                            size_t count)
{
    lcs_paged_write(&ram, bench, page, column, bytes, count);
}

int lcs_a31w33128_read_at(lcs_bench *bench, unsigned page, unsigned column)
{
    return lcs_paged_read(&ram, bench, page, column);
}

void lcs_a31w33128_write_random(lcs_bench *bench, unsigned page, unsigned column, unsigned count,
                                uint64_t seed)
{
    lcs_paged_write_random(&ram, bench, page, column, count, seed);
}

void lcs_a31w33128_invert(lcs_bench *bench, unsigned page, unsigned column, unsigned count,
                          unsigned bits)
{
    lcs_paged_invert(&ram, bench, page, column, count, bits);
}

static void draw_page(lcs_bench *bench, const lcs_picture *picture, unsigned page, unsigned top,
                      unsigned rows)
{
    uint8_t bytes[LCS_A31W33128_COLUMNS] = {0};
    for (unsigned x = 0; x < LCS_A31W33128_COLUMNS; x++)
        for (unsigned bit = 0; bit < rows; bit++)
            bytes[x] |= (uint8_t)(lcs_picture_dark(picture, x, top + bit) << bit);
    lcs_a31w33128_write_at(bench, page, 0, bytes, sizeof bytes);
}

void lcs_a31w33128_draw(lcs_bench *bench, const lcs_picture *picture)
{
    for (unsigned page = 0; page < LCS_A31W33128_ICON_ROW / PAGE_ROWS; page++)
        draw_page(bench, picture, page, page * PAGE_ROWS, PAGE_ROWS);
    draw_page(bench, picture, LCS_A31W33128_ICON_PAGE, LCS_A31W33128_ICON_ROW, 1);
}

void lcs_a31w33128_power_on(lcs_bench *bench)
{
    /* Operation 1, steps 1 to 11. That list leaves ADC unset (A9). */
    static const uint8_t codes[] = {
        LCS_A31W33128_DISPLAY_OFF,   LCS_A31W33128_ALL_LIT_OFF,    LCS_A31W33128_SUPPLY_ON,
        LCS_A31W33128_BIAS_6_75,     LCS_A31W33128_TEMPCO_FALLING, LCS_A31W33128_END,
        LCS_A31W33128_DUTY_33,       LCS_A31W33128_NORMAL,         LCS_A31W33128_START_LINE,
        LCS_A31W33128_ICON_ONLY_OFF, LCS_A31W33128_ADC_NORMAL,
    };
    for (size_t i = 0; i < sizeof codes; i++)
        lcs_a31w33128_command(bench, codes[i]);
}

void lcs_a31w33128_power_off(lcs_bench *bench)
{
    lcs_a31w33128_command(bench, LCS_A31W33128_DISPLAY_OFF);
    lcs_a31w33128_command(bench, LCS_A31W33128_SUPPLY_OFF);
}

void lcs_a31w33128_power_save(lcs_bench *bench)
{
    lcs_a31w33128_command(bench, LCS_A31W33128_DISPLAY_OFF);
    lcs_a31w33128_command(bench, LCS_A31W33128_ALL_LIT_ON);
}

int lcs_a31w33128_unselected(lcs_bench *bench, bool a0, bool read, unsigned byte)
{
    return transfer_byte(bench, a0, read, byte, LCS_SELECT_NONE);
}

int lcs_a31w33128_strobe_by_select(lcs_bench *bench, bool a0, bool read, unsigned byte)
{
    if (lcs_setting_is(bench, "bus", "serial"))
        lcs_misuse(bench, "lcs_a31w33128_strobe_by_select() needs bus=8080 or bus=6800");
    return transfer_byte(bench, a0, read, byte, LCS_SELECT_INSIDE);
}

int lcs_a31w33128_bits(lcs_bench *bench, bool a0, bool read, unsigned bits, unsigned count)
{
    if (!lcs_setting_is(bench, "bus", "serial"))
        lcs_misuse(bench, "lcs_a31w33128_bits() needs bus=serial");
    require_below(bench, "count of bits", count, MAX_BITS + 1);
    const host_state *host = host_of(bench);
    return transfer(bench, host, (a31w33128_access){a0, read, bits, count, host->usual_select});
}
