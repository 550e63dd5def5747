package dev.whittle.bench.result;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Instance;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.Method;
import dev.whittle.bench.campaign.Run;
import java.math.BigDecimal;

/**
 * One line of the results file, complete in itself.
 *
 * @param id the {@link Run#id} of its run
 * @param node the worker that made it
 * @param inputBytes what had to be shipped there for it
 */
public record Result(
        int format,
        String id,
        String instance,
        Method method,
        Configuration configuration,
        long seed,
        Limits limits,
        String node,
        long inputBytes,
        Measurement measurement) {

    public static Result of(Run run, String node, long inputBytes, Measurement measurement) {
        Instance instance = run.instance();
        return new Result(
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

    public Findings findings() {
        return measurement.findings();
    }

    /** Whether the instance was closed within the time limit. One solution does not close a request for several. */
    public boolean solved() {
        return findings().answer().closes(method)
                && measurement.exit() == Exit.NORMAL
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
        return (measurement.exit() == Exit.NORMAL
                        ? answer
                        : answer + ", " + measurement.exit().word())
                .replace('_', ' ');
    }
}
