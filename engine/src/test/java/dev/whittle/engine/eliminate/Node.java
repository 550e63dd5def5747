package dev.whittle.engine.eliminate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A state of a model's network on which a test takes decisions and runs the analysis by hand. */
final class Node {
    final State state;
    final Eliminator eliminator;

    private final Compiled compiled;

    /** Only the model's outputs and objective are kept. Nothing is propagated yet. */
    Node(Model model) {
        BitSet kept = new BitSet();
        IntStream.of(model.outputs()).forEach(kept::set);
        if (model.objective() != null) {
            kept.set(model.objective().variable());
        }
        compiled = ModelCompiler.compileUnpropagated(model, kept, false);
        state = new State(compiled.network());
        eliminator = new Eliminator(compiled.network(), new HiddenOccurrences(compiled.network()));
    }

    int variable(int modelVariable) {
        return compiled.networkVariable(modelVariable);
    }

    IntSet domain(int modelVariable) {
        return state.domain(variable(modelVariable));
    }

    void narrow(int modelVariable, long min, long max) {
        int variable = variable(modelVariable);
        assertTrue(state.setMin(variable, min) && state.setMax(variable, max) && state.propagate());
    }

    /** Runs the analysis at the fixpoint, and says how many propagators it removed. */
    int analyse() {
        assertTrue(state.propagate());
        int before = state.liveCount();
        eliminator.analyse(state);
        return before - state.liveCount();
    }
}
