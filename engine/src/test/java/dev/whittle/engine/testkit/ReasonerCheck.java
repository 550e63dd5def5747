package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Explainer;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Takes random decisions and backtracks, and checks each explanation of a trail's attachment against the solutions. */
public final class ReasonerCheck {
    private static final int STEPS = 60;

    public final Compiled compiled;
    public final State state;
    public final Trail trail;
    private final String name;
    private int writes;
    private int failures;

    public ReasonerCheck(String name, Compiled compiled) {
        this.name = name;
        this.compiled = compiled;
        state = new State(compiled.network());
        trail = new Trail(state);
    }

    /** For a model of domains alone, so that the attachment does all the propagating. */
    public ReasonerCheck(String name, Model model) {
        this(name, ModelCompiler.compileUnpropagated(model, new BitSet(), true));
    }

    public int writes() {
        return writes;
    }

    public int failures() {
        return failures;
    }

    /** The solutions are in the model's variables. */
    public void wander(Supplier<Propagation> reasoner, List<long[]> modelSolutions, Random random) {
        List<long[]> solutions = modelSolutions.stream()
                .map(values -> RelaxedSample.inNetwork(compiled, values))
                .toList();
        if (!propagate(reasoner, solutions)) {
            assertEquals(List.of(), solutions, name);
            return;
        }
        for (int step = 0; step < STEPS; step++) {
            decide(random);
            boolean failed = !propagate(reasoner, solutions);
            if (failed || (trail.level() > 0 && random.nextInt(4) == 0)) {
                checkWrites(0, solutions); // a conflict asks about a write long after it was made
                trail.backtrack(random.nextInt(trail.level()));
            }
        }
    }

    /** Runs the network and the reasoner to their fixpoint, and says whether neither failed. */
    public boolean propagate(Supplier<Propagation> reasoner, List<long[]> solutions) {
        Propagation result = Propagation.PAUSED;
        while (result == Propagation.PAUSED) {
            if (!state.propagate()) {
                return false;
            }
            if (trail.level() == 0) {
                trail.commit();
            }
            int first = trail.size();
            result = reasoner.get();
            checkWrites(first, solutions);
            writes += trail.size() - first;
        }
        if (result == Propagation.FAILED) {
            AtomList reasons = new AtomList();
            new Explainer(trail).explainFailure(reasons);
            assertImplies(reasons, trail.size(), values -> false, solutions);
            failures++;
        }
        return result == Propagation.FIXPOINT;
    }

    private void decide(Random random) {
        Objective objective = compiled.model().objective();
        int variable = compiled.networkVariable(
                objective != null && random.nextInt(4) == 0
                        ? objective.variable()
                        : random.nextInt(compiled.model().variableCount()));
        if (!state.isFixed(variable)) {
            long value = random.nextLong(state.min(variable), state.max(variable));
            boolean below = random.nextBoolean();
            trail.pushLevel();
            trail.blame(Trail.DECISION);
            state.apply(variable, below ? Relation.AT_MOST : Relation.AT_LEAST, below ? value : value + 1);
        }
    }

    /** A bound is asked about as it was written, and as the weakest that was new. */
    private void checkWrites(int first, List<long[]> solutions) {
        Explainer explainer = new Explainer(trail);
        for (int entry = first; entry < trail.size(); entry++) {
            if (trail.cause(entry) != Trail.ATTACHED) {
                continue;
            }
            long step = Long.signum(trail.value(entry) - trail.oldValue(entry));
            for (long needed : new long[] {trail.value(entry), trail.oldValue(entry) + step}) {
                AtomList reasons = new AtomList();
                explainer.explain(entry, needed, reasons);
                Atom written = new Atom(trail.variable(entry), trail.relation(entry), needed);
                assertImplies(reasons, entry, written::isSatisfiedBy, solutions);
            }
        }
    }

    private void assertImplies(AtomList reasons, int time, Predicate<long[]> conclusion, List<long[]> solutions) {
        List<Atom> atoms =
                IntStream.range(0, reasons.size()).mapToObj(reasons::get).toList();
        for (Atom atom : atoms) {
            assertTrue(state.entails(atom.variable(), atom.relation(), atom.value()), name);
            assertTrue(trail.entryOf(atom.variable(), atom.relation(), atom.value()) < time, name);
        }
        for (long[] values : solutions) {
            assertTrue(conclusion.test(values) || !atoms.stream().allMatch(atom -> atom.isSatisfiedBy(values)), name);
        }
    }
}
