package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;

/**
 * Dual fixing and dual bound strengthening (Achterberg et al., 2020): a variable need not go further in a direction
 * than any constraint can want it to, unless the objective gains from that.
 */
final class DualFixing {
    /** A variable that was declared without bounds is not pushed to the end of the range of values. */
    private static final long LARGEST_BOUND = 1L << 40;

    private DualFixing() {}

    static void run(WorkingModel model, ReductionSearch reductions) {
        MonotoneRelaxation relaxation = new MonotoneRelaxation(model);
        Locks locks = new Locks(model);
        for (int variable = 0; variable < model.given.variableCount() && model.canGoOn(); variable++) {
            if (relaxation.isIndependent(variable)) {
                Item[] items = relaxation.itemsOf(variable);
                for (boolean up : new boolean[] {true, false}) {
                    long enough = relaxation.worsensObjective(variable, !up)
                            ? Locks.NEVER
                            : locks.sufficientValue(items, variable, up);
                    if (Math.abs(enough) <= LARGEST_BOUND && enough != IntSets.end(model.store.domain(variable), up)) {
                        Relation relation = up ? Relation.AT_MOST : Relation.AT_LEAST;
                        reductions.add(
                                Technique.DUAL_FIXING,
                                new Linear(
                                        new long[] {1}, new int[] {variable}, relation, enough, Consistency.DEFAULT));
                        break;
                    }
                }
            }
        }
    }
}
