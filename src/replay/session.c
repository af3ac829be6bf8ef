/* Sends the set-up, plays the capture, and logs the transactions and frames that result. */
#include "replay/session.h"

#include <lcdcosim/bench.h>

#include "base/text.h"
#include "bench/source.h"
#include "replay/pass.h"
#include "replay/result.h"
#include "replay/transcript.h"
#include "replay/warnings.h"

typedef struct {
    const lcs_replay_setup *setup;
    const lcs_progress *progress;
    lcs_capture_pass pass;
    lcs_player player;
    lcs_answer_check *answers; /* NULL if the capture has none */
    lcs_frame_writer frames;
    lcs_transcript transcript;
} session;

static bool play_samples(void *context, const lcs_sample *samples, size_t count)
{
    session *self = context;
    if (!self->answers) {
        lcs_play_samples(&self->player, samples, count);
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        if (self->player.started)
            lcs_answer_check_sample(self->answers, &self->player, &samples[i]);
        lcs_play_samples(&self->player, &samples[i], 1);
    }
    return true;
}

static void play(lcs_bench *bench, void *context)
{
    session *self = context;
    const lcs_replay_setup *setup = self->setup;
    const lcs_wiring wiring = lcs_mapping_wiring(&setup->mapping);
    self->player = lcs_player_for_mapping(bench, setup->set_up.origin, &setup->mapping);
    lcs_warn_before_playing(lcs_bench_findings(bench), setup);
    lcs_send_set_up(bench, &setup->set_up);
    const lcs_sample_source source = {setup->input, &wiring, setup->filter, setup->spool,
                                      self->progress};
    lcs_capture_pass_run(&self->pass, &source, (lcs_sample_sink){play_samples, self});
    if (self->pass.error)
        lcs_bench_break(bench, g_steal_pointer(&self->pass.error));
    lcs_wait_until(bench, setup->set_up.origin + setup->end);
    if (self->answers)
        lcs_answer_check_flush(self->answers, bench);
    lcs_warn_after_playing(lcs_bench_findings(bench), setup, &self->player.unknown);
}

static void log_transaction(void *context, lcs_time time, const char *transaction)
{
    session *self = context;
    const lcs_time origin = self->setup->set_up.origin;
    if (time < origin)
        return;
    /* The bench reports a transaction's faults after it has named it. */
    if (self->transcript.count == 0 && self->player.bench &&
        self->setup->board->type->descriptor->command && lcs_starts_in_mid_traffic(self->setup))
        lcs_findings_doubt(
            lcs_bench_findings(self->player.bench), time, false,
            "uncertain, as it may be the operand of a command from before the start");
    lcs_transcript_add(&self->transcript, time - origin, transaction);
}

static void check_answer(void *context, unsigned read_back, const lcs_answer *answer)
{
    session *self = context;
    lcs_answer_check_change(self->answers, self->player.bench, read_back, answer);
}

static void write_frame(void *context, lcs_time time, const lcs_picture *picture)
{
    session *self = context;
    if (time >= self->setup->set_up.origin)
        lcs_frame_writer_add(&self->frames, picture);
}

/* The waves of a scenario are that scenario again only if they are played whole and as they are. */
static bool is_altered(const lcs_replay_setup *setup)
{
    return *setup->options->map || setup->filter.from || setup->filter.to || setup->filter.deglitch;
}

static lcs_run_result *run_session(session *self, const lcs_run_request *original)
{
    const lcs_replay_setup *setup = self->setup;
    lcs_run_request request = *original;
    const char *run_header = setup->mapping.capture->run_header;
    const bool every_frame =
        self->frames.options.frame || self->frames.options.frames || self->frames.options.average;
    request.picture = self->frames.options.frame ? NULL : self->frames.options.picture;
    if (!run_header || is_altered(setup) || g_str_has_suffix(run_header, " outside_host"))
        request.bench.host = LCS_HOST_CAPTURE;
    else if (g_str_has_suffix(run_header, " real_host"))
        request.bench.host = LCS_HOST_FIRMWARE;
    request.bench.sample_period = setup->input->survey.period.length;
    request.bench.origin = setup->set_up.origin;
    request.bench.listeners = (lcs_listeners){.context = self,
                                              .decoded = log_transaction,
                                              .answer = self->answers ? check_answer : NULL,
                                              .frame = every_frame ? write_frame : NULL};
    return lcs_run(&request, play, self);
}

lcs_run_result *lcs_replay_session(const lcs_run_request *request, const lcs_replay_job *job)
{
    const lcs_replay_setup *setup = job->setup;
    g_autoptr(GError) error = NULL;
    session self = {
        .setup = setup,
        .progress = job->progress,
        .frames = {.options = job->frames},
    };
    if (!lcs_transcript_open(&self.transcript, request, &error))
        return lcs_run_error(request, LCS_ERROR_TOOL, error->message);

    self.answers = lcs_answer_check_new(
        &setup->mapping, setup->input->survey.period.length,
        lcs_starts_in_mid_traffic(setup) ? "the chip had traffic before the start" : NULL);
    lcs_run_result *run = run_session(&self, request);
    lcs_transcript_close(&self.transcript, run);
    lcs_describe_replay(run, setup, self.answers, self.transcript.count);
    lcs_capture_pass_clear(&self.pass);
    g_clear_pointer(&self.answers, lcs_answer_check_free);
    lcs_frame_writer_finish(&self.frames, &error);
    lcs_add_error(run, &error);
    return run;
}
