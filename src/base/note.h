/* A printf() call that is put into words only if someone asks. A model describes every bus access,
 * few of those are ever read, and wording one costs more than checking it. */
#ifndef LCS_BASE_NOTE_H
#define LCS_BASE_NOTE_H

#include <stdarg.h>
#include <stdbool.h>

enum { LCS_NOTE_LENGTH = 160, LCS_NOTE_ARGUMENTS = 6 };

/* It points to nothing of its caller's, and may be copied. */
typedef struct {
    const char *format; /* NULL if `text` has the words already */
    unsigned numbers[LCS_NOTE_ARGUMENTS];
    char text[LCS_NOTE_LENGTH]; /* or else the format's strings, one after another */
} lcs_note;

typedef struct {
    char text[LCS_NOTE_LENGTH];
} lcs_words;

/* Formats with only %s, %u, %X, %02X and the like are put off. Any other is worded at once. */
void lcs_note_take(lcs_note *note, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* What vsnprintf() would have given. */
lcs_words lcs_note_words(const lcs_note *note);

#endif
