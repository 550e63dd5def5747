package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.domain.DisjointSets;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Objective;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Groups of integers that use their values as mere names, such as colours or bins: no constraint computes with them or
 * orders them. Only the values of such a group can be interchangeable.
 */
final class ValueGroups {
    static final int NONE = -1;

    /** For a graph in which values stay as they are. */
    static final ValueGroups EMPTY = new ValueGroups(new int[0]);

    private static final long MOST_VALUES = 256;
    private static final IntSet ZERO = IntSet.of(0);

    /** For each variable, open root or not. */
    private final int[] groups;

    private final List<IntSet> values = new ArrayList<>();

    /** For each group, the values that its constraints hold as constants. */
    private final List<Set<Long>> named = new ArrayList<>();

    private ValueGroups(int[] groups) {
        this.groups = groups;
    }

    /** Variables that a constraint compares are in one group, and so are such sets of variables with the same values. */
    static ValueGroups of(WorkingModel model) {
        VariableStore store = model.store;
        DisjointSets sets = new DisjointSets(store.count());
        BitSet numeric = new BitSet();
        for (int variable = 0; variable < sets.size(); variable++) {
            boolean fits = store.isOpen(variable) && !store.isBoolean(variable) && model.degree(variable) > 0;
            numeric.set(variable, !fits || store.domain(variable).size() > MOST_VALUES);
        }
        Objective objective = model.given.objective();
        if (objective != null) {
            numeric.set(store.root(objective.variable()));
        }
        Item[] items = model.items();
        for (Item item : items) {
            model.spend(item.scope.length);
            link(item, sets, numeric, store);
        }
        ValueGroups found = number(sets, numeric, store);
        for (int i = 0; i < items.length && found.count() > 0; i++) {
            found.noteConstants(namesIn(items[i]), store);
        }
        return found;
    }

    int count() {
        return values.size();
    }

    int groupOf(int variable) {
        return variable < groups.length ? groups[variable] : NONE;
    }

    /** The group of the unfixed ones among variables that a constraint compares. */
    int groupOfAny(int[] variables) {
        for (int variable : variables) {
            if (groupOf(variable) != NONE) {
                return groupOf(variable);
            }
        }
        return NONE;
    }

    /** All that the group's variables can take. */
    IntSet values(int group) {
        return values.get(group);
    }

    boolean isNamed(int group, long value) {
        return named.get(group).contains(value);
    }

    /** The variables that an item only compares for equality, with each other or with given values. */
    private static int[] namesIn(Item item) {
        if (item instanceof LinearItem row) {
            boolean compares = row.size() == 1
                    || (row.isDifference()
                            && (row.values.equals(ZERO)
                                    || row.values.complement().equals(ZERO)));
            return compares ? row.variables : new int[0];
        }
        Constraint constraint = item instanceof RecordItem other ? other.constraint : null;
        if (constraint instanceof AllDifferent distinct) {
            return distinct.variables();
        }
        if (constraint instanceof NValue counted) {
            return counted.variables();
        }
        return constraint instanceof BinPacking packing ? packing.bins() : new int[0];
    }

    private static void link(Item item, DisjointSets sets, BitSet numeric, VariableStore store) {
        int[] names = namesIn(item);
        int[] others = names.length == 0 ? item.scope : new int[0];
        if (item instanceof RecordItem other && other.constraint instanceof NValue counted) {
            others = new int[] {counted.count()};
        } else if (item instanceof RecordItem other && other.constraint instanceof BinPacking packing) {
            others = packing.loads();
        }
        for (int variable : others) {
            numeric.set(store.root(variable));
        }
        int first = NONE;
        for (int name : names) {
            if (!store.isFixed(name)) {
                first = first == NONE ? store.root(name) : first;
                sets.merge(store.root(name), first);
            }
        }
    }

    private static ValueGroups number(DisjointSets sets, BitSet numeric, VariableStore store) {
        for (int variable = numeric.nextSetBit(0); variable >= 0; variable = numeric.nextSetBit(variable + 1)) {
            numeric.set(sets.root(variable));
        }
        Map<Integer, IntSet> unions = new HashMap<>();
        for (int variable = 0; variable < sets.size(); variable++) {
            if (!numeric.get(sets.root(variable))) {
                IntSet union =
                        unions.getOrDefault(sets.root(variable), IntSet.EMPTY).union(store.domain(variable));
                unions.put(sets.root(variable), union);
                numeric.set(sets.root(variable), union.size() > MOST_VALUES);
            }
        }
        ValueGroups found = new ValueGroups(new int[sets.size()]);
        Interner numbers = new Interner();
        for (int variable = 0; variable < sets.size(); variable++) {
            int set = sets.root(store.root(variable));
            IntSet union = numeric.get(set) ? null : unions.get(set);
            found.groups[variable] = union == null ? NONE : numbers.numberOf(union);
            if (union != null && found.groups[variable] == found.count()) {
                found.values.add(union);
                found.named.add(new HashSet<>());
            }
        }
        return found;
    }

    private void noteConstants(int[] names, VariableStore store) {
        int group = groupOfAny(names);
        for (int name : names) {
            if (group != NONE && store.isFixed(name)) {
                named.get(group).add(store.domain(name).min());
            }
        }
    }
}
