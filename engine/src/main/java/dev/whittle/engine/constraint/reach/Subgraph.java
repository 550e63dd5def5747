package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.Indices;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A graph with a Boolean for each node and edge that says whether it is chosen, and what its constraints share. */
final class Subgraph {
    final Digraph graph;
    final long firstNode;
    final int[] nodes;
    final int[] edges;

    Subgraph(long[] from, long[] to, boolean directed, long firstNode, int[] nodes, int[] edges) {
        this(Digraph.of(from, to, firstNode, nodes.length, !directed), firstNode, nodes, edges);
    }

    private Subgraph(Digraph graph, long firstNode, int[] nodes, int[] edges) {
        this.graph = graph;
        this.firstNode = firstNode;
        this.nodes = nodes;
        this.edges = edges;
    }

    /** The same in the network's variables. */
    Subgraph in(Poster poster) {
        return new Subgraph(graph, firstNode, poster.variables(nodes), poster.variables(edges));
    }

    Subgraph reversed() {
        return new Subgraph(graph.reversed(), firstNode, nodes, edges);
    }

    /** The Boolean of an arc's edge. */
    int variableOf(int arc) {
        return edges[graph.edge(arc)];
    }

    /** Whether the root and the ends of all chosen edges are chosen, and chosen edges lead to every chosen node. */
    boolean isReachedFrom(long root, long[] values) {
        if (root < firstNode || root >= firstNode + nodes.length) {
            return false;
        }
        BitSet reached = new BitSet();
        IntList pending = new IntList();
        reached.set((int) (root - firstNode));
        pending.add((int) (root - firstNode));
        Grouping leaving = graph.leaving();
        while (!pending.isEmpty()) {
            int node = pending.removeLast();
            for (int at = leaving.start(node); at < leaving.end(node); at++) {
                int arc = leaving.item(at);
                if (values[variableOf(arc)] == 1 && !reached.get(graph.head(arc))) {
                    reached.set(graph.head(arc));
                    pending.add(graph.head(arc));
                }
            }
        }
        return IntStream.range(0, nodes.length).allMatch(node -> reached.get(node) == (values[nodes[node]] == 1))
                && IntStream.range(0, graph.arcCount())
                        .allMatch(arc -> values[variableOf(arc)] == 0 || reached.get(graph.tail(arc)));
    }

    /** That one edge fewer is chosen than nodes. */
    Linear treeSize() {
        long[] signs = new long[nodes.length + edges.length];
        Arrays.fill(signs, 0, nodes.length, 1);
        Arrays.fill(signs, nodes.length, signs.length, -1);
        int[] terms = IntStream.concat(IntStream.of(nodes), IntStream.of(edges)).toArray();
        return new Linear(signs, terms, Relation.EQUAL, 1, Consistency.DEFAULT);
    }

    /** Requires that the ends of each chosen edge are chosen, and so are the given nodes. */
    void requireEnds(Rewriter rewriter, int... terminals) {
        for (int edge = 0; edge < edges.length; edge++) {
            int arc = graph.forwardArc(edge);
            int[] chosen = {edges[edge]};
            rewriter.add(new Clause(new int[] {nodes[graph.tail(arc)]}, chosen));
            rewriter.add(new Clause(new int[] {nodes[graph.head(arc)]}, chosen));
        }
        for (int terminal : terminals) {
            rewriter.restrict(terminal, Indices.of(firstNode, nodes.length));
            rewriter.add(new Element(nodes, firstNode, terminal, rewriter.constant(1), Consistency.DEFAULT));
        }
    }

    void forbidLoops(Rewriter rewriter) {
        for (int arc = 0; arc < graph.arcCount(); arc++) {
            if (graph.tail(arc) == graph.head(arc)) {
                rewriter.restrict(variableOf(arc), IntSet.of(0));
            }
        }
    }

    /** Requires that each chosen node is entered once for each of the terminals that it is not. */
    void requireDegrees(Rewriter rewriter, int... terminals) {
        Grouping entering = graph.entering();
        for (int node = 0; node < nodes.length; node++) {
            IntList terms = new IntList();
            terms.add(nodes[node]);
            for (int at = entering.start(node); at < entering.end(node); at++) {
                terms.add(variableOf(entering.item(at)));
            }
            for (int terminal : terminals) {
                if (rewriter.domain(terminal).contains(firstNode + node)) {
                    int isHere = rewriter.newVariable(IntSet.BOOLEAN);
                    rewriter.add(new Membership(terminal, IntSet.of(firstNode + node), isHere, Reification.EQUIVALENT));
                    terms.add(isHere);
                }
            }
            long[] coefficients = new long[terms.size()];
            Arrays.fill(coefficients, 1);
            coefficients[0] = -terminals.length;
            rewriter.add(new Linear(coefficients, terms.toArray(), Relation.EQUAL, 0, Consistency.DEFAULT));
        }
    }

    boolean isFixed(Domains domains) {
        for (int node : nodes) {
            if (!domains.isFixed(node)) {
                return false;
            }
        }
        for (int edge : edges) {
            if (!domains.isFixed(edge)) {
                return false;
            }
        }
        return true;
    }
}
