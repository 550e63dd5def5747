package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Literal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Brings rows into normal form, so that equal conditions look alike, and propagates their bounds.
 *
 * <p>A normal row has open roots in ascending order, and coefficients without a common divisor of which the first is
 * positive. Its values reach the end of the range of {@link Values} on each side on which they do not bind. If it is an
 * equivalence, they exclude the least sum. A row that amounts to a domain, an alias or a clause has become that.
 */
final class LinearNormalForm {
    private LinearNormalForm() {}

    static @Nullable Item step(LinearItem given, WorkingModel model) {
        VariableStore store = model.store;
        LinearItem row = hasNormalTerms(given, store) ? given : withNormalTerms(given, store);
        if (!row.isEnforced()) {
            if (store.isTrue(row.control)) {
                row = row.withControl(ControlledItem.ALWAYS, false);
            } else if (store.isFalse(row.control)) {
                return row.equivalent ? opposite(row, ControlledItem.ALWAYS) : null;
            } else if (store.resolve(row.control) != row.control) {
                row = row.withControl(store.resolve(row.control), row.equivalent);
            }
        }
        if (row.size() == 0) {
            row.decide(row.values.contains(0), store);
            return null;
        }
        row = dividedByGcd(row);
        return row.size() == 1 ? ofOneTerm(row, model) : ofSeveralTerms(row, model);
    }

    private static boolean hasNormalTerms(LinearItem row, VariableStore store) {
        for (int term = 0; term < row.size(); term++) {
            boolean ascends = term == 0 || row.variables[term - 1] < row.variables[term];
            if (!ascends || row.coefficients[term] == 0 || !store.isOpen(row.variables[term])) {
                return false;
            }
        }
        return true;
    }

    private static LinearItem withNormalTerms(LinearItem row, VariableStore store) {
        long[] order = new long[row.size()];
        for (int term = 0; term < order.length; term++) {
            order[term] = (long) store.root(row.variables[term]) << Integer.SIZE | term;
        }
        Arrays.sort(order);
        long[] coefficients = new long[order.length];
        int[] variables = new int[order.length];
        int count = 0;
        long offset = 0;
        for (long key : order) {
            int root = (int) (key >> Integer.SIZE);
            long coefficient = row.coefficients[(int) key];
            if (store.isNegated(row.variables[(int) key])) {
                offset += coefficient;
                coefficient = -coefficient;
            }
            if (store.isFixed(root)) {
                offset += coefficient * store.domain(root).min();
                continue;
            }
            if (count > 0 && variables[count - 1] == root) {
                coefficient += coefficients[--count];
            }
            if (coefficient != 0) {
                coefficients[count] = coefficient;
                variables[count++] = root;
            }
        }
        return row.withTerms(
                Arrays.copyOf(coefficients, count),
                Arrays.copyOf(variables, count),
                IntSets.preimage(row.values, 1, offset));
    }

    private static LinearItem dividedByGcd(LinearItem row) {
        long divisor = 0;
        for (int term = 0; term < row.size() && divisor != 1; term++) {
            divisor = gcd(divisor, Math.abs(row.coefficients[term]));
        }
        divisor *= Long.signum(row.coefficients[0]);
        if (divisor == 1) {
            return row;
        }
        long[] coefficients = new long[row.size()];
        for (int term = 0; term < coefficients.length; term++) {
            coefficients[term] = row.coefficients[term] / divisor;
        }
        return row.withTerms(coefficients, row.variables, IntSets.preimage(row.values, divisor, 0));
    }

    private static @Nullable Item ofOneTerm(LinearItem row, WorkingModel model) {
        VariableStore store = model.store;
        int variable = row.variables[0];
        IntSet domain = store.domain(variable);
        model.spend(domain.rangeCount());
        if (row.isEnforced()) {
            store.restrict(variable, row.values);
            return null;
        }
        IntSet inside = domain.intersect(row.values);
        if (inside.isEmpty() || inside.equals(domain)) {
            row.decide(!inside.isEmpty(), store);
            return null;
        }
        if (store.isBoolean(variable)) {
            int[] literal = {Literal.of(variable, inside.min() == 1)};
            ClauseItem.addAnyOf(model, literal, row.control, row.equivalent);
            return null;
        }
        boolean flips = row.equivalent && inside.min() == domain.min();
        IntSet values = bridged(flips ? domain.minus(inside) : inside, domain);
        if (flips) {
            return row.withValues(values).withControl(Literal.not(row.control), true);
        }
        return values.equals(row.values) ? row : row.withValues(values);
    }

    /** A part of a domain, with the gaps filled that hold no other value of the domain. */
    private static IntSet bridged(IntSet part, IntSet domain) {
        IntSet.Builder bridged = new IntSet.Builder();
        for (int range = 0; range < part.rangeCount(); range++) {
            long min = part.rangeMin(range);
            long max = part.rangeMax(range);
            boolean joinsNext = range + 1 < part.rangeCount() && domain.ceiling(max + 1) == part.rangeMin(range + 1);
            bridged.add(
                    min == domain.min() ? Values.MIN : min,
                    max == domain.max() ? Values.MAX : joinsNext ? part.rangeMin(range + 1) : max);
        }
        return bridged.build();
    }

