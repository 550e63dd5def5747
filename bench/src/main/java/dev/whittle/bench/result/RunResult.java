package dev.whittle.bench.result;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Instance;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.PlannedRun;
import dev.whittle.bench.campaign.SolveMethod;
import java.math.BigDecimal;

/**
 * One line of the results file, complete in itself.
 *
 * @param id the {@link PlannedRun#id} of its run
 * @param node the worker that made it
 * @param inputBytes what had to be shipped there for it
 */
public record RunResult(
        int format,
        String id,
        String instance,
        SolveMethod method,
        Configuration configuration,
        long seed,
        Limits limits,
        String node,
        long inputBytes,
        Measurement measurement) {

    public static RunResult of(PlannedRun run, String node, long inputBytes, Measurement measurement) {
        Instance instance = run.instance();
        return new RunResult(
                ResultFolder.FORMAT,
                run.id(),
                instance.name(),
                instance.method(),
                run.configuration(),
                run.seed(),
                run.limits(),
                node,
                inputBytes,
                measurement);
    }

    public SolverOutput findings() {
        return measurement.findings();
    }

    /** Whether the instance was closed within the time limit. One solution does not close a request for several. */
    public boolean solved() {
        return findings().answer().closes(method)
                && measurement.exit() == ExitReason.NORMAL
                && measurement.seconds() <= limits.seconds();
    }

    /** The time, or the limit if the instance was not closed. */
    public double cappedSeconds() {
        return solved() ? measurement.seconds() : limits.seconds();
    }

    public String label() {
        return configuration.name() + " (seed " + seed + ")";
    }

    /** The answer, the objective and any fault, in a few words. */
    public String verdict() {
        BigDecimal objective = findings().objective();
        String answer = findings().answer().word() + (objective == null ? "" : " " + objective.toPlainString());
        return (measurement.exit() == ExitReason.NORMAL
                        ? answer
                        : answer + ", " + measurement.exit().word())
                .replace('_', ' ');
    }
}
