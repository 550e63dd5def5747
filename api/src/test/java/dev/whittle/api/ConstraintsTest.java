package dev.whittle.api;

import static dev.whittle.api.Constraints.allDifferent;
import static dev.whittle.api.Constraints.allDifferentExcept;
import static dev.whittle.api.Constraints.binPacking;
import static dev.whittle.api.Constraints.circuit;
import static dev.whittle.api.Constraints.cumulative;
import static dev.whittle.api.Constraints.custom;
import static dev.whittle.api.Constraints.diffn;
import static dev.whittle.api.Constraints.disjunctive;
import static dev.whittle.api.Constraints.disjunctiveStrict;
import static dev.whittle.api.Constraints.globalCardinality;
import static dev.whittle.api.Constraints.globalCardinalityClosed;
import static dev.whittle.api.Constraints.increasing;
import static dev.whittle.api.Constraints.inverse;
import static dev.whittle.api.Constraints.lexLess;
import static dev.whittle.api.Constraints.lexLessOrEqual;
import static dev.whittle.api.Constraints.regular;
import static dev.whittle.api.Constraints.subcircuit;
import static dev.whittle.api.Constraints.table;
import static dev.whittle.api.Constraints.valuePrecedeChain;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstraintsTest {
    private static final long[] TWO_ONE = {2, 1};
    private static final int[][] NO_TWO_ONES_IN_A_ROW = {{0, 1}, {0, -1}};

    /** A constraint on four variables in -1..3, with its number of solutions as plain Java counts them. */
    record Case(String name, Function<IntVar[], BoolExpr> constraint, Predicate<long[]> meaning) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                new Case(
                        "allDifferent",
                        x -> allDifferent(Consistency.DOMAIN, x),
                        v -> LongStream.of(v).distinct().count() == 4),
                new Case(
                        "allDifferentExcept",
                        x -> allDifferentExcept(x, 0),
                        v -> LongStream.of(v).filter(a -> a != 0).allMatch(a -> times(v, a) == 1)),
                new Case(
                        "inverse",
                        x -> inverse(of(x[0], x[1]), of(x[2], x[3])),
                        v -> v[0] * v[1] == 0 && v[0] + v[1] == 1 && v[2] == v[0] && v[3] == v[1]),
                new Case(
                        "cardinality",
                        x -> globalCardinality(x, TWO_ONE, of(x[0], x[3])),
                        v -> times(v, 2) == v[0] && times(v, 1) == v[3]),
                new Case(
                        "closedCardinality",
                        x -> globalCardinalityClosed(of(x[0], x[1]), TWO_ONE, of(x[2], x[3])),
                        v -> v[2] + v[3] == 2
                                && times(Arrays.copyOf(v, 2), 2) == v[2]
                                && times(Arrays.copyOf(v, 2), 1) == v[3]),
                new Case(
                        "boundedCardinality",
                        x -> globalCardinalityClosed(x, TWO_ONE, new long[] {0, 2}, new long[] {1, 9}),
                        v -> times(v, 2) <= 1 && times(v, 1) + times(v, 2) == 4),
                new Case(
                        "table",
                        x -> table(of(x[0], x[1]), new long[][] {{0, 1}, {2, 3}, {7, 8}}),
                        v -> v[0] % 2 == 0 && v[1] == v[0] + 1),
                new Case(
                        "regular",
                        x -> regular(x, NO_TWO_ONES_IN_A_ROW, 0, 0),
                        v -> (v[0] + "" + v[1] + v[2] + v[3]).matches("(0|10)*")),
                new Case(
                        "cumulative",
                        x -> cumulative(
                                of(x[0], x[0].times(0)), of(x[1], x[1].times(0).plus(2)), of(x[2], x[2].abs()), x[3]),
                        v -> v[1] >= 0
                                && v[2] >= 0
                                && v[3] >= (v[1] > 0 && v[0] < 2 && v[0] + v[1] > 0 ? 2 : 1) * v[2]),
                new Case(
                        "constantCumulative",
                        x -> cumulative(x, new long[] {1, 1, 1, 1}, new long[] {2, 2, 2, 2}, 5),
                        v -> LongStream.of(v).allMatch(a -> times(v, a) <= 2)),
                new Case(
                        "disjunctive",
                        x -> disjunctive(of(x[0], x[1]), of(x[2], x[3])),
                        v -> v[2] >= 0 && v[3] >= 0 && (v[2] * v[3] == 0 || apart(v))),
                new Case(
                        "disjunctiveStrict",
                        x -> disjunctiveStrict(of(x[0], x[1]), of(x[2], x[3])),
                        v -> v[2] >= 0 && v[3] >= 0 && apart(v)),
                new Case(
                        "diffn",
                        x -> diffn(of(x[0], x[1]), of(x[2], x[3]), TWO_ONE, new long[] {1, 1}),
                        v -> v[2] != v[3] || v[0] + 2 <= v[1] || v[1] < v[0]),
                new Case(
                        "variableDiffn",
                        x -> diffn(
                                of(x[0], x[1]),
                                Expressions.constants(0, 0),
                                of(x[2], x[3]),
                                Expressions.constants(1, 1)),
                        ConstraintsTest::apart),
                new Case(
                        "diffnNonStrict",
                        x -> Constraints.diffnNonStrict(
                                of(x[0], Expressions.constant(0)),
                                Expressions.constants(1, 0),
                                of(x[1], x[2]),
                                of(x[3], Expressions.constant(2))),
                        v -> v[1] * v[2] * v[3] == 0 || v[0] + v[1] <= 0 || v[2] <= v[0] || v[3] < 0),
                new Case("allEqual", Constraints::allEqual, v -> times(v, v[0]) == 4),
                new Case(
                        "notIn",
                        x -> x[0].div(x[1]).notIn(0, 2),
                        v -> v[1] != 0 && v[0] / v[1] != 0 && v[0] / v[1] != 2),
                new Case("decreasing", Constraints::decreasing, v -> v[0] >= v[1] && v[1] >= v[2] && v[2] >= v[3]),
                new Case(
                        "strictlyDecreasing",
                        Constraints::strictlyDecreasing,
                        v -> v[0] > v[1] && v[1] > v[2] && v[2] > v[3]),
                new Case(
                        "lexChainLess",
                        x -> Constraints.lexChainLess(of(x[0], x[1]), of(x[1], x[2]), of(x[2], x[3])),
                        v -> Arrays.compare(v, 0, 2, v, 1, 3) < 0 && Arrays.compare(v, 1, 3, v, 2, 4) < 0),
                new Case(
                        "lexChainLessOrEqual",
                        x -> Constraints.lexChainLessOrEqual(of(x[0], x[1]), of(x[1], x[2]), of(x[2], x[3])),
                        v -> Arrays.compare(v, 0, 2, v, 1, 3) <= 0 && Arrays.compare(v, 1, 3, v, 2, 4) <= 0),
                new Case(
                        "binPacking",
                        x -> binPacking(of(x[0], x[1]), of(x[2], x[3]), TWO_ONE),
                        v -> ((v[2] | v[3]) & ~1L) == 0 && v[1] == 2 * v[2] + v[3] && v[0] + v[1] == 3),
                new Case("circuit", Constraints::circuit, v -> tourLength(v, 0) == 4),
                new Case("subcircuit", Constraints::subcircuit, v -> {
                    int[] moved = IntStream.range(0, 4).filter(i -> v[i] != i).toArray();
                    return moved.length == 0 || tourLength(v, moved[0]) == moved.length;
                }),
                new Case(
                        "lexLess",
                        x -> lexLess(of(x[0], x[1]), of(x[2], x[3])),
                        v -> Arrays.compare(v, 0, 2, v, 2, 4) < 0),
                new Case(
                        "lexLessOrEqual",
                        x -> lexLessOrEqual(of(x[0], x[1]), of(x[2], x[3])),
                        v -> Arrays.compare(v, 0, 2, v, 2, 4) <= 0),
                new Case(
                        "valuePrecedeChain",
                        x -> valuePrecedeChain(TWO_ONE, x),
                        v -> LongStream.of(v)
                                        .filter(a -> a == 1 || a == 2)
                                        .findFirst()
                                        .orElse(2)
                                == 2),
                new Case("increasing", Constraints::increasing, v -> v[0] <= v[1] && v[1] <= v[2] && v[2] <= v[3]),
                new Case(
                        "strictlyIncreasing",
                        Constraints::strictlyIncreasing,
                        v -> v[0] < v[1] && v[1] < v[2] && v[2] < v[3]),
                new Case(
                        "custom",
                        x -> custom(Gaps.Explained.class, of(x[0], x[1], x[2]), 2),
                        v -> v[0] + 2 <= v[1] && v[1] + 2 <= v[2]),
                new Case(
                        "empty",
                        x -> Expressions.allOf(
                                allDifferent(),
                                circuit(),
                                subcircuit(),
                                increasing(),
                                inverse(of(), of()),
                                lexLess(of(), of()).not(),
                                disjunctive(of(), new long[0]),
                                cumulative(of(), of(), of(), x[0]),
                                regular(of(), NO_TWO_ONES_IN_A_ROW, 0, 0),
                                circuit(x[0]).not()),
                        v -> true));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void meansTheSamePostedNegatedReifiedAndEvaluated(Case sample) {
        for (String form : List.of("posted", "negated", "reified")) {
            Model model = new Model();
            IntVar[] x = model.intVars("x", 4, -1, 3);
            BoolVar truth = model.boolVar("truth");
            BoolExpr constraint = sample.constraint.apply(x);
            switch (form) {
                case "posted" -> model.post(constraint, truth);
                case "negated" -> model.post(constraint.not(), truth.not());
                default -> model.post(constraint.iff(truth));
            }
            Result result = model.solver().threads(1).forEachSolution(solution -> {
                assertEquals(sample.meaning.test(solution.values(x)), solution.isTrue(truth), form + " " + solution);
                assertEquals(solution.isTrue(truth), solution.isTrue(constraint), form + " " + solution);
            });
            long expected = Models.tuples(4, -1, 3).stream()
                    .filter(tuple -> form.equals("reified") || sample.meaning.test(tuple) == form.equals("posted"))
                    .count();
            assertEquals(expected, result.count(), form);
        }
    }

    @Test
    void laterChangesToAnArrayDoNotReachTheConstraint() {
        Model model = new Model();
        IntVar[] x = model.intVars("x", 2, 0, 2);
        long[][] rows = {{0, 1}};
        model.post(allDifferent(x).not().not(), table(x, rows).not());
        x[1] = x[0];
        rows[0][1] = 0;
        assertEquals(5, model.solver().count().count());
    }

    private static IntExpr[] of(IntExpr... expressions) {
        return expressions;
    }

    private static long times(long[] values, long value) {
        return LongStream.of(values).filter(each -> each == value).count();
    }

    private static boolean apart(long[] v) {
        return v[0] + v[2] <= v[1] || v[1] + v[3] <= v[0];
    }

    /** The number of steps that lead back to the first node, or 0 if none do. */
    private static int tourLength(long[] successors, int first) {
        long node = first;
        for (int steps = 1; steps <= successors.length && node >= 0; steps++) {
            node = successors[(int) node];
            if (node == first) {
                return steps;
            }
        }
        return 0;
    }
}
