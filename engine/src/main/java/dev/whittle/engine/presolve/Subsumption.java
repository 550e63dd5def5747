package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Literal;

/** Drops clauses that contain another, and shortens them by self-subsuming resolution (Eén and Biere, 2005). */
final class Subsumption {
    /** A clause whose rarest variable is commoner than this is not tried. */
    private static final int MOST_OCCURRENCES = 100;

    private Subsumption() {}

    static void run(WorkingModel model) {
        for (Item item : model.items()) {
            if (item.alive && item instanceof ClauseItem clause && clause.isEnforced() && model.canGoOn()) {
                int rarest = clause.scope[0];
                for (int variable : clause.scope) {
                    rarest = model.degree(variable) < model.degree(rarest) ? variable : rarest;
                }
                if (model.degree(rarest) <= MOST_OCCURRENCES) {
                    for (Item other : model.occurrences(rarest)) {
                        if (!other.equals(clause) && other instanceof ClauseItem longer) {
                            apply(clause, longer, model);
                        }
                    }
                }
            }
        }
    }

    private static void apply(ClauseItem clause, ClauseItem longer, WorkingModel model) {
        int clashing = -1;
        for (int literal : clause.literals) {
            model.spend(1);
            if (!longer.contains(literal)) {
                if (clashing >= 0 || !longer.contains(Literal.not(literal))) {
                    return;
                }
                clashing = Literal.not(literal);
            }
        }
        if (clashing < 0) {
            longer.decide(true, model.store);
        } else {
            // Where the clashing literal is true, the clause makes one of the others true.
            IntList rest = new IntList();
            for (int literal : longer.literals) {
                if (literal != clashing) {
                    rest.add(literal);
                }
            }
            ClauseItem.addAnyOf(model, rest.toArray(), longer.control, true);
        }
        model.delete(longer);
        model.count(Technique.SUBSUMPTION);
    }
}
