package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Models and checks that several tests share. */
final class Models {
    private Models() {}

    static Model queens(int n) {
        Model model = new Model();
        IntVar[] row = model.intVars("row", n, 0, n - 1);
        model.post(Constraints.allDifferent(row));
        model.post(Expressions.allOf(
                n, i -> Expressions.allOf(i, j -> row[i].minus(row[j]).abs().ne(i - j))));
        return model;
    }

    /** More solutions than any test could wait for. */
    static Model endless() {
        Model model = new Model();
        model.post(Constraints.allDifferent(model.intVars("x", 30, 0, 40)));
        return model;
    }

    /** Every assignment of {@code count} variables within the range. */
    static List<long[]> tuples(int count, int min, int max) {
        List<long[]> tuples = List.of(new long[count]);
        for (int i = 0; i < count; i++) {
            int position = i;
            tuples = tuples.stream()
                    .flatMap(tuple -> IntStream.rangeClosed(min, max).mapToObj(value -> {
                        long[] longer = tuple.clone();
                        longer[position] = value;
                        return longer;
                    }))
                    .toList();
        }
        return tuples;
    }

    /** The values of the expressions in each solution, sorted, and repeated if the solver repeats them. */
    static List<String> listing(Solver solver, IntExpr... shown) {
        List<String> lines = new ArrayList<>();
        Result result = solver.forEachSolution(solution -> lines.add(Arrays.toString(solution.values(shown))));
        assertEquals(lines.size(), result.count());
        Collections.sort(lines);
        return lines;
    }

    static Solution best(Model model) {
        return model.solver().threads(1).solve().solution().orElseThrow();
    }

    /** Checks that a condition, posted and negated, splits the solutions of a model as its meaning does. */
    static void assertMeans(String label, Model model, BoolExpr condition, Predicate<Solution> meaning) {
        List<Solution> all = new ArrayList<>();
        model.solver().threads(1).forEachSolution(all::add);
        for (boolean holds : new boolean[] {true, false}) {
            Model copy = model.copy();
            copy.post(holds ? condition : condition.not());
            List<String> found = new ArrayList<>();
            copy.solver().threads(1).forEachSolution(solution -> found.add(solution.toString()));
            Stream<Solution> expected = all.stream().filter(solution -> meaning.test(solution) == holds);
            assertEquals(
                    expected.map(Solution::toString).sorted().toList(),
                    found.stream().sorted().toList(),
                    label + ": " + holds);
        }
    }
}
