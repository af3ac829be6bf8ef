/* The constants B0 to B11111111, with every count of leading zeros. */
#ifndef LCDCOSIM_ARDUINO_BINARY_H
#define LCDCOSIM_ARDUINO_BINARY_H

/* Every name that adds up to so many digits to `name`, whose digits so far are worth `n`. */
#define LCS_DIGITS_1(name, n) name##0 = 2 * (n), name##1 = 2 * (n) + 1,
#define LCS_DIGITS_2(name, n) \
    LCS_DIGITS_1(name, n) LCS_DIGITS_1(name##0, 2 * (n)) LCS_DIGITS_1(name##1, 2 * (n) + 1)
#define LCS_DIGITS_3(name, n) \
    LCS_DIGITS_1(name, n) LCS_DIGITS_2(name##0, 2 * (n)) LCS_DIGITS_2(name##1, 2 * (n) + 1)
#define LCS_DIGITS_4(name, n) \
    LCS_DIGITS_1(name, n) LCS_DIGITS_3(name##0, 2 * (n)) LCS_DIGITS_3(name##1, 2 * (n) + 1)
#define LCS_DIGITS_5(name, n) \
    LCS_DIGITS_1(name, n) LCS_DIGITS_4(name##0, 2 * (n)) LCS_DIGITS_4(name##1, 2 * (n) + 1)
#define LCS_DIGITS_6(name, n) \
    LCS_DIGITS_1(name, n) LCS_DIGITS_5(name##0, 2 * (n)) LCS_DIGITS_5(name##1, 2 * (n) + 1)
#define LCS_DIGITS_7(name, n) \
    LCS_DIGITS_1(name, n) LCS_DIGITS_6(name##0, 2 * (n)) LCS_DIGITS_6(name##1, 2 * (n) + 1)
#define LCS_DIGITS_8(name, n) \
    LCS_DIGITS_1(name, n) LCS_DIGITS_7(name##0, 2 * (n)) LCS_DIGITS_7(name##1, 2 * (n) + 1)

enum { LCS_DIGITS_8(B, 0) };

#endif
