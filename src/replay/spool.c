/* Samples are packed into blocks. A full block goes to a nameless file and the last stays in
 * memory, so a short capture needs no file at all.
 *
 * A sample's first word has the wires that toggled. If the time since the sample before is not what
 * it was last time, that word also has the bit NEW_INTERVAL, and the next word is the interval. Any
 * other sample, such as one after a long pause or one in which a wire goes to z, takes the word
 * ESCAPE and then all of its bytes. */
#include "replay/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/vfs.h>
#include <unistd.h>

enum {
    ESCAPE = 0, /* free for this use, since a sample in which no wire toggles is escaped too */
    SAMPLE_WORDS = sizeof(lcs_sample) / sizeof(uint32_t),
    BLOCK_WORDS = 8192 - 1,
    MAX_BYTES_IN_MEMORY = 64 << 20 /* for a folder on tmpfs */
};

#define NEW_INTERVAL 0x80000000u

/* What the next sample is told from. */
typedef struct {
    lcs_sample sample;
    uint32_t interval;
} history;

typedef struct {
    uint32_t length;
    uint32_t words[BLOCK_WORDS];
} block;

struct lcs_spool {
    int file; /* or -1 */
    uint64_t file_bytes, max_bytes;
    bool given_up;
    history last;
    block tail;
};

lcs_spool *lcs_spool_new(void)
{
    lcs_spool *spool = g_new0(lcs_spool, 1);
    spool->file = -1;
    return spool;
}

static void close_file(lcs_spool *spool)
{
    if (spool->file >= 0)
        close(spool->file);
    spool->file = -1;
}

void lcs_spool_free(lcs_spool *spool)
{
    close_file(spool);
    g_free(spool);
}

/* Not /tmp, which many systems keep in memory. */
static const char *temporary_folder(void)
{
    const char *chosen = g_getenv("TMPDIR");
    return chosen && *chosen ? chosen : "/var/tmp";
}

/* Half of the free space stays free, as the run's results may go to the same disk. A write past the
 * process's limit on file sizes would not just fail, but kill the process. */
static uint64_t room_for(int file)
{
    struct statfs disk;
    struct rlimit limit;
    if (fstatfs(file, &disk) != 0 || getrlimit(RLIMIT_FSIZE, &limit) != 0)
        return 0;
    const uint64_t room = MIN(disk.f_bavail * (uint64_t)disk.f_bsize / 2, limit.rlim_cur);
    return disk.f_type == TMPFS_MAGIC ? MIN(room, MAX_BYTES_IN_MEMORY) : room;
}

static void open_file(lcs_spool *spool)
{
    g_autofree char *path = g_build_filename(temporary_folder(), "lcdcosim-XXXXXX", NULL);
    spool->file = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
    if (spool->file < 0)
        return;
    unlink(path);
    spool->max_bytes = room_for(spool->file);
}

static void write_tail(lcs_spool *spool)
{
    if (spool->file < 0)
        open_file(spool);
    spool->file_bytes += sizeof(block);
    spool->given_up = spool->file_bytes > spool->max_bytes ||
                      write(spool->file, &spool->tail, sizeof(block)) != sizeof(block);
    if (spool->given_up)
        close_file(spool);
    spool->tail.length = 0;
}

/* The block has room for all of them, even if each is escaped. */
static void pack(lcs_spool *spool, const lcs_sample *samples, size_t count)
{
    uint32_t *word = spool->tail.words + spool->tail.length, last_interval = spool->last.interval;
    const lcs_sample *last = &spool->last.sample;
    for (const lcs_sample *sample = samples; sample < samples + count; last = sample++) {
        const lcs_time interval = sample->time - last->time;
        const lcs_wires toggled = sample->high ^ last->high;
        if (G_UNLIKELY(!toggled || toggled >= NEW_INTERVAL || interval > UINT32_MAX ||
                       sample->floating != last->floating || sample->unknown != last->unknown)) {
            *word++ = ESCAPE;
            memcpy(word, sample, sizeof *sample);
            word += SAMPLE_WORDS;
        } else if (interval == last_interval) {
            *word++ = (uint32_t)toggled;
        } else {
            *word++ = (uint32_t)toggled | NEW_INTERVAL;
            *word++ = last_interval = (uint32_t)interval;
        }
    }
    spool->last = (history){*last, last_interval};
    spool->tail.length = (uint32_t)(word - spool->tail.words);
}

void lcs_spool_add(lcs_spool *spool, const lcs_sample *samples, size_t count)
{
    while (count > 0 && !spool->given_up) {
        const size_t fitting = MIN(count, (BLOCK_WORDS - spool->tail.length) / (1 + SAMPLE_WORDS));
        if (fitting == 0)
            write_tail(spool);
        else
            pack(spool, samples, fitting);
        samples += fitting;
        count -= fitting;
    }
}

bool lcs_spool_is_whole(const lcs_spool *spool)
{
    return !spool->given_up;
}

/* `before` is that of the block's first sample, and moves on. False if the sink wants no more. */
static bool unpack(const block *packed, history *before, lcs_sample_sink sink)
{
    lcs_sample batch[LCS_SAMPLE_BATCH], last = before->sample;
    uint32_t interval = before->interval;
    const uint32_t *word = packed->words, *end = word + packed->length;
    while (word < end) {
        const uint32_t *batch_end = word + MIN(end - word, LCS_SAMPLE_BATCH);
        lcs_sample *sample = batch;
        for (; word < batch_end; word++, sample++) {
            if (G_UNLIKELY(*word == ESCAPE)) {
                memcpy(sample, word + 1, sizeof *sample);
                last = *sample;
                word += SAMPLE_WORDS;
                continue;
            }
            last.high ^= *word & ~NEW_INTERVAL;
            if (*word & NEW_INTERVAL)
                interval = *++word;
            last.time += interval;
            *sample = last;
        }
        if (!sink.take(sink.context, batch, (size_t)(sample - batch)))
            return false;
    }
    *before = (history){last, interval};
    return true;
}

bool lcs_spool_read(const lcs_spool *spool, lcs_sample_sink sink, const lcs_progress *progress,
                    GError **error)
{
    history last = {0};
    bool wanted = true;
    for (uint64_t offset = 0; wanted && offset < spool->file_bytes; offset += sizeof(block)) {
        block packed;
        const ssize_t size = pread(spool->file, &packed, sizeof packed, (off_t)offset);
        if (size != sizeof packed || packed.length > BLOCK_WORDS)
            return lcs_fail(error, LCS_ERROR_TOOL, "cannot read back a temporary file in %s: %s",
                            temporary_folder(), g_strerror(size < 0 ? errno : EIO));
        if (progress)
            progress->report(progress->context, (double)offset / (double)spool->file_bytes);
        wanted = unpack(&packed, &last, sink);
    }
    if (wanted)
        unpack(&spool->tail, &last, sink);
    if (progress)
        progress->report(progress->context, 1);
    return true;
}
