package dev.whittle.engine.constraint.reach;

import dev.whittle.engine.constraint.common.Digraph;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * Every chosen node can be reached. It drops the nodes that cannot, and chooses the nodes and edges that dominate a
 * chosen node (Quesada, Van Roy, Deville and Collet, "Using dominators for solving constrained path problems", 2006).
 * Without directions any chosen node serves as the root, and those are the cut nodes and bridges.
 */
final class Connectivity extends Propagator {
    static final int NONE = -1;

    // The rules. A hint holds one, the node that could not be reached, and the node or edge that it needed.
    private static final int UNREACHABLE = 0;
    private static final int NEEDS_NODE = 1;
    private static final int NEEDS_EDGE = 2;
    private static final int NEEDS_ROOT = 3;
    private static final int CLOSES_CYCLE = 4;
    private static final int RULE_BITS = 3;
    private static final int INDEX_BITS = 30;

    private final Subgraph subgraph;
    private final Digraph graph;
    private final int root;
    private final boolean acyclic;
    private final Workspace<Dominators> dominators;
    private final Workspace<DisconnectingSet> separators;

    /** For each rank, a chosen node that it dominates. */
    private final Workspace<int[]> dependents;

    private Connectivity(Poster poster, Subgraph subgraph, int root, boolean acyclic) {
        this.subgraph = subgraph;
        this.root = root;
        this.acyclic = acyclic;
        graph = subgraph.graph;
        dominators = poster.workspace(() -> new Dominators(subgraph.graph));
        separators = poster.workspace(() -> new DisconnectingSet(subgraph, root));
        dependents = poster.workspace(() -> new int[subgraph.nodes.length + 1]);
    }

    static Connectivity undirected(Poster poster, Subgraph subgraph) {
        return new Connectivity(poster, subgraph, NONE, false);
    }

    /** If the subgraph is acyclic, an arc back to a dominator is dropped too. */
    static Connectivity fromRoot(Poster poster, Subgraph subgraph, int root, boolean acyclic) {
        return new Connectivity(poster, subgraph, root, acyclic);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(subgraph.nodes, Event.BOUNDS);
        subscriptions.on(subgraph.edges, Event.MAX);
        if (root != NONE) {
            subscriptions.on(root, Event.DOMAIN);
        }
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        boolean rootWasOpen = root != NONE && !state.isFixed(root);
        boolean fixed = !rootWasOpen && subgraph.isFixed(state);
        Dominators tree = state.workspace(dominators);
        if (markRoots(state, tree) || root != NONE) {
            for (int arc = 0; arc < graph.arcCount(); arc++) {
                tree.isOpen[arc] =
                        state.max(subgraph.variableOf(arc)) == 1 && state.max(subgraph.nodes[graph.head(arc)]) == 1;
            }
            tree.compute();
            if (!dropUnreached(state, tree) || !chooseDominators(state, tree) || !dropBackArcs(state, tree)) {
                return Status.FAILED;
            }
        }
        return fixed ? Status.SUBSUMED : rootWasOpen && state.isFixed(root) ? Status.ACTIVE : Status.FIXPOINT;
    }

    private boolean markRoots(State state, Dominators tree) {
        boolean found = false;
        for (int node = 0; node < subgraph.nodes.length; node++) {
            tree.isRoot[node] = root == NONE
                    ? !found && state.min(subgraph.nodes[node]) == 1
                    : state.max(subgraph.nodes[node]) == 1 && state.contains(root, subgraph.firstNode + node);
            found |= tree.isRoot[node];
        }
        return found;
    }

    private boolean dropUnreached(State state, Dominators tree) {
        for (int node = 0; node < subgraph.nodes.length; node++) {
            if (tree.ranks[node] == Dominators.UNREACHED) {
                state.hint(hint(UNREACHABLE, node, 0));
                if (!state.setMax(subgraph.nodes[node], 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean chooseDominators(State state, Dominators tree) {
        int[] dependent = state.workspace(dependents);
        Arrays.fill(dependent, NONE);
        for (int rank = tree.count - 1; rank > 0; rank--) {
            int node = tree.nodeAt[rank];
            if (dependent[rank] != NONE) {
                state.hint(hint(NEEDS_NODE, dependent[rank], node));
                if (!state.setMin(subgraph.nodes[node], 1)) {
                    return false;
                }
            }
            if (state.min(subgraph.nodes[node]) == 1) {
                dependent[tree.dominators[rank]] = node;
                if (!chooseSoleEntry(state, tree, node)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A path to a node enters it from a node that it does not dominate, unless it starts there. */
    private boolean chooseSoleEntry(State state, Dominators tree, int node) {
        int entry = NONE;
        Grouping entering = graph.entering();
        for (int at = entering.start(node); at < entering.end(node); at++) {
            int arc = entering.item(at);
            if (isUsable(tree, arc) && !tree.dominates(node, graph.tail(arc))) {
                if (entry != NONE || tree.isRoot[node]) {
                    return true;
                }
                entry = arc;
            }
        }
        if (entry == NONE) {
            state.hint(hint(NEEDS_ROOT, node, 0));
            return root == NONE || state.assign(root, subgraph.firstNode + node);
        }
        state.hint(hint(NEEDS_EDGE, node, graph.edge(entry)));
        return state.setMin(subgraph.variableOf(entry), 1);
    }

    private boolean dropBackArcs(State state, Dominators tree) {
        for (int arc = 0; acyclic && arc < graph.arcCount(); arc++) {
            if (isUsable(tree, arc) && tree.dominates(graph.head(arc), graph.tail(arc))) {
                state.hint(hint(CLOSES_CYCLE, graph.tail(arc), graph.head(arc)));
                if (!state.setMax(subgraph.variableOf(arc), 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isUsable(Dominators tree, int arc) {
        return tree.isOpen[arc] && tree.ranks[graph.tail(arc)] != Dominators.UNREACHED;
    }

    private static long hint(int rule, int target, int needed) {
        return ((long) needed << INDEX_BITS | target) << RULE_BITS | rule;
    }

    @Override
    public void explain(Explanation why) {
        int rule = (int) why.hint() & ((1 << RULE_BITS) - 1);
        int target = (int) (why.hint() >> RULE_BITS) & ((1 << INDEX_BITS) - 1);
        int needed = (int) (why.hint() >> (RULE_BITS + INDEX_BITS));
        if (rule != UNREACHABLE && rule != CLOSES_CYCLE) {
            why.equal(subgraph.nodes[target], 1);
        }
        DisconnectingSet separator = why.workspace(separators);
        separator.leaveOut(
                rule == NEEDS_NODE || rule == CLOSES_CYCLE ? needed : NONE,
                rule == NEEDS_EDGE ? needed : NONE,
                rule == NEEDS_ROOT ? target : NONE);
        separator.explainUnreachable(why, target);
    }
}
