package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adds up rows that count or weigh the same integers, each for another value: {@code Σ w_i [x_i = v] = load_v}. Every
 * integer takes one value, so the loads have a known total, which no single row can tell. It is the implied constraint of
 * a decomposed global cardinality or bin packing.
 */
final class ImpliedTotals {
    private static final int FEWEST_ITEMS = 3;

    private final WorkingModel model;
    private final VariableStore store;
    private final LiteralMeanings meanings;

    /** For each integer, the families that weigh it. */
    private final Map<Integer, List<Family>> familiesOf = new HashMap<>();

    private final List<Family> families = new ArrayList<>();

    /** The weights of the integers that take a value, plus a multiple of the load, lie within the limits. */
    private record Bin(long value, Map<Integer, Long> weights, long coefficient, int load, long least, long most) {}

    /** Bins of different values, which agree on the weights. */
    private static final class Family {
        final Map<Long, Bin> bins = new LinkedHashMap<>();
        final Map<Integer, Long> weights = new HashMap<>();

        /** For each integer, how many of its values have a bin that weighs it. */
        final Map<Integer, Integer> covered = new HashMap<>();

        boolean fits(Bin bin) {
            return !bins.containsKey(bin.value)
                    && bin.weights.entrySet().stream()
                            .allMatch(item ->
                                    item.getValue().equals(weights.getOrDefault(item.getKey(), item.getValue())));
        }
    }

    private ImpliedTotals(WorkingModel model, Item[] items) {
        this.model = model;
        store = model.store;
        meanings = new LiteralMeanings(model, items);
    }

    static void run(WorkingModel model) {
        Item[] items = model.items();
        ImpliedTotals totals = new ImpliedTotals(model, items);
        for (int i = 0; i < items.length && model.canGoOn(); i++) {
            if (items[i] instanceof LinearItem row && row.isEnforced() && row.size() > FEWEST_ITEMS) {
                model.spend(row.size());
                Bin bin = totals.read(row);
                if (bin != null) {
                    totals.join(bin);
                }
            }
        }
        totals.families.forEach(totals::addTotal);
    }

    /** The row as a bin, signed so that its weights are positive, if it is one. */
    private @Nullable Bin read(LinearItem row) {
        Map<Integer, Long> weights = new LinkedHashMap<>();
        int loadTerm = -1;
        long value = 0;
        long sign = 0;
        for (int term = 0; term < row.size(); term++) {
            int subject = meanings.subject(row.variables[term]);
            IntSet meant = subject == LiteralMeanings.NO_VARIABLE
                    ? IntSet.EMPTY
                    : meanings.values(Literal.of(row.variables[term], true));
            if (!meant.isSingleton() && loadTerm < 0) {
                loadTerm = term;
                continue;
            }
            sign = sign == 0 ? Long.signum(row.coefficients[term]) : sign;
            long weight = sign * row.coefficients[term];
            if (!meant.isSingleton()
                    || (!weights.isEmpty() && meant.min() != value)
                    || weight < 0
                    || weights.put(subject, weight) != null) {
                return null;
            }
            value = meant.min();
        }
        if (loadTerm < 0) {
            return null;
        }
        long least = Math.max(row.values.min(), row.least(store));
        long most = Math.min(row.values.max(), row.greatest(store));
        return new Bin(
                value,
                weights,
                sign * row.coefficients[loadTerm],
                row.variables[loadTerm],
                sign > 0 ? least : -most,
                sign > 0 ? most : -least);
    }

    private void join(Bin bin) {
        Family family = null;
        for (Family known :
                familiesOf.getOrDefault(bin.weights.keySet().iterator().next(), List.of())) {
            model.spend(1);
            family = family == null && known.fits(bin) ? known : family;
        }
        if (family == null) {
            family = new Family();
            families.add(family);
        }
        family.bins.put(bin.value, bin);
        family.weights.putAll(bin.weights);
        for (int item : bin.weights.keySet()) {
            if (family.covered.merge(item, 1, Integer::sum) == 1) {
                familiesOf.computeIfAbsent(item, unused -> new ArrayList<>()).add(family);
            }
        }
    }

    /** An integer that may take a value without a bin adds its weight to the greatest total only. */
    private void addTotal(Family family) {
        long[] coefficients =
                family.bins.values().stream().mapToLong(Bin::coefficient).toArray();
        int[] loads = family.bins.values().stream().mapToInt(Bin::load).toArray();
        long least = 0;
        long most = 0;
        long magnitude = LinearItem.magnitude(coefficients, loads, store);
        for (Bin bin : family.bins.values()) {
            least += bin.least;
            most += bin.most;
            magnitude = Values.saturatedSum(magnitude, Math.abs(bin.least) + Math.abs(bin.most));
        }
        for (Map.Entry<Integer, Long> item : family.weights.entrySet()) {
            long covered = family.covered.getOrDefault(item.getKey(), 0);
            least -= item.getValue();
            most -= covered == store.domain(item.getKey()).size() ? item.getValue() : 0;
            magnitude = Values.saturatedSum(magnitude, item.getValue());
        }
        if (loads.length > 1 && magnitude <= Math.min(LinearItem.LARGEST, Values.MAX)) {
            model.add(LinearItem.enforced(coefficients, loads, IntSet.range(least, most)));
            model.count(Technique.TOTALS);
        }
    }
}
