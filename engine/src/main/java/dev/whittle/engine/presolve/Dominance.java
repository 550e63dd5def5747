package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Dominance between two Booleans (Gamrath et al., "Progress in Presolving for Mixed Integer Programming", 2015). If making
 * two false literals true together harms no constraint and not the objective, some best solution has one of them true:
 * an item that is lighter and worth more is packed before the other.
 *
 * <p>All such clauses hold together. Each exchange gains slack, or else is a tie and raises the earlier variable, so
 * exchanging comes to an end.
 */
final class Dominance {
    /** Each literal gets clauses with its most similar partners only. Most others follow from those. */
    private static final int MOST_PARTNERS = 4;

    private final WorkingModel model;
    private final MonotoneRelaxation relaxation;

    /** For each literal that may take part, the items that making it true can violate. */
    private final ControlledItem[] @Nullable [] locking;

    private final Set<Long> pairs = new HashSet<>();

    private Dominance(WorkingModel model) {
        this.model = model;
        relaxation = new MonotoneRelaxation(model);
        locking = new ControlledItem[2 * model.store.count()][];
        for (int variable = 0; variable < model.given.variableCount(); variable++) {
            if (relaxation.isIndependent(variable) && model.store.isBoolean(variable)) {
                Item[] items = relaxation.itemsOf(variable);
                locking[Literal.of(variable, false)] = lockingItems(items, variable, false);
                locking[Literal.of(variable, true)] = lockingItems(items, variable, true);
            }
        }
    }

    static void run(WorkingModel model, ReductionSearch reductions) {
        Dominance dominance = new Dominance(model);
        for (int literal = 0; literal < dominance.locking.length && model.canGoOn(); literal++) {
            ControlledItem shortest = dominance.shortestLocking(literal);
            if (shortest != null) {
                dominance.findPartners(literal, shortest, reductions);
            }
        }
    }

    /** Nothing if there is a lock that no other variable can make up for. */
    private ControlledItem @Nullable [] lockingItems(Item[] items, int variable, boolean up) {
        List<ControlledItem> found = new ArrayList<>();
        for (Item item : items) {
            if (item.locks(variable, up)) {
                if (!(item instanceof ControlledItem sum) || sum.isControlledBy(variable)) {
                    return null;
                }
                found.add(sum);
            }
        }
        boolean isObjective = relaxation.worsensObjective(variable, up) || relaxation.worsensObjective(variable, !up);
        return isObjective ? null : found.toArray(new ControlledItem[0]);
    }

    private @Nullable ControlledItem shortestLocking(int literal) {
        ControlledItem shortest = null;
        for (ControlledItem item : Objects.requireNonNullElse(locking[literal], new ControlledItem[0])) {
            shortest = shortest == null || item.scope.length < shortest.scope.length ? item : shortest;
        }
        return shortest;
    }

    /** A partner must make up for the literal in each item that locks it, so the candidates are those of any one. */
    private void findPartners(int literal, ControlledItem item, ReductionSearch reductions) {
        long effect = effect(item, literal);
        List<long[]> partners = new ArrayList<>();
        model.spend(item.scope.length);
        for (int variable : item.scope) {
            int partner = Literal.of(variable, (item.coefficientOf(variable) > 0) != (effect > 0));
            if (variable != Literal.variable(literal) && isHarmless(literal, partner) && !losesTie(literal, partner)) {
                partners.add(new long[] {Math.abs(effect + effect(item, partner)), partner});
            }
        }
        if (partners.isEmpty()) {
            return;
        }
        int[] atMostOne = item instanceof LinearItem row ? AtMostOnes.literalsOf(row, model.store) : new int[0];
        partners.sort(Arrays::compare);
        for (long[] ranked : partners.subList(0, Math.min(MOST_PARTNERS, partners.size()))) {
            int partner = (int) ranked[1];
            if (pairs.add((long) Math.min(literal, partner) * locking.length + Math.max(literal, partner))) {
                // Of two literals that exclude each other, the dominated one is false.
                int[] clause = atMostOne.length == 0
                        ? new int[] {literal, partner}
                        : new int[] {Arrays.binarySearch(atMostOne, literal) >= 0 ? partner : literal};
                reductions.add(Technique.DOMINANCE, anyOf(clause));
            }
        }
    }

    /** A clause needs variables that are Boolean in the user's model, since a resumed run may not presolve. */
    private Constraint anyOf(int[] literals) {
        LinearItem none = LinearItem.counting(literals, IntSet.of(0));
        for (int variable : none.variables) {
            if (!model.given.domain(variable).equals(IntSet.BOOLEAN)) {
                return new Linear(
                        none.coefficients,
                        none.variables,
                        Relation.AT_LEAST,
                        none.values.min() + 1,
                        Consistency.DEFAULT);
            }
        }
        return ItemExporter.clauseOf(literals);
    }

    private boolean losesTie(int literal, int partner) {
        return Literal.value(Math.min(literal, partner)) == 0 && isHarmless(Literal.not(literal), Literal.not(partner));
    }

    private boolean isHarmless(int literal, int partner) {
        return locking[partner] != null && isMadeUpFor(literal, partner) && isMadeUpFor(partner, literal);
    }

    private boolean isMadeUpFor(int literal, int partner) {
        ControlledItem[] items = locking[literal];
        if (items == null) {
            return false;
        }
        for (ControlledItem item : items) {
            model.spend(1);
            long own = effect(item, literal);
            if (item.isControlledBy(Literal.variable(partner))
                    || Long.signum(own + effect(item, partner)) == Long.signum(own)) {
                return false;
            }
        }
        return true;
    }

    /** How the item's sum changes when the literal becomes true. */
    private static long effect(ControlledItem item, int literal) {
        return item.coefficientOf(Literal.variable(literal)) * (2L * Literal.value(literal) - 1);
    }
}
