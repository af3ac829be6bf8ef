#include "sim/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { DIGEST_LENGTH = 24, LARGEST_HASHED_FILE = 1 << 20, OPEN_FOLDERS = 8 };

GChecksum *lcs_key_new(void)
{
    return g_checksum_new(G_CHECKSUM_SHA256);
}

void lcs_key_add_text(GChecksum *key, const char *text)
{
    g_checksum_update(key, (const guchar *)text, (gssize)strlen(text) + 1);
}

void lcs_key_add_command(GChecksum *key, GStrvBuilder *command)
{
    g_auto(GStrv) words = g_strv_builder_end(command);
    for (char **word = words; *word; word++)
        lcs_key_add_text(key, *word);
}

static void add_stamp(GChecksum *key, const struct stat *file, struct timespec date)
{
    const int64_t stamp[] = {file->st_size, date.tv_sec, date.tv_nsec};
    g_checksum_update(key, (const guchar *)stamp, sizeof stamp);
}

void lcs_key_add_file(GChecksum *key, const char *path)
{
    struct stat file;
    g_autofree char *contents = NULL;
    gsize size = 0;
    const bool present = stat(path, &file) == 0 && S_ISREG(file.st_mode);
    if (present && file.st_size > LARGEST_HASHED_FILE) {
        add_stamp(key, &file, file.st_ctim); /* unlike mtime, no edit can leave this as it was */
    } else if (present && g_file_get_contents(path, &contents, &size, NULL)) {
        g_checksum_update(key, (const guchar *)&size, sizeof size);
        g_checksum_update(key, (const guchar *)contents, (gssize)size);
    } else {
        lcs_key_add_text(key, "no such file");
    }
}

void lcs_key_add_tool(GChecksum *key, const char *name)
{
    struct stat file;
    g_autofree char *found = g_find_program_in_path(name);
    g_autofree char *path = found ? realpath(found, NULL) : NULL;
    lcs_key_add_text(key, path ? path : "");
    if (path && stat(path, &file) == 0)
        add_stamp(key, &file, file.st_mtim);
}

char *lcs_key_finish(GChecksum *key, const char *label)
{
    return g_strdup_printf("%s-%.*s", label, DIGEST_LENGTH, g_checksum_get_string(key));
}

static char *cache_root(void)
{
    const char *chosen = g_getenv("LCDCOSIM_CACHE"), *shared = g_getenv("XDG_CACHE_HOME");
    if (chosen && *chosen)
        return g_canonicalize_filename(chosen, NULL);
    if (shared && g_path_is_absolute(shared))
        return g_build_filename(shared, "lcdcosim", NULL);
    return g_build_filename(g_get_home_dir(), ".cache", "lcdcosim", NULL);
}

static bool fail_on(const char *path, GError **error)
{
    return lcs_fail(error, LCS_ERROR_TOOL,
                    "cannot write %s in the build cache: %s (LCDCOSIM_CACHE names another folder)",
                    path, g_strerror(errno));
}

/* `list` is paths, each ended by a zero byte. */
static char *entry_for_inputs(const char *home, const char *list, size_t size)
{
    g_autoptr(GChecksum) key = lcs_key_new();
    for (const char *path = list; path < list + size; path += strlen(path) + 1) {
        lcs_key_add_text(key, path);
        lcs_key_add_file(key, path);
    }
    g_autofree char *name = lcs_key_finish(key, "build");
    return g_build_filename(home, name, NULL);
}

static char *find_entry(const char *home)
{
    g_autofree char *list_path = g_build_filename(home, "inputs", NULL);
    g_autofree char *list = NULL;
    gsize size;
    if (!g_file_get_contents(list_path, &list, &size, NULL))
        return NULL;
    g_autofree char *entry = entry_for_inputs(home, list, size);
    return g_file_test(entry, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&entry) : NULL;
}

static int remove_one(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file, (void)kind, (void)place;
    g_remove(path);
    return 0;
}

static void remove_tree(const char *path)
{
    nftw(path, remove_one, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

/* Keeps only plain files, and has them on the disk before the folder gets its name. */
static bool seal(const char *folder, GError **error)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, error);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        struct stat file;
        if (lstat(path, &file) == 0 && !S_ISREG(file.st_mode)) {
            remove_tree(path);
            continue;
        }
        const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
        const bool stored = (descriptor >= 0 && fsync(descriptor) == 0) || fail_on(path, error);
        close(descriptor);
        if (!stored)
            return false;
    }
    return listing != NULL;
}

static bool changed_since(const char *path, struct timespec moment)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode) &&
           (file.st_ctim.tv_sec != moment.tv_sec ? file.st_ctim.tv_sec > moment.tv_sec
                                                 : file.st_ctim.tv_nsec > moment.tv_nsec);
}

static char *fill_entry(const char *home, const char *draft, lcs_cache_filler *fill, void *context,
                        GError **error)
{
    struct stat start;
    if (g_mkdir(draft, 0777) != 0 || stat(draft, &start) != 0) {
        fail_on(draft, error);
        return NULL;
    }
    g_autoptr(GPtrArray) inputs = g_ptr_array_new_with_free_func(g_free);
    if (!fill(context, draft, inputs, error) || !seal(draft, error))
        return NULL;

    g_autoptr(GString) list = g_string_new(NULL);
    for (unsigned i = 0; i < inputs->len; i++)
        g_string_append_c(g_string_append(list, inputs->pdata[i]), '\0');
    g_autofree char *entry = entry_for_inputs(home, list->str, list->len);
    for (unsigned i = 0; i < inputs->len; i++) {
        if (changed_since(inputs->pdata[i], start.st_ctim)) {
            g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                        "%s changed while it was being compiled; run again",
                        (const char *)inputs->pdata[i]);
            return NULL;
        }
    }

    if (g_rename(draft, entry) != 0 && errno != ENOTEMPTY && errno != EEXIST) {
        fail_on(entry, error);
        return NULL;
    }
    g_autofree char *list_path = g_build_filename(home, "inputs", NULL);
    return g_file_set_contents(list_path, list->str, (gssize)list->len, error)
               ? g_steal_pointer(&entry)
               : NULL;
}

char *lcs_cache_get(const char *key, lcs_cache_filler *fill, void *context, GError **error)
{
    g_autofree char *root = cache_root();
    g_autofree char *home = g_build_filename(root, key, NULL);
    char *entry = find_entry(home);
    if (entry)
        return entry;

    g_autofree char *lock_path = g_build_filename(home, "lock", NULL);
    const int lock = g_mkdir_with_parents(home, 0777) == 0
                         ? open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666)
                         : -1;
    if (lock < 0 || TEMP_FAILURE_RETRY(flock(lock, LOCK_EX)) != 0) {
        fail_on(lock_path, error);
    } else if (!(entry = find_entry(home))) {
        g_autofree char *draft = g_build_filename(home, "draft", NULL);
        remove_tree(draft); /* of a build that was killed */
        entry = fill_entry(home, draft, fill, context, error);
        remove_tree(draft);
    }
    if (lock >= 0)
        close(lock);
    return entry;
}
