package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Objective;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * A settled model in which definitions are cut down to the half that matters, as in polarity analysis (Plaisted and
 * Greenbaum, 1986). Flattening writes every subexpression as an equation or an equivalence, which locks all of its
 * variables both ways and so hides every dual argument.
 *
 * <p>If nothing but {@code y = f(x)} keeps {@code y} from falling, {@code y ≥ f(x)} takes its place. A solution of the
 * relaxation becomes one of the model, and no worse, by moving such <em>dependent</em> variables in reverse order. So
 * what holds for the other variables in some best solution of the relaxation holds in one of the model.
 */
final class MonotoneRelaxation {
    private final WorkingModel model;
    private final Map<Item, Item> halves = new HashMap<>();
    private final BitSet dependent = new BitSet();

    /** The locks of each move, counting the objective's. A move is a variable and a direction, packed as a literal. */
    private final int[] lockCounts;

    private final int worseningMove;
    private final IntList pending = new IntList();

    MonotoneRelaxation(WorkingModel model) {
        this.model = model;
        lockCounts = new int[2 * model.store.count()];
        for (Item item : model.items()) {
            count(item, 1);
        }
        for (int move = 0; move < lockCounts.length; move++) {
            if (lockCounts[move] == 1) {
                pending.add(move);
            }
        }
        Objective objective = model.given.objective();
        worseningMove =
                objective == null ? -1 : model.store.resolve(Literal.of(objective.variable(), !objective.maximize()));
        if (objective != null) {
            lockCounts[worseningMove]++;
            pending.add(Literal.not(worseningMove)); // first, lest one of its terms take its equation
        }
        while (!pending.isEmpty() && model.canGoOn()) {
            relax(pending.removeLast());
        }
    }

    /** Whether a reduction may speak of the variable. */
    boolean isIndependent(int variable) {
        return model.store.isOpen(variable) && !dependent.get(variable) && model.degree(variable) > 0;
    }

    boolean worsensObjective(int variable, boolean up) {
        return Literal.of(variable, up) == worseningMove;
    }

    /** The variable's constraints in the relaxation. */
    Item[] itemsOf(int variable) {
        Item[] items = model.occurrences(variable);
        for (int i = 0; i < items.length; i++) {
            items[i] = halves.getOrDefault(items[i], items[i]);
        }
        return items;
    }

    private void relax(int move) {
        int variable = Literal.variable(move);
        boolean up = Literal.value(move) == 1;
        if (lockCounts[move] != 1 || move == worseningMove) {
            return;
        }
        for (Item item : model.occurrences(variable)) {
            if (!halves.containsKey(item) && item.locks(variable, up)) {
                model.spend(item.scope.length);
                Item half = item.halfThatLocks(variable, up, model.store);
                if (half != null) {
                    halves.put(item, half);
                    dependent.set(variable);
                    count(half, 1);
                    count(item, -1);
                }
            }
        }
    }

    private void count(Item item, int change) {
        model.spend(item.scope.length);
        for (int variable : item.scope) {
            for (int move = 2 * variable; move < 2 * variable + 2; move++) {
                if (item.locks(variable, Literal.value(move) == 1)) {
                    lockCounts[move] += change;
                    if (change < 0 && lockCounts[move] == 1) {
                        pending.add(move);
                    }
                }
            }
        }
    }
}
