package dev.whittle.engine.relax;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.kernel.Domains;

/**
 * The columns of a relaxation. Each has an integer value in every solution. It is a variable of the network, or the
 * truth of {@code variable = value}, which needs no variable of its own, or an auxiliary that the search never sees.
 */
public final class Columns {
    /** The {@link #variable} of an auxiliary column. */
    public static final int AUXILIARY = -1;

    /** No column has a value beyond this, so that doubles hold all values with digits to spare. */
    static final long LARGEST = 1L << 40;

    private static final long NO_VALUE = Long.MIN_VALUE;

    private final IntList variables = new IntList();
    private final LongList values = new LongList();
    private final LongList rootLower = new LongList();
    private final LongList rootUpper = new LongList();

    public int count() {
        return variables.size();
    }

    public int variable(int column) {
        return variables.get(column);
    }

    /** Whether the column is 1 if its variable takes its {@link #value}, and 0 if not. */
    public boolean isIndicator(int column) {
        return values.get(column) != NO_VALUE;
    }

    public long value(int column) {
        return values.get(column);
    }

    /** A lower bound that holds in every solution that is still wanted. */
    public long rootLower(int column) {
        return rootLower.get(column);
    }

    public long rootUpper(int column) {
        return rootUpper.get(column);
    }

    public boolean isBinary(int column) {
        return rootLower(column) == 0 && rootUpper(column) == 1;
    }

    public long lower(Domains domains, int column) {
        int variable = variable(column);
        if (variable == AUXILIARY) {
            return rootLower(column);
        } else if (isIndicator(column)) {
            return domains.min(variable) == value(column) && domains.max(variable) == value(column) ? 1 : 0;
        }
        return domains.min(variable);
    }

    public long upper(Domains domains, int column) {
        int variable = variable(column);
        if (variable == AUXILIARY) {
            return rootUpper(column);
        } else if (isIndicator(column)) {
            return domains.contains(variable, value(column)) ? 1 : 0;
        }
        return domains.max(variable);
    }

    /** Narrows the root bounds to domains that rest on no decision and no assumption. */
    public void narrowTo(Domains root) {
        for (int column = 0; column < count(); column++) {
            rootLower.set(column, lower(root, column));
            rootUpper.set(column, upper(root, column));
        }
    }

    /** Adds a column that is a variable, or an {@link #AUXILIARY}. */
    public int add(int variable, long lower, long upper) {
        if (lower < -LARGEST || upper > LARGEST) {
            throw new ArithmeticException("too wide for a column");
        }
        variables.add(variable);
        values.add(NO_VALUE);
        rootLower.add(lower);
        rootUpper.add(upper);
        return count() - 1;
    }

    int addIndicator(int variable, long value) {
        int column = add(variable, 0, 1);
        values.set(column, value);
        return column;
    }

    /** The greatest absolute value of a column, plus one. */
    double magnitude(int column) {
        return 1.0 + (double) Math.max(-rootLower(column), rootUpper(column));
    }
}
