package dev.whittle.engine.explain;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.SharedBounds;
import dev.whittle.engine.work.Solution;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Runs the portfolio on the caller's thread, a step at a time, so that the outcome repeats. */
public final class InlineSolver implements FullSolver {
    @Override
    public Run start(Model model, Settings settings, boolean alone) {
        return new InlineRun(Problem.compile(model, settings).explorer(0), model.objective());
    }

    private static final class InlineRun implements Run {
        private final Explorer explorer;
        private final SharedBounds bounds;
        private final boolean optimises;
        private final boolean holdsTree;

        InlineRun(Explorer explorer, @Nullable Objective objective) {
            this.explorer = explorer;
            bounds = new SharedBounds(objective);
            optimises = objective != null;
            holdsTree = explorer.wantsRegion();
            if (holdsTree) {
                explorer.open(Region.ROOT);
            }
        }

        @Override
        public boolean step() {
            explorer.step();
            Exports found = explorer.drain();
            found.solutions().forEach(bounds::offer);
            found.bound().ifPresent(bounds::tighten);
            return found.proved()
                    || (holdsTree && explorer.wantsRegion())
                    || (!optimises && bounds.incumbent() != null);
        }

        @Override
        public long @Nullable [] solution() {
            Solution best = bounds.incumbent();
            return best == null ? null : best.values();
        }

        @Override
        public OptionalLong bound() {
            return bounds.bound();
        }

        @Override
        public void close() {}
    }
}
