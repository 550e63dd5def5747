package dev.whittle.engine.constraint.reach;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import dev.whittle.engine.testkit.RandomGraphs;
import org.junit.jupiter.api.Test;

class ReachTest {
    @Test
    void reachable() {
        Harness.of(draw -> RandomGraphs.reachable(draw, draw.between(1, 6), draw.between(0, 8)))
                .check();
    }

    @Test
    void tree() {
        Harness.of(draw -> RandomGraphs.tree(draw, draw.between(1, 6), draw.between(0, 8)))
                .check();
    }

    @Test
    void path() {
        Harness.of(draw -> RandomGraphs.path(draw, draw.between(1, 5), draw.between(0, 8)))
                .check();
    }

    /** By definition, a node dominates those that cannot be reached without it. */
    @Test
    void dominatorsOfLargerGraphs() {
        for (int seed = 0; seed < 200; seed++) {
            Draw draw = new Draw(seed, 0);
            int nodes = draw.between(2, 20);
            int arcs = draw.between(nodes, 3 * nodes);
            Digraph graph = Digraph.of(draw.numbers(arcs, 1, nodes), draw.numbers(arcs, 1, nodes), 1, nodes, false);
            int otherRoot = draw.between(0, 1);
            Dominators whole = without(graph, -1, otherRoot);
            for (int node = 0; node < nodes; node++) {
                Dominators rest = without(graph, node, otherRoot);
                for (int rank = 1; rank < whole.count && whole.ranks[node] != Dominators.UNREACHED; rank++) {
                    int other = whole.nodeAt[rank];
                    assertEquals(
                            rest.ranks[other] == Dominators.UNREACHED, whole.dominates(node, other), "seed " + seed);
                }
            }
        }
    }

    @Test
    void meaning() {
        // A triangle 1 2 3, and an edge from 3 to 4. The values are the nodes, the edges, 1, 4, and a length.
        long[] from = {1, 2, 1, 3};
        long[] to = {2, 3, 3, 4};
        int[] nodes = {0, 1, 2, 3};
        int[] edges = {4, 5, 6, 7};
        long[] weights = {1, 2, 4, 8};
        long[] all = {1, 1, 1, 1, 1, 1, 1, 1, 1, 4, 15};
        long[] star = {1, 1, 1, 1, 0, 1, 1, 1, 1, 4, 14};
        long[] chain = {1, 1, 1, 1, 1, 1, 0, 1, 1, 4, 11};
        assertTrue(new Reachable(from, to, true, 1, nodes, edges, 8).isSatisfiedBy(all));
        assertFalse(new Reachable(from, to, true, 1, nodes, edges, 9).isSatisfiedBy(all));
        assertFalse(new RootedTree(from, to, false, 1, nodes, edges, 8).isSatisfiedBy(all));
        assertTrue(new RootedTree(from, to, false, 1, nodes, edges, 8).isSatisfiedBy(star));
        assertFalse(new RootedTree(from, to, true, 1, nodes, edges, 8).isSatisfiedBy(star));
        assertFalse(new SimplePath(from, to, false, 1, nodes, edges, 8, 9, weights, 10).isSatisfiedBy(star));
        assertTrue(new SimplePath(from, to, false, 1, nodes, edges, 9, 8, weights, 10).isSatisfiedBy(chain));
        assertFalse(new SimplePath(from, to, true, 1, nodes, edges, 9, 8, weights, 10).isSatisfiedBy(chain));
    }

    private static Dominators without(Digraph graph, int node, int otherRoot) {
        Dominators tree = new Dominators(graph);
        tree.isRoot[0] = node != 0;
        tree.isRoot[otherRoot] = node != otherRoot;
        for (int arc = 0; arc < graph.arcCount(); arc++) {
            tree.isOpen[arc] = graph.head(arc) != node;
        }
        tree.compute();
        return tree;
    }
}
