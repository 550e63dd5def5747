package dev.whittle.engine.subproblem;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the variables that can differ from the centre in a neighbourhood that contains it. It follows the definitions
 * outwards from the freed variables, which takes no time for the rest of the model. Where that reaches much of the model,
 * it holds the decisions in a state of the whole network and propagates instead, which fixes more.
 */
public final class Trimmer {
    /** To build a network costs about so many times as much, for each occurrence, as to propagate in one. */
    private static final int BUILDING_OVER_PROPAGATING = 16;

    private static final long PROPAGATION_WORK_PER_OCCURRENCE = 30;

    private final ConstraintGraph graph;
    private final Compiled compiled;
    private final Centre centre;
    private final State state;
    private final OpenVariables open;
    private final BitSet reached = new BitSet();
    private final IntList reachedList = new IntList();
    private @Nullable Snapshot root;

    /** The state, of the compiled network, is its own to change, and is charged with its work. */
    public Trimmer(ConstraintGraph graph, Compiled compiled, Centre centre, State state) {
        this.graph = graph;
        this.compiled = compiled;
        this.centre = centre;
        this.state = state;
        open = new OpenVariables(graph.model().variableCount());
    }

    /** The variables with more than one value left. The result is overwritten by the next call. */
    public OpenVariables trim(Neighbourhood neighbourhood) {
        if (!followDefinitions(neighbourhood)) {
            propagate(neighbourhood);
        }
        return open;
    }

    /** All variables, with nothing taken away but the values that the neighbourhood rules out. */
    public OpenVariables untrimmed(Neighbourhood neighbourhood) {
        open.clear();
        for (int variable = 0; variable < graph.model().variableCount(); variable++) {
            open.add(variable, allowed(neighbourhood, variable));
        }
        return open;
    }

    private boolean followDefinitions(Neighbourhood neighbourhood) {
        open.clear();
        while (!reachedList.isEmpty()) {
            reached.clear(reachedList.removeLast());
        }
        OpenVariables freed = neighbourhood.freed();
        for (int index = 0; index < freed.size(); index++) {
            openIfUnfixed(freed.variable(index), freed.domain(index));
        }
        long budget = graph.occurrenceCount() / BUILDING_OVER_PROPAGATING;
        long steps = freed.size();
        Grouping occurrences = graph.occurrences();
        for (int index = 0; index < open.size() && steps <= budget; index++) {
            int variable = open.variable(index);
            for (int i = occurrences.start(variable); i < occurrences.end(variable); i++) {
                steps += reach(neighbourhood, graph.constraintAt(occurrences.item(i)));
            }
        }
        state.addWork(steps);
        return steps <= budget;
    }

    /** Opens what a constraint defines and what floats in it, and returns the steps that this took. */
    private int reach(Neighbourhood neighbourhood, int constraint) {
        if (reached.get(constraint)) {
            return 0;
        }
        reached.set(constraint);
        reachedList.add(constraint);
        DecisionSet decisions = neighbourhood.decisions();
        if (graph.isLongSum(constraint)) {
            int total = graph.outputOfSum(constraint);
            if (total >= 0 && decisions.positionOf(total) == DecisionSet.NONE) {
                openIfUnfixed(total, allowed(neighbourhood, total));
            }
            return 2;
        }
        for (int at = graph.start(constraint); at < graph.end(constraint); at++) {
            int variable = graph.variableAt(at);
            if (decisions.floats(variable) || decisions.definitionOf(variable) == constraint) {
                openIfUnfixed(variable, allowed(neighbourhood, variable));
            }
        }
        return graph.end(constraint) - graph.start(constraint);
    }

    private void propagate(Neighbourhood neighbourhood) {
        long allowance = PROPAGATION_WORK_PER_OCCURRENCE * graph.occurrenceCount();
        if (root == null) {
            state.propagate(state.work() + allowance);
            root = Snapshot.of(state);
        }
        root.restore(state);
        DecisionSet decisions = neighbourhood.decisions();
        OpenVariables freed = neighbourhood.freed();
        boolean consistent = true;
        for (int position = 0; position < decisions.size(); position++) {
            int variable = decisions.variable(position);
            consistent &= freed.contains(variable)
                    || state.assign(compiled.networkVariable(variable), centre.value(variable));
        }
        for (int index = 0; index < freed.size(); index++) {
            int variable = compiled.networkVariable(freed.variable(index));
            IntSet domain = freed.domain(index);
            consistent &= state.setMin(variable, domain.min()) && state.setMax(variable, domain.max());
        }
        if (!consistent || state.propagate(state.work() + allowance) == Propagation.FAILED) {
            throw new IllegalStateException("a neighbourhood does not contain its centre");
        }
        open.clear();
        for (int variable = 0; variable < graph.model().variableCount(); variable++) {
            int inNetwork = compiled.networkVariable(variable);
            if (!state.isFixed(inNetwork)) {
                IntSet domain = state.domain(inNetwork);
                int index = freed.indexOf(variable);
                openIfUnfixed(variable, index == OpenVariables.CLOSED ? domain : domain.intersect(freed.domain(index)));
            }
        }
        state.addWork(decisions.size() + graph.model().variableCount() / 3 + 4L * open.size());
    }

    private IntSet allowed(Neighbourhood neighbourhood, int variable) {
        int index = neighbourhood.freed().indexOf(variable);
        if (index != OpenVariables.CLOSED) {
            return neighbourhood.freed().domain(index);
        }
        return neighbourhood.decisions().positionOf(variable) == DecisionSet.NONE
                ? graph.model().domain(variable)
                : IntSet.range(centre.value(variable), centre.value(variable));
    }

    private void openIfUnfixed(int variable, IntSet domain) {
        if (!domain.isSingleton() && !open.contains(variable)) {
            open.add(variable, domain);
        }
    }
}
