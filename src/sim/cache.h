/* The build cache. An entry is a folder that appears whole and never changes. It is found by a key
 * and by the present contents of the files that the last build under that key turned out to read.
 */
#ifndef LCS_SIM_CACHE_H
#define LCS_SIM_CACHE_H

#include "base/error.h"

/* Builds into `folder`, and adds to `inputs` the absolute paths of files that the result depends on
 * beyond its key. A path may name a file that must stay absent. Subfolders are thrown away. */
typedef bool lcs_cache_filler(void *context, const char *folder, GPtrArray *inputs, GError **error);

/* The entry's folder, filled first if need be. Free it. */
char *lcs_cache_get(const char *key, lcs_cache_filler *fill, void *context, GError **error);

GChecksum *lcs_key_new(void);
void lcs_key_add_text(GChecksum *key, const char *text);
/* Adds the command's words, and leaves it empty. */
void lcs_key_add_command(GChecksum *key, GStrvBuilder *command);
/* Adds a file's contents, or its absence. */
void lcs_key_add_file(GChecksum *key, const char *path);
/* Adds the place, size and date of a program on PATH, which is far cheaper than asking it. */
void lcs_key_add_tool(GChecksum *key, const char *name);
/* "<label>-<digest>". Free it. */
char *lcs_key_finish(GChecksum *key, const char *label);

#endif
