#include "base/note.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { FORMS = 64, MAX_DIGITS = 10 };

/* A format that has been read once, so that its arguments can be taken without reading it again. */
typedef struct {
    const char *address;
    char format[LCS_NOTE_LENGTH];       /* a copy, since the caller's may not last */
    char kinds[LCS_NOTE_ARGUMENTS + 1]; /* of its conversions: "Xus" */
    bool is_simple;
} form;

static form forms[FORMS];

/* `*format` is just past a '%', and is moved past the conversion. Gives its letter, or 0 if it is
 * not a simple one. */
static char read_conversion(const char **format, unsigned *width)
{
    const char *rest = *format;
    *width = rest[0] == '0' && rest[1] >= '1' && rest[1] <= '9' ? (unsigned)(rest[1] - '0') : 0;
    rest += *width ? 2 : 0;
    *format = rest + 1;
    if (*rest == 'u' || *rest == 'X' || (*rest == 's' && !*width))
        return *rest;
    return '\0';
}

__attribute__((noinline)) static void learn(form *new_form, const char *format)
{
    new_form->address = format;
    if (snprintf(new_form->format, sizeof new_form->format, "%s", format) >= LCS_NOTE_LENGTH)
        return;
    for (unsigned count = 0, width = 0; (format = strchr(format, '%')); count++) {
        format++;
        if (count == LCS_NOTE_ARGUMENTS)
            return;
        new_form->kinds[count] = read_conversion(&format, &width);
        if (!new_form->kinds[count])
            return;
    }
    new_form->is_simple = true;
}

/* NULL if the format cannot be put off. */
static const form *find_form(const char *format)
{
    for (unsigned tries = 0; tries < FORMS; tries++) {
        form *slot = &forms[((uintptr_t)format / sizeof(void *) + tries) % FORMS];
        if (!slot->address)
            learn(slot, format);
        if (slot->address == format) /* a buffer may hold another format by now */
            return slot->is_simple && strcmp(slot->format, format) == 0 ? slot : NULL;
    }
    return NULL;
}

/* False if a string does not fit. */
static bool take_arguments(lcs_note *note, const form *known, va_list arguments)
{
    unsigned *number = note->numbers;
    char *text = note->text;
    for (const char *kind = known->kinds; *kind; kind++) {
        if (*kind != 's') {
            *number++ = va_arg(arguments, unsigned);
            continue;
        }
        const char *string = va_arg(arguments, const char *);
        const size_t size = !string ? SIZE_MAX : *string ? strlen(string) + 1 : 1;
        if (size > (size_t)(note->text + sizeof note->text - text))
            return false;
        if (size == 1)
            *text = '\0';
        else
            memcpy(text, string, size);
        text += size;
    }
    note->format = known->format;
    return true;
}

void lcs_note_take(lcs_note *note, const char *format, va_list arguments)
{
    const form *known = find_form(format);
    va_list copy;
    va_copy(copy, arguments);
    const bool taken = known && take_arguments(note, known, copy);
    va_end(copy);
    if (taken)
        return;
    note->format = NULL;
    vsnprintf(note->text, sizeof note->text, format, arguments);
}

/* Writes backwards from `end`, and gives the first digit. */
static char *put_number(char *end, unsigned value, unsigned base, unsigned width)
{
    char *digit = end;
    do
        *--digit = "0123456789ABCDEF"[value % base];
    while ((value /= base) || digit > end - width);
    return digit;
}

lcs_words lcs_note_words(const lcs_note *note)
{
    lcs_words words;
    if (!note->format) {
        memcpy(words.text, note->text, sizeof words.text);
        return words;
    }

    char *out = words.text, *const last = out + sizeof words.text - 1;
    const unsigned *number = note->numbers;
    const char *string = note->text;
    for (const char *format = note->format; *format && out < last;) {
        if (*format != '%') {
            *out++ = *format++;
            continue;
        }
        format++;
        unsigned width = 0;
        const char kind = read_conversion(&format, &width);
        char digits[MAX_DIGITS + 1] = {0};
        const char *piece = string;
        if (kind == 's')
            string += strlen(string) + 1;
        else
            piece = put_number(digits + MAX_DIGITS, *number++, kind == 'u' ? 10 : 16, width);
        while (*piece && out < last)
            *out++ = *piece++;
    }
    *out = '\0';
    return words;
}
