package dev.whittle.serialization.checkpoint;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.SavedCores;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import dev.whittle.serialization.ConstraintSamples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;

/** Checkpoints for tests. */
final class Samples {
    static final SearchProgress COMPLETE =
            new SearchProgress(List.of(), null, OptionalLong.empty(), 0, Statistics.NONE);

    private Samples() {}

    /** What the kept file {@code version-1.ckpt} holds, so it must not change. */
    static Checkpoint everyField() {
        List<String> digests = List.of(Digests.ofText("the model"), Digests.ofText("n = 3;"));
        JobDefinition job = new JobDefinition(
                model(), Goal.BEST, Reductions.NONE, digests, Map.of("output", new byte[] {1, 2, -3}));
        List<Atom> path = List.of(
                new Atom(0, Relation.AT_LEAST, 2), new Atom(1, Relation.NOT_EQUAL, 5), new Atom(0, Relation.EQUAL, 3));
        List<Frontier> frontiers = List.of(
                new Frontier(path, BitSet.valueOf(new long[] {0b100})),
                new Frontier(List.of(new Atom(0, Relation.AT_MOST, 1)), new BitSet()));
        Solution incumbent = new Solution(new long[] {2, 5, 9, 1}, "fixed");
        Statistics statistics = new Statistics(Map.of("fixed", Map.of(Counter.NODES, 300L, Counter.FAILURES, 7L)));
        return new Checkpoint(job, new SearchProgress(frontiers, incumbent, OptionalLong.of(24), 1, statistics));
    }

    /** What the kept file {@code version-2.ckpt} holds, so it must not change. */
    static Checkpoint everySection() {
        Checkpoint plain = everyField();
        Reductions reductions = new Reductions(
                List.of(Linear.compare(1, Relation.AT_MOST, 0, 0), new Clause(new int[] {3}, new int[0])));
        return new Checkpoint(plain.job().withReductions(reductions), plain.progress());
    }

    /** What the kept file {@code knowledge-2.ckpt} holds, so it must not change. */
    static Checkpoint withKnowledge() {
        Checkpoint plain = everyField();
        Nogood onTheUsers = new Nogood(List.of(new Atom(0, Relation.AT_LEAST, 2), new Atom(3, Relation.EQUAL, 0)));
        Nogood named = new Nogood(List.of(new Atom(9, Relation.AT_MOST, 0)), 1, -77);
        SavedCores.Sum definition = new SavedCores.Sum(new int[] {0, 1, 9}, new long[] {1, 1, -1}, -4);
        SavedCores cores = new SavedCores(
                -77,
                1,
                List.of(definition),
                new SavedCores.Sum(new int[] {9}, new long[] {3}, 12),
                List.of(named),
                List.of(onTheUsers));
        Knowledge knowledge = new Knowledge(
                List.of(named, onTheUsers), List.of(plain.progress().incumbent()), cores);
        return new Checkpoint(plain.job(), plain.progress().with(knowledge, "a release"));
    }

    /** A model with a sample of each of the constraint records, and a solution. */
    static Checkpoint solved(Set<Class<?>> records) {
        Draw draw = new Draw(0, 0);
        LongList values = new LongList();
        for (Function<Draw, Constraint> sample : ConstraintSamples.ALL) {
            if (records.contains(sample.apply(new Draw(0, 0)).getClass())) {
                Constraint constraint;
                do {
                    constraint = sample.apply(draw);
                } while (!extendToSolution(values, constraint, draw));
                draw.builder().add(constraint);
            }
        }
        Solution solution = new Solution(values.toArray(), "sample");
        return new Checkpoint(
                new JobDefinition(draw.builder().build(), Goal.BEST, Reductions.NONE, List.of(), Map.of()),
                new SearchProgress(List.of(), solution, OptionalLong.empty(), 1, Statistics.NONE));
    }

    /** Gives values to the variables that have none yet, and says whether they satisfy the constraint. */
    private static boolean extendToSolution(LongList values, Constraint constraint, Draw draw) {
        int first = values.size();
        long[] trial = Arrays.copyOf(values.toArray(), draw.builder().variableCount());
        for (int left = 10_000; left > 0; left--) {
            for (int variable = first; variable < trial.length; variable++) {
                long[] domain = draw.builder().domain(variable).toArray();
                trial[variable] = domain[draw.between(0, domain.length - 1)];
            }
            if (constraint.isSatisfiedBy(trial)) {
                break;
            }
        }
        Arrays.stream(trial, first, trial.length).forEach(values::add);
        return constraint.isSatisfiedBy(trial);
    }

    /** Maximises 2x + y, where x + y is at most 10. */
    private static Model model() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.range(1, 9));
        int y = builder.variable(IntSet.of(-2, 3, 4, 5));
        int gain = builder.variable(IntSet.ALL);
        int fits = builder.variable(IntSet.BOOLEAN);
        builder.add(new Linear(new long[] {2, 1, -1}, new int[] {x, y, gain}, Relation.EQUAL, 0, Consistency.BOUNDS));
        builder.add(new ReifiedLinear(
                new long[] {1, 1}, new int[] {x, y}, Relation.AT_MOST, 10, fits, Reification.IMPLIES));
        builder.add(new Clause(new int[] {fits}, new int[0]));
        builder.output(x, y);
        builder.objective(new Objective(gain, true));
        Phase phase = new Phase(new int[] {x, y}, VariableChoice.FIRST_FAIL, ValueChoice.SPLIT);
        List<Atom> warmStart = List.of(new Atom(y, Relation.EQUAL, 3));
        builder.search(new SearchPlan(List.of(phase), Restarts.geometric(1.5, 100), warmStart, new int[] {x}, 70));
        return builder.build();
    }
}
