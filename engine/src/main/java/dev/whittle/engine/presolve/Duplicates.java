package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Consistency;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds constraints that say the same, by hashing: parallel rows, which merge, and common subexpressions, whose results
 * become one variable (Achterberg et al., 2020; Nightingale et al., 2014).
 */
final class Duplicates {
    private final WorkingModel model;
    private final VariableStore store;
    private final Interner data = new Interner();
    /** For each sum, the one row that holds all that is required of it. */
    private final Map<Signature, LinearItem> required = new HashMap<>();

    private final Map<Signature, LinearItem> conditions = new HashMap<>();
    private final Map<Signature, ClauseItem> clauses = new HashMap<>();
    private final Map<Signature, RecordItem> records = new HashMap<>();

    private Duplicates(WorkingModel model) {
        this.model = model;
        store = model.store;
    }

    static void run(WorkingModel model) {
        Duplicates duplicates = new Duplicates(model);
        Item[] items = model.items();
        for (Item item : items) {
            model.spend(1 + item.scope.length);
            if (item instanceof LinearItem row && row.isEnforced()) {
                duplicates.require(row);
            } else if (item instanceof ClauseItem clause) {
                duplicates.compare(clause);
            } else if (item instanceof RecordItem other) {
                duplicates.compare(other);
            }
        }
        for (Item item : items) {
            if (item instanceof LinearItem row && !row.isEnforced()) {
                duplicates.compare(row);
            }
        }
    }

    private void require(LinearItem row) {
        Signature sum = sumOf(row);
        LinearItem known = required.putIfAbsent(sum, row);
        if (known != null) {
            model.spend(known.values.rangeCount());
            LinearItem stronger = row.consistency == Consistency.DOMAIN ? row : known;
            LinearItem both = stronger.withValues(known.values.intersect(row.values));
            required.put(sum, both);
            model.delete(row);
            model.replace(known, both);
            // Bounds on both sides, or several disequalities, stay as many constraints as they were.
            if (both.values.isSingleton() || both.values.equals(known.values) || both.values.equals(row.values)) {
                model.count(Technique.DUPLICATES);
            }
        }
    }

    /** Conditions on one sum are compared on the values that the sum may take. */
    private void compare(LinearItem row) {
        LinearItem bounds = row.size() > 1 ? required.get(sumOf(row)) : null;
        IntSet possible =
                row.size() == 1 ? store.domain(row.variables[0]) : bounds == null ? IntSet.ALL : bounds.values;
        IntSet inside = possible.intersect(row.values);
        model.spend(possible.rangeCount());
        if (inside.isEmpty() || inside.equals(possible)) {
            row.decide(!inside.isEmpty(), store);
            drop(row);
            return;
        }
        boolean flipped = inside.min() == possible.min();
        Signature condition = sumOf(row).add(flipped ? possible.minus(inside) : inside);
        LinearItem known = conditions.putIfAbsent(condition, row);
        if (known != null) {
            boolean agree = known.values.contains(inside.min());
            conditions.put(
                    condition,
                    row.equivalent && !known.equivalent ? relate(row, known, agree) : relate(known, row, agree));
        }
    }

    /** Relates two rows whose conditions agree, or else are opposite, and returns one that is left. */
    private LinearItem relate(LinearItem first, LinearItem second, boolean agree) {
        int truthOfSecond = agree ? first.control : Literal.not(first.control);
        if (first.equivalent) {
            ClauseItem.addAnyOf(model, new int[] {truthOfSecond}, second.control, second.equivalent);
            drop(second);
        } else if (second.control == truthOfSecond) {
            drop(second);
            if (!agree) {
                LinearItem equivalence = first.withControl(first.control, true);
                model.replace(first, equivalence);
                return equivalence;
            }
        }
        return first;
    }

    private void compare(ClauseItem clause) {
        Signature literals = new Signature().add(clause.literals);
        ClauseItem known = clauses.putIfAbsent(literals, clause);
        if (known == null) {
            return;
        }
        if (known.isEnforced()) {
            clause.decide(true, store);
            drop(clause);
        } else if (clause.isEnforced()) {
            known.decide(true, store);
            drop(known);
            clauses.put(literals, clause);
        } else {
            store.equate(known.control, clause.control);
            drop(clause);
        }
    }

    private void compare(RecordItem item) {
        RecordItem known = records.putIfAbsent(argumentsOf(item), item);
        if (known != null) {
            int result = item.shape.result();
            if (result != ConstraintShape.NO_RESULT) {
                store.merge((Integer) item.shape.component(known.constraint, result), (Integer)
                        item.shape.component(item.constraint, result));
            }
            drop(item);
        }
    }

    /** All of a constraint but its result. */
    private Signature argumentsOf(RecordItem item) {
        Signature signature = new Signature().add(data.numberOf(item.constraint.getClass()));
        if (item.constraint instanceof Product product) {
            int x = identityOf(product.x());
            int y = identityOf(product.y());
            return signature.add(Math.min(x, y)).add(Math.max(x, y));
        }
        for (int index = 0; index < item.shape.size(); index++) {
            Object component = item.shape.component(item.constraint, index);
            if (component instanceof int[] variables) {
                int[] identities = new int[variables.length];
                for (int i = 0; i < variables.length; i++) {
                    identities[i] = identityOf(variables[i]);
                }
                if (item.shape.isUnordered(index) && !item.shape.hasTuples()) {
                    Arrays.sort(identities);
                }
                signature.add(identities);
            } else if (index != item.shape.result()) {
                signature.add(component instanceof Integer variable ? identityOf(variable) : data.numberOf(component));
            }
        }
        return signature;
    }

    /** The same for variables that are known to be equal, and for no others. */
    private int identityOf(int variable) {
        return store.isFixed(variable)
                ? ~data.numberOf(store.domain(variable).min())
                : store.resolve(Literal.of(variable, true));
    }

    private void drop(Item item) {
        model.delete(item);
        model.count(Technique.DUPLICATES);
    }

    private static Signature sumOf(LinearItem row) {
        return new Signature().add(row.variables).add(row.coefficients);
    }
}
