package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Explainer;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Checks by enumeration that each explanation was true when it was used, and implies what it explains. */
final class ExplanationCheck {
    private final State state;
    private final Trail trail;
    private final Explainer explainer;
    private final List<long[]> solutions;
    private final AtomList reasons = new AtomList();

    ExplanationCheck(NetworkOracle oracle, State state, Trail trail) {
        this.state = state;
        this.trail = trail;
        explainer = new Explainer(trail);
        solutions = oracle.solutions().stream().filter(this::survivesRoot).toList();
    }

    void check(int firstEntry, boolean failed) {
        for (int entry = firstEntry; entry < trail.size(); entry++) {
            if (trail.cause(entry) != Trail.DECISION) {
                long step = Long.signum(trail.value(entry) - trail.oldValue(entry));
                checkEntry(entry, trail.value(entry));
                checkEntry(entry, trail.oldValue(entry) + step);
            }
        }
        if (failed) {
            reasons.clear();
            explainer.explainFailure(reasons);
            assertImplies(trail.size(), "the failure", values -> false);
        }
    }

    private void checkEntry(int entry, long needed) {
        Atom atom = new Atom(trail.variable(entry), trail.relation(entry), needed);
        reasons.clear();
        explainer.explain(entry, needed, reasons);
        assertImplies(entry, atom.toString(), atom::isSatisfiedBy);
    }

    private void assertImplies(int time, String what, Predicate<long[]> conclusion) {
        List<Atom> atoms =
                IntStream.range(0, reasons.size()).mapToObj(reasons::get).toList();
        for (Atom atom : atoms) {
            assertTrue(
                    state.entails(atom.variable(), atom.relation(), atom.value())
                            && trail.entryOf(atom.variable(), atom.relation(), atom.value()) < time,
                    () -> what + " is explained by " + atom + ", which was not true");
        }
        for (long[] values : solutions) {
            assertTrue(
                    conclusion.test(values) || !atoms.stream().allMatch(atom -> atom.isSatisfiedBy(values)),
                    () -> what + " does not follow from " + atoms + ": see " + Arrays.toString(values));
        }
    }

    /** An explanation may take for granted what was committed, decisions included. */
    private boolean survivesRoot(long[] values) {
        return IntStream.range(0, values.length)
                .allMatch(variable -> state.contains(variable, values[variable])
                        || trail.entryOf(variable, Relation.NOT_EQUAL, values[variable]) != Trail.ROOT);
    }
}
