package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Consistency;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds unary resources that a model spells out as pairs of precedences, {@code x + d ≤ y ∨ y + e ≤ x}. A clique of such
 * tasks gets a disjunctive constraint, whose rules reason about all of them at once.
 */
final class DisjunctiveRecognition {
    private static final int SMALLEST = 4;

    private final WorkingModel model;
    private final VariableStore store;
    private final Interner tasks = new Interner();
    private final IntList starts = new IntList();
    private final LongList durations = new LongList();
    private final List<int[]> pairs = new ArrayList<>();
    /** For each pair, the items that say it; none if its Booleans have other uses. */
    private final List<List<ControlledItem>> sources = new ArrayList<>();

    private DisjunctiveRecognition(WorkingModel model) {
        this.model = model;
        store = model.store;
    }

    static void run(WorkingModel model) {
        Item[] items = model.items();
        @Nullable LinearItem[] precedences = new LinearItem[2 * model.store.count()];
        DisjunctiveRecognition recognition = new DisjunctiveRecognition(model);
        for (Item item : items) {
            if (item instanceof LinearItem row
                    && !row.isEnforced()
                    && row.isDifference()
                    && (row.isAtMost() || row.isAtLeast())) {
                precedences[row.control] = row;
                if (row.equivalent) {
                    precedences[Literal.not(row.control)] = row;
                }
            }
        }
        for (Item item : items) {
            if (item instanceof ClauseItem clause && clause.isBinaryClause()) {
                recognition.read(clause.literals[0], clause.literals[1], precedences, clause);
            }
        }
        for (int literal = 0; literal < precedences.length; literal += 2) {
            recognition.read(literal, Literal.not(literal), precedences, null);
        }
        recognition.addResources();
    }

    /** One of the two literals is true, by the clause or because they are opposite. */
    private void read(int literal, int other, @Nullable LinearItem[] precedences, @Nullable ClauseItem clause) {
        LinearItem first = precedences[literal];
        LinearItem second = precedences[other];
        if (first == null || second == null || !Arrays.equals(first.variables, second.variables)) {
            return;
        }
        IntSet one = literal == first.control ? first.values : first.values.complement();
        IntSet two = other == second.control ? second.values : second.values.complement();
        IntSet forbidden = one.union(two).complement();
        if (forbidden.isEmpty()
                || !forbidden.contains(0)
                || forbidden.min() == Values.MIN
                || forbidden.max() == Values.MAX) {
            return;
        }
        pairs.add(
                new int[] {task(first.variables[0], 1 - forbidden.min()), task(first.variables[1], forbidden.max() + 1)
                });
        boolean alone = isUsedTwice(literal) && isUsedTwice(other);
        sources.add(!alone ? List.of() : clause == null ? List.of(first, second) : List.of(clause, first, second));
    }

    private boolean isUsedTwice(int literal) {
        return store.isRemovable(Literal.variable(literal)) && model.degree(Literal.variable(literal)) == 2;
    }

    private int task(int start, long duration) {
        int task = tasks.numberOf(new Signature().add(start).add(duration));
        if (task == starts.size()) {
            starts.add(start);
            durations.add(duration);
        }
        return task;
    }

    private void addResources() {
        for (CliqueCover.MergedClique clique : CliqueCover.of(model, starts.size(), pairs, SMALLEST)) {
            int size = clique.nodes().length;
            if (4L * clique.covered().size() < (long) size * (size - 1)) {
                continue; // most of its pairs are in other resources
            }
            int[] ownStarts = new int[size];
            int[] ownDurations = new int[size];
            for (int i = 0; i < size; i++) {
                ownStarts[i] = starts.get(clique.nodes()[i]);
                ownDurations[i] = store.constant(durations.get(clique.nodes()[i]));
            }
            for (int i = 0; i < clique.covered().size(); i++) {
                removePair(sources.get(clique.covered().get(i)));
            }
            model.importer.add(new Disjunctive(ownStarts, ownDurations, true, Consistency.DEFAULT));
            model.count(Technique.DISJUNCTIVE);
        }
    }

    /** The resource makes one of the precedences true, so each control can simply be the truth of its own. */
    private void removePair(List<ControlledItem> items) {
        for (ControlledItem item : items) {
            if (!item.isEnforced() && store.isOpen(Literal.variable(item.control))) {
                store.remove(new Definition.Truth(item));
            }
            model.delete(item);
        }
    }
}
