package dev.whittle.cluster.protocol;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a solve is after, as far as those who coordinate it need to know.
 *
 * @param objective only under {@link Goal#BEST}
 */
public record JobGoal(Goal kind, @Nullable Objective objective) {
    public static JobGoal of(Model model, Settings settings) {
        return new JobGoal(settings.goal(), settings.goal() == Goal.BEST ? model.objective() : null);
    }

    /** Whether one solution is all that is wanted. */
    public boolean isAnySolution() {
        return kind == Goal.BEST && objective == null;
    }
}
