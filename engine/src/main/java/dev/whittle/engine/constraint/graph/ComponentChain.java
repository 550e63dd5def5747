package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/**
 * From its root, a circuit passes through the strongly connected components of the other nodes one after another, and
 * back. So an edge that skips a component goes, and the only edge from one component to the next is taken. For a given
 * root this includes the rules on subtrees of Schulte and Tack, "Weakly monotonic propagators" (2009), and does not
 * depend on the order of a search. A hint is the node whose successor was written.
 */
final class ComponentChain extends GraphPropagator {
    private static final int ROOT = 0;

    private static final class Memory {
        final Reach reach;
        final Components components;
        final NodeSet one;
        final NodeSet other;

        Memory(Graph graph) {
            reach = new Reach(graph);
            components = new Components(reach.edges);
            one = new NodeSet(graph.size);
            other = new NodeSet(graph.size);
        }
    }

    private final Workspace<Memory> memories;

    ComponentChain(Poster poster, Graph graph) {
        super(graph, Event.DOMAIN, Priority.LAST);
        memories = poster.workspace(() -> new Memory(graph));
    }

    @Override
    public Status propagate(State state) {
        Memory memory = state.workspace(memories);
        memory.reach.read(state);
        Components components = memory.components;
        components.find(ROOT);
        // The root follows the last component and, listed after the first, precedes it.
        components.nodes[graph.size - 1] = ROOT;
        components.starts[components.count + 1] = graph.size;
        memory.other.clear();
        memory.other.add(ROOT);
        for (int component = 0; component <= components.count; component++) {
            if (!link(state, memory, components.starts[component], components.starts[component + 1])) {
                return Status.FAILED;
            }
            memory.other.copy(memory.one);
        }
        return graph.isFixed(state) ? Status.SUBSUMED : Status.ACTIVE;
    }

    /** Gathers the component at these places into one set, and confines its edges to that and the next, the other. */
    private boolean link(State state, Memory memory, int from, int to) {
        int[] nodes = memory.components.nodes;
        memory.one.clear();
        for (int at = from; at < to; at++) {
            memory.one.add(nodes[at]);
        }
        int exits = 0;
        int source = Graph.NONE;
        int target = Graph.NONE;
        for (int at = from; at < to; at++) {
            int node = nodes[at];
            long[] edges = memory.reach.edges[node].words;
            state.hint(node);
            for (int word = 0; word < edges.length; word++) {
                long onward = edges[word] & memory.other.words[word];
                long skipping = edges[word] & ~onward & ~memory.one.words[word];
                if (skipping != 0 && !state.removeBits(graph.successors[node], graph.value(word << 6), skipping)) {
                    return false;
                }
                if (onward != 0) {
                    exits += Long.bitCount(onward);
                    source = node;
                    target = word << 6 | Long.numberOfTrailingZeros(onward);
                }
            }
        }
        state.hint(exits == 0 ? nodes[from] : source);
        return exits > 1 || (exits == 1 && state.assign(graph.successors[source], graph.value(target)));
    }

    @Override
    public void explain(Explanation why) {
        Memory memory = why.workspace(memories);
        memory.reach.recall(why);
        memory.one.clear();
        int node = (int) why.hint();
        if (why.isFailure()) {
            memory.reach.forwards(node, memory.one);
            memory.reach.addNoExit(why, memory.one, Graph.NONE);
        } else if (why.relation() == Relation.EQUAL) {
            explainOnlyExit(why, memory, node, graph.node(why.value()));
        } else {
            explainSkip(why, memory, node, graph.node(why.value()));
        }
    }

    private static void explainOnlyExit(Explanation why, Memory memory, int source, int target) {
        memory.reach.edges[source].remove(target);
        memory.reach.forwards(source, memory.one);
        memory.reach.addNoExit(why, memory.one, source);
        memory.one.add(target);
        memory.reach.addMissing(why, source, memory.one, false);
    }

    /** Some node could come neither between the root and the source, nor between the target and the root. */
    private static void explainSkip(Explanation why, Memory memory, int source, int target) {
        if (target != ROOT) {
            memory.one.add(ROOT);
            memory.reach.forwards(target, memory.one);
            memory.reach.addNoExit(why, memory.one, ROOT);
        }
        if (source != ROOT) {
            memory.other.clear();
            memory.other.add(source);
            memory.reach.backwards(memory.other, ROOT);
            memory.reach.addNoEntry(why, memory.other, ROOT);
        }
    }
}
