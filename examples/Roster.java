import static dev.whittle.api.Constraints.globalCardinality;
import static dev.whittle.api.Constraints.regular;
import static dev.whittle.api.Expressions.array;
import static dev.whittle.api.Expressions.count;
import static dev.whittle.api.Expressions.sum;

import dev.whittle.api.IntExpr;
import dev.whittle.api.IntVar;
import dev.whittle.api.Model;
import dev.whittle.api.Result;
import dev.whittle.api.Solution;

/** A roster: five nurses cover a week, and get as many of their wishes for a day off as they can. */
public class Roster {
    static final int OFF = 0;
    static final int DAY = 1;
    static final int NIGHT = 2;

    public static void main(String[] args) {
        int[][] wishes = {{0, 5}, {0, 6}, {1, 5}, {1, 6}, {2, 5}, {2, 0}, {3, 6}, {3, 2}, {4, 2}, {4, 3}};
        // The states are: rested, after a day, after one night, after two nights.
        int[][] next = {{0, 1, 2}, {0, 1, 2}, {0, -1, 3}, {0, -1, -1}};

        Model model = new Model();
        IntVar[][] shift = model.intGrid("shift", 5, 7, OFF, NIGHT);
        for (IntVar[] week : shift) {
            model.post(regular(week, next, 0, 0, 1, 2, 3), count(week, OFF).between(2, 3));
        }
        for (int day = 0; day < 7; day++) {
            int today = day;
            IntExpr[] staff = array(shift.length, nurse -> shift[nurse][today]);
            model.post(globalCardinality(staff, new long[] {DAY, NIGHT}, new long[] {2, 1}, new long[] {3, 1}));
        }
        IntExpr granted = sum(wishes.length, w -> shift[wishes[w][0]][wishes[w][1]].eq(OFF));
        model.maximize(granted);

        Result result = model.solver().solve();
        Solution best = result.solution().orElseThrow();
        for (IntVar[] week : shift) {
            for (long value : best.values(week)) {
                System.out.print("-DN".charAt((int) value));
            }
            System.out.println();
        }
        System.out.println(result.status() + ": granted " + best.value(granted));
    }
}
