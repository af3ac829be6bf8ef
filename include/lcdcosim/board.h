/* Describing a board: the host's pins, the chips and their wiring, the LCD supply and the glass.
 * The reference models and the Verilog harness are both wired from this one description.
 *
 * Structs are filled as chip.h says. A mistake, such as a port that the chip does not have, fails
 * the board with an error that names it, so build() need not check what these functions do. */
#ifndef LCDCOSIM_BOARD_H
#define LCDCOSIM_BOARD_H

#include <lcdcosim/chip.h>

/* One board, built for one choice of settings. */
typedef struct lcs_board lcs_board;

/* A --set option. Its value is one of `choices`; or any word, which build() checks; or else a
 * number from `min` to `max`. */
typedef struct {
    const char *key, *default_value, *help;
    const char *choices; /* "4bit,serial" */
    double min, max;
    bool whole, any_word;
} lcs_setting_type;

typedef struct {
    unsigned version; /* LCS_DESCRIPTOR_VERSION */
    const char *name; /* a chip's usual board has the chip's name */
    const char *summary;
    const lcs_chip_descriptor *chip;
    const char *chip_name; /* in place of `chip`: a shipped chip, for a board of your own */
    const lcs_setting_type *settings; /* must have "vdd", which picks the timing grade */
    const lcs_rule *const *rules;     /* optional: all that its watcher can report */
    size_t state_size;                /* optional: of lcs_board_state() */

    /* Adds the pins, chips, wires, supply and glass. */
    void (*build)(lcs_board *board);

    /* These three are optional, and go through the chip's BFM. */
    void (*switch_on)(lcs_bench *bench); /* sets the chip up, and leaves its RAM alone */
    void (*command)(lcs_bench *bench, uint8_t code);            /* sends one command byte */
    void (*show)(lcs_bench *bench, const lcs_picture *picture); /* is lcs_show() */
} lcs_board_descriptor;

/* Makes a board, and with it its chip, known to every command. */
#define LCS_BOARD(descriptor)                                               \
    __attribute__((constructor)) static void lcs_declare_##descriptor(void) \
    {                                                                       \
        lcs_register_board(&(descriptor), __FILE__);                        \
    }
LCS_API void lcs_register_board(const lcs_board_descriptor *descriptor, const char *file);

/* Settings */

LCS_API const char *lcs_board_setting(const lcs_board *board, const char *key);
LCS_API double lcs_board_number(const lcs_board *board, const char *key);
LCS_API bool lcs_board_is(const lcs_board *board, const char *key, const char *value);
/* Replaces a default that does not suit the other settings. A value that was given stays. */
LCS_API void lcs_board_set_default(lcs_board *board, const char *key, const char *value);
/* Refuses settings that do not go together. */
LCS_API void lcs_board_fail(lcs_board *board, const char *format, ...) LCS_FORMAT(2);

/* The board's own struct, which starts zeroed. The bench copies it to look ahead. */
LCS_API void *lcs_board_state(const lcs_board *board);

/* Pins */

typedef enum {
    LCS_PIN_HOST,     /* the host drives it */
    LCS_PIN_OPTIONAL, /* likewise, but a capture or a firmware may leave it idle */
    LCS_PIN_STRAP,    /* fixed for the run. Boards that differ only in straps share one build */
    LCS_PIN_GLUE      /* made by the board's glue logic. Timing tables may name it too */
} lcs_pin_kind;

/* Edges that the host makes at one time reach the chips in this order, and each rank settles before
 * the next. So a clock edge takes the data that changed with it, on every backend. */
typedef enum {
    LCS_RANK_DATA,     /* also an edge that clocks nothing */
    LCS_RANK_SELECT,   /* a chip select becoming active, or a reset ending */
    LCS_RANK_CLOCK,    /* also a strobe's start */
    LCS_RANK_LATCH,    /* also a strobe's end */
    LCS_RANK_DESELECT, /* a chip select ending, or a reset starting */
    /* This one comes first of all. It is for the end of a strobe or a select on a bus whose hold
     * times are 0, where the data may change at the same time. */
    LCS_RANK_BEFORE_DATA
} lcs_rank;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): new fields go at the end. */
typedef struct {
    const char *name; /* a bus is neighbouring pins d0, d1, ... */
    lcs_pin_kind kind;
    bool idle; /* its level at power-on */
    lcs_rank rise, fall;
    const char *aliases; /* optional: its other names in captures, separated by spaces */
    const char *follows; /* optional: a pin that it copies until the host first drives it */
    /* A resistor pulls the wire high, and host and chip only ever pull it low, as on I2C. To let
     * go is then a rise, and for both to pull at once is no contention. */
    bool open_drain;
} lcs_board_pin;

/* Every board starts with the pin "por_n", the power-on reset, which is low only before time 0. */
LCS_API lcs_pins lcs_board_add_pin(lcs_board *board, const lcs_board_pin *pin);
/* A pin or a bus that has been added. */
LCS_API lcs_pins lcs_board_pins(const lcs_board *board, const char *name);
/* Says that these pins seldom change. Only the speed on Verilator depends on it. A strap is built
 * into Verilator's model, which runs faster, unless it is quiet: then one build serves both levels.
 */
LCS_API void lcs_board_set_quiet_pins(lcs_board *board, lcs_pins pins);

/* Chips and wires. A port's name may leave out its "_i" or "_o", and pick one bit: "d[2]". */

/* Gives the chip's number. It is named role[index], or role alone for a negative index. `ladder`
 * says which set of voltages its levels come from; most boards have only ladder 0. Each of its
 * inputs X_i is tied to the board's pin or bus X, unless one of the next two functions says else.
 */
