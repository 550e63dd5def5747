package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Objective;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns an objective that is a sum of sums into one sum, by substituting the hidden subtotals that occur nowhere else.
 * Relaxations and cores then see its terms. Other subtotals stay, since they make short learnt clauses.
 */
final class ObjectiveFlattening {
    private final WorkingModel model;
    private final VariableStore store;
    private final Map<Integer, Long> terms = new TreeMap<>();
    private final Set<Item> absorbed = new HashSet<>();
    private final IntList pending = new IntList();
    private long constant;
    private long magnitude;

    private ObjectiveFlattening(WorkingModel model) {
        this.model = model;
        store = model.store;
    }

    static void run(WorkingModel model) {
        Objective objective = model.given.objective();
        LinearItem sum = null;
        for (Item item : objective == null ? new Item[0] : model.occurrences(model.store.root(objective.variable()))) {
            if (item instanceof LinearItem row && isPlainEquation(row) && (sum == null || row.size() > sum.size())) {
                sum = row;
            }
        }
        if (sum != null) {
            new ObjectiveFlattening(model).flatten(sum);
        }
    }

    private void flatten(LinearItem sum) {
        absorb(sum, 1);
        while (!pending.isEmpty()) {
            int variable = pending.removeLast();
            LinearItem definition = definitionOf(variable);
            long coefficient = terms.getOrDefault(variable, 0L);
            if (definition != null && coefficient != 0 && fits(definition, coefficient)) {
                store.remove(new Definition.Solved(variable, store.domain(variable), definition));
                model.delete(definition);
                absorb(definition, -coefficient * definition.coefficientOf(variable));
                model.count(Technique.OBJECTIVE);
            }
        }
        if (absorbed.size() > 1) {
            LongList coefficients = new LongList();
            IntList variables = new IntList();
            for (Map.Entry<Integer, Long> term : terms.entrySet()) {
                if (term.getValue() != 0) {
                    variables.add(term.getKey());
                    coefficients.add(term.getValue());
                }
            }
            model.replace(sum, LinearItem.enforced(coefficients.toArray(), variables.toArray(), IntSet.of(constant)));
        }
    }

    private void absorb(LinearItem equation, long factor) {
        absorbed.add(equation);
        model.spend(4L * equation.size());
        constant += factor * equation.values.min();
        magnitude += Math.abs(factor) * magnitudeOf(equation);
        for (int term = 0; term < equation.size(); term++) {
            int variable = equation.variables[term];
            Long known = terms.get(variable);
            terms.put(variable, (known == null ? 0 : known) + factor * equation.coefficients[term]);
            if (known == null && model.degree(variable) == (absorbed.size() == 1 ? 2 : 1)) {
                pending.add(variable); // the objective's row still counts, and a deleted definition no longer does
            }
        }
    }

    /** The variable's only constraint outside the objective, if that gives it a value of its domain in any case. */
    private @Nullable LinearItem definitionOf(int variable) {
        for (Item item : store.isRemovable(variable) ? model.occurrences(variable) : new Item[0]) {
            if (!absorbed.contains(item) && item instanceof LinearItem row && isPlainEquation(row)) {
                int term = row.termOf(variable);
                long sign = row.coefficients[term];
                long low = row.values.min() - (row.greatest(store) - row.greatestOf(term, store));
                long high = row.values.min() - (row.least(store) - row.leastOf(term, store));
                model.spend(row.size());
                IntSet domain = store.domain(variable);
                boolean total =
                        sign == 1 ? domain.containsAll(low, high) : sign == -1 && domain.containsAll(-high, -low);
                return total ? row : null;
            }
        }
        return null;
    }

    private boolean fits(LinearItem definition, long coefficient) {
        return Values.saturatedProduct(Math.abs(coefficient), magnitudeOf(definition))
                <= LinearItem.LARGEST - magnitude;
    }

    private long magnitudeOf(LinearItem row) {
        return LinearItem.magnitude(row.coefficients, row.variables, store);
    }

    private static boolean isPlainEquation(LinearItem row) {
        return row.isEquation() && row.consistency != Consistency.DOMAIN;
    }
}
