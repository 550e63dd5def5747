package dev.whittle.bench.result;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a node measured of one run. The components are keys of the results file.
 *
 * @param started the time of day, in ISO 8601
 * @param seconds of wall-clock time
 * @param cpu null for an abandoned run, and in results from before it was recorded
 * @param peakMemoryBytes the most that was seen resident; 0 where that cannot be watched
 * @param threads how many searched, over all nodes
 * @param cores those that were reserved for it; none if that was not possible
 * @param message the end of its error output, after a fault
 * @param environment the host, and the versions of the programs
 */
public record Measurement(
        SolverOutput findings,
        ExitReason exit,
        String started,
        double seconds,
        @Nullable CpuUsage cpu,
        long peakMemoryBytes,
        int threads,
        List<Integer> cores,
        String message,
        Map<String, String> environment) {

    /** The share of its cores' time that a run may lose to others and still count as undisturbed. */
    private static final double TOLERATED_SHARE = 0.1;

    /** Less than this may be an error of sampling. */
    private static final double TOLERATED_SECONDS = 0.25;

    public static Measurement abandoned(String reason) {
        return new Measurement(
                SolverOutput.NONE,
                ExitReason.ABANDONED,
                Instant.now().toString(),
                0,
                null,
                0,
                0,
                List.of(),
                reason,
                Map.of());
    }

    /** Whether other work is known to have taken a notable part of its cores. */
    public boolean disturbed() {
        Double lost = cpu == null ? null : cpu.otherSeconds();
        return lost != null && lost > Math.max(TOLERATED_SECONDS, TOLERATED_SHARE * seconds * cores.size());
    }
}
