package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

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
}
