package dev.whittle.engine.local;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.local.GraphNode.Source;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.testkit.RandomPrograms;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphEncoderTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    @Test
    void anAssignmentViolatesNothingExactlyIfItIsASolution() {
        for (int seed = 0; seed < 300 * EFFORT; seed++) {
            Model model = seed % 2 == 0 ? RandomModels.satisfaction(seed) : RandomModels.optimization(seed);
            assertEncodes(model, BruteForce.solutions(model), "seed " + seed);
            for (Constraint constraint : model.constraints()) {
                Model alone = new Model(model.domains(), List.of(constraint), model.outputs(), null, model.search());
                walk(alone, seed, "seed " + seed + ", " + constraint);
            }
        }
    }

    @Test
    void soAreIntegerProgramsWithHugeCoefficients() {
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 10 * EFFORT; seed++) {
                RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
                assertEncodes(sample.model(), sample.solutions(), sample.name());
            }
        }
    }

    @Test
    void definedVariablesAreNoDecisions() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.range(0, 9));
        int y = builder.variable(IntSet.range(0, 9));
        int product = builder.variable(IntSet.range(0, 50));
        int isLarge = builder.variable(IntSet.BOOLEAN);
        int shortfall = builder.variable(IntSet.range(0, 9));
        int cost = builder.variable(IntSet.range(0, 100));
        builder.add(Linear.total(new long[] {1, 7, 3}, new int[] {product, isLarge, shortfall}, cost));
        builder.add(new ReifiedLinear(
                new long[] {1}, new int[] {product}, Relation.AT_LEAST, 20, isLarge, Reification.EQUIVALENT));
        builder.add(new Product(x, y, product));
        builder.add(new Linear(new long[] {1, 1}, new int[] {x, shortfall}, Relation.AT_LEAST, 8, Consistency.DEFAULT));
        builder.objective(new Objective(cost, false));
        EncodedModel encoded = encode(builder.build());
        MoveEvaluator evaluator = new MoveEvaluator(encoded.graph);
        encoded.assign(x, 6, evaluator);
        encoded.assign(y, 4, evaluator);
        evaluator.propagate();
        assertEquals(2, encoded.graph.decisions.length);
        assertArrayEquals(new long[] {6, 4, 24, 1, 2, 37}, encoded.assignment(evaluator.values));
    }

    @Test
    void anExactlyOneIsOneDecisionAndNoConstraint() {
        ModelBuilder builder = new ModelBuilder();
        int[] flags =
                IntStream.range(0, 4).map(i -> builder.variable(IntSet.BOOLEAN)).toArray();
        builder.add(new Linear(new long[] {1, 1, 1, 1}, flags, Relation.EQUAL, 1, Consistency.DEFAULT));
        EncodedModel encoded = encode(builder.build());
        MoveEvaluator evaluator = new MoveEvaluator(encoded.graph);
        encoded.assign(flags[2], 1, evaluator);
        evaluator.propagate();
        assertEquals(1, encoded.graph.decisions.length);
        assertArrayEquals(new long[] {0, 0, 1, 0}, encoded.assignment(evaluator.values));
    }

    @Test
    void aSumThatWouldWrapToItsConstantIsViolated() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.of(0, 4));
        builder.add(new Linear(new long[] {1L << 62}, new int[] {x}, Relation.EQUAL, 0, Consistency.DEFAULT));
        EncodedModel encoded = encode(builder.build());
        MoveEvaluator evaluator = new MoveEvaluator(encoded.graph);
        assertTrue(evaluator.violated().isEmpty());
        encoded.assign(x, 4, evaluator);
        evaluator.propagate();
        evaluator.commit();
        assertEquals(1, evaluator.violated().size());
    }

    private static EncodedModel encode(Model model) {
        return GraphEncoder.encode(model, model.domains().toArray(IntSet[]::new));
    }

    /** The decisions of every solution give a solution that is as good, and nothing else passes for one. */
    private static void assertEncodes(Model model, List<long[]> solutions, String name) {
        EncodedModel encoded = encode(model);
        MoveEvaluator evaluator = new MoveEvaluator(encoded.graph);
        for (long[] solution : solutions) {
            encoded.load(solution, evaluator);
            evaluator.propagate();
            evaluator.commit();
            assertTrue(evaluator.violated().isEmpty(), () -> name + " loses " + Arrays.toString(solution));
            Objective objective = model.objective();
            if (objective != null) {
                long value = encoded.value(objective.variable(), evaluator.values);
                assertFalse(objective.isBetter(solution[objective.variable()], value), name);
            }
        }
        walk(model, solutions.size(), name);
    }

    /** Makes random moves, some of them undone, and compares the outcome with a computation from scratch. */
    private static void walk(Model model, long seed, String name) {
        EncodedModel encoded = encode(model);
        InvariantGraph graph = encoded.graph;
        MoveEvaluator evaluator = new MoveEvaluator(graph);
        SplittableRandom random = new SplittableRandom(seed);
        MoveGenerator generator = new MoveGenerator(graph, evaluator, random);
        Arrays.setAll(evaluator.weights, node -> random.nextInt(4));
        for (int move = 0; move < 40 && graph.decisions.length > 0; move++) {
            double before = score(graph, evaluator, name);
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int decision = graph.decisions[random.nextInt(graph.decisions.length)];
                long[] values = graph.nodes[decision].domain.toArray();
                evaluator.set(decision, values[random.nextInt(values.length)]);
            }
            double after = before + evaluator.propagate();
            assertEquals(score(graph, evaluator, name), after, 1e-12 * (before + after), name);
            if (random.nextInt(3) == 0) {
                evaluator.undo(0);
            }
            evaluator.commit();
            Set<Integer> violated = new HashSet<>();
            for (int node : evaluator.violated().toArray()) {
                violated.add(node);
                assertTrue(
                        !generator.propose(node) || graph.nodes[generator.decision].domain.contains(generator.value),
                        name);
            }
            for (int node = 0; node < graph.cost; node++) {
                assertEquals(evaluator.violation(node) > 0, violated.contains(node), name);
            }
            assertEquals(model.violation(encoded.assignment(evaluator.values)).isEmpty(), violated.isEmpty(), name);
        }
    }

    private static double score(InvariantGraph graph, MoveEvaluator evaluator, String name) {
        double score = 0;
        for (int index = 0; index < graph.nodes.length; index++) {
            GraphNode node = graph.nodes[index];
            long raw = node.source == Source.DECISION ? evaluator.values[index] : node.compute(evaluator.values);
            long nearest = Math.max(node.low, Math.min(node.high, raw));
            assertEquals(raw, evaluator.raw[index], name);
            assertEquals(node.isTest ? (nearest == raw ? 1 : 0) : nearest, evaluator.values[index], name);
            score += node.isTest ? 0 : evaluator.weights[index] * (double) Math.abs(raw - nearest);
        }
        return score;
    }
}
