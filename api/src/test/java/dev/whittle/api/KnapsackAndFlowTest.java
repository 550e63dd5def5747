package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnapsackAndFlowTest {
    @Test
    void aKnapsackHoldsWhatFits() {
        Model model = new Model();
        IntVar[] x = model.intVars("x", 2, -1, 2);
        IntVar profit = model.intVar("profit", 0, 9);
        BoolExpr packed = Constraints.knapsack(x, new int[] {2, 3}, Expressions.constant(6), new int[] {1, 4}, profit);
        Models.assertMeans("knapsack", model, packed, solution -> {
            long[] v = solution.values(x);
            return v[0] >= 0 && v[1] >= 0 && 2 * v[0] + 3 * v[1] <= 6 && v[0] + 4 * v[1] == solution.value(profit);
        });
    }

    /** Propagation alone would need millions of failures; the relaxation's bound needs few. */
    @Test
    void aKnapsackOfEightyItemsIsProvedByItsRelaxation() {
        SplittableRandom random = new SplittableRandom(1);
        int[] weights = random.ints(80, 10, 100).toArray();
        int[] profits =
                IntStream.of(weights).map(weight -> weight + random.nextInt(40)).toArray();
        long[] best = new long[2001];
        for (int item = 0; item < weights.length; item++) {
            for (int room = 2000; room >= weights[item]; room--) {
                best[room] = Math.max(best[room], best[room - weights[item]] + profits[item]);
            }
        }
        Model model = new Model();
        IntVar profit = model.intVar("profit", 0, 100_000);
        model.post(Constraints.knapsack(model.boolVars("x", 80), weights, Expressions.constant(2000), profits, profit));
        model.maximize(profit);
        Result result = model.solver().threads(1).portfolio("lp").solve();
        assertEquals(OptionalLong.of(best[2000]), result.statistics().bound());
        assertTrue(result.statistics().failures() < 20_000, result::toString);
    }

    @Test
    void aFlowIsConservedAndPaidFor() {
        Model model = new Model();
        IntVar[] flow = model.intVars("flow", 3, 0, 2);
        IntVar cost = model.intVar("cost", 3, 9);
        BoolExpr network = Constraints.networkFlow(
                new int[] {0, 1, 0}, new int[] {1, 2, 2}, new int[] {2, 0, -2}, flow, new int[] {1, 1, 3}, cost);
        Models.assertMeans("flow", model, network, solution -> {
            long[] f = solution.values(flow);
            return f[0] + f[2] == 2 && f[0] == f[1] && f[0] + f[1] + 3 * f[2] == solution.value(cost);
        });
        assertThrows(
                IllegalArgumentException.class,
                () -> Constraints.networkFlow(new int[3], new int[] {0, 0, 2}, new long[2], flow));
    }
}
