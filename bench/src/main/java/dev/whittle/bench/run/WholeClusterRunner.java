package dev.whittle.bench.run;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.process.RunRequest;
import dev.whittle.bench.process.SolverRunner;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.task.TaskRunner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Makes runs that have the whole cluster. Each is a {@code whittle solve} that listens where the campaign does, and
 * the workers join it as they would any other.
 */
final class WholeClusterRunner implements TaskRunner {
    private final SolverRunner runner;
    private final Listening listening;

    WholeClusterRunner(SolverRunner runner, Listening listening) {
        this.runner = runner;
        this.listening = listening;
    }

    @Override
    public Set<String> abilities() {
        return Set.of(Configuration.WHITTLE);
    }

    @Override
    public byte[] run(byte[] description, Path folder) throws IOException, InterruptedException {
        RunRequest request = JsonFormat.read(description, RunRequest.class);
        SolverRunner.Attempt attempt =
                runner.run(request, folder, flags(request.configuration().workers()));
        if (attempt.lostWorker()) {
            throw new IOException("a worker was lost, which spoils the timing");
        }
        return JsonFormat.bytes(attempt.measurement());
    }

    private List<String> flags(int workers) {
        List<String> flags =
                new ArrayList<>(List.of("--listen", listening.address().toString(), "--wait-for", "" + workers));
        if (listening.advertised() != null) {
            Collections.addAll(flags, "--advertise", listening.advertised().toString());
        }
        Security security = listening.security();
        if (security.certificates() != null) {
            Collections.addAll(
                    flags, "--tls", security.certificates().toAbsolutePath().toString());
        } else if (security.insecure()) {
            flags.add("--insecure");
        }
        return flags;
    }
}
