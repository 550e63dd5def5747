import static dev.whittle.api.Constraints.cumulative;
import static dev.whittle.api.Expressions.array;
import static dev.whittle.api.Expressions.max;

import dev.whittle.api.IntExpr;
import dev.whittle.api.IntVar;
import dev.whittle.api.Model;
import dev.whittle.api.Result;
import dev.whittle.api.Solution;
import java.time.Duration;
import java.util.Arrays;

/** A schedule: a crew of four finishes eight tasks as early as it can. */
public class Schedule {
    public static void main(String[] args) {
        long[] duration = {3, 5, 2, 4, 3, 6, 2, 4};
        long[] people = {2, 3, 1, 2, 2, 1, 3, 2};
        int[][] before = {{0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 6}, {4, 6}, {5, 7}};

        Model model = new Model();
        IntVar[] start = model.intVars("start", duration.length, 0, 30);
        IntExpr[] end = array(start.length, task -> start[task].plus(duration[task]));
        for (int[] pair : before) {
            model.post(end[pair[0]].le(start[pair[1]]));
        }
        model.post(cumulative(start, duration, people, 4));
        IntExpr makespan = max(end);
        model.minimize(makespan);

        Result result = model.solver().timeLimit(Duration.ofMinutes(5)).solve();
        Solution best = result.solution().orElseThrow();
        System.out.println("starts " + Arrays.toString(best.values(start)));
        System.out.println(result.status() + ": makespan " + best.value(makespan));
    }
}
