package dev.whittle.server.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.client.format.JobFormat;
import dev.whittle.cluster.server.JobOutcome;
import dev.whittle.cluster.server.ServerSetup;
import dev.whittle.server.executor.ExecutorMain;
import dev.whittle.server.store.StateFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The actors are never started, so jobs stay queued, unless a test ends one. */
class JobRegistryTest {
    private static final Duration KEEP = ServerLimits.DEFAULT.keep();

    private StateFolder state;
    private JobRegistry registry;

    @BeforeEach
    void open(@TempDir Path folder) {
        state = StateFolder.open(folder);
        ServerSetup setup = new ServerSetup(null, 1, 1, ExecutorMain.setup(64), null);
        registry = new JobRegistry(state, setup, ServerLimits.DEFAULT, event -> {});
    }

    @AfterEach
    void close() throws IOException {
        registry.close();
        state.close();
    }

    @Test
    void aResultExpiresWithItsKeyButAJobThatWaitsNeverDoes() throws Exception {
        TrackedJob waiting = submit("waiting").job();
        TrackedJob ended = end(submit("ended").job(), new JobOutcome.Cancelled());

        registry.expire(Instant.now().plus(KEEP).minusSeconds(3_600));
        assertEquals(2, registry.size());
        assertFalse(submit("ended").isNew());

        registry.expire(Instant.now().plus(KEEP).plusSeconds(3_600));
        assertEquals(List.of(waiting), registry.list(Caller.ANYBODY));
        assertFalse(Files.exists(ended.folder().path()));
        assertTrue(submit("ended").isNew());
    }

    @Test
    void onlyAJobThatHasFailedKeepsItsCheckpoint() throws Exception {
        TrackedJob failed = submit("failed").job();
        TrackedJob cancelled = submit("cancelled").job();
        Files.createFile(failed.folder().checkpoint());
        Files.createFile(cancelled.folder().checkpoint());

        assertTrue(Files.exists(
                end(failed, new JobOutcome.Failed("out of memory")).folder().checkpoint()));
        assertFalse(
                Files.exists(end(cancelled, new JobOutcome.Cancelled()).folder().checkpoint()));
    }

    private Submission.Receipt submit(String key) throws IOException {
        byte[] model = "solve satisfy;".getBytes(UTF_8);
        return new Submission(Caller.ANYBODY, key, JobFormat.FLATZINC, Map.of(), model.length)
                .store(new ByteArrayInputStream(model), registry);
    }

    private TrackedJob end(TrackedJob job, JobOutcome outcome) throws InterruptedException {
        registry.ended(job.record().id(), outcome);
        assertTrue(
                job.await(Long.MAX_VALUE, Long.MAX_VALUE, Duration.ofMinutes(1)).ended());
        return job;
    }
}
