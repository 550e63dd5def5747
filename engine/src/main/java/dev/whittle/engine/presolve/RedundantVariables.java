package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;

/**
 * Removes hidden variables for which their constraints are existentially redundant (Schulte and Stuckey): controls that
 * nothing reads, slack variables, and those that one bound frees of all their constraints, such as pure literals.
 *
 * <p>The last kind is dual fixing that loses no solution, and rests on the same {@link Locks}. Functions
 * whose result nothing reads are left to the eliminator, which asks their propagators.
 */
final class RedundantVariables {
    private final WorkingModel model;
    private final VariableStore store;
    private final Locks locks;
    private final IntList pending = new IntList();

    private RedundantVariables(WorkingModel model) {
        this.model = model;
        store = model.store;
        locks = new Locks(model);
    }

    static void run(WorkingModel model) {
        RedundantVariables redundant = new RedundantVariables(model);
        for (int variable = 0; variable < model.store.count(); variable++) {
            redundant.pending.add(variable);
        }
        while (!redundant.pending.isEmpty() && model.settle()) {
            int variable = redundant.pending.removeLast();
            if (model.store.isRemovable(variable)) {
                redundant.tryToRemove(variable);
            }
        }
    }

    private void tryToRemove(int variable) {
        Item[] items = model.occurrences(variable);
        IntSet domain = store.domain(variable);
        if (model.degree(variable) == 1 && items[0] instanceof ControlledItem item && item.isControlledBy(variable)) {
            remove(new Definition.Truth(item), items);
        } else if (areSatisfied(items, variable, false)) {
            remove(new Definition.Always(variable, items.length == 0 ? nearestZero(domain) : domain.min()), items);
        } else if (areSatisfied(items, variable, true)) {
            remove(new Definition.Always(variable, domain.max()), items);
        } else if (items.length == 1 && items[0] instanceof LinearItem row && row.isEnforced()) {
            tryAsSlack(variable, row);
        }
    }

    /** Whether all the items hold once the variable is at its maximum, or else at its minimum. */
    private boolean areSatisfied(Item[] items, int variable, boolean up) {
        return !Locks.anyLocks(items, variable, up) && locks.sufficientValue(items, variable, up) != Locks.NEVER;
    }

    private void tryAsSlack(int variable, LinearItem row) {
        int term = row.termOf(variable);
        IntSet domain = store.domain(variable);
        if (Math.abs(row.coefficients[term]) != 1 || !domain.isRange() || !row.values.isRange()) {
            return;
        }
        long low = row.leastOf(term, store);
        long high = row.greatestOf(term, store);
        IntSet rest = IntSet.range(row.values.min() - high, row.values.max() - low);
        model.spend(row.size());
        // Bounds on both sides would take two propagators in the place of one.
        if (rest.min() <= row.least(store) - low || rest.max() >= row.greatest(store) - high) {
            remove(new Definition.Solved(variable, domain, row), new Item[] {row});
            model.add(row.without(term, rest));
        }
    }

    private void remove(Definition definition, Item[] items) {
        store.remove(definition);
        for (Item item : items) {
            model.delete(item);
            for (int variable : item.scope) {
                if (model.degree(variable) <= 1) {
                    pending.add(variable);
                }
            }
        }
        model.count(Technique.UNUSED);
    }

    private static long nearestZero(IntSet domain) {
        return domain.max() >= 0 ? domain.ceiling(0) : domain.max();
    }
}
