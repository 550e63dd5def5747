import static dev.whittle.api.Constraints.binPacking;
import static dev.whittle.api.Constraints.valuePrecedeChain;
import static dev.whittle.api.Expressions.max;

import dev.whittle.api.IntExpr;
import dev.whittle.api.IntVar;
import dev.whittle.api.Model;
import dev.whittle.api.Result;
import dev.whittle.api.Search;
import dev.whittle.api.Solution;
import java.util.Arrays;

/** A packing: twelve parcels go into as few crates of 100 kg as possible. */
public class Packing {
    public static void main(String[] args) {
        long[] weight = {70, 60, 50, 45, 40, 36, 33, 33, 30, 28, 25, 22};

        Model model = new Model();
        IntVar[] crate = model.intVars("crate", weight.length, 0, 6);
        IntVar[] load = model.intVars("load", 7, 0, 100);
        model.post(binPacking(load, crate, weight));
        model.post(valuePrecedeChain(new long[] {0, 1, 2, 3, 4, 5, 6}, crate)); // crates are alike
        IntExpr used = max(crate).plus(1);
        model.minimize(used);
        model.search(Search.on(crate).choosing(Search.Variable.FIRST_FAIL));

        Result result = model.solver().solve();
        Solution best = result.solution().orElseThrow();
        System.out.println("loads " + Arrays.toString(best.values(load)));
        System.out.println(result.status() + ": crates " + best.value(used));
    }
}
