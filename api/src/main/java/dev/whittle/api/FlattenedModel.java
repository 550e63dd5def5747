package dev.whittle.api;

import dev.whittle.engine.model.Objective;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * A model at one moment, in the engine's terms.
 *
 * @param declared how many of the first variables are the user's
 */
record FlattenedModel(Model source, int declared, dev.whittle.engine.model.Model flat) {
    Solution solution(dev.whittle.engine.work.Solution found) {
        Objective objective = flat.objective();
        return new Solution(
                source,
                Arrays.copyOf(found.values(), declared),
                objective == null ? OptionalLong.empty() : OptionalLong.of(found.values()[objective.variable()]));
    }
}
