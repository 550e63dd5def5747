package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.reach.Reachable;
import dev.whittle.engine.constraint.reach.RootedTree;
import dev.whittle.engine.constraint.reach.SimplePath;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Reification;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded models whose linear relaxations have fractional optima, with all their solutions. */
public final class RandomPrograms {
    /** A model, and every assignment that satisfies it. */
    public record Sample(String name, Model model, List<long[]> solutions) {
        public OptionalLong optimum() {
            Objective objective = Objects.requireNonNull(model.objective());
            LongStream values = solutions.stream().mapToLong(solution -> solution[objective.variable()]);
            return objective.maximize() ? values.max() : values.min();
        }
    }

    /** What a model is made of. */
    public enum Shape {
        /** Those of {@link RandomModels}, with every kind of constraint. */
        MIXED,
        KNAPSACKS,
        /** Knapsacks with coefficients near the limit of what is relaxed. */
        HUGE,
        PACKING,
        TOUR,
        ROUTES,
        SCHEDULE,
        DISTINCT,
        MATRIX,
        CELLS,
        THRESHOLDS,
        GRAPH,
        /** Those of {@link RandomChannels}. */
        CHANNELS,
        FAR_CHANNELS
    }

    private final Draw draw;
    private final ModelBuilder builder;
    /** The constraints, by how many variables there were when each was added. */
    private final Map<Integer, List<Constraint>> checks = new HashMap<>();

    private RandomPrograms(long seed) {
        draw = new Draw(seed, 0);
        builder = draw.builder();
    }

    public static Sample sample(Shape shape, long seed) {
        String name = shape + ", seed " + seed;
        RandomPrograms programs = new RandomPrograms(seed);
        if (shape == Shape.MIXED) {
            Model model = RandomModels.optimization(seed);
            return new Sample(name, model, BruteForce.solutions(model));
        }
        return programs.finish(
                name,
                switch (shape) {
                    case PACKING -> programs.packing();
                    case TOUR -> programs.tour();
                    case ROUTES -> new RandomRoutes(programs.draw, programs::add).write();
                    case SCHEDULE -> programs.schedule();
                    case DISTINCT -> programs.distinct();
                    case MATRIX -> programs.matrix();
                    case CELLS -> programs.cells();
                    case THRESHOLDS -> programs.thresholds();
                    case GRAPH -> programs.graph();
                    case CHANNELS, FAR_CHANNELS ->
                        new RandomChannels(programs.draw, programs::add, shape == Shape.FAR_CHANNELS).write();
                    default -> programs.knapsacks(shape == Shape.HUGE ? 1L << programs.draw.between(30, 55) : 1);
                });
    }

    private int[] knapsacks(long unit) {
        int[] items = IntStream.range(0, 7)
                .map(i -> i < 4 ? variable(0, 1) : variable(draw.between(-2, 0), draw.between(1, 3)))
                .toArray();
        for (int left = draw.between(1, 3); left > 0; left--) {
            long[] weights = LongStream.of(draw.numbers(items.length, -4, 14))
                    .map(weight -> weight * unit + draw.random().nextLong(unit))
                    .toArray();
            Relation relation =
                    unit == 1 && draw.chance(15) ? Relation.EQUAL : draw.oneOf(Relation.AT_MOST, Relation.AT_LEAST);
            add(new Linear(weights, items, relation, draw.between(5, 25) * unit, Consistency.DEFAULT));
        }
        return items;
    }

