package dev.whittle.engine.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Constraints that drop solutions of a model, but leave one that is as good as any: dual fixing, dominance and symmetry
 * breaking. They are on the model's own variables.
 *
 * <p>They hold for one job and its objective. All its workers and all its resumed runs must search under the same ones,
 * since two sound sets can together lose every optimum.
 */
public record Reductions(List<Constraint> constraints) {
    public static final Reductions NONE = new Reductions(List.of());

    public Reductions {
        constraints = List.copyOf(constraints);
    }

    public boolean isEmpty() {
        return constraints.isEmpty();
    }

    /** Whether a solution of the model is among those that stay. */
    public boolean keeps(long[] solution) {
        for (Constraint constraint : constraints) {
            if (!constraint.isSatisfiedBy(solution)) {
                return false;
            }
        }
        return true;
    }

    /** The model with these constraints after its own. */
    public Model applyTo(Model model) {
        if (isEmpty()) {
            return model;
        }
        List<Constraint> all = new ArrayList<>(model.constraints());
        all.addAll(constraints);
        return new Model(model.domains(), all, model.outputs(), model.objective(), model.search());
    }
}
