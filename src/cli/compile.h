/* Compiles a user's C and C++ files into one shared object, and loads it. */
#ifndef LCS_CLI_COMPILE_H
#define LCS_CLI_COMPILE_H

#include "base/error.h"

/* Each list is NULL-ended, or NULL. */
typedef struct {
    char *const *files;
    char *const *include_dirs, *const *defines;
    char *const *flags, *const *cpp_flags; /* more words for each file, and for each C++ file */
    const char *cpp_text;                  /* one more C++ file, or NULL */
    char *const *support;                  /* our own C files, which get no flags and no defines */
    unsigned jobs;
} lcs_sources;

/* By its ending: .c, or .cc, .cpp or .cxx. */
bool lcs_is_source(const char *path);

/* Gives the handle from dlopen(); the object's constructors have run. What the compiler prints
 * goes to standard error as it is. If `digest` is not NULL, it gets a hash of the object. */
void *lcs_compile_and_load(const lcs_sources *sources, char **digest, GError **error);
/* Loads nothing. Gives an open descriptor of the object, which has no other name; or -1. */
int lcs_compile_to_descriptor(const lcs_sources *sources, GError **error);

/* The file that this library was loaded from. */
const char *lcs_library_file(void);
/* The SHA-256 of a file, in hexadecimal. Free it. */
char *lcs_hash_file(const char *path, GError **error);

#endif
