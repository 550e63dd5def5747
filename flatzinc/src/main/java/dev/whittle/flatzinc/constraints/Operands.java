package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.syntax.Expression;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Reads expressions as the types that the engine takes. A literal may stand for a variable. An expression of another
 * type is refused with an {@link IllegalArgumentException}.
 */
public final class Operands {
    private final ModelBuilder model;

    // Thousands of constraints may name one array. They share one copy of it.
    private final IdentityHashMap<Expression, long[]> namedIntegers = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, int[]> namedVariables = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, int[]> namedBools = new IdentityHashMap<>();

    public Operands(ModelBuilder model) {
        this.model = model;
    }

    public long integer(Expression expression) {
        if (expression instanceof Expression.Int literal) {
            return literal.value();
        }
        throw mismatch("an integer constant", expression);
    }

    public boolean truth(Expression expression) {
        if (expression instanceof Expression.Bool literal) {
            return literal.value();
        }
        throw mismatch("a Boolean constant", expression);
    }

    public IntSet set(Expression expression) {
        if (expression instanceof Expression.Ints set) {
            return set.values();
        }
        throw mismatch("a constant set of integers", expression);
    }

    public int variable(Expression expression) {
        if (expression instanceof Expression.IntVariable known) {
            return known.variable();
        }
        if (expression instanceof Expression.Int literal) {
            return model.constant(literal.value());
        }
        throw mismatch("an integer", expression);
    }

    public int bool(Expression expression) {
        if (expression instanceof Expression.BoolVariable known) {
            return known.variable();
        }
        if (expression instanceof Expression.Bool literal) {
            return model.constant(literal.value() ? 1 : 0);
        }
        throw mismatch("a Boolean", expression);
    }

    public int boolOrVariable(Expression expression) {
        boolean isBool = expression instanceof Expression.BoolVariable || expression instanceof Expression.Bool;
        return isBool ? bool(expression) : variable(expression);
    }

    public Expression[] elements(Expression expression) {
        if (expression instanceof Expression.Array array) {
            return array.elements();
        }
        if (expression instanceof Expression.NamedArray array) {
            return array.elements();
        }
        throw mismatch("an array", expression);
    }

    public long[] integers(Expression array) {
        boolean named = array instanceof Expression.NamedArray;
        long[] values = named ? namedIntegers.get(array) : null;
        if (values != null) {
            return values;
        }
        Expression[] elements = elements(array);
        values = new long[elements.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = integer(elements[i]);
        }
        if (named) {
            namedIntegers.put(array, values);
        }
        return values;
    }

    /** Boolean constants, as 0 and 1. */
    public long[] truths(Expression array) {
        Expression[] elements = elements(array);
        long[] values = new long[elements.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = truth(elements[i]) ? 1 : 0;
        }
        return values;
    }

    /** The variables of an array of Booleans, or of integers. */
    public int[] variables(Expression array, boolean bools) {
        boolean named = array instanceof Expression.NamedArray;
        IdentityHashMap<Expression, int[]> shared = bools ? namedBools : namedVariables;
        int[] variables = named ? shared.get(array) : null;
        if (variables != null) {
            return variables;
        }
        Expression[] elements = elements(array);
        variables = new int[elements.length];
        for (int i = 0; i < variables.length; i++) {
            variables[i] = bools ? bool(elements[i]) : variable(elements[i]);
        }
        if (named) {
            shared.put(array, variables);
        }
        return variables;
    }

    static int[] append(int[] variables, int last) {
        int[] longer = Arrays.copyOf(variables, variables.length + 1);
        longer[variables.length] = last;
        return longer;
    }

    public static IllegalArgumentException mismatch(String expected, Expression found) {
        return new IllegalArgumentException("expected " + expected + ", but found " + found.describe());
    }
}
