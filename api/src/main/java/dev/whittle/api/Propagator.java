package dev.whittle.api;

/**
 * A constraint of your own, for {@link Constraints#custom}. Only its meaning is required; pruning makes the search faster,
 * and explanations make it learn more.
 *
 * <pre>{@code
 * public final class AtMost implements Propagator { // x[0] + gap <= x[1]
 *     public boolean isSatisfied(Scope x) {
 *         return x.value(0) + x.parameter(0) <= x.value(1);
 *     }
 *
 *     public void propagate(Domains x) {
 *         x.setMin(1, x.min(0) + x.parameter(0));
 *         x.setMax(0, x.max(1) - x.parameter(0));
 *     }
 * }
 * }</pre>
 *
 * <p>The class is public, with a public constructor without arguments. All threads and constraints share one instance, so
 * it keeps no state: its data are its parameters. It must not keep the views that it is given.
 *
 * <p>A model carries only the {@link #name}, never code. So every worker of a cluster needs the class, through
 * {@link Worker#register} or listed in {@code META-INF/services/dev.whittle.api.Propagator} on its class path. A worker that
 * lacks it takes no part, and a {@linkplain Solver#onWarning warning} says so.
 */
public interface Propagator {
    /** Returns whether the operands, which are all fixed, are a solution. This is the constraint's meaning. */
    boolean isSatisfied(Scope scope);

    /**
     * Removes values that are in no solution within the current domains. Removing any other loses solutions unnoticed. It is
     * called again after its own changes, so one pass is enough.
     */
    default void propagate(Domains domains) {}

    /** Gives facts that imply a change or a failure of {@link #propagate}. The default, all that was known, is always right. */
    default void explain(Explanation why) {
        why.becauseOfEverything();
    }

    /** Returns the changes after which {@link #propagate} runs. */
    default Trigger trigger() {
        return Trigger.DOMAIN;
    }

    /** Returns the name by which workers and checkpoints know the constraint. Override it to be free to rename the class. */
    default String name() {
        return getClass().getName();
    }

    /** The changes of an operand that wake a propagator. */
    enum Trigger {
        /** It became fixed. */
        FIXED,
        /** Its least or greatest value changed. */
        BOUNDS,
        /** It lost any value. */
        DOMAIN
    }

    /** A constraint's parameters, and its operands' domains by position. Only the solver implements the views. */
    interface Scope {
        /** Returns the number of operands. */
        int size();

        /** Returns the number of parameters. */
        int parameterCount();

        /** Returns one of the parameters. */
        long parameter(int index);

        /** Returns the least value of an operand. */
        long min(int operand);

        /** Returns the greatest value of an operand. */
        long max(int operand);

        /** Returns whether the operand can take the value. */
        boolean contains(int operand, long value);

        /** Returns whether the operand has just one value. */
        default boolean isFixed(int operand) {
            return min(operand) == max(operand);
        }

        /** Returns the value of a fixed operand, and throws an {@link IllegalStateException} for any other. */
        default long value(int operand) {
            if (!isFixed(operand)) {
                throw new IllegalStateException("operand " + operand + " is not fixed");
            }
            return min(operand);
        }
    }

    /** Domains to narrow. A change that would leave no value is a failure, and leaves {@link #propagate} by an exception. */
    interface Domains extends Scope {
        /** Returns the operand's least value above the given one, or {@code Long.MAX_VALUE} if it has none. */
        long next(int operand, long value);

        /** Removes the values below this one. */
        void setMin(int operand, long value);

        /** Removes the values above this one. */
        void setMax(int operand, long value);

        /** Removes every other value. */
        void assign(int operand, long value);

        /** Removes the value. */
        void remove(int operand, long value);

        /** Says that there is no solution within these domains. It does not return. */
        void fail();
    }

    /** What a propagator did. */
    enum Change {
        /** It called {@link Domains#setMin}. */
        SET_MIN,
        /** It called {@link Domains#setMax}. */
        SET_MAX,
        /** It called {@link Domains#assign}. */
        ASSIGN,
        /** It called {@link Domains#remove}. */
        REMOVE,
        /** It called {@link Domains#fail}. */
        FAIL
    }

    /**
     * A question about one change, with the domains as they were just before it. The facts given must have been true then,
     * which is checked, and must imply the change together with the constraint, which is not. Weaker facts teach more.
     */
    interface Explanation extends Scope {
        /** Returns the kind of change. */
        Change change();

        /** Returns the operand that was changed, or -1 for a failure. */
        int changedOperand();

        /** Returns the value of the change. A bound may be weaker than the one that was set, if no more is needed. */
        long changedValue();

        /** Gives the fact {@code operand >= value}. */
        void becauseAtLeast(int operand, long value);

        /** Gives the fact {@code operand <= value}. */
        void becauseAtMost(int operand, long value);

        /** Gives the fact {@code operand == value}. */
        void becauseEqual(int operand, long value);

        /** Gives the fact {@code operand != value}. */
        void becauseNotEqual(int operand, long value);

        /** Gives all that was known of every operand. */
        void becauseOfEverything();
    }
}
