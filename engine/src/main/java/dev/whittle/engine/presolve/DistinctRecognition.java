package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Consistency;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds all-different constraints that a model spells out: as disequalities, or as one at-most-one row for each value. */
final class DistinctRecognition {
    private static final int SMALLEST = 4;

    /** A row that lets at most one of some variables, in ascending order, take a value. */
    private record ValueRow(LinearItem row, long value, int[] variables) {}

    private DistinctRecognition() {}

    /** A clique of disequalities gains the pigeonhole arguments of the global constraint. */
    static void fromDisequalities(WorkingModel model) {
        List<LinearItem> rows = new ArrayList<>();
        List<int[]> edges = new ArrayList<>();
        IntSet nonZero = IntSet.of(0).complement();
        for (Item item : model.items()) {
            if (item instanceof LinearItem row
                    && row.isEnforced()
                    && row.isDifference()
                    && row.values.equals(nonZero)) {
                rows.add(row);
                edges.add(row.variables);
            }
        }
        for (CliqueCover.MergedClique clique : CliqueCover.of(model, model.store.count(), edges, SMALLEST)) {
            // A clique that is mostly covered already would cost more than the disequalities that it replaces.
            if (clique.covered().size() >= clique.nodes().length) {
                for (int i = 0; i < clique.covered().size(); i++) {
                    model.delete(rows.get(clique.covered().get(i)));
                }
                model.importer.add(new AllDifferent(clique.nodes(), Consistency.DEFAULT));
                model.count(Technique.DISEQUALITIES);
            }
        }
    }

    /** One propagator does the work of a row for each value and a link for each of its Booleans. */
    static void fromValueRows(WorkingModel model) {
        Item[] items = model.items();
        LiteralMeanings meanings = new LiteralMeanings(model, items);
        List<ValueRow> pending = new ArrayList<>();
        for (Item item : items) {
            ValueRow found = item instanceof LinearItem row && !row.isEquation() ? read(row, meanings, model) : null;
            if (found != null) {
                pending.add(found);
            }
        }
        while (pending.size() >= SMALLEST && model.canGoOn()) {
            pending = replaceFirstFamily(pending, model);
        }
    }

    private static @Nullable ValueRow read(LinearItem row, LiteralMeanings meanings, WorkingModel model) {
        IntList variables = new IntList();
        IntSet value = IntSet.EMPTY;
        for (int literal : AtMostOnes.literalsOf(row, model.store)) {
            int boole = Literal.variable(literal);
            if (meanings.subject(boole) == LiteralMeanings.NO_VARIABLE) {
                return null;
            }
            IntSet values = meanings.values(literal);
            if (!values.isSingleton() || !(value.isEmpty() || value.equals(values))) {
                return null;
            }
            value = values;
            variables.add(meanings.subject(boole));
        }
        variables.sortDistinct();
        return variables.size() == row.size() ? new ValueRow(row, value.min(), variables.toArray()) : null;
    }

    /** Takes the rows for other values that share most of their variables with the first, and returns the others. */
    private static List<ValueRow> replaceFirstFamily(List<ValueRow> rows, WorkingModel model) {
        BitSet scope = new BitSet();
        Map<Long, ValueRow> family = new TreeMap<>();
        List<ValueRow> others = new ArrayList<>();
        for (ValueRow row : rows) {
            int shared = 0;
            for (int variable : row.variables()) {
                shared += scope.get(variable) ? 1 : 0;
            }
            model.spend(row.variables().length);
            if ((family.isEmpty() || 2 * shared > row.variables().length)
                    && family.putIfAbsent(row.value(), row) == null) {
                for (int variable : row.variables()) {
                    scope.set(variable);
                }
            } else {
                others.add(row);
            }
        }
        IntList variables = new IntList();
        for (int variable = scope.nextSetBit(0); variable >= 0; variable = scope.nextSetBit(variable + 1)) {
            variables.add(variable);
        }
        replace(family, variables.toArray(), model);
        return others;
    }

    private static void replace(Map<Long, ValueRow> family, int[] variables, WorkingModel model) {
        List<LinearItem> complete = new ArrayList<>();
        IntSet.Builder distinct = new IntSet.Builder();
        for (ValueRow row : family.values()) {
            int candidates = 0;
            for (int variable : variables) {
                candidates += model.store.domain(variable).contains(row.value()) ? 1 : 0;
            }
            model.spend(variables.length);
            if (candidates == row.variables().length) {
                complete.add(row.row());
                distinct.add(row.value(), row.value());
            }
        }
        if (complete.size() >= SMALLEST) {
            for (LinearItem row : complete) {
                model.delete(row);
            }
            model.importer.add(
                    new AllDifferentExcept(variables, distinct.build().complement(), Consistency.VALUE));
            model.count(Technique.VALUE_ROWS);
        }
    }
}
