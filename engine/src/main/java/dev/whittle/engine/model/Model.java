package dev.whittle.engine.model;

import dev.whittle.engine.domain.IntSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem. Variables are numbered from 0, and an assignment is an array of their values.
 *
 * @param domains the values of each variable; a Boolean has 0 and 1
 * @param outputs the variables that tell one solution from another
 */
public record Model(
        List<IntSet> domains,
        List<Constraint> constraints,
        int[] outputs,
        @Nullable Objective objective,
        SearchPlan search) {

    public Model {
        domains = List.copyOf(domains);
        constraints = List.copyOf(constraints);
    }

    public int variableCount() {
        return domains.size();
    }

    public IntSet domain(int variable) {
        return domains.get(variable);
    }

    /** Says what the assignment violates, if anything. No propagator takes part in this. */
    public Optional<String> violation(long[] values) {
        for (int variable = 0; variable < values.length; variable++) {
            if (!domains.get(variable).contains(values[variable])) {
                return Optional.of("the domain of variable " + variable);
            }
        }
        for (int index = 0; index < constraints.size(); index++) {
            Constraint constraint = constraints.get(index);
            if (!constraint.isSatisfiedBy(values)) {
                return Optional.of(
                        "constraint " + index + " (" + constraint.getClass().getSimpleName() + ")");
            }
        }
        return Optional.empty();
    }
}
