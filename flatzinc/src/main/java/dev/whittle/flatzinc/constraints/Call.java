package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.flatzinc.syntax.Expression;
import org.jspecify.annotations.Nullable;

/**
 * One constraint item, with typed access to its arguments, which count from 0. A family need not state how many
 * arguments it takes: one that is missing, or never read, is an error. Arrays may be shared, so never write to them.
 *
 * <p>A name that ends in {@code _reif} or {@code _imp} is offered whole first, and then without that ending. It is
 * accepted so only if the family asks for the {@link #reification()}.
 */
final class Call {
    private final ModelBuilder model;
    private final Operands operands;
    private final String name;
    private final @Nullable Reification ending;
    private final Expression[] arguments;
    private final Consistency consistency;

    private int argumentsRead;
    private int current = -1;
    private boolean reificationRead;

    Call(
            ModelBuilder model,
            Operands operands,
            String name,
            @Nullable Reification ending,
            Expression[] arguments,
            Consistency consistency) {
        this.model = model;
        this.operands = operands;
        this.name = name;
        this.ending = ending;
        this.arguments = arguments;
        this.consistency = consistency;
    }

    String name() {
        return name;
    }

    int count() {
        return arguments.length;
    }

    /** What the item's annotations ask for. */
    Consistency consistency() {
        return consistency;
    }

    /** For constants, new variables, and further constraints where one is not enough. */
    ModelBuilder model() {
        return model;
    }

    boolean isReified() {
        return ending != null;
    }

    Reification reification() {
        reificationRead = true;
        return ending == null ? Reification.EQUIVALENT : ending;
    }

    /** The Boolean argument of a reified call; for a plain one, which lacks it, the constant true. */
    int control(int index) {
        return isReified() ? bool(index) : model.constant(1);
    }

    boolean isInteger(int index) {
        return index < arguments.length && arguments[index] instanceof Expression.Int;
    }

    /** An {@code int}. */
    long integer(int index) {
        long value = operands.integer(argument(index));
        current = -1;
        return value;
    }

    /** An {@code array of int}. */
    long[] integers(int index) {
        return done(operands.integers(argument(index)));
    }

    /** A {@code bool}. */
    boolean truth(int index) {
        return done(operands.truth(argument(index)));
    }

    /** An {@code array of bool}, as 0 and 1. */
    long[] truths(int index) {
        return done(operands.truths(argument(index)));
    }

    /** A {@code set of int}. */
    IntSet set(int index) {
        return done(operands.set(argument(index)));
    }

    /** An {@code array of set of int}. */
    IntSet[] sets(int index) {
        Expression[] elements = operands.elements(argument(index));
        IntSet[] sets = new IntSet[elements.length];
        for (int i = 0; i < sets.length; i++) {
            sets[i] = operands.set(elements[i]);
        }
        return done(sets);
    }

    /** A {@code var int}. */
    int variable(int index) {
        int variable = operands.variable(argument(index));
        current = -1;
        return variable;
    }

    /** An {@code array of var int}. */
    int[] variables(int index) {
        return done(operands.variables(argument(index), false));
    }

    /** A {@code var bool}. */
    int bool(int index) {
        int variable = operands.bool(argument(index));
        current = -1;
        return variable;
    }

    /** An {@code array of var bool}. */
    int[] bools(int index) {
        return done(operands.variables(argument(index), true));
    }

    /** What the family makes of this call, or null if it does not know it in this form. */
    @Nullable
    Constraint offerTo(Family family) {
        Constraint constraint = family.translate(this);
        if (constraint == null || (isReified() && !reificationRead)) {
            return null;
        }
        if (argumentsRead != arguments.length) {
            throw new IllegalArgumentException("expected " + argumentsRead + " arguments, but found " + count());
        }
        return constraint;
    }

    /** The argument that was being read when something went wrong, or -1. */
    int failedArgument() {
        return current;
    }

    private Expression argument(int index) {
        if (index >= arguments.length) {
            throw new IllegalArgumentException("expected at least " + (index + 1) + " arguments, but found " + count());
        }
        current = index;
        argumentsRead = Math.max(argumentsRead, index + 1);
        return arguments[index];
    }

    private <T> T done(T value) {
        current = -1;
        return value;
    }
}
