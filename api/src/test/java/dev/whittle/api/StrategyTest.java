package dev.whittle.api;

import static dev.whittle.api.MisuseTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Restarts, neighbourhoods and elimination take effect, and change no answer. */
@Timeout(120)
class StrategyTest {
    private final Model model = new Model();

    /** Asks for the shortest Golomb ruler. */
    private IntVar[] ruler(int size) {
        IntVar[] marks = model.intVars("mark", size, 0, (long) size * size * size);
        IntExpr[] distances = IntStream.range(0, size)
                .boxed()
                .flatMap(i -> IntStream.range(0, i).mapToObj(j -> marks[i].minus(marks[j])))
                .toArray(IntExpr[]::new);
        model.post(marks[0].eq(0), Constraints.strictlyIncreasing(marks), Constraints.allDifferent(distances));
        model.minimize(marks[size - 1]);
        model.search(Search.on(marks));
        return marks;
    }

    private long restartsToProve(Restarts rule) {
        model.restarts(rule);
        Result result = model.solver().threads(1).portfolio("restart").solve();
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(OptionalLong.of(25), result.statistics().objective());
        return result.statistics().restarts();
    }

    @Test
    void aRuleThatGrowsFasterRestartsLess() {
        ruler(7);
        List<Long> restarts = Stream.of(
                        Restarts.geometric(5, 3), Restarts.linear(5), Restarts.luby(5), Restarts.constant(5))
                .map(this::restartsToProve)
                .toList();
        assertTrue(restarts.get(0) > 0);
        assertEquals(restarts.stream().sorted().distinct().toList(), restarts);
    }

    @Test
    void neighbourhoodsAreSearched() {
        IntVar[] marks = ruler(16);
        model.neighbourhoods(50, Expressions.array(marks.length - 1, i -> marks[i + 1].minus(marks[i])));
        Cancellation seen = new Cancellation();
        Solver solver = model.solver().threads(1).cancelledBy(seen).onProgress(Duration.ofMillis(10), statistics -> {
            if (neighbourhoodNodes(statistics) > 0) {
                seen.cancel();
            }
        });
        assertTrue(neighbourhoodNodes(solver.solve().statistics()) > 0);
    }

    private static long neighbourhoodNodes(Statistics statistics) {
        return statistics.byMember().getOrDefault("relax", Map.of()).getOrDefault("nodes", 0L);
    }

    @Test
    void eliminationRunsAsAskedAndKeepsTheCount() {
        Solver solver = Models.queens(7).solver().threads(1);
        for (Elimination rule : List.of(Elimination.OFF, Elimination.atCopies(2), Elimination.atFixpoints(1))) {
            Result result = solver.elimination(rule).count();
            assertEquals(40, result.count(), rule.toString());
            long analyses = result.statistics().byMember().get("tree").getOrDefault("analyses", 0L);
            assertEquals(rule.equals(Elimination.OFF), analyses == 0, rule.toString());
            assertTrue(result.statistics().propagations() > 0);
        }
    }

    @Test
    void senselessRulesAreRefused() {
        IntVar[] marks = ruler(3);
        refused("restarts: the number must be positive, not 0", () -> Restarts.luby(0));
        refused("restarts: the growth must be at least 1, not NaN", () -> Restarts.geometric(10, Double.NaN));
        refused("neighbourhoods: a percentage lies in 0..100, unlike 101", () -> model.neighbourhoods(101, marks));
        refused("belongs to another model", () -> new Model().neighbourhoods(50, marks));
        refused("must be at least 1, not 0", () -> Elimination.atCopies(0));
    }
}
