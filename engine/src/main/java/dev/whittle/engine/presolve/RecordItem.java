package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.model.Constraint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Any constraint but a row or a clause. It stays the record that it is, and may name aliases and fixed variables. */
final class RecordItem extends Item {
    final Constraint constraint;
    final ConstraintShape shape;

    RecordItem(Constraint constraint, ConstraintShape shape, VariableStore store) {
        super(openRoots(shape.variables(constraint), store));
        this.constraint = constraint;
        this.shape = shape;
    }

    @Override
    boolean locks(int variable, boolean up) {
        return true;
    }

    @Override
    @Nullable
    Item simplify(WorkingModel model) {
        if (model.importer.rewrites(constraint)) {
            return null;
        }
        for (int variable : scope) {
            if (!model.store.isOpen(variable)) {
                return new RecordItem(constraint, shape, model.store);
            }
        }
        return this;
    }

    @Override
    @Nullable
    Item halfThatLocks(int variable, boolean up, VariableStore store) {
        if (constraint instanceof Maximum maximum && store.root(maximum.result()) == variable) {
            return ExtremumBound.of(this, maximum.arguments(), maximum.result(), true, up, store);
        }
        if (constraint instanceof Minimum minimum && store.root(minimum.result()) == variable) {
            return ExtremumBound.of(this, minimum.arguments(), minimum.result(), false, up, store);
        }
        return null;
    }

    private static int[] openRoots(int[] variables, VariableStore store) {
        int[] roots = new int[variables.length];
        int count = 0;
        for (int variable : variables) {
            if (!store.isFixed(variable)) {
                roots[count++] = store.root(variable);
            }
        }
        return count == roots.length ? roots : Arrays.copyOf(roots, count);
    }
}
