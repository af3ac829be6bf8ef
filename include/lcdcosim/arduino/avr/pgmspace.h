/* Program memory is ordinary memory here. */
#ifndef LCDCOSIM_ARDUINO_AVR_PGMSPACE_H
#define LCDCOSIM_ARDUINO_AVR_PGMSPACE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "io.h"

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

typedef char prog_char;
typedef unsigned char prog_uchar;
typedef uint8_t prog_uint8_t;
typedef uint16_t prog_uint16_t;

#define LCS_PGM_READ(type, address)                                    \
    __extension__({                                                    \
        type lcs_value;                                                \
        memcpy(&lcs_value, (const void *)(address), sizeof lcs_value); \
        lcs_value;                                                     \
    })

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_dword(address) LCS_PGM_READ(uint32_t, address)
#define pgm_read_float(address) LCS_PGM_READ(float, address)
#define pgm_read_ptr(address) LCS_PGM_READ(void *, address)

#ifdef __cplusplus
extern "C++" {
/* An AVR's pointers are words, so sketches read tables of them this way. */
template <class Target> inline uintptr_t lcs_pgm_read_word(Target *const *address)
{
    return (uintptr_t)*address;
}

inline uint16_t lcs_pgm_read_word(const void *address)
{
    return LCS_PGM_READ(uint16_t, address);
}
}
#define pgm_read_word(address) lcs_pgm_read_word(address)
#else
#define pgm_read_word(address) LCS_PGM_READ(uint16_t, address)
#endif

#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte

#define memcpy_P memcpy
#define memcmp_P memcmp
#define strlen_P strlen
#define strcpy_P strcpy
#define strncpy_P strncpy
#define strcat_P strcat
#define strcmp_P strcmp
#define strncmp_P strncmp
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf

#endif
