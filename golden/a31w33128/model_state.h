/* What the files of the A31W33128 model share. */
#ifndef LCS_GOLDEN_A31W33128_MODEL_STATE_H
#define LCS_GOLDEN_A31W33128_MODEL_STATE_H

#include "golden/common/graphic.h"

enum { D_SHIFT = 9 };
enum {
    CS_N = 1 << 1,
    A0 = 1 << 2,
    RW = 1 << 3,
    E = 1 << 4,
    PS = 1 << 5,
    C68 = 1 << 6,
    FNC1 = 1 << 7,
    FNC2 = 1 << 8,
    DATA_BUS = 0xFF << D_SHIFT,
    SDI = 1 << D_SHIFT,
    SCLK = 2 << D_SHIFT
};
enum { COLUMNS = 128, ICON_PAGE = 8, PAGES = 9, COMMONS = 32 };

typedef enum { ORDER_33, ORDER_33_ALTERNATE, ORDER_17 } a31w33128_order;

typedef enum {
    COLUMN_LOW,
    COLUMN_HIGH,
    PAGE,
    READ_MODIFY_WRITE,
    END,
    RESET,
    LAST_ADDRESS_COMMAND = RESET,
    START_LINE,
    ICON_ONLY,
    ADC_SELECT,
    ALL_LIT,
    REVERSE,
    DUTY_17,
    DUTY_33,
    DUTY_33_ALTERNATE,
    DISPLAY,
    SUPPLY,
    BIAS,
    BIAS_UNCHANGED,
    CONTRAST,
    TEMPERATURE_COEFFICIENT
} a31w33128_command;

/* The choices of rulings. For each, false is our own. */
typedef struct {
    bool overwrite_last_column, column_wraps; /* A1 */
    bool high_pages_are_icons;                /* A3 */
    bool keep_first_saved_column;             /* A6 */
    bool lone_end_restores;                   /* A7 */
    bool sdo_floats;                          /* A14 */
    bool first_frame_is_odd;                  /* A19 */
    bool icons_ignore_all_lit;                /* A20 */
    bool off_at_vss;                          /* A21 */
    bool all_lit_outranks_icon_only;          /* A23 */
    bool start_line_each_step;                /* A26 */
    bool scan_resumes;                        /* A30 */
    bool bias_3_is_stored;                    /* A37 */
    bool modes_at_once;                       /* A38 */
} a31w33128_choices;

/* All zeros while CS is high. */
typedef struct {
    unsigned bits, received;
    unsigned sent, sent_unspecified;
    bool reading, reading_data; /* as the byte began */
    bool writing;               /* at the last rise */
    bool sdo_low, sdo_is_specified;
} a31w33128_serial;

/* All zeros while parked. */
typedef struct {
    bool running, odd_frame;
    a31w33128_order order; /* this and start_line as they were last sampled */
    unsigned start_line;
    unsigned cycle; /* since the frame began */
    unsigned boost_count;
    lcs_graphic_latch latch;
} a31w33128_scan;

typedef struct {
    a31w33128_choices choices;
    lcs_graphic_access access;
    a31w33128_serial serial;
    a31w33128_scan scan;

    uint8_t ram[PAGES][COLUMNS];
    uint64_t written[PAGES][LCS_WORDS(COLUMNS)]; /* a bit for each byte */
    uint8_t holder;
    const char *holder_rulings; /* that its byte rests on; NULL if it came from unwritten RAM */
    uint8_t holder_unspecified; /* of the last byte fetched: the bits that no host may rely on */
    unsigned page, column, saved_column;
    bool past_end, read_modify_write;
    unsigned reads; /* since the address was set or a write made; stops at 2 */

    bool display_on, all_lit, reverse, adc_reverse, icon_only, order_set;
    a31w33128_order order;
    unsigned start_line;

    bool supply_on, booster_on, tempco;
    unsigned bias, contrast, boost_rate;
    uint64_t controls; /* the supply's outputs, as last worked out */
    bool commanded;    /* since then */
} a31w33128;

/* The chip sleeps while the display is off with all-lit on (section 2). */
static inline bool in_power_save(const a31w33128 *chip)
{
    return !chip->display_on && chip->all_lit;
}

enum {
    COVER_COMMAND,
    COVER_BUS,
    COVER_ACCESS_END,
    COVER_SERIAL_CUT,
    COVER_PAGE,
    COVER_COLUMN,
    COVER_COLUMN_END,
    COVER_ADDRESSING,
    COVER_STATUS,
    COVER_DISPLAY,
    COVER_ORDER,
    COVER_POWER_SAVE,
    COVER_SUPPLY
};

extern const lcs_rule lcs_a31w33128_column_set_in_rmw, lcs_a31w33128_write_past_last_column;

/* model_rulings.c */
extern const lcs_ruling lcs_a31w33128_rulings[];
/* Fills in the choices, and the registers whose power-on values depend on one. */
void lcs_a31w33128_model_choose(a31w33128 *chip, const lcs_io *io);

/* model_bus.c */
void lcs_a31w33128_model_bus(a31w33128 *chip, lcs_io *io, uint64_t before, uint64_t after);
/* Gives d_o in the low byte and d_oe in the next, and tells `io` how far a host may rely on them.
 */
uint64_t lcs_a31w33128_model_pads(const a31w33128 *chip, lcs_io *io, uint64_t inputs);

/* model_ram.c */
void lcs_a31w33128_model_write(a31w33128 *chip, lcs_io *io, uint8_t byte);
void lcs_a31w33128_model_read(a31w33128 *chip, lcs_io *io);
/* Executes one of the commands up to LAST_ADDRESS_COMMAND. */
void lcs_a31w33128_model_address(a31w33128 *chip, lcs_io *io, a31w33128_command command,
                                 unsigned code);

/* model_commands.c */
void lcs_a31w33128_model_command(a31w33128 *chip, lcs_io *io, unsigned code);
unsigned lcs_a31w33128_model_status(const a31w33128 *chip);

/* model_scan.c */
/* Brings the LCD pins up to date with a command. */
void lcs_a31w33128_model_follow_command(a31w33128 *chip, lcs_io *io, bool was_saving);
void lcs_a31w33128_model_scan(a31w33128 *chip, lcs_io *io, uint64_t cycles);
unsigned lcs_a31w33128_model_cycles_to_step(const a31w33128 *chip);
void lcs_a31w33128_model_find_unset(const void *model, lcs_unset *out);

#endif
