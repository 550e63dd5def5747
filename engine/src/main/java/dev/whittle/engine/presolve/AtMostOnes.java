package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Merges binary clauses and at-most-one rows into larger cliques, and those with a clause into exactly-one rows. */
final class AtMostOnes {
    private static final int SMALLEST = 3;
    private static final int[] NONE = {};

    private AtMostOnes() {}

    static void run(WorkingModel model) {
        List<Item> sources = new ArrayList<>();
        List<int[]> cliques = new ArrayList<>();
        for (Item item : model.items()) {
            int[] literals = item instanceof LinearItem row
                    ? literalsOf(row, model.store)
                    : item instanceof ClauseItem pair && pair.isBinaryClause()
                            ? ClauseItem.negated(pair.literals)
                            : NONE;
            if (literals.length > 0) {
                sources.add(item);
                cliques.add(literals);
            }
        }
        for (CliqueCover.MergedClique clique : CliqueCover.of(model, 2 * model.store.count(), cliques, SMALLEST)) {
            boolean isNew = true;
            for (int i = 0; i < clique.covered().size(); i++) {
                int source = clique.covered().get(i);
                if (sources.get(source) instanceof LinearItem row && row.isEquation()) {
                    isNew &= row.size() < clique.nodes().length;
                    falsifyOthers(clique.nodes(), cliques.get(source), model);
                } else {
                    model.delete(sources.get(source));
                }
            }
            if (isNew) {
                model.add(LinearItem.counting(clique.nodes(), IntSets.atMost(1)));
            }
            model.count(Technique.AT_MOST_ONE);
        }
        if (model.settle()) {
            joinClauses(model);
        }
    }

    /** The literals of which an enforced row allows at most one, or wants exactly one, in its order; else none. */
    static int[] literalsOf(LinearItem row, VariableStore store) {
        for (int term = 0; term < row.size(); term++) {
            if (Math.abs(row.coefficients[term]) != 1
                    || !store.domain(row.variables[term]).equals(IntSet.BOOLEAN)) {
                return NONE;
            }
        }
        if (!row.isEnforced() || !row.values.isRange()) {
            return NONE;
        }
        boolean raising = row.values.max() == row.least(store) + 1;
        return raising || row.values.min() == row.greatest(store) - 1 ? row.literals(raising) : NONE;
    }

    /** One of some ascending literals is true, so the others of their clique are false. */
    private static void falsifyOthers(int[] clique, int[] exactlyOne, WorkingModel model) {
        model.spend(clique.length);
        for (int literal : clique) {
            if (Arrays.binarySearch(exactlyOne, literal) < 0) {
                model.store.assign(Literal.not(literal));
            }
        }
    }

    private static void joinClauses(WorkingModel model) {
        for (Item item : model.items()) {
            if (item instanceof LinearItem row && !row.isEquation() && model.canGoOn()) {
                int[] literals = literalsOf(row, model.store);
                for (Item other : literals.length == 0 ? new Item[0] : model.occurrences(row.variables[0])) {
                    if (other instanceof ClauseItem clause
                            && clause.isEnforced()
                            && Arrays.equals(clause.literals, literals)) {
                        model.delete(clause);
                        model.replace(row, LinearItem.counting(literals, IntSet.of(1)));
                        model.count(Technique.AT_MOST_ONE);
                    }
                }
            }
        }
    }
}
