package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which literals of a settled model stand for a condition on one integer, such as {@code x = 3} or {@code x ≤ 5}. */
final class LiteralMeanings {
    static final int NO_VARIABLE = -1;

    private final VariableStore store;
    private final @Nullable LinearItem[] rows;

    LiteralMeanings(WorkingModel model, Item[] items) {
        store = model.store;
        rows = new LinearItem[store.count()];
        for (Item item : items) {
            if (item instanceof LinearItem row && row.equivalent && row.size() == 1) {
                rows[Literal.variable(row.control)] = row;
            }
        }
    }

    /** The integer that a Boolean speaks of, or {@link #NO_VARIABLE}. */
    int subject(int variable) {
        LinearItem row = rows[variable];
        return row == null ? NO_VARIABLE : row.variables[0];
    }

    /** The values of its subject that make a literal true. */
    IntSet values(int literal) {
        LinearItem row = Objects.requireNonNull(rows[Literal.variable(literal)]);
        IntSet domain = store.domain(row.variables[0]);
        return literal == row.control ? domain.intersect(row.values) : domain.minus(row.values);
    }
}
