package dev.whittle.cli;

import dev.whittle.cli.bench.BenchWorker;
import dev.whittle.cli.process.Console;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.server.JobOutcome;
import dev.whittle.cluster.server.ServerSetup;
import dev.whittle.cluster.task.Folders;
import dev.whittle.server.executor.ExecutorMain;
import dev.whittle.server.http.HttpInterface;
import dev.whittle.server.http.PageSource;
import dev.whittle.server.jobs.JobRegistry;
import dev.whittle.server.jobs.ServerLimits;
import dev.whittle.server.jobs.TrackedJob;
import dev.whittle.server.store.StateFolder;
import dev.whittle.tls.Certificates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The part of the {@link ArchiveTraining} that loads a client's classes, most of them the JDK's for TLS. It sends a job
 * to a server on loopback whose actors are never started, so nothing runs.
 */
final class ClientTraining {
    private ClientTraining() {}

    static void run(Path model, Console console) throws IOException {
        Path folder = Files.createTempDirectory("whittle-");
        try {
            Path tls = folder.resolve("tls");
            Certificates.create(tls);
            ServerSetup setup = new ServerSetup(null, 1, 1, ExecutorMain.setup(0), BenchWorker.runner(List.of()));
            try (StateFolder state = StateFolder.open(folder.resolve("state"));
                    JobRegistry jobs = new JobRegistry(state, setup, ServerLimits.DEFAULT, event -> {});
                    HttpInterface http = new HttpInterface(new Address("127.0.0.1", 0), Security.tls(tls))) {
                http.start(jobs, (path, caller) -> new PageSource.Reply(404, "text/plain", ""));
                String url = "https://127.0.0.1:" + http.port();
                Main.run(console, "solve", model.toString(), "--detach", "--server", url, "--tls", tls.toString());
                for (TrackedJob job : jobs.openJobs()) {
                    jobs.ended(job.record().id(), new JobOutcome.Cancelled());
                    Main.run(console, "attach", job.record().id(), "--server", url, "--tls", tls.toString());
                }
            }
        } catch (RefusedException | IllegalStateException impossibleHere) {
            // Only a client's start is the slower for it.
        } finally {
            Folders.delete(folder);
        }
    }
}
