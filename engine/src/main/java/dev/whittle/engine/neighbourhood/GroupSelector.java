package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.subproblem.ConstraintGraph;
import dev.whittle.engine.subproblem.DecisionSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Chooses whole rows, columns or bins: groups of decision variables that one constraint ties together, directly or through
 * variables that stand for a single decision. Groups of one size are mostly parallel, so a neighbourhood takes those.
 */
record GroupSelector(List<List<int[]>> families) implements Selector {
    private static final int SMALLEST = 3;
    private static final int SEVERAL = -2;

    /** Nothing if the model has no two groups of one size. */
    static Optional<GroupSelector> find(DecisionSet decisions) {
        ConstraintGraph graph = decisions.graph();
        int[] sources = sources(decisions);
        Map<Integer, List<int[]>> bySize = new TreeMap<>();
        Set<Integer> hashes = new HashSet<>();
        IntList group = new IntList();
        for (int constraint = 0; constraint < graph.model().constraints().size(); constraint++) {
            group.clear();
            for (int at = graph.start(constraint); at < graph.end(constraint); at++) {
                if (sources[graph.variableAt(at)] >= 0) {
                    group.add(sources[graph.variableAt(at)]);
                }
            }
            group.sortDistinct();
            boolean fits = group.size() >= SMALLEST && 2 * group.size() <= decisions.size();
            if (fits && hashes.add(Arrays.hashCode(group.toArray()))) {
                bySize.computeIfAbsent(group.size(), size -> new ArrayList<>()).add(group.toArray());
            }
        }
        List<List<int[]>> families = new ArrayList<>();
        for (List<int[]> family : bySize.values()) {
            if (family.size() > 1 && 4L * family.size() * family.get(0).length >= decisions.size()) {
                families.add(family);
            }
        }
        return families.isEmpty() ? Optional.empty() : Optional.of(new GroupSelector(families));
    }

    /** Takes neighbouring groups or any. Of long ones it takes the same stretch of each, which makes a block. */
    @Override
    public boolean select(Selection selection) {
        SplittableRandom random = selection.random;
        List<int[]> family = families.get(random.nextInt(families.size()));
        int whole = family.get(0).length;
        int length = Math.min(whole, Math.max(1, selection.missing() / (2 + random.nextInt(3))));
        int offset = random.nextInt(whole - length + 1);
        boolean neighbouring = random.nextBoolean();
        int index = random.nextInt(family.size());
        for (int tries = selection.missing(); tries > 0 && selection.missing() > 0; tries--) {
            for (int i = offset; i < offset + length; i++) {
                selection.add(family.get(index)[i]);
            }
            index = neighbouring ? (index + 1) % family.size() : random.nextInt(family.size());
        }
        return true;
    }

    /** For each variable, the position of the one decision that it follows from; else a negative number. */
    private static int[] sources(DecisionSet decisions) {
        ConstraintGraph graph = decisions.graph();
        int[] sources = new int[graph.model().variableCount()];
        Arrays.setAll(sources, decisions::positionOf);
        for (int variable : decisions.definedVariables()) {
            int constraint = decisions.definitionOf(variable);
            int source = DecisionSet.NONE;
            for (int at = graph.start(constraint); at < graph.end(constraint) && source != SEVERAL; at++) {
                int input = graph.isOutput(at) ? DecisionSet.NONE : sources[graph.variableAt(at)];
                if (input != DecisionSet.NONE) {
                    source = source == DecisionSet.NONE || source == input ? input : SEVERAL;
                }
            }
            sources[variable] = source;
        }
        return sources;
    }
}
