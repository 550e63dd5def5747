package dev.whittle.engine.explain;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.work.Settings;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Solves a model once with the whole portfolio, as a job of its own. The engine has no threads, so a caller may bring them. */
public interface FullSolver {
    /**
     * Starts on a model that {@link #keepingAllSolutions} has prepared.
     *
     * @param alone whether the caller does nothing but step it, so that it may take all threads
     */
    Run start(Model model, Settings settings, boolean alone);

    /** One solve. */
    interface Run extends AutoCloseable {
        /** Lets it go on for a moment, and says whether it has proved its answer. */
        boolean step();

        /** The best solution so far. */
        long @Nullable [] solution();

        /** A value of the objective that no solution beats. */
        OptionalLong bound();

        @Override
        void close();
    }

    /**
     * The same model with a warm start, if need be one that says nothing. Presolve drops no solution of a model that has
     * one, and no reduction may apply under assumptions.
     */
    static Model keepingAllSolutions(Model model) {
        SearchPlan plan = model.search();
        if (!plan.warmStart().isEmpty() || model.variableCount() == 0) {
            return model;
        }
        List<Atom> truism = List.of(new Atom(0, Relation.AT_LEAST, Values.MIN));
        return new Model(
                model.domains(),
                model.constraints(),
                model.outputs(),
                model.objective(),
                new SearchPlan(plan.phases(), plan.restarts(), truism, plan.relaxed(), plan.keepPercent()));
    }
}
