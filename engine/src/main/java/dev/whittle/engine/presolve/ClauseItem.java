package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A clause, or a gate: a literal that is equivalent to a clause. In normal form it has two literals or more. */
final class ClauseItem extends ControlledItem {
    /** In normal form ascending, and on distinct variables other than the control's. */
    final int[] literals;

    private ClauseItem(int[] literals, int control) {
        super(variablesOf(literals), control, true);
        this.literals = literals;
    }

    static ClauseItem clause(int... literals) {
        return new ClauseItem(literals, ALWAYS);
    }

    /** Adds that the control implies, or is equivalent to, the disjunction of the literals. */
    static void addAnyOf(WorkingModel model, int[] literals, int control, boolean equivalent) {
        model.add(
                control == ALWAYS || equivalent
                        ? new ClauseItem(literals, control)
                        : clause(with(literals, Literal.not(control))));
    }

    /** Adds that the control implies, or is equivalent to, the conjunction of the literals. */
    static void addAllOf(WorkingModel model, int[] literals, int control, boolean equivalent) {
        if (control != ALWAYS && equivalent) {
            model.add(new ClauseItem(negated(literals), Literal.not(control)));
            return;
        }
        for (int literal : literals) {
            addAnyOf(model, new int[] {literal}, control, false);
        }
    }

    static int[] negated(int[] literals) {
        int[] opposites = new int[literals.length];
        for (int i = 0; i < opposites.length; i++) {
            opposites[i] = Literal.not(literals[i]);
        }
        return opposites;
    }

    boolean contains(int literal) {
        return Arrays.binarySearch(literals, literal) >= 0;
    }

    boolean isBinaryClause() {
        return isEnforced() && literals.length == 2;
    }

    @Override
    boolean holds(long[] values) {
        for (int literal : literals) {
            if (values[Literal.variable(literal)] == Literal.value(literal)) {
                return true;
            }
        }
        return false;
    }

    @Override
    long coefficientOf(int variable) {
        return contains(Literal.of(variable, true)) ? 1 : contains(Literal.of(variable, false)) ? -1 : 0;
    }

    @Override
    @Nullable
    Item halfThatLocks(int variable, boolean up, VariableStore store) {
        if (!isControlledBy(variable)) {
            return null;
        }
        LinearItem none = LinearItem.counting(literals, IntSet.of(0));
        LinearItem some = none.withValues(IntSets.atLeast(none.values.min() + 1));
        return some.withControl(control, true).halfThatLocks(variable, up, store);
    }

    @Override
    boolean canFalsify(int variable, boolean up) {
        return contains(Literal.of(variable, !up));
    }

    @Override
    @Nullable
    Item simplify(WorkingModel model) {
        VariableStore store = model.store;
        int[] open = openLiterals(store);
        if (open == null || open.length == 0) {
            decide(open == null, store);
            return null;
        }
        int gate = isEnforced() || store.isTrue(control) ? ALWAYS : store.resolve(control);
        if (open.length == 1) {
            if (gate == ALWAYS) {
                store.assign(open[0]);
            } else {
                store.equate(gate, open[0]);
            }
            return null;
        }
        if (gate != ALWAYS && (store.isFalse(gate) || mentions(open, gate))) {
            addAnyOf(model, open, gate, false);
            addAllOf(model, negated(open), Literal.not(gate), false);
            return null;
        }
        return gate == control && Arrays.equals(open, literals) ? this : new ClauseItem(open, gate);
    }

    /** The distinct unfixed literals on roots, or nothing if the disjunction always holds. */
    private int @Nullable [] openLiterals(VariableStore store) {
        int[] open = new int[literals.length];
        for (int i = 0; i < open.length; i++) {
            open[i] = store.resolve(literals[i]);
        }
        Arrays.sort(open);
        int count = 0;
        for (int literal : open) {
            if (store.isTrue(literal) || (count > 0 && open[count - 1] == Literal.not(literal))) {
                return null;
            }
            if (store.isOpen(Literal.variable(literal)) && (count == 0 || open[count - 1] != literal)) {
                open[count++] = literal;
            }
        }
        return count == open.length ? open : Arrays.copyOf(open, count);
    }

    private static boolean mentions(int[] sorted, int literal) {
        return Arrays.binarySearch(sorted, literal) >= 0 || Arrays.binarySearch(sorted, Literal.not(literal)) >= 0;
    }

    private static int[] variablesOf(int[] literals) {
        int[] variables = new int[literals.length];
        for (int i = 0; i < variables.length; i++) {
            variables[i] = Literal.variable(literals[i]);
        }
        return variables;
    }
}
