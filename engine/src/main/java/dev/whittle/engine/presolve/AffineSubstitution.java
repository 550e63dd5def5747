package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes a hidden variable that is an affine view {@code a * y + b} of another, by writing the view into its rows and
 * elements (Schulte and Tack, 2013). A variable stays if one of its constraints cannot take the view.
 */
final class AffineSubstitution {
    /** A row up to this magnitude stays within {@link LinearItem#LARGEST} when each term grows by {@link #MOST_GROWTH}. */
    static final long MODERATE = 1L << 40;

    static final long MOST_GROWTH = LinearItem.LARGEST / MODERATE;

    /** {@code factor * base + offset}. */
    private record AffineView(long factor, int base, long offset) {}

    private final WorkingModel model;
    private final VariableStore store;
    private final Map<Integer, AffineView> views = new HashMap<>();
    /** The variables that views of this round rest on, and that must stay. */
    private final BitSet bases = new BitSet();
    /** The rows to rewrite. Each is rewritten once, for all its views, so that a long row costs no more than its length. */
    private final List<LinearItem> rows = new ArrayList<>();

    private final Set<Item> touched = new HashSet<>();

    private AffineSubstitution(WorkingModel model) {
        this.model = model;
        store = model.store;
    }

    static void run(WorkingModel model) {
        AffineSubstitution substitution = new AffineSubstitution(model);
        for (Item item : model.items()) {
            if (item instanceof LinearItem row && row.size() == 2 && row.isEquation() && model.canGoOn()) {
                substitution.tryToRemove(row, 1);
                substitution.tryToRemove(row, 0);
            }
        }
        for (LinearItem row : substitution.rows) {
            model.replace(row, substitution.rewritten(row));
        }
    }

    private void tryToRemove(LinearItem equation, int term) {
        int variable = equation.variables[term];
        long sign = equation.coefficients[term];
        if (Math.abs(sign) != 1 || !store.isRemovable(variable) || bases.get(variable) || touched.contains(equation)) {
            return;
        }
        int base = equation.variables[1 - term];
        AffineView view = new AffineView(-sign * equation.coefficients[1 - term], base, sign * equation.values.min());
        long magnitude = LinearItem.magnitude(equation.coefficients, equation.variables, store);
        if (magnitude / MOST_GROWTH >= IntSets.extent(store.domain(variable))) {
            return;
        }
        Item[] uses = model.occurrences(variable);
        for (Item use : uses) {
            if (!use.equals(equation) && !takes(use, variable, view)) {
                return;
            }
        }
        IntSet domain = store.domain(variable);
        store.restrict(base, IntSets.preimage(domain, view.factor(), view.offset()));
        store.remove(new Definition.Solved(variable, domain, equation));
        model.delete(equation);
        touched.add(equation);
        views.put(variable, view);
        bases.set(base);
        for (Item use : uses) {
            if (use instanceof RecordItem element) {
                // Its replacement is not yet among the occurrences of its other variables, which must stay.
                for (int other : element.scope) {
                    bases.set(other);
                }
                model.delete(element);
                model.importer.add(Objects.requireNonNull(rewritten(element, variable, view)));
            } else if (use.alive && use instanceof LinearItem row && touched.add(row)) {
                rows.add(row);
            }
        }
        model.count(Technique.SUBSTITUTION);
    }

    private boolean takes(Item use, int variable, AffineView view) {
        if (use instanceof RecordItem element) {
            return rewritten(element, variable, view) != null;
        }
        if (!(use instanceof LinearItem row) || row.isControlledBy(variable)) {
            return false;
        }
        // The equality of two variables sees holes, which that of two other terms does not.
        boolean losesHoles = row.isDifference() && !row.isAtMost() && !row.isAtLeast() && view.factor() != 1;
        if (losesHoles || touched.contains(row)) {
            return !losesHoles;
        }
        model.spend(row.size());
        return LinearItem.magnitude(row.coefficients, row.variables, store) <= MODERATE;
    }

    private LinearItem rewritten(LinearItem row) {
        long[] coefficients = row.coefficients.clone();
        int[] variables = row.variables.clone();
        long offset = 0;
        for (int term = 0; term < variables.length; term++) {
            AffineView view = views.get(variables[term]);
            if (view != null) {
                offset = Math.addExact(offset, Math.multiplyExact(coefficients[term], view.offset()));
                coefficients[term] = Math.multiplyExact(coefficients[term], view.factor());
                variables[term] = view.base();
            }
        }
        return row.withTerms(coefficients, variables, IntSets.preimage(row.values, 1, offset));
    }

    /** An element with the view as its shifted index, or as the result that the base is computed from; else nothing. */
    private @Nullable Constraint rewritten(RecordItem item, int variable, AffineView view) {
        int occurrences = 0;
        for (int other : item.scope) {
            occurrences += other == variable ? 1 : 0;
        }
        model.spend(item.scope.length);
        if (occurrences > 1 || Math.abs(view.offset()) > MODERATE) {
            return null;
        }
        if (item.constraint instanceof Element element
                && isShiftable(element.index(), element.firstIndex(), variable, view)) {
            long first = element.firstIndex() - view.offset();
            return new Element(element.entries(), first, view.base(), element.result(), element.consistency());
        }
        if (!(item.constraint instanceof ConstantElement element)) {
            return null;
        }
        if (isShiftable(element.index(), element.firstIndex(), variable, view)) {
            long first = element.firstIndex() - view.offset();
            return new ConstantElement(element.entries(), first, view.base(), element.result());
        }
        if (store.representative(element.result()) != variable) {
            return null;
        }
        model.spend(element.entries().length);
        long[] entries = new long[element.entries().length];
        for (int i = 0; i < entries.length; i++) {
            long entry = element.entries()[i];
            boolean reached = store.domain(variable).contains(entry) && (entry - view.offset()) % view.factor() == 0;
            entries[i] = reached
                    ? (entry - view.offset()) / view.factor()
                    : store.domain(view.base()).max() + 1;
        }
        return new ConstantElement(entries, element.firstIndex(), element.index(), view.base());
    }

    private boolean isShiftable(int index, long firstIndex, int variable, AffineView view) {
        return view.factor() == 1 && store.representative(index) == variable && Math.abs(firstIndex) <= MODERATE;
    }
}
