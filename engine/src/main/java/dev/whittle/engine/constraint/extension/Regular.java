package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/**
 * A deterministic automaton accepts the word that the variables spell. Its states count from 1, and state 0 rejects.
 *
 * @param transitions for one state after another, the state that follows on each symbol from {@code firstSymbol} on
 */
public record Regular(
        int[] variables, long firstSymbol, long symbolCount, long[] transitions, long start, IntSet accepting)
        implements Constraint {
    /** A larger diagram explains its prunings on demand instead of being written as clauses. */
    private static final long MOST_CLAUSAL_ARCS = 20_000;

    public Regular {
        if (symbolCount < 1 || transitions.length % symbolCount != 0) {
            throw new IllegalArgumentException(
                    transitions.length + " transitions make no whole rows of " + symbolCount + " symbols");
        }
        long states = transitions.length / symbolCount;
        if (start < 1 || start > states) {
            throw new IllegalArgumentException("the start state " + start + " is not in 1.." + states);
        }
        for (long target : transitions) {
            if (target < 0 || target > states) {
                throw new IllegalArgumentException("a transition leads to " + target + ", not into 0.." + states);
            }
        }
        if (firstSymbol < Values.MIN || firstSymbol > Values.MAX) {
            throw new IllegalArgumentException("the symbol " + firstSymbol + " lies outside the range of values");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        IntSet alphabet = alphabet();
        int state = (int) start;
        for (int i = 0; i < variables.length && state != 0; i++) {
            state = alphabet.contains(values[variables[i]]) ? next(state, values[variables[i]]) : 0;
        }
        return state != 0 && accepting.contains(state);
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        IntSet alphabet = alphabet();
        for (int variable : variables) {
            if (rewriter.domain(variable).intersect(alphabet).isEmpty()) {
                rewriter.fail();
                return true;
            }
            rewriter.restrict(variable, alphabet);
        }
        if (variables.length == 0 && !accepting.contains(start)) {
            rewriter.fail();
        }
        if (variables.length == 0 || !rewriter.isLearning()) {
            return variables.length == 0;
        }
        Diagram diagram = Diagram.unroll(this, rewriter::domain);
        if (diagram.isEmpty() || diagram.arcCount() > MOST_CLAUSAL_ARCS) {
            return false;
        }
        DiagramClauses.write(rewriter, variables, diagram);
        return true;
    }

    @Override
    public void post(Poster poster) {
        Diagram diagram = Diagram.unroll(this, variable -> poster.domain(poster.variable(variable)));
        if (diagram.isEmpty()) {
            poster.fail();
            return;
        }
        TableColumns paths = poster.isLearning() ? null : Paths.ifFew(diagram);
        int[] scope = poster.variables(variables);
        poster.add(paths == null ? new LayeredGraph(poster, scope, diagram) : new CompactTable(poster, scope, paths));
    }

    /** The state after a symbol of the alphabet. */
    int next(int state, long symbol) {
        return (int) transitions[(int) ((state - 1) * symbolCount + (symbol - firstSymbol))];
    }

    int stateCount() {
        return (int) (transitions.length / symbolCount);
    }

    private IntSet alphabet() {
        return IntSet.range(firstSymbol, firstSymbol + symbolCount - 1);
    }
}
