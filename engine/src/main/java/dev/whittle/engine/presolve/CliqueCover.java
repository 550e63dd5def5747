package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Covers a graph that is given as cliques, edges among them, by fewer and larger ones. Each given clique, the largest
 * first, is extended greedily unless an earlier one has covered it (Achterberg et al., 2020, on clique merging).
 */
final class CliqueCover {
    /**
     * A clique that is larger than the given one from which it grew.
     *
     * @param covered the numbers of the given cliques within it, and within no earlier one
     */
    record MergedClique(int[] nodes, IntList covered) {}

    private final WorkingModel model;
    private final List<int[]> given;
    private final Grouping cliquesOfNode;
    private final BitSet covered = new BitSet();
    /** For each node, the last visit in which it was seen as a neighbour. */
    private final int[] seenIn;
    /** For each given clique, how many of its nodes are in the one being built. */
    private final int[] shared;

    private int visit;

    private CliqueCover(WorkingModel model, int nodeCount, List<int[]> given) {
        this.model = model;
        this.given = given;
        IntList nodes = new IntList();
        IntList owners = new IntList();
        for (int clique = 0; clique < given.size(); clique++) {
            for (int node : given.get(clique)) {
                nodes.add(node);
                owners.add(clique);
            }
        }
        cliquesOfNode = new Grouping(nodeCount, nodes, owners);
        seenIn = new int[nodeCount];
        shared = new int[given.size()];
    }

    /** Cliques of at least the given size. It spends at most half of the work that is left. */
    static List<MergedClique> of(WorkingModel model, int nodeCount, List<int[]> given, int smallest) {
        List<MergedClique> merged = new ArrayList<>();
        if (given.size() < 2) {
            return merged;
        }
        CliqueCover cover = new CliqueCover(model, nodeCount, given);
        long[] order = new long[given.size()];
        for (int clique = 0; clique < order.length; clique++) {
            order[clique] = (long) -given.get(clique).length << Integer.SIZE | clique;
        }
        Arrays.sort(order);
        long reserve = model.workLeft() / 2;
        for (int i = 0; i < order.length && model.workLeft() > reserve; i++) {
            int[] seed = given.get((int) order[i]);
            if (!cover.covered.get((int) order[i])) {
                int[] nodes = cover.extend(seed, reserve);
                if (nodes.length >= smallest) {
                    IntList inside = cover.cover(nodes);
                    if (nodes.length > seed.length || inside.size() > 1) {
                        merged.add(new MergedClique(nodes, inside));
                    }
                }
            }
        }
        return merged;
    }

    private int[] extend(int[] seed, long reserve) {
        IntList clique = new IntList();
        IntList candidates = new IntList();
        markNeighbours(seed[0], candidates);
        candidates.sortDistinct();
        clique.add(seed[0]);
        while (clique.size() < seed.length || (!candidates.isEmpty() && model.workLeft() > reserve)) {
            int node = clique.size() < seed.length ? seed[clique.size()] : candidates.get(0);
            clique.add(node);
            if (model.workLeft() <= reserve) {
                candidates.clear();
            } else if (!candidates.isEmpty()) {
                markNeighbours(node, null);
                keepSeen(candidates);
            }
        }
        return clique.toArray();
    }

    private void markNeighbours(int node, @Nullable IntList found) {
        visit++;
        long steps = 0;
        for (int at = cliquesOfNode.start(node); at < cliquesOfNode.end(node); at++) {
            for (int neighbour : given.get(cliquesOfNode.item(at))) {
                steps++;
                if (neighbour != node && seenIn[neighbour] != visit) {
                    seenIn[neighbour] = visit;
                    if (found != null) {
                        found.add(neighbour);
                    }
                }
            }
        }
        model.spend(1 + steps / 8);
    }

    private void keepSeen(IntList candidates) {
        int count = 0;
        for (int i = 0; i < candidates.size(); i++) {
            if (seenIn[candidates.get(i)] == visit) {
                candidates.set(count++, candidates.get(i));
            }
        }
        candidates.truncate(count);
    }

    private IntList cover(int[] nodes) {
        IntList inside = new IntList();
        for (int node : nodes) {
            model.spend(1 + cliquesOfNode.size(node) / 4);
            for (int at = cliquesOfNode.start(node); at < cliquesOfNode.end(node); at++) {
                int clique = cliquesOfNode.item(at);
                if (++shared[clique] == given.get(clique).length && !covered.get(clique)) {
                    covered.set(clique);
                    inside.add(clique);
                }
            }
        }
        for (int node : nodes) {
            for (int at = cliquesOfNode.start(node); at < cliquesOfNode.end(node); at++) {
                shared[cliquesOfNode.item(at)] = 0;
            }
        }
        return inside;
    }
}
