package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.eliminate.HiddenOccurrences;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.util.BitSet;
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

    public static SearchSpace of(Compiled compiled, Settings settings) {
        Objective objective = settings.goal() == Goal.BEST ? compiled.model().objective() : null;
        return new SearchSpace(compiled, new HiddenOccurrences(compiled.network()), objective, settings);
    }

    public Network network() {
        return compiled.network();
    }

    /** The network's variable for the objective. */
    public int objectiveVariable() {
        return objective == null ? NO_OBJECTIVE : compiled.networkVariable(objective.variable());
    }

    /** To find each solution once, search may branch on nothing but the outputs before they are all fixed. */
    public static BitSet keptVariables(Model model, Goal goal) {
        BitSet kept = new BitSet();
        keep(kept, model.outputs());
        if (goal == Goal.BEST) {
            Objective objective = model.objective();
            if (objective != null) {
                kept.set(objective.variable());
            }
            for (Phase phase : model.search().phases()) {
                keep(kept, phase.variables());
            }
            for (Atom hint : model.search().warmStart()) {
                kept.set(hint.variable());
            }
            keep(kept, model.search().relaxed());
        }
        return kept;
    }

    private static void keep(BitSet kept, int[] variables) {
        for (int variable : variables) {
            kept.set(variable);
        }
    }
}
