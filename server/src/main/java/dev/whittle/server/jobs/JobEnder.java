package dev.whittle.server.jobs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.client.format.OutputLines;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.server.JobOutcome;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns how a job has ended into its result, and saves that. */
final class JobEnder {
    private JobEnder() {}

    /** The job ends even if the disk fails. It then runs again, from its checkpoint, when the server is restarted. */
    static void end(TrackedJob job, JobOutcome outcome, Consumer<String> warnings) {
        Map<String, @Nullable Object> result;
        try {
            Optional<JsonObject> commit = job.folder().readCommit();
            commit.ifPresent(job::take);
            result = result(outcome, commit.orElse(new JsonObject(OutputLines.noProgress())));
        } catch (IOException | IllegalArgumentException damaged) {
            String error = "the job's files are damaged: " + damaged.getMessage();
            result = OutputLines.result(SolveStatus.UNKNOWN, Ending.FAILED, error, OutputLines.noProgress());
        }
        result.put("ended", Instant.now().toString());
        boolean saved = true;
        try {
            job.folder().writeResult(result);
        } catch (IOException failure) {
            saved = false;
            warnings.accept("cannot save the result of the job " + job.record().id() + ": " + failure.getMessage());
        }
        job.end(new JsonObject(result), saved);
    }

    /** A job that is ended from outside has proved nothing, and has the solutions of its last checkpoint. */
    private static Map<String, @Nullable Object> result(JobOutcome outcome, JsonObject commit) throws IOException {
        if (outcome instanceof JobOutcome.Solved solved) {
            return JsonObject.parse(new String(solved.result(), US_ASCII)).entries();
        }
        SolveStatus status = commit.whole("solutions") > 0 ? SolveStatus.SATISFIED : SolveStatus.UNKNOWN;
        if (outcome instanceof JobOutcome.TaskDone done) {
            Map<String, @Nullable Object> result = OutputLines.result(status, Ending.FINISHED, null, commit.entries());
            result.put("machine", done.machine());
            result.put("outcome", Base64.getEncoder().encodeToString(done.outcome()));
            return result;
        }
        return outcome instanceof JobOutcome.Failed failed
                ? OutputLines.result(status, Ending.FAILED, failed.reason(), commit.entries())
                : OutputLines.result(status, Ending.CANCELLED, null, commit.entries());
    }
}
