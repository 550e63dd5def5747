package dev.whittle.bench.result;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * One run, as the node that made it saw it.
 *
 * @param started the time of day, in ISO 8601
 * @param seconds of wall-clock time
 * @param peakMemoryBytes the most that was seen resident; 0 where that cannot be watched
 * @param threads how many searched, over all nodes
 * @param cores those that were reserved for it; none if that was not possible
 * @param message the end of its error output, after a fault
 * @param environment the host, and the versions of the programs
 */
public record Measurement(
        Findings findings,
        Exit exit,
        String started,
        double seconds,
        long peakMemoryBytes,
        int threads,
        List<Integer> cores,
        String message,
        Map<String, String> environment) {

    public static Measurement abandoned(String reason) {
        return new Measurement(
                Findings.NONE, Exit.ABANDONED, Instant.now().toString(), 0, 0, 0, List.of(), reason, Map.of());
    }
}
