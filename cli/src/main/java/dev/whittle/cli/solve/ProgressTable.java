package dev.whittle.cli.solve;

import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cluster.job.BoundSource;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Solution;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The table of progress on standard error: a row when the incumbent or the bound moves, and ever more rarely otherwise. */
final class ProgressTable {
    private static final int ROWS_PER_HEADING = 25;
    private static final Duration SHORTEST_SILENCE = Duration.ofSeconds(5);
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);

    private final PrintStream err;
    private final ObjectiveScale scale;
    private Progress shown = Progress.NONE;
    private int rows;

    ProgressTable(PrintStream err, ObjectiveScale scale) {
        this.scale = scale;
        this.err = err;
    }

    void offer(Progress now) {
        boolean moved =
                !now.objective().equals(shown.objective()) || !now.bound().equals(shown.bound());
        if (!moved && rows > 0 && now.elapsed().minus(shown.elapsed()).compareTo(silence(now)) < 0) {
            return;
        }
        if (rows++ % ROWS_PER_HEADING == 0) {
            print(
                    "time",
                    "solutions",
                    "objective",
                    "bound",
                    "gap",
                    "nodes/s",
                    "tree",
                    "threads",
                    "found by",
                    "bound by");
        }
        print(
                format("%.1fs", now.elapsed().toMillis() / 1e3),
                now.solutions(),
                orDash(now.objective()),
                orDash(now.bound()),
                gap(now),
                rate(now),
                format("%.1f%%", Math.floor(1000 * now.finished()) / 10),
                now.nodes().stream()
                        .filter(NodeProgress::present)
                        .mapToInt(NodeProgress::threads)
                        .sum(),
                finder(now),
                prover(now));
        shown = now;
    }

    private static Duration silence(Progress now) {
        Duration tenth = now.elapsed().dividedBy(10);
        return tenth.compareTo(SHORTEST_SILENCE) < 0
                ? SHORTEST_SILENCE
                : tenth.compareTo(LONGEST_SILENCE) > 0 ? LONGEST_SILENCE : tenth;
    }

    /** The distance between objective and bound, as a share of the larger. */
    private static String gap(Progress now) {
        if (now.objective().isEmpty() || now.bound().isEmpty()) {
            return "-";
        }
        double objective = (double) now.objective().getAsLong();
        double bound = (double) now.bound().getAsLong();
        double larger = Math.max(1, Math.max(Math.abs(objective), Math.abs(bound)));
        return format("%.2f%%", 100 * Math.abs(objective - bound) / larger);
    }

    private long rate(Progress now) {
        long nodes = nodesOfThisRun(now) - nodesOfThisRun(shown);
        return 1000
                * Math.max(0, nodes)
                / Math.max(1, now.elapsed().minus(shown.elapsed()).toMillis());
    }

    /** The totals also count the runs that this one resumes, but the processes' own counters do not. */
    private static long nodesOfThisRun(Progress progress) {
        return progress.nodes().stream()
                .mapToLong(node -> node.statistics().total(Counter.NODES))
                .sum();
    }

    private static String finder(Progress now) {
        Solution incumbent = now.incumbent();
        return incumbent == null ? "-" : credit(now, incumbent.member(), now.foundBy());
    }

    private static String prover(Progress now) {
        BoundSource source = now.boundSource();
        return source == null ? "-" : credit(now, source.member(), source.node());
    }

    private static String credit(Progress now, String member, @Nullable String node) {
        return now.nodes().size() > 1 && node != null ? member + " on " + node : member;
    }

    private String orDash(OptionalLong value) {
        return value.isPresent() ? scale.text(value.getAsLong()) : "-";
    }

    private void print(Object... cells) {
        err.println(String.format(Locale.ROOT, "%9s %10s %12s %12s %8s %10s %7s %7s  %-14s  %s", cells));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, double number) {
        return String.format(Locale.ROOT, pattern, number);
    }
}
