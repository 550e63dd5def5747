package dev.whittle.engine.cores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Core-guided search finds the optimum that brute force does, and proves what branch and bound cannot. */
class CoreSearchTest {
    private static final int MODELS = 300 * Integer.getInteger("whittle.effort", 1);
    private static final IntSet ANY = IntSet.range(Values.MIN, Values.MAX);
    private static final Settings CORE = Settings.DEFAULT.withPortfolio(List.of("core"));

    @Test
    void agreesWithBruteForce() {
        for (int seed = 0; seed < MODELS; seed++) {
            Draw draw = new Draw(seed, 0);
            int[] terms = drawConflicts(draw);
            long[] weights = LongStream.of(draw.numbers(terms.length, draw.oneOf(-3, 1, 1), draw.oneOf(1, 4, 50)))
                    .map(weight -> weight * draw.oneOf(1, 1, 1, 1000))
                    .toArray();
            OptionalLong least = BruteForce.solutions(draw.builder().build()).stream()
                    .mapToLong(values -> IntStream.range(0, terms.length)
                            .mapToLong(i -> weights[i] * values[terms[i]])
                            .sum())
                    .min();
            long scale = draw.oneOf(1, 1, -1, 3, -2);
            Model model = withObjective(draw, terms, weights, scale);
            Settings settings =
                    CORE.withSeed(seed).withPortfolio(seed % 4 == 0 ? List.of("core", "learn") : List.of("core"));
            LockstepExplorers explorers = new LockstepExplorers(model, settings, 1 + seed % 3).run();
            assertEquals(least.isPresent(), explorers.best().isPresent(), "seed " + seed);
            if (least.isPresent()) {
                long cost = Values.ceilDiv(least.getAsLong(), Math.abs(scale));
                assertEquals(cost, Long.signum(scale) * explorers.best().getAsLong(), "seed " + seed);
                for (Exports found : explorers.exports()) {
                    assertTrue(
                            found.bound().stream().allMatch(bound -> Long.signum(scale) * bound <= cost),
                            "seed " + seed);
                }
            }
        }
    }

    @Test
    void provesASumOfManySmallConflictsWithFewFailures() {
        ModelBuilder builder = new ModelBuilder();
        int[] terms = booleans(builder, 600);
        for (int first = 0; first < terms.length; first += 3) {
            builder.add(new Clause(Arrays.copyOfRange(terms, first, first + 3), new int[0]));
        }
        minimize(
                builder,
                terms,
                IntStream.of(terms).mapToLong(term -> 5 + term % 3).toArray());
        LockstepExplorers explorers = new LockstepExplorers(builder.build(), CORE, 1).run();
        assertEquals(OptionalLong.of(200 * 5), explorers.best());
        assertTrue(explorers.total(Counter.FAILURES) < 2000, explorers.total(Counter.FAILURES) + " failures");
    }

    @Test
    void readsTheObjectiveThroughSumsOfSums() {
        ModelBuilder builder = new ModelBuilder();
        int[] terms = booleans(builder, 3);
        int part = sum(builder, new int[] {terms[0], terms[1]}, new long[] {2, -3}, 1, Relation.EQUAL);
        minimize(builder, new int[] {part, terms[2]}, new long[] {4, 7});
        Model model = builder.build();
        Compiled compiled = ModelCompiler.compile(model, new BitSet(), true);
        assertEquals(
                Map.of(
                        compiled.networkVariable(0),
                        8L,
                        compiled.networkVariable(1),
                        -12L,
                        compiled.networkVariable(2),
                        7L),
                ObjectiveSum.of(compiled, model.objective()).coefficients());
    }

