package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/**
 * Keeps a path of fixed edges from closing while a node outside it must be visited, and leaves out every node outside a
 * closed cycle. It alone decides a circuit or subcircuit. A hint is a rule and a node.
 */
final class NoSubtour extends GraphPropagator {
    /** The node and another have the same successor. */
    private static final int MERGE = 0;
    /** The path that begins with the node may not close. */
    private static final int PATH = 1;
    /** The node lies on a cycle. */
    private static final int CYCLE = 2;

    private static final int RULES = 3;

    private static final class Memory {
        final int[] next;
        final NodeSet entered;
        final NodeSet walked;

        Memory(int nodes) {
            next = new int[nodes];
            entered = new NodeSet(nodes);
            walked = new NodeSet(nodes);
        }
    }

    private final Workspace<Memory> memories;

    /** Where nodes can become mandatory, the event must be any change of a domain. */
    NoSubtour(Poster poster, Graph graph, Event event) {
        super(graph, event, Priority.COSTLY);
        memories = poster.workspace(() -> new Memory(graph.size));
    }

    @Override
    public Status propagate(State state) {
        Memory memory = state.workspace(memories);
        memory.entered.clear();
        memory.walked.clear();
        int mandatory = 0;
        boolean open = false;
        for (int node = 0; node < graph.size; node++) {
            int next = graph.successor(state, node);
            memory.next[node] = next;
            mandatory += event == Event.FIXED || graph.isMandatory(state, node) ? 1 : 0;
            if (next == Graph.NONE) {
                open = true;
            } else if (memory.entered.contains(next)) {
                state.hint((long) node * RULES + MERGE);
                return Status.FAILED;
            } else {
                memory.entered.add(next);
            }
        }
        for (int node = 0; node < graph.size; node++) {
            if (memory.next[node] != Graph.NONE
                    && !memory.entered.contains(node)
                    && !keepOpen(state, memory, node, mandatory)) {
                return Status.FAILED;
            }
        }
        for (int node = 0; node < graph.size; node++) {
            if (memory.next[node] != Graph.NONE && memory.next[node] != node && !memory.walked.contains(node)) {
                return Status.subsumedIf(leaveOutRest(state, memory, node));
            }
        }
        return open ? Status.ACTIVE : Status.SUBSUMED;
    }

    private boolean keepOpen(State state, Memory memory, int first, int mandatory) {
        int last = first;
        int outside = mandatory;
        for (; memory.next[last] != Graph.NONE; last = memory.next[last]) {
            memory.walked.add(last);
            outside--;
        }
        if (outside == 0 || (outside == 1 && graph.isMandatory(state, last))) {
            return true;
        }
        state.hint((long) first * RULES + PATH);
        return state.remove(graph.successors[last], graph.value(first));
    }

    private boolean leaveOutRest(State state, Memory memory, int member) {
        memory.walked.clear();
        for (int node = member; !memory.walked.contains(node); node = memory.next[node]) {
            memory.walked.add(node);
        }
        state.hint((long) member * RULES + CYCLE);
        for (int node = 0; node < graph.size; node++) {
            if (!memory.walked.contains(node) && !state.assign(graph.successors[node], graph.value(node))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void explain(Explanation why) {
        int first = (int) (why.hint() / RULES);
        long rule = why.hint() % RULES;
        if (rule == MERGE) {
            explainMerge(why, first);
            return;
        }
        NodeSet walked = why.workspace(memories).walked;
        walked.clear();
        for (int node = first; !walked.contains(node); ) {
            walked.add(node);
            if (rule == PATH && graph.successors[node] == why.variable()) {
                graph.addMandatory(why, graph.mandatoryOutside(why, walked));
                return;
            }
            int next = graph.successor(why, node);
            why.equal(graph.successors[node], graph.value(next));
            node = next;
        }
    }

    private void explainMerge(Explanation why, int node) {
        int next = graph.successor(why, node);
        int other = 0;
        while (graph.successor(why, other) != next) {
            other++;
        }
        why.equal(graph.successors[node], graph.value(next));
        why.equal(graph.successors[other], graph.value(next));
    }
}
