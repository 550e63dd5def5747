package dev.whittle.cli.solve;

import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statistics of {@code -s}, by MiniZinc's names where it has any. */
final class SolveStatistics {
    private static final List<Counter> CONTRIBUTIONS =
            List.of(Counter.SOLUTIONS, Counter.BOUNDS, Counter.NOGOODS, Counter.NODES, Counter.FAILURES, Counter.WORK);

    /** Those that say nothing of a job on a server. */
    static final List<String> OF_THIS_PROCESS = List.of("propagators", "peakMem");

    private SolveStatistics() {}

    static Map<String, Object> ofSolution(PrintableModel printable, Solution solution, long elapsedNanos) {
        Map<String, Object> entries = new LinkedHashMap<>();
        Objective objective = printable.model().objective();
        if (objective != null) {
            entries.put("objective", printable.objectiveScale().of(solution.values()[objective.variable()]));
        }
        entries.put("time", seconds(elapsedNanos));
        entries.put("member", solution.member());
        return entries;
    }

    static Map<String, Object> ofCount(Progress progress) {
        return Map.of("nSolutions", progress.solutions());
    }

    static Map<String, Object> ofSolve(
            PrintableModel printable, int propagators, Progress progress, long initNanos, long totalNanos) {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("initTime", seconds(initNanos));
        entries.put("solveTime", seconds(totalNanos - initNanos));
        entries.put("nSolutions", progress.solutions());
        if (progress.objective().isPresent()) {
            entries.put(
                    "objective",
                    printable.objectiveScale().of(progress.objective().getAsLong()));
        }
        if (progress.bound().isPresent()) {
            entries.put(
                    "objectiveBound",
                    printable.objectiveScale().of(progress.bound().getAsLong()));
        }
        addSize(entries, printable.model());
        entries.put("propagators", propagators);
        for (Counter counter : Counter.values()) {
            entries.put(counter.label(), progress.statistics().total(counter));
        }
        entries.put("statesSent", progress.traffic().statesSent());
        entries.put("stateBytes", progress.traffic().stateBytes());
        entries.put("peakMem", PeakMemory.megabytes());
        addNodes(entries, progress.nodes());
        addMembers(entries, progress.statistics());
        return entries;
    }

    private static void addSize(Map<String, Object> entries, Model model) {
        int booleans = 0;
        int integers = 0;
        for (IntSet domain : model.domains()) {
            if (!domain.isEmpty() && !domain.isSingleton()) {
                boolean isBoolean = domain.min() == 0 && domain.max() == 1;
                booleans += isBoolean ? 1 : 0;
                integers += isBoolean ? 0 : 1;
            }
        }
        entries.put("variables", booleans + integers);
        entries.put("intVariables", integers);
        entries.put("boolVariables", booleans);
        entries.put("constraints", model.constraints().size());
    }

    private static void addNodes(Map<String, Object> entries, List<NodeProgress> nodes) {
        for (int index = 0; nodes.size() > 1 && index < nodes.size(); index++) {
            NodeProgress node = nodes.get(index);
            entries.put("process" + index + "_name", node.name());
            entries.put("process" + index + "_nodes", node.statistics().total(Counter.NODES));
        }
    }

    private static void addMembers(Map<String, Object> entries, Statistics statistics) {
        for (String member : statistics.members().keySet().stream().sorted().toList()) {
            for (Counter counter : CONTRIBUTIONS) {
                entries.put(
                        "member_" + member.replace('-', '_') + "_" + counter.label(), statistics.of(member, counter));
            }
        }
    }

    /** A decimal, since a small double would print with an exponent. */
    private static BigDecimal seconds(long nanos) {
        return BigDecimal.valueOf(nanos / 1_000_000, 3);
    }
}
