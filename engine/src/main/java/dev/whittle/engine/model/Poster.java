package dev.whittle.engine.model;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Workspace;
import java.util.function.Supplier;

/**
 * What a constraint uses to add its propagators to a network. {@link #variable} turns the model's variables into the
 * network's; every other method, and every propagator, speaks of the network's.
 */
public interface Poster {
    /** Whether the network is for a search that learns. */
    boolean isLearning();

    /**
     * Whether the model's search looks at propagators: at how many a variable has, or at which of them failed. The order
     * of its solutions then depends on when each runs.
     */
    boolean isWeighed();

    /** The network's variable for one of the model's. Aliases give the same one, and so do equal constants. */
    int variable(int modelVariable);

    /** The domain with which every search starts; never empty. */
    IntSet domain(int variable);

    /** Whether the domain lies within 0..1, so that the variable has literals. */
    boolean isBoolean(int variable);

    /** A literal that is always true. */
    int truth();

    /** Whether elimination may remove the variable. Its propagators should then notice subsumption early. */
    boolean isHidden(int variable);

    /** Reserves consecutive scratch words with the given first contents, and returns the index of the first. */
    int scratch(long... initial);

    /**
     * Reserves two scratch words that every write keeps equal to the least and the greatest value of the weighted sum,
     * and returns the index of the first. The caller makes sure that both fit a {@code long}.
     */
    int runningSums(long[] coefficients, int[] variables);

    /** Says that the variable will lose scattered values by the thousand, so that it gets a bit for each if it can. */
    void expectManyHoles(int variable);

    <T> Workspace<T> workspace(Supplier<T> factory);

    /** Adds a propagator. The scratch words reserved since the last one was added are its own, and no other's. */
    void add(Propagator propagator);

    /** Notes that the model has no solution. */
    void fail();

    default int[] variables(int[] modelVariables) {
        int[] variables = new int[modelVariables.length];
        for (int i = 0; i < variables.length; i++) {
            variables[i] = variable(modelVariables[i]);
        }
        return variables;
    }

    /** The literal that is true when a Boolean variable of the model has the given value. */
    default int literal(int modelVariable, boolean value) {
        int variable = variable(modelVariable);
        if (!isBoolean(variable)) {
            throw new IllegalArgumentException("variable " + modelVariable + " is not Boolean");
        }
        return Literal.of(variable, value);
    }
}
