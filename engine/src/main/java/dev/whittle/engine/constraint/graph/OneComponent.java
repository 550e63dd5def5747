package dev.whittle.engine.constraint.graph;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/** Leaves out of a subcircuit each node that a mandatory one does not reach, or that does not reach it. */
final class OneComponent extends GraphPropagator {
    private static final class Memory {
        final Reach reach;
        final NodeSet reached;
        final NodeSet reaching;

        Memory(Graph graph) {
            reach = new Reach(graph);
            reached = new NodeSet(graph.size);
            reaching = new NodeSet(graph.size);
        }

        void explore(int root) {
            reached.clear();
            reach.forwards(root, reached);
            reaching.clear();
            reaching.add(root);
            reach.backwards(reaching, Graph.NONE);
        }
    }

    private final Workspace<Memory> memories;

    OneComponent(Poster poster, Graph graph) {
        super(graph, Event.DOMAIN, Priority.LAST);
        memories = poster.workspace(() -> new Memory(graph));
    }

    @Override
    public Status propagate(State state) {
        int root = 0;
        while (root < graph.size && !graph.isMandatory(state, root)) {
            root++;
        }
        if (root < graph.size) {
            Memory memory = state.workspace(memories);
            memory.reach.read(state);
            memory.explore(root);
            for (int node = 0; node < graph.size; node++) {
                state.hint((long) root * graph.size + node);
                boolean connected = memory.reached.contains(node) && memory.reaching.contains(node);
                if (!connected && !state.assign(graph.successors[node], graph.value(node))) {
                    return Status.FAILED;
                }
            }
        }
        return graph.isFixed(state) ? Status.SUBSUMED : Status.ACTIVE;
    }

    @Override
    public void explain(Explanation why) {
        int root = (int) (why.hint() / graph.size);
        int node = (int) (why.hint() % graph.size);
        Memory memory = why.workspace(memories);
        memory.reach.recall(why);
        memory.explore(root);
        graph.addMandatory(why, root);
        if (memory.reached.contains(node)) {
            memory.reached.clear();
            memory.reach.forwards(node, memory.reached);
        }
        memory.reach.addNoExit(why, memory.reached, Graph.NONE);
    }
}
