package dev.whittle.engine.presolve;

import dev.whittle.engine.kernel.Literal;
import java.util.Arrays;

/** A condition that must hold, or that a literal implies, or that is equivalent to a literal. */
abstract sealed class ControlledItem extends Item permits LinearItem, ClauseItem {
    /** The control of a condition that must hold. */
    static final int ALWAYS = -1;

    final int control;
    /** Whether the condition implies the control too. Never so without a control. */
    final boolean equivalent;

    ControlledItem(int[] variables, int control, boolean equivalent) {
        super(control == ALWAYS ? variables : with(variables, Literal.variable(control)));
        this.control = control;
        this.equivalent = equivalent && control != ALWAYS;
    }

    /** Whether the condition holds, whatever the control. */
    abstract boolean holds(long[] values);

    /** Whether moving just this variable can make the condition false. */
    abstract boolean canFalsify(int variable, boolean up);

    /** The variable's coefficient in the sum on which the condition depends. A clause counts its true literals. */
    abstract long coefficientOf(int variable);

    final boolean isEnforced() {
        return control == ALWAYS;
    }

    final boolean isControlledBy(int variable) {
        return control != ALWAYS && Literal.variable(control) == variable;
    }

    @Override
    final boolean locks(int variable, boolean up) {
        return locksWhenTrue(variable, up) || (equivalent && locksWhenTrue(variable, !up));
    }

    /** The locks of "the control implies the condition". Those of the converse are the opposite ones. */
    final boolean locksWhenTrue(int variable, boolean up) {
        return (isControlledBy(variable) && up == (Literal.value(control) == 1)) || canFalsify(variable, up);
    }

    /** Draws the conclusion from a condition that is known to be true or false, after which the item is needless. */
    final void decide(boolean truth, VariableStore store) {
        if (truth) {
            if (equivalent) {
                store.assign(control);
            }
        } else if (isEnforced()) {
            store.fail();
        } else {
            store.assign(Literal.not(control));
        }
    }

    static int[] with(int[] items, int last) {
        int[] longer = Arrays.copyOf(items, items.length + 1);
        longer[items.length] = last;
        return longer;
    }
}
