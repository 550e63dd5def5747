package dev.whittle.engine.solve;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.presolve.PresolveEffort;
import dev.whittle.engine.presolve.Presolved;
import dev.whittle.engine.presolve.Presolver;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Presolves the model of one job as its settings say, once, on the thread that first needs the result. The settings also
 * decide whether solutions may be dropped.
 */
public final class JobPresolver {
    private final Model model;
    private final Settings settings;

    /** Nothing if presolve is to choose them. */
    private final @Nullable Reductions given;

    private @Nullable Presolved presolved;

    private JobPresolver(Model model, Settings settings, @Nullable Reductions given) {
        this.model = model;
        this.settings = settings;
        this.given = given;
    }

    /** For a new job. Its other nodes and its resumed runs must be given its {@link #reductions}. */
    public static JobPresolver choosing(Model model, Settings settings) {
        // A warm start may be one of the solutions that a reduction drops.
        boolean mayDrop = settings.presolve()
                && searchesFreely(model, settings)
                && model.search().warmStart().isEmpty();
        return new JobPresolver(model, settings, mayDrop ? null : Reductions.NONE);
    }

    /** For a job whose reductions are chosen. They hold whatever the settings say. */
    public static JobPresolver under(Model model, Settings settings, Reductions reductions) {
        if (settings.goal() != Goal.BEST && !reductions.isEmpty()) {
            throw new IllegalArgumentException("solutions cannot be listed or counted under reductions that drop some");
        }
        return new JobPresolver(model, settings, reductions);
    }

    public Settings settings() {
        return settings;
    }

    public Model model() {
        return model;
    }

    /** Whether presolve may wait for a {@link DeferredPresolveExplorer}. Members that were chosen by name get no such turn. */
    public boolean mayBeDeferred() {
        return settings.presolve()
                && searchesFreely(model, settings)
                && settings.portfolio().isEmpty();
    }

    /** If they are yet to be chosen, this waits for presolve. */
    public Reductions reductions() {
        return given != null ? given : presolved().reductions();
    }

    public synchronized Presolved presolved() {
        if (presolved == null) {
            PresolveEffort effort =
                    searchesFreely(model, settings) ? PresolveEffort.FREE_SEARCH : PresolveEffort.GIVEN_SEARCH;
            if (given == null) {
                presolved = Presolver.presolveAndReduce(model, effort);
            } else {
                presolved = settings.presolve()
                        ? Presolver.presolveUnder(model, given, effort)
                        : Presolved.unchanged(model, given);
            }
        }
        return presolved;
    }

    private static boolean searchesFreely(Model model, Settings settings) {
        SearchPlan plan = model.search();
        boolean namesSearch = !plan.phases().isEmpty()
                || plan.relaxed().length > 0
                || plan.restarts().kind() != Restarts.Kind.NONE;
        return settings.goal() == Goal.BEST && (settings.free() || !namesSearch);
    }
}
