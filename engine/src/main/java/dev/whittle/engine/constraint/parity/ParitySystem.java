package dev.whittle.engine.constraint.parity;

import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import java.util.ArrayList;
import java.util.List;

/** Parity equations that a model implies, taken together. No model holds it, so it is never stored. */
final class ParitySystem implements Constraint {
    private final List<Parity> equations;
    private final boolean prunes;

    /** Unless it prunes, it only notices at the start that the equations contradict each other. */
    ParitySystem(List<Parity> equations, boolean prunes) {
        this.equations = equations;
        this.prunes = prunes;
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return equations.stream().allMatch(equation -> equation.isSatisfiedBy(values));
    }

    @Override
    public void post(Poster poster) {
        List<Parity> open = new ArrayList<>();
        for (Parity equation : equations) {
            IntList variables = new IntList();
            boolean odd = equation.odd();
            for (int variable : poster.variables(equation.variables())) {
                IntSet domain = poster.domain(variable);
                if (domain.isSingleton()) {
                    odd ^= domain.min() == 1;
                } else {
                    variables.add(variable);
                }
            }
            open.add(new Parity(variables.toArray(), odd));
        }
        ParityMatrix matrix = ParityMatrix.of(open);
        if (matrix == null) {
            poster.fail();
        } else if (prunes && matrix.rowCount() > 0) {
            poster.add(new GaussJordan(poster, matrix));
        }
    }
}
