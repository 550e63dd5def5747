package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import java.util.HashMap;
import java.util.Map;

/**
 * Reasons about one variable from the directions in which its constraints {@linkplain Item#locks lock} it. Existential
 * redundancy and dual fixing ask the same question: how far must it move until its constraints hold in any case?
 */
final class Locks {
    /** No value of the domain suffices. */
    static final long NEVER = Long.MAX_VALUE;

    private static final int SHORT = 8;

    private final WorkingModel model;

    /** Of long rows. Domains only shrink, so an old shortfall errs on the safe side. */
    private final Map<Item, Long> shortfalls = new HashMap<>();

    Locks(WorkingModel model) {
        this.model = model;
    }

    static boolean anyLocks(Item[] items, int variable, boolean up) {
        for (Item item : items) {
            if (item.locks(variable, up)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The first value of the variable, going up or else down, at and beyond which all items that oppose the way back
     * hold, whatever the other variables are; or {@link #NEVER}.
     */
    long sufficientValue(Item[] items, int variable, boolean up) {
        IntSet domain = model.store.domain(variable);
        long steps = 0;
        for (Item item : items) {
            if (item.locks(variable, !up)) {
                steps = Math.max(steps, item.locks(variable, up) ? NEVER : stepsToSatisfy(item, variable));
                if (steps > domain.max() - domain.min()) {
                    return NEVER;
                }
            }
        }
        return up ? domain.ceiling(domain.min() + steps) : domain.floor(domain.max() - steps);
    }

    /** From the variable's worst value, for an item that locks it in one direction only. */
    private long stepsToSatisfy(Item item, int variable) {
        if (item instanceof LinearItem row && !row.isControlledBy(variable)) {
            return Values.ceilDiv(shortfall(row), Math.abs(row.coefficientOf(variable)));
        }
        return item instanceof ControlledItem ? 1 : NEVER;
    }

    private long shortfall(LinearItem row) {
        Long shortfall = row.size() <= SHORT ? null : shortfalls.get(row);
        if (shortfall == null) {
            model.spend(row.size());
            shortfall = row.shortfall(model.store);
            if (row.size() > SHORT) {
                shortfalls.put(row, shortfall);
            }
        }
        return shortfall;
    }
}
