package dev.whittle.engine.constraint.parity;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;

/**
 * Domain consistency for a system of parity equations, by Gauss-Jordan elimination. Each equation has its own
 * propagator too, so this one may pass over runs: it does so with most while they have long found nothing.
 */
final class GaussJordan extends Propagator {
    private static final int FIRST_CREDIT = 4096;
    private static final int CREDIT_PER_FIND = 64;
    private static final int LEAST_INTERVAL = 32;
    private static final int WORDS_PER_INTERVAL = 256;
    private static final int WORDS_PER_WORK = 16;

    private final int[] variables;
    private final long mostCredit;
    private final long interval;
    private final Workspace<Memory> memory;

    private static final class Memory {
        final ParityMatrix matrix;
        /** How many runs may yet find nothing. Below zero, how many calls were passed over. */
        long credit;

        Memory(ParityMatrix matrix, long credit) {
            this.matrix = matrix;
            this.credit = credit;
        }
    }

    GaussJordan(Poster poster, ParityMatrix matrix) {
        variables = matrix.variables;
        long credit = FIRST_CREDIT + 2L * variables.length;
        mostCredit = credit;
        interval = LEAST_INTERVAL + matrix.size() / WORDS_PER_INTERVAL;
        memory = poster.workspace(() -> new Memory(matrix.copy(), credit));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.FIXED);
    }

    @Override
    public Priority priority() {
        return Priority.LAST;
    }

    @Override
    public Status propagate(State state) {
        Memory own = state.workspace(memory);
        if (--own.credit < 0 && own.credit > -interval && !isFixed(state)) {
            return Status.FIXPOINT;
        }
        own.credit = Math.max(0, own.credit);
        ParityMatrix matrix = own.matrix;
        state.addWork(matrix.reduce(state) / WORDS_PER_WORK);
        // A contradiction goes first: beside one, the rows could be reduced anew to explain either value.
        for (int row = 0; row < matrix.rowCount(); row++) {
            if (matrix.openBasic(row) == ParityMatrix.NONE && matrix.fixedSum(row) == 1) {
                own.credit = Math.min(mostCredit, own.credit + CREDIT_PER_FIND);
                return Status.FAILED;
            }
        }
        Status status = Status.SUBSUMED;
        for (int row = 0; row < matrix.rowCount(); row++) {
            int variable = matrix.openBasic(row);
            if (!matrix.isDecided(row)) {
                status = Status.FIXPOINT;
            } else if (variable != ParityMatrix.NONE) {
                own.credit = Math.min(mostCredit, own.credit + CREDIT_PER_FIND);
                if (!state.assign(variable, matrix.fixedSum(row))) {
                    return Status.FAILED;
                }
            }
        }
        return status;
    }

    private boolean isFixed(State state) {
        for (int variable : variables) {
            if (!state.isFixed(variable)) {
                return false;
            }
        }
        return true;
    }

    /** The matrix has moved on since, so it is reduced again for the domains as they were. */
    @Override
    public void explain(Explanation why) {
        ParityMatrix matrix = why.workspace(memory).matrix;
        matrix.reduce(why);
        int row = 0;
        while (why.isFailure()
                ? matrix.openBasic(row) != ParityMatrix.NONE || matrix.fixedSum(row) == 0
                : matrix.openBasic(row) != why.variable()) {
            row++;
        }
        for (int column = 0; column < variables.length; column++) {
            if (matrix.holdsFixed(row, column)) {
                why.equal(variables[column], matrix.valueOf(column));
            }
        }
    }
}
