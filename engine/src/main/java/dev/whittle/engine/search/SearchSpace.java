package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.eliminate.HiddenOccurrences;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A network with all else that its searches share and never change.
 *
 * @param objective in the model's variables; none unless the search optimises
 */
public record SearchSpace(
        Compiled compiled,
        HiddenOccurrences hidden,
        @Nullable Objective objective,
        Settings settings) {
    /** The {@link #objectiveVariable()} of a search that does not optimise. */
    public static final int NO_OBJECTIVE = -1;

    public Network network() {
        return compiled.network();
    }

    /** The network's variable for the objective. */
    public int objectiveVariable() {
        return objective == null ? NO_OBJECTIVE : compiled.networkVariable(objective.variable());
    }
}
