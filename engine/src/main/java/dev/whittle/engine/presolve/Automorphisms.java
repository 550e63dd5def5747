package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds automorphisms of a graph by individualisation and refinement, along a chain of stabilisers. It refines two
 * partitions side by side and stops as soon as they differ in single nodes only, as Saucy does (Darga, Sakallah and
 * Markov, 2008), so that generators move few nodes. It may miss some; each one that it reports has been checked.
 */
final class Automorphisms {
    static final int NONE = -1;

    /** How many images one node tries, below the first level of a search. */
    private static final int MOST_IMAGES = 3;

    private final ColouredGraph graph;
    private final WorkingModel budget;
    private final OrderedPartition left;
    private final OrderedPartition right;

    /** The place of each node in the given order; beyond its end for the others. */
    private final int[] ranks;

    private final int[] orbits;
    private final int[] leaders;

    /** The identity, except while a candidate is checked. */
    private final int[] images;

    private final List<Map<Integer, Integer>> generators = new ArrayList<>();

    /** The chain fixes the nodes of the order one after another. Automorphisms that move none of them are not sought. */
    Automorphisms(ColouredGraph graph, int[] order, WorkingModel budget) {
        this.graph = graph;
        this.budget = budget;
        left = new OrderedPartition(graph, budget);
        IntList base = new IntList();
        IntList marks = new IntList();
        long reserve = budget.workLeft() * 2 / 3;
        for (int i = 0; i < order.length && budget.workLeft() > Math.max(0, reserve); i++) {
            if (!left.isAlone(order[i])) {
                base.add(order[i]);
                marks.add(left.splitCount());
                left.individualise(order[i]);
            }
        }
        right = left.copy();
        ranks = new int[graph.size()];
        orbits = new int[graph.size()];
        leaders = new int[graph.size()];
        for (int node = 0; node < orbits.length; node++) {
            ranks[node] = order.length;
            orbits[node] = node;
            leaders[node] = NONE;
        }
        images = orbits.clone();
        for (int i = 0; i < order.length; i++) {
            ranks[order[i]] = i;
        }
        while (!base.isEmpty() && budget.canGoOn()) {
            undo(marks.removeLast());
            findOrbit(base.removeLast());
        }
    }

    /** Each as the images of the nodes that it moves. */
    List<Map<Integer, Integer>> generators() {
        return generators;
    }

    /** The last node of the order that goes to this one under an automorphism that fixes all before it, or {@link #NONE}. */
    int leader(int node) {
        return leaders[node];
    }

    private void findOrbit(int node) {
        int cell = left.cellOf(node);
        long[] candidates = new long[left.size(cell)];
        for (int i = 0; i < candidates.length; i++) {
            candidates[i] = (long) ranks[left.nodeAt(cell + i)] << Integer.SIZE | left.nodeAt(cell + i);
        }
        Arrays.sort(candidates);
        budget.spend(candidates.length);
        Set<Integer> refuted = new HashSet<>();
        int mark = left.splitCount();
        for (int i = 0; i < candidates.length && budget.canGoOn(); i++) {
            int image = (int) candidates[i];
            if (orbitOf(image) != orbitOf(node) && !refuted.contains(orbitOf(image))) {
                if (!pair(node, image) || !complete(mark)) {
                    refuted.add(orbitOf(image));
                }
                undo(mark);
            }
        }
        for (long candidate : candidates) {
            int other = (int) candidate;
            if (other != node && leaders[other] == NONE && orbitOf(other) == orbitOf(node)) {
                leaders[other] = node;
            }
        }
    }

    /** Maps a node to an image, and says whether the two partitions still have the same cells. If not, undoes it. */
    private boolean pair(int node, int image) {
        int mark = left.splitCount();
        boolean alike =
                left.individualise(node) == right.individualise(image) && left.splitCount() == right.splitCount();
        for (int i = mark; alike && i < left.splitCount(); i++) {
            alike = left.split(i) == right.split(i);
        }
        if (!alike) {
            undo(mark);
        }
        return alike;
    }

    /** Pairs nodes, without going back, until the partitions describe one permutation. */
    private boolean complete(int mark) {
        while (budget.canGoOn()) {
            IntList moved = displacedNodes(mark);
            int open = 0;
            while (open < moved.size() && left.isAlone(moved.get(open))) {
                open++;
            }
            if (open == moved.size()) {
                return accept(moved);
            }
            if (!pairWithAny(moved.get(open))) {
                return false;
            }
        }
        return false;
    }

    /** The nodes that are in different cells of the two partitions. In one of them such a cell is new. */
    private IntList displacedNodes(int mark) {
        IntList displaced = new IntList();
        for (int i = mark; i < left.splitCount(); i++) {
            int cell = left.split(i);
            budget.spend(1 + left.size(cell) / 4);
            for (int place = cell; place < cell + left.size(cell); place++) {
                if (right.cellOf(left.nodeAt(place)) != cell) {
                    displaced.add(left.nodeAt(place));
                }
                if (left.cellOf(right.nodeAt(place)) != cell) {
                    displaced.add(right.nodeAt(place));
                }
            }
        }
        displaced.sortDistinct();
        return displaced;
    }

    /** Tries first the node that goes to this one, since an exchange makes the strongest constraint. */
    private boolean pairWithAny(int node) {
        int cell = left.cellOf(node);
        IntList candidates = new IntList();
        int source = left.nodeAt(right.cellOf(node));
        if (right.isAlone(node) && right.cellOf(source) == cell) {
            candidates.add(source);
        }
        budget.spend(1 + left.size(cell) / 4);
        for (int place = cell; place < cell + left.size(cell) && candidates.size() < MOST_IMAGES; place++) {
            if (left.cellOf(right.nodeAt(place)) != cell) {
                candidates.add(right.nodeAt(place));
            }
        }
        for (int i = 0; i < candidates.size(); i++) {
            if (pair(node, candidates.get(i))) {
                return true;
            }
        }
        return false;
    }

    private boolean accept(IntList moved) {
        Map<Integer, Integer> generator = new HashMap<>();
        for (int node : moved.toArray()) {
            images[node] = right.nodeAt(left.cellOf(node));
            generator.put(node, images[node]);
        }
        boolean valid = true;
        for (int i = 0; i < moved.size() && valid; i++) {
            valid = graph.preservesEdges(moved.get(i), images);
            budget.spend(1 + (graph.end(moved.get(i)) - graph.start(moved.get(i))) / 2);
        }
        for (int node : moved.toArray()) {
            if (valid) {
                orbits[orbitOf(node)] = orbitOf(images[node]);
            }
            images[node] = node;
        }
        if (valid) {
            generators.add(generator);
        }
        return valid;
    }

    private int orbitOf(int node) {
        int at = node;
        while (orbits[at] != at) {
            orbits[at] = orbits[orbits[at]];
            at = orbits[at];
        }
        return at;
    }

    private void undo(int mark) {
        left.undo(mark);
        right.undo(mark);
    }
}
