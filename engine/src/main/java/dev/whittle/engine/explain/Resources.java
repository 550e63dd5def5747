package dev.whittle.engine.explain;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Settings;
import java.util.function.BooleanSupplier;

/**
 * What an explanation may use.
 *
 * @param stop asked often, for whether to return what has been found
 */
public record Resources(FullSolver fullSolver, long seed, BooleanSupplier stop) {
    boolean isStopped() {
        return stop.getAsBoolean();
    }

    FullSolver.Run solve(Model model, boolean alone) {
        Settings settings = Settings.DEFAULT.withFree(true).withSeed(seed);
        return fullSolver.start(FullSolver.keepingAllSolutions(model), settings, alone);
    }
}
