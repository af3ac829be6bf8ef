/* The bench's side of an lcs_io: all that one model, or a board's watcher, has driven and said. */
#ifndef LCS_PARTS_IO_H
#define LCS_PARTS_IO_H

#include "base/note.h"
#include "parts/board.h"

enum { LCS_MAX_VIOLATIONS = 4, LCS_TRAFFIC_KINDS = LCS_TRAFFIC_LINE + 1 };

/* What has changed since the bench last looked. Most steps leave all of these clear, and then cost
 * the bench one test. */
enum {
    LCS_DIRTY_OUTPUTS = 1 << 0,
    LCS_DIRTY_SENSITIVITY = 1 << 1,
    LCS_DIRTY_LEVELS = 1 << 2, /* or their conditions */
    LCS_DIRTY_TRANSACTION = 1 << 3,
    LCS_DIRTY_VIOLATIONS = 1 << 4,
    LCS_DIRTY_TRAFFIC = 1 << 5,
    LCS_DIRTY_MISTAKE = 1 << 6
};

/* The truth table's conditions on one bank. Each mask has a bit for each condition. */
typedef struct {
    unsigned chip_wide; /* those that hold on every pin, unless they are `per_pin` */
    unsigned per_pin;   /* those that hold on their own `pins` */
    lcs_bits pins[LCS_MAX_CONDITIONS];
} lcs_conditions;

typedef struct {
    const lcs_rule *rule;
    char message[LCS_NOTE_LENGTH];
} lcs_violation;

struct lcs_io {
    unsigned dirty;
    uint64_t inputs, undefined_inputs;
    uint64_t outputs, undefined_outputs;
    uint64_t ignored_rises, ignored_falls;

    const lcs_board *board;
    const lcs_chip *chip; /* NULL for a board's watcher */
    uint32_t *hits;       /* for each of the chip's cover bins; NULL counts none */

    uint64_t arbitrary_outputs;
    const char *answer_rulings;
    lcs_traffic traffic;
    unsigned violation_count;
    /* The model logs into one of these, while the findings may still point to the other. */
    lcs_note notes[2];
    unsigned open_note;
    lcs_violation violations[LCS_MAX_VIOLATIONS];
    char mistake[LCS_NOTE_LENGTH]; /* the first misuse of the API */

    lcs_levels levels[LCS_MAX_BANKS];
    lcs_conditions conditions[LCS_MAX_BANKS];
    lcs_bits unspecified[LCS_LOGIC_BANK + 1];
};

/* Notes a bug in the model or the board, for which the bench will end the run. */
void lcs_io_mistake(lcs_io *io, const char *format, ...) G_GNUC_PRINTF(2, 3);

struct lcs_unset {
    const lcs_board *board; /* asked about its first chip */
    unsigned cells;
    char first_cell[32];
    const char *setting;
};

typedef struct {
    const char *name;
    unsigned value;
} lcs_register;

struct lcs_dump {
    GArray *registers; /* of lcs_register */
    GByteArray *ram;
};

/* Asks a model. A chip without dump() gives an empty one. */
lcs_dump *lcs_dump_new(const lcs_chip *chip, const void *model);
void lcs_dump_free(lcs_dump *dump);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_dump, lcs_dump_free)

#endif