    private int[] packing() {
        int[] nodes = variables(9, 0, 1);
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < i; j++) {
                if (draw.chance(40)) {
                    add(new Clause(new int[0], new int[] {nodes[i], nodes[j]}));
                } else if (draw.chance(5)) {
                    add(new Clause(new int[] {nodes[i]}, new int[] {nodes[j]}));
                }
            }
        }
        return nodes;
    }

    private int[] tour() {
        int size = 5;
        int first = draw.between(0, 1);
        int[] next = variables(size, first, first + size - 1);
        add(
                draw.chance(50)
                        ? new Circuit(next, first, Consistency.DEFAULT)
                        : new Subcircuit(next, first, Consistency.DEFAULT));
        int[] lengths = new int[size];
        for (int node = 0; node < size; node++) {
            lengths[node] = variable(0, 9);
            add(new ConstantElement(draw.numbers(size, 0, 9), first, next[node], lengths[node]));
        }
        return lengths;
    }

    private int[] schedule() {
        int[] starts = IntStream.range(0, 3)
                .map(i -> variable(draw.between(-2, 0), draw.between(1, 4)))
                .toArray();
        int[] durations = IntStream.range(0, 3).map(i -> size(i == 0)).toArray();
        int[] demands = IntStream.range(0, 3).map(i -> size(i == 1)).toArray();
        int capacity = variable(draw.between(1, 3), 3);
        if (draw.chance(25)) {
            int[] presences = {variable(0, 1), variable(1, 1), variable(0, 1)};
            add(new OptionalDisjunctive(starts, durations, presences, draw.chance(50), Consistency.DEFAULT));
            return IntStream.range(0, builder.variableCount()).toArray();
        }
        add(
                draw.chance(60)
                        ? new Cumulative(starts, durations, demands, capacity, Consistency.DEFAULT)
                        : new Disjunctive(starts, durations, draw.chance(50), Consistency.DEFAULT));
        return IntStream.range(0, builder.variableCount()).toArray();
    }

    private int size(boolean varies) {
        int least = draw.between(varies ? 0 : 1, 3);
        return variable(least, varies ? least + 1 : least);
    }

    private int[] distinct() {
        int[] values = IntStream.range(0, 4)
                .map(i -> variable(draw.between(-1, 1), draw.between(3, 5)))
                .toArray();
        add(new AllDifferent(values, Consistency.DEFAULT));
        return values;
    }

    /** A lookup in a matrix, as flattening writes it, and conditions on its row and column. */
    private int[] matrix() {
        int row = variable(0, 2);
        int column = variable(1, 4);
        int index = variable(0, draw.between(9, 12));
        add(new Linear(
                new long[] {draw.between(3, 4), 1, -1},
                new int[] {row, column, index},
                Relation.EQUAL,
                0,
                Consistency.DEFAULT));
        int entry = variable(0, 9);
        add(new ConstantElement(draw.numbers(12, 0, 9), 1, index, entry));
        int control = variable(0, 1);
        add(ReifiedLinear.compare(
                row, draw.oneOf(Relation.values()), column, -1, control, draw.oneOf(Reification.values())));
        int chosen = variable(0, 1);
        add(new Membership(column, draw.set(1, 4), chosen, draw.oneOf(Reification.values())));
        int scaled = variable(-9, 9);
        add(new Linear(
                new long[] {draw.between(-3, 3), 1},
                new int[] {column, scaled},
                Relation.EQUAL,
                2,
                Consistency.DEFAULT));
        return new int[] {entry, control, chosen, scaled};
    }

    private int[] cells() {
        int row = variable(draw.between(0, 2), 2);
        int column = draw.chance(20) ? row : variable(draw.between(0, 2), draw.between(2, 3));
        int[] entries = IntStream.range(0, 6).map(i -> size(draw.chance(20))).toArray();
        int result = variable(0, 4);
        add(new MatrixElement(entries, 3, 1, draw.between(0, 1), row, column, result, Consistency.DEFAULT));
        return new int[] {row, column, result};
    }

    /** Comparisons of one variable with constants, and a condition on their truths. */
    private int[] thresholds() {
        int value = builder.variable(IntSet.range(-5, 20).minus(draw.set(-4, 19)));
        int[] truths = new int[5];
        for (int i = 0; i < truths.length; i++) {
            truths[i] = variable(0, 1);
            long[] weight = {draw.oneOf(-2, -1, 1, 3)};
            Relation relation = draw.oneOf(Relation.AT_MOST, Relation.AT_LEAST);
            add(new ReifiedLinear(
                    weight, new int[] {value}, relation, draw.between(-9, 19), truths[i], Reification.EQUIVALENT));
        }
        int control = variable(0, 1);
        add(new ReifiedLinear(
                draw.numbers(5, -3, 5),
                truths,
                Relation.AT_MOST,
                draw.between(-2, 3),
                control,
                draw.oneOf(Reification.values())));
        return IntStream.range(0, builder.variableCount()).toArray();
    }

    private int[] graph() {
        long[] from = draw.numbers(5, 1, 3);
        long[] to = draw.numbers(5, 1, 3);
        int[] edges = variables(5, 0, 1);
        long[] weights = draw.numbers(5, -1, 2);
        int kind = draw.between(0, 3);
        if (kind == 0) {
            add(new NetworkFlow(from, to, 1, new long[] {1, 0, -1}, edges, weights, variable(-5, 10)));
            return IntStream.range(0, builder.variableCount()).toArray();
        }
        int[] nodes = variables(3, 0, 1);
        int root = variable(1, draw.between(1, 2));
        boolean directed = draw.chance(50);
        add(
                switch (kind) {
                    case 1 -> new Reachable(from, to, directed, 1, nodes, edges, root);
                    case 2 -> new RootedTree(from, to, directed, 1, nodes, edges, root);
                    default ->
                        new SimplePath(
                                from, to, directed, 1, nodes, edges, root, variable(2, 3), weights, variable(-2, 4));
                });
        return IntStream.range(0, builder.variableCount()).toArray();
    }

    private Sample finish(String name, int[] terms) {
        List<long[]> solutions = new ArrayList<>();
        extend(new long[builder.variableCount() + 1], 0, solutions);
        long[] weights = draw.numbers(terms.length + 1, -2, 9);
        weights[terms.length] = -1;
        int cost = variable(-1000, 1000);
        for (long[] values : solutions) {
            values[cost] = IntStream.range(0, terms.length)
                    .mapToLong(i -> weights[i] * values[terms[i]])
                    .sum();
        }
        int[] all = IntStream.concat(IntStream.of(terms), IntStream.of(cost)).toArray();
        builder.add(new Linear(weights, all, Relation.EQUAL, 0, Consistency.DEFAULT));
        builder.objective(new Objective(cost, draw.chance(50)));
        builder.output(terms);
        return new Sample(name, builder.build(), solutions);
    }

    /** Brute force, which checks each constraint as soon as it can. */
    private void extend(long[] values, int assigned, List<long[]> solutions) {
        if (!checks.getOrDefault(assigned, List.of()).stream().allMatch(check -> check.isSatisfiedBy(values))) {
            return;
        }
        if (assigned == values.length - 1) {
            solutions.add(values.clone());
            return;
        }
        for (long value : builder.domain(assigned).toArray()) {
            values[assigned] = value;
            extend(values, assigned + 1, solutions);
        }
    }

    private void add(Constraint constraint) {
        builder.add(constraint);
        checks.computeIfAbsent(builder.variableCount(), unused -> new ArrayList<>())
                .add(constraint);
    }

    private int variable(long min, long max) {
        return builder.variable(IntSet.range(min, max));
    }

    private int[] variables(int count, long min, long max) {
        return IntStream.range(0, count).map(i -> variable(min, max)).toArray();
    }
}
