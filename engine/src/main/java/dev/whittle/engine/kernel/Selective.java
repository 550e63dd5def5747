package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.IntList;

/** A propagator whose constraint can become independent of some variables, as an element does of unpicked entries. */
public interface Selective {
    /**
     * Lists variables whose value, within the current domains, never decides whether the constraint holds. Asked at a
     * fixpoint. Elimination then stops counting those occurrences.
     */
    void listIndependent(State state, IntList independent);
}
