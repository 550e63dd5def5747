package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class PropagatorTest {
    public static final class Crashing extends Gaps {
        @Override
        public void propagate(Domains x) {
            if (x.isFixed(0)) {
                throw new IllegalStateException("my own fault");
            }
        }
    }

    public static final class Lying extends Gaps.Pruned {
        @Override
        public void explain(Explanation why) {
            why.becauseAtLeast(0, 1000);
        }
    }

    public static final class Impostor extends Gaps {
        @Override
        public String name() {
            return Gaps.class.getName();
        }
    }

    static final class Hidden extends Gaps {}

    /** Tasks on one machine, with the order of each pair decided by two reified constraints. */
    private static Model sequence(Function<IntExpr[], BoolExpr> twoApart) {
        Model model = new Model();
        IntVar[] start = model.intVars("start", 5, 0, 10);
        model.post(Expressions.allOf(
                5,
                i -> Expressions.allOf(
                        i,
                        j -> twoApart.apply(new IntExpr[] {start[i], start[j]})
                                .or(twoApart.apply(new IntExpr[] {start[j], start[i]})))));
        model.post(twoApart.apply(new IntExpr[] {start[4], start[0], start[2]}));
        model.minimize(Expressions.weightedSum(new long[] {3, 1, 4, 2, 1}, start));
        return model;
    }

    @ParameterizedTest
    @ValueSource(classes = {Gaps.class, Gaps.Pruned.class, Gaps.Explained.class, Gaps.Careless.class})
    void everyMemberAgreesWithTheBuiltInConstraints(Class<? extends Propagator> type) {
        Solver builtIn = sequence(x ->
                        Expressions.allOf(x.length - 1, i -> x[i].plus(2).le(x[i + 1])))
                .solver()
                .threads(1);
        Solver own = sequence(x -> Constraints.custom(type, x, 2)).solver().threads(1);
        assertEquals(builtIn.count().count(), own.threads(2).count().count());
        long optimum = builtIn.solve().statistics().objective().orElseThrow();
        assertEquals(optimum, own.solve().statistics().objective().orElseThrow());
        for (String member : Solver.portfolioMembers()) {
            Result result =
                    own.portfolio(member).timeLimit(Duration.ofMillis(150)).solve();
            assertNotEquals(Status.UNSATISFIABLE, result.status(), member);
            long found = result.statistics().objective().orElse(Long.MAX_VALUE);
            assertTrue(result.status() == Status.OPTIMAL ? found == optimum : found >= optimum, member);
        }
    }

    @Test
    void pruningSparesSearch() {
        Model model = new Model();
        model.post(Constraints.custom(Gaps.Pruned.class, model.intVars("x", 11, 0, 100), 10));
        Result result = model.solver().threads(1).count();
        assertEquals(1, result.count());
        assertEquals(0, result.statistics().failures());
    }

    @Test
    void aFaultEndsTheSolveAndProvesNothing() {
        Solver solver = sequence(x -> Constraints.custom(Crashing.class, x, 2)).solver();
        SolveException failure = assertThrows(SolveException.class, solver::solve);
        assertTrue(failure.getMessage().contains("my own fault"), failure.getMessage());
        assertEquals(Status.UNKNOWN, failure.partialResult().orElseThrow().status());
    }

    @Test
    void aFalseFactInAnExplanationIsRefused() {
        Solver solver = sequence(x -> Constraints.custom(Lying.class, x, 2))
                .solver()
                .threads(1)
                .portfolio("learn");
        String message = assertThrows(SolveException.class, solver::solve).getMessage();
        assertTrue(message.contains("operand 0 >= 1000, which was not so"), message);
    }

    @Test
    void registrationRefusesATakenNameAndAHiddenClass() {
        Worker.register(Gaps.class);
        MisuseTest.refused("Impostor cannot have it", () -> Worker.register(Impostor.class));
        MisuseTest.refused("Hidden must be a public class", () -> Worker.register(Hidden.class));
    }
}