    @Test
    void leavesASumThatCouldOverflowToShaving() {
        ModelBuilder builder = new ModelBuilder();
        int[] terms = booleans(builder, 3);
        builder.add(new Clause(terms, new int[0]));
        minimize(builder, terms, new long[] {1L << 60, (1L << 60) - 1, 1L << 59});
        Model model = builder.build();
        assertNull(ObjectiveSum.of(ModelCompiler.compile(model, new BitSet(), true), model.objective()));
        assertEquals(
                OptionalLong.of(1L << 59),
                new LockstepExplorers(model, CORE, 1).run().best());
    }

    /** Booleans and integers with holes, which clauses, cliques and sums keep from being all small. */
    private static int[] drawConflicts(Draw draw) {
        ModelBuilder builder = draw.builder();
        int[] bools = booleans(builder, draw.between(6, 9));
        for (int left = draw.between(0, 2); left > 0; left--) {
            builder.variable(IntSet.of(-2, draw.between(-1, 1), draw.between(2, 5), 9));
        }
        for (int left = draw.between(2, 12); left > 0; left--) {
            int[] some = pick(draw, bools.length, draw.between(2, 6));
            if (draw.chance(20)) {
                for (int i = 0; i < some.length * some.length; i++) {
                    if (i / some.length < i % some.length) {
                        builder.add(new Clause(new int[] {some[i / some.length], some[i % some.length]}, new int[0]));
                    }
                }
            } else if (draw.chance(60)) {
                builder.add(new Clause(some, pick(draw, bools.length, draw.between(0, 1))));
            } else {
                int[] any = pick(draw, builder.variableCount(), draw.between(3, 7));
                builder.add(new Linear(
                        draw.numbers(any.length, -1, 3),
                        any,
                        Relation.AT_LEAST,
                        draw.between(1, 4),
                        Consistency.DEFAULT));
            }
        }
        return IntStream.range(0, builder.variableCount()).toArray();
    }

    /** Makes {@code scale * objective} at least the sum, of which a part may have a variable of its own. */
    private static Model withObjective(Draw draw, int[] terms, long[] weights, long scale) {
        ModelBuilder builder = draw.builder();
        int rest = draw.chance(50) ? terms.length : terms.length - 3;
        int[] outer = Arrays.copyOf(terms, rest + 1);
        long[] outerWeights = Arrays.copyOf(weights, rest + 1);
        outer[rest] = sum(
                builder,
                Arrays.copyOfRange(terms, rest, terms.length),
                Arrays.copyOfRange(weights, rest, terms.length),
                1,
                Relation.EQUAL);
        outerWeights[rest] = 1;
        Relation relation = Math.abs(scale) == 1 && draw.chance(80) ? Relation.EQUAL : Relation.AT_MOST;
        int objective = sum(builder, outer, outerWeights, scale, relation);
        builder.restrict(objective, IntSet.range(-10_000_000, 10_000_000));
        builder.objective(new Objective(objective, scale < 0));
        builder.output(pick(draw, terms.length, draw.between(0, terms.length)));
        return builder.build();
    }

    private static void minimize(ModelBuilder builder, int[] terms, long[] weights) {
        builder.objective(new Objective(sum(builder, terms, weights, 1, Relation.EQUAL), false));
    }

    /** A new variable, of which a multiple is what the sum stands in the relation to. */
    private static int sum(ModelBuilder builder, int[] terms, long[] weights, long scale, Relation relation) {
        int[] variables = Arrays.copyOf(terms, terms.length + 1);
        long[] coefficients = Arrays.copyOf(weights, terms.length + 1);
        variables[terms.length] = builder.variable(ANY);
        coefficients[terms.length] = -scale;
        builder.add(new Linear(coefficients, variables, relation, 0, Consistency.DEFAULT));
        return variables[terms.length];
    }

    private static int[] booleans(ModelBuilder builder, int count) {
        return IntStream.range(0, count)
                .map(i -> builder.variable(IntSet.BOOLEAN))
                .toArray();
    }

    private static int[] pick(Draw draw, int below, int count) {
        return draw.random()
                .ints(0, below)
                .distinct()
                .limit(Math.min(count, below))
                .toArray();
    }
}
