import static dev.whittle.api.Constraints.allDifferent;
import static dev.whittle.api.Expressions.array;

import dev.whittle.api.IntVar;
import dev.whittle.api.Model;
import dev.whittle.api.Solution;
import dev.whittle.api.Solver;
import java.util.Arrays;

/** A puzzle: eight queens on a chessboard, none of which attacks another. */
public class Queens {
    public static void main(String[] args) {
        int n = 8;
        Model model = new Model();
        IntVar[] row = model.intVars("row", n, 0, n - 1);
        model.post(allDifferent(row));
        model.post(allDifferent(array(n, i -> row[i].plus(i))));
        model.post(allDifferent(array(n, i -> row[i].minus(i))));

        Solver solver = model.solver().threads(2);
        Solution solution = solver.solve().solution().orElseThrow();
        System.out.println(Arrays.toString(solution.values(row)));
        System.out.println(solver.count().count() + " solutions");
    }
}
