package dev.whittle.cli.solve;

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
final class Figures {
    private static final List<Counter> CONTRIBUTIONS =
            List.of(Counter.SOLUTIONS, Counter.BOUNDS, Counter.NOGOODS, Counter.NODES, Counter.FAILURES, Counter.WORK);

    private Figures() {}

    static Map<String, Object> ofSolution(Model model, Solution solution, long elapsedNanos) {
        Map<String, Object> figures = new LinkedHashMap<>();
        Objective objective = model.objective();
        if (objective != null) {
            figures.put("objective", solution.values()[objective.variable()]);
        }
        figures.put("time", seconds(elapsedNanos));
        figures.put("member", solution.member());
        return figures;
    }

    static Map<String, Object> ofCount(Progress progress) {
        return Map.of("nSolutions", progress.solutions());
    }

    static Map<String, Object> ofSolve(
            Model model, int propagators, Progress progress, long initNanos, long totalNanos) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("initTime", seconds(initNanos));
        figures.put("solveTime", seconds(totalNanos - initNanos));
        figures.put("nSolutions", progress.solutions());
        if (progress.objective().isPresent()) {
            figures.put("objective", progress.objective().getAsLong());
        }
        if (progress.bound().isPresent()) {
            figures.put("objectiveBound", progress.bound().getAsLong());
        }
        addSize(figures, model);
        figures.put("propagators", propagators);
        for (Counter counter : Counter.values()) {
            figures.put(counter.label(), progress.statistics().total(counter));
        }
        figures.put("statesSent", progress.traffic().statesSent());
        figures.put("stateBytes", progress.traffic().stateBytes());
        figures.put("peakMem", PeakMemory.megabytes());
        addNodes(figures, progress.nodes());
        addMembers(figures, progress.statistics());
        return figures;
    }

    private static void addSize(Map<String, Object> figures, Model model) {
        int booleans = 0;
        int integers = 0;
        for (IntSet domain : model.domains()) {
            if (!domain.isEmpty() && !domain.isSingleton()) {
                boolean isBoolean = domain.min() == 0 && domain.max() == 1;
                booleans += isBoolean ? 1 : 0;
                integers += isBoolean ? 0 : 1;
            }
        }
        figures.put("variables", booleans + integers);
        figures.put("intVariables", integers);
        figures.put("boolVariables", booleans);
        figures.put("constraints", model.constraints().size());
    }

    private static void addNodes(Map<String, Object> figures, List<NodeProgress> nodes) {
        for (int index = 0; nodes.size() > 1 && index < nodes.size(); index++) {
            NodeProgress node = nodes.get(index);
            figures.put("process" + index + "_name", node.name());
            figures.put("process" + index + "_nodes", node.statistics().total(Counter.NODES));
        }
    }

    private static void addMembers(Map<String, Object> figures, Statistics statistics) {
        for (String member : statistics.members().keySet().stream().sorted().toList()) {
            for (Counter counter : CONTRIBUTIONS) {
                figures.put(
                        "member_" + member.replace('-', '_') + "_" + counter.label(), statistics.of(member, counter));
            }
        }
    }

    /** A decimal, since a small double would print with an exponent. */
    private static BigDecimal seconds(long nanos) {
        return BigDecimal.valueOf(nanos / 1_000_000, 3);
    }
}
