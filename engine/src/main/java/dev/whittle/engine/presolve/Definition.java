package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;

/** A step of postsolve: how a variable that left the model gets its value from those that stayed. */
sealed interface Definition {
    int variable();

    /** If the other values are no solution, this may be any value. */
    long valueIn(long[] values);

    /** The variable equals another, or is one minus it if the literal is negative. */
    record Alias(int variable, int literal) implements Definition {
        @Override
        public long valueIn(long[] values) {
            long value = values[Literal.variable(literal)];
            return Literal.value(literal) == 1 ? value : 1 - value;
        }
    }

    /** One value serves in every solution. */
    record Always(int variable, long value) implements Definition {
        @Override
        public long valueIn(long[] values) {
            return value;
        }
    }

    /** The item's control literal is true exactly when its condition holds. */
    record Truth(ControlledItem item) implements Definition {
        @Override
        public int variable() {
            return Literal.variable(item.control);
        }

        @Override
        public long valueIn(long[] values) {
            return item.holds(values) == (Literal.value(item.control) == 1) ? 1 : 0;
        }
    }

    /** The variable takes the least value of its domain that satisfies a row. */
    record Solved(int variable, IntSet domain, LinearItem row) implements Definition {
        @Override
        public long valueIn(long[] values) {
            long coefficient = row.coefficientOf(variable);
            long rest = row.sum(values) - coefficient * values[variable];
            if (row.values.isSingleton()) {
                long value = (row.values.min() - rest) / coefficient;
                return domain.contains(value) ? value : domain.min();
            }
            IntSet fitting = domain.intersect(IntSets.preimage(row.values, coefficient, rest));
            return fitting.isEmpty() ? domain.min() : fitting.min();
        }
    }
}
