package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The arcs that a point uses, without their direction, and the sets of nodes that are most tightly joined. */
final class SupportGraph {
    private final List<Map<Integer, Double>> weights = new ArrayList<>();

    SupportGraph(int nodeCount) {
        for (int node = 0; node < nodeCount; node++) {
            weights.add(new TreeMap<>());
        }
    }

    void add(int one, int other, double weight) {
        if (weight > CutRound.TOLERANCE && one != other) {
            weights.get(one).merge(other, weight, Double::sum);
            weights.get(other).merge(one, weight, Double::sum);
        }
    }

    /** Hears of a set of nodes that has just grown by one. */
    interface Visitor {
        /** Says whether to go on. The weight is that of the edges within the set. */
        boolean visit(BitSet set, int added, double weightWithin);
    }

    /** Grows a set from a node, always by the node that is most heavily joined to it (maximum adjacency order). */
    void grow(CutRound round, int seed, Visitor visitor) {
        BitSet set = new BitSet();
        double[] attraction = new double[weights.size()];
        IntList frontier = new IntList();
        frontier.add(seed);
        double within = 0;
        while (!frontier.isEmpty()) {
            int best = 0;
            for (int i = 1; i < frontier.size(); i++) {
                best = attraction[frontier.get(i)] > attraction[frontier.get(best)] ? i : best;
            }
            int node = frontier.get(best);
            frontier.set(best, frontier.get(frontier.size() - 1));
            frontier.removeLast();
            set.set(node);
            within += attraction[node];
            for (Map.Entry<Integer, Double> edge : weights.get(node).entrySet()) {
                if (attraction[edge.getKey()] == 0 && !set.get(edge.getKey())) {
                    frontier.add(edge.getKey());
                }
                attraction[edge.getKey()] += edge.getValue();
            }
            round.addWork(30 + frontier.size());
            if (!visitor.visit(set, node, within)) {
                return;
            }
        }
    }
}