    private static @Nullable Item ofSeveralTerms(LinearItem given, WorkingModel model) {
        VariableStore store = model.store;
        long least = given.least(store);
        long greatest = given.greatest(store);
        IntSet values = IntSets.extendedBeyond(given.values, least, greatest);
        model.spend(values.rangeCount());
        if (values.isEmpty() || values.equals(IntSet.ALL)) {
            given.decide(!values.isEmpty(), store);
            return null;
        }
        LinearItem row = values.equals(given.values) ? given : given.withValues(values);
        if (row.equivalent && values.min() == Values.MIN) {
            row = opposite(row, Literal.not(row.control));
        }
        if (row.isEnforced() && (becomesAlias(row, store) || propagates(row, least, greatest, model))) {
            return row; // the changes bring it back for another step
        }
        if (!row.isAtMost() && !row.isAtLeast()) {
            return row;
        }
        // How far the sum must stay from its worst value, and how far it may be from its best.
        long needed = row.isAtMost() ? greatest - row.values.max() : row.values.min() - least;
        if (row.isOverBooleans(store) && becomesClauses(row, needed, greatest - least - needed, model)) {
            return null;
        }
        return model.uses(Technique.TIGHTENING) ? tightened(row, needed, model) : row;
    }

    /** The row with the opposite condition, and the given control. */
    private static LinearItem opposite(LinearItem row, int control) {
        return row.withValues(row.values.complement()).withControl(control, true);
    }

    private static boolean becomesAlias(LinearItem row, VariableStore store) {
        if (row.size() != 2 || row.coefficients[0] != 1 || Math.abs(row.coefficients[1]) != 1) {
            return false;
        }
        int x = row.variables[0];
        int y = row.variables[1];
        if (row.isDifference() && row.values.equals(IntSet.of(0))) {
            store.merge(x, y);
            return true;
        }
        if (!row.isOverBooleans(store)) {
            return false;
        }
        // Of the three sums of two Booleans, the middle one tells whether they differ, or for a difference agree.
        long middle = row.isDifference() ? 0 : 1;
        boolean allowsMiddle = row.values.contains(middle);
        if (allowsMiddle == row.values.contains(middle - 1) || allowsMiddle == row.values.contains(middle + 1)) {
            return false;
        }
        store.equate(Literal.of(x, true), Literal.of(y, allowsMiddle == row.isDifference()));
        return true;
    }

    /** Narrows the bounds of an enforced row's variables, and says whether any moved. */
    private static boolean propagates(LinearItem row, long least, long greatest, WorkingModel model) {
        long rise = Math.min(row.values.max(), greatest) - least;
        long fall = greatest - Math.max(row.values.min(), least);
        boolean moved = false;
        for (int term = 0; term < row.size(); term++) {
            long low = row.leastOf(term, model.store);
            long high = row.greatestOf(term, model.store);
            if (high - low > Math.min(rise, fall) && model.mayMoveBounds(row.variables[term])) {
                IntSet products = IntSet.range(high - fall, low + rise);
                model.store.restrict(row.variables[term], IntSets.preimage(products, row.coefficients[term], 0));
                moved = true;
            }
        }
        return moved;
    }

    private static boolean becomesClauses(LinearItem row, long needed, long spare, WorkingModel model) {
        long lightest = Long.MAX_VALUE;
        for (long coefficient : row.coefficients) {
            lightest = Math.min(lightest, Math.abs(coefficient));
        }
        if (lightest >= needed) {
            ClauseItem.addAnyOf(model, row.literals(row.isAtLeast()), row.control, row.equivalent);
        } else if (lightest > spare) {
            ClauseItem.addAllOf(model, row.literals(row.isAtLeast()), row.control, row.equivalent);
        }
        return lightest >= needed || lightest > spare;
    }

    /**
     * Coefficient tightening (Savelsbergh, 1994). If one step of a variable from its worst value satisfies an
     * inequality by itself, its coefficient need only be as large as that takes.
     */
    private static LinearItem tightened(LinearItem row, long needed, WorkingModel model) {
        long[] coefficients = null;
        long offset = 0;
        for (int term = 0; term < row.size(); term++) {
            long coefficient = row.coefficients[term];
            if (Math.abs(coefficient) > needed) {
                coefficients = coefficients == null ? row.coefficients.clone() : coefficients;
                coefficients[term] = Long.signum(coefficient) * needed;
                long worst = row.isAtMost() ? row.greatestOf(term, model.store) : row.leastOf(term, model.store);
                offset += (coefficient - coefficients[term]) * (worst / coefficient);
                model.count(Technique.TIGHTENING);
            }
        }
        return coefficients == null
                ? row
                : row.withTerms(coefficients, row.variables, IntSets.preimage(row.values, 1, offset));
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
