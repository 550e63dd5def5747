package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds what the centre and another assignment agree on. With the solution of a linear relaxation this is RINS (Danna,
 * Rothberg and Le Pape, 2005), and with another good solution a crossover.
 *
 * @param other gives a value for each variable, or NaN for no opinion; or nothing, if there is no such assignment yet
 */
record DisagreementSelector(SolverContext context, Supplier<double @Nullable []> other) implements Selector {
    private static final double TOLERANCE = 1e-4;

    @Override
    public boolean select(Selection selection) {
        double[] values = other.get();
        if (values == null) {
            return false;
        }
        IntList differing = new IntList();
        for (int position = 0; position < selection.decisions.size(); position++) {
            int variable = selection.decisions.variable(position);
            if (Math.abs(values[variable] - (double) context.centre().value(variable)) > TOLERANCE) {
                differing.add(position);
            }
        }
        context.state().addWork(values.length / 4 + selection.decisions.size() / 2);
        int start = differing.isEmpty() ? 0 : selection.random.nextInt(differing.size());
        for (int i = 0; i < differing.size() && selection.missing() > 0; i++) {
            selection.add(differing.get((start + i) % differing.size()));
        }
        return !differing.isEmpty();
    }
}
