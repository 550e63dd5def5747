package dev.whittle.engine.branch;

import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;

/** A phase of search on the network's variables, with its place in the whole. */
record Stage(int[] variables, VariableChoice variableChoice, ValueChoice valueChoice, Role role) {
    /** Who asked for a stage. */
    enum Role {
        /** The model, or a portfolio member. */
        CHOSEN,
        /** Nobody: it labels the kept variables that are left. */
        REMAINDER,
        /** Nobody, and any one assignment will do, so that variables without a live propagator are passed over. */
        WITNESS
    }
}
