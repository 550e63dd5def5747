package dev.whittle.engine.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The objective is {@code total = 2 * part - gain}, where {@code part = far + 5 * near}. */
class RegretBrancherTest {
    private final ModelBuilder builder = new ModelBuilder();
    private final int far = builder.variable(IntSet.of(1, 50, 51));
    private final int near = builder.variable(IntSet.range(0, 3));
    private final int gain = builder.variable(IntSet.range(0, 2));
    private final int part = builder.variable(IntSet.range(0, 1000));
    private final int total = builder.variable(IntSet.range(-100, 200));
    private final Compiled compiled;

    RegretBrancherTest() {
        builder.add(
                new Linear(new long[] {1, 5, -1}, new int[] {far, near, part}, Relation.EQUAL, 0, Consistency.DEFAULT));
        builder.add(new Linear(
                new long[] {1, -2, 1}, new int[] {total, part, gain}, Relation.EQUAL, 0, Consistency.DEFAULT));
        compiled = ModelCompiler.compile(builder.build(), new BitSet(), false);
    }

    @Test
    void readsTheObjectiveThroughNestedSums() {
        assertEquals(
                Map.of(
                        compiled.networkVariable(far),
                        -2.0,
                        compiled.networkVariable(near),
                        -10.0,
                        compiled.networkVariable(gain),
                        1.0),
                ObjectiveTerms.of(compiled, new Objective(total, true)));
    }

    @Test
    void givesEachTermItsBestValueInTheOrderOfRegret() {
        RegretBrancher brancher = new RegretBrancher(compiled, new Objective(total, false), 0);
        State state = new State(compiled.network());
        AtomList decisions = new AtomList();
        List<Atom> taken = new ArrayList<>();
        assertTrue(state.propagate());
        while (brancher.decide(state, decisions)) {
            Atom decision = decisions.get(taken.size());
            taken.add(compiled.toModel(decision));
            assertTrue(state.apply(decision.variable(), decision.relation(), decision.value()) && state.propagate());
        }

        assertEquals(
                List.of(
                        new Atom(far, Relation.AT_MOST, 49),
                        new Atom(near, Relation.AT_MOST, 0),
                        new Atom(gain, Relation.AT_LEAST, 2)),
                taken);
    }
}
