package dev.whittle.engine.presolve;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reductions;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the {@link Reductions} of a job on its presolved model, which it uses up.
 *
 * <p>Each technique looks at a settled model that holds all earlier reductions, and keeps a best solution of that. So the
 * reductions of different techniques cannot together lose every optimum.
 */
final class ReductionSearch {
    private static final int MOST_ROUNDS = 8;

    private final WorkingModel model;
    private final List<Constraint> found = new ArrayList<>();

    private ReductionSearch(WorkingModel model) {
        this.model = model;
    }

    /** Each of the stages may spend the given work. */
    static Reductions run(WorkingModel model, long work) {
        ReductionSearch search = new ReductionSearch(model);
        search.fixDually(work);
        if (search.begins(Technique.VALUE_SYMMETRY, work)) {
            SymmetryBreaking.ofValues(model, search);
        }
        if (search.begins(Technique.VARIABLE_SYMMETRY, work)) {
            SymmetryBreaking.ofVariables(model, search);
        }
        int before = search.found.size();
        if (search.begins(Technique.DOMINANCE, work)) {
            Dominance.run(model, search);
        }
        if (search.found.size() > before) {
            search.fixDually(work);
        }
        return new Reductions(search.found);
    }

    /** Takes a constraint on open roots. The model's domains and items stay as they are until it is settled again. */
    void add(Technique technique, Constraint reduction) {
        found.add(reduction);
        model.importer.add(reduction);
        model.count(technique);
    }

    private boolean begins(Technique technique, long work) {
        model.limitWork(model.work() + work);
        return model.uses(technique) && model.settle();
    }

    private void fixDually(long work) {
        boolean goesOn = begins(Technique.DUAL_FIXING, work);
        for (int round = 0; round < MOST_ROUNDS && goesOn; round++) {
            int before = found.size();
            DualFixing.run(model, this);
            goesOn = found.size() > before && model.settle();
        }
    }
}
