package dev.whittle.api;

import static dev.whittle.api.Model.MAX_VALUE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.ModelBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExpressionsTest {
    private static final int TRIALS = 300 * Integer.getInteger("whittle.effort", 1);
    private static final List<long[]> TUPLES = Models.tuples(3, -2, 2);

    @Test
    void randomConditionsHaveTheSolutionsOfDirectEvaluation() {
        for (int seed = 0; seed < TRIALS; seed++) {
            Model model = new Model();
            IntVar[] x = model.intVars("x", 3, -2, 2);
            RandomTerms terms = new RandomTerms(new Random(seed * 7919L), x);
            RandomTerms.Condition first = terms.condition(3);
            RandomTerms.Condition second = terms.condition(2);
            model.post(first.expression(), second.expression());
            List<String> expected = TUPLES.stream()
                    .filter(first.holds().and(second.holds()))
                    .map(Arrays::toString)
                    .sorted()
                    .toList();
            assertEquals(expected, Models.listing(model.solver().threads(1), x), "seed " + seed);
        }
    }

    @Test
    void randomObjectivesReachTheBestDefinedValue() {
        for (int seed = 0; seed < TRIALS; seed++) {
            Model model = new Model();
            RandomTerms.Term term = new RandomTerms(new Random(seed * 7919L), model.intVars("x", 3, -2, 2)).term(3);
            model.maximize(term.expression());
            Result result = model.solver().threads(1).solve();
            OptionalLong best = TUPLES.stream()
                    .map(term.value())
                    .filter(Objects::nonNull)
                    .mapToLong(value -> value)
                    .max();
            assertEquals(best.isPresent() ? Status.OPTIMAL : Status.UNSATISFIABLE, result.status(), "seed " + seed);
            assertEquals(best, result.solution().map(Solution::objective).orElse(OptionalLong.empty()), "seed " + seed);
        }
    }

    @Test
    void aSolutionEvaluatesExpressionsThatTheSolverNeverSaw() {
        Model model = new Model();
        IntVar[] x = model.intVars("x", 3, -2, 2);
        List<Solution> solutions = model.solver().threads(1).solutions().toList();
        assertEquals(TUPLES.size(), solutions.size());
        for (int seed = 0; seed < TRIALS / 3; seed++) {
            RandomTerms.Term term = new RandomTerms(new Random(seed * 7919L), x).term(2);
            for (Solution solution : solutions) {
                Long expected = term.value().apply(solution.values(x));
                if (expected == null) {
                    assertThrows(ArithmeticException.class, () -> solution.value(term.expression()), "seed " + seed);
                } else {
                    assertEquals(expected, solution.value(term.expression()), "seed " + seed);
                }
            }
        }
    }

    @Test
    void buildingPostsNothing() {
        Model model = new Model();
        IntVar x = model.intVar("x", 0, 2);
        BoolExpr unused = x.div(x).eq(7).and(Constraints.allDifferent(x, x));
        assertEquals(List.of("[0, 0]", "[1, 0]", "[2, 0]"), Models.listing(model.solver(), x, unused));
    }

    @Test
    void aLongChainOfAdditionsIsOneSumAndOfDisjunctionsOneClause() {
        Model model = new Model();
        BoolVar[] b = model.boolVars("b", 30_000);
        IntExpr total = Expressions.constant(0);
        BoolExpr any = Expressions.anyOf();
        for (BoolVar each : b) {
            total = total.plus(each.times(2));
            any = any.or(each);
        }
        ModelBuilder builder = new ModelBuilder();
        Flattener flattener = new Flattener(builder);
        flattener.require(ExpressionNode.of(total.eq(2L * b.length), any));
        flattener.finish();
        assertEquals(2, builder.build().constraints().size());
        model.post(total.eq(2L * b.length), any);
        assertEquals(
                60_000,
                model.solver().threads(1).solve().solution().orElseThrow().value(total));
    }

    @Test
    void deepAndSharedExpressionsCostNeitherStackNorTime() {
        Model model = new Model();
        IntVar x = model.intVar("x", -1, 1);
        IntExpr deep = x;
        for (int i = 0; i < 20_000; i++) {
            deep = deep.negate().abs();
        }
        IntExpr doubled = x;
        for (int i = 0; i < 60; i++) {
            doubled = doubled.plus(doubled);
        }
        model.post(deep.eq(1), doubled.lt(0));
        Solution solution = model.solver().threads(1).solve().solution().orElseThrow();
        assertArrayEquals(new long[] {-1, 1, -(1L << 60)}, solution.values(x, deep, doubled));
        assertEquals("abs(-".repeat(12) + "..." + ")".repeat(12), deep.toString());
    }

    @Test
    void sumsBeyondSixtyFourBitsAreComparedExactly() {
        Model model = new Model();
        IntVar x = model.intVarOf("x", 1, MAX_VALUE - 1, MAX_VALUE);
        IntVar y = model.intVarOf("y", 2, MAX_VALUE - 1);
        BoolExpr greater = x.times(1000).gt(y.times(1000));
        model.post(greater);
        List<Solution> solutions = model.solver().solutions().toList();
        assertEquals(3, solutions.size());
        assertTrue(solutions.stream().allMatch(solution -> solution.isTrue(greater)));
        assertThrows(ArithmeticException.class, () -> solutions.get(0).value(x.times(1000)));
    }
}
