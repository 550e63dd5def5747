package dev.whittle.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.testkit.StructuredModels;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class DeferredPresolveExplorerTest {
    /** Counts how often presolve is asked for. */
    private static final class Lazy implements DeferredPresolveExplorer.Successor {
        final Model model;
        int calls;
        boolean underWay;

        Lazy(Model model) {
            this.model = model;
        }

        @Override
        public boolean isReady() {
            return false;
        }

        @Override
        public boolean isUnderWay() {
            return underWay;
        }

        @Override
        public Explorer get() {
            calls++;
            return Problem.compile(model, Settings.DEFAULT.withFree(true)).explorer(0);
        }
    }

    @Test
    void theOptimumIsTheSameWhereverTheSwitchFalls() {
        int switches = 0;
        int dropped = 0;
        for (int seed = 0; seed < 140; seed++) {
            Model model = StructuredModels.of(seed);
            Objective objective = model.objective();
            if (objective == null) {
                continue;
            }
            Lazy successor = new Lazy(model);
            List<Solution> found = solve(new DeferredPresolveExplorer(plain(model), successor, 1 + seed % 2 * 200L));
            List<Solution> expected = solve(plain(model).explorer(0));
            assertEquals(last(expected, objective), last(found, objective), "seed " + seed);
            for (int i = 1; i < found.size(); i++) {
                assertTrue(
                        objective.isBetter(
                                found.get(i).values()[objective.variable()],
                                found.get(i - 1).values()[objective.variable()]),
                        "seed " + seed);
            }
            switches += successor.calls;
            Reductions reductions =
                    JobPresolver.choosing(model, Settings.DEFAULT).reductions();
            dropped += successor.calls > 0
                            && !found.isEmpty()
                            && !reductions.keeps(found.get(0).values())
                    ? 1
                    : 0;
        }
        assertTrue(switches >= 20 && dropped >= 3, switches + " switches, " + dropped + " after a dropped solution");
    }

    @Test
    void anEasyModelIsNeverPresolved() {
        Lazy successor = new Lazy(Puzzles.queens(8));
        assertEquals(
                1,
                solve(new DeferredPresolveExplorer(plain(successor.model), successor))
                        .size());
        assertEquals(0, successor.calls);
    }

    @Test
    void itSearchesOnWhileAnotherThreadPresolvesAndKeepsItsRegionWhole() {
        Lazy successor = new Lazy(Puzzles.golomb(10));
        successor.underWay = true;
        Explorer explorer = new DeferredPresolveExplorer(plain(successor.model), successor, 1);
        explorer.open(Region.ROOT);
        for (int step = 0; step < 10; step++) {
            explorer.step();
            assertEquals(List.of(), explorer.drain().nogoods());
            assertEquals(Frontier.of(Region.ROOT), explorer.frontier());
            assertNull(explorer.split());
        }
        long work = explorer.statistics().total(Counter.WORK);
        assertEquals(0, successor.calls);
        successor.underWay = false;
        explorer.step();
        assertEquals(1, successor.calls);
        assertTrue(explorer.statistics().total(Counter.WORK) >= work);
    }

    private static Problem plain(Model model) {
        return Problem.compile(model, Settings.DEFAULT.withFree(true).withPresolve(false));
    }

    private static List<Solution> solve(Explorer explorer) {
        List<Solution> solutions = new ArrayList<>();
        explorer.open(Region.ROOT);
        for (boolean proved = false; !proved && explorer.frontier() != null; ) {
            explorer.step();
            Exports found = explorer.drain();
            solutions.addAll(found.solutions());
            proved = found.proved();
        }
        return solutions;
    }

    private static OptionalLong last(List<Solution> solutions, Objective objective) {
        return solutions.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(solutions.get(solutions.size() - 1).values()[objective.variable()]);
    }
}
