package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded models of any size with the structure that neighbourhoods look for. */
public final class PlanningModels {
    private PlanningModels() {}

    /** Each job visits each machine once. The first machine can serve several tasks at a time. */
    public static Model jobShop(int jobs, int machines, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ModelBuilder builder = new ModelBuilder();
        IntSet times = IntSet.range(0, 20L * jobs * machines);
        int makespan = builder.variable(times);
        int[][] starts = new int[machines][jobs];
        int[][] durations = new int[machines][jobs];
        IntList all = new IntList();
        for (int job = 0; job < jobs; job++) {
            int next = makespan;
            for (int step = 0, first = random.nextInt(machines); step < machines; step++) {
                int machine = (first + step) % machines;
                long duration = 1L + random.nextInt(19);
                starts[machine][job] = builder.variable(times);
                durations[machine][job] = builder.constant(duration);
                builder.add(Linear.compare(starts[machine][job], Relation.AT_MOST, next, -duration));
                next = starts[machine][job];
                all.add(next);
            }
        }
        int[] demands = new int[jobs];
        Arrays.setAll(demands, job -> builder.constant(1 + random.nextInt(3)));
        builder.add(new Cumulative(starts[0], durations[0], demands, builder.constant(4), Consistency.DEFAULT));
        for (int machine = 1; machine < machines; machine++) {
            builder.add(new Disjunctive(starts[machine], durations[machine], false, Consistency.DEFAULT));
        }
        builder.output(all.toArray());
        builder.search(SearchPlan.of(List.of(new Phase(all.toArray(), VariableChoice.SMALLEST, ValueChoice.MIN))));
        builder.objective(new Objective(makespan, false));
        return builder.build();
    }

    /** A travelling salesman, whose cities lie on a line in a scrambled order. The best tour has twice its length. */
    public static Model tour(int cities, long seed) {
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, cities).boxed().toList());
        Collections.shuffle(places, new Random(seed));
        ModelBuilder builder = new ModelBuilder();
        int[] successors = new int[cities];
        int[] legs = new int[cities];
        for (int city = 0; city < cities; city++) {
            int place = places.get(city);
            successors[city] = builder.variable(IntSet.range(1, cities));
            legs[city] = builder.variable(IntSet.range(0, cities));
            long[] distances =
                    places.stream().mapToLong(other -> Math.abs(other - place)).toArray();
            builder.add(new ConstantElement(distances, 1, successors[city], legs[city]));
        }
        builder.add(new Circuit(successors, 1, Consistency.DEFAULT));
        builder.output(successors);
        return minimising(builder, LongStream.generate(() -> 1).limit(cities).toArray(), legs, (long) cities * cities);
    }

    /** A weighted set cover on a ring, in which each element lies in three sets near each other. */
    public static Model cover(int sets, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ModelBuilder builder = new ModelBuilder();
        int[] taken = new int[sets];
        Arrays.setAll(taken, set -> builder.variable(IntSet.BOOLEAN));
        for (int element = 0; element < 2 * sets; element++) {
            int first = element / 2;
            int[] covering = {first, (first + random.nextInt(1, 4)) % sets, (first + random.nextInt(4, 9)) % sets};
            builder.add(new Clause(covering, new int[0]));
        }
        builder.output(taken);
        return minimising(builder, random.longs(sets, 5, 15).toArray(), taken, 15L * sets);
    }

    private static Model minimising(ModelBuilder builder, long[] costs, int[] variables, long most) {
        int total = builder.variable(IntSet.range(0, most));
        builder.add(Linear.total(costs, variables, total));
        builder.objective(new Objective(total, false));
        return builder.build();
    }
}
