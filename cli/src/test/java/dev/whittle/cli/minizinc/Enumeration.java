package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.BruteForce;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A plain search of a small model's network, with each solution checked against the model. */
final class Enumeration {
    private final Model model;
    private final Compiled compiled;
    private final State state;
    private final int[] shown;
    private final int[] outputs;
    private final Set<List<Long>> found = new HashSet<>();

    private Enumeration(Model model, int[] shown, boolean learning) {
        this.model = model;
        this.shown = shown;
        BitSet kept = new BitSet();
        kept.set(0, model.variableCount());
        compiled = ModelCompiler.compile(model, kept, learning);
        state = new State(compiled.network());
        outputs = IntStream.of(shown).map(compiled::networkVariable).toArray();
    }

    /** The distinct values that solutions give to these variables. */
    static Set<List<Long>> values(Model model, int[] shown, boolean learning) {
        Enumeration enumeration = new Enumeration(model, shown, learning);
        enumeration.search();
        return enumeration.found;
    }

    /** Says whether it found a solution. Once the outputs are fixed, one is enough. */
    private boolean search() {
        if (!state.propagate()) {
            return false;
        }
        int output = firstOpen(IntStream.of(outputs));
        int variable = output >= 0
                ? output
                : firstOpen(IntStream.range(0, compiled.network().variableCount()));
        if (variable < 0) {
            accept();
            return true;
        }
        Snapshot before = Snapshot.of(state);
        long value = state.min(variable);
        boolean solved = state.assign(variable, value) && search();
        if (solved && output < 0) {
            return true;
        }
        before.restore(state);
        boolean solvedAbove = state.setMin(variable, value + 1) && search();
        return solved || solvedAbove;
    }

    private int firstOpen(IntStream variables) {
        return variables
                .filter(variable -> !state.isFixed(variable))
                .findFirst()
                .orElse(-1);
    }

    private void accept() {
        long[] values = new long[model.variableCount()];
        Arrays.setAll(values, variable -> state.min(compiled.networkVariable(variable)));
        for (Constraint constraint : model.constraints()) {
            assertTrue(constraint.isSatisfiedBy(values), () -> "a solution violates " + constraint);
        }
        found.add(BruteForce.project(values, shown));
    }
}
