package dev.whittle.cli.dashboard;

import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.server.ServerStatus;
import dev.whittle.flatzinc.floats.Fraction;
import dev.whittle.server.jobs.TrackedJob;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A server's job, shown as a solve is. */
final class JobStatusSource implements StatusSource {
    private final TrackedJob job;
    private final Supplier<ServerStatus> server;
    private final SolveStatusSource solve;

    /** The scale of a float objective is known once the job has run. */
    JobStatusSource(TrackedJob job, Supplier<ServerStatus> server) {
        this.job = job;
        this.server = server;
        String step = line().textOrNull("objectiveStep");
        solve = new SolveStatusSource(
                job.name().isEmpty() ? job.record().id() : job.name(),
                () -> OutputLines.progress(line()),
                new ObjectiveScale(step == null ? null : Fraction.parse(step)));
    }

    /** Whether its coordinator has reported. */
    boolean hasRun() {
        return line().entries().containsKey("objectiveStep");
    }

    @Override
    public void sample() {
        solve.sample();
    }

    @Override
    public Map<String, @Nullable Object> status() {
        Map<String, @Nullable Object> status = solve.status();
        status.put("job", job.describe(server.get()));
        status.put("events", job.events().stream().map(JsonObject::entries).toList());
        return status;
    }

    @Override
    public void measure(Metrics metrics) {
        solve.measure(metrics);
    }

    private JsonObject line() {
        try {
            return job.progress();
        } catch (IOException deleted) {
            return new JsonObject(OutputLines.noProgress());
        }
    }
}