LCS_API unsigned lcs_board_add_chip(lcs_board *board, const char *role, int index, unsigned ladder);
/* Ties an input to "0", "1", or a pin or bus of equal width. */
LCS_API void lcs_board_connect(lcs_board *board, unsigned chip, const char *input,
                               const char *source);
/* Ties an input to another chip's output, and pulls it to `pull` while that floats. */
LCS_API void lcs_board_chain(lcs_board *board, unsigned chip, const char *input, unsigned from_chip,
                             const char *output, bool pull);
/* The bits of the chips' output word that a port covers. */
LCS_API uint64_t lcs_board_outputs(const lcs_board *board, const char *output);
/* Sets a Verilog parameter of the chips. Their models get it from lcs_io_parameter(). */
LCS_API void lcs_board_set_parameter(lcs_board *board, const char *name, unsigned value);

/* A chip's output that the host can read. */
typedef struct {
    const char *name; /* "miso" */
    unsigned chip;
    const char *output;
    lcs_pins shared;     /* optional: host pins on the same wires. Driving both is bus contention */
    const char *aliases; /* optional: as for a pin */
    /* A resistor takes the wires high while nobody drives them. Firmware then reads 1, and so does
     * the chip on the `shared` pins. lcs_read() tells only of the chip, and gives LCS_FLOATING. */
    bool pulled_up;
    /* Optional, for a datasheet that does not say when the chip lets go: while all these host pins
     * are high, the host may drive the `shared` pins, and that is not contention. */
    lcs_pins yields_to;
} lcs_board_read_back;

LCS_API void lcs_board_add_read_back(lcs_board *board, const lcs_board_read_back *read_back);

/* Clocks one of the chips' oscillator ports, and gives the period. The clock is low at time 0, and
 * a port that gets none stays low. */
LCS_API lcs_time lcs_board_add_oscillator(lcs_board *board, const char *port, double hertz);
/* For a ruling on the clock's edge: the models then get the oscillators' falls in place of their
 * rises. The clocks themselves stay as they are. */
LCS_API void lcs_board_count_falls(lcs_board *board);
/* For chips that scan the glass by themselves: the slowest frame that they can make. */
LCS_API void lcs_board_set_longest_frame(lcs_board *board, lcs_time duration);
/* How long a command may take to begin to show; lcs_glass() takes no frame that starts sooner. Give
 * it if the chip takes up settings as its own frame begins, and need not scan the top row first. */
LCS_API void lcs_board_set_latency(lcs_board *board, lcs_time duration);

/* The glass. A board need not have one. */

/* Adds a pane below the last one: rows that cross the same columns. A dual-scan glass has two. */
LCS_API void lcs_board_add_pane(lcs_board *board, unsigned width, unsigned height);
/* These wire the last pane to a pin of a chip's level port, counting from the top and the left. */
LCS_API void lcs_board_wire_row(lcs_board *board, unsigned y, unsigned chip, unsigned port,
                                unsigned pin);
LCS_API void lcs_board_wire_column(lcs_board *board, unsigned x, unsigned chip, unsigned port,
                                   unsigned pin);
/* Adds a pane whose rows are the first pins of a chip's first level port, and whose columns are the
 * first pins of its second. */
LCS_API void lcs_board_add_glass(lcs_board *board, unsigned chip, unsigned width, unsigned height);
/* Lets this many rows of a pane be selected together, where one is the rule. */
LCS_API void lcs_board_set_rows_at_once(lcs_board *board, unsigned rows);

/* The LCD supply, which turns level codes into volts. Every board has one. */

typedef struct lcs_supply lcs_supply;

/* `fill` starts from 0 V on every level. It is called at power-on, and whenever one of `pins`, or
 * of the first chip's `outputs`, has changed. */
LCS_API void lcs_board_set_supply(lcs_board *board,
                                  void (*fill)(const lcs_board *board, lcs_supply *supply,
                                               lcs_pins pins, uint64_t outputs),
                                  lcs_pins pins, uint64_t outputs);
LCS_API void lcs_supply_set(lcs_supply *supply, unsigned ladder, unsigned code, double volts);
/* The glass gets no drive. `reason` must be static: "the LCD supply is off". */
LCS_API void lcs_supply_off(lcs_supply *supply, const char *reason);
/* Says how this drive is outside the datasheet's range. That warns if a run ends with it. */
LCS_API void lcs_supply_beyond_rating(lcs_supply *supply, const char *format, ...) LCS_FORMAT(2);

/* Optional logic on the board. These functions get lcs_board_state(). The glue runs ahead of the
 * watcher, so the two must not share state that changes. */

/* When one of `pins` changes, `glue` returns `after` with the glue pins brought up to date. It is
 * also called at power-on, with `before` and `after` equal. */
LCS_API void lcs_board_set_glue(lcs_board *board,
                                lcs_pins (*glue)(void *state, lcs_pins before, lcs_pins after),
                                lcs_pins pins);
/* At each of these edges, `watch` checks what no single chip can see. Its `io` has no pins, and
 * serves to log and to report. */
LCS_API void lcs_board_set_watcher(lcs_board *board,
                                   void (*watch)(void *state, lcs_io *io, lcs_time time,
                                                 lcs_pins before, lcs_pins after),
                                   lcs_pins rises, lcs_pins falls);
/* When the host has finished, `check` reports what the watcher was still waiting for. */
LCS_API void lcs_board_set_final_check(lcs_board *board, void (*check)(void *state, lcs_io *io));

#endif
