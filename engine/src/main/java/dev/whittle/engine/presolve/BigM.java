package dev.whittle.engine.presolve;

import dev.whittle.engine.kernel.Literal;

/**
 * Reads {@code x - y ≤ c + M * b} as the implication {@code ¬b ⇒ x - y ≤ c}, and likewise a bound of one variable.
 * Precedences and bounds then have their own propagators, short explanations, and a place in other recognitions.
 */
final class BigM {
    private BigM() {}

    static void run(WorkingModel model) {
        for (Item item : model.items()) {
            if (item instanceof LinearItem row
                    && row.isEnforced()
                    && row.size() <= 3
                    && (row.isAtMost() || row.isAtLeast())) {
                for (int term = 0; term < row.size() && row.alive; term++) {
                    tryAsSwitch(row, term, model);
                }
            }
        }
    }

    private static void tryAsSwitch(LinearItem row, int term, WorkingModel model) {
        VariableStore store = model.store;
        long coefficient = row.coefficients[term];
        if (!store.isBoolean(row.variables[term]) || Math.abs(coefficient) < row.shortfall(store)) {
            return;
        }
        boolean binding = (coefficient > 0) == row.isAtMost();
        LinearItem rest = row.without(term, IntSets.preimage(row.values, 1, binding ? coefficient : 0));
        boolean simple = rest.size() == 1 || rest.coefficients[0] == -rest.coefficients[1];
        if (simple && !store.isBoolean(rest.variables[0]) && !store.isBoolean(rest.variables[rest.size() - 1])) {
            model.replace(row, rest.withControl(Literal.of(row.variables[term], binding), false));
            model.count(Technique.BIG_M);
        }
    }
}
