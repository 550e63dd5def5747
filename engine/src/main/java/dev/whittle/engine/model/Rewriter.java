package dev.whittle.engine.model;

import dev.whittle.engine.domain.IntSet;

/** What a constraint may do to the model while it is compiled. Variables are the model's, or new ones. */
public interface Rewriter {
    /** Whether the network is for a search that learns, which prefers forms that explain well to strong ones. */
    boolean isLearning();

    /** The values that the variable can still take. Never empty: a wipe-out is noted, and leaves the domain as it was. */
    IntSet domain(int variable);

    /** One variable for all that are known to be equal to this one. */
    int representative(int variable);

    void restrict(int variable, IntSet values);

    /** Makes two variables one. */
    void merge(int variable, int other);

    /** A hidden variable that exists in this network alone. */
    int newVariable(IntSet domain);

    /** Adds a constraint, which is rewritten in its turn. */
    void add(Constraint constraint);

    /** Notes that the model has no solution. */
    void fail();

    default int constant(long value) {
        return newVariable(IntSet.of(value));
    }
}
