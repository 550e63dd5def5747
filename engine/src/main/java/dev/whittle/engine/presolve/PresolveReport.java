package dev.whittle.engine.presolve;

import java.util.Map;

/**
 * What presolve did. Sizes count unfixed variables, and constraints other than those that only say that two are one.
 * They leave out the reductions.
 *
 * @param uses how often each technique applied, for those that did
 * @param reductions how many constraints that drop solutions were added
 * @param work in units of about one look at a variable in a constraint
 * @param infeasible whether presolve showed that there is no solution
 */
public record PresolveReport(
        int variablesBefore,
        int variablesAfter,
        int constraintsBefore,
        int constraintsAfter,
        Map<Technique, Long> uses,
        int reductions,
        long work,
        boolean infeasible) {

    /** One line for a log. */
    public String summary() {
        if (infeasible) {
            return "presolve shows that there is no solution";
        }
        StringBuilder text = new StringBuilder("presolve left ");
        text.append(variablesAfter).append(" of ").append(variablesBefore).append(" variables and ");
        text.append(constraintsAfter).append(" of ").append(constraintsBefore).append(" constraints");
        if (reductions > 0) {
            text.append(", and added ").append(reductions).append(" that drop solutions");
        }
        for (Map.Entry<Technique, Long> use : uses.entrySet()) {
            text.append("; ").append(use.getKey().label()).append(": ").append(use.getValue());
        }
        return text.toString();
    }

    PresolveReport with(Map<Technique, Long> allUses, int reductionCount) {
        return new PresolveReport(
                variablesBefore,
                variablesAfter,
                constraintsBefore,
                constraintsAfter,
                allUses,
                reductionCount,
                work,
                infeasible);
    }
}
