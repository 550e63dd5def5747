package dev.whittle.engine.portfolio;

import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What a model's constraints say, before any search, about the worth of a linear relaxation.
 *
 * @param isAdditive whether the objective is tied to a long sum, or if there is none, most constraints are such sums
 * @param size the number of variables and constraints
 */
record ModelShape(boolean isAdditive, long size) {
    private static final int LONG_SUM = 4;

    /** Building a relaxation cannot be paused, and takes about this work for each variable and constraint. */
    private static final long BUILD_WORK = 100;

    /** An easy model is solved within this work, and so never pays for a relaxation that is unlikely to help. */
    private static final long EASY_WORK = 20_000_000;

    static ModelShape of(Model model) {
        Objective objective = model.objective();
        BitSet inLongSums = new BitSet();
        int longSums = 0;
        for (Constraint constraint : model.constraints()) {
            if (constraint instanceof Linear sum && sum.variables().length >= LONG_SUM) {
                IntStream.of(sum.variables()).forEach(inLongSums::set);
                longSums++;
            } else if (constraint instanceof NetworkFlow flow) {
                inLongSums.set(flow.cost());
            }
        }
        boolean isAdditive = objective == null
                ? 2 * longSums >= model.constraints().size()
                : isTiedTo(inLongSums, objective.variable(), model);
        return new ModelShape(
                isAdditive, (long) model.variableCount() + model.constraints().size());
    }

    /** The work that a thread does before it builds a relaxation. */
    long workBeforeRelaxing() {
        return BUILD_WORK * size + (isAdditive ? 0 : EASY_WORK);
    }

    /** Whether the objective is one of the variables, or shares a linear constraint with one. */
    private static boolean isTiedTo(BitSet variables, int objective, Model model) {
        return variables.get(objective)
                || model.constraints().stream()
                        .anyMatch(constraint -> constraint instanceof Linear sum
                                && IntStream.of(sum.variables()).anyMatch(variable -> variable == objective)
                                && IntStream.of(sum.variables()).anyMatch(variables::get));
    }
}
