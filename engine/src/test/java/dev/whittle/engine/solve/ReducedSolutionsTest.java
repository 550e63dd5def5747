package dev.whittle.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A search under reductions reports only solutions that they keep, since other workers and resumed runs ignore the rest. */
class ReducedSolutionsTest {
    @Test
    void eliminatedVariablesGetValuesThatSuitTheReductionsToo() {
        ModelBuilder builder = new ModelBuilder();
        builder.output(builder.variable(IntSet.range(0, 3)));
        int[] hidden = {builder.variable(IntSet.BOOLEAN), builder.variable(IntSet.BOOLEAN)};
        Model model = builder.build();
        Reductions reductions = new Reductions(List.of(new Clause(hidden, new int[0])));
        Settings settings = Settings.DEFAULT
                .withPresolve(false)
                .withPortfolio(List.of("tree"))
                .withElimination(new Elimination(Elimination.Mode.FIXPOINT, 1));

        Explorer explorer = Problem.compile(
                        JobPresolver.under(model, settings, reductions).presolved(), settings)
                .explorer(0);
        explorer.open(Region.ROOT);
        List<Solution> found = new ArrayList<>();
        while (found.isEmpty() && !explorer.wantsRegion()) {
            explorer.step();
            found.addAll(explorer.drain().solutions());
        }

        assertEquals(1, found.size());
        assertTrue(reductions.keeps(found.get(0).values()));
    }
}
