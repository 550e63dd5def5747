package dev.whittle.engine.constraint.logic;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.Clausal;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;
import java.util.List;
import java.util.function.Consumer;

/** A control of the condition that one of some literals, on distinct variables, is true. */
final class AnyOf extends Conditional implements Clausal {
    private static final int UNCOUNTED = -1;

    private final int[] literals;
    /** Running sums of the true literals, less {@link #negatives}, so that a long gate seldom looks at them all. */
    private final int sums;

    private final int negatives;

    AnyOf(Poster poster, Control control, int[] literals) {
        super(control);
        this.literals = literals;
        int counted = literals.length > Literals.FEW ? literals.length : 0;
        long[] signs = new long[counted];
        int[] variables = new int[counted];
        int negated = 0;
        for (int i = 0; i < counted; i++) {
            signs[i] = 2L * Literal.value(literals[i]) - 1;
            variables[i] = Literal.variable(literals[i]);
            negated += 1 - Literal.value(literals[i]);
        }
        negatives = negated;
        sums = counted > 0 ? poster.runningSums(signs, variables) : UNCOUNTED;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.onLiteral(control);
        for (int literal : literals) {
            subscriptions.onLiteral(literal);
        }
    }

    @Override
    public Status propagate(State state) {
        if (state.isFalse(control)) {
            return Status.subsumedIf(!forbids || falsifyAll(state));
        }
        boolean required = state.isTrue(control);
        if (required && !forces) {
            return Status.SUBSUMED;
        }
        if (sums != UNCOUNTED && state.scratch(sums) + negatives == 0 && state.scratch(sums + 1) + negatives > 1) {
            return Status.FIXPOINT;
        }
        int open = 0;
        int last = 0;
        for (int literal : literals) {
            if (state.isTrue(literal)) {
                return required ? Status.SUBSUMED : holds(state);
            }
            if (!state.isFalse(literal)) {
                open++;
                last = literal;
            }
        }
        if (open == 0) {
            return required ? Status.FAILED : fails(state);
        }
        return open == 1 && required ? Status.subsumedIf(state.setTrue(last)) : Status.FIXPOINT;
    }

    private boolean falsifyAll(State state) {
        for (int literal : literals) {
            if (!state.setTrue(Literal.not(literal))) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected boolean canSatisfy(State state, int variable) {
        return true;
    }

    @Override
    protected boolean canViolate(State state, int variable) {
        if (sums != UNCOUNTED) {
            return state.scratch(sums + 1) + negatives == 1;
        }
        for (int literal : literals) {
            if (Literal.variable(literal) != variable && !state.isFalse(literal)) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected void explainAssuming(Explanation why, boolean holds, int variable) {
        if (holds) {
            Literals.explainAllFalse(why, literals, variable);
        } else if (variable == Explanation.FAILURE) {
            int position = 0;
            while (!why.isTrue(literals[position])) {
                position++;
            }
            why.literal(literals[position]);
        }
    }

    @Override
    public void forEachClause(Consumer<List<Atom>> sink) {
        if (forces) {
            List<Atom> clause = Literals.atoms(literals);
            clause.add(Clausal.atom(Literal.not(control)));
            sink.accept(clause);
        }
        for (int i = 0; forbids && i < literals.length; i++) {
            sink.accept(List.of(Clausal.atom(control), Clausal.atom(Literal.not(literals[i]))));
        }
    }
}
