package dev.whittle.microbench;

import static java.util.Objects.requireNonNull;

import dev.whittle.bench.paper.PaperExample;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import java.util.List;

/** The deepest node that the first steps of an instance's search leave open, of those that do not fail at once. */
final class OpenNode {
    private static final int STEPS = 30;

    final Compiled compiled;
    final State state;
    private final Snapshot root;
    private final List<Atom> decisions;

    OpenNode(String instance) {
        Problem problem = Problem.compile(
                PaperExample.select(List.of(instance)).get(0).model().get(), Settings.DEFAULT.withPresolve(false));
        compiled = problem.compiled();
        state = new State(compiled.network());
        state.propagate();
        root = Snapshot.of(state);
        decisions = find(problem.explorer(0));
        descend();
    }

    /** Takes the state from the root to the node, and says whether it survived. */
    boolean descend() {
        return descend(decisions);
    }

    private boolean descend(List<Atom> path) {
        root.restore(state);
        for (Atom atom : path) {
            if (!state.apply(compiled.networkVariable(atom.variable()), atom.relation(), atom.value())
                    || !state.propagate()) {
                return false;
            }
        }
        return true;
    }

    private List<Atom> find(Explorer explorer) {
        explorer.open(Region.ROOT);
        List<Atom> deepest = List.of();
        for (int step = 0; step < STEPS && !explorer.wantsRegion(); step++) {
            for (Region open : requireNonNull(explorer.frontier()).regions()) {
                if (open.decisions().size() > deepest.size() && descend(open.decisions())) {
                    deepest = open.decisions();
                }
            }
            explorer.step();
        }
        return deepest;
    }
}
