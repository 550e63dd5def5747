package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables during presolve: their domains, and a union-find forest of those that are equal or, for Booleans,
 * opposite. A tree's root holds the domain. Every change holds in all solutions.
 */
final class VariableStore {
    private static final int NONE = -1;

    private final List<IntSet> domains;
    /** For each variable a literal that it equals; for a root, its own. An integer's is always positive. */
    private final IntList parents = new IntList();
    /** For a Boolean root, the variable that last stood for its negation. */
    private final IntList negations = new IntList();

    private final Map<Long, Integer> constants = new HashMap<>();
    private final Map<Integer, IntSet> implied = new HashMap<>();
    private final BitSet pinned;
    private final BitSet removed = new BitSet();
    private final List<Definition> definitions = new ArrayList<>();
    private final IntList changed = new IntList();
    private boolean failed;

    /** The pinned variables are never removed. */
    VariableStore(List<IntSet> declared, BitSet pinned) {
        this.pinned = pinned;
        domains = new ArrayList<>(declared.size());
        for (IntSet domain : declared) {
            add(domain);
        }
    }

    int count() {
        return domains.size();
    }

    int add(IntSet domain) {
        parents.add(Literal.of(domains.size(), true));
        negations.add(NONE);
        domains.add(domain);
        return domains.size() - 1;
    }

    int constant(long value) {
        Integer known = constants.get(value);
        if (known == null) {
            known = add(IntSet.of(value));
            constants.put(value, known);
        }
        return known;
    }

    /** The literal of a root that equals the given one. */
    int resolve(int literal) {
        int at = literal;
        for (int parent = parentOf(at); parent != at; parent = parentOf(at)) {
            int grandparent = parentOf(parent);
            parents.set(Literal.variable(at), withSignOf(at, grandparent));
            at = grandparent;
        }
        return at;
    }

    int root(int variable) {
        return Literal.variable(resolve(Literal.of(variable, true)));
    }

    /** Whether the variable is one minus its root. */
    boolean isNegated(int variable) {
        return Literal.value(resolve(Literal.of(variable, true))) == 0;
    }

    /** Whether the variable is an unfixed root that has not been removed. */
    boolean isOpen(int variable) {
        return Literal.variable(parents.get(variable)) == variable
                && !domains.get(variable).isSingleton()
                && !removed.get(variable);
    }

    /** One variable for all that equal this one. */
    int representative(int variable) {
        int root = root(variable);
        if (!isNegated(variable)) {
            return root;
        }
        if (negations.get(root) == NONE) {
            negations.set(root, variable);
        }
        return negations.get(root);
    }

    /** A variable that is 1 exactly when the literal is true, which is made if there is none. */
    int variableFor(int literal) {
        int resolved = resolve(literal);
        int root = Literal.variable(resolved);
        if (Literal.value(resolved) == 1) {
            return root;
        }
        if (negations.get(root) == NONE) {
            int negation = add(IntSet.BOOLEAN);
            parents.set(negation, resolved);
            negations.set(root, negation);
        }
        return negations.get(root);
    }

    IntSet domain(int variable) {
        int literal = resolve(Literal.of(variable, true));
        IntSet domain = domains.get(Literal.variable(literal));
        return Literal.value(literal) == 1 ? domain : IntSets.preimage(domain, -1, 1);
    }

    boolean isFixed(int variable) {
        return domains.get(root(variable)).isSingleton();
    }

    boolean isBoolean(int variable) {
        IntSet domain = domains.get(root(variable));
        return domain.min() >= 0 && domain.max() <= 1;
    }

    boolean isTrue(int literal) {
        int resolved = resolve(literal);
        IntSet domain = domains.get(Literal.variable(resolved));
        return domain.isSingleton() && domain.min() == Literal.value(resolved);
    }

    boolean isFalse(int literal) {
        return isTrue(Literal.not(literal));
    }

    /** A wipe-out is noted, and leaves the domain as it was. */
    void restrict(int variable, IntSet values) {
        int root = root(variable);
        IntSet common = domains.get(root).intersect(isNegated(variable) ? IntSets.preimage(values, -1, 1) : values);
        if (common.isEmpty()) {
            failed = true;
        } else if (!common.equals(domains.get(root))) {
            domains.set(root, common);
            changed.add(root);
        }
    }

    /** Notes values that follow from the constraints. Only the finished model gets them as a domain. */
    void noteImplied(int variable, IntSet values) {
        implied.put(variable, values);
    }

    /** The domain within the {@linkplain #noteImplied implied} values. If none is, the constraints show that. */
    IntSet finalDomain(int variable) {
        IntSet narrowed = domain(variable).intersect(implied.getOrDefault(variable, IntSet.ALL));
        return narrowed.isEmpty() ? domain(variable) : narrowed;
    }

    void assign(int literal) {
        restrict(Literal.variable(literal), IntSet.of(Literal.value(literal)));
    }

    void merge(int variable, int other) {
        restrict(variable, domain(other));
        restrict(other, domain(variable));
        if (!failed && !isFixed(variable)) {
            link(resolve(Literal.of(variable, true)), resolve(Literal.of(other, true)));
        }
    }

    /** Notes that two literals have the same truth value. */
    void equate(int literal, int other) {
        if (isFixed(Literal.variable(literal))) {
            assign(isTrue(literal) ? other : Literal.not(other));
        } else if (isFixed(Literal.variable(other))) {
            assign(isTrue(other) ? literal : Literal.not(literal));
        } else {
            link(resolve(literal), resolve(other));
        }
    }

    /** A tree with a pinned variable has a pinned root. */
    boolean isPinned(int variable) {
        return pinned.get(variable);
    }

    /** Whether the variable is open, and neither it nor an alias is pinned. */
    boolean isRemovable(int variable) {
        return isOpen(variable) && !pinned.get(variable);
    }

    /** Takes out a variable. The caller replaces its constraints by what they say of the other variables. */
    void remove(Definition definition) {
        removed.set(definition.variable());
        definitions.add(definition);
    }

    boolean isRemoved(int variable) {
        return removed.get(root(variable));
    }

    /** Of aliases and removed variables, in the order made. Each reads only variables that were left at its time. */
    List<Definition> definitions() {
        return definitions;
    }

    /** The roots that were narrowed, or ceased to be roots, since this list was last cleared. */
    IntList changed() {
        return changed;
    }

    void fail() {
        failed = true;
    }

    boolean hasFailed() {
        return failed;
    }

    private void link(int literal, int other) {
        int first = Literal.variable(literal);
        int second = Literal.variable(other);
        if (first == second) {
            failed |= literal != other;
            return;
        }
        boolean firstStays = pinned.get(first) == pinned.get(second) ? first < second : pinned.get(first);
        int child = firstStays ? second : first;
        int parent = firstStays ? withSignOf(other, literal) : withSignOf(literal, other);
        parents.set(child, parent);
        if (negations.get(Literal.variable(parent)) == NONE) {
            negations.set(Literal.variable(parent), Literal.value(parent) == 0 ? child : negations.get(child));
        }
        definitions.add(new Definition.Alias(child, parent));
        changed.add(child);
    }

    private int parentOf(int literal) {
        return withSignOf(literal, parents.get(Literal.variable(literal)));
    }

    /** The target, negated if the first literal is negative. */
    private static int withSignOf(int literal, int target) {
        return Literal.value(literal) == 1 ? target : Literal.not(target);
    }
}
